// Tasks 1 to 9: two right solutions and at least three wrong ones for each. None uses the core.
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

#include "tests/exercises/attempts.h"

namespace kit::geometry {
namespace {

template <Slip slip>
dmat4 model_matrix(dvec3 scale, dvec3 degrees, dvec3 place) {
  const dvec3 angles = slip == 1 ? degrees : radians(degrees);
  const auto about = [&](int axis) { return glm::rotate(dmat4(1), angles[axis], dmat3(1)[axis]); };
  const dmat4 turn = slip == 2 ? about(0) * about(1) * about(2) : about(2) * about(1) * about(0);
  const dmat4 matrix = glm::translate(dmat4(1), place) * turn * glm::scale(dmat4(1), scale);
  return slip == 3 ? transpose(matrix) : matrix;
}

dmat4 by_quaternion_in_floats(dvec3 scale, dvec3 degrees, dvec3 place) {
  const dmat3 turn = glm::mat3_cast(glm::quat(radians(degrees)));
  return {dvec4(turn[0] * scale.x, 0), dvec4(turn[1] * scale.y, 0), dvec4(turn[2] * scale.z, 0),
          dvec4(place, 1)};
}

TEST_CASE("exercise: the model matrix") {
  passes("1", {.model_matrix = model_matrix<0>});
  passes("1", {.model_matrix = by_quaternion_in_floats});
  fails("1", {.model_matrix = model_matrix<1>}, "radians");
  fails("1", {.model_matrix = model_matrix<2>}, "wrong order");
  fails("1", {.model_matrix = model_matrix<3>}, "transposed");
}

template <Slip slip>
dmat4 look_at(dvec3 eye, dvec3 target, dvec3 up) {
  const dvec3 z = normalize(slip == 1 ? target - eye : eye - target), x = normalize(cross(up, z));
  const dvec3 y = slip == 2 ? normalize(up) : cross(z, x);
  if (slip == 3) return from_rows({x, -eye.x}, {y, -eye.y}, {z, -eye.z});
  return inverse(dmat4(dvec4(x, 0), dvec4(y, 0), dvec4(z, 0), dvec4(eye, 1)));
}

TEST_CASE("exercise: look-at") {
  passes("2", {.look_at = look_at<0>});
  passes("2", {.look_at = [](dvec3 eye, dvec3 target, dvec3 up) { return glm::lookAt(eye, target, up); }});
  fails("2", {.look_at = look_at<1>}, "back is eye − target");
  fails("2", {.look_at = look_at<2>}, "not `up`");
  fails("2", {.look_at = look_at<3>}, "before the turn");
}

template <Slip slip>
dmat4 perspective(double fov, double aspect, double from, double to) {
  const double top = from * tan(slip == 1 ? fov / 2 : radians(fov) / 2);
  dmat4 matrix = glm::frustum(-top * aspect, top * aspect, -top, top, from, to);
  if (slip == 2) matrix[3][3] = 1;
  return matrix;
}

template <Slip slip>
dmat4 viewport(ivec2 size) {
  const dvec3 half(slip == 2 ? dvec2(size / 2) : dvec2(size) / 2, 0.5);
  return glm::scale(glm::translate(dmat4(1), half), half * dvec3(1, slip == 1 ? 1 : -1, 1));
}

TEST_CASE("exercise: perspective and viewport") {
  passes("3", {.perspective = perspective<0>, .viewport = viewport<0>});
  passes("3",
         {.perspective = [](double fov, double aspect, double from,
                            double to) { return glm::perspective(radians(fov), aspect, from, to); },
          .viewport = [](ivec2 size) { return inverse(glm::ortho<double>(0, size.x, size.y, 0, 0, -1)); }});
  fails("3", {.perspective = perspective<1>, .viewport = viewport<0>}, "radians");
  fails("3", {.perspective = perspective<2>, .viewport = viewport<0>}, "last row");
  fails("3", {.perspective = perspective<0>, .viewport = viewport<1>}, "upside down");
  fails("3", {.perspective = perspective<0>, .viewport = viewport<2>}, "int was divided");
}

template <Slip slip>
bool is_back_face(const std::vector<dvec2>& p) {
  const std::size_t count = slip == 3 ? min(p.size(), std::size_t{3}) : p.size();
  double sum = 0;
  for (std::size_t i = 0; i + (slip == 2) < count; ++i)
    sum += p[i].x * p[(i + 1) % count].y - p[(i + 1) % count].x * p[i].y;
  return slip == 1 ? sum < 0 : sum > 0;
}

bool by_trapezoids(const std::vector<dvec2>& p) {
  double sum = 0;
  for (std::size_t i = 0, before = p.size() - 1; i < p.size(); before = i++)
    sum += (p[i].x - p[before].x) * (p[i].y + p[before].y);
  return sum < 0;
}

TEST_CASE("exercise: back faces") {
  passes("4", {.is_back_face = is_back_face<0>});
  passes("4", {.is_back_face = by_trapezoids});
  fails("4", {.is_back_face = is_back_face<1>}, "sign is wrong");
  fails("4", {.is_back_face = is_back_face<2>}, "last side");
  fails("4", {.is_back_face = is_back_face<3>}, "Only three corners");
}

template <Slip slip>
std::vector<ClipVertex> clip(const std::vector<ClipVertex>& polygon, dvec4 plane) {
  std::vector<ClipVertex> kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const ClipVertex a = polygon[i], b = polygon[(i + 1) % polygon.size()];
    const double from = dot(plane, a.position), to = dot(plane, b.position);
    const double t = slip == 1 ? to / (to - from) : from / (from - to);
    if (from >= 0) kept.push_back(a);
    if ((from >= 0) != (to >= 0) && !(slip == 3 && i + 1 == polygon.size()))
      kept.push_back({mix(a.position, b.position, t), slip == 2 ? a.weights : mix(a.weights, b.weights, t)});
  }
  return kept;
}

// It starts at another corner, and makes no second copy of one that is on the plane.
std::vector<ClipVertex> keeping_each_end(const std::vector<ClipVertex>& polygon, dvec4 plane) {
  std::vector<ClipVertex> kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const ClipVertex a = polygon[i], b = polygon[(i + 1) % polygon.size()];
    const double p = dot(plane, a.position), q = dot(plane, b.position);
    if (p * q < 0)
      kept.push_back(
          {(p * b.position - q * a.position) / (p - q), (p * b.weights - q * a.weights) / (p - q)});
    if (q >= 0) kept.push_back(b);
  }
  return kept;
}

TEST_CASE("exercise: clipping") {
  passes("5", {.clip = clip<0>});
  passes("5", {.clip = keeping_each_end});
  fails("5", {.clip = clip<1>}, "t is wrong");
  fails("5", {.clip = clip<2>}, "not the weights");
  fails("5", {.clip = clip<3>}, "last side");
}

template <Slip slip>
std::vector<Span> scan_line(dvec2 a, dvec2 b) {
  const int along = slip != 1 && abs(b.y - a.y) >= abs(b.x - a.x), aside = 1 - along;
  if (slip != 2 && b[along] < a[along]) std::swap(a, b);
  std::vector<Span> pixels;
  for (ivec2 pixel(ceil(a - 0.5)); pixel[along] + 0.5 < b[along]; ++pixel[along]) {
    const double place = mix(a, b, (pixel[along] + 0.5 - a[along]) / (b[along] - a[along]))[aside];
    pixel[aside] = static_cast<int>(slip == 3 ? place : floor(place));
    pixels.push_back(slip == 4 && along ? Span{pixel.x, pixel.y, pixel.y + 1}
                                        : Span{pixel.y, pixel.x, pixel.x + 1});
  }
  return pixels;
}

// Bresenham's way, in integers of 1/256 pixel.
std::vector<Span> by_error_term(dvec2 from, dvec2 to) {
  const bool steep = abs(to.y - from.y) >= abs(to.x - from.x);
  glm::i64vec2 a = 256 * (steep ? dvec2(from.y, from.x) : from), b = 256 * (steep ? dvec2(to.y, to.x) : to);
  if (b.x < a.x) std::swap(a, b);
  const std::int64_t run = 256 * (b.x - a.x), rise = b.y - a.y;
  std::int64_t x = (a.x + 127) >> 8, y = 0, error = a.y * (b.x - a.x) + (256 * x + 128 - a.x) * rise;
  std::vector<Span> pixels;
  for (; 256 * x + 128 < b.x; ++x, error += 256 * rise) {
    for (; error >= run; ++y) error -= run;
    for (; error < 0; --y) error += run;
    const ivec2 pixel = steep ? ivec2(y, x) : ivec2(x, y);
    pixels.push_back({pixel.y, pixel.x, pixel.x + 1});
  }
  return pixels;
}

TEST_CASE("exercise: a line") {
  passes("6", {.scan_line = scan_line<0>});
  passes("6", {.scan_line = by_error_term});
  fails("6", {.scan_line = scan_line<1>}, "steep");
  fails("6", {.scan_line = scan_line<2>}, "Swap its ends");
  fails("6", {.scan_line = scan_line<3>}, "floor()");
  fails("6", {.scan_line = scan_line<4>}, "not changed back");
}

// Edge functions.
template <Slip slip>
std::vector<Span> scan_triangle(Corners<dvec2> p) {
  const auto edge = [](dvec2 a, dvec2 b, dvec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  };
  if (slip != 3 && edge(p[0], p[1], p[2]) < 0) std::swap(p[1], p[2]);
  const auto admits = [&](dvec2 a, dvec2 b, dvec2 centre) {
    const double side = edge(a, b, centre);
    return side > 0 || (side == 0 && (slip == 2 || b.y < a.y || (b.y == a.y && b.x > a.x)));
  };
  const ivec2 low = floor(min(p[0], min(p[1], p[2]))), high = ceil(max(p[0], max(p[1], p[2])));
  std::vector<Span> pixels;
  for (int x = low.x; x < high.x; ++x) {
    for (int y = low.y; y < high.y; ++y) {
      const dvec2 centre = dvec2(x, y) + (slip == 1 ? 0.0 : 0.5);
      if (admits(p[0], p[1], centre) && admits(p[1], p[2], centre) && admits(p[2], p[0], centre))
        pixels.push_back({y, x, x + 1});
    }
  }
  return pixels;
}

// Adding the slope at each row gathers rounding errors.
std::vector<Span> by_stepping_edges(Corners<dvec2> p) {
  std::ranges::sort(p, {}, [](dvec2 corner) { return corner.y; });
  const auto first = [](double place) { return static_cast<int>(ceil(place - 0.5)); };
  const auto slope = [](dvec2 a, dvec2 b) { return (b.x - a.x) / (b.y - a.y); };
  std::vector<Span> spans;
  for (int half = 0; half < 2; ++half) {
    const dvec2 slopes(slope(p[0], p[2]), slope(p[half], p[half + 1]));
    int y = first(p[half].y);
    dvec2 x = dvec2(p[0].x, p[half].x) + slopes * (y + 0.5 - dvec2(p[0].y, p[half].y));
    for (; y < first(p[half + 1].y); ++y, x += slopes)
      spans.push_back({y, first(min(x[0], x[1])), first(max(x[0], x[1]))});
  }
  return spans;
}

TEST_CASE("exercise: the fill") {
  passes("7", {.scan_triangle = scan_triangle<0>});
  passes("7", {.scan_triangle = by_stepping_edges});
  fails("7", {.scan_triangle = scan_triangle<1>}, "row's centre");
  fails("7", {.scan_triangle = scan_triangle<2>}, "top-left rule");
  fails("7", {.scan_triangle = scan_triangle<3>}, "either way round");
}

double depth_by_sum(const Corners<double>& z, dvec3 w) { return z[2] * w.z + z[1] * w.y + z[0] * w.x; }
double depth_by_dot(const Corners<double>& z, dvec3 w) { return dot(dvec3(z[0], z[1], z[2]), w); }
double depth_corrected(const Corners<double>& z, dvec3 w) {
  return 1 / (w.x / z[0] + w.y / z[1] + w.z / z[2]);
}
bool is_less(double depth, double held) { return depth < held; }

TEST_CASE("exercise: the z-test") {
  passes("8", {.depth_at = depth_by_sum, .is_nearer = is_less});
  passes("8", {.depth_at = depth_by_dot, .is_nearer = [](double a, double b) { return b - a > 0; }});
  fails("8", {.depth_at = depth_corrected, .is_nearer = is_less}, "no perspective correction");
  fails("8", {.depth_at = depth_by_sum, .is_nearer = [](double a, double b) { return a > b; }},
        "wrong way round");
  fails("8", {.depth_at = depth_by_sum, .is_nearer = [](double a, double b) { return a <= b; }}, "tie");
  fails("8", {.depth_at = depth_by_sum, .is_nearer = [](double a, double b) { return a < b - 1e-6; }},
        "margin");
}

template <Slip slip>
dvec3 barycentric(const Corners<dvec2>& p, dvec2 point) {
  const auto area = [](dvec2 a, dvec2 b, dvec2 c) { return cross(dvec3(b - a, 0), dvec3(c - a, 0)).z; };
  const dvec3 weights = dvec3(area(point, p[1], p[2]), area(p[0], point, p[2]), area(p[0], p[1], point)) /
                        area(p[0], p[1], p[2]);
  return slip == 1 ? abs(weights) : weights;
}

template <Slip slip>
dvec3 correct_perspective(dvec3 weights, const Corners<double>& w) {
  const dvec3 scaled = slip == 1 ? weights * dvec3(w[0], w[1], w[2]) : weights / dvec3(w[0], w[1], w[2]);
  return slip == 2 ? scaled : scaled / dot(scaled, dvec3(1));
}

dvec3 by_inverse(const Corners<dvec2>& p, dvec2 point) {
  return inverse(dmat3(dvec3(p[0], 1), dvec3(p[1], 1), dvec3(p[2], 1))) * dvec3(point, 1);
}

dvec3 by_other_two(dvec3 weights, const Corners<double>& w) {
  const dvec3 scaled = weights * dvec3(w[1] * w[2], w[0] * w[2], w[0] * w[1]);
  return scaled / (scaled.z + scaled.y + scaled.x);
}

TEST_CASE("exercise: the weights") {
  passes("9", {.barycentric = barycentric<0>, .correct_perspective = correct_perspective<0>});
  passes("9", {.barycentric = by_inverse, .correct_perspective = by_other_two});
  fails("9", {.barycentric = barycentric<1>, .correct_perspective = by_other_two}, "no abs()");
  fails("9", {.barycentric = by_inverse, .correct_perspective = correct_perspective<1>}, "do not multiply");
  fails("9", {.barycentric = by_inverse, .correct_perspective = correct_perspective<2>}, "add up to 1");
}

TEST_CASE("exercise: a random input that fails is made as simple as it can be") {
  const auto wrong_if_far = [](dvec3 eye, dvec3 target, dvec3 up) {
    return eye.y > 0.1 ? dmat4(1) : look_at<0>(eye, target, up);
  };
  const std::string feedback = checked("2", {.look_at = wrong_if_far}).feedback;
  INFO(feedback);
  CHECK(contains(feedback, "eye          (0, 1, 0)\n  target       (0, 0, 0)\n"));
}

TEST_CASE("exercise: a function that is right only on small inputs is caught by its picture") {
  const auto small_only = [](Corners<dvec2> p) {
    return p[0].x < 100 ? by_stepping_edges(p) : std::vector<Span>();
  };
  const scanlight::GradedItem item = checked("7", {.scan_triangle = small_only});
  CHECK(item.verdict == "wrong");
  CHECK(contains(item.feedback, "of its picture differs"));
}

}  // namespace
}  // namespace kit::geometry
