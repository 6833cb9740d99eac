// What can be dragged in a picture of a scene, and the change to the scene file that a drag makes.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "rasterizer/inspect/draw/drawing.h"
#include "rasterizer/io/scene/scene_document.h"

namespace scanlight {

struct Handle {
  enum class Kind { vertex, object, lamp };

  Kind kind;
  std::string label;  // "light 0", "teapot", "vertex 2 of roof"
  vec2 at;            // in the figure's pixels
  dvec3 position;     // in the world, as the built scene has it
  // For SceneDocument::set. Keep the handle that a drag began with, and ask it again at each move.
  std::function<Override(vec2 to)> dragged_to;
};

// The lamps, the objects, and the vertices that the scene file spells out, as far as they lie in `area`.
// Each moves parallel to the picture. The matrix leads to (x, y, depth) · w, with x and y in pixels.
std::vector<Handle> handles_in(const BuiltScene& built, const dmat4& world_to_picture, const Box& area);

// The same for what a camera shows in a picture of this size, such as the scene's own.
std::vector<Handle> handles_seen_by(const BuiltScene& built, const Camera& camera, ivec2 size);

// The nearest within `reach` pixels, or null.
const Handle* handle_near(const std::vector<Handle>& handles, vec2 point, float reach);

}  // namespace scanlight
