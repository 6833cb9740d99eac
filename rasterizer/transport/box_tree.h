// A bounding volume hierarchy: boxes within boxes, so that a ray is tested against few of the things inside.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "rasterizer/base/bounds.h"

namespace scanlight {

class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(std::span<const Bounds> boxes);

  // Calls visit(i), roughly from near to far, for each box i that the ray meets between `begin` and `end`,
  // and for a few others. `visit` may bring `end` nearer, and stops the walk by giving true.
  template <class Visit>
  bool walk(vec3 origin, vec3 direction, float begin, const float& end, Visit visit) const {
    if (nodes_.empty()) return false;
    const Slabs slabs(origin, direction, begin);
    struct Waiting {
      const Node* node;
      float entry;
    };
    std::array<Waiting, most_depth + 1> stack;
    int waiting = 0;
    stack[waiting++] = {nodes_.data(), slabs.entry(nodes_[0].box)};
    while (waiting > 0) {
      const auto [node, entry] = stack[--waiting];
      if (entry > end || entry == infinity) continue;
      for (std::uint32_t i = 0; i < node->count; ++i) {
        if (visit(items_[node->first + i])) return true;
      }
      if (node->count > 0) continue;
      const Node* children = &nodes_[node->first];
      const Waiting left{children, slabs.entry(children[0].box)};
      const Waiting right{children + 1, slabs.entry(children[1].box)};
      stack[waiting++] = left.entry <= right.entry ? right : left;
      stack[waiting++] = left.entry <= right.entry ? left : right;
    }
    return false;
  }

 private:
  static constexpr int most_depth = 64;

  struct Node {
    Bounds box;
    std::uint32_t first = 0;  // of a leaf's items, or of a branch's two children
    std::uint32_t count = 0;  // of items; 0 for a branch
  };

  // Kay and Kajiya's test: a box is where three slabs overlap.
  struct Slabs {
    vec3 origin, per_unit;
    float begin;

    Slabs(vec3 from, vec3 direction, float start)
        : origin(from), per_unit(glm::clamp(1.0F / direction, -1e30F, 1e30F)), begin(start) {}

    // Infinity for a miss. It errs toward a hit, by more than floats round.
    float entry(const Bounds& box) const {
      const vec3 low = (box.low - origin) * per_unit, high = (box.high - origin) * per_unit;
      const vec3 in = glm::min(low, high), out = glm::max(low, high);
      const float enters = std::max(std::max(in.x, in.y), std::max(in.z, begin)) * 0.999999F;
      return enters <= std::min(std::min(out.x, out.y), out.z) ? enters : infinity;
    }
  };

  void split(std::size_t node, int depth, std::span<const Bounds> boxes);

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> items_;
};

}  // namespace scanlight
