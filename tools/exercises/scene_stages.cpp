#include "tools/exercises/scene_stages.h"

#include <map>

#include "rasterizer/core/transform.h"
#include "rasterizer/scene/geometry/normals.h"
#include "rasterizer/scene/geometry/polygons.h"
#include "rasterizer/scene/geometry/weld.h"
#include "tools/exercises/trials/reference.h"

namespace scanlight::exercises {
namespace {

using Face = kit::Corners<dvec3>;

// The inverse of core::rotation.
dvec3 degrees_of(const dmat3& turn) {
  const double about_y = std::asin(std::clamp(-turn[0][2], -1.0, 1.0));
  if (std::abs(turn[0][2]) > 0.999999)
    return glm::degrees(dvec3(std::atan2(-turn[2][1], turn[1][1]), about_y, 0));
  return glm::degrees(dvec3(std::atan2(turn[1][2], turn[2][2]), about_y, std::atan2(turn[0][1], turn[0][0])));
}

// One polygon, where it meets others at a point. One of its triangles stands for it.
struct Meeting {
  std::uint32_t polygon;
  Face face;
  vec3 normal;
};

Mesh with_normals_by(const std::function<dvec3(const std::vector<Face>&)>& vertex_normal, const Mesh& given,
                     const Settings& settings) {
  Mesh mesh = with_normals(given, settings.normals, settings.crease_angle);
  const std::vector<std::uint32_t> point_of = weld_by_position(mesh.vertices);
  std::vector<std::vector<Meeting>> fans(mesh.vertices.size());
  std::vector<vec3> own_normals(mesh.vertices.size(), vec3(0));  // of a polygon that has the vertex
  for_each_polygon(mesh, [&](std::uint32_t first, std::uint32_t count) {
    for (std::uint32_t number = first; number < first + count; ++number) {
      const auto& corners = mesh.triangles[number].corners;
      const auto at = [&](int i) { return dvec3(mesh.vertices[corners[i]].position); };
      const Meeting meeting{first, {at(0), at(1), at(2)}, unit_or_zero(area_vector(mesh, number, 1))};
      if (meeting.normal == vec3(0)) continue;
      for (const std::uint32_t corner : corners) {
        std::vector<Meeting>& fan = fans[point_of[corner]];
        if (fan.empty() || fan.back().polygon != first) fan.push_back(meeting);
        own_normals[corner] = meeting.normal;
      }
    }
  });

  const float crease = settings.normals == Normals::average ? 180 : settings.crease_angle;
  const float least_cosine = std::cos(glm::radians(crease)) - 1e-5F;
  constexpr std::size_t largest_fan = 512;  // the tip of a cone, whose vertices would each take that long
  for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
    if (own_normals[i] == vec3(0) || fans[point_of[i]].size() > largest_fan) continue;
    std::vector<Face> faces;
    for (const Meeting& meeting : fans[point_of[i]])
      if (dot(meeting.normal, own_normals[i]) >= least_cosine) faces.push_back(meeting.face);
    // The renderer has rules for chamfers, bent polygons and smoothing groups, which the task leaves out.
    vec3& normal = mesh.vertices[i].normal;
    if (distance(vec3(reference().vertex_normal(faces)), normal) > 1e-3F) continue;
    normal = unit_or_zero(vertex_normal(faces));
    if (normal == vec3(0)) normal = {0, -1, 0};  // or the renderer would make a right one
  }
  return mesh;
}

}  // namespace

void place_objects_by(const std::function<dmat4(dvec3, dvec3, dvec3)>& model_matrix, Scene& scene) {
  for (Object& object : scene.objects) {
    const dmat4 given = object.local_to_world;
    const dmat3 linear(given);
    const double determinant = glm::determinant(linear);
    if (determinant == 0) continue;
    const dvec3 scale(std::copysign(length(linear[0]), determinant), length(linear[1]), length(linear[2]));
    const dvec3 degrees = degrees_of(linear * dmat3(core::scaling(1.0 / scale))), place = given[3];
    // A model's own nodes may have added a shear, which those three cannot say.
    const dmat4 rest = glm::inverse(core::model_matrix(scale, degrees, place)) * given;
    object.local_to_world = model_matrix(scale, degrees, place) * rest;
    if (object.local_to_world * vec4(0) != vec4(0)) object.local_to_world = core::scaling(dvec3(0));  // NaN
  }
}

void make_normals_by(const std::function<dvec3(const std::vector<Face>&)>& vertex_normal, Scene& scene) {
  std::map<std::shared_ptr<const Mesh>, std::shared_ptr<const Mesh>> made;
  for (Object& object : scene.objects) {
    if (scene.settings.normals == Normals::file && !lacks_normals(*object.mesh)) continue;
    std::shared_ptr<const Mesh>& mesh = made[object.mesh];
    if (!mesh)
      mesh = std::make_shared<const Mesh>(with_normals_by(vertex_normal, *object.mesh, scene.settings));
    object.mesh = mesh;
  }
  scene.settings.normals = Normals::file;
}

}  // namespace scanlight::exercises
