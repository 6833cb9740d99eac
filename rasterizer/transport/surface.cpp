#include "rasterizer/transport/surface.h"

#include "rasterizer/fast/shade/fog.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/pipeline/screen_triangle.h"

SCANLIGHT_LANES_BEGIN
namespace {

// As the sphere's mesh has them: u runs round from the back, and v from the bottom pole to the top.
vec2 sphere_uv(vec3 point) {
  return {0.5F + std::atan2(point.x, point.z) / (2 * pi),
          std::atan2(glm::length(vec2(point.x, point.z)), -point.y) / pi};
}

void fill_from_sphere(const FramePlan& plan, const Hit& hit, const PixelRays& rays, Fragment& fragment) {
  const Draw& draw = *hit.draw;
  const vec3 local = hit.on_sphere;
  const mat3 turn(draw.to_world), to_local = glm::inverse(dmat3(draw.precise_to_world));
  const vec3 outward = glm::normalize(local * to_local);
  const vec2 pixel = lane_of(coordinates_of(fragment.pixel), 0) - vec2(rays.middle);
  const vec3 aside = rays.per_x * pixel.x + rays.per_y * pixel.y;
  const vec3 direction = rays.parallel ? rays.direction : rays.direction + aside;

  fragment.position = fragment.point =
      (rays.parallel ? rays.origin + aside : rays.origin) + direction * hit.along;
  fragment.local = local;
  fragment.plane_normal = outward;
  fragment.normal = Vec3(draw.normal_matrix * local) * side_of(fragment.face);
  if (plan.settings.renormalize) fragment.normal = normalize(fragment.normal);
  fragment.weights = vec3(1 / 3.0F);
  fragment.on_edge = 0.0F;
  fragment.fog = fog_factor(plan, fragment.position);
  fragment.along_u = turn * vec3(local.z, 0, -local.x);
  fragment.along_v = turn * (vec3(0, 1, 0) - local * local.y);

  // A neighbouring ray is followed to the tangent plane.
  const vec2 uv = sphere_uv(local);
  const auto change = [&](vec3 step) {
    if (!rays.parallel) step *= hit.along;
    step -= direction * (glm::dot(step, outward) / glm::dot(direction, outward));
    const vec2 difference = sphere_uv(local + to_local * step) - uv;
    return vec2(difference.x - std::round(difference.x), difference.y);
  };
  fragment.footprint = {uv, change(rays.per_x), change(rays.per_y), vec2(0)};
}

}  // namespace

void fill_fragment(const FramePlan& plan, const Hit& hit, const PixelRays& rays, bool is_from_camera,
                   Fragment& fragment) {
  fragment.index = 0;
  fragment.face = Int(face_of(hit.triangle, hit.is_back));
  if (hit.is_on_sphere) return fill_from_sphere(plan, hit, rays, fragment);
  Needs needs = Needs::for_shading(plan, *hit.draw, true);
  needs.affine &= is_from_camera;
  Interpolator(plan, *hit.draw, rays, needs).interpolate({&fragment, 1});
}

bool is_in_hole(const FramePlan& plan, const Hit& hit) {
  if (hit.draw->hole_below == 0) return false;
  if (!hit.is_on_sphere)
    return any(Holes(plan, *hit.draw, {}).at_weights(face_of(hit.triangle, false), hit.weights));
  Fragment fragment;
  fragment.local = hit.on_sphere;
  fragment.footprint = {sphere_uv(hit.on_sphere), vec2(0), vec2(0), vec2(0)};
  return any(in_hole(*hit.draw, fragment));
}

vec3 start_of_ray(const Hit& hit, const Fragment& fragment, vec3 direction) {
  const Draw& draw = *hit.draw;
  const vec3 point = lane_of(fragment.point, 0), normal = lane_of(fragment.plane_normal, 0);
  // Rounding grows with the numbers involved. Only its part along the normal matters, so a vast level floor
  // needs no more clearance than a small one.
  vec3 magnitude = glm::abs(point);
  if (!hit.is_on_sphere) {
    magnitude += glm::abs(vec3(draw.to_world[3]));
    for (const std::uint32_t corner : draw.mesh->triangles[hit.triangle - draw.number_offset].corners) {
      magnitude =
          glm::max(magnitude, glm::abs(vec3(draw.to_world * vec4(draw.mesh->vertices[corner].position, 1))));
    }
  }
  const float clearance = 6e-7F * (glm::dot(magnitude, glm::abs(normal)) + glm::length(point));
  return point + normal * std::copysign(clearance, glm::dot(normal, direction));
}

SCANLIGHT_LANES_END
