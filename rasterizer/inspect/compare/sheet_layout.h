// Where everything goes on a sheet.
#pragma once

#include <cmath>

#include "rasterizer/inspect/compare/closeups.h"

namespace scanlight {

// A cell holds one panel: from the top its label, picture, inset, plot and error map.
struct SheetLayout {
  struct Cell {
    const Panel* panel;
    bool is_reference;
    ivec2 corner{0};
  };

  std::vector<Cell> cells;
  float unit = 1;       // multiplies every text size and gap
  float cost_room = 0;  // in units, for the line under each label
  ivec2 size{0};
  int margin = 0;
  int cell_width = 0;
  PixelRect picture, inset, plot, error_map;  // from a cell's corner; empty when absent
  PixelRect legend;                           // on the sheet

  int scaled(float length) const { return static_cast<int>(std::lround(length * unit)); }
};

// Throws Error if the sheet would be too large.
SheetLayout lay_out_sheet(const Comparison& comparison, const Closeups& closeups);

}  // namespace scanlight
