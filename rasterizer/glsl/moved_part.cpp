#include "rasterizer/glsl/moved_part.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rasterizer/glsl/specialize.h"
#include "rasterizer/glsl/view_cut.h"

namespace scanlight::glsl {
namespace {

// A gl_Position of all zeros is a common way to drop a vertex.
bool is_past_the_world(const vec4& row) {
  return row[weight_scale] >= 1 / least_world_w && (row[clip_z] != 0 || row[clip_w] != 0);
}

}  // namespace

MovedPart::MovedPart(std::shared_ptr<const Mesh> source, const MeshPart& part)
    : source_(std::move(source)), first_(part.first), mesh_(copy_of(part)), clustered_(mesh_) {}

Mesh MovedPart::copy_of(const MeshPart& part) {
  Mesh mesh;
  const auto triangles = std::span(source_->triangles).subspan(part.first, part.count);
  mesh.triangles.assign(triangles.begin(), triangles.end());
  mesh.parts = {{0, part.count, 0, part.topology}};
  mesh.has_uv = source_->has_uv;

  std::uint32_t lowest = ~0U, highest = 0;
  for (const Triangle& triangle : triangles) {
    lowest = std::min(lowest, std::ranges::min(triangle.corners));
    highest = std::max(highest, std::ranges::max(triangle.corners));
  }
  std::vector<std::int32_t> copies(highest - lowest + 1, -1);
  for (Triangle& triangle : mesh.triangles) {
    for (std::uint32_t& corner : triangle.corners) {
      std::int32_t& copy = copies[corner - lowest];
      if (copy < 0) {
        copy = static_cast<std::int32_t>(mesh.vertices.size());
        mesh.vertices.push_back(source_->vertices[corner]);
        shaders.originals.push_back(static_cast<std::int32_t>(corner));
      }
      corner = copy;
    }
  }
  while (shaders.originals.size() % most_lanes != 0) shaders.originals.push_back(shaders.originals.back());
  shaders.source = source_.get();
  return mesh;
}

// The direction of rising u, averaged over the triangles at a vertex and made perpendicular to its normal.
void MovedPart::make_tangents() {
  if (!source_->tangents.empty() || !shaders.tangents.empty()) return;
  const std::vector<Vertex>& vertices = source_->vertices;
  std::vector<vec3> along_u(vertices.size(), vec3(0)), along_v = along_u;
  for (const Triangle& triangle : std::span(source_->triangles).subspan(first_, mesh_.triangles.size())) {
    const auto& [a, b, c] = triangle.corners;
    const vec3 side1 = vertices[b].position - vertices[a].position,
               side2 = vertices[c].position - vertices[a].position;
    const vec2 step1 = vertices[b].uv() - vertices[a].uv(), step2 = vertices[c].uv() - vertices[a].uv();
    const float sign = glm::sign(step1.x * step2.y - step2.x * step1.y);
    for (const std::uint32_t corner : triangle.corners) {
      along_u[corner] += (side1 * step2.y - side2 * step1.y) * sign;
      along_v[corner] += (side2 * step1.x - side1 * step2.x) * sign;
    }
  }
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const vec3 normal = vertices[i].normal;
    vec3 tangent = along_u[i] - normal * glm::dot(normal, along_u[i]);
    if (!std::isnormal(glm::length(tangent)))
      tangent = std::abs(normal.y) < 0.9F ? vec3(normal.z, 0, -normal.x) : vec3(normal.y, -normal.x, 0);
    shaders.tangents.emplace_back(tangent / std::max(glm::length(tangent), 1e-30F),
                                  glm::dot(glm::cross(normal, tangent), along_v[i]) < 0 ? -1 : 1);
  }
}

// Within the rounding of the shader's own matrices, which is about one subpixel.
bool MovedPart::is_at_rest(const mat4& to_world) const {
  const float reach = glm::dot(vec3(to_world[3]), vec3(to_world[3]));
  for (std::size_t i = 0; i < mesh_.vertices.size(); ++i) {
    const vec3 placed = to_world * vec4(source_->vertices[shaders.originals[i]].position, 1);
    const vec3 error = vec3(shaders.rows[i]) - placed;
    if (!(glm::dot(error, error) <= 2e-12F * (glm::dot(placed, placed) + reach))) return false;
  }
  return true;
}

void MovedPart::put_back() {
  if (!std::exchange(has_moved_, false)) return;
  for (std::size_t i = 0; i < mesh_.vertices.size(); ++i)
    mesh_.vertices[i].position = source_->vertices[shaders.originals[i]].position;
  clustered_.refit(mesh_);
}

// A triangle with a corner at the eye is seen edge on, and so is not drawn.
bool MovedPart::take_positions() {
  bool are_numbers = true;
  for (std::size_t i = 0; i < mesh_.vertices.size(); ++i) {
    const vec3 position = shaders.rows[i];
    const bool is_number = glm::dot(position, position) < 1e36F;
    mesh_.vertices[i].position = is_number ? position : vec3(0);
    are_numbers &= is_number;
  }
  has_moved_ = true;
  clustered_.refit(mesh_);
  return are_numbers;
}

bool MovedPart::move(Draw& draw) {
  if (draw.sides && sides_.empty()) {
    put_back();
    sides_ = sides_by_edge(mesh_);
  }
  // Most shaders move nothing. Their edges and shadows are then the very ones that the built-in shading has.
  bool are_numbers = true;
  if (is_at_rest(draw.to_world)) {
    put_back();
  } else {
    are_numbers = take_positions();
    draw.precise_to_world = draw.to_world = mat4(1);
    draw.bounds = clustered_.parts[0].bounds;
  }
  draw.number_offset = draw.first_number();
  draw.part = mesh_.parts[0];
  draw.mesh = &mesh_;
  draw.clustered = &clustered_;
  draw.summary = clustered_.parts.data();
  draw.sides = sides_.data();
  mesh_.bounds = draw.summary->bounds;
  return are_numbers;
}

bool MovedPart::leaves_world() const {
  return std::any_of(shaders.row(0), shaders.row(1), is_past_the_world);
}

void MovedPart::cut(Draw& draw, const dmat4& clip_to_world, double far_plane) {
  std::vector<dvec4> places;
  for (std::size_t i = 0; i < mesh_.vertices.size(); ++i) {
    vec4 &position = shaders.rows[i], &row = shaders.rows[shaders.originals.size() + i];
    places.emplace_back(position.w, row[clip_y], row[clip_z], row[clip_w]);
    if (!is_past_the_world(row)) continue;
    // Any point on its line of sight gives the same weights, and a nearer one gives more of their digits.
    const float nearer = std::min(static_cast<float>(far_plane) / glm::length(vec3(position)), 1.0F);
    position = vec4(vec3(position) * nearer, position.w);
    row[weight_scale] *= nearer;
  }
  take_positions();
  draw.clustered = &pieces_.emplace(cut_to_view(mesh_, clustered_.parts[0], places, clip_to_world));
  draw.summary = pieces_->parts.data();
  draw.bounds = mesh_.bounds = draw.summary->bounds;
  draw.precise_to_world = draw.to_world = mat4(1);
}

}  // namespace scanlight::glsl
