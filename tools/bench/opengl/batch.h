#pragma once

#include <vector>

#include "rasterizer/scene/scene.h"
#include "tools/bench/opengl/gl.h"

namespace scanlight::opengl {

// One draw call: a part of an object, in indexed buffer objects. Vertices have a position, a normal and
// texture coordinate 0. Under flat shading the normal is the polygon's, and coordinate 1 is its centroid.
struct Batch {
  const Object* object;
  const Material* material;
  MeshPart part;
  GLuint vertex_array;
  GLuint texture;  // the diffuse map, or 0

  void draw(bool is_upright = false) const;
};

GLuint upload_texture(const Map& map, const Settings& settings);

// Uploads each mesh and image once. The batches point into the scene.
std::vector<Batch> upload(const Scene& scene);

}  // namespace scanlight::opengl
