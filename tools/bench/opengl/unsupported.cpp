#include <algorithm>
#include <utility>

#include "rasterizer/scene/renderer_kinds.h"
#include "tools/bench/opengl/drawing.h"
#include "tools/bench/opengl/glsl.h"

namespace scanlight::opengl {
namespace {

struct Gaps {
  std::vector<std::string> names;

  void add(bool used, const char* name) {
    if (used && std::ranges::find(names, name) == names.end()) names.emplace_back(name);
  }
};

bool is_see_through(const Material& material) {
  if (material.alpha_mode == AlphaMode::opaque) return false;
  const Image* image = material.diffuse_map.image.get();
  return material.opacity < 1 || material.opacity_map ||
         (image && std::ranges::any_of(image->pixels, [](Rgba8 texel) { return texel.a < 255; }));
}

void check_scene(const Scene& scene, const View& view, Gaps& gaps) {
  const Settings& settings = scene.settings;
  gaps.add(settings.renderer == RendererKind::ray, "the ray tracer");
  gaps.add(solves_transport(settings.renderer), "light transport");
  gaps.add(settings.occlusion != Occlusion::none, "ambient occlusion");
  gaps.add(settings.draw != DrawMode::solid, "a draw mode other than solid");
  gaps.add(settings.buffer != Buffer::color, "a buffer other than color");
  gaps.add(settings.aa != Antialiasing::none || settings.supersample > 1, "anti-aliasing");
  gaps.add(settings.vertex_snap != VertexSnap::subpixel, "vertices on whole pixels");
  gaps.add(!settings.gouraud_clamp && settings.shading == Shading::gouraud, "Gouraud shading with no clamp");
  gaps.add(settings.filter == Filter::area, "the area filter");
  gaps.add(static_cast<bool>(scene.environment), "an environment");
  gaps.add(settings.specular == Specular::ggx, "specular = ggx");
  gaps.add(settings.floor, "the floor setting");
  if (settings.shadows == Shadows::none) return;
  const std::size_t casting = std::ranges::count(view.lights, true, &Light::shadow);
  gaps.add(settings.shadows != Shadows::map, "shadows other than map");
  gaps.add(settings.shadow_bias.has_value(), "a shadow_bias other than auto");
  gaps.add(casting > most_shadow_maps, "more than 4 lights that cast shadows");
}

void check_material(const Material& material, const Settings& settings, Gaps& gaps) {
  gaps.add(material.diffuse_map.solid.has_value(), "a solid texture");
  gaps.add(material.specular_map || material.emission_map, "a specular or emission map");
  gaps.add(settings.bump != Bump::off && (material.bump_map || material.normal_map), "a bump or normal map");
  gaps.add(static_cast<bool>(material.displacement_map), "a displacement map");
  gaps.add(is_see_through(material), "transparency");
  gaps.add(material.reflectivity > 0, "reflectivity");
  gaps.add(material.shader != nullptr, "a program's own shader");
}

void check_fixed_function_scene(const Scene& scene, const View& view, Gaps& gaps) {
  const Settings& settings = scene.settings;
  gaps.add(settings.shading == Shading::phong, "Phong shading");
  gaps.add(settings.specular == Specular::phong, "the reflection vector's specular");
  gaps.add(settings.eye_falloff.has_value(), "eye falloff");
  gaps.add(settings.interpolation == Interpolation::affine, "affine interpolation");
  gaps.add(settings.normal_matrix == NormalMatrix::model, "the model matrix on normals");
  gaps.add(!settings.renormalize, "normals that are not made unit");
  gaps.add(settings.gamma != Gamma::off, "gamma");
  gaps.add(settings.shadows != Shadows::none, "shadows");
  gaps.add(scene.fog.mode != FogMode::none && scene.fog.distance == FogDistance::radial, "radial fog");
  gaps.add(scene.fog.mode != FogMode::none && scene.fog.per == FogPer::vertex, "fog per vertex");
  gaps.add(view.lights.size() > 8, "more than 8 lights");
  for (const Light& light : view.lights) {
    gaps.add(light.type == LightType::spot && light.exponent > 128, "a spot exponent above 128");
    // OpenGL lights a flat polygon at a corner. Only when place does not matter is that as good as the
    // centroid.
    gaps.add(settings.shading == Shading::flat && light.type != LightType::directional,
             "flat shading under a point or spot light");
  }
}

void check_fixed_function_material(const Material& material, const Scene& scene, Gaps& gaps) {
  const Shading shading = scene.settings.shading;
  const bool glossy = scene.settings.specular != Specular::none && material.specular != vec3(0);
  const bool glows = material.emission != vec3(0);
  gaps.add(material.shininess > 128, "shininess above 128");
  gaps.add(glows && material.diffuse_map, "emission under a texture");
  gaps.add(glows && shading == Shading::unlit, "emission without lighting");
  gaps.add(glossy && shading == Shading::flat && has_local_viewer(scene),
           "flat highlights for a local viewer");
}

}  // namespace

std::vector<std::string> unsupported(const Scene& scene, Pipeline pipeline) {
  const bool fixed = pipeline == Pipeline::fixed_function;
  const View view(scene);
  Gaps gaps;
  check_scene(scene, view, gaps);
  if (fixed) check_fixed_function_scene(scene, view, gaps);
  std::optional<bool> had_glsl;
  for (const Object& object : scene.objects) {
    gaps.add(object.local_to_clip.has_value(), "an object in clip space");
    gaps.add(object.decal, "a decal");
    gaps.add(!object.mesh->colors.empty(), "vertex colours");
    for (const MeshPart& part : object.mesh->parts) {
      gaps.add(part.topology != Topology::triangles, "lines or points");
      const bool has_glsl = object.material_of(part).glsl != nullptr;
      gaps.add(std::exchange(had_glsl, has_glsl) == !has_glsl, "GLSL shaders on only some materials");
      gaps.add(has_glsl && (fixed || scene.settings.shadows != Shadows::none ||
                            scene.fog.mode != FogMode::none || scene.settings.gamma != Gamma::off),
               "GLSL shaders with shadows, fog, gamma or fixed functions");
      check_material(object.material_of(part), scene.settings, gaps);
      if (fixed) check_fixed_function_material(object.material_of(part), scene, gaps);
    }
  }
  return gaps.names;
}

}  // namespace scanlight::opengl
