// Chooses the pixel that a figure is about, and has the renderer trace it.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/figure/board.h"

namespace scanlight {

// Solid, by the rasterizer, with one sample a pixel and no shadows.
Scene plain_scene(const Scene& scene);

// With nothing to see through.
Scene opaque_scene(Scene scene);

constexpr int search_side = 128;  // of the small frame in which a pixel is looked for

// A pixel of a small frame.
struct ProbeSpot {
  float value(Buffer buffer, ivec2 offset = ivec2(0), int channel = 0) const;
  vec3 vector(Buffer buffer, ivec2 offset = ivec2(0)) const;

  const Frame& frame;
  ivec2 at;
  float width;  // in pixels of the whole frame
  LocatedTriangle where;
  vec3 position, normal, to_eye;
};

class Probe {
 public:
  Probe(Board& board, const Scene& scene);

  // The pixel that was asked for, or else the best by `merit`, which gives 0 for one that will not do.
  // The search looks at `seen`, if there is one, which must have the same triangles.
  ivec2 choose(const std::function<float(const ProbeSpot&)>& merit, std::vector<Buffer> buffers,
               const std::string& if_none, const Scene* seen = nullptr) const;

  // Unless it was asked for, the one nearby whose colour in `seen` is most between its neighbours'.
  ivec2 onto_an_edge(ivec2 pixel, Scene seen) const;

  void trace(ivec2 pixel);

  // What shows in a sample, from the back to the front.
  std::vector<const FragmentTrace*> layers(std::size_t sample = 0) const {
    return drawn.layers_in(traced.samples[sample]);
  }

  // The front one. Both throw NothingToShow on the background.
  const FragmentTrace& fragment() const;
  const ShadingTrace& shading() const;

  // The triangle's corners as (x, y, depth) · w, with x and y in pixels.
  std::array<dvec4, 3> corners_of(int triangle) const;

  // Its barycentric weights at a place in the picture, as the scene interpolates them.
  dvec3 weights_at(int triangle, dvec2 place) const;

  DrawnScene drawn;
  PixelTrace traced;

 private:
  Board& board_;
};

// The lamp that the parameter `light` names. Throws NothingToShow if the scene has no such lamp, or none.
std::optional<std::size_t> asked_lamp(const Board& board, const Scene& drawn);

// 1 at `best`, and less the farther from it.
inline float peak(float value, float best, float width) {
  return 1 / (1 + (value - best) * (value - best) / (width * width));
}

}  // namespace scanlight
