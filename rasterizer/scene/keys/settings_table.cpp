#include "rasterizer/scene/keys/settings_table.h"

#include <algorithm>

#include "rasterizer/base/error.h"
#include "rasterizer/base/limits.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

template <auto Field>
constexpr auto setting_for = bind_key<Settings, Field>;

std::vector<Setting> picture_settings() {
  return {
      setting_for<&Settings::size>({.name = "size",
                                    .help = "Width and height of the picture, in pixels",
                                    .type = KeyType::size,
                                    .range = {1, limits::image_side}}),
      setting_for<&Settings::renderer>(
          {"renderer",
           "The fast rasterizer, the ray tracer that gives its ground truth, the plain loop that is written "
           "to be read, or one of three that follow light as it bounces",
           KeyType::choice,
           {"raster", "ray", "textbook", "path", "radiosity", "photon"}}),
      setting_for<&Settings::background>({.name = "background",
                                          .help = "The colour where nothing is drawn",
                                          .type = KeyType::color,
                                          .range = {0, 1},
                                          .word = "transparent"}),
      setting_for<&Settings::aa>({"aa",
                                  "Anti-aliasing: shade 4 or 16 samples a pixel, or cover 4 and shade once",
                                  KeyType::choice,
                                  {"none", "ssaa4", "ssaa16", "msaa4"}}),
      setting_for<&Settings::gamma>(
          {"gamma",
           "Write values as computed, or light and filter in linear space and write sRGB",
           KeyType::choice,
           {"off", "srgb"}}),
      setting_for<&Settings::buffer>(
          {"buffer",
           "What the picture shows",
           KeyType::choice,
           {"color",      "depth",     "normal", "position",   "uv",        "barycentric",
            "triangle",   "overdraw",  "mip",    "texture",    "ambient",   "diffuse",
            "specular",   "emission",  "shadow", "shadow-map", "luminance", "hue",
            "saturation", "lightness", "cyan",   "magenta",    "yellow",    "black"}}),
  };
}

std::vector<Setting> lighting_settings() {
  return {
      setting_for<&Settings::shading>({"shading",
                                       "Light each pixel, each vertex, each polygon, or nothing",
                                       KeyType::choice,
                                       {"phong", "gouraud", "flat", "unlit"}}),
      setting_for<&Settings::specular>(
          {"specular",
           "Highlights from the half vector (n·h), from the reflected ray (r·v), none, or glTF's microfacets",
           KeyType::choice,
           {"blinn", "phong", "none", "ggx"}}),
      setting_for<&Settings::viewer>({"viewer",
                                      "Find the direction to the eye at each point, or use one for all",
                                      KeyType::choice,
                                      {"local", "infinite"}}),
      setting_for<&Settings::eye_falloff>(
          {.name = "eye_falloff",
           .help = "Divide diffuse and specular by the distance to the eye plus this",
           .type = KeyType::number,
           .range = {.low = 0},
           .slider = Range{0, 10},
           .word = "off"}),
      setting_for<&Settings::ambient>({.name = "ambient",
                                       .help = "The light that reaches every surface alike",
                                       .type = KeyType::color,
                                       .range = {0, 1}}),
      setting_for<&Settings::occlusion>(
          {"occlusion",
           "Dim ambient light where surfaces hem a point in, as the z-buffer or as rays tell",
           KeyType::choice,
           {"none", "screen", "ray"}}),
      setting_for<&Settings::occlusion_radius>(
          {.name = "occlusion_radius",
           .help = "How near a surface must be to occlude, in world units",
           .type = KeyType::number,
           .range = {.low = 0},
           .slider = Range{0, 4},
           .word = "auto"}),
  };
}

std::vector<Setting> drawing_settings() {
  return {
      setting_for<&Settings::draw>({"draw",
                                    "Fill polygons, outline them, do both, or mark their corners",
                                    KeyType::choice,
                                    {"solid", "wireframe", "edges", "points"}}),
      setting_for<&Settings::line_width>({.name = "line_width",
                                          .help = "Width of lines and edges, in pixels",
                                          .type = KeyType::number,
                                          .range = {0.1, 64},
                                          .slider = Range{1, 8}}),
      setting_for<&Settings::point_size>({.name = "point_size",
                                          .help = "Width of points, in pixels",
                                          .type = KeyType::number,
                                          .range = {0.1, 64},
                                          .slider = Range{1, 16}}),
      setting_for<&Settings::cull>({"cull",
                                    "Which faces are dropped before they are drawn",
                                    KeyType::choice,
                                    {"none", "back", "front"}}),
      setting_for<&Settings::depth_test>({"depth_test",
                                          "Keep the nearest surface; false lets the last triangle drawn win",
                                          KeyType::boolean}),
      setting_for<&Settings::interpolation>(
          {"interpolation",
           "Interpolate along the surface, or along the screen, which warps textures",
           KeyType::choice,
           {"perspective", "affine"}}),
      setting_for<&Settings::pixel_center>(
          {.name = "pixel_center",
           .help = "Where a pixel is sampled, from its top left; 0 is a classic mistake",
           .type = KeyType::vector2,
           .range = {-1, 2},
           .slider = Range{0, 1},
           .uniform = true}),
  };
}

std::vector<Setting> geometry_settings() {
  return {
      setting_for<&Settings::normals>(
          {"normals",
           "The file's normals, or averages up to the crease angle or across every edge",
           KeyType::choice,
           {"file", "crease", "average"}}),
      setting_for<&Settings::crease_angle>(
          {.name = "crease_angle",
           .help = "Made normals keep an edge sharp when its faces differ by more degrees than this",
           .type = KeyType::number,
           .range = {0, 180},
           .slider = Range{0, 180}}),
      setting_for<&Settings::normal_matrix>({"normal_matrix",
                                             "What transforms normals; the model matrix is a classic mistake",
                                             KeyType::choice,
                                             {"inverse-transpose", "model"}}),
      setting_for<&Settings::renormalize>(
          {"renormalize", "Make normals unit again before lighting; false is a classic mistake",
           KeyType::boolean}),
      setting_for<&Settings::floor>({"floor", "Put a ground plane under everything", KeyType::boolean}),
      setting_for<&Settings::up>(
          {"up", "The axis that points up in the model files", KeyType::choice, {"y", "z"}}),
  };
}

std::vector<Setting> animation_settings() {
  return {
      setting_for<&Settings::animation>(
          {.name = "animation",
           .help = "Which animation the models play: its name, its number from 0, or none",
           .type = KeyType::text}),
      setting_for<&Settings::time>(
          {.name = "time",
           .help =
               "Seconds into the animation, which loops; auto is the rest pose, or the start of a named one",
           .type = KeyType::number,
           .range = {.low = 0},
           .slider = Range{0, 10},
           .word = "auto"}),
  };
}

std::vector<Setting> texture_settings() {
  return {
      setting_for<&Settings::filter>(
          {"filter",
           "How the texels under a pixel are weighed",
           KeyType::choice,
           {"trilinear", "nearest", "bilinear", "anisotropic", "area", "nearest-mip"}}),
      setting_for<&Settings::bump>(
          {"bump",
           "Tilt normals by bump and normal maps, ignore them, or only lighten and darken",
           KeyType::choice,
           {"on", "off", "emboss"}}),
      setting_for<&Settings::flip_v>(
          {"flip_v", "Put v = 0 at the top of a texture, a classic mistake", KeyType::boolean}),
  };
}

std::vector<Setting> shadow_settings() {
  return {
      setting_for<&Settings::shadows>({"shadows",
                                       "How shadows are found",
                                       KeyType::choice,
                                       {"none", "map", "pcf", "pcss", "irregular", "volume", "projected"}}),
      setting_for<&Settings::shadow_size>(
          {.name = "shadow_size",
           .help = "Texels along a shadow map's side, up to the limit for any texture",
           .type = KeyType::integer,
           .range = {1, limits::image_side},
           .slider = Range{32, 4096}}),
      setting_for<&Settings::shadow_bias>(
          {.name = "shadow_bias",
           .help = "A shadow map's depth offset, in world units; 0 shows acne",
           .type = KeyType::number,
           .range = {.low = 0},
           .slider = Range{0, 0.5},
           .word = "auto"}),
  };
}

std::vector<Setting> ray_settings() {
  return {
      setting_for<&Settings::samples>({.name = "samples",
                                       .help = "Paths to a pixel, or rays where soft shadows, roughness or "
                                               "occlusion need several; photons and patches grow with it",
                                       .type = KeyType::integer,
                                       .range = {1, 65536},
                                       .slider = Range{1, 256}}),
      setting_for<&Settings::bounces>(
          {.name = "bounces",
           .help = "How often light may be reflected or refracted on its way to the surface that is seen",
           .type = KeyType::integer,
           .range = {0, 64},
           .slider = Range{0, 12}}),
      setting_for<&Settings::seed>(
          {.name = "seed",
           .help = "Chooses the random samples; the same seed gives the same picture",
           .type = KeyType::integer,
           .slider = Range{0, 100}}),
  };
}

std::vector<Setting> shader_settings() {
  return {
      setting_for<&Settings::watch>(
          {.name = "watch", .help = "A variable of the GLSL shaders, to be drawn in place of their colour"}),
      setting_for<&Settings::show_nan>(
          {"show_nan", "Draws magenta where a GLSL shader's colour is not a number", KeyType::boolean}),
  };
}

std::vector<Setting> convention_settings() {
  return {
      setting_for<&Settings::vertex_snap>(
          {"vertex_snap",
           "Keep vertices to 1/256 of a pixel, or to whole pixels counted from the bottom left",
           KeyType::choice,
           {"subpixel", "round", "truncate"}}),
      setting_for<&Settings::lines>(
          {"lines",
           "Draw a line between its exact ends, or from pixel to pixel with both included",
           KeyType::choice,
           {"diamond", "bresenham"}}),
      setting_for<&Settings::supersample>(
          {.name = "supersample",
           .help = "Average a regular grid of this many samples along each side of a pixel, in place of aa",
           .type = KeyType::integer,
           .range = {1, 16},
           .slider = Range{1, 8}}),
      setting_for<&Settings::gouraud_clamp>(
          {"gouraud_clamp",
           "Clamp each vertex's colour before it is interpolated; false clamps only the pixel's",
           KeyType::boolean}),
      setting_for<&Settings::green_down>(
          {"green_down", "A normal map's green points down its picture, as for Direct3D", KeyType::boolean}),
  };
}

std::vector<Setting> machine_settings() {
  return {
      setting_for<&Settings::threads>({.name = "threads",
                                       .help = "Threads that draw; auto is one for every core",
                                       .type = KeyType::integer,
                                       .range = {0, 1024},
                                       .slider = Range{0, 32},
                                       .word = "auto"}),
      setting_for<&Settings::simd>({"simd",
                                    "The vector instructions to use; off runs one lane wide",
                                    KeyType::choice,
                                    {"auto", "avx512", "avx2", "sse4", "neon", "off", "wasm"}}),
  };
}

std::vector<Setting> all_settings() {
  std::vector<Setting> all;
  const auto add = [&](std::string_view group, std::vector<Setting> settings) {
    for (Setting& one : settings) all.emplace_back(std::move(one)).group = group;
  };
  add("Picture", picture_settings());
  add("Lighting", lighting_settings());
  add("Drawing", drawing_settings());
  add("Geometry", geometry_settings());
  add("Animation", animation_settings());
  add("Textures", texture_settings());
  add("Shadows", shadow_settings());
  add("Light transport", ray_settings());
  add("Shaders", shader_settings());
  add("Course conventions", convention_settings());
  add("Machine", machine_settings());
  return all;
}

}  // namespace

std::span<const Setting> settings_table() {
  static const std::vector<Setting> table = all_settings();
  return table;
}

const Setting* find_setting(std::string_view name) {
  for (const Setting& one : settings_table()) {
    if (same_word(one.name, name)) return &one;
  }
  return nullptr;
}

const Setting& setting_named(std::string_view name) {
  if (const Setting* found = find_setting(name)) return *found;
  std::vector<std::string_view> names;
  for (const Setting& one : settings_table()) names.push_back(one.name);
  throw Error("unknown setting '" + std::string(name) + "'" + did_you_mean(name, names));
}

std::string flag_of(const Setting& setting) {
  std::string flag = "--" + std::string(setting.name);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

Buffer buffer_named(std::string_view name) {
  return static_cast<Buffer>(read_choice(setting_named("buffer"), name));
}

std::string_view name_of(Buffer buffer) {
  return setting_named("buffer").choices[static_cast<std::size_t>(buffer)];
}

std::string_view name_of(Simd simd) { return setting_named("simd").choices[static_cast<std::size_t>(simd)]; }

}  // namespace scanlight
