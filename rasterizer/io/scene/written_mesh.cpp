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
std::vector<FaceIndices> faces_of(const ObjectSpec& object) {
  if (!object.faces.empty()) return object.faces;
  const std::size_t count = object.vertices.size(), corners = object.shape == ShapeName::polygon ? count : 3;
  if (count % corners != 0) throw Error("a mesh needs faces, or else three vertices for each triangle");
  std::vector<FaceIndices> faces(count / corners, FaceIndices(corners));
  for (std::size_t i = 0; i < faces.size(); ++i) std::iota(faces[i].begin(), faces[i].end(), i * corners);
  return faces;
}

// All that is given for a vertex, at this position.
void add_vertex(Mesh& mesh, const ObjectSpec& object, std::size_t i, vec3 position) {
  const vec2 uv = object.uvs.empty() ? vec2(0) : object.uvs[i];
  const vec3 normal = object.normals.empty() ? vec3(0) : unit_or_zero(object.normals[i]);
  mesh.vertices.push_back({position, uv.x, normal, uv.y});
  mesh.has_uv = !object.uvs.empty();
  if (!object.colors.empty()) mesh.colors.emplace_back(object.colors[i], 1);
}

// A mesh holds no w. So each triangle is an object, with its corners on the three axes, and a matrix whose
// columns are its vertices.
void add_fan(std::vector<Object>& objects, const ObjectSpec& object, const FaceIndices& face) {
  const std::size_t last = face.size() - 1;
  for (std::size_t i = 1; i < std::max<std::size_t>(last, 2); ++i) {
    const std::array corners{face[0], face[std::min(i, last)], face[std::min(i + 1, last)]};
    Mesh mesh;
    dmat4 to_clip(0);
    for (int c = 0; c < 3; ++c) {
      add_vertex(mesh, object, corners[c], mat3(1)[c]);
      to_clip[c] = object.vertices[corners[c]];
    }
    const auto second = static_cast<std::uint32_t>(last >= 1), third = last >= 2 ? 2 : second;
    mesh.triangles = {{{0, second, third},
                       (i > 1 ? Triangle::inner_edge(0) : 0) | (i + 1 < last ? Triangle::inner_edge(2) : 0)}};
    mesh.parts = {{.count = 1,
                   .topology = last >= 2   ? Topology::triangles
                               : last == 1 ? Topology::lines
                                           : Topology::points}};
    mesh.finish();
    objects.push_back({.mesh = std::make_shared<const Mesh>(std::move(mesh)), .local_to_clip = to_clip});
  }
}

}  // namespace

std::vector<Object> written_objects(const ObjectSpec& object, Warnings& warnings) {
  const std::size_t count = object.vertices.size();
  if (count == 0) throw Error("this shape needs vertices, such as [[0, 0, 0], [1, 0, 0], [0, 1, 0]]");
  check_one_a_vertex("colors", object.colors.size(), count);
  check_one_a_vertex("uvs", object.uvs.size(), count);
  check_one_a_vertex("normals", object.normals.size(), count);
  const std::vector<FaceIndices> faces = faces_of(object);
  for (const FaceIndices& face : faces) {
    if (const std::uint32_t last = std::ranges::max(face); last >= count)
      throw Error(fmt::format("a face names vertex {}, but the vertices are 0 to {}", last, count - 1));
  }

  if (std::ranges::any_of(object.vertices, [](vec4 vertex) { return vertex.w != 1; })) {
    std::vector<Object> objects;
    for (const FaceIndices& face : faces) add_fan(objects, object, face);
    return objects;
  }
  MeshBuilder builder(object.name.empty() ? variety_of(object) : object.name);
  for (std::size_t i = 0; i < count; ++i) add_vertex(builder.mesh, object, i, object.vertices[i]);
  for (const FaceIndices& face : faces) builder.add_face(face);
  std::shared_ptr<const Mesh> mesh = std::move(builder).finish(warnings).mesh;
  if (!mesh) throw Error("no face of this shape has any area");
  return {{.mesh = std::move(mesh)}};
}

}  // namespace scanlight
