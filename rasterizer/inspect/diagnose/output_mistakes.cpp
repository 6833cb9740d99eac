#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "rasterizer/color/srgb.h"
#include "rasterizer/inspect/diagnose/mistakes.h"

namespace scanlight {
namespace {

using ToneCurve = float (*)(float);

// People use the true sRGB curve or a power of 2.2.
constexpr std::array<ToneCurve, 2> encoding_curves{linear_to_srgb,
                                                   [](float c) { return std::pow(c, 1 / 2.2F); }};
constexpr std::array<ToneCurve, 2> decoding_curves{srgb_to_linear, [](float c) { return std::pow(c, 2.2F); }};

// A curve applied in a shader never reaches the background.
void apply_curve(Image& picture, ToneCurve curve, std::optional<Rgba8> spared) {
  std::array<std::uint8_t, 256> table{};
  for (int level = 0; level < 256; ++level) table[level] = to_rgba8(vec4(curve(level / 255.0F))).r;
  for (Rgba8& pixel : picture.pixels) {
    if (pixel != spared) pixel = {table[pixel.r], table[pixel.g], table[pixel.b], pixel.a};
  }
}

void add_each_curve(std::vector<Mistake>& all, Mistake mistake, const std::array<ToneCurve, 2>& curves) {
  mistake.kind = "gamma";
  for (const ToneCurve curve : curves) {
    for (const bool in_shader : {false, true}) {
      mistake.change_picture = [=](Image& picture, const Scene& scene) {
        apply_curve(picture, curve,
                    in_shader ? std::optional(stored_background(scene.settings)) : std::nullopt);
      };
      all.push_back(mistake);
    }
  }
}

// The same mistake in a renderer that works in the other space throughout, textures and all.
void add_other_space(std::vector<Mistake>& all, Mistake mistake, Gamma gamma) {
  for (const bool same_background : {false, true}) {
    mistake.change_scene = [=](Scene& scene) {
      const Rgba8 background = stored_background(scene.settings);
      scene.settings.gamma = gamma;
      if (same_background) set_stored_background(scene.settings, background);
    };
    all.push_back(mistake);
  }
}

void add_gamma_mistakes(std::vector<Mistake>& all, Gamma wanted) {
  if (wanted == Gamma::off) {
    const Mistake encoded{
        .cause = {"gamma=srgb", PipelineStage::output,
                  "The picture is too pale because it was gamma-encoded: this scene wants colours "
                  "written as computed, with no pow(c, 1/2.2) and no sRGB framebuffer."},
        .kind = "gamma"};
    add_each_curve(all, encoded, encoding_curves);
    add_other_space(all, encoded, Gamma::srgb);
    add_each_curve(
        all,
        {.cause = {"gamma-decoded", PipelineStage::output,
                   "The picture is too dark because its colours were raised to the power 2.2: this "
                   "scene wants them written as computed."}},
        decoding_curves);
    return;
  }
  const Mistake linear{
      .cause = {"gamma=off", PipelineStage::output,
                "The picture is too dark because linear values were written as they are: encode each "
                "finished colour as sRGB before storing it."},
      .kind = "gamma"};
  add_each_curve(all, linear, decoding_curves);
  add_other_space(all, linear, Gamma::off);
  add_each_curve(
      all,
      {.cause = {"gamma-twice", PipelineStage::output,
                 "The picture is too pale because it was gamma-encoded twice: do it in the shader or "
                 "in the framebuffer, not in both."}},
      encoding_curves);
  add_each_curve(
      all,
      {.cause = {"gamma-not-exact", PipelineStage::output,
                 "The picture was gamma-encoded, but not as sRGB asks: decode texels to linear before "
                 "filtering and lighting, and use the sRGB curve, not a power of 2.2."},
       .change_scene = [](Scene& scene) { scene.settings.gamma = Gamma::off; }},
      encoding_curves);
}

// What slides in at the edge is background.
void shift_picture(Image& picture, ivec2 by, Rgba8 background) {
  Image moved(picture.width, picture.height, background);
  for (int y = std::max(by.y, 0); y < picture.height + std::min(by.y, 0); ++y) {
    for (int x = std::max(by.x, 0); x < picture.width + std::min(by.x, 0); ++x) {
      moved.at(x, y) = picture.at(x - by.x, y - by.y);
    }
  }
  picture = std::move(moved);
}

Mistake shift_mistake(std::string_view direction, ivec2 by) {
  return {
      {fmt::format("shift-{}", direction), PipelineStage::output,
       fmt::format("The picture is one pixel too far {}: look for an index that is off by one, such as {}.",
                   direction, by.y ? "height − y in place of height − 1 − y" : "a column counted from 1")},
      "grid",
      nullptr,
      [by](Image& picture, const Scene& scene) {
        shift_picture(picture, by, stored_background(scene.settings));
      }};
}

Mistake picture_mistake(const char* name, PipelineStage stage, const char* advice, void (*change)(Image&)) {
  return {{name, stage, advice}, name, nullptr, [change](Image& picture, const Scene&) { change(picture); }};
}

void flip_vertically(Image& picture) {
  for (int y = 0; y < picture.height / 2; ++y) {
    std::swap_ranges(&picture.at(0, y), &picture.at(0, y) + picture.width,
                     &picture.at(0, picture.height - 1 - y));
  }
}

void flip_horizontally(Image& picture) {
  for (int y = 0; y < picture.height; ++y) std::reverse(&picture.at(0, y), &picture.at(0, y) + picture.width);
}

}  // namespace

Rgba8 stored_background(const Settings& settings) {
  const vec3 color(settings.background);
  return to_rgba8(vec4(settings.gamma == Gamma::srgb ? linear_to_srgb(color) : color, settings.background.a));
}

void set_stored_background(Settings& settings, Rgba8 color) {
  const vec4 stored = to_vec4(color);
  settings.background = settings.gamma == Gamma::srgb ? vec4(srgb_to_linear(vec3(stored)), stored.a) : stored;
}

std::array<Mistake, 2> flip_mistakes() {
  return {picture_mistake("flip-vertical", PipelineStage::output,
                          "The picture is upside down: y points up in OpenGL and in clip space, but a file "
                          "starts with its top row, so write row height − 1 − y.",
                          flip_vertically),
          picture_mistake("flip-horizontal", PipelineStage::transform,
                          "The picture is mirrored left to right: the camera's right vector is forward × up, "
                          "not up × forward.",
                          flip_horizontally)};
}

std::vector<Mistake> output_mistakes(const Scene& scene) {
  std::vector<Mistake> all;
  add_gamma_mistakes(all, scene.settings.gamma);
  for (const Mistake& flip : flip_mistakes()) all.push_back(flip);
  all.push_back(picture_mistake(
      "swap-red-blue", PipelineStage::output,
      "Red and blue are swapped: check whether your buffer and your file format hold RGB or BGR, as BMP and "
      "TGA do.",
      [](Image& picture) {
        for (Rgba8& pixel : picture.pixels) std::swap(pixel.r, pixel.b);
      }));
  all.insert(all.end(), {shift_mistake("up", {0, -1}), shift_mistake("down", {0, 1}),
                         shift_mistake("left", {-1, 0}), shift_mistake("right", {1, 0})});
  return all;
}

}  // namespace scanlight
