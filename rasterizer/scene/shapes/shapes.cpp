#include "rasterizer/scene/shapes.h"

#include <cmath>
#include <numeric>

#include "rasterizer/base/error.h"
#include "rasterizer/base/limits.h"
#include "rasterizer/scene/shapes/lathe.h"
#include "rasterizer/scene/shapes/teapot.h"
#include "rasterizer/scene/shapes/terrain.h"

namespace scanlight {
namespace {

struct Cuts {
  int segments;
  int rings;
};

Cuts cuts_of(const Shape& shape) {
  const auto rings_or = [&](int segments, int rings) { return Cuts{segments, shape.rings.value_or(rings)}; };
  const auto segments_or = [&](int usual) { return shape.segments.value_or(usual); };
  switch (shape.kind) {
    case ShapeKind::sphere:
    case ShapeKind::torus: return rings_or(segments_or(64), std::max(segments_or(64) / 2, 3));
    case ShapeKind::plane:
    case ShapeKind::box: return rings_or(segments_or(1), segments_or(1));
    case ShapeKind::cylinder: return rings_or(segments_or(64), 1);
    case ShapeKind::cone: return rings_or(segments_or(64), 8);
    case ShapeKind::torus_knot: return rings_or(segments_or(256), std::max(segments_or(256) / 10, 6));
    case ShapeKind::lathe: return rings_or(segments_or(64), 8);
    case ShapeKind::terrain: return rings_or(segments_or(192), segments_or(192));
    case ShapeKind::teapot: return rings_or(segments_or(64), std::max(segments_or(64) / 4, 1));
  }
  return {};
}

void check_cuts(const Shape& shape, Cuts cuts) {
  const ShapeKind kind = shape.kind;
  const bool flat = kind == ShapeKind::plane || kind == ShapeKind::box || kind == ShapeKind::terrain;
  const bool tubular = kind == ShapeKind::torus || kind == ShapeKind::torus_knot;
  const Cuts fewest{flat ? 1 : 3, tubular ? 3 : (kind == ShapeKind::sphere ? 2 : 1)};
  if (cuts.segments < fewest.segments || cuts.rings < fewest.rings) {
    throw Error("this shape needs segments of at least " + std::to_string(fewest.segments) +
                " and rings of at least " + std::to_string(fewest.rings));
  }
  if (most_triangles(shape) > limits::triangles)
    throw Error("the shape passes the limit of 200 million triangles");
}

// The square around `center` that reaches `right` and `up` from it.
void add_square(Mesh& mesh, vec3 center, vec3 right, vec3 up, int columns, int rows) {
  add_sheet(mesh, columns, rows, [&](int column, int row) {
    // Exact at both ends and the same from either, so that the sides of a box meet.
    const float x = static_cast<float>(2 * column - columns) / static_cast<float>(columns);
    const float y = static_cast<float>(2 * row - rows) / static_cast<float>(rows);
    return Vertex{center + x * right + y * up, (x + 1) / 2, glm::cross(right, up), (y + 1) / 2};
  });
}

void add_box(Mesh& mesh, int cuts) {
  constexpr vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1};
  for (const vec3 side : {z, x, -z, -x}) add_square(mesh, side, glm::cross(y, side), y, cuts, cuts);
  add_square(mesh, y, x, -z, cuts, cuts);
  add_square(mesh, -y, x, z, cuts, cuts);
}

void add_sphere(Mesh& mesh, Cuts cuts) {
  std::vector<OutlinePoint> outline;
  for (int ring = 0; ring <= cuts.rings; ++ring) {
    const vec2 turn = point_on_circle(ring, 2 * cuts.rings);
    const vec2 point(turn.y, -turn.x);
    outline.push_back({point, point, static_cast<float>(ring) / static_cast<float>(cuts.rings)});
  }
  add_revolved(mesh, outline, cuts.segments);
  mesh.is_unit_sphere = true;
}

// A cylinder, or with `top_radius` 0 a cone.
void add_tapered(Mesh& mesh, Cuts cuts, float top_radius) {
  std::vector<OutlinePoint> side;
  for (int ring = 0; ring <= cuts.rings; ++ring) {
    const float v = static_cast<float>(ring) / static_cast<float>(cuts.rings);
    side.push_back({{std::lerp(1.0F, top_radius, v), 2 * v - 1}, glm::normalize(vec2(2, 1 - top_radius)), v});
  }
  add_revolved(mesh, side, cuts.segments);
  add_disc(mesh, -1, cuts.segments);
  if (top_radius > 0) add_disc(mesh, 1, cuts.segments);
}

void add_torus(Mesh& mesh, Cuts cuts, float tube) {
  std::vector<OutlinePoint> outline;
  for (int ring = 0; ring <= cuts.rings; ++ring) {
    const vec2 normal = -point_on_circle(ring, cuts.rings);  // the seam hides in the hole
    outline.push_back(
        {vec2(1, 0) + tube * normal, normal, static_cast<float>(ring) / static_cast<float>(cuts.rings)});
  }
  add_revolved(mesh, outline, cuts.segments);
}

struct KnotPoint {
  vec3 position;
  vec3 out;    // the normal of the torus on which the knot winds; it is perpendicular to the curve
  vec3 aside;  // perpendicular to both
};

KnotPoint knot_point(const Shape& shape, int segment, int segments) {
  constexpr float major = 0.68F, minor = 0.32F;
  constexpr vec3 y{0, 1, 0};
  const vec2 around = point_on_circle(std::int64_t{segment} * shape.p, segments);
  const vec2 through = point_on_circle(std::int64_t{segment} * shape.q, segments);
  const vec3 outward(around.y, 0, around.x);
  const vec3 out = through.x * outward + through.y * y;
  const vec3 tangent = static_cast<float>(shape.p) * (major + minor * through.x) * glm::cross(y, outward) +
                       static_cast<float>(shape.q) * minor * (through.x * y - through.y * outward);
  return {major * outward + minor * out, out, glm::normalize(glm::cross(out, tangent))};
}

// How far to turn each ring so that the tube does not twist, which would wring its quads. What is left over
// after the whole loop is spread evenly, so that the last ring is the first again.
std::vector<float> untwisting_angles(const Shape& shape, int segments) {
  std::vector<float> angles{0};
  for (int i = 0; i < segments; ++i) {
    const KnotPoint from = knot_point(shape, i, segments), to = knot_point(shape, i + 1, segments);
    angles.push_back(angles.back() + std::atan2(glm::dot(from.out, to.aside) - glm::dot(from.aside, to.out),
                                                glm::dot(from.out, to.out) + glm::dot(from.aside, to.aside)));
  }
  const float left_over = std::remainder(angles.back(), 2 * pi);
  for (int i = 0; i < segments; ++i)
    angles[i] -= left_over * static_cast<float>(i) / static_cast<float>(segments);
  angles.back() = 0;
  return angles;
}

void add_knot(Mesh& mesh, Cuts cuts, const Shape& shape) {
  if (std::gcd(shape.p, shape.q) != 1) throw Error("a torus knot's p and q must have no common factor");
  const std::vector<float> angles = untwisting_angles(shape, cuts.segments);
  add_sheet(mesh, cuts.segments, cuts.rings, [&](int segment, int ring) {
    const KnotPoint point = knot_point(shape, segment, cuts.segments);
    const float angle =
        angles[segment] + 2 * pi * static_cast<float>(ring % cuts.rings) / static_cast<float>(cuts.rings);
    const vec3 normal = std::cos(angle) * point.out + std::sin(angle) * point.aside;
    const vec2 uv = vec2(segment, ring) / vec2(cuts.segments, cuts.rings);
    return Vertex{point.position + shape.tube.value_or(0.16F) * normal, uv.x, normal, uv.y};
  });
}

}  // namespace

double most_triangles(const Shape& shape) {
  const Cuts cuts = cuts_of(shape);
  const double strip = 2.0 * cuts.segments;
  switch (shape.kind) {
    case ShapeKind::box: return 6 * strip * cuts.segments;
    case ShapeKind::cylinder:
    case ShapeKind::cone: return strip * (cuts.rings + 1.0);
    case ShapeKind::lathe: return strip * cuts.rings * static_cast<double>(shape.profile.size());
    case ShapeKind::teapot: return (8 * strip + 32) * cuts.rings;
    default: return strip * cuts.rings;
  }
}

Mesh make_shape(const Shape& shape) {
  const Cuts cuts = cuts_of(shape);
  check_cuts(shape, cuts);
  Mesh mesh;
  switch (shape.kind) {
    case ShapeKind::sphere: add_sphere(mesh, cuts); break;
    case ShapeKind::plane: add_square(mesh, vec3(0), {1, 0, 0}, {0, 0, -1}, cuts.segments, cuts.rings); break;
    case ShapeKind::box: add_box(mesh, cuts.segments); break;
    case ShapeKind::cylinder: add_tapered(mesh, cuts, 1); break;
    case ShapeKind::cone: add_tapered(mesh, cuts, 0); break;
    case ShapeKind::torus: add_torus(mesh, cuts, shape.tube.value_or(0.35F)); break;
    case ShapeKind::torus_knot: add_knot(mesh, cuts, shape); break;
    case ShapeKind::lathe: add_lathe(mesh, shape.profile, cuts.segments, cuts.rings); break;
    case ShapeKind::terrain: add_terrain(mesh, shape, cuts.segments, cuts.rings); break;
    case ShapeKind::teapot: add_teapot(mesh, cuts.segments, cuts.rings); break;
  }
  mesh.has_uv = true;
  mesh.finish();
  return mesh;
}

}  // namespace scanlight
