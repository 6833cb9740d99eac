#include "viewer/session/grid.h"

#include <algorithm>

namespace scanlight::viewer {

std::vector<Box> grid_cells(ivec2 area, std::size_t count, int columns) {
  constexpr int seam = 2;
  const int cells = static_cast<int>(count);
  if (columns == 0) columns = cells == 4 ? 2 : 4 * area.x >= 3 * area.y ? cells : 1;
  columns = std::min(columns, cells);
  const ivec2 grid(columns, (cells + columns - 1) / columns);
  const ivec2 size = glm::max((area - seam * (grid - 1)) / grid, 1);
  std::vector<Box> boxes(count);
  for (int i = 0; i < cells; ++i) {
    const int row = i / columns, missing = std::max((row + 1) * columns - cells, 0);
    boxes[i] = {ivec2(i % columns, row) * (size + seam) + ivec2(missing * (size.x + seam) / 2, 0), size};
  }
  return boxes;
}

std::vector<Box> picture_and_figure_cells(ivec2 area) {
  std::vector<Box> cells = grid_cells(area, 2);
  const ivec2 given = cells[1].origin / 5;
  cells[0].size -= given;
  cells[1] = {cells[1].origin - given, cells[1].size + given};
  return cells;
}

int best_columns(ivec2 area, std::size_t count, float subject_width) {
  const auto subject_height = [&](int columns) {
    const vec2 size = grid_cells(area, count, columns).front().size;
    return std::min(size.y, size.x / subject_width);
  };
  constexpr float worth_a_row = 1.1F;  // side by side is the easier to compare
  int best = static_cast<int>(count);
  for (int columns = best - 1; columns > 0; --columns)
    if (subject_height(columns) > worth_a_row * subject_height(best)) best = columns;
  return best;
}

Box fitted_within(Box cell, double aspect) {
  const ivec2 size =
      glm::clamp(ivec2(cell.size.y * aspect, cell.size.x / aspect), ivec2(1), glm::max(cell.size, 1));
  return {cell.origin + (cell.size - size) / 2, size};
}

}  // namespace scanlight::viewer
