#include "viewer/handout/handout.h"

#include <fmt/core.h>

#include <utility>

#include "embedded/handout.css.h"
#include "embedded/handout.html.h"
#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/inspect/draw/html.h"
#include "rasterizer/io/lesson/markup.h"
#include "rasterizer/io/text/text_file.h"
#include "viewer/session/marks.h"

namespace scanlight::viewer {
namespace {

constexpr ivec2 handout_area{1056, 624};  // whole numbers of the usual large pixels
constexpr float line_height = 24;

Html part(std::string_view name, std::initializer_list<HtmlSlot> slots) {
  Html html = fill_template(embedded::handout_html, name, slots);
  if (html.markup.ends_with('\n')) html.markup.pop_back();  // it would be a space within a line
  return html;
}

Html around(std::string_view name, const Html& content) {
  return content.markup.empty() ? Html{} : part(name, {{"content", content}});
}

Html runs_html(const TextBlock& block) {
  Html html;
  for (const TextRun& run : block.runs) {
    Html words{escape_html(run.text)};
    if (block.kind == TextBlock::Kind::formula) {
      words.markup += '\n';
    } else {
      if (run.code) words = around("code", words);
      if (run.bold) words = around("bold", words);
    }
    html += words;
  }
  return html;
}

Html text_html(std::string_view source) {
  Html html, items;
  for (const TextBlock& block : parse_markup(source)) {
    if (block.kind == TextBlock::Kind::item) {
      items += around("item", runs_html(block));
      continue;
    }
    html += around("list", std::exchange(items, {}));
    html += around(block.kind == TextBlock::Kind::formula ? "formula" : "paragraph", runs_html(block));
  }
  return html += around("list", items);
}

Html line_html(std::string_view source) {
  const std::vector<TextBlock> blocks = parse_markup(source);
  const bool is_one_line = blocks.size() == 1 && blocks[0].kind == TextBlock::Kind::paragraph;
  return is_one_line ? runs_html(blocks[0]) : Html{escape_html(source)};
}

Html placed(Box cell, const Html& content) {
  const vec2 corner = 100.0F * vec2(cell.origin) / vec2(handout_area),
             size = 100.0F * vec2(cell.size) / vec2(handout_area);
  return part("pane", {{"left", to_text(corner.x)},
                       {"top", to_text(corner.y)},
                       {"width", to_text(size.x)},
                       {"height", to_text(size.y)},
                       {"content", content}});
}

Html image_html(const Image& image, Box cell, std::string_view description) {
  return part("image", {{"class", image.width < cell.size.x ? "pixels" : ""},
                        {"description", description},
                        {"source", png_data_uri(image)}});
}

Html pane_html(const Drawing& drawing, std::size_t index, const LessonPage& page) {
  const BuiltPane& built = drawing.snapshot->panes[index];
  const PanePicture& pane = drawing.panes[index];
  const bool is_compared = drawing.panes.size() > 1;
  std::string label = is_compared && !built.figure ? built.label : "", detail = drawing.detail(index, false);
  if (pane.difference) {
    label = drawing.snapshot->panes[0].label + " against " + label;
    detail = percent_text(pane.difference->wrong_percent()) + " of the pixels differ";
  }
  Html html;
  if (!built.figure)
    html += image_html(pane.heat_map ? *pane.heat_map : *pane.image, built.cell,
                       label.empty() ? page.title : label);
  if (built.shows_scene() && page.pixel_size >= 16)
    html += part("centers", {{"columns", to_text(pane.image->width)}, {"rows", to_text(pane.image->height)}});
  if (pane.figure) html += Html{to_svg(pane.figure->drawing)};
  if (!label.empty()) html += part("label", {{"label", label}, {"detail", detail}});
  return placed(built.cell, html);
}

Html area_html(Session& session, const LessonPage& page) {
  const Drawing& drawing = *session.drawing();
  Html html;
  for (std::size_t i = drawing.panes.back().heat_map ? 1 : 0; i < drawing.panes.size(); ++i)
    html += pane_html(drawing, i, page);
  if (drawing.fill) {
    const Box cell = drawing.snapshot->z_buffer_cell();
    html += placed(cell, image_html(*drawing.fill->depth, cell, "The z-buffer"));
  }
  const scanlight::Drawing marks = marks_of(session, Hand(session), std::nullopt, line_height, Fonts{});
  if (!marks.shapes.empty()) html += placed({{}, handout_area}, Html{to_svg(marks)});
  return html;
}

Html legend_html(const Drawing& drawing) {
  Html html;
  if (!drawing.steps) return html;
  for (const LegendEntry& entry : drawing.steps->step().legend)
    html += part("legend", {{"color", css_color(entry.color)}, {"meaning", entry.meaning}});
  return html;
}

Html question_html(const Question& question) {
  Html choices;
  for (const std::string& choice : question.choices)
    choices += part("item", {{"content", line_html(choice)}});
  return part("question", {{"ask", text_html(question.ask)},
                           {"answer", question.choices.empty() ? part("blank", {{"unit", question.unit}})
                                                               : around("choices", choices)}});
}

Html page_html(const Lesson& lesson, std::size_t index, const HandoutRequest& request) {
  const LessonPage& page = lesson.pages[index];
  Setup setup = setup_for(lesson, index, request.root);
  setup.area = handout_area;
  if (setup.layout == PaneLayout::wipe) setup.layout = PaneLayout::grid;  // paper cannot be wiped
  Session session(build_snapshot(std::move(setup)), {}, Threads::none);
  session.set_figure_style({.text_scale = 1.25F, .is_painted = false});
  session.adopt_lesson(lesson, index);
  session.moves_things = false;
  session.finish();
  if (!session.error().empty())
    throw Error(fmt::format("{}:{}: {}", path_to_utf8(lesson.file), page.line, session.error()));
  if (request.on_page) request.on_page(session.drawing()->warnings);

  const std::shared_ptr<const Image> picture = session.lesson()->picture;
  return part(
      "page",
      {{"number", std::to_string(index + 1)},
       {"title", page.title},
       {"text", text_html(page.text)},
       {"picture",
        picture ? part("picture", {{"caption", page.caption}, {"source", png_data_uri(*picture)}}) : Html{}},
       {"shape", fmt::format("{} / {}", handout_area.x, handout_area.y)},
       {"panes", area_html(session, page)},
       {"legend", legend_html(*session.drawing())},
       {"task", around("task", text_html(page.task))},
       {"question", page.question ? question_html(*page.question) : Html{}}});
}

}  // namespace

std::string handout_of(const Lesson& lesson, const HandoutRequest& request) {
  Html pages, answers;
  for (std::size_t i = 0; i < lesson.pages.size(); ++i) {
    pages += page_html(lesson, i, request);
    if (const std::optional<Question>& question = lesson.pages[i].question; question && request.with_answers)
      answers += part("answer", {{"number", std::to_string(i + 1)},
                                 {"answer", line_html(right_answer(*question))},
                                 {"why", text_html(question->why)}});
  }
  return html_document({.title = lesson.title,
                        .style = embedded::handout_css,
                        .body = part("body", {{"title", lesson.title},
                                              {"summary", lesson.summary},
                                              {"pages", pages},
                                              {"answers", around("answers", answers)}})});
}

}  // namespace scanlight::viewer
