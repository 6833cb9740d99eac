#include "rasterizer/transport/radiosity/display.h"

#include <glm/ext/matrix_transform.hpp>
#include <utility>

#include "rasterizer/color/srgb.h"
#include "rasterizer/simd/dispatch.h"
#include "rasterizer/transport/common/sources.h"
#include "rasterizer/transport/common/transport_engine.h"

namespace scanlight::transport {
namespace {

template <class ValueAt>
auto blended(vec2 weights, ValueAt at) {
  return at(0) * (1 - weights.x - weights.y) + at(1) * weights.x + at(2) * weights.y;
}

// In the object's own space, so that every kind of map lies as it did. A back is a front that is wound the
// other way.
void add_patch(const Draw& draw, int triangle, const Patch& patch, const std::array<vec3, 3>& light,
               bool is_back, Mesh& mesh) {
  const Mesh& whole = *draw.mesh;
  const auto& corners = draw.triangle(triangle).corners;
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.triangles.push_back({{first, first + (is_back ? 2 : 1), first + (is_back ? 1 : 2)}});
  // Where a corner lies on a neighbour's side, snapping to the pixel grid would open a crack. So they
  // overlap.
  const vec2 middle = (patch.weights[0] + patch.weights[1] + patch.weights[2]) / 3.0F;
  const float overlap = patch.node == patch.face ? 0 : 0.01F;
  for (int c = 0; c < 3; ++c) {
    const vec2 weights = patch.weights[c] + (patch.weights[c] - middle) * overlap,
               uv = blended(weights, [&](int k) { return whole.vertices[corners[k]].uv(); });
    mesh.vertices.push_back(
        {blended(weights, [&](int k) { return whole.vertices[corners[k]].position; }), uv.x, vec3(0), uv.y});
    const vec4 tint =
        whole.colors.empty() ? vec4(1) : blended(weights, [&](int k) { return whole.colors[corners[k]]; });
    mesh.colors.push_back(draw.material->unlit ? tint : tint * vec4(light[c], 1));
    if (!whole.second_uvs.empty())
      mesh.second_uvs.push_back(blended(weights, [&](int k) { return whole.second_uvs[corners[k]]; }));
  }
}

Material without_rays(Material material) {
  material.reflectivity = 0;
  material.ior = 1;
  material.shader = nullptr;
  return material;
}

// What the lamps' own light adds, with the sharp shadows and highlights that no patch could hold.
Scene scene_of_lamps(const FramePlan& plan, const std::vector<Lamp>& lamps) {
  Scene scene = *plan.scene;
  Settings& settings = scene.settings;
  settings.shading = Shading::phong;
  settings.ambient = scene.fog.color = vec3(0);
  settings.background = {0, 0, 0, 1};
  settings.eye_falloff.reset();
  settings.shadows = Shadows::irregular;
  settings.shadow_size = Settings().shadow_size;
  settings.shadow_bias.reset();
  scene.environment = {};
  scene.lights.clear();
  for (const Lamp& lamp : lamps) {
    Light& light = scene.lights.emplace_back(plan.scene->lights[lamp.index]);
    light.ambient = vec3(0);
    light.shadow = true;
    if (light.radius > 0) settings.shadows = Shadows::pcss;
  }
  for (Object& object : scene.objects) {
    object.casts_shadow = true;
    for (std::shared_ptr<const Material>& shared : object.materials) {
      Material material = without_rays(*shared);
      material.emission = vec3(0);
      if (material.unlit) material.base_color = material.diffuse = vec3(0);
      shared = std::make_shared<Material>(std::move(material));
    }
  }
  return scene;
}

vec4 light_at(const FloatImage& colors, int x, int y, Gamma gamma) {
  const vec3 color(colors.at(x, y, 0), colors.at(x, y, 1), colors.at(x, y, 2));
  return vec4(gamma == Gamma::srgb ? srgb_to_linear(color) : color, 1) *
         (colors.channels > 3 ? colors.at(x, y, 3) : 1);
}

}  // namespace

void Display::make_meshes(const FramePlan& plan, const Solution& solution) {
  const Patches& patches = solution.patches;
  const BySide even = solution.total(look_.has_lamps), smooth = solution.total_at_vertices(look_.has_lamps);
  std::vector<Mesh> meshes(2 * plan.draws.size());
  for (int side = 0; side < std::ssize(even); ++side) {
    const Patch& patch = patches.all[side / 2];
    const Face& face = patches.faces[patch.face];
    const bool is_back = side % 2 == 1;
    const auto at = [&](int c) {
      return look_.is_flat ? even[side] : smooth[side_of(patch.vertices[c], is_back)];
    };
    add_patch(plan.draws[face.draw], face.triangle, patch, {at(0), at(1), at(2)}, is_back,
              meshes[side_of(face.draw, is_back)]);
  }
  meshes_.clear();
  for (Mesh& mesh : meshes) {
    mesh.finish();
    meshes_.push_back(std::make_shared<Mesh>(std::move(mesh)));
  }
}

Scene Display::scene_of_patches(const FramePlan& plan) const {
  Scene scene{.camera = plan.scene->camera,
              .settings = plan.scene->settings,
              .fog = plan.scene->fog,
              .environment = plan.scene->environment};
  scene.settings.shading = Shading::unlit;
  scene.settings.cull = Cull::back;
  for (int side = 0; side < std::ssize(meshes_); ++side) {
    const Draw& draw = plan.draws[side / 2];
    if (meshes_[side]->triangles.empty() || draw.is_culled(plan.settings.cull, side % 2 == 1)) continue;
    // A decal's two sides are one object to the depth test, and only its front is lit.
    if (draw.decal_layer > 0 && side % 2 == 1) continue;
    scene.objects.push_back({.mesh = meshes_[side],
                             .materials = {std::make_shared<Material>(without_rays(*draw.material))},
                             .local_to_world = glm::translate(dmat4(1), plan.eye) * draw.precise_to_world,
                             .decal = draw.decal_layer > 0});
  }
  return scene;
}

void Display::rasterize(const Scene& scene, Workers& workers, Frame& frame) {
  Scene in_color = scene;
  in_color.settings.renderer = RendererKind::raster;
  in_color.settings.buffer = Buffer::color;
  const Simd simd = choose_simd(scene.settings.simd);
  std::unique_ptr<Engine>& rasterizer = rasterizers_[simd];
  if (!rasterizer) rasterizer = make_engine(RendererKind::raster, simd);
  const FrameRequest request{.buffers = {Buffer::color}};
  open_frame(in_color.settings, request, frame);
  rasterizer->draw(planner_.plan(in_color), request, workers, frame);
}

void Display::draw(const FramePlan& plan, const Solution& solution, Workers& workers, Frame& frame) {
  const Settings& settings = plan.settings;
  const std::vector<Lamp> lamps = shining_lamps(plan);
  // Edges and flat shading are there to show the patches, which then hold all the light.
  const Look look{settings.draw != DrawMode::solid || settings.shading == Shading::flat ||
                      settings.shading == Shading::gouraud,
                  settings.shading == Shading::flat};
  if (std::exchange(look_, look) != look || meshes_.empty()) make_meshes(plan, solution);
  rasterize(scene_of_patches(plan), workers, of_patches_);
  frame.stats.simd = of_patches_.stats.simd;

  FloatImage* floats = find_buffer(frame, Buffer::color);
  const FloatImage& of_patches = of_patches_.buffers.at(Buffer::color);
  if (look.has_lamps || lamps.empty()) {
    frame.picture = of_patches_.picture;
    if (floats) *floats = of_patches;
    return;
  }
  rasterize(scene_of_lamps(plan, lamps), workers, of_lamps_);
  const FloatImage& of_lamps = of_lamps_.buffers.at(Buffer::color);
  workers.for_each(settings.size.y, [&](int y, int) {
    for (int x = 0; x < settings.size.x; ++x) {
      const vec4 sum = light_at(of_patches, x, y, settings.gamma) +
                       vec4(vec3(light_at(of_lamps, x, y, settings.gamma)), 0);
      put_light(frame, floats, {x, y}, sum, settings.gamma);
    }
  });
}

}  // namespace scanlight::transport
