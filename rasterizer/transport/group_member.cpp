#include "rasterizer/transport/group_member.h"

#include <glm/matrix.hpp>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/lit_where.h"

namespace scanlight {
namespace {

// Embree aborts on a ray with a number much past this, in the world or in an object's own space.
constexpr float largest_number = 1e17F;

// An object squashed flat has no inverse matrix, so it is given a thickness too small to see.
dmat4 invertible(dmat4 to_world) {
  const double size =
      std::max({glm::length(to_world[0]), glm::length(to_world[1]), glm::length(to_world[2])});
  for (int axis = 0; axis < 3; ++axis) {
    const dvec3 normal = glm::cross(dvec3(to_world[(axis + 1) % 3]), dvec3(to_world[(axis + 2) % 3]));
    if (glm::length(to_world[axis]) < 1e-9 * size) to_world[axis] = dvec4(normal * (1e-6 / size), 0);
  }
  return to_world;
}

// How large the numbers in a ray's origin and direction may be.
double reach_of(const FramePlan& plan) {
  double reach =
      1 + std::abs(plan.lens.range.near_plane) + glm::length(glm::max(plan.lens.high, -plan.lens.low));
  if (!plan.draws.empty())
    reach += glm::length(dvec3(plan.bounds.low)) + glm::length(dvec3(plan.bounds.high));
  for (const Lamp& lamp : plan.lamps)
    reach += lamp.is_directional() ? 0 : glm::length(dvec3(lamp.position)) + lamp.radius;
  if (!(reach < largest_number))
    throw Error("renderer = ray: the scene is past the limit of 1e17 units across");
  return reach;
}

// Too small beside the scene for any ray to find it.
bool is_speck(const dmat4& to_local, double reach) {
  return !((glm::length(to_local[0]) + glm::length(to_local[1]) + glm::length(to_local[2])) * reach <
           largest_number);
}

// Flat and Gouraud shading are defined by the mesh, so under those a sphere stays one. So does a sphere
// that is squashed flat.
bool is_exact_sphere(const Draw& draw, RayUse use) {
  const bool is_bare = !draw.maps.use_uv() && !draw.maps.use_position() && draw.finish.emission == vec3(0) &&
                       !draw.material->unlit;
  return draw.mesh->is_unit_sphere && draw.mesh->colors.empty() &&
         (use == RayUse::transport ? is_bare : !lights_triangles(draw.shading)) &&
         invertible(draw.precise_to_world) == draw.precise_to_world;
}

}  // namespace

std::vector<GroupMember> members_of(const FramePlan& plan, FunctionRef<bool(const Draw&)> includes,
                                    RayUse use) {
  const double reach = reach_of(plan);
  std::vector<GroupMember> members;
  for (const Draw& draw : plan.draws) {
    if (!draw.has_area() || !includes(draw)) continue;
    const dmat4 to_world = invertible(draw.precise_to_world), to_local = glm::inverse(to_world);
    if (is_speck(to_local, reach)) continue;
    members.push_back({&draw, static_cast<unsigned>(&draw - plan.draws.data()), to_world, to_local,
                       is_exact_sphere(draw, use)});
  }
  return members;
}

bool can_be_shot(const Ray& ray) {
  const vec3 sizes = glm::abs(ray.origin) + glm::abs(ray.direction);
  return sizes.x + sizes.y + sizes.z < 10 * largest_number && ray.begin >= 0 && ray.begin <= ray.end;
}

// Solves |origin + t · direction| = 1 in double, since the ground may be a sphere thousands of units wide.
std::optional<double> GroupMember::meet_sphere(const Ray& ray) const {
  const auto [origin, direction] = in_own_space(ray);
  const double middle = -glm::dot(origin, direction) / glm::dot(direction, direction);
  const dvec3 closest = origin + direction * middle;
  const double half_chord = std::sqrt((1 - glm::dot(closest, closest)) / glm::dot(direction, direction));
  // A ray that starts on the sphere can meet only its far side, and only by heading in.
  const bool starts_here = ray.leaves == draw;
  if (starts_here && middle <= 0) return {};
  const double along =
      !starts_here && middle - half_chord >= ray.begin ? middle - half_chord : middle + half_chord;
  return along >= ray.begin && along <= ray.end ? std::optional(along) : std::nullopt;
}

Hit GroupMember::hit_on_sphere(const Ray& ray, float along) const {
  const auto [origin, direction] = in_own_space(ray);
  const dvec3 outward = glm::normalize(origin + direction * double{along});
  return {draw, draw->first_number(), glm::dot(outward, direction) > 0, true, along, {}, outward};
}

Hit GroupMember::hit_on_triangle(const Ray& ray, float along, std::uint32_t triangle, vec2 weights,
                                 dvec3 outward) const {
  const bool is_back = glm::dot(outward, in_own_space(ray).direction) > 0;
  return {draw, draw->first_number() + static_cast<int>(triangle), is_back, false, along, weights, outward};
}

}  // namespace scanlight
