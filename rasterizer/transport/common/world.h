// The two ways to find the light that reaches a point straight from its source: aim a ray at the source, or
// scatter one and see what it meets. The first suits small sources, and the second sharp highlights. Both are
// used, each weighed by how likely it was to find that light: multiple importance sampling (Veach and Guibas,
// 1995).
#pragma once

#include "rasterizer/transport/common/path.h"
#include "rasterizer/transport/common/sources.h"
#include "rasterizer/transport/common/tracer.h"

namespace scanlight::transport {

struct World {
  World(RayDevice& device, const FramePlan& its_plan)
      : plan(its_plan), tracer(device, plan), lamps(shining_lamps(plan)), glows(plan), sky(plan) {}

  // The path gains what the surface returns of each kind of source, by one shadow ray to each.
  void aim_at_sources(const Surface& surface, Path& path) const;

  // Takes the path along the bounce, to the next surface if there is one. It gains the light that is emitted
  // there, or the sky's.
  std::optional<Surface> follow(const Surface& from, const Bounce& bounce, Path& path,
                                bool sees_glows = true) const;

  const FramePlan& plan;
  Tracer tracer;
  std::vector<Lamp> lamps;
  Glows glows;
  Sky sky;
};

}  // namespace scanlight::transport
