#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <set>

#include "rasterizer/inspect/draw/palette.h"
#include "rasterizer/inspect/steps/diagrams.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {

namespace {

// Whether the mesh's triangles are mostly wider than `width`. A finer one would be drawn all edges.
bool is_coarse(const Mesh& mesh, float width) {
  const auto is_wide = [&](const Triangle& triangle) {
    const vec3 a = mesh.vertices[triangle.corners[0]].position;
    const vec3 b = mesh.vertices[triangle.corners[1]].position - a,
               c = mesh.vertices[triangle.corners[2]].position - a;
    return glm::length(glm::cross(b, c)) > width * std::max(glm::length(b), glm::length(c));
  };
  return std::ranges::count_if(mesh.triangles, is_wide) > std::ssize(mesh.triangles) / 2;
}

}  // namespace

std::vector<std::size_t> objects_shown_as_models(const Scene& scene) {
  constexpr std::size_t most = 8;
  std::set<const Mesh*> seen;
  std::vector<std::size_t> objects;
  for (std::size_t i = 0; i < scene.objects.size() && objects.size() < most; ++i)
    if (!scene.objects[i].mesh->bounds.empty() && seen.insert(scene.objects[i].mesh.get()).second)
      objects.push_back(i);
  return objects;
}

Diagram model_diagram(const DrawnScene& drawn) {
  const Scene plain = up_to(StepKind::specular, drawn.scene);
  const std::vector<std::size_t> shown = objects_shown_as_models(plain);
  const int count = static_cast<int>(shown.size());
  const int rows = count > 3 ? 2 : 1, columns = (count + rows - 1) / rows;

  // The models stand side by side on the screen, each scaled to its own cell.
  Diagram diagram{.seen_from = glm::normalize(vec3(0.6F, 0.45F, 1)), .fov = 12};
  const vec3 right = glm::normalize(glm::cross(vec3(0, 1, 0), diagram.seen_from));
  const vec3 up = glm::cross(diagram.seen_from, right);

  for (int i = 0; i < count; ++i) {
    Object object = plain.objects[shown[i]];
    Bounds bounds = object.mesh->bounds;
    const bool origin_is_near = glm::length(bounds.center()) <= 3 * bounds.radius();
    if (origin_is_near) bounds.add(vec3(0));
    const vec3 size = bounds.size();
    const float scale = 2 / std::max({size.x, size.y, size.z, 1.45F * bounds.radius(), 1e-30F});
    const int row = i / columns, in_row = std::min(columns, count - row * columns);
    const vec3 cell = 3.5F * (static_cast<float>(i % columns) - static_cast<float>(in_row) / 2) * right -
                      3.6F * static_cast<float>(row) * up;
    object.local_to_world =
        glm::translate(glm::scale(glm::translate(mat4(1), cell), vec3(scale)), -bounds.center());
    object.decal = false;
    if (is_coarse(*object.mesh, 0.014F * static_cast<float>(rows) / scale)) {
      diagram.scene.settings.draw = DrawMode::edges;
    } else {
      object.mesh = std::make_shared<const Mesh>(without_edges(*object.mesh));
    }

    const Bounds placed = bounds.transformed(object.local_to_world);
    const vec3 origin = origin_is_near ? vec3(object.local_to_world[3]) : placed.low;
    diagram.add_axes(origin, mat3(glm::scale(mat4(1), glm::max(placed.high - origin + 0.45F, 1.0F))));
    diagram.labels.push_back({drawn.name_of(shown[i]) + (origin_is_near ? "" : " (far from its origin)"),
                              cell - 1.5F * up, palette::paper});
    for (const vec3 point : {cell - 1.6F * up, cell + 1.5F * up, cell - 1.5F * right, cell + 1.5F * right})
      diagram.framed.push_back(point);
    diagram.scene.objects.push_back(std::move(object));
  }
  return diagram;
}

}  // namespace scanlight
