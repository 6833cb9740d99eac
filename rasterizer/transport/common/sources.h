// Where light comes from: lamps, glowing surfaces and the environment, or sky.
#pragma once

#include "rasterizer/transport/common/lottery.h"
#include "rasterizer/transport/common/surface_point.h"

namespace scanlight::transport {

// Those that give light. A lamp that lies in a glowing surface stands in for it under the renderers that
// cannot be lit by one, and is left out.
std::vector<Lamp> shining_lamps(const FramePlan& plan);

class Glows {
 public:
  explicit Glows(const FramePlan& plan);
  explicit operator bool() const { return lottery_.total() > 0; }

  // A point on a glowing surface, the likelier the brighter.
  Surface choose(vec2 dice) const;

  // How likely that is to be a given point, for each unit of area.
  float density_on(const Draw& draw) const {
    return *this ? static_cast<float>(core::largest(glow_of(draw)) / lottery_.total()) : 0;
  }

 private:
  Surfaces surfaces_;
  std::vector<std::pair<const Draw*, int>> triangles_;
  Lottery lottery_;
};

class Sky {
 public:
  explicit Sky(const FramePlan& plan);
  explicit operator bool() const { return lottery_.total() > 0; }

  vec3 radiance(vec3 direction) const;  // black in a scene with no environment

  // A direction, the likelier the brighter; and how likely one is, for each unit of solid angle.
  vec3 choose(vec2 dice) const;
  float density_of(vec3 direction) const;

 private:
  const FramePlan& plan_;
  Lottery lottery_;  // of cells that have equal solid angles
};

}  // namespace scanlight::transport
