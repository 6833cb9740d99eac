// The frame that the steps are about, with the numbers that they quote.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/steps/fill_player.h"
#include "rasterizer/inspect/steps/steps.h"

namespace scanlight {

// One triangle, half filled, in a frame small enough for its pixels to be counted.
struct Showcase {
  Projector projector;
  FillCursor cursor;
  std::vector<TextSection> sections;
};

struct Subject {
  Subject(Renderer& renderer, const Scene& scene);

  // Whether the step would show anything.
  bool uses(StepKind step) const;

  std::uint64_t count(Fate fate) const { return fates[static_cast<int>(fate)]; }

  Scene given;
  DrawnScene drawn;
  std::vector<const Material*> materials;   // in the order of their first use
  std::optional<std::size_t> shadow_light;  // the first that casts shadows

  // Of the rasterizer's frame, solid and with one sample a pixel.
  Warnings warnings;
  GeometryTrace geometry;
  std::array<std::uint64_t, 5> fates{};
  std::uint64_t fragments = 0;
  std::uint64_t covered_pixels = 0;
  std::uint64_t shadowed_pixels = 0;
  bool stages_clipping = false;  // nothing is clipped, so that step moves the near plane in
  float nearest = infinity;
  float farthest = -infinity;

  std::optional<Showcase> showcase;
};

// The words of a step, and its picture.
Step describe_geometry_step(const Subject& subject, StepKind kind);  // up to the z-buffer
Step describe_shading_step(const Subject& subject, StepKind kind);
Image draw_step(Renderer& renderer, const Subject& subject, const Step& step, const StepPainter& painter);

}  // namespace scanlight
