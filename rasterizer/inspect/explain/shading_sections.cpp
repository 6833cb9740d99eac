#include <fmt/core.h>

#include <cmath>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/explain/sections.h"

namespace scanlight {
namespace {

TextSection texture_section(const Settings& settings, const Map& map, const ShadingTrace& shading) {
  TextSection section{.title = "Texture"};
  if (map.image) {
    section.note = fmt::format("{} is {}×{}, and the filter is {}.", map.name.empty() ? "The map" : map.name,
                               map.image->width, map.image->height, setting_text(settings, "filter"));
    if (shading.mip > -1) section.note += fmt::format(" The level of detail here is {:.2f}.", shading.mip);
    section.note += " Texels count from the bottom left of their mip level.";
  } else {
    section.note = map ? "A solid texture, worked out from the point's place in the model."
                       : "The corners' colours, interpolated.";
  }
  if (!shading.texels.empty()) section.columns = {"colour", "weight"};
  for (const TexelTrace& texel : shading.texels)
    section.rows.push_back(
        color_row(fmt::format("level {}, texel ({}, {})", texel.level, texel.texel.x, texel.texel.y),
                  texel.color, settings.gamma, fmt::format("{:.4f}", texel.weight)));
  section.rows.push_back(color_row("t", shading.texture, settings.gamma));
  return section;
}

// A table with a column for each place where the lighting equation was worked.
class SiteTable {
 public:
  SiteTable(std::string title, const ShadingTrace& shading)
      : section{.title = std::move(title)}, shading_(shading) {
    if (shading.sites.size() > 1) section.columns = {"corner 0", "corner 1", "corner 2"};
  }

  template <class TextOf>
  void add(std::string label, const TextOf& text_of, std::string remark) {
    TextRow row{std::move(label)};
    for (const SiteTrace& site : shading_.sites) row.cells.push_back(text_of(site));
    if (shading_.sites.size() == 1) row.cells.push_back(std::move(remark));
    section.rows.push_back(std::move(row));
  }

  TextSection section;

 private:
  const ShadingTrace& shading_;
};

TextSection surface_section(const Settings& settings, const Material& material, const ShadingTrace& shading) {
  SiteTable table("Lighting", shading);
  const bool per_corner = shading.sites.size() > 1;
  table.section.note = per_corner && !settings.gouraud_clamp
                           ? "Gouraud shading lights each corner, and interpolates."
                       : per_corner ? "Gouraud shading lights each corner, clamps there, and interpolates."
                       : settings.shading == Shading::flat
                           ? "Flat shading lights the polygon once, at its centroid, with its face normal."
                           : "The lighting equation is worked at the pixel's own point.";
  const bool bumped = settings.bump != Bump::off && (material.bump_map || material.normal_map);
  table.add(
      "point", [](const SiteTrace& site) { return tuple_text(site.position); }, "");
  table.add(
      "n", [](const SiteTrace& site) { return tuple_text(site.normal); },
      bumped ? "the normal, tilted by the material's map" : "the normal");
  table.add(
      "v", [](const SiteTrace& site) { return tuple_text(site.to_eye); }, "to the eye");
  if (per_corner)
    table.add(
        "weight", [](const SiteTrace& site) { return number_text(site.weight); }, "");
  return table.section;
}

TextSection material_section(const Settings& settings, const Material& material) {
  TextSection section{.title = material.name.empty() ? "Material" : "Material " + material.name,
                      .rows = {color_row("ambient", material.ambient, settings.gamma),
                               color_row("diffuse", material.diffuse, settings.gamma),
                               color_row("specular", material.specular, settings.gamma),
                               {"shininess", {number_text(material.shininess)}}}};
  if (settings.specular != Specular::ggx || !material.metallic) return section;
  const char* mapped = material.metal_rough_map ? " · its map" : "";
  section.rows.resize(1);
  section.rows.push_back(
      color_row("base colour", material.base_color.value_or(material.diffuse), settings.gamma));
  section.rows.push_back({"metallic", {number_text(*material.metallic) + mapped}});
  section.rows.push_back({"roughness", {number_text(material.roughness) + mapped}});
  return section;
}

TextSection light_section(const DrawnScene& drawn, const ShadingTrace& shading, std::size_t slot) {
  const Settings& settings = drawn.scene.settings;
  const int number = shading.sites.front().lights[slot].light;
  const Light& light = drawn.scene.lights[number];
  SiteTable table("L" + drawn.name_of_light(number).substr(1), shading);
  table.section.note = fmt::format("Its diffuse colour is {} and its specular {}.",
                                   tuple_text(light.intensity * light.diffuse, 3),
                                   tuple_text(light.intensity * light.specular, 3));
  if (settings.eye_falloff)
    table.section.note +=
        fmt::format(" Both are divided by (distance to the eye + {:g}).", *settings.eye_falloff);

  const auto add_vector = [&](const char* label, vec3 LightTrace::*field, const char* remark) {
    table.add(
        label, [&](const SiteTrace& site) { return tuple_text(site.lights[slot].*field); }, remark);
  };
  const auto add_number = [&](const char* label, float LightTrace::*field, const char* remark) {
    table.add(
        label, [&](const SiteTrace& site) { return number_text(site.lights[slot].*field); }, remark);
  };
  const auto add_term = [&](const char* label, vec3 LightTrace::*field, const char* remark) {
    table.add(
        label, [&](const SiteTrace& site) { return channels_text(site.lights[slot].*field); }, remark);
    vec3 mean(0);
    for (const SiteTrace& site : shading.sites) mean += site.weight * (site.lights[slot].*field);
    table.section.rows.back().swatch = swatch_of(mean, settings.gamma);
  };
  const bool faces_away = shading.sites.front().lights[slot].n_dot_l <= 0;
  add_vector("l", &LightTrace::to_light, "to the light");
  add_vector("r", &LightTrace::reflected, "2 (n·l) n − l");
  add_vector("h", &LightTrace::halfway, "normalize(l + v)");
  if (light.type != LightType::directional) add_number("d", &LightTrace::distance, "to the light");
  add_number("k", &LightTrace::reach,
             light.type == LightType::spot    ? "the spot's cone over the attenuation"
             : light.type == LightType::point ? "1 over the attenuation"
                                              : "");
  add_number("n·l", &LightTrace::n_dot_l, faces_away ? "the surface faces away from this light" : "");
  if (settings.specular != Specular::none)
    add_number(settings.specular == Specular::phong ? "σ = r·v" : "σ = n·h", &LightTrace::alignment, "");
  add_number("s", &LightTrace::visibility, "how much of the light the point sees");
  if (light.ambient != vec3(0)) add_term("ambient", &LightTrace::ambient, "k · light.ambient · ambient");
  const bool is_ggx = settings.specular == Specular::ggx;
  add_term("diffuse", &LightTrace::diffuse,
           is_ggx ? "k · s · light.diffuse · base · (1 − metallic) (1 − F) · max(n·l, 0)"
                  : "k · s · light.diffuse · diffuse · max(n·l, 0)");
  add_term("specular", &LightTrace::specular,
           is_ggx ? "k · s · light.specular · π · D · V · F · max(n·l, 0)"
                  : "k · s · light.specular · specular · max(σ, 0)^shininess");
  return table.section;
}

std::string verdict_text(const DrawnScene& drawn, const ShadowVerdict& verdict) {
  const bool lit = verdict.visibility >= 1, dark = verdict.visibility <= 0;
  if (!verdict.tested) return "lit: this light casts no shadows";
  if (!verdict.blocker) {
    if (lit) return "lit: nothing is in the way";
    if (!dark) return "partly lit: near a shadow's edge, though a ray to the light's centre is free";
    return "in shadow by this method's error (acne, or a coarse edge): an exact ray is free";
  }
  const Blocker& blocker = *verdict.blocker;
  const std::string who =
      fmt::format("triangle {} of {}, {} away", blocker.triangle,
                  drawn.name_of(drawn.locate(blocker.triangle).object_index), number_text(blocker.distance));
  if (lit) return "lit, but this method missed a shadow: an exact ray meets " + who;
  return (dark ? "in shadow: blocked by " : "partly lit: the light's centre is behind ") + who;
}

TextSection shadow_section(const DrawnScene& drawn, const ExplainedFragment& fragment) {
  TextSection section{
      .title = "Shadows",
      .note = fmt::format("s is what shadows = {} found. An exact ray names what is in the way.",
                          setting_text(drawn.scene.settings, "shadows")),
      .columns = {"s", "verdict"}};
  for (const ShadowVerdict& verdict : fragment.shadows) {
    const bool unreached = verdict.tested && !verdict.reached;
    section.rows.push_back({drawn.name_of_light(verdict.light),
                            {unreached ? "" : number_text(verdict.visibility),
                             unreached ? "no matter: the point faces away, or is outside the cone"
                                       : verdict_text(drawn, verdict)}});
  }
  return section;
}

std::string fog_formula(const Fog& fog) {
  const std::string rule = fog.mode == FogMode::linear
                               ? fmt::format("({0:g} − z) / ({0:g} − {1:g})", fog.end, fog.start)
                           : fog.mode == FogMode::exp ? fmt::format("e^(−{:g} · z)", fog.density)
                                                      : fmt::format("e^(−({:g} · z)²)", fog.density);
  return rule + (fog.per == FogPer::vertex ? " at the corners, interpolated" : "");
}

TextSection sum_section(const DrawnScene& drawn, const Material& material, const ExplainedFragment& fragment,
                        const ShadingTrace& shading) {
  const Gamma gamma = drawn.scene.settings.gamma;
  TextSection section{.title = "Sum"};
  const auto add = [&](const char* label, vec3 color, std::string remark, bool always = false) {
    if (always || glm::length(color) > 1e-6F)
      section.rows.push_back(color_row(label, color, gamma, std::move(remark)));
  };
  const bool is_lit = !shading.sites.empty();
  if (!is_lit)
    section.note = material.glsl     ? "The fragment shader gave this colour, which is kept within 0 to 1."
                   : material.shader ? "A program's own shader gave this colour."
                                     : "No light is used.";
  if (!material.glsl) add("emission", shading.emission, "");
  const bool is_ggx = is_lit && drawn.scene.settings.specular == Specular::ggx;
  add("ambient", shading.ambient,
      is_ggx   ? "t · occlusion · (the ambient terms + the environment, scattered)"
      : is_lit ? "t · (the scene's ambient · ambient + the lights' ambient terms)"
               : "",
      is_lit);
  add("diffuse", shading.diffuse, is_lit ? "t · Σ the lights' diffuse terms" : "t · diffuse", is_lit);
  add("specular", shading.specular,
      is_ggx                  ? "Σ the lights' specular terms + occlusion · the environment, mirrored"
      : material.specular_map ? "the specular map · Σ the lights' specular terms"
                              : "Σ the lights' specular terms",
      is_lit);
  add("clamping", shading.clamped, "what went past 1");
  add("reflection", shading.environment, "what reflection and refraction change");
  add("lit", shading.lit, section.rows.empty() ? "" : "the sum of those", true);

  const Fog& fog = drawn.scene.fog;
  vec3 fogged = shading.lit;
  if (fog.mode != FogMode::none) {
    const bool radial = fog.distance == FogDistance::radial;
    const float z =
        radial ? glm::distance(shading.position, drawn.scene.camera.position) : fragment.trace.depth;
    fogged = glm::clamp(glm::mix(fog.color, shading.lit, shading.fog), 0.0F, 1.0F);
    section.rows.push_back({"z", {number_text(z), radial ? "from the eye" : "the depth"}});
    section.rows.push_back({"f", {number_text(shading.fog), fog_formula(fog)}});
    add("fogged", fogged, "f · lit + (1 − f) · the fog's colour", true);
  }
  if (drawn.scene.settings.draw == DrawMode::edges && glm::distance(fogged, shading.color) > 1e-4F)
    add("darkened", shading.color, "draw = edges, and the pixel is on one", true);
  return section;
}

}  // namespace

std::vector<TextSection> shading_sections(const DrawnScene& drawn, const ExplainedFragment& fragment,
                                          const ShadingTrace& shading) {
  const Settings& settings = drawn.scene.settings;
  const LocatedTriangle where = drawn.locate(fragment.trace.triangle);
  const Material& material = where.material();
  std::vector<TextSection> sections;
  if (!material.glsl && (material.diffuse_map || !where.object->mesh->colors.empty()))
    sections.push_back(texture_section(settings, material.diffuse_map, shading));
  if (!shading.sites.empty()) {
    sections.push_back(material_section(settings, material));
    sections.push_back(surface_section(settings, material, shading));
    for (std::size_t slot = 0; slot < shading.sites.front().lights.size(); ++slot)
      sections.push_back(light_section(drawn, shading, slot));
    if (settings.shadows != Shadows::none) sections.push_back(shadow_section(drawn, fragment));
  }
  sections.push_back(sum_section(drawn, material, fragment, shading));
  return sections;
}

}  // namespace scanlight
