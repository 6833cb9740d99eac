#include "viewer/report.h"

#include <nlohmann/json.hpp>

#include "viewer/ui/parts.h"

namespace scanlight::viewer {
namespace {

using nlohmann::json;

json box_json(Box box) { return {box.origin.x, box.origin.y, box.size.x, box.size.y}; }
json vector_json(vec3 vector) { return {vector.x, vector.y, vector.z}; }

void add_drawing(const Desk& desk, const Drawing& drawing, json& report) {
  report["warnings"] = drawing.warnings;
  for (std::size_t i = 0; i < drawing.panes.size(); ++i) {
    const BuiltPane& pane = drawing.snapshot->panes[i];
    json& entry = report["panes"][i] = {{"label", pane.label},
                                        {"box", box_json(box_of_pane(desk, drawing, i))},
                                        {"arguments", pane.document.arguments()},
                                        {"ms", drawing.panes[i].stats.total_ms}};
    entry["detail"] = drawing.detail(i, desk.session.shows_times);
    if (const Figure* figure = drawing.panes[i].figure.get()) {
      entry["figure"] = {{"title", figure->drawing.title}, {"missing", figure->missing}};
      if (figure->pixel) entry["figure"]["pixel"] = {figure->pixel->x, figure->pixel->y};
      for (const FigureNumber& number : figure->numbers)
        entry["figure"]["numbers"][number.name] = number.values;
    }
    if (const auto& difference = drawing.panes[i].difference)
      entry["wrong_percent"] = difference->wrong_percent();
  }
  if (const Explanation* pick = drawing.explanation.get()) {
    report["pick"] = {{"pane", drawing.explained_pane},
                      {"pixel", {pick->pixel.x, pick->pixel.y}},
                      {"color", {pick->color.r, pick->color.g, pick->color.b}},
                      {"arrows", pick->arrows.size()}};
  }
  if (const auto& steps = drawing.steps)
    report["step"] = {{"name", steps->step().name}, {"index", steps->index}, {"count", steps->all->size()}};
  if (const auto& fill = drawing.fill) {
    report["fill"] = {{"position", fill->position},
                      {"length", fill->length},
                      {"z_buffer", box_json(on_screen(desk, drawing, drawing.snapshot->z_buffer_cell()))}};
    if (const auto& cursor = fill->cursor) {
      report["fill"]["pixel"] = {cursor->pixel.x, cursor->pixel.y};
      report["fill"]["triangle"] = cursor->triangle.number;
    }
  }
}

}  // namespace

std::string report_of(Desk& desk, const Tally& tally) {
  const Session& session = desk.session;
  const Camera camera = session.camera();
  json report{
      {"inputs", tally.inputs},
      {"frames", tally.frames},
      {"drawings", tally.drawings},
      {"coarse_drawings", tally.coarse},
      {"window", {desk.window.size().x, desk.window.size().y}},
      {"title", session.setup().document.title()},
      {"camera", {{"position", vector_json(camera.position)}, {"target", vector_json(camera.target)}}},
      {"error", session.error()},
      {"preparing", session.is_preparing()},
      {"can_undo", session.can_undo()},
      {"can_redo", session.can_redo()},
      {"notice", desk.notice},
      {"typing", ImGui::GetIO().WantTextInput}};
  if (const auto& open = session.lesson())
    report["lesson"] = {{"name", open->lesson.name},
                        {"page", open->index + 1},
                        {"pages", open->lesson.pages.size()},
                        {"turn_ms", tally.turn_ms},
                        {"turn_cpu_ms", tally.turn_cpu_ms},
                        {"text_fits", desk.text_fits},
                        {"verdict", std::array{"unanswered", "right", "wrong",
                                               "not a number"}[static_cast<int>(open->attempt().verdict)]}};
  if (desk.places)
    for (const auto& [name, box] : *desk.places) report["controls"][name] = box_json(box);
  if (session.drawing()) add_drawing(desk, *session.drawing(), report);
  return report.dump(-1, ' ', false, json::error_handler_t::replace);
}

}  // namespace scanlight::viewer
