// Small scenes, and ways to look at their frames.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "rasterizer/renderer.h"
#include "rasterizer/scene/shapes.h"

namespace scanlight::test {

constexpr vec3 black(0), white(1), red(1, 0, 0), green(0, 1, 0), blue(0, 0, 1);

// The same numbers on every platform, which the standard's distributions do not promise.
class Random {
 public:
  explicit Random(int seed) : engine_(seed) {}

  int below(int count) { return static_cast<int>(engine_() % count); }
  bool one_in(int count) { return below(count) == 0; }
  float between(float low, float high) { return low + (high - low) * below(1 << 24) / float{1 << 24}; }
  vec3 point(float low, float high) {
    return vec3{between(low, high), between(low, high), between(low, high)};
  }
  Image image(int width, int height);

  template <class Items>
  auto pick(const Items& items) {
    return items[below(static_cast<int>(items.size()))];
  }

 private:
  std::mt19937 engine_;
};

// Changes settings by their names: with(scene, "shadows=map size=64x48").
Scene with(Scene scene, const std::string& settings);

inline std::vector<std::string> both_renderers() { return {"renderer=raster", "renderer=ray"}; }

// An unlit, black, orthographic view from z = 10, in which on_screen() gives places in pixels.
Scene screen_scene(int width, int height);
inline vec3 on_screen(float x, float y, float z = 0) { return {x, -y, z}; }

Material plain(vec3 color, float opacity = 1);
Map map_of(Image image, Wrap wrap = Wrap::repeat);
Light sun_from(vec3 direction);

Object object_of(Mesh mesh, const Material& material = {});
Object triangles_of(const std::vector<vec3>& corners, const Material& material = {});
Object shape_of(ShapeKind kind, vec3 place, vec3 scale, const Material& material = {});

// A parallelogram with (u, v) = (0, 0) at its corner, facing along_u × along_v.
Object quad_of(vec3 corner, vec3 along_u, vec3 along_v, const Material& material = {});
Object level_square(vec3 center, float half_side, const Material& material = {});
Object screen_box(vec2 top_left, vec2 bottom_right, const Material& material = plain(white), float z = 0);

mat4 turned(float degrees, vec3 axis);
Scene transformed(Scene scene, const mat4& transform);  // with its camera and lights

Image picture_of(const Scene& scene);
FloatImage buffer_of(const Scene& scene, Buffer buffer);
vec3 value_at(const FloatImage& image, int x, int y);  // missing channels are 0
vec3 value_at(const Scene& scene, Buffer buffer, int x, int y);
inline vec3 color_at(const Scene& scene, int x, int y) { return value_at(scene, Buffer::color, x, y); }

int count_of(const FloatImage& image, float value);
int count_not_a_number(const FloatImage& image);
int count_apart(const FloatImage& a, const FloatImage& b, float tolerance);  // values
int count_apart(const Image& a, const Image& b, int levels);                 // pixels

// CHECK(color == Near{red}) compares each channel, and prints both sides.
struct Near {
  vec3 value;
  float tolerance = 0.004F;
};
bool operator==(vec3 found, const Near& wanted);
std::ostream& operator<<(std::ostream& stream, const Near& wanted);

// How often any thread has called operator new.
long allocations();

}  // namespace scanlight::test

namespace glm {
std::ostream& operator<<(std::ostream& stream, vec3 value);
}
