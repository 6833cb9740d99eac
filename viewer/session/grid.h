// Sharing an area among panes.
#pragma once

#include <vector>

#include "viewer/session/box.h"

namespace scanlight::viewer {

// Cells of one size, with a seam between them. A last row that is not full stands in the middle.
// With 0 columns, two or three cells make one row, or in a tall area one column.
std::vector<Box> grid_cells(ivec2 area, std::size_t count, int columns = 0);

// A figure has small text, and so gets more of the area than the picture beside it.
std::vector<Box> picture_and_figure_cells(ivec2 area);

// Those that show a subject largest, given its width in picture heights.
int best_columns(ivec2 area, std::size_t count, float subject_width);

// The largest box of this shape in the middle of the cell.
Box fitted_within(Box cell, double aspect);

}  // namespace scanlight::viewer
