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
  const float level =
      clamp(stages.mip_level(texture.size, blend(uvs, fragment.per_x), blend(uvs, fragment.per_y)), 0,
            static_cast<float>(texture.last_level));
  if (map.filter == Filter::nearest_mip) return filter_level(stages.bilinear, to_int(nearest_level(level)));
  return stages.trilinear([&](int one) { return filter_level(stages.bilinear, one); }, level);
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

vec3 with_normal_map(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment,
                     vec3 normal, bool green_down) {
  const Draw& draw = triangle.draw;
  const Sampler& map = draw.maps.normal;
  const Corners<vec2> uvs = uvs_on(map, triangle);
  vec3 stored = (vec3(read_map(stages, map, triangle, fragment)) * 255.0F - 128.0F) / 127.0F;
  if (green_down) stored.y = -stored.y;
  // In every other tile of a mirrored map the picture runs backward, and so do its slopes.
  const vec2 in_pair = glm::fract(blend(uvs, fragment.weights) / 2.0F);
  if (map.texture->format.wrap_u == Wrap::mirror && in_pair.x > 0.5F) stored.x = -stored.x;
  if (map.texture->format.wrap_v == Wrap::mirror && in_pair.y > 0.5F) stored.y = -stored.y;

  // The map describes the mesh's own shape, so it is read there, and its normal transformed like any other.
  const mat3 to_world = glm::determinant(draw.normal_matrix) != 0 ? draw.normal_matrix : mat3(1);
  const auto& [a, b, c] = triangle.positions;
  const Tangents along = stages.tangents_of({a, b, c}, uvs);
  const vec3 up = normalize(glm::inverse(to_world) * normal);
  return normalize(to_world * (tilt(up, {along.u * to_world, along.v * to_world},
                                    vec2(stored) * draw.material->bump_strength) +
                               up * max(stored.z, 1e-3F)));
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
