#include "rasterizer/transport/surface.h"

#include "rasterizer/fast/shade/finish.h"
#include "rasterizer/plan/pixel_ray.h"

SCANLIGHT_LANES_BEGIN
namespace {

// As the sphere's mesh has them: u runs round from the back, and v from the bottom pole to the top.
vec2 sphere_uv(vec3 point) {
  return {0.5F + std::atan2(point.x, point.z) / (2 * pi),
          std::atan2(glm::length(vec2(point.x, point.z)), -point.y) / pi};
}

void fill_from_sphere(const Job& job, const Hit& hit, Batch& batch) {
  const Draw& draw = job.draw;
  const PixelRays& rays = job.rays;
  const vec3 local = hit.on_sphere;
  const mat3 turn(draw.to_world), to_local = glm::inverse(dmat3(draw.precise_to_world));
  const vec3 outward = glm::normalize(local * to_local);
  const PixelRay ray = ray_through(rays, from_middle(rays, batch.pixel(0)));
  const vec3 direction = lane_of(ray.direction, 0);
  const Vec3 normal = Vec3(draw.normal_matrix * local) * batch.side(0);

  batch.sites.position[0] = batch.place.point[0] = ray.at(hit.along);
  batch.sites.normal[0] = job.plan.settings.renormalize ? normalize(normal) : normal;
  batch.place.local[0] = local;
  batch.place.plane_normal[0] = outward;
  batch.place.weights[0].uv = vec2(1 / 3.0F);
  batch.result.on_edge[0] = 0.0F;
  batch.result.fog[0] = fog_at(job.plan, batch.place.point[0]);
  batch.bumps.for_heights[0] = batch.bumps.for_normals[0] = {turn * vec3(local.z, 0, -local.x),
                                                             turn * (vec3(0, 1, 0) - local * local.y)};

  // A neighbouring ray is followed to the tangent plane.
  const vec2 uv = sphere_uv(local);
  const auto change = [&](vec3 step) {
    if (!rays.parallel) step *= hit.along;
    step -= direction * (glm::dot(step, outward) / glm::dot(direction, outward));
    const vec2 difference = sphere_uv(local + to_local * step) - uv;
    return vec2(difference.x - std::round(difference.x), difference.y);
  };
  batch.maps.footprints[0][0] =
      batch.maps.footprints[1][0] = {uv, change(rays.per_x), change(rays.per_y), vec2(0)};
}

}  // namespace

Batch& shade_hit(LoneRunner& runner, const Hit& hit, ivec2 pixel) {
  const std::int32_t face = face_of(hit.triangle, hit.is_back);
  if (!hit.is_on_sphere) return runner.at_pixels(face, Int(pack_pixel(pixel.x, pixel.y)));
  Batch& batch = runner.start(face, Int(pack_pixel(pixel.x, pixel.y)));
  fill_from_sphere(runner.job, hit, batch);
  run(runner.program.color, runner.job, batch);
  return batch;
}

bool is_in_hole(const FramePlan& plan, const Hit& hit) {
  if (hit.draw->hole_below == 0) return false;
  const std::int32_t face = face_of(hit.triangle, false);
  if (!hit.is_on_sphere) return any(Holes(plan, *hit.draw, {}).at_weights(face, hit.weights));
  LoneRunner runner({plan, *hit.draw, {}}, alpha_program(*hit.draw, false));
  Batch& batch = runner.start(face, Int(0));
  batch.place.local[0] = hit.on_sphere;
  batch.maps.footprints[0][0] =
      batch.maps.footprints[1][0] = {sphere_uv(hit.on_sphere), vec2(0), vec2(0), vec2(0)};
  run(runner.program.color, runner.job, batch);
  return first_of(batch.maps.texture[0].w) < hit.draw->hole_below;
}

SurfacePoint::SurfacePoint(const Batch& batch)
    : point(lane_of(batch.place.point[0], 0)), plane_normal(lane_of(batch.place.plane_normal[0], 0)) {}

vec3 start_of_ray(const Hit& hit, const SurfacePoint& surface, vec3 direction) {
  const Draw& draw = *hit.draw;
  const auto [point, normal] = surface;
  // Rounding grows with the numbers involved. Only its part along the normal matters, so a vast level floor
  // needs no more clearance than a small one.
  vec3 magnitude = glm::abs(point);
  if (!hit.is_on_sphere) {
    magnitude += glm::abs(vec3(draw.to_world[3]));
    for (const std::uint32_t corner : draw.triangle(hit.triangle).corners) {
      magnitude =
          glm::max(magnitude, glm::abs(vec3(draw.to_world * vec4(draw.mesh->vertices[corner].position, 1))));
    }
  }
  const float clearance = 6e-7F * (glm::dot(magnitude, glm::abs(normal)) + glm::length(point));
  return point + normal * std::copysign(clearance, glm::dot(normal, direction));
}

SCANLIGHT_LANES_END
