// Which values of [render] can change nothing, as the other settings and the scene stand.
#include <fmt/core.h>

#include "rasterizer/io/scene/loader.h"
#include "rasterizer/scene/geometry/displace.h"
#include "rasterizer/scene/geometry/normals.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/scene/keys/words.h"
#include "rasterizer/scene/lit_where.h"
#include "rasterizer/scene/renderer_kinds.h"

namespace scanlight {
namespace {

// What a scene holds for the settings to act on.
struct Contents {
  bool lines = false, points = false, bare_normals = false, model_files = false;
  bool maps = false, bumps = false, normal_maps = false, displacement = false;
  bool mirrors_or_glass = false, frosted_glass = false, wide_lights = false, ambient_light = false,
       glsl = false, built_in_shading = false;
};

Contents contents_of(const Description& description, const Scene& scene) {
  Contents has;
  std::unordered_set<const Mesh*> meshes;
  for (const Object& object : scene.objects) {
    if (description.render.has("crease_angle") && meshes.insert(object.mesh.get()).second)
      has.bare_normals |= object.mesh->smoothing_groups.empty() && lacks_normals(*object.mesh);
    has.displacement |= is_displaced(object);
    for (const MeshPart& part : object.mesh->parts) {
      const Material& material = object.material_of(part);
      has.lines |= part.topology == Topology::lines;
      has.points |= part.topology == Topology::points;
      has.maps |=
          std::ranges::any_of(map_slots(), [&](const MapSlot& slot) { return !!(material.*slot.map); });
      has.bumps |= material.bump_map || material.normal_map;
      has.normal_maps |= static_cast<bool>(material.normal_map);
      has.mirrors_or_glass |= material.reflectivity > 0 || material.ior != 1 || material.roughness > 0;
      has.frosted_glass |= material.roughness > 0;
      (material.glsl ? has.glsl : has.built_in_shading) = true;
    }
  }
  has.model_files =
      std::ranges::any_of(description.objects, [](const Section& one) { return one.has("mesh"); });
  has.wide_lights = std::ranges::any_of(scene.lights, [](const Light& light) { return light.radius > 0; });
  has.ambient_light = scene.settings.ambient != vec3(0) ||
                      (scene.environment && scene.settings.specular == Specular::ggx) ||
                      std::ranges::any_of(scene.lights, [](const Light& light) {
                        return light.type == LightType::ambient || light.ambient != vec3(0);
                      });
  return has;
}

struct Rule {
  bool holds;
  std::vector<std::string_view> idle;
  std::string_view cause;  // another setting's name, or else words on the scene
  std::string_view remedy;
  std::string_view extent = "on the picture";
};

std::vector<Rule> rules_of_transport(const Settings& settings) {
  const bool has_patches = settings.renderer == RendererKind::radiosity;
  const bool shows_photons = settings.renderer == RendererKind::photon && settings.draw == DrawMode::points;
  return {
      {true,
       {"ambient", "occlusion", "occlusion_radius", "eye_falloff", "shadows", "shadow_size", "shadow_bias",
        "watch", "show_nan"},
       "renderer",
       "renderer = raster"},
      {!has_patches,
       {"aa", "depth_test", "interpolation", "viewer", "renormalize", "line_width", "vertex_snap", "lines",
        "supersample", "gouraud_clamp"},
       "renderer",
       "renderer = raster"},
      {!has_patches && !shows_photons, {"point_size"}, "renderer", "renderer = raster"},
      {!has_patches, {"shading"}, "renderer", "renderer = raster", "beyond turning bumps off"},
      {!has_patches && settings.filter != Filter::nearest,
       {"filter"},
       "renderer",
       "renderer = raster",
       "beyond that of bilinear"},
      {!has_patches && settings.bump == Bump::emboss,
       {"bump"},
       "renderer",
       "renderer = raster",
       "beyond that of off"},
      {!has_patches, {"simd"}, "renderer", "renderer = raster", "on the speed"},
  };
}

std::vector<Rule> rules_of_renderers(const Settings& settings, const Contents& has) {
  if (solves_transport(settings.renderer))
    return settings.buffer == Buffer::color ? rules_of_transport(settings) : std::vector<Rule>();
  const bool casts_for_occlusion = settings.occlusion == Occlusion::ray &&
                                   settings.occlusion_radius != 0.0F && has.ambient_light &&
                                   settings.shading != Shading::unlit;
  if (settings.renderer != RendererKind::ray) {
    return {{true, {"bounces"}, "renderer", "renderer = ray"},
            {!casts_for_occlusion, {"samples", "seed"}, "renderer", "renderer = ray"},
            {settings.renderer == RendererKind::textbook,
             {"threads", "simd"},
             "renderer",
             "renderer = raster",
             "on the speed"}};
  }
  const bool scatters =
      casts_for_occlusion || (has.frosted_glass && settings.bounces > 0) ||
      (has.wide_lights && settings.shadows != Shadows::none && settings.shading != Shading::unlit);
  const int places = settings.supersample > 1              ? settings.supersample * settings.supersample
                     : settings.aa == Antialiasing::none   ? 0
                     : settings.aa == Antialiasing::ssaa16 ? 16
                                                           : 4;
  return {
      {true,
       {"shadow_size", "shadow_bias", "point_size", "vertex_snap", "lines"},
       "renderer",
       "renderer = raster"},
      {settings.draw != DrawMode::edges, {"line_width"}, "renderer", "renderer = raster, or draw = edges"},
      {true, {"simd"}, "renderer", "renderer = raster", "on the speed"},
      {settings.shadows != Shadows::map, {"shadows"}, "renderer", "renderer = raster", "beyond on and off"},
      {!has.mirrors_or_glass, {"bounces"}, "with no mirror or glass", "a material's reflectivity or ior"},
      {!scatters,
       {"samples", "seed"},
       "with no soft shadow or frosted glass",
       "shadows from a light with a radius, or a material's roughness"},
      {settings.samples < places && !casts_for_occlusion,
       {"samples"},
       settings.supersample == 1 ? "aa" : "supersample",
       "more samples than that takes",
       "beyond one ray a sample"},
  };
}

std::vector<Rule> rules_of_lighting(const Scene& scene, const Contents& has) {
  const Settings& settings = scene.settings;
  const bool reflects =
      has.mirrors_or_glass &&
      (scene.environment || (settings.renderer == RendererKind::ray && settings.bounces > 0));
  const bool only_light_needs_normals = !has.displacement && !has.lines && !has.points;
  const bool is_unlit =
      settings.shading == Shading::unlit && !solves_transport(settings.renderer) && !has.glsl;
  const bool is_all_glsl =
      has.glsl && !has.built_in_shading && !settings.floor && !solves_transport(settings.renderer);
  return {
      {is_all_glsl,
       {"shading", "specular", "eye_falloff", "bump", "green_down", "gouraud_clamp"},
       "with GLSL shaders on every surface",
       "a material with no fragment_shader"},
      {is_all_glsl && !reflects,
       {"viewer", "normal_matrix", "renormalize"},
       "with GLSL shaders on every surface",
       "a material with no fragment_shader"},
      {is_unlit,
       {"specular", "eye_falloff", "ambient", "occlusion", "occlusion_radius", "bump", "shadow_size",
        "shadow_bias"},
       "shading",
       "shading = phong"},
      {is_unlit && !scene.environment, {"viewer"}, "shading", "shading = phong"},
      {is_unlit && !reflects && only_light_needs_normals,
       {"normal_matrix", "renormalize"},
       "shading",
       "shading = phong"},
      {((is_unlit && !reflects) ||
        (settings.shading == Shading::flat && !solves_transport(settings.renderer))) &&
           only_light_needs_normals,
       {"normals", "crease_angle"},
       "shading",
       "shading = phong or gouraud"},
      {settings.specular == Specular::none && !scene.environment,
       {"viewer"},
       "specular",
       "specular = blinn or phong"},
      {settings.occlusion == Occlusion::none, {"occlusion_radius"}, "occlusion", "occlusion = screen or ray"},
      {settings.occlusion_radius == 0.0F, {"occlusion"}, "occlusion_radius", "a larger occlusion_radius"},
      {!has.ambient_light, {"occlusion", "occlusion_radius"}, "ambient", "some ambient light"},
      {settings.shading != Shading::gouraud, {"gouraud_clamp"}, "shading", "shading = gouraud"},
      {!has.normal_maps, {"green_down"}, "with no normal map", "a material's normal_map"},
      {settings.bump == Bump::off, {"green_down"}, "bump", "bump = on"},
      {is_unlit || (settings.bump == Bump::on && lights_triangles(settings.shading)),
       {"green_down"},
       "shading",
       "shading = phong"},
      {!has.bumps, {"bump"}, "with no bumps", "a material's bump_map or normal_map"},
  };
}

std::vector<Rule> rules_of_drawing(const Scene& scene, const Contents& has) {
  const Settings& settings = scene.settings;
  const bool has_shadow_maps = settings.shadows == Shadows::map || settings.shadows == Shadows::pcf ||
                               settings.shadows == Shadows::pcss;
  const bool outlines = settings.draw == DrawMode::wireframe || settings.draw == DrawMode::edges;
  return {
      {!has_shadow_maps && settings.buffer != Buffer::shadow_map,
       {"shadow_size", "shadow_bias"},
       "shadows",
       "shadows = map, pcf or pcss"},
      {!outlines && !has.lines, {"line_width"}, "draw", "draw = wireframe or edges"},
      {settings.lines == LineRule::bresenham && settings.draw != DrawMode::edges,
       {"line_width"},
       "lines",
       "lines = diamond"},
      {settings.draw != DrawMode::wireframe && (!has.lines || settings.draw == DrawMode::points),
       {"lines"},
       "draw",
       "draw = wireframe"},
      {settings.vertex_snap == VertexSnap::truncate && settings.lines == LineRule::bresenham &&
           settings.draw == DrawMode::wireframe && !has.points,
       {"vertex_snap"},
       "lines",
       "lines = diamond",
       "on the ends of lines"},
      {settings.supersample > 1, {"aa"}, "supersample", "supersample = 1"},
      {settings.draw != DrawMode::points && !has.points, {"point_size"}, "draw", "draw = points"},
      {settings.normals == Normals::average || (settings.normals == Normals::file && !has.bare_normals),
       {"crease_angle"},
       "normals",
       "normals = crease"},
      {settings.normals == Normals::crease && settings.crease_angle == 180,
       {"normals"},
       "crease_angle",
       "a smaller crease_angle",
       "beyond that of average"},
      {settings.cull == Cull::front, {"floor"}, "cull", "cull = none or back", "from above"},
      {scene.camera.projection == Projection::orthographic,
       {"viewer", "interpolation"},
       "in a parallel view",
       "camera.projection = perspective"},
      {!has.maps && !has.glsl && !scene.environment,
       {"filter", "flip_v"},
       "with no texture",
       "a material's diffuse_map"},
      {!has.glsl, {"show_nan"}, "with no GLSL shader", "a material's fragment_shader"},
      {!has.model_files, {"up"}, "with no model file", "an object's mesh, or rotate a shape"},
  };
}

std::vector<Rule> rules_of_animation(const Settings& settings, const Contents& has) {
  const bool is_still = same_word(settings.animation, "none");
  const bool starts = settings.time == 0.0F && !same_word(settings.animation, "first");
  return {
      {is_still && !settings.time, {"animation"}, "time", "a time"},
      {is_still && !has.glsl, {"time"}, "animation", "animation = first"},
      {starts, {"time"}, "at the start of a named animation", "a later time"},
  };
}

// A file may keep values for the other renderers and shadings, and for its own settings where those are
// overridden.
bool is_spare(const Section& render, const Entry& entry, const Rule& rule) {
  return entry.line > 0 && (rule.cause == "renderer" || rule.cause == "shading" ||
                            (render.has(rule.cause) && render.line_of(rule.cause) == 0));
}

}  // namespace

void warn_of_idle_settings(const Loader& loader, const Scene& scene) {
  const Section& render = loader.description.render;
  const Contents has = contents_of(loader.description, scene);
  std::vector<Rule> rules = rules_of_renderers(scene.settings, has);
  std::ranges::move(rules_of_drawing(scene, has), std::back_inserter(rules));
  std::ranges::move(rules_of_animation(scene.settings, has), std::back_inserter(rules));
  // The other buffers show normals and terms that the colour may do without.
  if (scene.settings.buffer == Buffer::color)
    std::ranges::move(rules_of_lighting(scene, has), std::back_inserter(rules));

  const bool has_studio = has_automatic_studio(loader.description);
  for (const Entry& entry : render.entries) {
    if (has_studio && entry.name == "specular") continue;  // a bare glTF file sets it unasked
    const Setting& setting = setting_named(entry.name);
    const auto rule = std::ranges::find_if(
        rules, [&](const Rule& one) { return one.holds && std::ranges::count(one.idle, entry.name) > 0; });
    if (rule == rules.end() || is_spare(render, entry, *rule) ||
        setting.get(scene.settings) == setting.default_value)
      continue;
    const Setting* cause = find_setting(rule->cause);
    const std::string why = cause ? fmt::format("while {} = {}", cause->name, cause->get(scene.settings))
                                  : std::string(rule->cause);
    loader.warn(entry.line,
                fmt::format("{} has no effect {} {}; add {}", entry.name, rule->extent, why, rule->remedy));
  }
}

}  // namespace scanlight
