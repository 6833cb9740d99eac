#include "rasterizer/transport/ray_group.h"

#if SCANLIGHT_EMBREE_VERSION >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <glm/gtc/type_ptr.hpp>
#include <glm/matrix.hpp>
#include <map>

#include "rasterizer/base/error.h"

namespace scanlight {

// A draw in a group. Its place in the list is its Embree ID.
struct GroupMember {
  const Draw* draw;
  unsigned index;  // in the plan
  dmat4 to_local;
  bool is_copied = false;  // into the world's space
};

namespace {

// Embree aborts on a ray with a number much past this, in the world or in an object's own space.
constexpr float largest_number = 1e17F;
constexpr int most_copied_triangles = 4'000'000;

using SceneHandle = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

struct LocalRay {
  dvec3 origin, direction;
};

LocalRay in_own_space(const GroupMember& member, vec3 origin, vec3 direction) {
  return {member.to_local * dvec4(origin, 1), member.to_local * dvec4(direction, 0)};
}

// Solves |origin + t · direction| = 1 in double, since the ground may be a sphere thousands of units wide.
std::optional<double> meet_sphere(const GroupMember& sphere, const RTCRay& ray) {
  const auto [origin, direction] =
      in_own_space(sphere, {ray.org_x, ray.org_y, ray.org_z}, {ray.dir_x, ray.dir_y, ray.dir_z});
  const double middle = -glm::dot(origin, direction) / glm::dot(direction, direction);
  const dvec3 closest = origin + direction * middle;
  const double half_chord = std::sqrt((1 - glm::dot(closest, closest)) / glm::dot(direction, direction));
  // A ray that starts on the sphere can meet only its far side, and only by heading in.
  const bool starts_here = ray.id == sphere.index;
  if (starts_here && middle <= 0) return {};
  const double along =
      !starts_here && middle - half_chord >= ray.tnear ? middle - half_chord : middle + half_chord;
  return along >= ray.tnear && along <= ray.tfar ? std::optional(along) : std::nullopt;
}

RTCGeometry make_sphere(RTCDevice device, GroupMember& member) {
  RTCGeometry sphere = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(sphere, 1);
  rtcSetGeometryUserData(sphere, &member);
  const auto find_bounds = [](const RTCBoundsFunctionArguments* call) {
    const Bounds box = Bounds{vec3(-1.001F), vec3(1.001F)}.transformed(
        static_cast<const GroupMember*>(call->geometryUserPtr)->draw->to_world);
    *call->bounds_o = {box.low.x, box.low.y, box.low.z, 0, box.high.x, box.high.y, box.high.z, 0};
  };
  rtcSetGeometryBoundsFunction(sphere, find_bounds, nullptr);
  // Rays are shot one at a time, so each packet is a single ray.
  rtcSetGeometryIntersectFunction(sphere, [](const RTCIntersectFunctionNArguments* call) {
    auto& [ray, hit] = *reinterpret_cast<RTCRayHit*>(call->rayhit);
    if (const auto along = meet_sphere(*static_cast<const GroupMember*>(call->geometryUserPtr), ray)) {
      ray.tfar = static_cast<float>(*along);
      hit.geomID = call->geomID;
      hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    }
  });
  rtcSetGeometryOccludedFunction(sphere, [](const RTCOccludedFunctionNArguments* call) {
    auto& ray = *reinterpret_cast<RTCRay*>(call->ray);
    if (meet_sphere(*static_cast<const GroupMember*>(call->geometryUserPtr), ray)) ray.tfar = -infinity;
  });
  return sphere;
}

SceneHandle new_scene(RTCDevice device) {
  SceneHandle scene(rtcNewScene(device), rtcReleaseScene);
  rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);  // no ray slips between two triangles
  return scene;
}

void attach(RTCScene scene, RTCGeometry geometry, unsigned id) {
  rtcCommitGeometry(geometry);
  rtcAttachGeometryByID(scene, geometry, id);
  rtcReleaseGeometry(geometry);
}

SceneHandle make_mesh(RTCDevice device, const Draw& draw) {
  const Mesh& mesh = *draw.mesh;
  RTCGeometry triangles = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  rtcSetSharedGeometryBuffer(triangles, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, mesh.vertices.data(), 0,
                             sizeof(Vertex), mesh.vertices.size());
  rtcSetSharedGeometryBuffer(triangles, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                             &mesh.triangles[draw.part.first], 0, sizeof(Triangle), draw.part.count);
  SceneHandle scene = new_scene(device);
  attach(scene.get(), triangles, 0);
  rtcCommitScene(scene.get());
  return scene;
}

RTCGeometry make_copy(RTCDevice device, const Draw& draw) {
  const Mesh& mesh = *draw.mesh;
  const std::uint32_t first = draw.summary->first_vertex, count = draw.summary->end_vertex - first;
  RTCGeometry triangles = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  auto* positions = static_cast<vec3*>(
      rtcSetNewGeometryBuffer(triangles, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(vec3), count));
  auto* corners = static_cast<std::uint32_t*>(rtcSetNewGeometryBuffer(
      triangles, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 3 * sizeof(std::uint32_t), draw.part.count));
  if (!positions || !corners) return triangles;  // the device keeps the error
  for (std::uint32_t i = 0; i < count; ++i)
    positions[i] = draw.to_world * vec4(mesh.vertices[first + i].position, 1);
  for (std::uint32_t i = 0; i < 3 * draw.part.count; ++i)
    corners[i] = mesh.triangles[draw.part.first + i / 3].corners[i % 3] - first;
  return triangles;
}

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

// A triangle with no area has no normal, and so no ray can leave it.
bool can_be_shot(const Ray& ray) {
  const vec3 sizes = glm::abs(ray.origin) + glm::abs(ray.direction);
  return sizes.x + sizes.y + sizes.z < 10 * largest_number && ray.begin >= 0 && ray.begin <= ray.end;
}

// Flat and Gouraud shading are defined by the mesh, so under those a sphere stays one. So does a sphere
// that is squashed flat.
bool is_exact_sphere(const Draw& draw, RayUse use) {
  const bool is_bare = !draw.maps.use_uv() && !draw.maps.use_position() && draw.finish.emission == vec3(0) &&
                       !draw.material->unlit;
  return draw.mesh->is_unit_sphere && draw.mesh->colors.empty() &&
         (use == RayUse::transport ? is_bare
                                   : draw.shading == Shading::phong || draw.shading == Shading::unlit) &&
         invertible(draw.precise_to_world) == draw.precise_to_world;
}

}  // namespace

struct RayDevice::State {
  std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device{rtcNewDevice(nullptr), rtcReleaseDevice};
  std::map<const PartSummary*, SceneHandle> meshes;
};

RayDevice::RayDevice() : state_(std::make_unique<State>()) {
  if (!state_->device) throw Error("renderer = ray: Embree cannot run on this processor");
}

RayDevice::~RayDevice() = default;
void RayDevice::forget_meshes() { state_->meshes.clear(); }

struct RayGroup::State {
  const Draw* draws;
  std::vector<GroupMember> members;
  SceneHandle scene;

  RTCRay embree_ray(const Ray& ray) const {
    return {ray.origin.x,
            ray.origin.y,
            ray.origin.z,
            ray.begin,
            ray.direction.x,
            ray.direction.y,
            ray.direction.z,
            0,
            ray.end,
            ~0U,
            ray.leaves ? static_cast<unsigned>(ray.leaves - draws) : ~0U,
            0};
  }
};

RayGroup::RayGroup(RayDevice& shared, const FramePlan& plan, FunctionRef<bool(const Draw&)> includes,
                   RayUse use) {
  RTCDevice device = shared.state_->device.get();
  state_ = std::make_unique<State>(State{plan.draws.data(), {}, new_scene(device)});
  const double reach = reach_of(plan);
  for (const Draw& draw : plan.draws) {
    if (draw.part.topology != Topology::triangles || !includes(draw)) continue;
    const dmat4 to_local = glm::inverse(invertible(draw.precise_to_world));
    if (!is_speck(to_local, reach))
      state_->members.push_back({&draw, static_cast<unsigned>(&draw - plan.draws.data()), to_local});
  }

  for (unsigned id = 0; id < state_->members.size(); ++id) {
    GroupMember& member = state_->members[id];
    const Draw& draw = *member.draw;
    if (is_exact_sphere(draw, use)) {
      attach(state_->scene.get(), make_sphere(device, member), id);
      continue;
    }
    member.is_copied = use == RayUse::transport && plan.triangles <= most_copied_triangles;
    if (member.is_copied) {
      attach(state_->scene.get(), make_copy(device, draw), id);
      continue;
    }
    auto& meshes = shared.state_->meshes;
    if (!meshes.contains(draw.summary)) meshes.emplace(draw.summary, make_mesh(device, draw));
    RTCGeometry instance = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_INSTANCE);
    rtcSetGeometryInstancedScene(instance, meshes.at(draw.summary).get());
    const mat4 to_world = invertible(draw.precise_to_world);
    rtcSetGeometryTransform(instance, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, glm::value_ptr(to_world));
    attach(state_->scene.get(), instance, id);
  }
  rtcCommitScene(state_->scene.get());
  if (const RTCError error = rtcGetDeviceError(device); error != RTC_ERROR_NONE) {
    throw Error(error == RTC_ERROR_OUT_OF_MEMORY ? "renderer = ray: out of memory"
                                                 : "renderer = ray: Embree refused the scene");
  }
}

RayGroup::RayGroup(RayGroup&&) noexcept = default;
RayGroup::~RayGroup() = default;

std::optional<Hit> RayGroup::first_hit(const Ray& ray) const {
  if (state_->members.empty() || !can_be_shot(ray)) return {};
  RTCRayHit found{state_->embree_ray(ray), {}};
  found.hit.geomID = found.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
#if RTC_VERSION_MAJOR >= 4
  rtcIntersect1(state_->scene.get(), &found);
#else
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  rtcIntersect1(state_->scene.get(), &context, &found);
#endif
  const RTCHit& hit = found.hit;
  if (hit.geomID == RTC_INVALID_GEOMETRY_ID) return {};

  const bool is_instance = hit.instID[0] != RTC_INVALID_GEOMETRY_ID;
  const GroupMember& member = state_->members[is_instance ? hit.instID[0] : hit.geomID];
  if (member.is_copied) {
    const bool is_back =
        (glm::dot(vec3(hit.Ng_x, hit.Ng_y, hit.Ng_z), ray.direction) > 0) != member.draw->mirrored;
    return Hit{member.draw,
               member.draw->first_number() + static_cast<int>(hit.primID),
               is_back,
               false,
               found.ray.tfar,
               {hit.u, hit.v},
               {}};
  }
  const bool is_sphere = !is_instance;
  const LocalRay local = in_own_space(member, ray.origin, ray.direction);
  const dvec3 outward = is_sphere ? glm::normalize(local.origin + local.direction * double{found.ray.tfar})
                                  : dvec3(hit.Ng_x, hit.Ng_y, hit.Ng_z);
  return Hit{member.draw,
             member.draw->first_number() + (is_sphere ? 0 : static_cast<int>(hit.primID)),
             glm::dot(outward, local.direction) > 0,
             is_sphere,
             found.ray.tfar,
             {hit.u, hit.v},
             outward};
}

bool RayGroup::blocks(const Ray& ray) const {
  if (state_->members.empty() || !can_be_shot(ray)) return false;
  RTCRay shot = state_->embree_ray(ray);
#if RTC_VERSION_MAJOR >= 4
  rtcOccluded1(state_->scene.get(), &shot);
#else
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  rtcOccluded1(state_->scene.get(), &context, &shot);
#endif
  return shot.tfar < 0;
}

}  // namespace scanlight
