#include "rasterizer/plan/scene_completer.h"

#include <glm/ext/matrix_transform.hpp>

#include <utility>

#include "rasterizer/base/error.h"
#include "rasterizer/plan/check.h"
#include "rasterizer/scene/geometry/displace.h"
#include "rasterizer/scene/geometry/normals.h"
#include "rasterizer/scene/renderer_kinds.h"
#include "rasterizer/scene/shader.h"

namespace scanlight {
namespace {

template <class Change>
void change_materials(Object& object, Change change) {
  for (std::shared_ptr<const Material>& shared : object.materials) {
    auto material = std::make_shared<Material>(*shared);
    change(*material);
    shared = std::move(material);
  }
}

std::size_t displacement_digest(const Material& material) {
  const Map& map = material.displacement_map;
  std::size_t digest = std::hash<const Image*>()(map.image.get()) ^ std::hash<float>()(material.displacement);
  for (int i = 0; i < 6; ++i) digest = digest * 31 + std::hash<float>()(map.uv_transform[i / 2][i % 2]);
  return digest;
}

// A traced sphere bulges past its mesh. A GLSL vertex shader needs the projection before it says where the
// vertices go, so it gets room to move them.
Bounds room_for(const Scene& scene) {
  Bounds bounds = scene.bounds();
  for (const Object& object : scene.objects) {
    if (object.mesh->is_unit_sphere && !scan_converts(scene.settings.renderer))
      bounds.add(Bounds{vec3(-1), vec3(1)}.transformed(object.local_to_world));
  }
  const auto has_glsl = [](const Object& object) {
    return std::ranges::any_of(object.materials,
                               [](const auto& material) { return material->glsl != nullptr; });
  };
  if (bounds.empty() || std::ranges::none_of(scene.objects, has_glsl)) return bounds;
  const vec3 margin(2 * bounds.radius());
  bounds.add(bounds.low - margin);
  bounds.add(bounds.high + margin);
  return bounds;
}

// The place in the world at which the camera gives a point the x, y and w that this matrix does.
dmat4 place_behind(const dmat4& local_to_clip, const Scene& scene) {
  const Camera& camera = scene.camera;
  const Settings& settings = scene.settings;
  if (!scan_converts(settings.renderer))
    throw Error(
        "clip_space needs renderer = raster or textbook: such an object has no place for a ray to meet");
  const dmat4 projection =
      view_to_clip(camera, depth_range(camera, {}), static_cast<double>(settings.size.x) / settings.size.y);
  dmat4 rows = glm::transpose(local_to_clip);
  if (camera.projection == Projection::orthographic) {
    if (dvec3(rows[3]) != dvec3(0) || !(rows[3].w > 0))
      throw Error("clip_space with a w that varies needs camera.projection = perspective");
    rows /= rows[3].w;
    rows[2] = dvec4(0);
  } else {
    rows[2] = dvec4(0, 0, 0, projection[3][2]) - projection[2][2] * rows[3];
  }
  return dmat4(glm::dmat4x3(glm::inverse(projection * world_to_view(camera)) * glm::transpose(rows)));
}

Object make_floor() {
  Mesh square;
  for (const vec2 corner : {vec2(-1, 1), vec2(1, 1), vec2(1, -1), vec2(-1, -1)}) {
    square.vertices.push_back({.position = {corner.x, 0, corner.y}, .normal = {0, 1, 0}});
  }
  square.triangles = {{{0, 1, 2}, Triangle::inner_edge(2)},
                      {{0, 2, 3}, Triangle::inner_edge(0) | Triangle::continues_polygon}};
  square.finish();
  const Material matte{.name = "floor", .ambient = vec3(0.6F), .diffuse = vec3(0.6F)};
  return {.name = "floor",
          .mesh = std::make_shared<Mesh>(std::move(square)),
          .materials = {std::make_shared<Material>(matte)}};
}

}  // namespace

const Scene& SceneCompleter::complete(const Scene& scene) {
  check_scene(scene);
  // Take the floor back before the copy destroys it, so that its memory serves again.
  if (std::exchange(has_floor_, false)) floor_ = std::move(scene_.objects.back());
  scene_ = scene;
  lacks_normals_.next_frame();
  with_normals_.next_frame();
  displaced_.next_frame();

  std::size_t triangles = 0;
  for (Object& object : scene_.objects) {
    complete_object(object, scene.settings);
    check_triangle_count(triangles += object.mesh->triangles.size());  // displacement adds to them
  }
  scene_.settings.normals = Normals::file;
  if (std::exchange(scene_.settings.floor, false)) add_floor();
  if (scene_.lights.empty()) aim_default_lights(scene_.camera, scene_.lights);

  const DepthRange range = depth_range(scene_.camera, room_for(scene_));
  scene_.camera.near_plane = static_cast<float>(range.near_plane);
  scene_.camera.far_plane = static_cast<float>(range.far_plane);
  for (Object& object : scene_.objects) {
    if (object.local_to_clip) object.local_to_world = place_behind(*object.local_to_clip, scene_);
  }
  return scene_;
}

void SceneCompleter::complete_object(Object& object, const Settings& settings) {
  const bool lacks = *lacks_normals_.get(object.mesh, {}, [&] {
    check_mesh(*object.mesh);
    return lacks_normals(*object.mesh);
  });
  if (lacks || settings.normals != Normals::file) {
    object.mesh = with_normals_.get(object.mesh, {settings.normals, settings.crease_angle}, [&] {
      return with_normals(*object.mesh, settings.normals, settings.crease_angle);
    });
  }

  if (is_displaced(object)) {
    std::vector<std::pair<Map, float>> recipe;
    std::size_t digest = 0;
    for (const auto& material : object.materials) {
      recipe.emplace_back(material->displacement_map, material->displacement);
      digest = digest * 31 + displacement_digest(*material);
    }
    object.mesh = displaced_.get(
        object.mesh, recipe, [&] { return displaced(*object.mesh, object); }, digest);
    change_materials(object, [](Material& material) { material.displacement_map = {}; });
  }

  if (has_vertex_shader(object)) {
    object.mesh = std::make_shared<Mesh>(run_vertex_shaders(object));
    check_mesh(*object.mesh);
    object.local_to_world = mat4(1);
    change_materials(object, [](Material& material) {
      if (material.shader)
        material.shader = std::make_shared<Shader>(Shader{.fragment = material.shader->fragment});
    });
  }
}

void SceneCompleter::add_floor() {
  const Bounds bounds = scene_.bounds();
  if (bounds.empty()) return;
  if (!floor_.mesh) floor_ = make_floor();
  // A hair below the lowest point, so that it never fights with a flat base.
  const vec3 middle(bounds.center().x, bounds.low.y - 2e-4F * bounds.radius(), bounds.center().z);
  floor_.local_to_world = glm::scale(glm::translate(mat4(1), middle), vec3(3 * bounds.radius()));
  scene_.objects.push_back(std::exchange(floor_, {}));
  has_floor_ = true;
}

}  // namespace scanlight
