#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/figure/dragging.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/space/onlooker.h"
#include "rasterizer/inspect/steps/diagrams.h"

namespace scanlight {
namespace {

// A matrix that does something says more than the identity.
std::size_t object_to_follow(const Board& board, const Scene& scene) {
  if (const std::optional<std::size_t> asked = asked_node(board)) {
    const ObjectNode& node = board.built.nodes[*asked];
    if (node.object_count == 0 || node.first_object >= scene.objects.size())
      throw NothingToShow{name_of_node(node, *asked) + " is not drawn."};
    return node.first_object;
  }
  const auto tells = [](const Object& object) {
    const vec3 size = object.mesh->bounds.size();
    return (object.local_to_world != mat4(1)) + 2 * (std::min({size.x, size.y, size.z}) > 0);
  };
  return std::ranges::max_element(scene.objects, {}, tells) - scene.objects.begin();
}

TextSection journey_note(Board& board, const dmat4& model, const Projector& projector) {
  TextSection note;
  const auto add = [&](const std::string& space, dvec4 point) {
    note.rows.push_back({space,
                         {hundredths_text(point.x), hundredths_text(point.y), hundredths_text(point.z),
                          hundredths_text(point.w)}});
    board.report("origin_in_" + space, std::vector{point.x, point.y, point.z, point.w});
  };
  const dvec4 clip = projector.projection * projector.view * model[3];
  add("world", model[3]);
  add("view", projector.view * model[3]);
  add("clip", clip);
  if (clip.w > 0) add("device", clip / clip.w);
  return note;
}

// Dragging the stand-in for a far lamp swings the lamp round, at its own distance.
void put_lamp_handles_as_shown(Board& board, const Diagram& diagram, const dmat4& to_world,
                               const dmat4& world_to_figure, const Box& stage) {
  std::vector<Handle>& handles = board.figure.handles;
  std::erase_if(handles, [](const Handle& handle) { return handle.kind == Handle::Kind::lamp; });
  for (const Diagram::Lamp& lamp : diagram.lamps) {
    if (lamp.light >= board.built.scene.lights.size()) continue;
    const Light& light = board.built.scene.lights[lamp.light];
    const dvec3 shown = to_world * dvec4(lamp.shown_at, 1);
    const double gain = lamp.pivot
                            ? glm::distance(light.position, light.type == LightType::directional
                                                                ? light.target
                                                                : vec3(to_world * dvec4(*lamp.pivot, 1))) /
                                  glm::distance(lamp.shown_at, *lamp.pivot)
                            : 1;
    add_handle(handles, Handle::Kind::lamp, fmt::format("light {}", lamp.light), shown, world_to_figure,
               [index = lamp.light, light, gain, origin = board.built.origin](dvec3 by) {
                 return lamp_moved(index, light, origin, gain * by);
               });
  }
  std::erase_if(handles, [&](const Handle& handle) { return !stage.holds(handle.at); });
}

void mark_world_on_picture(Board& board, const DrawnScene& drawn) {
  const Camera& camera = drawn.scene.camera;
  Diagram marks;
  marks.add_axes(-board.built.origin,
                 mat3(0.5F * drawn.projector.section(glm::distance(camera.position, camera.target))[2].y));
  for (std::size_t i = 0; i < drawn.scene.lights.size(); ++i) {
    if (drawn.scene.lights[i].type == LightType::ambient) continue;
    marks.balls.push_back({drawn.scene.lights[i].position, marks.theme.lamp, 4});
    marks.labels.push_back(
        {fmt::format("light {}", i), drawn.scene.lights[i].position, marks.theme.lamp, {0, -1}});
  }
  board.lay_out("The world's axes, and the lamps.", {});
  lay_diagram_over(board, marks, drawn);
}

}  // namespace

void figures::outside(Board& board) {
  const DrawnScene drawn(board.renderer, board.built.scene);
  if (drawn.scene.objects.empty()) throw NothingToShow{"The scene has no objects."};
  if (board.request.overlay) return mark_world_on_picture(board, drawn);
  const Projector& projector = drawn.projector;
  const std::size_t followed = object_to_follow(board, drawn.scene);
  const Object& object = drawn.scene.objects[followed];
  const dmat4 model = object.local_to_world;
  board.report("model", model);
  board.report("view", projector.view);
  board.report("projection", projector.projection);

  const std::string matrices = board.choice("matrices");
  const auto gives = [&](std::string_view name) { return matrices == name || matrices == "all"; };
  std::vector<TextSection> notes;
  if (gives("model")) notes.push_back(matrix_note("M: " + drawn.name_of(followed) + " to world", model));
  if (gives("view")) notes.push_back(matrix_note("V: world to view", projector.view));
  if (gives("projection")) notes.push_back(matrix_note("P: view to clip", projector.projection));
  if (TextSection journey = journey_note(board, model, projector); !notes.empty()) {
    journey.title = "The origin of " + drawn.name_of(followed);
    notes.push_back(std::move(journey));
  }

  const bool in_view = board.choice("space") == "view";
  const dmat4 to_diagram = in_view ? projector.view : dmat4(1);
  Diagram diagram =
      camera_diagram(board.renderer, drawn, in_view ? OutsideKind::view : OutsideKind::world, board.theme);
  if (gives("model") && model != dmat4(1)) {
    const Bounds framed = diagram.framed_bounds();
    const vec3 origin = to_diagram * model[3];
    if (glm::distance(origin, framed.center()) < 1.5F * framed.radius())
      diagram.add_axes(origin, axes_of(to_diagram * model, 0.17F * framed.radius()), false);
  }
  const Box stage = board.lay_out(in_view ? "V moves the world so that the camera is at the origin and looks "
                                            "down −z. Then P makes the frustum a cube."
                                          : "clip = P · V · M · vertex. M places the object, V measures from "
                                            "the camera, and P makes the frustum a cube.",
                                  std::move(notes));
  const dmat4 world_to_figure = show_diagram(board, diagram, stage) * to_diagram;
  board.figure.handles = handles_in(board.built, world_to_figure, stage);
  put_lamp_handles_as_shown(board, diagram, glm::inverse(to_diagram), world_to_figure, stage);
}

}  // namespace scanlight
