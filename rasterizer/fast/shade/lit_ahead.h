// Without shadows or emboss, nothing in flat or Gouraud lighting differs from pixel to pixel. Each polygon or
// vertex is then lit once, ahead of the bands, which only interpolate colours. That is what makes them quick.
#pragma once

#include "rasterizer/base/workers.h"
#include "rasterizer/fast/geometry/viewport.h"
#include "rasterizer/fast/shade/fragment.h"

SCANLIGHT_LANES_BEGIN

class LitAhead {
 public:
  void light(const FramePlan& plan, std::span<const PlacedDraw> draws, Workers& workers);

  // Null for a draw that is lit at its pixels.
  const LitTable* table_of(std::size_t draw) const { return tables_[draw].colors ? &tables_[draw] : nullptr; }

 private:
  struct Job {
    std::size_t draw;
    int first, end;     // vertices or triangles
    std::size_t place;  // of the draw's table in colors_
  };

  std::vector<LitTable> tables_;
  std::vector<Job> jobs_;
  Scratch<LitTable::Row> colors_;
};

SCANLIGHT_LANES_END
