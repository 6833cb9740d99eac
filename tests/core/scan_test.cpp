#include "rasterizer/core/scan.h"

#include "tests/core/near.h"

namespace scanlight::core {

namespace {

// Rows of # and ., between bars.
std::string drawing_of(const std::vector<Span>& spans, int width, int height) {
  std::string drawing;
  for (int y = 0; y < height; ++y) drawing += std::string(width, '.') + '|';
  for (const Span& span : spans) {
    for (int x = span.begin; x < span.end; ++x) drawing.at(span.y * (width + 1) + x) = '#';
  }
  return drawing;
}

}  // namespace

TEST_CASE("a vertex snaps to the nearest 256th of a pixel", "[scan]") {
  CHECK(snap({1.003, -0.001}) == near(1 + 1 / 256.0, 0));
}

TEST_CASE("a triangle covers the pixels whose centres are in it", "[scan]") {
  // The long edge is x = y / 4. The other side is x = 4y down to (4, 1), and then x = 5 - y.
  for (const Corners<dvec2>& corners : {Corners<dvec2>{{{0, 0}, {4, 1}, {1, 4}}}, {{{4, 1}, {0, 0}, {1, 4}}}})
    CHECK(drawing_of(scan_triangle(corners), 4, 4) == "##..|###.|.#..|....|");
}

TEST_CASE("a centre on an edge goes to the triangle below it or to its right", "[scan]") {
  const dvec2 a(0.5, 0.5), b(3.5, 0.5), c(3.5, 3.5), d(0.5, 3.5);
  CHECK(drawing_of(scan_triangle({a, b, c}), 4, 4) == "###.|.##.|..#.|....|");
  CHECK(drawing_of(scan_triangle({a, c, d}), 4, 4) == "....|#...|##..|....|");
}

TEST_CASE("a line has one pixel in each column, or in each row if it is steep", "[scan]") {
  CHECK(drawing_of(scan_line({0, 0}, {5, 2.4}), 5, 3) == "##...|..##.|....#|");
  CHECK(drawing_of(scan_line({5, 2.4}, {0, 0}), 5, 3) == "##...|..##.|....#|");
  CHECK(drawing_of(scan_line({2, 0}, {0, 4}), 2, 4) == ".#|.#|#.|#.|");
  CHECK(drawing_of(scan_line({0, 1}, {2, 1}), 2, 2) == "##|..|");
}

TEST_CASE("whole pixels are counted from the bottom left", "[scan]") {
  CHECK(whole_pixel({2.7, 3.2}, false) == near(2, 4));
  CHECK(whole_pixel({2.7, 3.2}, true) == near(3, 3));
  CHECK(whole_pixel({2, 3}, false) == near(2, 3));
  CHECK(whole_pixel({2.5, 3.5}, true) == near(3, 3));
}

TEST_CASE("Bresenham's line has both its ends, and at a tie stays by its left or lower one", "[scan]") {
  const auto drawn = [](ivec2 a, ivec2 b, int width, int height) {
    CHECK(bresenham_line(a, b) == bresenham_line(b, a));
    std::vector<Span> spans;
    for (const ivec2 pixel : bresenham_line(a, b)) spans.push_back({pixel.y, pixel.x, pixel.x + 1});
    return drawing_of(spans, width, height);
  };
  CHECK(drawn({0, 0}, {4, 2}, 5, 3) == "##...|..##.|....#|");
  CHECK(drawn({0, 2}, {4, 0}, 5, 3) == "....#|..##.|##...|");
  CHECK(drawn({0, 0}, {1, 2}, 2, 3) == "#.|.#|.#|");
  CHECK(drawn({1, 0}, {0, 2}, 2, 3) == ".#|#.|#.|");
  CHECK(drawn({1, 0}, {1, 0}, 2, 1) == ".#|");
}

TEST_CASE("a point is a square", "[scan]") {
  CHECK(drawing_of(scan_point({2.2, 1.1}, 2), 4, 3) == ".##.|.##.|....|");
}

}  // namespace scanlight::core
