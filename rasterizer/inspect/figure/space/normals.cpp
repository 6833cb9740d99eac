#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/probe.h"
#include "rasterizer/inspect/figure/space/onlooker.h"
#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {
namespace {

constexpr std::size_t most_normals_tried = 20'000;  // of one object

// Calls visit(position, normal), in the mesh's own space.
template <class Visit>
void visit_normals(const Mesh& mesh, bool of_faces, const Visit& visit) {
  if (!of_faces) {
    for (std::size_t i = 0; i < mesh.vertices.size(); i += mesh.vertices.size() / most_normals_tried + 1)
      visit(mesh.vertices[i].position, mesh.vertices[i].normal);
    return;
  }
  std::size_t polygon = 0;
  for_each_polygon(mesh, [&](std::uint32_t first, std::uint32_t count) {
    if (polygon++ % (mesh.triangles.size() / most_normals_tried + 1) != 0) return;
    dvec3 middle(0);
    for (std::uint32_t i = 0; i < 3 * count; ++i)
      middle += dvec3(mesh.vertices[mesh.triangles[first + i / 3].corners[i % 3]].position);
    visit(middle / (3.0 * count), area_vector(mesh, first, count));
  });
}

// The arrows that can be seen, no closer together than can be told apart.
class Quiver {
 public:
  Quiver(const Projector& projector, const FloatImage& depths, float em)
      : projector_(projector), to_picture_(projector.world_to_picture()), depths_(depths), em_(em) {}

  void offer(dvec3 position, vec3 normal) {
    const dvec4 seen = to_picture_ * dvec4(position, 1);
    const dvec2 at = dvec2(seen) / seen.w;
    if (normal == vec3(0) ||
        !(seen.w > 0 && at.x >= 0 && at.y >= 0 && at.x < depths_.width && at.y < depths_.height))
      return;
    const double depth = -(projector_.view * dvec4(position, 1)).z,
                 pixel = 2 * seen.w / projector_.projection[1][1] / depths_.height;
    if (depth > farthest_around(at) + 3 * pixel) return;
    // Where a crease splits a vertex, all of its normals are kept.
    const ivec2 cell(at / (0.9 * em_));
    std::vector<std::pair<dvec3, vec3>>& here = cells_[{cell.x, cell.y}];
    const auto repeats = [&](const auto& other) {
      return other.first != position || glm::dot(other.second, normal) > 0.99F;
    };
    if (here.size() >= 6 || std::ranges::any_of(here, repeats)) return;
    here.emplace_back(position, normal);
    if (const auto tip = projector_.to_screen(position + 2 * em_ * pixel * dvec3(normal)))
      arrows.push_back({at, *tip, position, normal});
  }

  struct Arrow {
    vec2 tail, tip;
    dvec3 position, normal;
  };
  std::vector<Arrow> arrows;

 private:
  float farthest_around(ivec2 at) const {
    float farthest = -infinity;
    for (int i = 0; i < 9; ++i)
      farthest = std::max(farthest, depths_.at(std::clamp(at.x + i % 3 - 1, 0, depths_.width - 1),
                                               std::clamp(at.y + i / 3 - 1, 0, depths_.height - 1)));
    return farthest;
  }

  const Projector& projector_;
  dmat4 to_picture_;
  const FloatImage& depths_;
  float em_;
  std::map<std::pair<int, int>, std::vector<std::pair<dvec3, vec3>>> cells_;
};

}  // namespace

void figures::normals(Board& board) {
  const DrawnScene drawn(board.renderer, plain_scene(board.built.scene));
  const bool of_faces = board.choice("of") == "faces",
             is_wrong = !of_faces && drawn.scene.settings.normal_matrix == NormalMatrix::model;
  std::span<const Object> objects = drawn.scene.objects;
  if (const std::optional<std::size_t> asked = asked_node(board)) {
    const ObjectNode& node = board.built.nodes[*asked];
    objects = node.first_object + node.object_count <= objects.size()
                  ? objects.subspan(node.first_object, node.object_count)
                  : objects.first(0);
  }
  const Box room = board.lay_out(
      of_faces ? "Each face has one normal, at right angles to it. Flat shading lights the whole face by it."
      : is_wrong ? "These normals went through the model matrix, so a stretch tips them off the surface's "
                   "right angle."
                 : "Each vertex has a normal, which smooth shading blends across the faces. At a crease it "
                   "has several.",
      {});
  const Box fitted = board.request.overlay ? room : room.fitted(drawn.projector.size),
            stage{glm::round(fitted.low), glm::round(fitted.high)};

  Scene scene = drawn.scene;
  scene.camera = camera_as_drawn(drawn);
  scene.settings.size = glm::max(ivec2(stage.size()), 1);
  if (!board.request.overlay && board.request.smooth) scene.settings.aa = Antialiasing::msaa4;
  if (!board.request.overlay && drawn.triangle_count() < scene.settings.size.x * scene.settings.size.y / 100)
    scene.settings.draw = DrawMode::edges;
  Frame frame = board.renderer.render(scene, {.buffers = {Buffer::depth}});
  const Projector projector(scene.camera, scene.settings.size);

  Quiver quiver(projector, frame.buffers.at(Buffer::depth), board.em);
  for (const Object& object : objects) {
    if (object.local_to_clip) continue;
    const dmat4 model = object.local_to_world;
    const dmat3 turn = is_wrong ? dmat3(model) : core::normal_matrix(model);
    visit_normals(*object.mesh, of_faces, [&](dvec3 position, dvec3 normal) {
      quiver.offer(model * dvec4(position, 1), unit_or_zero(turn * normal));
    });
  }
  if (quiver.arrows.empty())
    throw NothingToShow{
        fmt::format("No {} is in sight.", of_faces ? "face's middle" : "vertex with a normal")};

  if (!board.request.overlay) board.drawing.picture(stage, std::move(frame.picture));
  board.drawing.clip(stage);
  std::vector<double> positions, directions;
  for (const Quiver::Arrow& arrow : quiver.arrows) {
    board.drawing.line(stage.low + arrow.tail, stage.low + glm::mix(arrow.tail, arrow.tip, 0.85F),
                       board.stroke(palette::faded(palette::ink, 0.6F), 1.4F));
    board.drawing.arrow(stage.low + arrow.tail, stage.low + arrow.tip,
                        board.stroke(of_faces ? palette::yellow : Rgba8{140, 225, 255}, 0.7F));
    for (int axis = 0; axis < 3; ++axis)
      positions.push_back(arrow.position[axis]), directions.push_back(arrow.normal[axis]);
  }
  board.report("positions", std::move(positions));
  board.report("normals", std::move(directions));
  board.figure.handles =
      handles_in(board.built, core::translation({stage.low, 0}) * projector.world_to_picture(), stage);
}

}  // namespace scanlight
