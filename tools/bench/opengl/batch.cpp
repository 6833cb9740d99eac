#include "tools/bench/opengl/batch.h"

#include <algorithm>
#include <cstddef>
#include <glm/matrix.hpp>
#include <map>
#include <span>
#include <tuple>

#include "rasterizer/scene/geometry/normals.h"

namespace scanlight::opengl {
namespace {

// OpenGL takes an offset into a buffer object in place of a pointer.
const void* buffer_offset(std::size_t bytes) {
  return reinterpret_cast<const void*>(bytes);  // NOLINT(performance-no-int-to-ptr)
}

struct GlVertex {
  vec3 position;
  vec3 normal;
  vec2 uv;
};

struct GlMesh {
  std::vector<GlVertex> vertices;
  std::vector<vec3> centroids;  // one a vertex, under flat shading
  std::vector<GLuint> indices;
};

GlMesh smooth_mesh(const Mesh& mesh) {
  GlMesh result;
  for (const Vertex& vertex : mesh.vertices)
    result.vertices.push_back({vertex.position, vertex.normal, vertex.uv()});
  for (const Triangle& triangle : mesh.triangles) {
    result.indices.insert(result.indices.end(), triangle.corners.begin(), triangle.corners.end());
  }
  return result;
}

// Gives the polygon vertices of its own, which all carry its normal and centroid.
void add_flat_polygon(const Mesh& mesh, std::span<const Triangle> polygon, GlMesh& result) {
  std::map<std::uint32_t, GLuint> copies;
  dvec3 area(0);
  for (const Triangle& triangle : polygon) {
    const auto at = [&](int corner) { return dvec3(mesh.vertices[triangle.corners[corner]].position); };
    area += glm::cross(at(1) - at(0), at(2) - at(0));
    for (const std::uint32_t corner : triangle.corners) copies[corner] = 0;
  }
  const vec3 normal = area == dvec3(0) ? vec3(0) : vec3(glm::normalize(area));
  vec3 centroid(0);
  for (auto& [corner, copy] : copies) {
    const Vertex& vertex = mesh.vertices[corner];
    copy = static_cast<GLuint>(result.vertices.size());
    result.vertices.push_back({vertex.position, normal, vertex.uv()});
    centroid += vertex.position / static_cast<float>(copies.size());
  }
  result.centroids.resize(result.vertices.size(), centroid);
  for (const Triangle& triangle : polygon) {
    for (const std::uint32_t corner : triangle.corners) result.indices.push_back(copies[corner]);
  }
}

GlMesh flat_mesh(const Mesh& mesh) {
  GlMesh result;
  const auto starts_polygon = [](const Triangle& triangle) {
    return !(triangle.flags & Triangle::continues_polygon);
  };
  for (auto first = mesh.triangles.begin(); first != mesh.triangles.end();) {
    const auto last = std::find_if(first + 1, mesh.triangles.end(), starts_polygon);
    add_flat_polygon(mesh, {first, last}, result);
    first = last;
  }
  return result;
}

GlMesh mesh_for(const Mesh& mesh, const Settings& settings) {
  if (settings.shading == Shading::flat) return flat_mesh(mesh);
  if (settings.normals == Normals::file && !lacks_normals(mesh)) return smooth_mesh(mesh);
  return smooth_mesh(with_normals(mesh, settings.normals, settings.crease_angle));
}

template <class T>
void bind_new_buffer(GLenum target, const std::vector<T>& values) {
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(T)), values.data(), GL_STATIC_DRAW);
}

GLuint upload_mesh(const GlMesh& mesh) {
  GLuint vertex_array = 0;
  glGenVertexArrays(1, &vertex_array);
  glBindVertexArray(vertex_array);
  bind_new_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh.indices);
  bind_new_buffer(GL_ARRAY_BUFFER, mesh.vertices);
  glClientActiveTexture(GL_TEXTURE0);
  for (const GLenum array : {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY})
    glEnableClientState(array);
  glVertexPointer(3, GL_FLOAT, sizeof(GlVertex), buffer_offset(offsetof(GlVertex, position)));
  glNormalPointer(GL_FLOAT, sizeof(GlVertex), buffer_offset(offsetof(GlVertex, normal)));
  glTexCoordPointer(2, GL_FLOAT, sizeof(GlVertex), buffer_offset(offsetof(GlVertex, uv)));
  // For a scene's own shaders. Location 0 is another name for the position.
  for (const GLuint location : {1, 2}) glEnableVertexAttribArray(location);
  glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(GlVertex),
                        buffer_offset(offsetof(GlVertex, normal)));
  glVertexAttribPointer(2, 2, GL_FLOAT, GL_FALSE, sizeof(GlVertex), buffer_offset(offsetof(GlVertex, uv)));
  if (!mesh.centroids.empty()) {
    bind_new_buffer(GL_ARRAY_BUFFER, mesh.centroids);
    glClientActiveTexture(GL_TEXTURE1);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(3, GL_FLOAT, 0, nullptr);
  }
  return vertex_array;
}

GLint wrap_mode(Wrap wrap) {
  return wrap == Wrap::repeat ? GL_REPEAT : wrap == Wrap::clamp ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT;
}

void set_filter(Filter filter) {
  const GLint within_level = filter == Filter::nearest ? GL_NEAREST : GL_LINEAR;
  const bool mipmapped =
      filter == Filter::trilinear || filter == Filter::anisotropic || filter == Filter::nearest_mip;
  const GLint between_levels =
      filter == Filter::nearest_mip ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, within_level);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, mipmapped ? between_levels : within_level);
  if (mipmapped) glGenerateMipmap(GL_TEXTURE_2D);
  if (filter == Filter::anisotropic) glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 16);
}

}  // namespace

GLuint upload_texture(const Map& map, const Settings& settings) {
  // OpenGL puts the first row that it is given at v = 0, and an Image starts with its top row.
  const Image& image = *map.image;
  Image rows(image.width, image.height);
  for (int y = 0; y < image.height; ++y) {
    std::copy_n(&image.at(0, settings.flip_v ? y : image.height - 1 - y), image.width, &rows.at(0, y));
  }
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, settings.gamma == Gamma::srgb ? GL_SRGB8 : GL_RGB8, image.width,
               image.height, 0, GL_RGBA, GL_UNSIGNED_BYTE, rows.pixels.data());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap_mode(map.wrap_u));
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap_mode(map.wrap_v));
  set_filter(settings.filter);
  return texture;
}

void Batch::draw(bool is_upright) const {
  // Pictures are drawn upside down (see view.h), which turns the winding round. So does a mirroring
  // transform.
  glFrontFace((glm::determinant(dmat3(object->local_to_world)) < 0) != is_upright ? GL_CCW : GL_CW);
  glBindVertexArray(vertex_array);
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * part.count), GL_UNSIGNED_INT,
                 buffer_offset(3 * sizeof(GLuint) * part.first));
}

std::vector<Batch> upload(const Scene& scene) {
  std::map<const Mesh*, GLuint> vertex_arrays;
  std::map<std::tuple<const Image*, Wrap, Wrap>, GLuint> textures;
  std::vector<Batch> batches;
  for (const Object& object : scene.objects) {
    GLuint& vertex_array = vertex_arrays[object.mesh.get()];
    if (!vertex_array) vertex_array = upload_mesh(mesh_for(*object.mesh, scene.settings));
    for (const MeshPart& part : object.mesh->parts) {
      const Material& material = object.material_of(part);
      const Map& map = material.diffuse_map;
      GLuint& texture = textures[{map.image.get(), map.wrap_u, map.wrap_v}];
      if (map.image && !texture) texture = upload_texture(map, scene.settings);
      batches.push_back({&object, &material, part, vertex_array, texture});
    }
  }
  return batches;
}

}  // namespace scanlight::opengl
