// The irregular z-buffer (Johnson, Mark and Burns, 2004).
//
// A shadow map samples the light's view on a regular grid, and the points that the camera sees fall between
// its samples: hence jagged edges and acne. Here those very points are the samples. They are found first,
// projected into the light's view and sorted; then each occluder is scan-converted over them, and each
// point under it is tested exactly. There is no resolution to choose, and no bias.
#pragma once

#include <span>

#include "rasterizer/base/image.h"
#include "rasterizer/base/workers.h"
#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/shadow/irregular/sample_grid.h"

SCANLIGHT_LANES_BEGIN

class IrregularZBuffer {
 public:
  // Judges every fragment of the lists, for every lamp, and points their `shadowed` at the verdicts.
  // `plot`, if not null, gets the first lamp's samples as that lamp sees them.
  void cast(const FramePlan& plan, const PixelRays& rays, std::span<FragmentList* const> lists,
            Workers& workers, FloatImage* plot);

 private:
  // A view is cut into strips, and each strip into tiles, so that all tiles hold about as many samples.
  // A tile is one worker's job, and fits its cache.
  struct Face {
    LightView view;
    mat4 to_view{1};
    int cuts = 1;                                         // strips, and tiles in each
    std::array<float, 16> strip_starts{};                 // in y
    std::array<std::array<float, 16>, 16> tile_starts{};  // in x, by tile and then by strip
    int first_tile = 0;
  };

  struct alignas(64) WorkerSamples {
    std::vector<SampleList> by_tile;
    SampleGrid grid;
  };

  template <class Visit>
  void for_each_sample(const FragmentList& list, int stride, bool in_casters_only, Visit visit) const;
  void cut_into_tiles(Workers& workers);
  void sort_into_tiles(const FragmentList& list, WorkerSamples& samples) const;
  void plot_samples(FloatImage& plot) const;

  const FramePlan* plan_ = nullptr;
  PixelRays rays_;
  std::span<FragmentList* const> lists_;
  std::array<Face, 6> faces_;
  int face_count_ = 0;
  int tile_count_ = 0;
  std::size_t fragment_count_ = 0;
  Scratch<std::uint8_t> shadowed_;
  std::vector<WorkerSamples> workers_;
  std::vector<std::vector<vec3>> polls_by_band_;  // x, y and the face
  std::vector<vec2> poll_;
};

SCANLIGHT_LANES_END
