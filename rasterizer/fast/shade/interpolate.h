// The z-buffer keeps only which face is seen at a pixel. This stage finds where on that face the pixel is,
// and blends its corners' values there.
#pragma once

#include "rasterizer/fast/shade/corners.h"
#include "rasterizer/fast/shade/fragment.h"
#include "rasterizer/fast/shade/fragment_list.h"

SCANLIGHT_LANES_BEGIN

// Starts a batch with the run's vectors from `next` on, `step` fragments apart, and moves `next` past them.
SCANLIGHT_INLINE std::span<Fragment> take_batch(const FragmentList& list, const FragmentList::Run& run,
                                                int& next, int step, std::span<Fragment> batch) {
  std::size_t taken = 0;
  for (; taken < batch.size() && next < run.first + run.count; next += step) {
    Fragment& fragment = batch[taken++];
    fragment.index = next;
    fragment.pixel = load(&list.pixels[next]);
    fragment.face = load(&list.faces[next]);
  }
  return batch.first(taken);
}

// Which of a Fragment's values are wanted.
struct Needs {
  static Needs for_shading(const FramePlan& plan, const Draw& draw, bool everything);
  static Needs for_alpha(const Draw& draw);

  bool position = false, weights = false, normal = false, sites = false, point = false, local = false,
       uv = false, tangents = false;
  bool vertex_color = false, edges = false, vertex_fog = false, affine = false;
};

class Interpolator {
 public:
  Interpolator(const FramePlan& plan, const Draw& draw, const PixelRays& rays, Needs needs);

  // With all that the job will read, and its lighting if that is worked ahead.
  Interpolator(const ShadingJob& job, const PixelRays& rays, bool with_point);

  // From each fragment's pixel and face; batch_size of them at most.
  void interpolate(std::span<Fragment> fragments);

  // From its face and the weights of the second and third corners, with a footprint of no size.
  void interpolate_at(const Vec2& weights, Fragment& fragment);

 private:
  // A linear function of the pixel.
  struct PixelPlane {
    Float per_x, per_y, at_middle;

    template <class Pick>
    SCANLIGHT_INLINE PixelPlane picked(Pick pick) const {
      return {pick(per_x), pick(per_y), pick(at_middle)};
    }
    SCANLIGHT_INLINE Float at(const Vec2& pixel) const {
      return at_middle + per_x * pixel.x + per_y * pixel.y;
    }
  };

  // The weights of the second and third corners are second / total and third / total.
  struct WeightPlanes {
    PixelPlane second, third, total;
  };

  std::size_t load_next(std::span<const Fragment> fragments, std::span<Int> slots);
  void load_triangles(const Int& faces);
  void load_normals(const std::array<Vec3, 3>& normals, const Float& side);
  void find_weight_planes();
  void find_affine_planes();

  // `pick` gives each lane of a fragment the value of its own triangle.
  template <class Pick>
  void interpolate(Pick pick, Fragment& fragment) const;
  template <class Pick>
  void fill(Pick pick, const Vec2& weights, Fragment& fragment) const;
  template <class Pick>
  void fill_sites(Pick pick, Fragment& fragment) const;
  template <class Pick>
  Vec3 exact_point(Pick pick, const Vec2& pixel, const Vec2& weights, const Vec3& normal) const;

  const FramePlan& plan_;
  const Draw& draw_;
  PixelRays rays_;
  Needs needs_;
  const LitTable* lit_ahead_ = nullptr;

  // The triangles in hand, one in each lane. They serve as many fragments as they can.
  int triangle_count_ = 0;
  Int faces_;
  Int flags_;
  Varying<Vec3> position_, normal_, local_, color_, body_, highlight_;
  Varying<Vec2> uv_;
  Varying<Float> alpha_, fog_;
  Vec3 plane_normal_, centroid_;
  WeightPlanes perspective_, affine_;
};

SCANLIGHT_LANES_END
