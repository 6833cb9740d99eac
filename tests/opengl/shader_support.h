// One pair of shaders, drawn by scanlight and by Mesa.
#pragma once

#include <random>

#include "rasterizer/renderer.h"
#include "tests/io/scene/support.h"
#include "tools/bench/opengl/drawing.h"

namespace scanlight {

inline const std::string filling_vertices = R"(
in vec2 a_uv;
in vec4 a_position;
out vec2 uv;
void main() { uv = a_uv; gl_Position = vec4(a_position.x, -a_position.z, 0.0, 1.0); }
)";

constexpr const char* three_shapes = R"(object = [
  { shape = 'plane', material = 'own', scale = 7 },
  { shape = 'sphere', segments = 12, material = 'own', translate = [-1, 0.6, 0] },
  { shape = 'torus', segments = 14, material = 'own', translate = [1, 0.8, 0], rotate = [50, 0, 20], scale = [-1, 1, 1] },
])";

inline std::string noisy_picture(int seed, int width = 16, int height = 8) {
  std::mt19937 random(seed);
  std::string ppm = "P6\n" + std::to_string(width) + " " + std::to_string(height) + "\n255\n";
  for (int i = 0; i < 3 * width * height; ++i) ppm += static_cast<char>(random() % 256);
  return ppm;
}

struct ShaderCase {
  std::string vertex, fragment;
  std::string uniforms{};
  std::string render = "size = '64x64'";
  std::string objects = "object = [{ shape = 'plane', material = 'own' }]";
  std::string lights = "[{ position = [2, 4, 3] }]";

  Scene scene() const { return built().scene; }

  BuiltScene built() const {
    const SceneFolder folder;
    folder.save("own.vert", vertex);
    folder.save("own.frag", fragment);
    folder.save("noise.ppm", noisy_picture(1));
    for (int face = 0; face < 6; ++face)
      folder.save("face" + std::to_string(face) + ".ppm", noisy_picture(face, 4, 4));
    const std::string toml = objects + "\nlight = " + lights + R"(
      camera = { position = [1, 2.5, 5], target = [0, 0.4, 0], near = 0.5, far = 30 }
      [material.own]
      color = [0.8, 0.6, 0.4]
      specular = 0.5
      vertex_shader = "own.vert"
      fragment_shader = "own.frag"
      [material.own.uniforms]
    )" + uniforms + "\n[render]\n" +
                             render;
    return SceneDocument::open({folder.save("scene.toml", toml)}).build();
  }
};

// How many pixels of some rows differ by more than `levels`.
inline int count_unlike(const Image& ours, const Image& theirs, int levels, int top = 0,
                        int bottom = 1 << 20) {
  int count = 0;
  for (int y = top; y < std::min(bottom, ours.height); ++y) {
    for (int x = 0; x < ours.width; ++x) {
      const Rgba8 a = ours.at(x, y), b = theirs.at(x, y);
      count += std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)}) > levels;
    }
  }
  return count;
}

}  // namespace scanlight
