// A drawing, as the page lays it out: pictures and figures in boxes, and the numbers beside them.
#include <fmt/core.h>

#include "viewer/web/bindings/view.h"

namespace scanlight::viewer::web {
namespace {

Json pane_json(const Box& cell, const std::string& label, const std::string& detail, int pixel_size) {
  return {{"box", json_of(cell)}, {"label", label},      {"detail", detail},
          {"description", label}, {"keepsShape", false}, {"pixelSize", pixel_size}};
}

Json picture_json(const Drawing& drawing, std::size_t index, bool shows_times) {
  const Snapshot& snapshot = *drawing.snapshot;
  const BuiltPane& built = snapshot.panes[index];
  const PanePicture& pane = drawing.panes[index];
  const auto scenes = std::ranges::count_if(snapshot.panes, &BuiltPane::shows_scene);
  const bool has_label = !built.figure && snapshot.panes.size() > 1 &&
                         ((scenes > 1 && built.shows_scene()) || !snapshot.setup.panes[index].label.empty());
  Json json = pane_json(built.cell, has_label ? built.label : "",
                        has_label && built.shows_scene() ? drawing.detail(index, shows_times) : "",
                        snapshot.setup.pixel_size);
  if (!has_label) json["description"] = drawing.steps ? drawing.steps->step().title : built.document.title();
  if (has_label && built.shows_scene()) json["chooses"] = index;
  json["keepsShape"] = drawing.has_own_shape(index);
  if (pane.image && !built.figure) json["picture"] = json_of(*pane.image);
  if (pane.figure) json["svg"] = to_svg(pane.figure->drawing);
  return json;
}

Json difference_json(const Drawing& drawing, std::size_t index) {
  const std::vector<BuiltPane>& panes = drawing.snapshot->panes;
  const PanePicture& pane = drawing.panes[index];
  Json json = pane_json(
      panes[index].cell, panes[0].label + " against " + panes[index].label,
      fmt::format("differ in {:.2f}% of pixels", pane.difference.value_or(Difference{}).wrong_percent()),
      drawing.snapshot->setup.pixel_size);
  json["picture"] = json_of(*pane.heat_map);
  return json;
}

Json pixel_json(const Explanation& explanation) {
  Json json{{"at", json_of(vec2(explanation.pixel))},
            {"summary", explanation.summary},
            {"sections", json_of(explanation.sections)}};
  if (explanation.transport && explanation.transport->patch)
    json["picture"] = json_of(explanation.transport->patch->hemicube);
  return json;
}

Json step_json(const StepView& view) {
  const Step& step = view.step();
  std::string text = step.explanation + "\n\n";
  for (const std::string& formula : step.formulas) text += "    " + formula + "\n";
  Json json{{"index", view.index},
            {"text", markup_json(text)},
            {"facts", json_of(step.facts)},
            {"legend", Json::array()},
            {"sources", step.sources}};
  for (const Step& each : *view.all)
    json["all"].push_back({{"name", each.name}, {"label", each.label}, {"title", each.title}});
  for (const LegendEntry& entry : step.legend)
    json["legend"].push_back({{"color", json_of(entry.color)}, {"meaning", entry.meaning}});
  return json;
}

void add_fill(const Snapshot& snapshot, const FillView& fill, Json& frame) {
  Json& panes = frame["panes"];
  panes[0]["label"] = "Colour";
  panes.push_back(pane_json(snapshot.z_buffer_cell(), "Z-buffer", "", snapshot.setup.pixel_size));
  if (fill.depth) panes[1]["picture"] = json_of(*fill.depth);
  frame["fill"] = {
      {"share", fill.share()},
      {"progress", fmt::format("triangle {} of {}", fill.cursor ? fill.cursor->piece + 1 : 0, fill.pieces)},
      {"values", json_of(fill.values)}};
  if (fill.magnified) frame["fill"]["magnified"] = json_of(*fill.magnified);
}

std::vector<TextSection> cost_of(const Drawing& drawing) {
  std::vector<TextSection> sections;
  if (drawing.coarse || drawing.steps || drawing.fill) return sections;
  for (std::size_t i = 0; i < drawing.panes.size(); ++i) {
    const BuiltPane& built = drawing.snapshot->panes[i];
    const FrameStats& stats = drawing.panes[i].stats;
    if (!built.shows_scene()) continue;
    sections.push_back({.title = drawing.panes.size() == 1 ? "This frame" : built.label,
                        .rows = {{"pixels", {to_text(built.scene.settings.size)}},
                                 {"triangles", {std::to_string(stats.triangles)}},
                                 {"triangles drawn", {std::to_string(stats.triangles_drawn)}},
                                 {"fragments", {std::to_string(stats.fragments)}},
                                 {"fragments shaded", {std::to_string(stats.fragments_shaded)}},
                                 {"time", {fmt::format("{:.1f} ms", stats.total_ms)}}}});
  }
  return sections;
}

}  // namespace

Json frame_json(const Drawing& drawing, bool shows_times) {
  const Snapshot& snapshot = *drawing.snapshot;
  Json frame{{"area", json_of(vec2(snapshot.setup.area))},
             {"coarse", drawing.coarse},
             {"warnings", drawing.warnings},
             {"stats", json_of(cost_of(drawing))}};
  const bool shows_difference = drawing.panes.back().heat_map != nullptr;
  for (std::size_t i = shows_difference ? 1 : 0; i < drawing.panes.size(); ++i)
    frame["panes"].push_back(shows_difference ? difference_json(drawing, i)
                                              : picture_json(drawing, i, shows_times));
  frame["lead"] = std::min(snapshot.lead_index(), frame["panes"].size() - 1);
  if (drawing.explanation) frame["pixel"] = pixel_json(*drawing.explanation);
  if (drawing.steps) frame["step"] = step_json(*drawing.steps);
  if (drawing.fill) add_fill(snapshot, *drawing.fill, frame);
  return frame;
}

}  // namespace scanlight::viewer::web
