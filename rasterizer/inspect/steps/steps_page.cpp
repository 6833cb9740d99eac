#include "rasterizer/inspect/steps/steps_page.h"

#include <fmt/core.h>

#include <algorithm>

#include "embedded/steps_page.css.h"
#include "embedded/steps_page.html.h"
#include "embedded/steps_page.js.h"
#include "rasterizer/inspect/draw/html.h"

namespace scanlight {
namespace {

Html slide_part(std::string_view name, std::initializer_list<HtmlSlot> slots) {
  return fill_template(embedded::steps_page_html, name, slots);
}

Html label_cell(const TextRow& row) {
  if (!row.swatch) return slide_part("header cell", {{"content", row.label}});
  return slide_part("swatch cell", {{"color", css_color(*row.swatch)}, {"text", row.label}});
}

Html table_html(const TextSection& section) {
  std::size_t columns = section.columns.size();
  for (const TextRow& row : section.rows) columns = std::max(columns, row.cells.size());
  Html rows;
  if (!section.columns.empty()) {
    Html cells = slide_part("cell", {{"content", ""}});
    for (const std::string& heading : section.columns)
      cells += slide_part("header cell", {{"content", heading}});
    rows += slide_part("row", {{"cells", cells}});
  }
  for (const TextRow& row : section.rows) {
    Html cells;
    if (!section.is_matrix) cells += label_cell(row);
    for (std::size_t i = 0; i < columns; ++i)
      cells += slide_part("cell", {{"content", i < row.cells.size() ? row.cells[i] : ""}});
    rows += slide_part("row", {{"cells", cells}});
  }
  return slide_part(section.is_matrix ? "matrix" : "table", {{"rows", rows}});
}

Html slide_html(std::size_t index, const Step& step) {
  Html legend, sources, facts;
  std::string formulas;
  for (const LegendEntry& entry : step.legend)
    legend += slide_part("legend entry", {{"color", css_color(entry.color)}, {"text", entry.meaning}});
  for (const std::string& source : step.sources) sources += slide_part("source", {{"file", source}});
  for (const std::string& formula : step.formulas) formulas += formula + "\n";
  for (const TextSection& section : step.facts) {
    facts += slide_part("heading", {{"text", section.title}});
    if (!section.note.empty()) facts += slide_part("note", {{"text", section.note}});
    if (!section.rows.empty()) facts += table_html(section);
  }
  return slide_part("slide", {{"name", step.name},
                              {"number", std::to_string(index + 1)},
                              {"title", step.title},
                              {"picture", step_file_name(index, step.kind)},
                              {"legend", legend},
                              {"sources", sources},
                              {"explanation", step.explanation},
                              {"formulas", formulas},
                              {"facts", facts}});
}

}  // namespace

std::string step_file_name(std::size_t index, StepKind kind) {
  return fmt::format("{:02}-{}.png", index + 1, name_of(kind));
}

std::string steps_page(std::string_view scene_title, std::span<const Step> steps) {
  Html slides, links;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    slides += slide_html(i, steps[i]);
    links += slide_part(
        "link", {{"name", steps[i].name}, {"title", steps[i].title}, {"number", std::to_string(i + 1)}});
  }
  return html_document(
      {.title = fmt::format("{}, step by step", scene_title),
       .style = embedded::steps_page_css,
       .body = slide_part("body", {{"slides", slides}, {"title", scene_title}, {"links", links}}),
       .script = embedded::steps_page_js});
}

}  // namespace scanlight
