// The keys of the file's head, [camera], [render], [[light]], [fog] and [environment].
#include <glm/matrix.hpp>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/scene/list_values.h"
#include "rasterizer/scene/keys/settings_table.h"

namespace scanlight {
namespace {

Key<CameraSpec> view_matrix_key() {
  auto key = bind_key<CameraSpec, &CameraSpec::view_matrix>(
      {.name = "view_matrix",
       .help = "From world to view, as four rows; sets position, target and up",
       .type = KeyType::list,
       .word = "none",
       .replaces = {"position", "target", "up"}});
  key.reader = [](const KeyInfo& self, std::string_view text, CameraSpec& spec) {
    read_value(self, text, spec.view_matrix);
    if (!spec.view_matrix) return;
    take_view_matrix(spec, *spec.view_matrix);
    spec.from = glm::inverse(*spec.view_matrix)[3];
    spec.toward = spec.from + dvec3(spec.target) - dvec3(spec.position);
  };
  return key;
}

Key<CameraSpec> projection_matrix_key() {
  auto key = bind_key<CameraSpec, &CameraSpec::projection_matrix>(
      {.name = "projection_matrix",
       .help = "From view to clip, as four rows; sets all from projection to shift",
       .type = KeyType::list,
       .word = "none",
       .replaces = {"projection", "fov", "height", "near", "far", "aspect", "shift"}});
  key.reader = [](const KeyInfo& self, std::string_view text, CameraSpec& spec) {
    read_value(self, text, spec.projection_matrix);
    if (spec.projection_matrix) take_projection_matrix(spec, *spec.projection_matrix);
  };
  return key;
}

}  // namespace

template <>
std::span<const Key<HeaderSpec>> key_table() {
  using Spec = HeaderSpec;
  static const std::vector table{
      bind_key<Spec, &Spec::version>({.name = "version",
                                      .help = "The version of the scene format",
                                      .type = KeyType::integer,
                                      .range = {1, 1}}),
      bind_key<Spec, &Spec::title>({"title", "A few words that name the scene"}),
      bind_key<Spec, &Spec::description>({"description", "One line on what the scene shows"}),
  };
  return table;
}

template <>
std::span<const Key<Settings>> key_table() {
  return settings_table();
}

template <>
std::span<const Key<CameraSpec>> key_table() {
  using Spec = CameraSpec;
  static const std::vector table{
      view_matrix_key(),
      projection_matrix_key(),
      bind_key<Spec, &Spec::from>({.name = "position",
                                   .help = "Where the eye is",
                                   .type = KeyType::vector3,
                                   .default_value = "fitted"}),
      bind_key<Spec, &Spec::toward>({.name = "target",
                                     .help = "The point in the middle of the picture",
                                     .type = KeyType::vector3,
                                     .default_value = "fitted"}),
      bind_key<Spec, &Spec::up>({.name = "up",
                                 .help = "The direction toward the top of the picture",
                                 .type = KeyType::vector3,
                                 .slider = Range{-1, 1}}),
      bind_key<Spec, &Spec::projection>({"projection",
                                         "Whether things shrink with distance",
                                         KeyType::choice,
                                         {"perspective", "orthographic"}}),
      bind_key<Spec, &Spec::fov>({.name = "fov",
                                  .help = "The vertical field of view, in degrees",
                                  .type = KeyType::number,
                                  .range = {0, 180, true},
                                  .slider = Range{5, 140},
                                  .only_for = {"perspective"}}),
      bind_key<Spec, &Spec::height>({.name = "height",
                                     .help = "The height that is seen, in world units",
                                     .type = KeyType::number,
                                     .range = {.low = 0, .open = true},
                                     .only_for = {"orthographic"},
                                     .default_value = "fitted"}),
      bind_key<Spec, &Spec::near_plane>({.name = "near",
                                         .help = "Distance to the near clipping plane; auto clips nothing",
                                         .type = KeyType::number,
                                         .word = "auto"}),
      bind_key<Spec, &Spec::far_plane>({.name = "far",
                                        .help = "Distance to the far clipping plane; auto clips nothing",
                                        .type = KeyType::number,
                                        .word = "auto"}),
      bind_key<Spec, &Spec::aspect>({.name = "aspect",
                                     .help = "The width that is seen over the height; auto is the picture's",
                                     .type = KeyType::number,
                                     .range = {.low = 0, .open = true},
                                     .slider = Range{0.25, 4},
                                     .word = "auto"}),
      bind_key<Spec, &Spec::shift>(
          {.name = "shift",
           .help = "Moves what is seen right and up, in halves of its width and height",
           .type = KeyType::vector2,
           .range = {-1000, 1000},
           .slider = Range{-2, 2}}),
  };
  return table;
}

template <>
std::span<const Key<LightSpec>> key_table() {
  using Spec = LightSpec;
  constexpr Range brightness{0, 16};
  static const std::vector<std::string_view> sources{"point", "directional", "spot"};
  static const std::vector table{
      bind_key<Spec, &Spec::type>({"type",
                                   "A bulb, a sun, a cone of light, or light from everywhere",
                                   KeyType::choice,
                                   {"point", "directional", "spot", "ambient"}}),
      bind_key<Spec, &Spec::enabled>({"enabled", "false switches the light off", KeyType::boolean}),
      bind_key<Spec, &Spec::from>(
          {.name = "position", .help = "Where the light is", .type = KeyType::vector3, .only_for = sources}),
      bind_key<Spec, &Spec::toward>({.name = "target",
                                     .help = "The light shines from its position toward this point",
                                     .type = KeyType::vector3,
                                     .only_for = {"directional", "spot"}}),
      bind_key<Spec, &Spec::diffuse, &Spec::specular>({.name = "color",
                                                       .help = "Sets diffuse and specular at once",
                                                       .type = KeyType::color,
                                                       .range = brightness,
                                                       .replaces = {"diffuse", "specular"}}),
      bind_key<Spec, &Spec::diffuse>({.name = "diffuse",
                                      .help = "The colour that matte surfaces scatter",
                                      .type = KeyType::color,
                                      .range = brightness,
                                      .only_for = sources}),
      bind_key<Spec, &Spec::specular>({.name = "specular",
                                       .help = "The colour of the highlights",
                                       .type = KeyType::color,
                                       .range = brightness,
                                       .only_for = sources}),
      bind_key<Spec, &Spec::ambient>({.name = "ambient",
                                      .help = "The colour that reaches every surface, in shadow too",
                                      .type = KeyType::color,
                                      .range = brightness,
                                      .only_for = sources}),
      bind_key<Spec, &Spec::intensity>({.name = "intensity",
                                        .help = "Multiplies the three colours",
                                        .type = KeyType::number,
                                        .range = {.low = 0},
                                        .slider = Range{0, 4}}),
      bind_key<Spec, &Spec::attenuation>(
          {.name = "attenuation",
           .help = "Divides the light by constant + linear · d + quadratic · d²",
           .type = KeyType::vector3,
           .range = {.low = 0},
           .slider = Range{0, 2},
           .only_for = {"point", "spot"}}),
      bind_key<Spec, &Spec::cutoff>({.name = "cutoff",
                                     .help = "Degrees from the axis to the edge of the cone",
                                     .type = KeyType::number,
                                     .range = {0, 90},
                                     .slider = Range{0, 90},
                                     .only_for = {"spot"}}),
      bind_key<Spec, &Spec::exponent>({.name = "exponent",
                                       .help = "How fast the light fades away from the axis",
                                       .type = KeyType::number,
                                       .range = {.low = 0},
                                       .slider = Range{0, 128},
                                       .only_for = {"spot"}}),
      bind_key<Spec, &Spec::radius>({.name = "radius",
                                     .help = "Size of the source, for soft shadows",
                                     .type = KeyType::number,
                                     .range = {.low = 0},
                                     .only_for = sources}),
      bind_key<Spec, &Spec::shadow>({.name = "shadow",
                                     .help = "Whether the light casts shadows",
                                     .type = KeyType::boolean,
                                     .only_for = sources}),
  };
  return table;
}

template <>
std::span<const Key<Fog>> key_table() {
  static const std::vector table{
      bind_key<Fog, &Fog::mode>(
          {"mode", "How the fog thickens with distance", KeyType::choice, {"none", "linear", "exp", "exp2"}}),
      bind_key<Fog, &Fog::color>({.name = "color",
                                  .help = "What distant surfaces fade to",
                                  .type = KeyType::color,
                                  .range = {0, 1}}),
      bind_key<Fog, &Fog::start>({.name = "start",
                                  .help = "The distance at which the fog begins",
                                  .type = KeyType::number,
                                  .only_for = {"linear"},
                                  .default_value = "fitted"}),
      bind_key<Fog, &Fog::end>({.name = "end",
                                .help = "The distance at which it hides everything",
                                .type = KeyType::number,
                                .only_for = {"linear"},
                                .default_value = "fitted"}),
      bind_key<Fog, &Fog::density>({.name = "density",
                                    .help = "How thick the fog is, for each unit of distance",
                                    .type = KeyType::number,
                                    .range = {.low = 0},
                                    .only_for = {"exp", "exp2"},
                                    .default_value = "fitted"}),
      bind_key<Fog, &Fog::distance>({"distance",
                                     "Measure along the view axis, or from the eye",
                                     KeyType::choice,
                                     {"planar", "radial"}}),
      bind_key<Fog, &Fog::per>({"per",
                                "Find the fog at each pixel, or at each vertex and interpolate",
                                KeyType::choice,
                                {"pixel", "vertex"}}),
  };
  return table;
}

template <>
std::span<const Key<EnvironmentSpec>> key_table() {
  using Spec = EnvironmentSpec;
  static const std::vector table{
      bind_key<Spec, &Spec::source>({.name = "image",
                                     .help = "An equirectangular picture, LDR or HDR, or a built-in one; "
                                             "auto is a studio that only specular = ggx sees",
                                     .type = KeyType::file,
                                     .choices = {"none", "sky", "studio", "auto"},
                                     .replaces = {"faces"},
                                     .default_value = "none"}),
      bind_key<Spec, &Spec::faces>({.name = "faces",
                                    .help = "Six pictures of a cube map: +x, -x, +y, -y, +z, -z",
                                    .type = KeyType::list,
                                    .replaces = {"image"},
                                    .only_for = {"cube"}}),
      bind_key<Spec, &Spec::sun>({.name = "sun",
                                  .help = "The direction toward the sun",
                                  .type = KeyType::vector3,
                                  .slider = Range{-1, 1},
                                  .only_for = {"sky"}}),
      bind_key<Spec, &Spec::resolution>({.name = "resolution",
                                         .help = "Texels around the horizon, up to the limit for any texture",
                                         .type = KeyType::integer,
                                         .range = {8, limits::image_side},
                                         .slider = Range{64, 4096},
                                         .only_for = {"sky", "studio"}}),
      bind_key<Spec, &Spec::intensity>({.name = "intensity",
                                        .help = "Multiplies the picture",
                                        .type = KeyType::number,
                                        .range = {.low = 0},
                                        .slider = Range{0, 4}}),
      bind_key<Spec, &Spec::rotate>({.name = "rotate",
                                     .help = "Turns the picture about y, in degrees",
                                     .type = KeyType::number,
                                     .slider = Range{-180, 180}}),
      bind_key<Spec, &Spec::background>(
          {"background", "false shows it only in mirrors and glass", KeyType::boolean}),
  };
  return table;
}

}  // namespace scanlight
