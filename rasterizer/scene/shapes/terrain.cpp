#include "rasterizer/scene/shapes/terrain.h"

#include <algorithm>

#include "rasterizer/scene/patterns/plane_noise.h"

namespace scanlight {
namespace {

constexpr int land_period = 256;

// Folding each octave at zero makes ridges; weighting it by the one before keeps the valleys smooth.
float land_height(const Shape& shape, vec2 place, int octaves) {
  const auto seed = static_cast<std::uint32_t>(shape.seed);
  float height = 0, weight = 1, above = 1;
  vec2 point = 1.3F * place + 7.3F;
  for (int octave = 0; octave < octaves; ++octave) {
    const float ridge = 1 - std::min(std::abs(plane_noise(point, land_period, seed * 16 + octave)), 1.0F);
    height += weight * above * ridge * ridge;
    above = std::min(0.25F + above * ridge * ridge, 1.0F);
    weight *= shape.roughness;
    point = 2.0F * vec2(0.8F * point.x - 0.6F * point.y, 0.6F * point.x + 0.8F * point.y);
  }
  if (!shape.island) return height;
  const float shore = std::max(1 - glm::dot(place, place), 0.0F);
  return (height + 0.25F) * shore * shore;
}

vec4 land_color(float height, float level, float patchiness) {
  constexpr vec3 sand{0.86F, 0.78F, 0.56F}, grass{0.42F, 0.58F, 0.25F}, forest{0.2F, 0.38F, 0.2F};
  constexpr vec3 rock{0.52F, 0.46F, 0.41F}, snow{0.98F, 0.98F, 1};
  const float zone = height * (1 + 0.3F * patchiness);
  vec3 color = glm::mix(sand, grass, glm::smoothstep(0.07F, 0.11F, zone));
  color = glm::mix(color, forest, glm::smoothstep(0.14F, 0.3F, zone));
  color = glm::mix(color, rock, glm::smoothstep(0.42F, 0.56F, zone + 0.45F * (1 - level)));
  return {glm::mix(color, snow, glm::smoothstep(0.66F, 0.72F, zone - 0.2F * (1 - level))), 1};
}

}  // namespace

void add_terrain(Mesh& mesh, const Shape& shape, int columns, int rows) {
  const vec2 cells(columns, rows);
  const auto place_of = [&](int column, int row) {
    return vec2(2 * column - columns, rows - 2 * row) / cells;
  };

  // Detail finer than the mesh would only alias.
  const int octaves = std::clamp(static_cast<int>(std::log2(std::max(columns, rows))) - 1, 2, 10);
  std::vector<float> heights;
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column)
      heights.push_back(land_height(shape, place_of(column, row), octaves));
  }
  const auto [lowest, highest] = std::ranges::minmax(heights);
  const auto height_at = [&, low = lowest, span = std::max(highest - lowest, 1e-6F)](int column, int row) {
    return (heights[static_cast<std::size_t>(row) * (columns + 1) + column] - low) / span;
  };

  add_sheet(mesh, columns, rows, [&](int column, int row) {
    const auto point = [&](int i, int j) {
      i = std::clamp(i, 0, columns);
      j = std::clamp(j, 0, rows);
      return vec3(place_of(i, j).x, shape.height * height_at(i, j), place_of(i, j).y);
    };
    const vec3 normal = glm::normalize(glm::cross(point(column + 1, row) - point(column - 1, row),
                                                  point(column, row + 1) - point(column, row - 1)));
    if (shape.painted) {
      const float patchiness = fractal_plane_noise(9.0F * place_of(column, row), land_period, 1, 3);
      mesh.colors.push_back(land_color(height_at(column, row), normal.y, patchiness));
    }
    const vec2 uv = vec2(column, row) / cells;
    return Vertex{point(column, row), uv.x, normal, uv.y};
  });
}

}  // namespace scanlight
