// From a finished z-buffer to a list of fragments, sorted by draw and packed into full vectors.
#pragma once

#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

class Collector {
 public:
  // Starts the list afresh. Pixels that show the same face in `already_shaded` are left out.
  void collect(const FramePlan& plan, const ZBuffer& z_buffer, Region band, bool with_background,
               const BandBuffer<std::int32_t>* already_shaded, FragmentList& list);

 private:
  // Vectors side by side in a row, each of which shows some of one draw.
  struct Stretch {
    int y;
    int begin;
    int end;
    int next;  // of the same draw, or -1
  };

  struct Chain {
    int first = -1;
    int last = -1;
  };

  void add_stretch(int draw, int y, int begin, int end);
  void find_stretches(const FramePlan& plan, const ZBuffer& z_buffer, Region region, bool with_background);

  std::vector<Stretch> stretches_;
  std::vector<Chain> chains_;     // the background's, and then each draw's
  std::vector<int> shown_draws_;  // -1 is the background
  FragmentList leftovers_;
};

// Makes a run of the list's fragments from `first` on, if there are any.
void close_run(FragmentList& list, const Draw* draw, int first, bool is_blended);

SCANLIGHT_LANES_END
