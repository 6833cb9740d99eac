#pragma once

#include <map>

#include "tools/bench/opengl/batch.h"

namespace scanlight::opengl {

// Draws materials with their own GLSL, which OpenGL compiles from the source. Only the numbers that the scene
// file gives to uniforms are taken from scanlight. Unlike the other pipelines' pictures, these are upright.
class OwnShaders {
 public:
  OwnShaders(const Scene& scene, const std::vector<Batch>& batches);

  void draw(const Batch& batch, bool depth_only) const;

  // Whether some shader has gl_FrontMaterial or its like.
  bool reads_material() const { return reads_material_; }

 private:
  struct Linked {
    GLuint whole = 0, depth_only = 0;
    std::vector<std::pair<GLenum, GLuint>> textures;  // by unit
  };

  void set_given_uniforms(const Material& material, GLuint program, Linked& linked) const;

  const Scene& scene_;
  bool reads_material_ = false;
  std::map<std::string_view, dmat4> supplied_;  // those that all objects share
  std::map<const Material*, Linked> programs_;
};

}  // namespace scanlight::opengl
