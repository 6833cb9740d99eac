// The colour of one triangle at each of its fragments. Shading (stage 9) is in charge: it calls the lighting
// equation (8), which wants a bumped normal (7) and the shadows (10). Texture (6) and fog (11) then act on
// that.
#pragma once

#include <variant>

#include "rasterizer/textbook/geometry.h"

namespace scanlight::textbook {

// How much of a lamp a fragment sees: s of the lighting equation. Empty where there are no shadows.
using Visibility =
    std::function<float(const Lamp& lamp, const WorldTriangle& triangle, const Fragment& fragment)>;

class Surface {
 public:
  // Does the work that is done once for a triangle. Its back is lit with the normals reversed.
  Surface(const Stages& stages, const FramePlan& plan, const WorldTriangle& triangle, bool is_back);

  // With its alpha, and after fog. None in the hole of a cut-out.
  std::optional<vec4> color_at(const Fragment& fragment, const Visibility& shadows) const;

 private:
  using Prepared = std::variant<Flat, Gouraud, Phong>;

  Site site_of(dvec3 position, vec3 local_normal) const;
  Lit light(const Site& site, std::span<const float> visible) const;
  Prepared prepare(std::span<const float> visible) const;
  Lit shade(const Prepared& prepared, const Fragment& fragment, std::span<const float> visible) const;
  float fog_at(vec3 position) const;

  const Stages& stages_;
  const FramePlan& plan_;
  const WorldTriangle& triangle_;
  const Draw& draw_;
  float side_;
  std::vector<float> all_visible_;
  Prepared prepared_;
};

}  // namespace scanlight::textbook
