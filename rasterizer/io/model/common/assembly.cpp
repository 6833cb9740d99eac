#include "rasterizer/io/model/common/assembly.h"

#include <fmt/core.h>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/model/common/exposure.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

void check_node_depth(int depth, std::string_view where) {
  if (depth <= limits::node_depth) return;
  throw Error(fmt::format("{}: nodes are nested past the limit of {} deep", where, limits::node_depth));
}

void check_instancing_limits(double triangles, double placements, std::string_view where) {
  if (triangles > 1e15)
    throw Error(fmt::format("{}: instancing makes countless triangles{}", where, past_triangle_limit(~0ULL)));
  check_triangle_limit(static_cast<std::uint64_t>(triangles), where);
  if (placements > 2e6)
    throw Error(fmt::format("{}: the file is past the limit of 2 million nodes after instancing", where));
}

dmat4 upright_turn(int axis, double sign) {
  const double s = sign < 0 ? -1 : 1;
  if (axis == 2) return dmat3(1, 0, 0, 0, 0, -s, 0, s, 0);
  if (axis == 0) return dmat3(0, s, 0, -s, 0, 0, 0, 0, 1);
  return dmat3(1, 0, 0, 0, s, 0, 0, 0, s);
}

void Assembly::add_object(std::string_view name, const PaintedMesh& painted, const dmat4& local_to_world) {
  // A scale of 0 is how animations hide a part.
  if (!painted.centered.mesh || dmat3(local_to_world) == dmat3(0)) return;
  dmat4 matrix = local_to_world;
  matrix[3] = local_to_world * dvec4(painted.centered.origin, 1);
  std::array<dvec3, 8> corners{};
  for (int i = 0; i < 8; ++i) corners[i] = matrix * dvec4(painted.centered.mesh->bounds.corner(i), 1);
  const bool has_finite_axes = fits_float(matrix[0]) && fits_float(matrix[1]) && fits_float(matrix[2]);
  if (!has_finite_axes || !std::all_of(corners.begin(), corners.end(), fits_float)) {
    return warn_once(model_.warnings, file_name_, "nodes whose transform is NaN or infinite were skipped");
  }
  for (const dvec3 corner : corners) extent_.add(corner);
  translations_.emplace_back(matrix[3]);
  model_.objects.push_back({.name = legacy_to_utf8(name),
                            .mesh = painted.centered.mesh,
                            .materials = painted.materials,
                            .local_to_world = mat4(dmat3(matrix))});
}

void Assembly::add_light(const Light& light, const dmat4& local_to_world) {
  const Placed<Light> placed{light, local_to_world};
  const bool shines = light.intensity > 0 && light.intensity < infinity && light.diffuse != vec3(0);
  if (!shines || !fits_float(placed.position()) || !fits_float(placed.forward())) return;
  if (lights_.size() == limits::lights) {
    throw Error(fmt::format("{}: the file is past the limit of {} lights", file_name_, limits::lights));
  }
  lights_.push_back(placed);
}

void Assembly::add_camera(const Camera& camera, const dmat4& local_to_world) {
  cameras_.push_back({camera, local_to_world});
}

void Assembly::finish(std::optional<dvec3> origin) && {
  if (model_.objects.empty()) return;
  model_.origin = origin.value_or(extent_.origin());
  for (std::size_t i = 0; i < model_.objects.size(); ++i) {
    model_.objects[i].local_to_world[3] = vec4(translations_[i] - model_.origin, 1);
  }
  finish_lights();
  finish_camera();
}

void Assembly::finish_lights() {
  const double radius = extent_.size() > 0 ? extent_.size() / 2 : 1;
  for (const Placed<Light>& placed : lights_) {
    Light& light = model_.lights.emplace_back(placed.thing);
    const bool is_directional = light.type == LightType::directional;
    const dvec3 position =
        is_directional ? extent_.center() - 2 * radius * placed.forward() : placed.position();
    const double distance = std::max(glm::distance(position, extent_.center()), radius / 2);
    light.position = position - model_.origin;
    light.target = position + distance * placed.forward() - model_.origin;
  }
  expose(model_.lights, model_.objects, radius);
}

void Assembly::finish_camera() {
  const double radius = extent_.size() / 2;
  for (const Placed<Camera>& placed : cameras_) {
    Camera camera = placed.thing;
    const dvec3 to_center = extent_.center() - placed.position();
    const double ahead = glm::dot(to_center, placed.forward());
    const double aside = glm::length(to_center - ahead * placed.forward());
    const double view_height =
        camera.projection == Projection::orthographic
            ? camera.height
            : 2 * std::max(ahead + radius, 0.0) * std::tan(glm::radians(camera.fov / 2.0));
    const bool faces_model = ahead + radius > camera.near_plane.value_or(0) &&
                             ahead - radius < camera.far_plane.value_or(infinity) &&
                             aside - radius < view_height;
    const bool is_upright = glm::length(glm::cross(placed.forward(), placed.up())) > 1e-3;
    if (!faces_model || !is_upright || !fits_float(placed.position())) continue;
    camera.position = placed.position() - model_.origin;
    camera.target = placed.position() + std::max(ahead, radius / 2) * placed.forward() - model_.origin;
    camera.up = placed.up();
    model_.camera = camera;
    return;
  }
  if (!cameras_.empty()) {
    warn_once(model_.warnings, file_name_, "the file's camera does not see the model, and is not used");
  }
}

}  // namespace scanlight
