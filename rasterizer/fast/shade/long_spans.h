// Along a long span of one triangle, nearly all that shading works out changes slowly. So it is worked out
// only at a knot every 16 pixels, and stepped along the scanline between them, with the divide by depth.
// Maps and shadows are still read at each pixel.
#pragma once

#include <vector>

#include "rasterizer/fast/shade/runner.h"

SCANLIGHT_LANES_BEGIN

class SpanShader {
 public:
  // Calls finished(batch) for those of the run's long spans that can be stepped along. It takes them out of
  // the list, and gives what is left of the run.
  FragmentList::Run shade(const Job& job, const SpanProgram& program, Runner& runner, FragmentList& list,
                          const FragmentList::Run& run, FunctionRef<void(Batch&)> finished);

 private:
  // Fragments side by side in the list.
  struct Span {
    int first, end;
    int first_knot;
  };

  void add_knots(const FragmentList& list, int first, int end);
  void shade_knots(const Job& job, const SpanProgram& program, Runner& runner);
  void prepare_steps(const Job& job, const SpanProgram& program);
  void step_along(const Job& job, const SpanProgram& program, const FragmentList& list,
                  FunctionRef<void(Batch&)> finished);
  FragmentList::Run take_out_shaded(FragmentList& list, FragmentList::Run run, int shadow_count) const;

  FragmentList knots_;
  Scratch<float> values_;  // by channel, and then by knot
  Scratch<float> errors_;  // by knot: the most that a colour could be off by, on the way to the next
  std::vector<Span> waiting_, shaded_;
};

SCANLIGHT_LANES_END
