// Shading works on batches: some vectors of pixels, all from one draw. A batch goes through a list of steps
// that was chosen once for the draw (program.h). Each step is one short loop over the batch, which keeps its
// constants in registers and gives the processor independent work to overlap.
#pragma once

#include <optional>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/core/bump.h"
#include "rasterizer/core/microfacet.h"
#include "rasterizer/fast/shade/triangle_table.h"
#include "rasterizer/plan/frame_plan.h"

SCANLIGHT_LANES_BEGIN

// Enough to spread the cost of starting each step, while what the steps hand on stays in the first cache.
constexpr int batch_size = lanes == 16 ? 8 : 16;

// One for each vector of a batch.
template <class Value>
using Each = std::array<Value, batch_size>;

// A pixel as it lies on a texture, or on a triangle's second and third weights. The point (a, b) pixels from
// its centre is at uv + (a · per_x + b · per_y) / (1 + a · taper.x + b · taper.y).
struct Footprint {
  Vec2 uv, per_x, per_y, taper;
};

// Places at which the lighting equation is worked, and what it gives there; see core::Lit.
struct Sites {
  Each<Vec3> position, normal, to_eye;
  Each<Vec3> matte, gloss;
};

// Each step fills in a few of these, and a program has only the steps whose results are read.
struct Batch {
  int count;                   // of vectors
  int index;                   // of the first lane, in its list
  const std::int32_t* pixels;  // see pack_pixel()
  const std::int32_t* faces;
  TriangleRows triangles;

  Int pixel(int i) const { return load(pixels + i * lanes); }
  Int face(int i) const { return load(faces + i * lanes); }
  Float side(int i) const { return select((face(i) & 1) == 0, Float(1.0F), Float(-1.0F)); }  // -1 from behind

  struct Place {
    Each<Footprint> weights;
    Each<Vec3> point;         // where the pixel's ray meets the triangle, even under affine interpolation
    Each<Vec3> plane_normal;  // the triangle's own, unit, on either side
    Each<Vec3> local;         // in the mesh's own space
  } place;

  struct Texturing {
    std::array<Each<Footprint>, 2> footprints;  // by Map::uv_set
    Each<Vec4> vertex_color;
    Each<Vec4> texture;  // t of the lighting equation, and the alpha that varies across the surface
    Each<Microsurface> microsurface;
    Each<Float> unoccluded;
  } maps;

  struct Bumps {
    Each<Tangents> for_heights, for_normals;
    Each<Vec3> smooth_normal;  // before it was tilted
    Each<Vec3> emboss;         // the tilt that was not applied
  } bumps;

  Sites sites;             // the pixels themselves
  Corners<Sites> corners;  // their triangles'; flat shading has the polygon's middle as the first
  Each<Corners<Int>> vertices;

  struct Result {
    Each<Vec3> color;
    Each<Float> alpha;  // only where the draw is not opaque
    Each<Float> fog;    // f
    Each<Float> on_edge;
    Each<Vec3> before_environment, before_fog;  // for the inspector
  } result;
};

// Sets s, for one lamp.
using FindVisibility = FunctionRef<void(const Lamp&, const Batch&, Each<Float>& visible)>;

// What the batches of one draw have in common.
struct Job {
  const FramePlan& plan;
  const Draw& draw;
  PixelRays rays;
  const FindVisibility* find_visibility = nullptr;  // only lighting asks, and only of lamps that cast shadows
  std::optional<vec3> to_eye = plan.fixed_view;     // absent where the eye is the origin
  const float* unoccluded = plan.unoccluded;

  Vec3 to_eye_from(const Vec3& position) const { return to_eye ? Vec3(*to_eye) : normalize(-position); }

  // s: 1 for a lamp that casts no shadow.
  void find_visibility_of(const Lamp& lamp, const Batch& batch, Each<Float>& visible) const {
    if (lamp.shadow >= 0) return (*find_visibility)(lamp, batch, visible);
    for (int i = 0; i < batch.count; ++i) visible[i] = 1.0F;
  }
};

using Step = void (*)(const Job&, Batch&);

SCANLIGHT_LANES_END
