#include "rasterizer/inspect/figure/space/onlooker.h"

#include <fmt/core.h>

#include "rasterizer/core/transform.h"
#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {

dmat4 show_diagram(Board& board, const Diagram& diagram, const Box& stage) {
  const ivec2 size = glm::max(ivec2(stage.size()), 1);
  const Camera camera = board.request.camera.value_or(diagram.camera(size));
  board.figure.camera = camera;
  const float em = glm::min(board.em, glm::max(glm::min(stage.size().x, stage.size().y) / 20, 10.5F));
  diagram.draw(board.renderer, camera, board.request.smooth, {board.drawing, board.labels, stage, em});
  return core::translation({stage.low, 0}) * Projector(camera, size).world_to_picture();
}

Camera camera_as_drawn(const DrawnScene& drawn) {
  Camera camera = drawn.scene.camera;
  const vec2 size = drawn.projector.size;
  camera.aspect = camera.aspect.value_or(size.x / size.y);
  return camera;
}

void lay_diagram_over(Board& board, const Diagram& diagram, const DrawnScene& drawn) {
  const Camera camera = camera_as_drawn(drawn);
  const ivec2 size = board.request.size;
  diagram.draw_marks(Projector(camera, size), nullptr,
                     {board.drawing, board.labels, {vec2(0), size}, board.em});
  board.figure.handles = handles_seen_by(board.built, camera, size);
}

std::optional<std::size_t> asked_node(const Board& board) {
  const std::optional<double> asked = board.number("object");
  if (!asked) return std::nullopt;
  const auto index = static_cast<std::size_t>(*asked);
  if (index >= board.built.nodes.size())
    throw NothingToShow{
        fmt::format("The scene has no object with the number {}. Objects count from 0.", index)};
  return index;
}

mat3 axes_of(const dmat4& matrix, float length) {
  return mat3(unit_or_zero(matrix[0]), unit_or_zero(matrix[1]), unit_or_zero(matrix[2])) * length;
}

}  // namespace scanlight
