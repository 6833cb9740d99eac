#include "rasterizer/plan/planner.h"

#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/base/error.h"
#include "rasterizer/core/transform.h"
#include "rasterizer/scene/lit_where.h"
#include "rasterizer/scene/shader.h"

namespace scanlight {
namespace {

constexpr int most_decal_layers = 8;

void place_draw(Draw& draw, const dmat4& to_world, const Settings& settings) {
  draw.precise_to_world = to_world;
  draw.to_world = to_world;

  const dmat3 model(to_world);
  draw.mirrored = glm::determinant(model) < 0;
  dmat3 normal_matrix = settings.normal_matrix == NormalMatrix::model ? model : core::normal_matrix(model);

  const dmat3 products = glm::transpose(normal_matrix) * normal_matrix;
  const double scale_squared = std::max({products[0][0], products[1][1], products[2][2], 1e-200});
  const dmat3 unevenness = products / scale_squared - dmat3(1);
  draw.keeps_angles =
      glm::length(unevenness[0]) + glm::length(unevenness[1]) + glm::length(unevenness[2]) < 1e-5;
  if (settings.renormalize) normal_matrix /= std::sqrt(scale_squared);
  draw.normal_matrix = normal_matrix;
}

// SceneCompleter has put the object where the camera gives it the right x, y and w.
void place_in_clip_space(Draw& draw, const dmat4& local_to_clip, const Lens& lens) {
  dmat4 rows = glm::transpose(local_to_clip);
  if (lens.parallel) rows /= rows[3].w;
  const double farthest = lens.parallel ? 0 : lens.range.near_plane / lens.range.far_plane;
  draw.own_depth = {rows[2], farthest * rows[3] + (1 - farthest) / 2 * (rows[3] - rows[2])};
  draw.least_w = 1e-4F;
  draw.mirrored = false;
}

// How the alpha that varies across a surface is best drawn. The modes are in order of generality.
AlphaMode varying_alpha(const Draw& draw) {
  const auto mode_of = [](const Sampler& map, Channel channel) {
    return map.texture ? map.texture->as_alpha[static_cast<int>(channel)] : AlphaMode::opaque;
  };
  if (draw.summary->has_vertex_alpha || draw.maps.opacity.solid) return AlphaMode::blend;
  return std::max(mode_of(draw.maps.diffuse, Channel::alpha),
                  mode_of(draw.maps.opacity, draw.material->opacity_map.channel));
}

void plan_alpha(Draw& draw) {
  const Material& material = *draw.material;
  const AlphaMode varying = varying_alpha(draw);
  const bool varies = varying != AlphaMode::opaque;
  draw.alpha = material.alpha_mode;
  if (draw.alpha == AlphaMode::automatic) draw.alpha = material.opacity < 1 ? AlphaMode::blend : varying;
  if (!varies && material.opacity >= 1) draw.alpha = AlphaMode::opaque;

  // Glass casts a whole shadow, but a blended leaf casts the shadow of its outline.
  if (draw.alpha == AlphaMode::cutout)
    draw.hole_below = material.alpha_cutoff / std::max(material.opacity, 1e-6F);
  if (draw.alpha == AlphaMode::blend && varies) draw.hole_below = 0.5F;
  draw.maps.diffuse.reads_alpha = varies && draw.alpha != AlphaMode::opaque;
}

// A Phong material becomes a plastic whose highlight, seen head-on, is as wide and as bright as Blinn's.
Microfacets microfacets_of(const Material& material) {
  if (material.metallic) return {*material.metallic, material.roughness, material.reflectance};
  const float roughness = roughness_of(material.shininess);
  return {0, roughness, glm::min(material.specular * (4 * std::pow(roughness, 4.0F)), 1.0F)};
}

}  // namespace

Exponent::Exponent(float power)
    : value(std::max(power, 0.0F)),
      whole(value <= 1024 && value == std::floor(value) ? static_cast<unsigned>(value) : 0),
      least_base(std::exp2(-60 / std::max(value, 1.0F))),
      most_base(std::exp2(40 / std::max(value, 1.0F))) {}

FramePlan& Planner::plan(const Scene& scene) {
  clusters_.next_frame();
  facets_.next_frame();
  sides_.next_frame();
  textures_.next_frame();
  environments_.next_frame();

  plan_.scene = &scene;
  plan_.settings = scene.settings;
  if (plan_.settings.supersample > 1) plan_.settings.aa = Antialiasing::none;
  plan_camera(scene.camera);
  plan_lights(scene.lights);
  plan_environment(scene.environment);

  plan_.draws.clear();
  plan_.bounds = {};
  plan_.triangles = 0;
  plan_.has_blending = false;
  int decals = 0;
  for (const Object& object : scene.objects)
    plan_object(object, object.decal ? std::min(++decals, most_decal_layers) : 0);
  return plan_;
}

void Planner::plan_camera(const Camera& camera) {
  const DepthRange range = depth_range(camera, {});
  const dmat4 projection =
      view_to_clip(camera, range, static_cast<double>(plan_.settings.size.x) / plan_.settings.size.y);
  const dvec2 half_window(1 / projection[0][0], 1 / projection[1][1]), shift = camera.shift;
  const dmat3 turn(world_to_view(camera));
  plan_.eye = camera.position;
  plan_.lens = {dmat4(turn), camera.projection == Projection::orthographic, (shift - 1.0) * half_window,
                (shift + 1.0) * half_window, range};
  plan_.forward = -glm::transpose(turn)[2];
  if (plan_.lens.parallel) plan_.settings.viewer = Viewer::infinite;
  plan_.fixed_view = plan_.settings.viewer == Viewer::infinite ? std::optional(-plan_.forward) : std::nullopt;
}

void Planner::plan_lights(const std::vector<Light>& lights) {
  vec3 ambient = plan_.settings.ambient;
  plan_.lamps.clear();
  plan_.shadow_count = 0;
  for (int index = 0; index < std::ssize(lights); ++index) {
    const Light& light = lights[index];
    if (light.type == LightType::ambient) {
      ambient += (light.diffuse + light.ambient) * light.intensity;
      continue;
    }
    const dvec3 to_target = dvec3(light.target) - dvec3(light.position);
    const double distance = glm::length(to_target);
    if (!std::isfinite(distance))
      throw Error("light " + std::to_string(index) + ": a coordinate is not finite");
    if (light.type != LightType::point && distance == 0) {
      throw Error("light " + std::to_string(index) +
                  ": position and target are the same point, so it shines nowhere");
    }
    const bool casts = light.shadow && plan_.settings.shadows != Shadows::none;
    const bool is_sun = light.type == LightType::directional, is_spot = light.type == LightType::spot;
    using Kind = Lamp::Kind;
    const core::LightSource source{.kind = is_sun    ? Kind::directional
                                           : is_spot ? Kind::spot
                                                     : Kind::point,
                                   .position = dvec3(light.position) - plan_.eye,
                                   .axis = is_sun || is_spot ? to_target / distance : dvec3(0, -1, 0),
                                   .ambient = light.ambient * light.intensity,
                                   .diffuse = light.diffuse * light.intensity,
                                   .specular = light.specular * light.intensity,
                                   .attenuation = light.attenuation,
                                   .cos_cutoff = is_spot ? std::cos(glm::radians(light.cutoff)) : -1,
                                   .exponent = std::max(light.exponent, 0.0F)};
    plan_.lamps.push_back({source, index, is_sun ? static_cast<float>(light.radius / distance) : light.radius,
                           casts ? plan_.shadow_count++ : -1});
  }
  sources_.assign(plan_.lamps.begin(), plan_.lamps.end());
  plan_.lighting = {ambient, sources_, plan_.settings.specular == Specular::blinn,
                    plan_.settings.eye_falloff};
}

void Planner::plan_environment(const Environment& environment) {
  plan_.environment = nullptr;
  if (!environment) return;
  const Gamma gamma = plan_.settings.gamma;
  const bool blurs = plan_.settings.specular == Specular::ggx;
  const auto make = [&] {
    EnvironmentMap map(environment, gamma);
    if (blurs) map.blur();
    return map;
  };
  const std::tuple key{environment.layout, environment.hdr, environment.intensity, gamma, blurs};
  plan_.environment = environments_.get(environment.image, key, make).get();
  plan_.world_to_environment = glm::rotate(mat4(1), -glm::radians(environment.rotate), vec3(0, 1, 0));
}

void Planner::plan_object(const Object& object, int decal_layer) {
  const Mesh& mesh = *object.mesh;
  Draw placed{.mesh = &mesh,
              .clustered = clusters_.get(object.mesh, {}, [&] { return ClusteredMesh(mesh); }).get(),
              .number_offset = plan_.triangles,
              .decal_layer = decal_layer};
  if (plan_.settings.shading == Shading::flat)
    placed.facets = facets_.get(object.mesh, {}, [&] { return facets_of(mesh); })->data();
  if (plan_.settings.shadows == Shadows::volume)
    placed.sides = sides_.get(object.mesh, {}, [&] { return sides_by_edge(mesh); })->data();
  place_draw(placed, glm::translate(dmat4(1), -plan_.eye) * dmat4(object.local_to_world), plan_.settings);
  placed.least_w = static_cast<float>(plan_.lens.range.near_plane);
  if (object.local_to_clip) place_in_clip_space(placed, *object.local_to_clip, plan_.lens);

  for (std::size_t i = 0; i < mesh.parts.size(); ++i) {
    if (mesh.parts[i].count == 0) continue;
    Draw& draw = plan_.draws.emplace_back(placed);
    draw.part = mesh.parts[i];
    draw.summary = &draw.clustered->parts[i];
    draw.bounds = draw.summary->bounds.transformed(draw.to_world);
    draw.material = &object.material_of(draw.part);
    draw.casts_shadow = object.casts_shadow && !object.decal && !draw.own_depth && draw.has_area();
    plan_material(draw);
    plan_.bounds.add(draw.bounds);
    plan_.has_blending |= draw.is_blended();
  }
  plan_.triangles += static_cast<int>(mesh.triangles.size());
}

void Planner::plan_material(Draw& draw) {
  const Settings& settings = plan_.settings;
  const Material& material = *draw.material;
  draw.has_shader = material.shader && material.shader->fragment;
  draw.shininess = Exponent(material.shininess);
  const bool is_ggx = settings.specular == Specular::ggx;
  draw.specular = material.specular == vec3(0) && !is_ggx ? Specular::none : settings.specular;
  draw.finish = {material.emission, material.ambient, material.diffuse,
                 draw.specular == Specular::none ? vec3(0) : material.specular, draw.shininess.value};
  draw.shading = draw.has_shader                    ? Shading::phong
                 : material.unlit || draw.own_depth ? Shading::unlit
                                                    : settings.shading;
  draw.clamps_corners = settings.gouraud_clamp || draw.shading != Shading::gouraud;
  if (!draw.has_area() && draw.shading != Shading::unlit && !draw.has_shader) {
    draw.shading = draw.summary->has_normals ? Shading::phong : Shading::unlit;
  }

  draw.maps.diffuse = sampler_of(material.diffuse_map, *draw.mesh, true);
  const bool is_physical = is_ggx && material.metallic && !draw.has_shader;
  if (is_ggx) {
    draw.microfacets = microfacets_of(material);
    draw.finish.diffuse = material.base_color.value_or(material.diffuse);
  }
  if (is_ggx || draw.has_shader) {
    draw.maps.metal_rough = sampler_of(material.metal_rough_map, *draw.mesh, false);
    draw.maps.occlusion = sampler_of(material.occlusion_map, *draw.mesh, false);
  }
  if (!is_physical) draw.maps.specular = sampler_of(material.specular_map, *draw.mesh, true);
  draw.maps.emission = sampler_of(material.emission_map, *draw.mesh, true);
  draw.maps.opacity = sampler_of(material.opacity_map, *draw.mesh, false);
  // Only Phong shading has a normal at each pixel to tilt.
  const bool tilts = settings.bump == Bump::on && lights_each_pixel(draw.shading);
  if (tilts || (settings.bump == Bump::emboss && draw.shading != Shading::unlit)) {
    draw.maps.bump = sampler_of(material.bump_map, *draw.mesh, false);
    if (material.normal_map.image && !material.normal_map.solid)
      draw.maps.normal = sampler_of(material.normal_map, *draw.mesh, false);
  }
  draw.embosses = settings.bump == Bump::emboss && draw.maps.bend_light();
  plan_alpha(draw);
  draw.refracts = plan_.environment && material.ior != 1 && draw.alpha == AlphaMode::blend;
  draw.shows_environment = draw.refracts || (plan_.environment && material.reflectivity > 0 && !is_physical);
}

Sampler Planner::sampler_of(const Map& map, const Mesh& mesh, bool holds_color) {
  const Settings& settings = plan_.settings;
  Sampler sampler{.filter = settings.filter,
                  .as_number = map.channel == Channel::gray ? vec4(vec3(1 / 3.0F), 0)
                                                            : mat4(1)[static_cast<int>(map.channel)],
                  .reads_alpha = map.channel == Channel::alpha};
  if (map.solid) {
    sampler.solid = &*map.solid;
  } else if (map.image) {
    const TextureFormat format{map.wrap_u, map.wrap_v, holds_color && settings.gamma == Gamma::srgb,
                               !holds_color && map.heights};
    sampler.texture = textures_
                          .get(map.image, format,
                               [&] {
                                 return format.is_wide ? Texture(in_two_bytes(*map.heights), format)
                                                       : Texture(*map.image, format);
                               })
                          .get();
    if (format.is_wide) sampler.as_number = from_two_bytes;
    if (map.uv_set == 1 && !mesh.second_uvs.empty()) sampler.uv_set = 1;
    sampler.uv_transform = uv_transform_of(map, settings.flip_v);
  }
  return sampler;
}

}  // namespace scanlight
