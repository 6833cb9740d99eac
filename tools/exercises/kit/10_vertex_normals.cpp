// Task 10. Vertex normals
//
// A mesh of flat faces often stands for a smooth surface. To light it as one, each vertex needs the normal
// that the smooth surface would have there. Gouraud took the mean of the normals of the faces around it.
//
//                     n
//            n₁       ▲       n₂
//              ╲      │      ╱
//               ╲  ╱──●──╲  ╱
//              ╱──╱       ╲──╲
//            face 1       face 2
//
// Formula
//   A face with the corners a, b, c, counter-clockwise from outside, has the normal
//
//   nᵢ = normalize((b − a) × (c − a))          and then          n = normalize(Σ nᵢ)
//
// Example
//   Where a roof that faces (0, 1, 0) meets a wall that faces (1, 0, 0), n is (0.707, 0.707, 0), however
//   large each of them is.
//
// Hints
//   - `faces` holds the triangles around one vertex. There is at least one, and each has an area.
//   - A cross product grows with the face's area. Some renderers weigh faces by that; here all count alike.
//   - Start the sum with dvec3 sum(0). A plain `dvec3 sum;` holds whatever was in memory.
//   - Models that bring their own normals keep them. To see yours on one, set `normals` to `average`.
#include "kit.h"
using namespace kit;

dvec3 vertex_normal(const std::vector<Corners<dvec3>>& faces) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
