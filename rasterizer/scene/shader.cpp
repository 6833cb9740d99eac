#include "rasterizer/scene/shader.h"

#include <algorithm>
#include <glm/matrix.hpp>

#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {

bool has_vertex_shader(const Object& object) {
  return std::any_of(object.materials.begin(), object.materials.end(),
                     [](const auto& material) { return material->shader && material->shader->vertex; });
}

Mesh run_vertex_shaders(const Object& object) {
  const Mesh& source = *object.mesh;
  const Placement placement{object.local_to_world, glm::transpose(glm::inverse(mat3(object.local_to_world)))};
  const bool mirrored = glm::determinant(dmat3(object.local_to_world)) < 0;
  Mesh moved;
  moved.triangles = source.triangles;
  moved.parts = source.parts;
  moved.has_uv = true;

  std::vector<std::int64_t> copy_of(source.vertices.size(), -1);
  for (const MeshPart& part : source.parts) {
    const Shader* shader = object.material_of(part).shader.get();
    const auto first_copy = std::ssize(moved.vertices);
    const auto add_copy = [&](std::uint32_t index) {
      const Vertex& vertex = source.vertices[index];
      ShaderVertex v{vertex.position, vertex.normal, vertex.uv(),
                     source.colors.empty() ? vec4(1) : source.colors[index]};
      if (shader && shader->vertex) {
        v = shader->vertex(v, placement);
      } else {
        v.position = placement.local_to_world * vec4(v.position, 1);
        v.normal = placement.normal_matrix * v.normal;
      }
      copy_of[index] = std::ssize(moved.vertices);
      moved.vertices.push_back({v.position, v.uv.x, unit_or_zero(v.normal), v.uv.y});
      moved.colors.push_back(v.color);
      if (!source.second_uvs.empty()) moved.second_uvs.push_back(source.second_uvs[index]);
    };

    for (Triangle& triangle : std::span(moved.triangles).subspan(part.first, part.count)) {
      for (std::uint32_t& corner : triangle.corners) {
        if (copy_of[corner] < first_copy) add_copy(corner);
        corner = static_cast<std::uint32_t>(copy_of[corner]);
      }
      // The mirror is now in the positions, so turn the triangle over to keep its front. Edges 0 and 2 swap.
      if (mirrored && part.topology == Topology::triangles) {
        std::swap(triangle.corners[1], triangle.corners[2]);
        if ((triangle.flags ^ triangle.flags >> 2U) & 1U)
          triangle.flags ^= Triangle::inner_edge(0) | Triangle::inner_edge(2);
      }
    }
  }
  if (std::all_of(moved.colors.begin(), moved.colors.end(), [](vec4 color) { return color == vec4(1); }))
    moved.colors.clear();
  moved.finish();
  return moved;
}

}  // namespace scanlight
