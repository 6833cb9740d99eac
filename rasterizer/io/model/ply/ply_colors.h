#pragma once

#include "rasterizer/base/math.h"
#include "rasterizer/io/model/ply/ply_tables.h"

namespace scanlight {

// The colours of a table of vertices or faces.
class PlyColors {
 public:
  explicit PlyColors(const PlyElement& element)
      : red_(element.scalar({"red", "r", "diffuse_red", "f_dc_0"})),
        green_(element.scalar({"green", "g", "diffuse_green", "f_dc_1"})),
        blue_(element.scalar({"blue", "b", "diffuse_blue", "f_dc_2"})),
        alpha_(element.scalar({"alpha", "a", "diffuse_alpha"})) {
    if (!red_) return;
    is_splat_ = element.properties[*red_].name == "f_dc_0";
    if (is_integer(element.properties[*red_].type)) white_ = 255;
    if (alpha_ && is_integer(element.properties[*alpha_].type)) opaque_ = 255;
  }

  bool present() const { return red_ && green_ && blue_; }

  // As written. Only the whole table tells whether white is 1, 255 or 65535.
  vec4 read(const PlyRows& rows) {
    vec3 color(rows.scalar_or_zero(red_), rows.scalar_or_zero(green_), rows.scalar_or_zero(blue_));
    // Gaussian splats store the weight of the constant spherical harmonic.
    if (is_splat_) color = glm::clamp(0.5F + 0.2820948F * color, 0.0F, 1.0F);
    const float alpha = rows.scalar_or_zero(alpha_);
    white_ = std::max(white_, full_scale(std::max({color.r, color.g, color.b})));
    opaque_ = std::max(opaque_, full_scale(alpha));
    uses_alpha_ |= alpha > 0;  // scanners fill the column with zeros
    return {color, alpha};
  }

  vec4 scaled(vec4 written) const { return {vec3(written) / white_, uses_alpha_ ? written.a / opaque_ : 1}; }

 private:
  static float full_scale(float value) { return value > 256 ? 65535.0F : value > 2 ? 255.0F : 1.0F; }

  PlyColumn red_, green_, blue_, alpha_;
  float white_ = 1;
  float opaque_ = 1;
  bool uses_alpha_ = false;
  bool is_splat_ = false;
};

}  // namespace scanlight
