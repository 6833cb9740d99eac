// What mistakes and habits ask of a scene, and do to it.
#include <algorithm>

#include "rasterizer/inspect/diagnose/mistakes.h"
#include "rasterizer/inspect/draw/pictures.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {

bool has_maps(const Scene& scene) {
  for (const Object& object : scene.objects) {
    for (const auto& material : object.materials) {
      for (const Map* map : {&material->diffuse_map, &material->specular_map, &material->emission_map,
                             &material->opacity_map, &material->normal_map, &material->bump_map}) {
        if (*map) return true;
      }
    }
  }
  return false;
}

bool repeats_textures(const Scene& scene) {
  for (const Object& object : scene.objects) {
    for (const auto& material : object.materials) {
      const Map& map = material->diffuse_map;
      const auto lies_outside = [&](const Vertex& vertex) {
        const vec2 from_middle = glm::abs(map.uv_transform * vec3(vertex.uv(), 1) - 0.5F);
        return std::max(from_middle.x, from_middle.y) > 0.501F;
      };
      if (map.image && std::ranges::any_of(object.mesh->vertices, lies_outside)) return true;
    }
  }
  return false;
}

void change_color_maps(Scene& scene, const std::function<void(Map&)>& change) {
  change_materials(scene, [&](Material& material) {
    for (Map* map :
         {&material.diffuse_map, &material.specular_map, &material.emission_map, &material.normal_map}) {
      if (map->image) change(*map);
    }
  });
}

void clamp_textures(Scene& scene) {
  change_color_maps(scene, [](Map& map) { map.wrap_u = map.wrap_v = Wrap::clamp; });
}

std::vector<Object> with_reversed_normals(std::vector<Object> objects) {
  std::map<const Mesh*, std::shared_ptr<Mesh>> reversed;
  const std::vector<Object> originals = objects;  // keeps the keys alive
  for (Object& object : objects) {
    std::shared_ptr<Mesh>& mesh = reversed[object.mesh.get()];
    if (!mesh) {
      mesh = std::make_shared<Mesh>(*object.mesh);
      for (Vertex& vertex : mesh->vertices) vertex.normal = -vertex.normal;
    }
    object.mesh = mesh;
  }
  return objects;
}

void make_opaque(Image& picture, const Scene& scene) {
  const bool alpha_counts = scene.settings.background.a < 1;
  for (Rgba8& pixel : picture.pixels) {
    if (pixel.a == 255) continue;
    pixel = alpha_counts ? laid_over(pixel, {0, 0, 0}) : Rgba8{pixel.r, pixel.g, pixel.b};
  }
}

}  // namespace scanlight
