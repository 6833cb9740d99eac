#include "rasterizer/plan/check.h"

#include <algorithm>

#include "rasterizer/base/error.h"
#include "rasterizer/base/limits.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/scene/shader.h"

namespace scanlight {
namespace {

// A program may fill in the settings itself, past the table's own check.
void check_settings(const Settings& settings) {
  for (const Setting& setting : settings_table()) {
    if (!setting.accepts(settings))
      throw Error(std::string(setting.name) + " must be " + accepted_values(setting));
  }
}

bool is_sound(const Map& map) {
  if (!map.image) return true;
  const auto& [width, height, pixels] = *map.image;
  const FloatImage* fine = map.heights.get();
  if (fine && (fine->width != width || fine->height != height || fine->values.size() != pixels.size()))
    return false;
  return std::min(width, height) >= 1 && std::max(width, height) <= limits::image_side &&
         std::ssize(pixels) == width * height;
}

bool has_sound_maps(const std::shared_ptr<const Material>& material) {
  return is_sound(material->diffuse_map) && is_sound(material->specular_map) &&
         is_sound(material->emission_map) && is_sound(material->opacity_map) &&
         is_sound(material->normal_map) && is_sound(material->bump_map) &&
         is_sound(material->displacement_map) && is_sound(material->metal_rough_map) &&
         is_sound(material->occlusion_map);
}

}  // namespace

void check_scene(const Scene& scene) {
  check_settings(scene.settings);
  if (scene.lights.size() > limits::lights)
    throw Error("the scene has more lights than the limit of " + std::to_string(limits::lights));

  std::size_t triangles = 0;
  for (const Object& object : scene.objects) {
    const auto refuse = [&](const std::string& cause) {
      throw Error("object " + std::to_string(&object - scene.objects.data()) + ": " + cause);
    };
    if (!object.mesh) refuse("it has no mesh");
    if (std::find(object.materials.begin(), object.materials.end(), nullptr) != object.materials.end())
      refuse("one of its materials is null");
    if (!std::all_of(object.materials.begin(), object.materials.end(), has_sound_maps))
      refuse("a map's image must have from 1 to " + std::to_string(limits::image_side) +
             " texels a side, and its heights one value for each");
    if (!(object.local_to_world * vec4(0) == vec4(0))) refuse("its transform is not finite");
    if (object.local_to_clip && !(*object.local_to_clip * dvec4(0) == dvec4(0)))
      refuse("its transform is not finite");
    const auto has_glsl = [](const auto& material) { return material->glsl != nullptr; };
    if (object.local_to_clip &&
        (has_vertex_shader(object) || std::ranges::any_of(object.materials, has_glsl)))
      refuse("in clip space it can have neither GLSL nor a vertex shader");
    triangles += object.mesh->triangles.size();
  }
  check_triangle_count(triangles);
}

void check_triangle_count(std::size_t triangles) {
  if (triangles > limits::triangles)
    throw Error("the scene has more triangles than the limit of " + std::to_string(limits::triangles));
}

void check_mesh(const Mesh& mesh) {
  std::size_t covered = 0;
  for (const MeshPart& part : mesh.parts)
    covered += part.first == covered ? part.count : mesh.triangles.size() + 1;
  if (covered != mesh.triangles.size())
    throw Error("mesh: its parts must cover its triangles in order; call Mesh::finish()");
  for (const auto& [count, name] : {std::pair<std::size_t, const char*>{mesh.colors.size(), "colour"},
                                    {mesh.second_uvs.size(), "second (u, v)"},
                                    {mesh.tangents.size(), "tangent"}}) {
    if (count != 0 && count != mesh.vertices.size())
      throw Error("mesh: it needs one " + std::string(name) + " for each vertex, or none");
  }
  if (!mesh.smoothing_groups.empty() && mesh.smoothing_groups.size() != mesh.triangles.size())
    throw Error("mesh: it needs one smoothing group for each triangle, or none");
  for (const Triangle& triangle : mesh.triangles) {
    const std::uint32_t last = std::max({triangle.corners[0], triangle.corners[1], triangle.corners[2]});
    if (last >= mesh.vertices.size()) throw Error("mesh: vertex " + std::to_string(last) + " does not exist");
  }
  for (const Vertex& vertex : mesh.vertices) {
    if (!(glm::dot(vertex.position, vec3(0)) == 0)) throw Error("mesh: a position is not a finite number");
  }
}

}  // namespace scanlight
