// What GLSL shaders did for a fragment.
#include <fmt/core.h>

#include <cmath>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/explain/sections.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

using EventKind = ShaderEvent::Kind;

std::string value_text(const ShaderEvent& event) {
  const std::size_t size = event.values.size();
  const std::size_t rows = event.type.starts_with("mat") ? event.type.back() - '0' : size;
  std::string text;
  for (std::size_t i = 0; i < size; ++i) {
    const double value = event.values[i];
    text += i == 0 ? "" : i % rows == 0 ? ") (" : ", ";
    text += event.type.starts_with('b')                                  ? (value != 0 ? "true" : "false")
            : event.type.starts_with('i') || event.type.starts_with('u') ? fmt::format("{:.0f}", value)
            : std::isnan(value)                                          ? "NaN"
                                                                         : number_text(value);
  }
  return size == 1 ? text : "(" + text + ")";
}

std::string outcome_text(const ShaderEvent& event) {
  if (event.kind == EventKind::discard) return "discarded";
  if (event.kind == EventKind::condition) return "→ " + value_text(event);
  return event.kind == EventKind::result
             ? fmt::format("returns {}{}{}", event.name, event.name.empty() ? "" : " = ", value_text(event))
             : fmt::format("{} = {}", event.name, value_text(event));
}

void add_values(const ShaderRun& run, EventKind kind, const char* label, TextSection& section) {
  for (const ShaderEvent& event : run.events) {
    if (event.kind == kind)
      section.rows.push_back({fmt::format("{} {}", label, event.name), {value_text(event)}});
  }
}

// A line is shown once, over all that it gave.
TextSection lines_section(std::string title, const ShaderRun& run) {
  TextSection section{.title = std::move(title),
                      .note = fmt::format("The lines of {}, in the order that they ran.", run.file)};
  int line = 0;
  for (const ShaderEvent& event : run.events) {
    if (event.line == 0) continue;
    if (event.line != line)
      section.rows.push_back(
          {std::to_string(event.line), {std::string(without_spaces_around(event.source))}});
    line = event.line;
    section.rows.push_back({"", {"    " + outcome_text(event)}});
  }
  if (run.left_out > 0)
    section.rows.push_back({"", {fmt::format("and {} more", grouped_text(run.left_out))}});
  return section;
}

}  // namespace

std::vector<TextSection> shader_sections(const ExplainedFragment& fragment, const ShaderTrace& trace) {
  std::vector<TextSection> sections;
  for (const ShaderRun& run : trace.vertices) {
    TextSection& section = sections.emplace_back(TextSection{.title = fmt::format("Vertex {}", run.vertex)});
    if (sections.size() == 1)
      section.note = fmt::format("Triangle {} has three vertices, which went through {}.",
                                 fragment.trace.triangle, run.file);
    add_values(run, EventKind::input, "in", section);
    add_values(run, EventKind::output, "out", section);
  }
  sections.push_back(lines_section(fmt::format("Vertex shader, for vertex {}", trace.vertices[0].vertex),
                                   trace.vertices[0]));

  TextSection given{.title = "Fragment shader's inputs",
                    .note = "The outputs of the three vertices, interpolated; and the uniforms."};
  add_values(trace.fragment, EventKind::input, "in", given);
  add_values(trace.fragment, EventKind::uniform, "uniform", given);
  sections.push_back(std::move(given));
  TextSection& lines = sections.emplace_back(lines_section("Fragment shader", trace.fragment));
  for (const ShaderEvent& event : trace.fragment.events) {
    if (event.kind == EventKind::output && fragment.shows())
      lines.rows.push_back({"out", {outcome_text(event)}});
  }
  return sections;
}

}  // namespace scanlight
