// The irregular z-buffer's samples for one tile of the light's view, sorted into a grid that is fitted to
// them. The grid only says which samples to test against a triangle: no verdict depends on it.
#pragma once

#include "rasterizer/fast/geometry/triangle_batch.h"
#include "rasterizer/plan/light_view.h"

SCANLIGHT_LANES_BEGIN

// Visible points as the light sees them.
struct SampleList {
  Scratch<float> x, y, depth;
  Scratch<std::int32_t> fragment;  // whose point it is
  int size = 0;

  void make_room(int count) {
    if (static_cast<std::size_t>(count) <= x.size()) return;
    for (Scratch<float>* values : {&x, &y, &depth}) values->resize(count + count / 2);
    fragment.resize(x.size());
  }

  SCANLIGHT_INLINE void append(const Vec4& samples, Mask chosen) {
    make_room(size + lanes);
    store_packed(&x[size], samples.x, chosen);
    store_packed(&y[size], samples.y, chosen);
    store_packed(&depth[size], samples.z, chosen);
    store_packed(&fragment[size], bits_as_int(samples.w), chosen);
    size += count(chosen);
  }
};

class SampleGrid {
 public:
  void clear() { samples_.size = 0; }
  void add(const SampleList& more);

  // Adds a whole shadow to shadowed[fragment] for each sample that some caster hides from the light.
  void cast_shadows(const FramePlan& plan, const LightView& view, std::uint8_t* shadowed);

 private:
  void cast_on(int first, int count);
  void fit_grid(int first, int count);
  bool count_into_cells(int first, int count);
  void sort_by_cell(int first, int count);
  void halve(int first, int count);
  void test_triangles(const Draw& draw, const TriangleBatch& triangles);

  const FramePlan* plan_ = nullptr;
  const LightView* view_ = nullptr;
  std::uint8_t* shadowed_ = nullptr;
  SampleList samples_;

  Lens lens_;  // its window is the grid
  ivec2 cells_{1};
  std::vector<PlacedDraw> casters_;
  Scratch<std::int32_t> cell_of_;
  Scratch<std::int32_t> cell_starts_;  // row by row, so a span of cells is one run of `sorted_`
  SampleList sorted_;
  Scratch<std::int32_t> is_hidden_;
};

SCANLIGHT_LANES_END
