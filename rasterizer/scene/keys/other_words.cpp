#include "rasterizer/scene/keys/other_words.h"

#include <algorithm>

#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

struct OtherWords {
  std::string_view key;
  std::string_view theirs;  // with spaces between
  std::string_view ours;
  std::string_view remark{};
};

constexpr OtherWords other_words[]{
    {"shape", "cube cuboid block", "box"},
    {"shape", "ball globe ellipsoid", "sphere"},
    {"shape", "quad square rectangle floor ground", "plane"},
    {"shape", "donut doughnut ring", "torus"},
    {"shape", "tube disc disk circle", "cylinder"},
    {"shape", "pyramid", "cone", "With segments = 4 it is a pyramid."},
    {"shape", "triangle", "polygon", "It takes three vertices."},
    {"type", "sun distant parallel infinite", "directional"},
    {"type", "bulb omni lamp positional", "point"},
    {"type", "area sphere", "point", "A radius gives it a size."},
    {"projection", "parallel isometric", "orthographic"},
    {"shading", "smooth vertex per-vertex", "gouraud"},
    {"shading", "pixel per-pixel fragment", "phong"},
    {"shading", "blinn blinn-phong", "phong", "Blinn's highlight is specular = blinn, the default."},
    {"shading", "lambert diffuse", "phong", "With specular = none it is Lambert's law alone."},
    {"shading", "none off false", "unlit"},
    {"shading", "constant faceted", "flat"},
    {"specular", "true on yes", "blinn"},
    {"specular", "pbr cook-torrance microfacet", "ggx"},
    {"shadows", "true on yes", "pcf", "Each value but none is a way to find shadows."},
    {"shadows", "hard", "map"},
    {"shadows", "soft", "pcss", "It needs a light with a radius."},
    {"shadows", "stencil", "volume"},
    {"shadows", "ray exact", "irregular", "It gives what a shadow ray would."},
    {"aa", "true on yes 4 4x", "msaa4"},
    {"aa", "16 16x", "ssaa16"},
    {"cull", "true on yes", "back"},
    {"gamma", "true on yes 2.2", "srgb"},
    {"occlusion", "true on yes ssao", "screen"},
    {"mode", "true on yes", "linear"},
    {"draw", "line lines", "wireframe"},
    {"draw", "fill filled", "solid"},
    {"filter", "point none", "nearest"},
    {"filter", "linear", "bilinear"},
    {"filter", "mip mipmap", "trilinear"},
    {"interpolation", "linear screen", "affine"},
    {"renderer", "whitted", "ray"},
    {"renderer", "scanline", "textbook"},
    {"buffer", "z z-buffer zbuffer", "depth"},
};

}  // namespace

std::string advice_on_choice(const KeyInfo& key, std::string_view text) {
  for (const auto& [name, theirs, ours, remark] : other_words) {
    if (name != key.name || std::ranges::count(key.choices, ours) == 0) continue;
    if (std::ranges::any_of(list_items(theirs), [&](std::string_view word) { return same_word(word, text); }))
      return "; did you mean '" + std::string(ours) + (remark.empty() ? "'?" : "'? ") + std::string(remark);
  }
  // The refusal lists the choices already.
  const bool is_slip =
      std::ranges::any_of(key.choices, [&](std::string_view one) { return is_near(text, one); });
  return is_slip ? did_you_mean(text, key.choices) : "";
}

}  // namespace scanlight
