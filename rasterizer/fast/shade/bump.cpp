// Blinn, "Simulation of Wrinkled Surfaces" (1978): the surface stays smooth, and only its normal changes.
#include "rasterizer/fast/shade/bump.h"

#include <glm/matrix.hpp>

#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/solid.h"

SCANLIGHT_LANES_BEGIN
namespace {

struct Tangents {
  Vec3 u, v;
};

// The directions in which the image's own u and v rise.
Tangents tangents_of(const Sampler& map, const Fragment& fragment) {
  if (!map.uv_transform) return {fragment.along_u, fragment.along_v};
  const glm::mat3x2& m = *map.uv_transform;
  const float sign = m[0].x * m[1].y < m[1].x * m[0].y ? -1 : 1;
  return {(fragment.along_u * m[1].y - fragment.along_v * m[0].y) * sign,
          (fragment.along_v * m[0].x - fragment.along_u * m[1].x) * sign};
}

Vec3 across(const Vec3& direction, const Vec3& normal) { return direction - normal * dot(direction, normal); }

Tangents unit_across(const Tangents& tangents, const Vec3& normal) {
  return {normalize_any(across(tangents.u, normal)), normalize_any(across(tangents.v, normal))};
}

// gu · U + gv · V, where each g is how far the height falls from one texel before to one texel after.
Vec3 downhill_on_image(const Sampler& map, const Fragment& fragment, const Vec3& normal) {
  const Footprint centre = footprint_on(map, fragment);
  const auto height = [&](vec2 texels) {
    Footprint moved = centre;
    moved.uv = centre.uv + texels / vec2(map.texture->size);
    return channel_of(sample(map, moved), map.channel);
  };
  const Tangents tangents = unit_across(tangents_of(map, fragment), normal);
  return tangents.u * (height({-1, 0}) - height({1, 0})) + tangents.v * (height({0, -1}) - height({0, 1}));
}

// A solid has no texels, so a small part of one vein's width stands in for one.
Vec3 downhill_in_solid(const Draw& draw, const Fragment& fragment, const Vec3& normal) {
  const Sampler& map = draw.maps.bump;
  const auto fall = [&](vec3 axis) {
    const vec3 step = axis / (32 * map.solid->scale);
    const Vec3 difference =
        solid_color(*map.solid, fragment.local - step) - solid_color(*map.solid, fragment.local + step);
    return channel_of({difference, 0.0F}, map.channel);
  };
  return across(draw.normal_matrix * Vec3(fall({1, 0, 0}), fall({0, 1, 0}), fall({0, 0, 1})), normal);
}

// In every other tile of a mirrored map the image runs backward, and so do its slopes.
Vec3 stored_normal(const Sampler& map, const Fragment& fragment) {
  const Footprint footprint = footprint_on(map, fragment);
  Vec3 stored = sample(map, footprint).xyz() * (255 / 127.0F) - Vec3(128 / 127.0F);
  const auto direction_at = [](const Float& u) { return with_sign_of(1.0F, 0.5F - fract(0.5F * u)); };
  if (map.texture->format.wrap_u == Wrap::mirror) stored.x *= direction_at(footprint.uv.x);
  if (map.texture->format.wrap_v == Wrap::mirror) stored.y *= direction_at(footprint.uv.y);
  return stored;
}

// A normal map describes the mesh's own shape. Under a stretch it is read there, and its normal is then
// transformed like any other.
Vec3 mapped_normal(const Draw& draw, const Fragment& fragment, const Vec3& normal) {
  const Vec3 stored = stored_normal(draw.maps.normal, fragment);
  const float strength = draw.material->bump_strength;
  const auto tilted = [&](const Tangents& along, const Vec3& up) {
    const Tangents unit = unit_across(along, up);
    return unit.u * (stored.x * strength) + unit.v * (stored.y * strength) + up * max(stored.z, 1e-3F);
  };
  const Tangents tangents = tangents_of(draw.maps.normal, fragment);
  if (draw.keeps_angles || glm::determinant(draw.normal_matrix) == 0)
    return normalize(tilted(tangents, normal));
  const mat3 to_local = glm::transpose(draw.normal_matrix);
  const Vec3 local_normal = normalize(glm::inverse(draw.normal_matrix) * normal);
  return normalize(draw.normal_matrix * tilted({to_local * tangents.u, to_local * tangents.v}, local_normal));
}

}  // namespace

void apply_bump(const ShadingJob& job, std::span<Fragment> fragments) {
  const Draw& draw = job.draw;
  for (Fragment& fragment : fragments) {
    // Bumps belong to the front: from behind they are dents.
    const Float side = side_of(fragment.face);
    const Vec3 front = normalize(fragment.normal) * side;
    Vec3 bent = draw.maps.normal ? mapped_normal(draw, fragment, front) : front;
    if (draw.maps.bump) {
      const Vec3 downhill = draw.maps.bump.solid ? downhill_in_solid(draw, fragment, bent)
                                                 : downhill_on_image(draw.maps.bump, fragment, bent);
      bent += downhill * draw.material->bump_strength;
    }

    fragment.smooth_normal = fragment.normal;
    if (job.plan.settings.bump == Bump::emboss) {
      fragment.slope = across(bent, front) * side;
    } else {
      fragment.normal = normalize(bent) * side;
    }
  }
}

SCANLIGHT_LANES_END
