// The irregular z-buffer (Johnson, Mark and Burns, 2004).
//
// A shadow map samples the light's view on a regular grid, and the points that the camera sees fall between
// its samples: hence jagged edges and acne. Here those very points are the samples. They are found first,
// projected into the light's view and sorted; then each occluder is scan-converted over them, and each
// point under it is tested exactly. There is no resolution to choose, and no bias.
#pragma once

#include <span>

#include "rasterizer/fast/shade/runner.h"
#include "rasterizer/shadow/irregular/sample_grid.h"
#include "rasterizer/shadow/method.h"

SCANLIGHT_LANES_BEGIN

class IrregularZBuffer : public ShadowMethod {
 public:
  bool works_on_whole_passes() const override { return true; }

  // Judges every fragment of the lists, for every lamp, and points their `shadowed` at the verdicts.
  void judge_pass(const ShadowFrame& frame, const Pass& pass, std::span<FragmentList* const> lists) override;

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
    Runner runner;
    FragmentList polled;
  };

  template <class Visit>
  void for_each_sample(const FragmentList& list, Runner& runner, bool in_casters_only, Visit visit) const;
  void cut_into_tiles(Workers& workers);
  void sort_into_tiles(const FragmentList& list, WorkerSamples& samples) const;
  void cast_shadows(const Lamp& lamp, Workers& workers);
  void plot_samples(FloatImage& plot);

  const FramePlan* plan_ = nullptr;
  int sample_ = 0;  // of each pixel: the one in hand
  PixelRays rays_;  // through it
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
