#pragma once

#include <memory>
#include <span>
#include <string>

#include "rasterizer/base/error.h"
#include "rasterizer/io/model/common/extent.h"
#include "rasterizer/scene/geometry/pose.h"
#include "rasterizer/scene/mesh.h"

namespace scanlight {

// A mesh and what was taken off its coordinates. `mesh` is null if nothing of it can be drawn.
struct CenteredMesh {
  std::shared_ptr<const Mesh> mesh;
  dvec3 origin{0};
  std::shared_ptr<const Rig> rig{};  // null if no pose can bend it
};

// Collects faces as a file gives them, and makes a sound mesh of them. All readers go through it, so
// all formats get the same repairs. By the time of finish(), every corner must be a vertex that exists.
class MeshBuilder {
 public:
  explicit MeshBuilder(std::string file_name) : file_name_(std::move(file_name)) {}

  // The reader fills in the vertices, colours and has_uv; the calls below fill in the rest.
  Mesh mesh;
  Rig rig;
  bool trusts_winding = false;  // over the normals, as it must where back faces are culled

  // Sets the position of every vertex from position_of(index), which gives doubles.
  template <class PositionOf>
  void set_positions(PositionOf position_of) {
    Extent extent;
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) extent.add(position_of(i));
    origin_ = extent.origin();
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
      const dvec3 position = position_of(i) - origin_;
      mesh.vertices[i].position = fits_float(position) ? vec3(position) : vec3(infinity);
    }
  }

  // These hold for what is added after them.
  void use_material(std::uint32_t material) { material_ = material; }
  void use_smoothing_group(std::uint32_t group);

  void add_polygon(std::span<const std::uint32_t> corners);
  void add_face(std::span<const std::uint32_t> corners);  // a polygon, a line or a point
  void add_strip(std::span<const std::uint32_t> corners);
  void add_line(std::uint32_t a, std::uint32_t b) { add(a, b, b, Topology::lines); }
  void add_point(std::uint32_t a) { add(a, a, a, Topology::points); }

  CenteredMesh finish(Warnings& warnings) &&;

 private:
  Triangle& add(std::uint32_t a, std::uint32_t b, std::uint32_t c, Topology topology);

  std::string file_name_;
  dvec3 origin_{0};
  std::uint32_t material_ = 0;
  std::uint32_t smoothing_group_ = 0;
  bool has_smoothing_groups_ = false;
  bool skipped_short_polygon_ = false;
};

// Throws an Error that begins with `where` if `count` is past limits::triangles.
void check_triangle_limit(std::uint64_t count, std::string_view where);

// What to add to a complaint about a promised count, if that is past the limit as well.
std::string past_triangle_limit(std::uint64_t count);

// Of length 1, with a w of 1 or -1, whatever it is given.
vec4 unit_tangent(vec4 tangent);

// Reverses the winding, and keeps the inner edges where they were.
void turn_over(Triangle& triangle);
constexpr std::string_view turned_over_warning =
    "faces whose winding contradicts their normals were turned over";

}  // namespace scanlight
