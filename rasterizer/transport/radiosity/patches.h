// The scene's triangles, cut into patches. Light is taken to be even over each side of a patch.
#pragma once

#include <span>
#include <unordered_map>

#include "rasterizer/transport/common/surface_point.h"

namespace scanlight::transport {

// One of the scene's triangles, whole.
struct Face {
  int draw, triangle;
  std::array<vec3, 3> corners;
  vec3 normal;  // of its front
  float sheer;  // see Surface
};

struct Patch {
  int face, node;
  std::array<int, 3> vertices;  // shared with its neighbours, but not across a crease
  std::array<vec2, 3> weights;  // where those lie on the face
  float area = 0;
  vec3 reflectance{0}, emission{0};
};

// A value for each side of each patch, or of each vertex.
using BySide = std::vector<vec3>;
inline int side_of(int index, bool is_back) { return 2 * index + (is_back ? 1 : 0); }

class Patches {
 public:
  // About `count` of one size, and more where the triangles are smaller than that.
  Patches(const FramePlan& plan, int count);

  // Cuts each of them in four.
  void refine(const FramePlan& plan, const std::vector<int>& chosen);

  // Turns each number of a face into that of its patch that holds the point. All go down their trees in step,
  // so that none waits for the last.
  void find(std::span<int> numbers, const vec3* points) const;

  vec3 corner(const Patch& patch, int c) const { return vertices_[patch.vertices[c]]; }

  // The mean of the patches around each vertex, for Gouraud shading. Each `blur` spreads it by one more
  // patch.
  BySide at_vertices(BySide of_patches, int blurs = 0) const;

  std::vector<Face> faces;
  std::vector<Patch> all;  // face by face, with neighbours mostly side by side

 private:
  // Each face is the root of a tree. A node is a patch, or is cut by a plane into two halves.
  struct Node {
    vec3 across{0};
    float cut = 0;
    int halves = 0;  // the first of them; for a patch, the node itself
    int patch = -1;
  };

  void add_faces(const FramePlan& plan, int draw_index);
  int longest_side(const Patch& patch) const;
  void halve(int index);
  void finish(const FramePlan& plan);
  void close_cracks(int a, int b, BySide& values) const;

  std::vector<Node> nodes_;
  std::vector<vec3> vertices_;
  std::unordered_map<std::uint64_t, int> midpoints_;  // by their two ends
  float usual_area_ = 0;
};

}  // namespace scanlight::transport
