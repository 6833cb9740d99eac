#pragma once

#include "rasterizer/scene/camera.h"

namespace scanlight {

// A way of looking at the world: the camera's, or a light's. It looks down its own -z.
struct Lens {
  dmat4 world_to_view{1};  // turns and moves, but does not scale
  bool parallel = false;   // orthographic
  dvec2 low{-1};           // the window: in x and y if parallel, and otherwise in x and y over distance
  dvec2 high{1};
  DepthRange range{1, 2};
};

// The ray through each pixel's sample. With (a, b) the pixel less `middle`, it is moved by
// a · per_x + b · per_y: its origin if `parallel`, and otherwise its direction.
struct PixelRays {
  vec3 origin{0};
  vec3 direction{0, 0, -1};  // one unit of this is one unit of depth
  vec3 per_x{0};
  vec3 per_y{0};
  ivec2 middle{0};
  bool parallel = false;
  bool whole_pixels = false;  // triangles are met where the setting vertex_snap has moved them
};

// `sample` is where each pixel is sampled, from its top left.
PixelRays rays_of(const Lens& lens, ivec2 size, vec2 sample = vec2(0.5F));

// To (x · w, y · w, nearness · w, w), with x and y in pixels and each sample at a pixel's centre.
dmat4 world_to_screen(const Lens& lens, ivec2 size, vec2 sample = vec2(0.5F));

// To clip space, such that the viewport's depth comes out as 1 - nearness.
dmat4 world_to_clip(const Lens& lens);

// A point's place in the lens's window, and its depth.
dvec3 seen_through(const Lens& lens, dvec3 point);

// The distance along the view axis that a value of the z-buffer stands for.
double depth_of(const Lens& lens, double nearness);

}  // namespace scanlight
