// The keys of [material.NAME] and of its maps.
#include <array>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/scene/list_values.h"

namespace scanlight {
namespace {

using Names = std::vector<std::string_view>;

// In the order of PatternKind.
Names pattern_names() { return {"checker", "stripes", "brick", "noise", "dots", "grid", "marble", "wood"}; }

// A map's key only names its source. The picture is loaded when the scene is built.
template <Map Material::*Field>
Key<MaterialSpec> map_key(std::string_view name, std::string_view help) {
  Key<MaterialSpec> key{{.name = name,
                         .help = help,
                         .type = KeyType::file,
                         .choices = pattern_names(),
                         .default_value = "none"}};
  key.choices.emplace_back("none");
  key.reader = [](const KeyInfo&, std::string_view text, MaterialSpec& spec) {
    spec.*Field = {.name = std::string(text)};
  };
  key.writer = [](const KeyInfo&, const MaterialSpec& spec) {
    return (spec.*Field).name.empty() ? "none" : (spec.*Field).name;
  };
  return key;
}

template <class Spec>
std::vector<Key<Spec>> with_placement_keys(std::vector<Key<Spec>> table) {
  table.push_back(bind_key<Spec, &Spec::wrap>(
      {"wrap", "What lies outside 0..1 in u and v", KeyType::choice, {"repeat", "clamp", "mirror"}}));
  table.push_back(
      bind_key<Spec, &Spec::uv_scale>({.name = "uv_scale",
                                       .help = "Multiplies u and v: 4 repeats a picture four times",
                                       .type = KeyType::vector2,
                                       .slider = Range{0, 16},
                                       .uniform = true}));
  table.push_back(bind_key<Spec, &Spec::uv_offset>({.name = "uv_offset",
                                                    .help = "Is added to u and v after that",
                                                    .type = KeyType::vector2,
                                                    .slider = Range{-1, 1},
                                                    .uniform = true}));
  return table;
}

}  // namespace

std::span<const MapSlot> map_slots() {
  static constexpr std::array<MapSlot, 9> slots{{
      {"diffuse_map", &Material::diffuse_map, PatternUse::color},
      {"specular_map", &Material::specular_map, PatternUse::amount},
      {"emission_map", &Material::emission_map, PatternUse::amount},
      {"opacity_map", &Material::opacity_map, PatternUse::amount},
      {"normal_map", &Material::normal_map, PatternUse::normal},
      {"bump_map", &Material::bump_map, PatternUse::height},
      {"displacement_map", &Material::displacement_map, PatternUse::height},
      {"metal_rough_map", &Material::metal_rough_map, PatternUse::amount},
      {"occlusion_map", &Material::occlusion_map, PatternUse::amount},
  }};
  return slots;
}

template <>
std::span<const Key<MaterialSpec>> key_table() {
  using Spec = MaterialSpec;
  constexpr Range share{0, 1};
  static const std::vector table = with_placement_keys<Spec>({
      bind_key<Spec, &Spec::diffuse, &Spec::ambient>({.name = "color",
                                                      .help = "Sets ambient and diffuse at once",
                                                      .type = KeyType::color,
                                                      .range = share,
                                                      .replaces = {"ambient", "diffuse"},
                                                      .default_value = "none"}),
      bind_key<Spec, &Spec::ambient>({.name = "ambient",
                                      .help = "The share of ambient light that is given back",
                                      .type = KeyType::color,
                                      .range = share}),
      bind_key<Spec, &Spec::diffuse>({.name = "diffuse",
                                      .help = "The share of direct light that is scattered evenly",
                                      .type = KeyType::color,
                                      .range = share}),
      bind_key<Spec, &Spec::specular>(
          {.name = "specular", .help = "The colour of highlights", .type = KeyType::color, .range = share}),
      bind_key<Spec, &Spec::shininess>({.name = "shininess",
                                        .help = "The specular exponent: higher makes highlights smaller",
                                        .type = KeyType::number,
                                        .range = {.low = 0},
                                        .slider = Range{1, 256}}),
      bind_key<Spec, &Spec::emission>({.name = "emission",
                                       .help = "The colour that the surface has with no light; in light "
                                               "transport, the radiance of both its sides",
                                       .type = KeyType::color,
                                       .range = {0, 1e6}}),
      bind_key<Spec, &Spec::opacity>({.name = "opacity",
                                      .help = "1 hides what lies behind, 0 lets it all through",
                                      .type = KeyType::number,
                                      .range = share,
                                      .slider = share}),
      bind_key<Spec, &Spec::alpha_mode>(
          {"alpha_mode",
           "Whether alpha is ignored, cuts holes or blends; auto looks at its values",
           KeyType::choice,
           {"auto", "opaque", "cutout", "blend"}}),
      bind_key<Spec, &Spec::alpha_cutoff>({.name = "alpha_cutoff",
                                           .help = "A cut-out has a hole wherever alpha is below this",
                                           .type = KeyType::number,
                                           .range = share,
                                           .slider = share}),
      bind_key<Spec, &Spec::reflectivity>({.name = "reflectivity",
                                           .help = "The share of mirror reflection",
                                           .type = KeyType::number,
                                           .range = share,
                                           .slider = share}),
      bind_key<Spec, &Spec::ior>({.name = "ior",
                                  .help = "Index of refraction: 1.33 for water, 1.5 for glass",
                                  .type = KeyType::number,
                                  .range = {0.1, 10},
                                  .slider = Range{1, 2.5}}),
      bind_key<Spec, &Spec::roughness>(
          {.name = "roughness",
           .help = "Widens the highlights of a material with metallic, and frosts glass",
           .type = KeyType::number,
           .range = share,
           .slider = share}),
      bind_key<Spec, &Spec::metallic>(
          {.name = "metallic",
           .help = "Under specular = ggx, 0 is plastic and 1 is metal; auto imitates specular and shininess",
           .type = KeyType::number,
           .range = share,
           .slider = share,
           .word = "auto"}),
      map_key<&Material::diffuse_map>("diffuse_map",
                                      "Multiplies ambient and diffuse; its alpha multiplies opacity"),
      map_key<&Material::specular_map>("specular_map", "Multiplies specular"),
      map_key<&Material::emission_map>("emission_map", "Multiplies emission"),
      map_key<&Material::opacity_map>("opacity_map", "Multiplies opacity"),
      map_key<&Material::normal_map>("normal_map", "Normals in tangent space, with green toward rising v"),
      map_key<&Material::bump_map>("bump_map", "Heights that tilt the normal"),
      map_key<&Material::displacement_map>("displacement_map", "Heights that really move the surface"),
      map_key<&Material::metal_rough_map>(
          "metal_rough_map", "Under specular = ggx, green multiplies roughness and blue metallic"),
      map_key<&Material::occlusion_map>("occlusion_map",
                                        "Under specular = ggx, red dims ambient light and the environment"),
      bind_key<Spec, &Spec::bump_strength>({.name = "bump_strength",
                                            .help = "Scales the tilt from the bump or normal map",
                                            .type = KeyType::number,
                                            .slider = Range{0, 16}}),
      bind_key<Spec, &Spec::displacement>({.name = "displacement",
                                           .help = "How far white moves the surface, in the mesh's units",
                                           .type = KeyType::number,
                                           .slider = Range{-0.5, 0.5}}),
      bind_key<Spec, &Spec::vertex_shader>({"vertex_shader",
                                            "A GLSL file, or a bundled shader, that places the vertices",
                                            KeyType::file,
                                            {"gouraud", "wave", "fill", "none"}}),
      bind_key<Spec, &Spec::fragment_shader>({"fragment_shader",
                                              "A GLSL file, or a bundled shader, that colours the pixels",
                                              KeyType::file,
                                              {"gouraud", "phong", "blinn", "toon", "normal-map", "none"}}),
  });
  return table;
}

template <>
std::span<const Key<MapSpec>> key_table() {
  using Spec = MapSpec;
  static const std::vector table = with_placement_keys<Spec>({
      bind_key<Spec, &Spec::color_a>(
          {.name = "color_a",
           .help = "The main colour: bricks, dots, tiles, the body of stone or wood",
           .type = KeyType::color,
           .range = {0, 1},
           .word = "auto",
           .only_for = pattern_names()}),
      bind_key<Spec, &Spec::color_b>({.name = "color_b",
                                      .help = "The other colour: mortar, lines, veins",
                                      .type = KeyType::color,
                                      .range = {0, 1},
                                      .word = "auto",
                                      .only_for = pattern_names()}),
      bind_key<Spec, &Spec::repeat>({.name = "repeat",
                                     .help = "Periods across the picture; veins or rings to a unit of length",
                                     .type = KeyType::integer,
                                     .range = {1, 4096},
                                     .slider = Range{1, 32},
                                     .only_for = pattern_names()}),
      bind_key<Spec, &Spec::resolution>({.name = "resolution",
                                         .help = "Texels along a side, up to the limit for any texture",
                                         .type = KeyType::integer,
                                         .range = {2, limits::image_side},
                                         .slider = Range{2, 1024},
                                         .only_for = pattern_names()}),
      bind_key<Spec, &Spec::turbulence>({.name = "turbulence",
                                         .help = "How irregular the pattern is",
                                         .type = KeyType::number,
                                         .range = {0, 100},
                                         .slider = Range{0, 4},
                                         .only_for = {"brick", "marble", "wood"}}),
      bind_key<Spec, &Spec::seed>({.name = "seed",
                                   .help = "Chooses the random numbers",
                                   .type = KeyType::integer,
                                   .range = {.low = 0},
                                   .slider = Range{0, 100},
                                   .only_for = {"brick", "noise", "marble", "wood"}}),
      bind_key<Spec, &Spec::channel>({"channel",
                                      "What is read as a height or an opacity",
                                      KeyType::choice,
                                      {"red", "green", "blue", "alpha", "gray"}}),
  });
  return table;
}

}  // namespace scanlight
