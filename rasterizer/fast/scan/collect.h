// From a finished z-buffer to a list of fragments, sorted by draw and packed into full vectors.
#pragma once

#include <span>

#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/scan/fragment_list.h"
#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

class Collector {
 public:
  // Starts the list afresh, from one z-buffer for each sample of a pixel. A face is listed once for a pixel,
  // however many of its samples show it.
  void collect(const FramePlan& plan, std::span<const ZBuffer> z_buffers, Region band, bool with_background,
               FragmentList& list);

 private:
  // Vectors side by side in a row, each of which shows some of one draw.
  struct Stretch {
    int y;
    int begin;
    int end;
    bool is_crossed;  // by an edge between draws, or between a pixel's samples
    int next = -1;    // of the same draw, or -1
  };

  struct Chain {
    int first = -1;
    int last = -1;
  };

  using Chains = std::array<Chain, 2>;  // by is_crossed

  void add_stretch(int draw, const Stretch& stretch);
  template <int Samples>
  void find_stretches(const FramePlan& plan, std::span<const ZBuffer> z_buffers, Region band,
                      bool with_background, FragmentList& list);
  template <int Samples>
  void list_draw(const FramePlan& plan, int draw, std::span<const ZBuffer> z_buffers, int width,
                 FragmentList& list);

  std::vector<Stretch> stretches_;
  std::vector<Chains> chains_;    // the background's, and then each draw's
  std::vector<int> shown_draws_;  // -1 is the background
};

// Notes a run that ends the list, if it has any fragments, and fills its last vector.
void close_run(FragmentList& list, const FragmentList::Run& run);

SCANLIGHT_LANES_END
