#include "rasterizer/inspect/steps/stripped_scenes.h"

#include <algorithm>
#include <map>

#include "rasterizer/color/srgb.h"

namespace scanlight {
namespace {

vec3 mean_color(const Map& map, Gamma gamma) {
  const auto decoded = [&](vec3 color) { return gamma == Gamma::srgb ? srgb_to_linear(color) : color; };
  if (map.solid) return glm::mix(map.solid->base, map.solid->vein, 0.35F);
  if (!map.image) return vec3(1);
  // A few thousand texels will do. The stride is odd, so that it does not fall in with a pattern.
  const std::size_t stride = map.image->pixels.size() / 4093 | 1;
  vec4 sum(0);
  for (std::size_t i = 0; i < map.image->pixels.size(); i += stride) {
    const vec4 texel = to_vec4(map.image->pixels[i]);
    sum += texel.a * vec4(decoded(texel), 1);
  }
  return sum.a > 0 ? vec3(sum) / sum.a : vec3(1);
}

void remove_color_maps(Material& material, Gamma gamma) {
  const vec3 texture = mean_color(material.diffuse_map, gamma);
  material.ambient *= texture;
  material.diffuse *= texture;
  if (material.base_color) *material.base_color *= texture;
  const vec3 finish = mean_color(material.metal_rough_map, Gamma::off);
  material.roughness *= finish.g;
  if (material.metallic) *material.metallic *= finish.b;
  material.specular *= mean_color(material.specular_map, gamma);
  material.emission *= mean_color(material.emission_map, gamma);
  // The holes of a cut-out are part of its shape, so they stay.
  if (material.diffuse_map.image && !material.opacity_map) {
    material.opacity_map = material.diffuse_map;
    material.opacity_map.channel = Channel::alpha;
  }
  material.diffuse_map = material.specular_map = material.emission_map = {};
  material.metal_rough_map = material.occlusion_map = {};
}

std::shared_ptr<const Mesh> cut_short(const Mesh& whole, std::uint32_t count) {
  Mesh mesh = whole;
  mesh.triangles.resize(count);
  if (!mesh.smoothing_groups.empty()) mesh.smoothing_groups.resize(count);
  std::erase_if(mesh.parts, [&](const MeshPart& part) { return part.first >= count; });
  mesh.parts.back().count = count - mesh.parts.back().first;
  return std::make_shared<const Mesh>(std::move(mesh));
}

}  // namespace

Scene one_sample_raster(Scene scene) {
  scene.settings.renderer = RendererKind::raster;
  scene.settings.aa = Antialiasing::none;
  scene.settings.supersample = 1;
  scene.settings.buffer = Buffer::color;
  return scene;
}

Scene no_wider_than(int side, Scene scene) {
  const vec2 size = scene.settings.size;
  const float shrink = static_cast<float>(side) / std::max(size.x, size.y);
  if (shrink >= 1) return scene;
  scene.camera.aspect = scene.camera.aspect.value_or(size.x / size.y);
  scene.settings.size = glm::max(ivec2(glm::round(size * shrink)), 1);
  return scene;
}

std::optional<float> near_plane_to_show_clipping(const std::vector<Fate>& fates, const FloatImage& depths) {
  const auto is_touched = [](Fate fate) { return fate == Fate::clipped || fate == Fate::culled; };
  if (fates.empty() || std::ranges::any_of(fates, is_touched)) return std::nullopt;
  std::vector<float> seen;
  for (std::size_t i = 0; i < depths.values.size(); i += depths.values.size() / 20'000 | 1)
    if (depths.values[i] < infinity) seen.push_back(depths.values[i]);
  if (seen.empty()) return std::nullopt;
  std::ranges::sort(seen);
  const float cut = seen[seen.size() * 2 / 5];
  return cut > 0 && seen.front() < 0.99F * cut && cut < seen.back() ? std::optional(cut) : std::nullopt;
}

void change_materials(Scene& scene, const std::function<void(Material&)>& change) {
  std::map<std::shared_ptr<const Material>, std::shared_ptr<const Material>> changed;
  for (Object& object : scene.objects) {
    for (std::shared_ptr<const Material>& material : object.materials) {
      std::shared_ptr<const Material>& replacement = changed[material];
      if (!replacement) {
        Material copy = *material;
        change(copy);
        replacement = std::make_shared<const Material>(std::move(copy));
      }
      material = replacement;
    }
  }
}

GeometryTrace take_geometry(Frame& frame) {
  if (!frame.geometry) throw Error("the renderer kept no trace of the geometry");
  GeometryTrace geometry = std::move(*frame.geometry);
  frame.geometry.reset();
  return geometry;
}

Scene first_triangles(const DrawnScene& drawn, std::int64_t count) {
  Scene scene = drawn.scene;
  std::size_t objects = 0;
  while (objects < scene.objects.size() && drawn.first_triangle_of(objects) < count) ++objects;
  scene.objects.resize(objects);
  if (drawn.first_triangle_of(objects) > count) {
    Object& last = scene.objects.back();
    last.mesh =
        cut_short(*last.mesh, static_cast<std::uint32_t>(count - drawn.first_triangle_of(objects - 1)));
  }
  return scene;
}

Scene up_to(StepKind step, Scene scene) {
  Settings& settings = scene.settings;
  settings.renderer = RendererKind::raster;
  settings.buffer = Buffer::color;
  settings.draw = DrawMode::solid;
  if (step < StepKind::fog) scene.fog.mode = FogMode::none;
  if (step < StepKind::shadows) settings.shadows = Shadows::none;
  if (step < StepKind::bump) settings.bump = Bump::off;
  if (step < StepKind::specular) settings.specular = Specular::none;
  if (step < StepKind::diffuse)
    for (Light& light : scene.lights)
      if (light.type != LightType::ambient) light.diffuse = vec3(0);
  if (step >= StepKind::reflection) return scene;
  change_materials(scene, [&](Material& material) {
    material.reflectivity = 0;
    material.ior = 1;
    if (step < StepKind::texture) remove_color_maps(material, settings.gamma);
  });
  return scene;
}

Scene as_wireframe(Scene scene) {
  const Settings given = scene.settings;
  scene.settings = {.size = given.size,
                    .shading = Shading::unlit,
                    .background = vec4(0),
                    .draw = DrawMode::wireframe,
                    .cull = given.cull,
                    .aa = Antialiasing::ssaa4,
                    .threads = given.threads,
                    .simd = given.simd};
  scene.fog = {};
  scene.environment = {};
  const auto white = std::make_shared<const Material>(Material{.diffuse = vec3(1)});
  for (Object& object : scene.objects) object.materials = {white};
  return scene;
}

vec3 overall_color(const Material& material, Gamma gamma) {
  const vec3 color = material.diffuse * mean_color(material.diffuse_map, gamma);
  return gamma == Gamma::srgb ? linear_to_srgb(color) : color;
}

}  // namespace scanlight
