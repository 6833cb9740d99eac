// The table through which the textbook renderer calls every stage. Each entry starts as the function of that
// name in core/. To draw with one of your own:
//
//   scanlight::textbook::Stages stages;
//   stages.correct_perspective = [](glm::vec3 on_screen, auto w) { return on_screen; };
//   scene.settings.renderer = scanlight::RendererKind::textbook;
//   scanlight::Renderer().render(scene, {.stages = &stages});
#pragma once

#include <functional>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/core/bump.h"
#include "rasterizer/core/clip.h"
#include "rasterizer/core/depth.h"
#include "rasterizer/core/interpolate.h"
#include "rasterizer/core/lighting.h"
#include "rasterizer/core/scan.h"
#include "rasterizer/core/shading.h"
#include "rasterizer/core/shadow.h"
#include "rasterizer/core/store.h"
#include "rasterizer/core/texture.h"
#include "rasterizer/core/transform.h"

namespace scanlight::textbook {

using namespace core;

// A stage that builds on another is handed it, so that it gets the table's version.
using Texel = FunctionRef<vec4(int x, int y)>;
using BilinearOn = FunctionRef<vec4(int level)>;
using Height = FunctionRef<float(vec2 step)>;
using Equation = FunctionRef<Lit(const Site& site)>;

struct Stages {
  template <class Signature>
  using Stage = std::function<Signature>;

  Stage<dmat3(dmat3 model)> normal_matrix = core::normal_matrix;
  Stage<dmat4(dvec3 eye, dvec3 target, dvec3 up)> look_at = core::look_at;
  Stage<dmat4(double fov, double aspect, double near_plane, double far_plane)> perspective =
      core::perspective;
  Stage<dmat4(double height, double aspect, double near_plane, double far_plane)> orthographic =
      core::orthographic;
  Stage<dvec3(dvec4 clip)> divide_by_w = core::divide_by_w;
  Stage<dmat4(ivec2 size)> viewport = core::viewport;

  Stage<std::vector<ClipVertex>(const std::vector<ClipVertex>& polygon, dvec4 plane)> clip = core::clip;
  Stage<bool(const std::vector<dvec2>& on_screen)> is_back_face = core::is_back_face;

  Stage<dvec2(dvec2 place)> snap = core::snap;
  Stage<dvec2(dvec2 place, bool rounds)> whole_pixel = core::whole_pixel;
  Stage<std::vector<Span>(Corners<dvec2> corners)> scan_triangle = core::scan_triangle;
  Stage<std::vector<Span>(dvec2 a, dvec2 b)> scan_line = core::scan_line;
  Stage<std::vector<ivec2>(ivec2 a, ivec2 b)> bresenham_line = core::bresenham_line;
  Stage<std::vector<Span>(dvec2 centre, double size)> scan_point = core::scan_point;

  Stage<double(const Corners<double>& depths, vec3 on_screen)> depth_at = core::depth_at;
  Stage<bool(double depth, double held)> is_nearer = core::is_nearer;

  Stage<vec3(const Corners<vec2>& corners, vec2 point)> barycentric = core::barycentric;
  Stage<vec3(vec3 on_screen, const Corners<float>& w)> correct_perspective = core::correct_perspective;

  Stage<vec4(Texel texel, vec2 size, vec2 uv)> nearest = core::nearest<Texel>;
  Stage<vec4(Texel texel, vec2 size, vec2 uv)> bilinear = core::bilinear<Texel>;
  Stage<float(vec2 size, vec2 per_x, vec2 per_y)> mip_level = core::mip_level;
  Stage<vec4(BilinearOn bilinear_on, float level)> trilinear = core::trilinear<BilinearOn>;

  Stage<Tangents(const Corners<vec3>& positions, const Corners<vec2>& uvs)> tangents_of = core::tangents_of;
  Stage<vec2(Height height)> downhill = core::downhill<Height>;
  Stage<vec3(vec3 normal, const Tangents& along, vec2 slope)> bumped = core::bumped;

  Stage<Lit(const Lighting& scene, const Finish& material, const Site& site, vec3 v,
            std::span<const float> visible)>
      light = core::light;
  Stage<vec3(const Lit& lit, vec3 t)> color_of = core::color_of;

  Stage<Flat(const Site& middle, Equation light)> flat = core::flat<Equation>;
  Stage<Lit(const Flat& face)> shade_flat = [](const Flat& face) { return shade(face); };
  Stage<Gouraud(const Corners<Site>& corners, Equation light, bool keeps_parts)> gouraud =
      core::gouraud<Equation>;
  Stage<Lit(const Gouraud& corners, vec3 w)> shade_gouraud = [](const Gouraud& corners, vec3 w) {
    return shade(corners, w);
  };
  Stage<Phong(const Corners<Site>& corners)> phong = core::phong;
  Stage<Lit(const Phong& corners, vec3 w, Equation light)> shade_phong = core::shade<Equation>;

  Stage<vec3(vec3 point, vec3 lit_side, float texel_width, float depth)> lifted = core::lifted;
  Stage<float(float depth, float held)> shadow_map_test = core::shadow_map_test;
  Stage<bool(const Occluder& triangle, const LightSample& sample, bool parallel)> hides = core::hides;

  Stage<float(float distance, float start, float end)> linear_fog = core::linear_fog;
  Stage<float(float distance, float density)> exp_fog = core::exp_fog;
  Stage<float(float distance, float density)> exp2_fog = core::exp2_fog;
  Stage<vec3(vec3 color, vec3 fog_color, float f)> fogged = core::fogged;
  Stage<vec4(vec4 front, vec4 back)> over = core::over<vec4>;
  Stage<vec3(vec3 color)> encode_srgb = [](vec3 color) { return core::encode_srgb(color); };
  Stage<int(float channel)> to_byte = core::to_byte;
};

}  // namespace scanlight::textbook
