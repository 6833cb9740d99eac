#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "rasterizer/base/bounds.h"

namespace scanlight {

// Two rows of four floats, because the shader loads a row at a time.
struct Vertex {
  vec3 position{0};
  float u = 0;
  vec3 normal{0};  // unit, or zero where the file gives none
  float v = 0;     // (0, 0) is a texture's bottom left

  vec2 uv() const { return {u, v}; }
};

// Counter-clockwise from the front. A line is stored as (a, b, b) and a point as (a, a, a).
struct Triangle {
  // Bits of `flags`. The triangles cut from one polygon follow each other: flat shading lights
  // them as one, and a wireframe leaves out the cuts.
  static constexpr std::uint32_t inner_edge(int edge) {
    return 1U << edge;
  }  // from corner `edge` to the next
  static constexpr std::uint32_t continues_polygon = 8;

  std::array<std::uint32_t, 3> corners{};
  std::uint32_t flags = 0;
};

enum class Topology { triangles, lines, points };

// A run of triangles with one material. A mesh's parts cover its triangles in order.
struct MeshPart {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
  std::uint32_t material = 0;  // an index into Object::materials
  Topology topology = Topology::triangles;
};

struct Mesh {
  std::vector<Vertex> vertices;
  std::vector<Triangle> triangles;
  std::vector<MeshPart> parts;
  std::vector<vec4> colors;                     // one a vertex, or none; they multiply the diffuse map
  std::vector<std::uint32_t> smoothing_groups;  // one a triangle, or none; group 0 is faceted
  Bounds bounds;                                // of the vertices
  bool has_uv = false;
  bool is_unit_sphere = false;   // the ray tracer then draws the exact sphere
  std::vector<vec2> second_uvs;  // one a vertex, or none; for maps whose `uv_set` is 1
  // One a vertex, or none. In the mesh's own space, a normal map's red points along xyz, and its green
  // along cross(normal, xyz) · w. Without them, red and green follow rising u and v.
  std::vector<vec4> tangents;

  // Call once the vertices and triangles are in: finds the bounds and, with no parts given, makes one.
  void finish() {
    bounds = {};
    for (const Vertex& vertex : vertices) bounds.add(vertex.position);
    if (parts.empty()) parts.push_back({.count = static_cast<std::uint32_t>(triangles.size())});
  }
};

}  // namespace scanlight
