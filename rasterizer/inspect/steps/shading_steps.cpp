// The words of the steps from the normals to the result.
#include <fmt/core.h>

#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/steps/shadow_steps.h"
#include "rasterizer/scene/renderer_kinds.h"

namespace scanlight {
namespace {

constexpr std::size_t most_table_rows = 6;

// A row for each material that `cells_of` has something to say about.
template <class CellsOf>
TextSection material_table(const Subject& subject, TextSection section, vec3 Material::*swatch,
                           const CellsOf& cells_of) {
  std::size_t count = 0;
  for (const Material* material : subject.materials) {
    std::vector<std::string> cells = cells_of(*material);
    if (cells.empty() || ++count > most_table_rows) continue;
    section.rows.push_back({material->name.empty() ? "unnamed" : material->name, std::move(cells)});
    if (swatch) section.rows.back().swatch = swatch_of(material->*swatch, subject.drawn.scene.settings.gamma);
  }
  if (count > most_table_rows) section.note = fmt::format("The first {} of {}.", most_table_rows, count);
  return section;
}

using Cells = std::vector<std::string>;

Step normals_step(const Subject& subject) {
  const Scene& scene = subject.drawn.scene;
  const bool by_model = scene.settings.normal_matrix == NormalMatrix::model;
  std::size_t shown = 0;
  while (shown + 1 < scene.objects.size() && mat3(scene.objects[shown].local_to_world) == mat3(1)) ++shown;
  const dmat3 model = mat3(scene.objects[shown].local_to_world);
  Step step{
      .title = "Normals",
      .explanation = "Lighting needs the direction that the surface faces. ",
      .formulas = {by_model ? "n = normalize(M · normal)" : "n = normalize((M⁻¹)ᵀ · normal)",
                   "shown as (n + 1) / 2"},
      .facts = {matrix_section((by_model ? "M of " : "(M⁻¹)ᵀ of ") + subject.drawn.name_of(shown),
                               dmat4(by_model ? model : core::normal_matrix(model)))},
      .legend = {{{255, 128, 128}, "faces +x"}, {{128, 255, 128}, "faces +y"}, {{128, 128, 255}, "faces +z"}},
      .sources = {"rasterizer/core/interpolate.h"}};
  step.explanation +=
      scene.settings.shading == Shading::flat
          ? "Flat shading takes one normal for each polygon, so every facet shows. "
      : scene.settings.shading == Shading::gouraud
          ? "Gouraud shading lights each vertex with its own normal, and interpolates the colours. "
          : "Phong shading interpolates the vertices' normals, and makes the result unit again at every "
            "pixel. ";
  step.explanation +=
      by_model
          ? "Here they go through M itself, a classic mistake that tilts them on a stretched object."
          : "Normals go through the inverse transpose of M, which keeps them square to a stretched surface.";
  return step;
}

Step ambient_step(const Subject& subject) {
  const Scene& scene = subject.drawn.scene;
  const vec3 ambient = subject.drawn.ambient_light();
  return {
      .title = "Ambient light",
      .explanation =
          "One constant stands in for all the light that has bounced around the scene. It comes from "
          "no direction, so it shows outlines but no shape. What a surface gives off itself is added too.",
      .formulas = {"colour = emission", "  + scene.ambient · ambient"},
      .facts = {{.title = "The scene",
                 .rows = {{"ambient", {tuple_text(ambient, 3)}, swatch_of(ambient, scene.settings.gamma)}}},
                material_table(subject, {.title = "Materials", .columns = {"ambient"}}, &Material::ambient,
                               [](const Material& m) { return Cells{tuple_text(m.ambient, 3)}; })},
      .sources = {"rasterizer/core/lighting.h"}};
}

Step diffuse_step(const Subject& subject) {
  const Scene& scene = subject.drawn.scene;
  TextSection lights{.title = "Lights", .columns = {"diffuse"}};
  for (std::size_t i = 0; i < scene.lights.size() && lights.rows.size() < most_table_rows; ++i) {
    const vec3 color = scene.lights[i].intensity * scene.lights[i].diffuse;
    if (scene.lights[i].type != LightType::ambient)
      lights.rows.push_back(
          {subject.drawn.name_of_light(i), {tuple_text(color, 3)}, swatch_of(color, scene.settings.gamma)});
  }
  return {.title = "Adding diffuse light",
          .explanation =
              "Lambert's law: a surface tilted away from a light spreads the same beam over more area, and "
              "darkens with the cosine n·l. It looks the same from every side. k fades a light with "
              "distance, and toward a spot's rim.",
          .formulas = {"+ Σ k · light · diffuse · max(n·l, 0)", "k = spot / (c₀ + c₁ d + c₂ d²)"},
          .facts = {lights, material_table(
                                subject, {.title = "Materials", .columns = {"diffuse"}}, &Material::diffuse,
                                [](const Material& m) { return Cells{tuple_text(m.diffuse, 3)}; })},
          .sources = {"rasterizer/core/lighting.h", "rasterizer/core/shading.h"}};
}

Step microfacet_step(const Subject& subject) {
  return {.title = "Adding highlights",
          .explanation =
              "The surface is a field of tiny mirrors. D counts those that face h, halfway between light and "
              "eye, V those in sight of both, and F is how much each mirrors. Metal tints what it mirrors, "
              "and has no diffuse term. An environment is mirrored too, blurred by the roughness.",
          .formulas = {"+ Σ k · light · π · D · V · F · max(n·l, 0)", "h = normalize(l + v)"},
          .facts = {material_table(
              subject, {.title = "Materials", .columns = {"metallic", "roughness"}}, &Material::diffuse,
              [](const Material& m) {
                return Cells{number_text(m.metallic.value_or(0)),
                             number_text(m.metallic ? m.roughness : roughness_of(m.shininess))};
              })},
          .sources = {"rasterizer/core/microfacet.h"}};
}

Step specular_step(const Subject& subject) {
  if (subject.drawn.scene.settings.specular == Specular::ggx) return microfacet_step(subject);
  const bool blinn = subject.drawn.scene.settings.specular == Specular::blinn;
  return {.title = "Adding highlights",
          .explanation = fmt::format(
              "A glossy surface sends most light toward the mirror direction. {} The higher the "
              "shininess, the smaller the highlight. It moves with the eye.",
              blinn ? "Blinn's model asks how near the normal is to h, halfway between light and eye."
                    : "Phong's model asks how near the eye is to r, the reflected ray."),
          .formulas = {"+ Σ k · light · specular · σ^shininess",
                       blinn ? "σ = n·h,  h = normalize(l + v)" : "σ = r·v,  r = 2 (n·l) n − l"},
          .facts = {material_table(
              subject, {.title = "Materials", .columns = {"specular", "shininess"}}, &Material::specular,
              [](const Material& m) {
                return m.specular == vec3(0) ? Cells{}
                                             : Cells{tuple_text(m.specular, 3), number_text(m.shininess)};
              })},
          .sources = {"rasterizer/core/lighting.h"}};
}

// The first of these maps that is there: its name and size.
Cells map_cells(std::initializer_list<const Map*> maps) {
  for (const Map* map : maps) {
    if (map->image) return {map->name, fmt::format("{}×{}", map->image->width, map->image->height)};
    if (map->solid) return {map->name, "solid"};
  }
  return {};
}

Step texture_step(const Subject& subject) {
  const Settings& settings = subject.drawn.scene.settings;
  constexpr std::array filters{
      "Trilinear filtering blends four texels in each of the two mip levels nearest the pixel's size.",
      "The nearest texel is taken, so the map is blocky near by and sparkles far away.",
      "Bilinear filtering blends the four nearest texels, which is smooth near by but sparkles far away.",
      "Anisotropic filtering takes several samples along the pixel's footprint, so slanted surfaces stay "
      "sharp.",
      "The area filter averages the texels under the pixel's footprint.",
      "Four texels are blended in the mip level nearest the pixel's size, so a seam shows where that "
      "changes."};
  const bool affine = settings.interpolation == Interpolation::affine;
  return {
      .title = "Texture",
      .explanation = fmt::format(
          "Until now each map stood in as its mean colour. Now (u, v) is interpolated {}, "
          "and the map's colour t there multiplies the ambient and diffuse light. {}",
          affine ? "straight across the screen, which bends the map" : "with a correction for perspective",
          filters.at(static_cast<int>(settings.filter))),
      .formulas = {affine ? "u = Σ a · u" : "u = Σ (a · u / w) / Σ (a / w)",
                   "colour = t · (ambient + diffuse)", "  + specular"},
      .facts = {material_table(subject, {.title = "Maps", .columns = {"map", "size"}}, nullptr,
                               [](const Material& m) {
                                 return map_cells({&m.diffuse_map, &m.emission_map, &m.specular_map});
                               })},
      .sources = {"rasterizer/core/texture.h", "rasterizer/core/interpolate.h"}};
}

Step bump_step(const Subject& subject) {
  Step step{
      .title = "Bump",
      .explanation =
          "A map tilts the normal before it is lit: by the slope of a height h, or directly for a normal "
          "map. U and V are the ways that u and v run on the surface. No vertex moves, so outlines "
          "stay smooth.",
      .formulas = {"gu = h(u − 1) − h(u + 1)", "gv = h(v − 1) − h(v + 1)", "n′ = normalize(n",
                   "  + strength · (gu U + gv V))"},
      .facts = {material_table(subject, {.title = "Maps", .columns = {"map", "size", "strength"}}, nullptr,
                               [](const Material& m) {
                                 Cells cells = map_cells({&m.bump_map, &m.normal_map});
                                 if (!cells.empty()) cells.push_back(number_text(m.bump_strength));
                                 return cells;
                               })},
      .sources = {"rasterizer/core/bump.h"}};
  if (subject.drawn.scene.settings.bump == Bump::emboss) {
    step.explanation =
        "Embossing fakes bumps with no new normal. It lightens the diffuse term where the height falls "
        "toward the light, and darkens it where it rises. Highlights and outlines stay smooth.";
    step.formulas = {"diffuse · max(n·l + slope·l, 0)"};
  }
  return step;
}

Step reflection_step(const Subject& subject) {
  return {
      .title = "Reflection and refraction",
      .explanation =
          "A rasterizer knows one fragment at a time, so it cannot follow a ray to another object. It "
          "looks the mirrored or bent direction up in the environment, as if all else were infinitely "
          "far. renderer = ray follows the real rays.",
      .formulas = {"mirror = 2 (n·v) n − v", "sin(in) = ior · sin(out)"},
      .facts = {material_table(subject, {.title = "Materials", .columns = {"reflectivity", "ior"}}, nullptr,
                               [](const Material& m) {
                                 return m.reflectivity > 0 || m.ior != 1
                                            ? Cells{number_text(m.reflectivity), number_text(m.ior)}
                                            : Cells{};
                               })},
      .sources = {"rasterizer/fast/shade/finish.cpp"}};
}

Step fog_step(const Subject& subject) {
  const Fog& fog = subject.drawn.scene.fog;
  TextSection facts{
      .title = "The fog",
      .rows = {
          {"colour", {tuple_text(fog.color, 3)}, swatch_of(fog.color, subject.drawn.scene.settings.gamma)}}};
  if (fog.mode == FogMode::linear) {
    facts.rows.push_back({"start", {number_text(fog.start)}});
    facts.rows.push_back({"end", {number_text(fog.end)}});
  } else {
    facts.rows.push_back({"density", {number_text(fog.density)}});
  }
  return {
      .title = "Fog",
      .explanation =
          fmt::format("The clamped colour fades toward the fog's with z, the distance {}. f is found at "
                      "each {}. The background gets no fog.",
                      fog.distance == FogDistance::planar ? "along the view axis" : "from the eye",
                      fog.per == FogPer::pixel ? "pixel" : "vertex, and interpolated"),
      .formulas = {"f · colour + (1 − f) · fog", fog.mode == FogMode::linear ? "f = (end − z) / (end − start)"
                                                 : fog.mode == FogMode::exp ? "f = e^(−density · z)"
                                                                            : "f = e^(−(density · z)²)"},
      .facts = {facts},
      .sources = {"rasterizer/core/store.h"}};
}

Step result_step(const Subject& subject) {
  const Settings& settings = subject.given.settings;
  Step step{.title = "The result",
            .explanation = "Each channel is clamped to 0..1 and stored in a byte.",
            .formulas = {settings.gamma == Gamma::srgb ? "byte = round(255 · sRGB(clamp(c)))"
                                                       : "byte = round(255 · clamp(c))"},
            .facts = {{.title = "The frame",
                       .rows = {{"triangles", {grouped_text(subject.drawn.triangle_count())}},
                                {"fragments", {grouped_text(subject.fragments)}}}}},
            .sources = {"rasterizer/core/store.h", "rasterizer/textbook/draw.cpp"}};
  for (const char* name : {"size", "renderer", "shading", "shadows", "aa", "gamma"})
    step.facts[0].rows.push_back({name, {setting_text(settings, name)}});
  if (settings.aa != Antialiasing::none || settings.supersample > 1)
    step.explanation += " A pixel is the mean of several samples, which smooths edges.";
  if (settings.gamma == Gamma::srgb)
    step.explanation += " Light was added up linearly, and is encoded as sRGB last.";
  if (solves_transport(settings.renderer))
    step.explanation += " Unlike the steps before, this one follows light as it bounces.";
  if (settings.renderer == RendererKind::ray)
    step.explanation +=
        " This frame is ray traced; the steps before it show what the rasterizer makes of the scene.";
  if (settings.draw != DrawMode::solid)
    step.explanation += fmt::format(" The scene asks for draw = {}.", setting_text(settings, "draw"));
  if (settings.buffer != Buffer::color)
    step.explanation +=
        fmt::format(" The scene asks to see the buffer {}.", setting_text(settings, "buffer"));
  step.explanation += " To follow any one pixel through these steps, use scanlight explain.";
  return step;
}

}  // namespace

Step describe_shading_step(const Subject& subject, StepKind kind) {
  constexpr std::array steps{normals_step, ambient_step, diffuse_step,    specular_step,
                             texture_step, bump_step,    reflection_step, light_view_step,
                             shadows_step, fog_step,     result_step};
  return steps.at(static_cast<int>(kind) - static_cast<int>(StepKind::normals))(subject);
}

}  // namespace scanlight
