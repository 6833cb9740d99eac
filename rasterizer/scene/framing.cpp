#include "rasterizer/scene/framing.h"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

namespace scanlight {
namespace {

constexpr double filled_share = 0.88;  // of the picture's width or height

// From the front, the right and above; from higher up for something as flat as a map.
dvec3 three_quarter_direction(const Bounds& bounds, vec3 camera_up) {
  const dvec3 up = camera_up == vec3(0) ? dvec3(0, 1, 0) : glm::normalize(dvec3(camera_up));
  const dvec3 facing = std::abs(up.z) < 0.9 ? dvec3(0, 0, 1) : dvec3(0, -1, 0);
  const dvec3 right = glm::normalize(glm::cross(up, facing)), front = glm::cross(right, up);
  const double tallness = glm::dot(dvec3(bounds.size()), glm::abs(up)) / (2 * bounds.radius() + 1e-300);
  const double elevation = glm::radians(glm::mix(42.0, 20.0, glm::smoothstep(0.05, 0.4, tallness)));
  const double azimuth = glm::radians(32.0);
  return std::cos(elevation) * (std::cos(azimuth) * front + std::sin(azimuth) * right) +
         std::sin(elevation) * up;
}

// The points about `center`, along the axes of a camera that looks at it from `to_eye`.
struct SeenPoints {
  dmat3 view_to_world;
  std::vector<dvec3> points;

  SeenPoints(std::span<const vec3> world, dvec3 center, dvec3 to_eye, vec3 up) {
    const dmat3 to_view(world_to_view({.position = glm::normalize(to_eye), .up = up}));
    view_to_world = glm::transpose(to_view);
    for (const vec3 point : world) points.push_back(to_view * (dvec3(point) - center));
  }

  // How far back an eye over `aim` must stand to have every point within the slopes of its frustum.
  double distance_to_fit(dvec2 aim, dvec2 slopes, double clearance) const {
    double distance = clearance;
    for (const dvec3 point : points) {
      const dvec2 needed = glm::abs(dvec2(point) - aim) / slopes;
      distance = std::max(distance, point.z + std::max({needed.x, needed.y, clearance}));
    }
    return distance;
  }

  // The shift of that eye that brings the picture of the points toward the middle.
  dvec2 shift_to_center(dvec2 aim, double distance, bool perspective) const {
    dvec2 low(infinity), high(-infinity);
    double nearest = distance;
    for (const dvec3 point : points) {
      const double depth = perspective ? distance - point.z : distance;
      low = glm::min(low, (dvec2(point) - aim) / depth);
      high = glm::max(high, (dvec2(point) - aim) / depth);
      nearest = std::min(nearest, depth);
    }
    return (low + high) / 2.0 * nearest;
  }

  double height_to_fit(dvec2 aim, double aspect) const {
    double half = 0;
    for (const dvec3 point : points)
      half = std::max({half, std::abs(point.x - aim.x) / aspect, std::abs(point.y - aim.y)});
    return 2 * half / filled_share;
  }
};

}  // namespace

// The lowest and highest vertex of each column of a grid: all others lie within a cell of their hull.
std::vector<vec3> silhouette_points(const Mesh& mesh) {
  constexpr int cells = 64;
  std::vector<vec3> points;
  if (mesh.vertices.size() <= std::size_t{2} * cells * cells) {
    for (const Vertex& vertex : mesh.vertices) points.push_back(vertex.position);
    return points;
  }
  std::vector<Bounds> columns(std::size_t{cells} * cells);  // low and high are vertices here, not a box
  const vec3 size = glm::max(mesh.bounds.size(), std::numeric_limits<float>::min());
  for (const Vertex& vertex : mesh.vertices) {
    const glm::ivec3 cell((vertex.position - mesh.bounds.low) / size * float{cells});
    Bounds& column = columns[std::clamp(cell.z, 0, cells - 1) * cells + std::clamp(cell.x, 0, cells - 1)];
    if (vertex.position.y < column.low.y) column.low = vertex.position;
    if (vertex.position.y > column.high.y) column.high = vertex.position;
  }
  for (const Bounds& column : columns) {
    if (column.low.y <= column.high.y) points.insert(points.end(), {column.low, column.high});
  }
  return points;
}

Camera framed(Camera camera, std::span<const vec3> points, double aspect, Kept kept) {
  if (camera.aspect) aspect = *camera.aspect;
  Bounds bounds;
  for (const vec3 point : points) bounds.add(point);
  if (bounds.empty()) bounds.add(vec3(0));
  const double radius = bounds.radius() > 0 ? bounds.radius() : 1;

  if (!kept.target) camera.target = bounds.center();
  if (kept.position && camera.position == camera.target) {
    if (!kept.target) camera.target.z -= static_cast<float>(radius);  // from the very middle, look ahead
    return camera;
  }
  const dvec3 center = camera.target;
  const dvec3 to_eye =
      kept.position ? dvec3(camera.position) - center : three_quarter_direction(bounds, camera.up);
  const SeenPoints seen(points, center, to_eye, camera.up);

  dvec2 aim(0);
  if (!kept.position) {
    const bool perspective = camera.projection == Projection::perspective;
    const dvec2 slopes = filled_share * std::tan(glm::radians(camera.fov / 2.0)) * dvec2(aspect, 1);
    const double clearance = (bounds.radius() > 0 ? 0.2 : 3) * radius;
    double distance = seen.distance_to_fit(aim, slopes, clearance);
    for (int round = 0; round < 8 && !kept.target && !points.empty(); ++round) {
      aim += seen.shift_to_center(aim, distance, perspective);
      distance = seen.distance_to_fit(aim, slopes, clearance);
    }
    if (!kept.target) camera.target = center + seen.view_to_world * dvec3(aim, 0);
    camera.position = center + seen.view_to_world * dvec3(aim, distance);
  }
  if (!kept.height) {
    const double height = seen.height_to_fit(aim, aspect);
    camera.height = static_cast<float>(height > 0 ? height : 2 * radius);
  }
  return camera;
}

}  // namespace scanlight
