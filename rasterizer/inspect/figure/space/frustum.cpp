#include <fmt/core.h>

#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/space/onlooker.h"
#include "rasterizer/inspect/steps/diagrams.h"

namespace scanlight {

void figures::frustum(Board& board) {
  const DrawnScene drawn(board.renderer, board.built.scene);
  const Projector& projector = drawn.projector;
  const double amount = board.number("amount").value_or(0);

  TextSection cuts{.title = "Evenly spaced cuts", .columns = {"depth", "z / w"}};
  std::vector<double> depths, device_z;
  for (const char* name : {"near", "", "", "", "far"}) {
    depths.push_back(glm::mix(projector.range.near_plane, projector.range.far_plane,
                              static_cast<double>(depths.size()) / 4));
    device_z.push_back(core::divide_by_w(projector.projection * dvec4(0, 0, -depths.back(), 1)).z);
    cuts.rows.push_back({name, {brief_text(depths.back()), hundredths_text(device_z.back())}});
  }
  board.report("projection", projector.projection);
  board.report("depths", std::move(depths));
  board.report("device_z", std::move(device_z));
  board.report("view_to_shown", toward_cube(projector, amount));

  const std::string state = amount == 0   ? "The view volume, as it is."
                            : amount == 1 ? "The cube from −1 to 1."
                                          : fmt::format("{:.0f}% of the way.", 100 * amount);
  const Box stage =
      board.lay_out(state + (projector.perspective
                                 ? " Dividing by w shrinks what is far, makes the camera's rays parallel, "
                                   "and crowds the cuts toward the back."
                                 : " With w = 1, P only scales and moves, so the cuts stay evenly spaced."),
                    {matrix_note("P: view to clip", projector.projection), cuts});
  show_diagram(board, cube_diagram(drawn, amount, board.theme), stage);
}

}  // namespace scanlight
