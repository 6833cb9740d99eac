// What the figures that look on from outside share.
#pragma once

#include "rasterizer/inspect/figure/board.h"
#include "rasterizer/inspect/steps/diagram.h"

namespace scanlight {

// Through the request's camera, or else the diagram's own. Gives the matrix from its space to the figure.
dmat4 show_diagram(Board& board, const Diagram& diagram, const Box& stage);

// Only its marks, over the scene's own picture, with the handles there.
void lay_diagram_over(Board& board, const Diagram& diagram, const DrawnScene& drawn);

// The scene's own camera, for a picture of another size.
Camera camera_as_drawn(const DrawnScene& drawn);

// The [[object]] that the parameter `object` names. Throws NothingToShow if there is no such.
std::optional<std::size_t> asked_node(const Board& board);

// Its x, y and z, each of this length.
mat3 axes_of(const dmat4& matrix, float length);

}  // namespace scanlight
