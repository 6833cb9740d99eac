#include "rasterizer/fast/shade/bump.h"

#include <glm/matrix.hpp>

#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/solid.h"

SCANLIGHT_LANES_BEGIN
namespace {

// The directions in which the image's own u and v rise.
Tangents on_image(const Sampler& map, const Tangents& along) {
  if (!map.uv_transform) return along;
  const glm::mat3x2& m = *map.uv_transform;
  const float sign = m[0].x * m[1].y < m[1].x * m[0].y ? -1 : 1;
  return {(along.u * m[1].y - along.v * m[0].y) * sign, (along.v * m[0].x - along.u * m[1].x) * sign};
}

void tilt_by_heights(const Draw& draw, const Batch& batch, Each<Vec3>& normals) {
  const Sampler& map = draw.maps.bump;
  constexpr std::array<vec2, 4> steps{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};
  std::array<Each<Vec4>, steps.size()> around;
  for (std::size_t k = 0; k < steps.size(); ++k) read_map(map, batch, around[k], steps[k]);
  for (int i = 0; i < batch.count; ++i) {
    const Vec2 slope = downhill(
        [&](vec2 step) { return number_in(map, around[std::ranges::find(steps, step) - steps.begin()][i]); });
    normals[i] +=
        tilt(normals[i], on_image(map, batch.bumps.for_heights[i]), slope * draw.material->bump_strength);
  }
}

// A solid has no texels, so a small part of one vein's width stands in for one.
void tilt_by_solid(const Draw& draw, const Batch& batch, Each<Vec3>& normals) {
  const Sampler& map = draw.maps.bump;
  for (int i = 0; i < batch.count; ++i) {
    const auto fall = [&](vec3 axis) {
      const vec3 step = axis / (32 * map.solid->scale);
      const Vec3& local = batch.place.local[i];
      return number_in(map,
                       {solid_color(*map.solid, local - step) - solid_color(*map.solid, local + step), 0.0F});
    };
    const Vec3 slope = draw.normal_matrix * Vec3(fall({1, 0, 0}), fall({0, 1, 0}), fall({0, 0, 1}));
    normals[i] += across(slope, normals[i]) * draw.material->bump_strength;
  }
}

// In every other tile of a mirrored map the image runs backward, and so do its slopes.
Vec3 unmirrored(Vec3 stored, const TextureFormat& format, const Vec2& uv) {
  const auto direction_at = [](const Float& u) { return with_sign_of(1.0F, 0.5F - fract(0.5F * u)); };
  if (format.wrap_u == Wrap::mirror) stored.x *= direction_at(uv.x);
  if (format.wrap_v == Wrap::mirror) stored.y *= direction_at(uv.y);
  return stored;
}

// A normal map describes the mesh's own shape. Under a stretch it is read there, and its normal is then
// transformed like any other.
void turn_by_normal_map(const Draw& draw, bool green_down, const Batch& batch, Each<Vec3>& normals) {
  const Sampler& map = draw.maps.normal;
  const bool is_stretched = !draw.keeps_angles && glm::determinant(draw.normal_matrix) != 0;
  const mat3 to_local = glm::transpose(draw.normal_matrix),
             normal_to_local = is_stretched ? glm::inverse(draw.normal_matrix) : mat3(1);
  Each<Vec4> texels;
  read_map(map, batch, texels);
  for (int i = 0; i < batch.count; ++i) {
    Vec3 stored = Vec3(texels[i]) * (255 / 127.0F) - Vec3(128 / 127.0F);
    if (green_down) stored.y = -stored.y;
    Tangents along = batch.bumps.for_normals[i];
    if (draw.mesh->tangents.empty()) {
      stored = unmirrored(stored, map.texture->format, footprint_on(map, batch, i).uv);
      along = on_image(map, along);
    }
    const auto turned = [&](const Tangents& tangents, const Vec3& up) {
      return tilt(up, tangents, Vec2(stored.x, stored.y) * draw.material->bump_strength) +
             up * max(stored.z, 1e-3F);
    };
    normals[i] =
        normalize(is_stretched ? draw.normal_matrix * turned({to_local * along.u, to_local * along.v},
                                                             normalize(normal_to_local * normals[i]))
                               : turned(along, normals[i]));
  }
}

}  // namespace

void apply_bump(const Job& job, Batch& batch) {
  const Draw& draw = job.draw;
  // Bumps belong to the front: from behind they are dents.
  Each<Vec3> front, bent;
  for (int i = 0; i < batch.count; ++i) {
    batch.bumps.smooth_normal[i] = batch.sites.normal[i];
    bent[i] = front[i] = normalize(batch.sites.normal[i]) * batch.side(i);
  }
  if (draw.maps.normal) turn_by_normal_map(draw, job.plan.settings.green_down, batch, bent);
  if (draw.maps.bump.texture) tilt_by_heights(draw, batch, bent);
  if (draw.maps.bump.solid) tilt_by_solid(draw, batch, bent);
  for (int i = 0; i < batch.count; ++i) {
    if (draw.embosses) {
      batch.bumps.emboss[i] = across(bent[i], front[i]) * batch.side(i);
    } else {
      batch.sites.normal[i] = normalize(bent[i]) * batch.side(i);
    }
  }
}

SCANLIGHT_LANES_END
