// A surface point under one lamp, as the renderer lit it.
#pragma once

#include "rasterizer/inspect/explain/surface_view.h"
#include "rasterizer/inspect/figure/probe.h"

namespace scanlight {

namespace vector_colors {
constexpr Rgba8 n = palette::blue, l = paper_theme.lamp, v = palette::ink, r{170, 70, 140}, h{0, 135, 95};
}

struct LitPoint {
  // Under Phong shading, so that the vectors are the pixel's own. Reports them.
  explicit LitPoint(Board& board);

  // Fills the stage, with room round it for labels, and draws the ground.
  SideView side_view(const Box& stage) const;

  // An arrow of unit length, with its name. The lamp beyond l can be dragged round the point.
  void draw_vector(const SideView& view, const char* name, vec3 direction, Rgba8 color) const;
  void draw_lamp(const SideView& view) const;
  void draw_eye(const SideView& view) const;

  Board& board;
  Probe probe;
  const Material* material = nullptr;
  LightTrace light;
  vec3 position{0}, n{0}, v{0};
};

}  // namespace scanlight
