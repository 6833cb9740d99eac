// RayGroup with trees of our own: one over the draws, and one in each mesh's own space.
#include <map>

#include "rasterizer/transport/box_tree.h"
#include "rasterizer/transport/group_member.h"

namespace scanlight {
namespace {

std::array<vec3, 3> corners_of(const Draw& draw, std::uint32_t triangle) {
  const auto& corners = draw.mesh->triangles[draw.part.first + triangle].corners;
  const Vertex* vertices = draw.mesh->vertices.data();
  return {vertices[corners[0]].position, vertices[corners[1]].position, vertices[corners[2]].position};
}

}  // namespace

struct MeshTree {
  Bounds bounds;
  BoxTree triangles;

  explicit MeshTree(const Draw& draw) {
    std::vector<Bounds> boxes(draw.part.count);
    for (std::uint32_t i = 0; i < draw.part.count; ++i) {
      for (const vec3 corner : corners_of(draw, i)) {
        boxes[i].add(corner);
        bounds.add(corner);
      }
    }
    triangles = BoxTree(boxes);
  }
};

struct TriangleCrossing {
  double along;
  vec2 weights;
  dvec3 outward;
};

namespace {

// A corner's weight is the volume that the ray spans with the opposite edge. The two triangles at an edge
// find the same volume with opposite signs, so no ray slips between them.
std::optional<TriangleCrossing> meet_triangle(const LocalRay& ray, const std::array<vec3, 3>& corners) {
  const dvec3 a = dvec3(corners[0]) - ray.origin, b = dvec3(corners[1]) - ray.origin,
              c = dvec3(corners[2]) - ray.origin;
  const double u = glm::dot(ray.direction, glm::cross(b, c)), v = glm::dot(ray.direction, glm::cross(c, a)),
               w = glm::dot(ray.direction, glm::cross(a, b));
  if ((u < 0 || v < 0 || w < 0) && (u > 0 || v > 0 || w > 0)) return {};
  const dvec3 outward = glm::cross(b - a, c - a);
  const double sum = u + v + w, facing = glm::dot(outward, ray.direction);
  if (sum == 0 || facing == 0) return {};
  return TriangleCrossing{glm::dot(outward, a) / facing, vec2(v / sum, w / sum), outward};
}

}  // namespace

struct RayDevice::State {
  std::map<const PartSummary*, std::shared_ptr<const MeshTree>> meshes;
};

RayDevice::RayDevice() : state_(std::make_unique<State>()) {}
RayDevice::~RayDevice() = default;
void RayDevice::forget_meshes() { state_->meshes.clear(); }

struct RayGroup::State {
  std::vector<GroupMember> members;
  std::vector<std::shared_ptr<const MeshTree>> meshes{};  // by member; null for an exact sphere
  BoxTree tree{};

  std::optional<Hit> shoot(Ray ray, bool any_will_do) const {
    if (!can_be_shot(ray)) return {};
    const GroupMember* met = nullptr;
    TriangleCrossing nearest{};
    std::uint32_t nearest_triangle = 0;
    const auto keep = [&](const GroupMember& member, double along) {
      met = &member;
      ray.end = static_cast<float>(along);
      return any_will_do;
    };
    tree.walk(ray.origin, ray.direction, ray.begin, ray.end, [&](std::uint32_t i) {
      const GroupMember& member = members[i];
      if (member.is_sphere) {
        const auto along = member.meet_sphere(ray);
        return along && keep(member, *along);
      }
      const LocalRay local = member.in_own_space(ray);
      return meshes[i]->triangles.walk(
          local.origin, local.direction, ray.begin, ray.end, [&](std::uint32_t triangle) {
            const auto crossing = meet_triangle(local, corners_of(*member.draw, triangle));
            if (!crossing) return false;
            // As the caller sees it: a ray that begins just past a hit must not find that hit again.
            const auto along = static_cast<float>(crossing->along);
            if (!(along >= ray.begin && along <= ray.end)) return false;
            nearest = *crossing;
            nearest_triangle = triangle;
            return keep(member, along);
          });
    });
    if (!met) return {};
    return met->is_sphere
               ? met->hit_on_sphere(ray, ray.end)
               : met->hit_on_triangle(ray, ray.end, nearest_triangle, nearest.weights, nearest.outward);
  }
};

RayGroup::RayGroup(RayDevice& device, const FramePlan& plan, FunctionRef<bool(const Draw&)> includes,
                   RayUse use)
    : state_(std::make_unique<State>(State{members_of(plan, includes, use)})) {
  std::vector<Bounds> boxes;
  for (const GroupMember& member : state_->members) {
    auto& mesh = state_->meshes.emplace_back();
    if (!member.is_sphere) {
      auto& shared = device.state_->meshes[member.draw->summary];
      if (!shared) shared = std::make_shared<MeshTree>(*member.draw);
      mesh = shared;
    }
    boxes.push_back((mesh ? mesh->bounds : Bounds{vec3(-1.001F), vec3(1.001F)}).transformed(member.to_world));
  }
  state_->tree = BoxTree(boxes);
}

RayGroup::RayGroup(RayGroup&&) noexcept = default;
RayGroup::~RayGroup() = default;

std::optional<Hit> RayGroup::first_hit(const Ray& ray) const { return state_->shoot(ray, false); }
bool RayGroup::blocks(const Ray& ray) const { return state_->shoot(ray, true).has_value(); }

}  // namespace scanlight
