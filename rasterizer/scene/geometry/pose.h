// Morph targets and linear blend skinning. A rig says how vertices may move, and a pose how far they do.
#pragma once

#include <cstdint>
#include <vector>

#include "rasterizer/base/math.h"

namespace scanlight {

struct PosedVertex {
  dvec3 position{0};
  vec3 normal{0};   // zero stays zero
  vec4 tangent{0};  // as in Mesh
};

// What a morph target adds to one vertex at a weight of 1.
struct MorphOffset {
  std::uint32_t vertex;
  vec3 position{0};
  vec3 normal{0};
  vec3 tangent{0};
};

struct JointWeight {
  std::uint32_t vertex;
  std::uint32_t joint;
  float weight;  // a vertex's weights are divided by their sum, and one with none stays where it is
};

struct Rig {
  std::vector<std::vector<MorphOffset>> targets{};
  std::vector<JointWeight> weights{};
};

struct Pose {
  std::vector<double> morph_weights{};  // one a target; those that are missing are 0
  std::vector<dmat4>
      joints{};  // each takes a vertex to where that joint alone would put it; none for no skin
};

// Morphs first, and then skins. Every vertex and joint that the rig names must exist. Normals and tangents
// keep their directions but not their lengths.
std::vector<PosedVertex> posed(std::vector<PosedVertex> vertices, const Rig& rig, const Pose& pose);

}  // namespace scanlight
