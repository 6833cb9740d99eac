// The two tabs that only tell: the numbers behind a pixel, a step or the fill, and what a frame cost.
#include <fmt/core.h>

#include "rasterizer/scene/keys/settings_table.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"
#include "viewer/window/paint.h"

namespace scanlight::viewer {
namespace {

void pixel_details(Desk& desk, const Explanation& explanation) {
  if (explanation.transport && explanation.transport->patch) {
    wrapped_text("The patch's hemicube, unfolded", ink::muted);
    ImGui::Image(texture_id(explanation.transport->patch->hemicube),
                 im(vec2(ImGui::GetContentRegionAvail().x)));
  }
  text_sections(desk, explanation.sections);
  gap(desk, 0.3F);
  if (ImGui::Button("Copy as text", {ImGui::GetContentRegionAvail().x, 0})) {
    SDL_SetClipboardText(to_plain_text(explanation.sections).c_str());
    desk.tell("Copied the explanation");
  }
}

void step_details(Desk& desk, const Step& step) {
  wrapped_text(step.title, ink::text, desk.theme.heading);
  rich_text(desk, step.explanation);
  if (!step.formulas.empty()) formula_box(desk, step.formulas);
  text_sections(desk, step.facts);
  if (!step.sources.empty()) heading(desk, "In the source");
  for (const std::string& file : step.sources) wrapped_text(file, ink::muted, desk.theme.mono);
}

void fill_details(Desk& desk, const FillView& fill) {
  if (fill.magnified) {
    const vec2 size(fill.magnified->width, fill.magnified->height);
    ImGui::Image(texture_id(*fill.magnified),
                 im(size * std::min(1.0F, ImGui::GetContentRegionAvail().x / size.x)));
  }
  if (!fill.cursor)
    wrapped_text("Nothing is filled yet. Press Space to play, or an arrow key for one step.", ink::muted);
  text_sections(desk, fill.values);
}

void figure_row(Desk& desk, std::string_view label, const std::string& figure, std::string_view help) {
  const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
  text(label, ink::muted);
  describe(desk, "", help);
  ImGui::SameLine(right - ImGui::CalcTextSize(figure.c_str()).x);
  text(figure);
}

void stage_bars(Desk& desk, const FrameStats& stats) {
  constexpr std::array<std::string_view, stage_names.size()> helps{
      "Getting the scene ready: normals, mip levels and each object's matrices",
      "Transforming, clipping and culling triangles, and sorting them into bands",
      "Walking edges, and testing spans against the z-buffer",
      "Finding what each light can see",
      "Lighting and texturing each visible pixel once",
      "Blending, anti-aliasing and storing the picture"};
  const float longest = ImGui::GetContentRegionAvail().x - desk.em(10);
  for (std::size_t i = 0; i < stage_names.size(); ++i) {
    const vec2 corner = to_vec2(ImGui::GetCursorScreenPos()) + vec2(desk.em(5.2F), desk.em(0.2F));
    const auto share = static_cast<float>(stats.stage_ms[i] / std::max(stats.total_ms, 1e-6));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(corner), im(corner + vec2(longest, desk.em(0.65F))), ink::card);
    list.AddRectFilled(im(corner), im(corner + vec2(std::min(share, 1.0F) * longest, desk.em(0.65F))),
                       ink::accent);
    figure_row(desk, stage_names[i], time_text(stats.stage_ms[i]), helps[i]);
  }
}

void frame_details(Desk& desk, std::string_view title, const PanePicture& pane) {
  const FrameStats& stats = pane.stats;
  heading(desk, fmt::format("{}:  {}", title, time_text(stats.total_ms)));
  stage_bars(desk, stats);
  gap(desk, 0.1F);
  figure_row(desk, "triangles", grouped_text(stats.triangles), "In the scene");
  figure_row(desk, "triangles drawn", grouped_text(stats.triangles_drawn),
             "Left after clipping and culling, and not in a hidden cluster");
  figure_row(desk, "fragments", grouped_text(stats.fragments), "That reached the depth test");
  figure_row(desk, "fragments shaded", grouped_text(stats.fragments_shaded),
             "Only those that stay visible are lit");
  figure_row(desk, "pixels", fmt::format("{} × {}", pane.image->width, pane.image->height),
             "Fewer during a drag, if frames are slow");
  figure_row(
      desk, "threads",
      fmt::format("{}, with {}", stats.threads, stats.simd == Simd::off ? "one lane" : name_of(stats.simd)),
      "And the vector instructions that ran");
}

}  // namespace

void draw_inspect_tab(Desk& desk) {
  const Drawing* drawing = desk.session.drawing().get();
  if (drawing == nullptr) return;
  if (drawing->fill) return fill_details(desk, *drawing->fill);
  if (drawing->steps) return step_details(desk, drawing->steps->step());
  if (drawing->explanation) return pixel_details(desk, *drawing->explanation);
  if (desk.session.focus().pick) return text("Drawing…", ink::muted);
  rich_text(
      desk,
      "**Right-click** a pixel to see why it has its colour. The arrow keys then move to its neighbours.\n\n"
      "`T` goes through the stages of the frame, and `F` fills it triangle by triangle.");
}

void draw_frame_tab(Desk& desk) {
  const Drawing* drawing = desk.session.drawing().get();
  if (drawing == nullptr) return;
  if (drawing->fill || drawing->steps) {
    wrapped_text("Only the finished picture is timed. Esc goes back to it.", ink::muted);
  } else {
    for (std::size_t i = 0; i < drawing->panes.size(); ++i) {
      const BuiltPane& pane = drawing->snapshot->panes[i];
      if (pane.shows_scene())
        frame_details(desk, drawing->panes.size() == 1 ? "Frame" : pane.label, drawing->panes[i]);
    }
  }
  if (!drawing->warnings.empty()) heading(desk, "Warnings");
  for (const std::string& warning : drawing->warnings) wrapped_text(warning, ink::mark, desk.theme.small);
}

}  // namespace scanlight::viewer
