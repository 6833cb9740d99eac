#include "rasterizer/inspect/compare/sheet_layout.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/base/limits.h"

namespace scanlight {
namespace {

constexpr int narrowest_cell = 280;    // leaves room for a label
constexpr vec2 slide_size{1500, 844};  // what a sheet is taken to be fitted to, in units

// The reference that all these panels share, unless it is one of them.
const Panel* shared_reference(const Comparison& comparison, std::span<const Panel> panels) {
  if (!panels[0].error) return nullptr;
  const Panel& reference = comparison.references[panels[0].error->reference];
  for (const Panel& panel : panels) {
    if (!panel.error || panel.error->reference != panels[0].error->reference) return nullptr;
    const auto in_panel = [&](const Override& change) {
      return std::ranges::count(panel.settings, change) > 0;
    };
    if (reference.name.empty() && std::ranges::all_of(reference.settings, in_panel)) return nullptr;
  }
  return &reference;
}

// Adds the cells, and gives the number of columns. References come last: one to a row if the rows are fixed.
int choose_cells(SheetLayout& layout, const Comparison& comparison) {
  const std::span panels(comparison.panels);
  const bool whole_rows = comparison.columns > 0 && panels.size() % comparison.columns == 0;
  const std::size_t length = whole_rows ? comparison.columns : panels.size();
  bool with_references = true;
  for (std::size_t start = 0; start < panels.size(); start += length) {
    with_references = with_references && shared_reference(comparison, panels.subspan(start, length));
  }
  for (std::size_t start = 0; start < panels.size(); start += length) {
    const std::span row = panels.subspan(start, length);
    for (const Panel& panel : row) layout.cells.push_back({&panel, false});
    if (with_references) layout.cells.push_back({shared_reference(comparison, row), true});
  }
  return comparison.columns + (whole_rows && with_references ? 1 : 0);
}

// Stacks a cell's parts, and gives its height.
int stack_parts(SheetLayout& layout, ivec2 picture, const Closeups& closeups, bool with_errors) {
  int y = 0;
  const auto place = [&](float room_above, ivec2 size) {
    y += layout.scaled(room_above) + size.y;
    return PixelRect{(layout.cell_width - size.x) / 2, y - size.y, size.x, size.y};
  };
  layout.picture = place(36 + layout.cost_room, picture);
  if (closeups.zoom) {
    const vec2 part(closeups.zoom->width, closeups.zoom->height);
    const float tallest = std::max<float>(picture.y, 0.75F * layout.cell_width);
    const float factor = std::min((layout.cell_width - 2 * layout.scaled(2)) / part.x, tallest / part.y);
    layout.inset = place(12, glm::max(ivec2(part * factor + 0.5F), 1));
  }
  if (closeups.profile_row) {
    const int above = closeups.profile_is_zoomed() ? layout.inset.width : picture.x;
    const int width = above < layout.cell_width / 2 ? layout.cell_width : above;
    layout.plot = place(32, {width, std::max(layout.scaled(130), layout.cell_width * 3 / 8)});
  }
  if (with_errors) layout.error_map = place(34, picture);
  return y;
}

// How many times too large for a slide the sheet is.
float excess(ivec2 cell, int count, int columns) {
  const vec2 ratio = vec2(cell) * vec2(columns, (count + columns - 1) / columns) / slide_size;
  return std::max(ratio.x, ratio.y);
}

// Up to three stand in a row. More are wrapped so that they come out largest on a slide, without many gaps.
int best_columns(ivec2 cell, int count) {
  int best = count;
  for (int columns = count - 1; count > 3 && columns > 1; --columns) {
    const int gaps = (columns - count % columns) % columns;
    if (2 * gaps <= columns && excess(cell, count, columns) < 0.9F * excess(cell, count, best))
      best = columns;
  }
  return best;
}

}  // namespace

SheetLayout lay_out_sheet(const Comparison& comparison, const Closeups& closeups) {
  SheetLayout layout;
  int columns = choose_cells(layout, comparison);
  const int count = static_cast<int>(layout.cells.size());
  const bool with_errors = !comparison.references.empty();
  if (std::ranges::any_of(comparison.panels,
                          [&](const Panel& panel) { return !comparison.cost_of(panel).empty(); }))
    layout.cost_room = 21;
  ivec2 picture(0);
  for (const Panel& panel : comparison.panels)
    picture = glm::max(picture, {panel.picture.width, panel.picture.height});
  layout.cell_width = std::max(picture.x, narrowest_cell);

  ivec2 cell(layout.cell_width, stack_parts(layout, picture, closeups, with_errors));
  columns = columns > 0 ? std::min(columns, count) : best_columns(cell, count);
  layout.unit = std::clamp(excess(cell, count, columns), 1.0F, static_cast<float>(cell.x) / narrowest_cell);
  cell.y = stack_parts(layout, picture, closeups, with_errors);

  layout.margin = layout.scaled(24);
  const ivec2 gap(layout.scaled(22), layout.scaled(14));
  const ivec2 first(layout.margin, layout.scaled(comparison.title.empty() ? 12 : 62));
  for (int i = 0; i < count; ++i)
    layout.cells[i].corner = first + ivec2(i % columns, i / columns) * (cell + gap);
  layout.size = first + ivec2(columns, (count + columns - 1) / columns) * (cell + gap) - gap + layout.margin;

  // A reference has no error map, so the legend takes that room if it can.
  const SheetLayout::Cell& last = layout.cells.back();
  if (last.is_reference && picture.y >= layout.scaled(110)) {
    layout.legend = {last.corner.x, last.corner.y + layout.error_map.y, cell.x, picture.y};
  } else if (with_errors) {
    const int height = layout.scaled(layout.size.x < layout.scaled(900) ? 100 : 40);
    layout.legend = {layout.margin, layout.size.y - layout.scaled(6), layout.size.x - 2 * layout.margin,
                     height};
    layout.size.y = layout.legend.bottom() + layout.scaled(12);
  }
  if (std::max(layout.size.x, layout.size.y) > limits::image_side) {
    throw Error(
        fmt::format("the sheet would be {}x{}, past the limit of {} pixels a side; choose a smaller size",
                    layout.size.x, layout.size.y, limits::image_side));
  }
  return layout;
}

}  // namespace scanlight
