// Textures made from formulas. They are baked to images that tile, so every filter applies to them.
#pragma once

#include <optional>

#include "rasterizer/scene/material.h"

namespace scanlight {

enum class PatternKind { checker, stripes, brick, noise, dots, grid, marble, wood };

// What the map is for. Colours that are left out suit the pattern, or else are white and black.
enum class PatternUse { color, amount, height, normal };

struct Pattern {
  PatternKind kind = PatternKind::checker;
  std::optional<vec3> color_a{};
  std::optional<vec3> color_b{};
  int repeat = 4;  // periods across the image; for a solid texture, to a unit of length
  int resolution = 512;
  int seed = 0;
  float turbulence = 1;
};

// Marble and wood are solid, except as heights and normals: those need texels to step between.
bool is_solid(PatternKind kind, PatternUse use);
SolidTexture solid_texture(const Pattern& pattern, PatternUse use);

// As a normal map, the image holds the slopes that the pattern has as heights.
Image bake_pattern(const Pattern& pattern, PatternUse use);

}  // namespace scanlight
