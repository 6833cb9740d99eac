#include "rasterizer/transport/ray_group.h"

#if SCANLIGHT_EMBREE_VERSION >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <glm/gtc/type_ptr.hpp>
#include <map>

#include "rasterizer/base/error.h"
#include "rasterizer/transport/group_member.h"

namespace scanlight {

namespace {

constexpr int most_copied_triangles = 4'000'000;

using SceneHandle = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

std::optional<double> meet_sphere(const GroupMember& sphere, const RTCRay& ray) {
  return sphere.meet_sphere({{ray.org_x, ray.org_y, ray.org_z},
                             {ray.dir_x, ray.dir_y, ray.dir_z},
                             ray.tnear,
                             ray.tfar,
                             ray.id == sphere.index ? sphere.draw : nullptr});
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
  std::vector<GroupMember> members;  // in the order of their Embree IDs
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
  state_ =
      std::make_unique<State>(State{plan.draws.data(), members_of(plan, includes, use), new_scene(device)});
  for (unsigned id = 0; id < state_->members.size(); ++id) {
    GroupMember& member = state_->members[id];
    const Draw& draw = *member.draw;
    if (member.is_sphere) {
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
    const mat4 to_world = member.to_world;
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
  if (!is_instance) return member.hit_on_sphere(ray, found.ray.tfar);
  return member.hit_on_triangle(ray, found.ray.tfar, hit.primID, {hit.u, hit.v},
                                {hit.Ng_x, hit.Ng_y, hit.Ng_z});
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
