// The values of [render]. settings_table.h gives each its name, range and help.
#pragma once

#include <optional>
#include <string>

#include "rasterizer/base/math.h"

namespace scanlight {

enum class RendererKind { raster, ray, textbook, path, radiosity, photon };
enum class Shading { phong, gouraud, flat, unlit };
enum class Specular { blinn, phong, none, ggx };
enum class Viewer { local, infinite };
enum class DrawMode { solid, wireframe, edges, points };
enum class Cull { none, back, front };
enum class Interpolation { perspective, affine };
enum class Normals { file, crease, average };
enum class NormalMatrix { inverse_transpose, model };
enum class Filter { trilinear, nearest, bilinear, anisotropic, area, nearest_mip };
enum class Bump { on, off, emboss };
enum class Shadows { none, map, pcf, pcss, irregular, volume, projected };
enum class Antialiasing { none, ssaa4, ssaa16, msaa4 };
enum class Gamma { off, srgb };
enum class UpAxis { y, z };
enum class VertexSnap { subpixel, round, truncate };
enum class LineRule { diamond, bresenham };
enum class Occlusion { none, screen, ray };
enum class Simd { automatic, avx512, avx2, sse4, neon, off, wasm };

// What a frame can show, with its channels and what the background holds.
enum class Buffer {
  color,        // 3, or 4 on a transparent background; 0..1, after gamma
  depth,        // 1: distance along the view axis; infinite
  normal,       // 3: the unit normal that was lit, in world space; 0
  position,     // 3: in world space; 0
  uv,           // 2; 0
  barycentric,  // 3; 0
  triangle,     // 1: triangles are numbered from 0 through all objects in order; -1
  overdraw,     // 1: fragments after culling and before the depth test; 0
  mip,          // 1: the diffuse map's level of detail; -1, as on a surface with no map
  texture,      // 3: t of the lighting equation; 0
  ambient,      // 3: this and the next three are the terms of the equation, before clamping and fog; 0
  diffuse,
  specular,
  emission,
  shadow,      // 1: visibility s, averaged over the lights that cast shadows; 1
  shadow_map,  // 1: the first such light's view at its own size: distance from the light, infinite if empty
  luminance,   // 1: this and the rest are split from the finished colour; 0..1
  hue,
  saturation,
  lightness,
  cyan,
  magenta,
  yellow,
  black,
};

struct Settings {
  ivec2 size{1280, 720};
  RendererKind renderer = RendererKind::raster;

  Shading shading = Shading::phong;
  Specular specular = Specular::blinn;
  Viewer viewer = Viewer::local;
  std::optional<float> eye_falloff{};
  vec3 ambient{0.2F};
  vec4 background{0.12F, 0.125F, 0.14F, 1};  // alpha 0 is transparent

  DrawMode draw = DrawMode::solid;
  float line_width = 1;  // in pixels
  float point_size = 3;
  Cull cull = Cull::none;
  bool depth_test = true;
  Interpolation interpolation = Interpolation::perspective;
  vec2 pixel_center{0.5F};  // where a pixel is sampled, from its top left; 0 is a classic mistake

  Normals normals = Normals::file;
  float crease_angle = 60;
  NormalMatrix normal_matrix = NormalMatrix::inverse_transpose;
  bool renormalize = true;

  Filter filter = Filter::trilinear;
  bool flip_v = false;  // true puts v = 0 at a texture's top, a classic mistake
  Bump bump = Bump::on;

  Shadows shadows = Shadows::none;
  int shadow_size = 2048;
  std::optional<float> shadow_bias{};  // in world units; absent follows slope and texel size

  int samples = 16;  // paths to a pixel, or rays where soft shadows, roughness or occlusion need several
  int bounces = 6;
  int seed = 0;

  Antialiasing aa = Antialiasing::none;
  Gamma gamma = Gamma::off;
  bool floor = false;
  UpAxis up = UpAxis::y;  // of the model files; applied as they are placed in the scene
  Buffer buffer = Buffer::color;

  int threads = 0;  // 0 is every core
  Simd simd = Simd::automatic;

  // Like `up`, these are applied as the model files are placed in the scene.
  std::string animation = "first";  // a name, a number from 0, or "none"
  std::optional<float> time{};      // in seconds; absent is the rest pose, or the start of a named animation

  // Where a course's handout differs from OpenGL.
  VertexSnap vertex_snap = VertexSnap::subpixel;
  LineRule lines = LineRule::diamond;
  bool green_down = false;  // of normal maps
  int supersample = 1;      // samples along each side of a pixel
  bool gouraud_clamp = true;

  Occlusion occlusion = Occlusion::none;
  std::optional<float> occlusion_radius{};  // in world units; absent is fitted to the scene

  std::string watch{};  // a GLSL variable to draw in place of the colour
  bool show_nan = false;

  bool operator==(const Settings&) const = default;
};

}  // namespace scanlight
