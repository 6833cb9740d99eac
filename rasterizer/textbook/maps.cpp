#include "rasterizer/textbook/maps.h"

#include "rasterizer/color/srgb.h"
#include "rasterizer/texture/wrap.h"

namespace scanlight::textbook {
namespace {

// Where the triangle's corners lie on a map's picture.
Corners<vec2> uvs_on(const Sampler& map, const WorldTriangle& triangle) {
  const Mesh& mesh = *triangle.draw.mesh;
  const auto [a, b, c] = triangle.corners_in(mesh.vertices);
  Corners<vec2> uvs =
      map.uv_set == 0 ? Corners<vec2>{a.uv(), b.uv(), c.uv()} : triangle.corners_in(mesh.second_uvs);
  for (vec2& uv : uvs) uv = map.uv_transform.value_or(glm::mat3x2(1)) * vec3(uv, 1);
  return uvs;
}

}  // namespace

vec4 read_map(const Stages& stages, const Sampler& map, const WorldTriangle& triangle,
              const Fragment& fragment, vec2 texels) {
  if (!map.texture) return vec4(1);
  const Texture& texture = *map.texture;
  const Corners<vec2> uvs = uvs_on(map, triangle);
  const vec2 uv = wrapped(blend(uvs, fragment.weights) + texels / vec2(texture.size), texture.format);

  const auto filter_level = [&](const auto& filter, int level) {
    level = std::clamp(level, 0, texture.last_level);
    const auto texel = [&](int x, int y) {
      const vec4 stored = to_vec4(texture.texel(level, x, y));
      return vec4(texture.format.srgb ? srgb_to_linear(vec3(stored)) : vec3(stored),
                  map.reads_alpha ? stored.a : 1);
    };
    return filter(texel, texture.size_of(level), uv);
  };
  if (map.filter == Filter::nearest) return filter_level(stages.nearest, 0);
  if (map.filter == Filter::bilinear) return filter_level(stages.bilinear, 0);
  const float level = stages.mip_level(texture.size, blend(uvs, fragment.per_x), blend(uvs, fragment.per_y));
  return stages.trilinear([&](int one) { return filter_level(stages.bilinear, one); },
                          clamp(level, 0, static_cast<float>(texture.last_level)));
}

vec4 texture_at(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment) {
  const Draw& draw = triangle.draw;
  vec4 color = read_map(stages, draw.maps.diffuse, triangle, fragment);
  if (!draw.mesh->colors.empty()) color *= blend(triangle.corners_in(draw.mesh->colors), fragment.weights);
  if (const Sampler& map = draw.maps.opacity)
    color.a *= dot(read_map(stages, map, triangle, fragment), map.as_number);
  return color;
}

bool is_in_hole(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment) {
  return triangle.draw.hole_below > 0 && texture_at(stages, triangle, fragment).a < triangle.draw.hole_below;
}

vec3 with_bump(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment, vec3 normal) {
  const Sampler& map = triangle.draw.maps.bump;
  const auto& [a, b, c] = triangle.positions;
  const vec2 slope = stages.downhill(
      [&](vec2 step) { return dot(read_map(stages, map, triangle, fragment, step), map.as_number); });
  return stages.bumped(normal, stages.tangents_of({a, b, c}, uvs_on(map, triangle)),
                       slope * triangle.draw.material->bump_strength);
}

}  // namespace scanlight::textbook
