// The strip under the picture that moves through the steps, or through the fill.
#include <fmt/core.h>

#include "viewer/session/names.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

// Back, play and forward. Gives -1 or 1 for a step.
int transport_buttons(Desk& desk) {
  int step = 0;
  if (ImGui::ArrowButton("back", ImGuiDir_Left)) step = -1;
  describe(desk, "step back", "One step back");
  ImGui::SameLine(0, 2);
  const std::string_view label[]{desk.session.playback.playing ? "Pause" : "Play"};
  if (segments(desk, "play", label, desk.session.playback.playing ? 0 : -1, desk.em(4),
               "Play or pause (Space)"))
    desk.session.toggle_playing();
  ImGui::SameLine(0, 2);
  if (ImGui::ArrowButton("forward", ImGuiDir_Right)) step = 1;
  describe(desk, "step forward", "One step forward");
  ImGui::SameLine();
  return step;
}

// As many as fit, around the chosen one.
std::pair<std::size_t, std::size_t> shown_steps(std::span<const std::string_view> labels, std::size_t chosen,
                                                float room) {
  const auto fits = [&](std::size_t first, std::size_t end) {
    return width_of_segments(labels.subspan(first, end - first)) + 2.0F * static_cast<float>(end - first) <=
           room;
  };
  std::size_t first = chosen, end = chosen + 1;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (end < labels.size() && fits(first, end + 1)) ++end;
    if (first > 0 && fits(first - 1, end)) --first;
  }
  return {first, end};
}

}  // namespace

void draw_step_legend(const Desk& desk, const Step& step) {
  const float left = static_cast<float>(desk.area.origin.x) + desk.em(0.4F),
              room = static_cast<float>(desk.area.size.x) - desk.em(0.8F);
  Box last = badge(desk, vec2(desk.area.origin) + desk.em(0.4F), {0, 0}, step.title, "", ink::veil, room);
  for (const LegendEntry& entry : step.legend) {
    const std::string words = "    " + entry.meaning;  // after room for its colour
    const float x = static_cast<float>(last.end().x) + desk.em(0.2F);
    const bool fits = x + ImGui::CalcTextSize(words.c_str()).x + desk.em() <= left + room;
    last = badge(desk, fits ? vec2(x, last.origin.y) : vec2(left, last.end().y + desk.em(0.2F)), {0, 0}, "",
                 words, ink::veil, room);
    const vec2 corner = vec2(last.origin) + desk.em(0.4F);
    ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + desk.em(0.7F)), im(entry.color), 2);
  }
}

void draw_step_strip(Desk& desk) {
  const std::shared_ptr<const Drawing> drawing = desk.session.drawing();
  if (!drawing || !drawing->steps) return;
  const StepView& view = *drawing->steps;
  if (const int step = transport_buttons(desk)) desk.session.step_stage(step);

  std::vector<std::string_view> labels;
  for (const Step& step : *view.all) labels.emplace_back(step.label);
  const float room = ImGui::GetContentRegionAvail().x;
  const auto [first, end] = shown_steps(labels, view.index, room);
  for (std::size_t i = first; i < end; ++i) {
    const Step& step = (*view.all)[i];
    const std::span<const std::string_view> label(&labels[i], 1);
    if (i > first) ImGui::SameLine(0, 2);
    if (segments(desk, "step", label, i == view.index ? 0 : -1, width_of_segments(label),
                 fmt::format("{} of {}:  {}", i + 1, labels.size(), step.title)))
      desk.session.show_stage(step.name);
  }
}

void draw_fill_strip(Desk& desk) {
  Session& session = desk.session;
  const std::shared_ptr<const Drawing> drawing = session.drawing();
  if (!drawing || !drawing->fill) return;
  const FillView& fill = *drawing->fill;

  auto share = static_cast<float>(fill.share());
  const std::string progress = fmt::format(
      "triangle {} of {}", grouped_text(fill.cursor ? fill.cursor->piece + 1 : 0), grouped_text(fill.pieces));
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
  if (ImGui::SliderFloat("##filled", &share, 0, 1, progress.c_str(),
                         ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat))
    session.seek_fill(share);
  describe(desk, "filled",
           "Drag to any moment of the fill, or right-click a pixel to go to where it is drawn");

  if (const int step = transport_buttons(desk)) session.step_fill(session.playback.unit, step);
  const auto pressed =
      segments(desk, "unit", unit_names, static_cast<int>(session.playback.unit), desk.em(14),
               "What one step is. Keys: Shift+→ a triangle, ↓ a scanline, → a pixel");
  if (pressed) session.playback.unit = static_cast<FillUnit>(*pressed);
  ImGui::SameLine();
  ImGui::SetNextItemWidth(std::min(desk.em(10), ImGui::GetContentRegionAvail().x));
  ImGui::SliderFloat("##speed", &session.playback.speed, 0.01F, 100, "speed × %.2f",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  describe(desk, "speed", "How fast it plays");
}

}  // namespace scanlight::viewer
