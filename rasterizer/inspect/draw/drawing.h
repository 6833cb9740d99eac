// Shapes and text, kept as a list, so that one drawing can go into a picture, a window or an SVG file.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "rasterizer/inspect/draw/canvas.h"

namespace scanlight {

// In pixels from the top left, as a Canvas counts.
struct Box {
  vec2 low{0};
  vec2 high{0};

  vec2 size() const { return high - low; }
  vec2 center() const { return (low + high) / 2.0F; }
  Box grown(float by) const { return {low - by, high + by}; }
  bool holds(vec2 point) const { return point == glm::clamp(point, low, high); }
  bool meets(const Box& other) const {
    return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y && other.low.y < high.y;
  }
  void add(vec2 point) { low = glm::min(low, point), high = glm::max(high, point); }
  Box fitted(vec2 shape) const;  // the largest of that shape, in the middle
  std::vector<vec2> corners() const { return {low, {high.x, low.y}, high, {low.x, high.y}}; }
};

constexpr Rgba8 no_color{0, 0, 0, 0};
constexpr Stroke no_stroke{no_color, 0};

struct Drawing {
  struct Path {
    std::vector<vec2> points;
    bool closed;
    Rgba8 fill;
    Stroke stroke;
  };
  struct Disc {
    vec2 center;
    float radius;
    Rgba8 fill;
    Stroke stroke;
  };
  struct Text {
    vec2 at;  // as for Canvas::text
    std::string words;
    TextStyle style;
    float width;  // as it was laid out, which an SVG keeps to in any font
  };
  struct Picture {
    Box box;
    std::shared_ptr<const Image> image;  // enlarged, its pixels stay square
  };
  struct Clip {
    std::optional<Box> box;  // for the shapes that follow
  };
  using Shape = std::variant<Path, Disc, Text, Picture, Clip>;

  // Shapes that are not finite are left out.
  void line(vec2 from, vec2 to, const Stroke& stroke) { polyline({from, to}, stroke); }
  void polyline(std::vector<vec2> points, const Stroke& stroke);
  void polygon(std::vector<vec2> corners, Rgba8 fill, const Stroke& stroke = no_stroke);
  void box(const Box& area, Rgba8 fill, const Stroke& stroke = no_stroke);
  void disc(vec2 center, float radius, Rgba8 fill, const Stroke& stroke = no_stroke);
  void arrow(vec2 from, vec2 to, const Stroke& stroke);
  void picture(const Box& area, Image image);
  void clip(std::optional<Box> area) { shapes.emplace_back(Clip{area}); }

  // One line. Gives the box that it fills.
  Box text(vec2 at, std::string words, const TextStyle& style);

  ivec2 size{0};
  Rgba8 background = palette::paper;
  Fonts fonts{};
  std::string title{};  // with `description`, for a reader who cannot see it
  std::string description{};
  std::vector<Shape> shapes{};
};

Box box_of(const Drawing::Text& text);

// The shapes alone, over what the canvas holds.
void paint(const Drawing& drawing, Canvas& canvas);

Image to_image(const Drawing& drawing);

// A whole file, which may also stand inside a web page. Its text stays text.
std::string to_svg(const Drawing& drawing);

}  // namespace scanlight
