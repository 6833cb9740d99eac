// Tasks 1 to 9. Each worked input asks one thing more than those before it, so the first to fail says what.
#include "rasterizer/core/transform.h"
#include "tools/exercises/trials/reference.h"
#include "tools/exercises/trials/trial.h"

namespace scanlight::exercises {
namespace {

using kit::Corners;

constexpr double degrees_in_radian = 180 / std::numbers::pi;

double doubled_area(dvec2 a, dvec2 b, dvec2 c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

Trial model_matrix_trial() {
  const auto call = caller(&Functions::model_matrix);
  const dvec3 one(1), zero(0);
  return {
      "model_matrix",
      {"scale", "degrees", "place"},
      {{call(one, zero, zero), "With nothing to scale, turn or move, each matrix should be the identity."},
       {call(one, zero, {5, 6, 7}), "The translation is wrong. `place` goes down the last column."},
       {call({2, 3, 4}, zero, zero),
        "The scaling is wrong. `scale` goes along the diagonal, which ends in 1."},
       {call(one, {90, 0, 0}, zero), "Rx is wrong. Check where its −s is, and that the angle is in radians."},
       {call(one, {0, 90, 0}, zero), "Ry is wrong. Unlike the other two, it has its −s below the diagonal."},
       {call(one, {0, 0, 90}, zero), "Rz is wrong. Check where its −s is, and that it uses degrees.z."},
       {call(one, {90, 90, 90}, zero),
        "The turns are in the wrong order. About x comes first: Rz * Ry * Rx."},
       {call({2, 1, 1}, {0, 0, 90}, zero),
        "It turns before it scales. What acts first is on the right: R * S."},
       {call({2, 1, 1}, {0, 0, 90}, {5, 0, 0}),
        "The move is scaled or turned too. It acts last, so it is on the left: T * R * S."}},
      [call](Dice& dice) {
        const dvec3 scale = dice.point(-3, 3), degrees = dice.point(-360, 360);
        return call(scale, degrees, dice.point(-9, 9));
      },
      "Quarter turns are right, but their cosine is 0. Check each c, and that each matrix uses its own "
      "angle.",
      {{"The angles go into sin and cos as degrees. They take radians: radians(degrees.x).",
        {.model_matrix = [](dvec3 scale, dvec3 degrees, dvec3 place) {
          return core::model_matrix(scale, degrees * degrees_in_radian, place);
        }}}}};
}

Trial look_at_trial() {
  const auto call = caller(&Functions::look_at);
  const dvec3 zero(0), y(0, 1, 0);
  return {
      "look_at",
      {"eye", "target", "up"},
      {{call(zero, {0, 0, -1}, y),
        "This camera needs no turning. Check that back is eye − target, right is cross(up, back) and top is "
        "cross(back, right). a * b is neither dot() nor cross()."},
       {call(zero, {0, 0, -5}, y), "`back` is not of length 1. Normalize it."},
       {call({0, 0, 5}, zero, y), "The world must move against the eye: the last column is −axis·eye."},
       {call(zero, {-1, 0, 0}, y), "The three axes must be the rows of the matrix, not its columns."},
       {call({5, 0, 0}, zero, y),
        "The move must come before the turn. The last column is −axis·eye, not −eye."},
       {call(zero, {0, 0, -1}, {0, 2, 0}), "`up` may have any length, so `right` must be normalized."},
       {call(zero, {0, -3, -4}, y),
        "Here `up` leans toward the line of sight. Normalize `right`, and take top = cross(back, right), not "
        "`up`."}},
      [call](Dice& dice) -> std::optional<Case> {
        const dvec3 eye = dice.point(-9, 9), target = dice.point(-9, 9), up = dice.point(-2, 2);
        if (length(cross(eye - target, up)) < 1) return {};
        return call(eye, target, up);
      },
      "It works while `up` is the y axis. Check that it uses the `up` it is given, and all of each vector."};
}

Trial perspective_trial() {
  const auto call = caller(&Functions::perspective);
  return {
      "perspective",
      {"fov_degrees", "aspect", "near_plane", "far_plane"},
      {{call(90, 1, 1, 3),
        "zoom is 1 here. Compare row by row: the third must take z = −near to −1 and z = −far to 1, and the "
        "fourth must copy −z into w."},
       {call(90, 2, 1, 3), "The aspect divides x, and leaves y alone."},
       {call(60, 1, 1, 3), "zoom is 1 / tan(fov / 2): a narrower view makes things larger."},
       {call(90, 1, 2, 6), "It works only while near is 1. Check where near_plane is used."}},
      [call](Dice& dice) {
        const double fov = dice.between(10, 150), aspect = dice.between(0.5, 3), from = dice.between(0.25, 5);
        return call(fov, aspect, from, from + dice.between(1, 100));
      },
      "Check each entry against the formula, and the brackets around f + n and f − n.",
      {{"The angle goes into tan() as degrees. It takes radians: radians(fov_degrees).",
        {.perspective =
             [](double fov, double aspect, double from, double to) {
               return core::perspective(fov * degrees_in_radian, aspect, from, to);
             }}},
       {"The last row ends in 1, and should end in 0. Give from_rows() all four rows.",
        {.perspective = [](double fov, double aspect, double from, double to) {
          return core::perspective(fov, aspect, from, to) + core::scaling(dvec3(0));
        }}}}};
}

Trial viewport_trial() {
  const auto call = caller(&Functions::viewport);
  return {"viewport",
          {"size"},
          {{call({2, 2}),
            "(-1, 1, -1) must go to (0, 0, 0), and (1, -1, 1) to (width, height, 1). Write 0.5 "
            "for a half: 1 / 2 is 0."},
           {call({640, 480}), "x takes half of size.x, and y half of size.y."},
           {call({5, 3}), "An int was divided by 2, which drops the half. Write size.x / 2.0."}},
          [call](Dice& dice) {
            return call({dice.count(1, 2000), dice.count(1, 2000)});
          },
          "Check each entry against the formula.",
          {{"The picture would be upside down. Rows count downward, so y is scaled by −H/2.",
            {.viewport = [](ivec2 size) {
              return core::viewport(size) * core::scaling({1, -1, 1});
            }}}}};
}

Trial back_face_trial() {
  const auto call = caller(&Functions::is_back_face);
  constexpr std::string_view sign = "The sign is wrong. With y down, a back face has a positive area.";
  return {
      "is_back_face",
      {"on_screen"},
      {{call({{0, 0}, {4, 0}, {0, 3}}), sign},
       {call({{0, 0}, {0, 3}, {4, 0}}), "Keep the area's sign: this front face has a negative one."},
       {call({{5, 8}, {5, 5}, {8, 5}}), "The sum lacks the last side, from the last corner to the first."},
       {call({{8, 5}, {5, 5}, {5, 8}}), "The sum lacks the last side, from the last corner to the first."},
       {call({{0, 0}, {2, 0}, {4, 0}, {0, 3}}),
        "Only three corners are looked at, and here those lie on one line. Sum over all of them."},
       {call({{0, 0}, {0.25, 0}, {0, 0.25}}), "A small face has a back too. Keep the area in a double."},
       {call({{0, 0}, {1, 1}, {2, 2}}), "With no area it is not a back face: use >, not >=."},
       {call({}), "A polygon that was clipped away has no corners, and is not a back face."}},
      [call](Dice& dice) -> std::optional<Case> {
        std::vector<dvec2> polygon(dice.count(3, 5));
        for (dvec2& corner : polygon) corner = dice.place(-4, 9);
        std::array<bool, 2> turns{};  // only convex ones reach the function
        for (std::size_t i = 0; i < polygon.size(); ++i)
          for (const dvec2 other : polygon)
            if (const double area = doubled_area(polygon[i], polygon[(i + 1) % polygon.size()], other))
              turns[area > 0] = true;
        if (turns[0] && turns[1]) return {};
        return call(polygon);
      },
      "Check that the sum takes every side once, with this corner's x times the next one's y."};
}

Trial clip_trial() {
  const auto call = caller(&Functions::clip);
  const auto triangle = [](dvec4 a, dvec4 b, dvec4 c) {
    return std::vector<kit::ClipVertex>{{a, {1, 0, 0}}, {b, {0, 1, 0}}, {c, {0, 0, 1}}};
  };
  const auto at_depths = [=](double a, double b, double c) {
    return triangle({0, 0, a, 1}, {4, 0, b, 1}, {0, 4, c, 1});
  };
  const auto unweighted = [](std::vector<kit::ClipVertex> polygon) {
    for (kit::ClipVertex& corner : polygon) corner.weights = {1, 0, 0};
    return polygon;
  };
  const dvec4 near_side(0, 0, 1, 1);
  return {
      "clip",
      {"polygon", "plane"},
      {{call(at_depths(0, 0, 0), near_side),
        "All three are inside, where dot(plane, position) ≥ 0. Keep each once, in the same order."},
       {call(at_depths(-2, -2, -2), near_side), "All three are outside, so nothing should be left."},
       {call(unweighted(at_depths(0, -2, 0)), near_side),
        "One corner is outside, which leaves four. Add a crossing whether a side goes out or comes back in."},
       {call(unweighted(at_depths(0, -4, 0)), near_side),
        "t is wrong. From `here` it is h(here) / (h(here) − h(next))."},
       {call(at_depths(0, -4, 0), near_side),
        "The positions are right, but not the weights. Blend those by the same t."},
       {call(at_depths(0, 0, -4), near_side),
        "The last side is missed. It runs from the last corner to the first."},
       {call(at_depths(0, -4, -4), near_side), "Between two corners that are outside, nothing is added."},
       {call(at_depths(0, -1, -1), near_side), "A corner that is right on the plane, with h = 0, is inside."},
       {call(triangle({0, 0, 0, 3}, {4, 0, -2, 1}, {0, 4, 0, 1}), near_side),
        "w matters. Do not divide by it: take it into the height, and blend it like x, y and z."},
       {call(at_depths(0, 0, 0), {-1, 0, 0, 1}), "This is not the near plane. Use dot(plane, position)."},
       {call({}, near_side), "An earlier plane may have left no corners. Return an empty list then."}},
      [=](Dice& dice) {
        const auto corner = [&] { return dvec4{dice.point(-4, 4), dice.between(-2, 4)}; };
        const auto plane = [&] { return dvec4{dice.point(-1, 1), dice.between(0.5, 2)}; };
        const Corners<dvec4> corners{corner(), corner(), corner()};
        std::vector<kit::ClipVertex> polygon = triangle(corners[0], corners[1], corners[2]);
        const dvec4 last = plane();
        if (dice.count(0, 1) == 1) polygon = reference().clip(polygon, plane());
        // A corner that an earlier cut left within rounding of this plane could fall either way.
        const auto is_close = [&](const kit::ClipVertex& at) {
          return std::abs(dot(last, at.position)) < 1e-3;
        };
        return std::ranges::any_of(polygon, is_close) ? std::nullopt : std::optional(call(polygon, last));
      },
      "It works for simple triangles. A polygon may have any number of corners, and a plane any direction."};
}

// A right line, but for how a steep one's pixels are written down.
std::vector<kit::Span> with_steep_pixels(dvec2 a, dvec2 b, kit::Span (*as_written)(int x, int y)) {
  std::vector<kit::Span> pixels = reference().scan_line(a, b);
  for (kit::Span& pixel : pixels)
    if (std::abs(b.y - a.y) >= std::abs(b.x - a.x)) pixel = as_written(pixel.begin, pixel.y);
  return pixels;
}

Trial line_trial() {
  const auto call = caller(&Functions::scan_line);
  return {
      "scan_line",
      {"a", "b"},
      {{call({0, 0.5}, {3, 0.5}),
        "A level line gets one pixel for each column whose centre is on it. A pixel is the Span {y, x, x + "
        "1}."},
       {call({0, 0}, {4, 2}), "Take the line's y at the column's centre, x + ½, and round it down."},
       {call({4, 2}, {0, 0}), "This line runs from right to left. Swap its ends first."},
       {call({0, 2}, {4, 0}), "This line climbs, so its slope is negative."},
       {call({0, 0}, {2, 4}),
        "This line is steep, and needs one pixel in each row. Step along y, work out x, and still give the "
        "pixel as {y, x, x + 1}."},
       {call({0, 4}, {2, 0}), "A steep line's ends must be in order of y, not of x."},
       {call({1.5, 0}, {1.5, 3}), "An upright line is steep. Do not divide by b.x − a.x for it."},
       {call({0.5, 0.5}, {3.5, 0.5}),
        "A centre right at the lower end counts, and one at the higher end does not."},
       {call({0.75, 0.25}, {3.75, 1.375}), "Do not round the ends. The first column is ceil(a.x − ½)."},
       {call({-2, -1}, {2, 1}), "int() rounds negative numbers up. Use floor()."},
       {call({1.5, 1.5}, {1.5, 1.5}), "A line of no length has no pixels."}},
      [call](Dice& dice) -> std::optional<Case> {
        const dvec2 a = dice.place(-2, 9), b = dice.place(-2, 9), way = b - a;
        if (std::abs(way.x) == std::abs(way.y)) return {};
        const int along = std::abs(way.y) > std::abs(way.x), aside = 1 - along;
        for (int step = -3; step < 10; ++step) {
          const double across = a[aside] + (step + 0.5 - a[along]) * way[aside] / way[along];
          if (std::abs(across - std::round(across)) < 1e-4) return {};  // right between two pixels
        }
        return call(a, b);
      },
      "It works for simple lines. Check the steep case against the shallow one, and use the ends unrounded.",
      {{"A steep line comes out mirrored: x and y change roles, and are not changed back when the pixel is "
        "added.",
        {.scan_line =
             [](dvec2 a, dvec2 b) {
               return with_steep_pixels(a, b, [](int x, int y) { return kit::Span{x, y, y + 1}; });
             }}},
       {"A steep line's spans are not one pixel wide. A Span is {row, column, column + 1}, with the same "
        "column twice.",
        {.scan_line = [](dvec2 a, dvec2 b) {
          return with_steep_pixels(a, b, [](int x, int y) { return kit::Span{y, x, y + 1}; });
        }}}}};
}

// On such an edge, x += slope can miss by a last digit, though nothing is wrong with it.
bool has_centre_on_awkward_edge(const Corners<dvec2>& corners) {
  for (int i = 0; i < 3; ++i) {
    const dvec2 a = corners[i], b = corners[(i + 1) % 3], way = glm::abs(b - a);
    if (way.x == 0 || way.y == 0) continue;
    for (int y = -3; y < 10; ++y) {
      const double x = a.x + (y + 0.5 - a.y) * (b.x - a.x) / (b.y - a.y) - 0.5;
      if (std::abs(x - std::round(x)) < 1e-4) return true;
    }
  }
  return false;
}

Trial fill_trial() {
  const auto call = [make = caller(&Functions::scan_triangle)](dvec2 a, dvec2 b, dvec2 c) {
    return make({a, b, c});
  };
  constexpr std::string_view order = "The corners come in any order, and either way round. Sort them by y.";
  return {
      "scan_triangle",
      {"corners"},
      {{call({0, 0}, {4, 0}, {0, 2}),
        "Find the edges at the row's centre, y + ½, and take the pixels whose centres lie between. A span's "
        "`end` is one past its last pixel."},
       {call({0, 0}, {4, 2}, {0, 4}),
        "Below the middle corner, the bent side is the edge from middle to bottom."},
       {call({4, 0}, {0, 2}, {4, 4}),
        "A triangle may run either way round. This one has its long edge on the right."},
       {call({0, 4}, {4, 2}, {0, 0}), order},
       {call({4, 2}, {0, 0}, {0, 4}), order},
       {call({0, 0}, {4, 2}, {0, 2}), "The bottom edge is level. No row should divide by its height of 0."},
       {call({0.75, 0.75}, {4.25, 1.25}, {1.25, 3.75}),
        "Do not round the corners. The first row, or column, at or past p is ceil(p − ½)."},
       {call({0, 0}, {4, 0}, {0, 4}),
        "Some centres lie exactly on the right-hand edge, and the top-left rule leaves them out. first(p) is "
        "ceil(p − ½), which for p = 3.5 is 3, where rounding gives 4."},
       {call({4, 0}, {4, 4}, {0, 4}), "By the top-left rule, a centre exactly on a left edge is drawn."},
       {call({0, 0.5}, {4, 0.5}, {0, 4.5}), "By the top-left rule, a centre exactly on a top edge is drawn."},
       {call({0, 0.5}, {4, 4.5}, {0, 4.5}),
        "By the top-left rule, a centre exactly on a bottom edge is left out."},
       {call({0, 0.5}, {4, 2.5}, {0, 4.5}),
        "A row whose centre is level with the middle corner is drawn once."},
       {call({-2, -2}, {2, -2}, {-2, 0}),
        "Corners may lie off the screen. int() rounds those up; use ceil()."},
       {call({0, 0.5}, {2, 0.5}, {4, 0.5}), "A triangle with no area covers no pixel."}},
      [call](Dice& dice) -> std::optional<Case> {
        const Corners<dvec2> corners{dice.place(-2, 9), dice.place(-2, 9), dice.place(-2, 9)};
        if (has_centre_on_awkward_edge(corners)) return {};
        return call(corners[0], corners[1], corners[2]);
      },
      "It works for simple triangles. Check that all three corners are sorted, and that none is rounded."};
}

Trial depth_trial() {
  const auto call = caller(&Functions::depth_at);
  return {
      "depth_at",
      {"depths", "on_screen"},
      {{call({0.25, 0.5, 1}, {1, 0, 0}), "At the first corner, the depth is depths[0]."},
       {call({0.25, 0.5, 1}, {0, 1, 0}), "on_screen.y is the weight of depths[1], and .z of depths[2]."},
       {call({0.25, 0.5, 1}, {0.5, 0.5, 0}),
        "Depth is linear across the screen: blend the depths themselves, with no perspective correction."}},
      [call](Dice& dice) {
        const dvec3 depths = dice.point(0, 1);
        return call({depths.x, depths.y, depths.z}, dice.weights());
      },
      "Each of the three depths is multiplied by its own weight, and the products are added."};
}

Trial nearer_trial() {
  const auto call = caller(&Functions::is_nearer);
  constexpr std::string_view reversed = "The test is the wrong way round. A smaller depth is nearer.";
  return {"is_nearer",
          {"depth", "held"},
          {{call(0.25, 0.5), reversed},
           {call(0.5, 0.25), reversed},
           {call(0.5, 0.5), "In a tie, what was drawn first stays: use <, not <=."},
           {call(1, infinity), "Anything is nearer than the infinity that the z-buffer starts with."},
           {call(0.999999998, 0.999999999),
            "Allow no margin, and keep to doubles: far depths differ very little."}},
          [call](Dice& dice) {
            const dvec2 depths = dice.place(-1, 9);
            return call(depths.x, depths.y);
          },
          "Compare the two and nothing else. A shadow map uses this too, with depths of any size."};
}

Trial barycentric_trial() {
  const auto call = caller(&Functions::barycentric);
  const Corners<dvec2> simple{{{0, 0}, {4, 0}, {0, 4}}};
  constexpr std::string_view opposite =
      "At a corner, its own weight is 1. Each weight is the area opposite that corner, over the whole area.";
  return {
      "barycentric",
      {"corners", "point"},
      {{call(simple, {0, 0}), opposite},
       {call(simple, {4, 0}), opposite},
       {call(simple, {0, 4}), opposite},
       {call({{{0, 0}, {0, 4}, {4, 0}}}, {1, 2}), "These corners run the other way. Keep every area's sign."},
       {call(simple, {-1, 1}), "Outside the triangle a weight is negative. Use no abs(), and do not clamp."}},
      [call](Dice& dice) -> std::optional<Case> {
        const Corners<dvec2> corners{dice.place(-4, 9), dice.place(-4, 9), dice.place(-4, 9)};
        if (std::abs(doubled_area(corners[0], corners[1], corners[2])) < 1) return {};
        return call(corners, dice.place(-4, 9));
      },
      "It works with a corner at the origin and edges along the axes. Check each term of area()."};
}

Trial correction_trial() {
  const auto call = caller(&Functions::correct_perspective);
  return {
      "correct_perspective",
      {"on_screen", "w"},
      {{call({0.5, 0.25, 0.25}, {1, 1, 1}), "With every w at 1, the weights should stay as they are."},
       {call({0.5, 0.25, 0.25}, {2, 2, 2}), "After the division, scale the weights to add up to 1 again."},
       {call({0.5, 0.5, 0}, {1, 3, 1}),
        "The far corner should count for less. Divide each weight by its own w; do not multiply."}},
      [call](Dice& dice) {
        const dvec3 w = dice.point(0.5, 20);
        return call(dice.weights(), {w.x, w.y, w.z});
      },
      "Check that each of the three weights is divided by the w of its own corner."};
}

}  // namespace

std::vector<Trial> geometry_trials() {
  return {model_matrix_trial(), look_at_trial(), perspective_trial(), viewport_trial(),
          back_face_trial(),    clip_trial(),    line_trial(),        fill_trial(),
          depth_trial(),        nearer_trial(),  barycentric_trial(), correction_trial()};
}

}  // namespace scanlight::exercises
