#include <fmt/core.h>

#include <numeric>

#include "rasterizer/io/model/common/mesh_builder.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {
namespace {

void check_one_a_vertex(std::string_view key, std::size_t count, std::size_t vertices) {
  if (count == 0 || count == vertices) return;
  throw Error(fmt::format("{} has {} items, but there are {} vertices", key, count, vertices));
}

// With none listed, a polygon takes all the vertices in order, and a mesh takes them three at a time.
std::vector<Face> faces_of(const ObjectSpec& object) {
  if (!object.faces.empty()) return object.faces;
  const std::size_t count = object.vertices.size(), corners = object.shape == ShapeName::polygon ? count : 3;
  if (count % corners != 0) throw Error("a mesh needs faces, or else three vertices for each triangle");
  std::vector<Face> faces(count / corners, Face(corners));
  for (std::size_t i = 0; i < faces.size(); ++i) std::iota(faces[i].begin(), faces[i].end(), i * corners);
  return faces;
}

}  // namespace

std::shared_ptr<const Mesh> written_mesh(const ObjectSpec& object, Warnings& warnings) {
  const std::size_t count = object.vertices.size();
  if (count == 0) throw Error("this shape needs vertices, such as [[0, 0, 0], [1, 0, 0], [0, 1, 0]]");
  check_one_a_vertex("colors", object.colors.size(), count);
  check_one_a_vertex("uvs", object.uvs.size(), count);
  check_one_a_vertex("normals", object.normals.size(), count);

  MeshBuilder builder(object.name.empty() ? variety_of(object) : object.name);
  builder.mesh.has_uv = !object.uvs.empty();
  for (std::size_t i = 0; i < count; ++i) {
    const vec2 uv = object.uvs.empty() ? vec2(0) : object.uvs[i];
    const vec3 normal = object.normals.empty() ? vec3(0) : unit_or_zero(object.normals[i]);
    builder.mesh.vertices.push_back({object.vertices[i], uv.x, normal, uv.y});
  }
  for (const vec3 color : object.colors) builder.mesh.colors.emplace_back(color, 1);

  for (const Face& face : faces_of(object)) {
    if (const std::uint32_t last = std::ranges::max(face); last >= count) {
      throw Error(fmt::format("a face names vertex {}, but the vertices are 0 to {}", last, count - 1));
    }
    if (face.size() == 1) builder.add_point(face[0]);
    if (face.size() == 2) builder.add_line(face[0], face[1]);
    if (face.size() >= 3) builder.add_polygon(face);
  }
  std::shared_ptr<const Mesh> mesh = std::move(builder).finish(warnings).mesh;
  if (!mesh) throw Error("no face of this shape has any area");
  return mesh;
}

}  // namespace scanlight
