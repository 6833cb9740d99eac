#pragma once

#include <array>
#include <optional>
#include <span>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/fast/shade/filter.h"
#include "rasterizer/plan/frame_plan.h"

SCANLIGHT_LANES_BEGIN

// A lamp's light as it arrives at a point.
struct Beam {
  Vec3 to_light;  // l
  Float distance;
  Float reach;  // k
};

// A place where the lighting equation is worked, and the light that it has gathered so far.
struct Site {
  Vec3 position;
  Vec3 normal;  // on the side that is seen
  Vec3 to_eye;
  Vec3 ambient, diffuse, specular;  // before the material's colours

  Beam beam;  // of the lamp in hand
  Float highlight;
};

// The lit colour in two parts, because a texture darkens the one and not the other.
struct LitColors {
  Vec3 body;
  Vec3 highlight;
};

struct Terms {
  Vec3 emission, ambient, diffuse, specular;
};

// A vector of pixels on their way to a colour, all from one draw. Each stage fills in its own values, and
// leaves out those that nothing will read. Under Phong shading it is its own Site.
struct Fragment : Site {
  int index;  // of the first lane, in its band's list
  Int pixel;  // see pack_pixel()
  Int face;

  // interpolate, which also sets position and normal
  Vec3 weights;
  Vec3 point;         // exactly where the pixel's ray meets the triangle, even under affine interpolation
  Vec3 plane_normal;  // the triangle's own, unit, on either side
  Vec3 local;         // the position in the mesh's own space
  Vec3 along_u, along_v;
  Footprint footprint;
  Vec4 vertex_color;
  Float on_edge;  // 0..1
  Float fog;

  // maps and bump
  Vec3 texture, specular_map, emission_map;
  Float alpha;
  Vec3 smooth_normal;  // before it was tilted
  Vec3 slope;          // for emboss: the tilt that was not applied

  // lighting
  Float visibility;           // of the light in hand
  std::array<Site, 3> sites;  // its polygon's centroid under flat shading, or three vertices under Gouraud
  LitColors colors;
  Vec3 color;  // the clamped sum, which reflection and then fog may change

  // for buffers and the inspector
  Terms terms;
  Vec3 own_color;  // before reflection
  Vec3 lit;        // before fog
};

SCANLIGHT_INLINE Vec2 coordinates_of(Int pixel) { return {to_float(pixel & 0xffff), to_float(pixel >> 16)}; }
SCANLIGHT_INLINE Float side_of(Int face) { return select((face & 1) == 0, Float(1.0F), Float(-1.0F)); }

// Sets Fragment::visibility for one lamp.
using FindVisibility = FunctionRef<void(const Lamp&, std::span<Fragment>)>;

// The LitColors of each of a draw's vertices, or for flat shading each triangle; see lit_ahead.h.
struct LitTable {
  struct Row {
    vec4 body, highlight;
  };

  const Row* colors = nullptr;
  int first = 0;    // the vertex or triangle in row 0
  int to_back = 0;  // from a front's row to its back's
};

// What a run of fragments has in common.
struct ShadingJob {
  const FramePlan& plan;
  const Draw& draw;
  FindVisibility find_visibility;
  std::optional<vec3> to_eye;  // for an infinite viewer; otherwise the eye is the origin
  bool keeps_everything;       // for buffers and the inspector

  const LitTable* lit_ahead = nullptr;  // if so, the interpolator sets Fragment::colors

  int site_count() const { return draw.shading == Shading::gouraud ? 3 : 1; }

  template <class SomeFragment>
  SCANLIGHT_INLINE auto* sites_of(SomeFragment& fragment) const {
    return draw.shading == Shading::phong ? &fragment : fragment.sites.data();
  }

  // If not, t is 1 and alpha is never read.
  bool reads_maps() const {
    return keeps_everything || draw.is_textured() || draw.maps.specular || draw.maps.emission ||
           draw.has_shader || draw.shows_environment || draw.alpha == AlphaMode::blend;
  }
};

inline std::optional<vec3> fixed_view(const FramePlan& plan) {
  return plan.settings.viewer == Viewer::infinite ? std::optional(-plan.forward) : std::nullopt;
}

SCANLIGHT_INLINE Vec3 to_eye_from(const ShadingJob& job, const Vec3& position) {
  return job.to_eye ? Vec3(*job.to_eye) : -normalize(position);
}

SCANLIGHT_LANES_END
