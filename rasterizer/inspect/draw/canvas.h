// Anti-aliased shapes and text on a picture, for labels and diagrams. Frames are never drawn with this.
#pragma once

#include <cmath>
#include <vector>

#include "rasterizer/inspect/draw/fonts.h"
#include "rasterizer/inspect/draw/palette.h"
#include "rasterizer/inspect/draw/pictures.h"

namespace scanlight {

struct Stroke {
  Rgba8 color = palette::ink;
  float width = 1;
  float dash = 0;  // the length of each dash and each gap; 0 is solid
};

inline bool is_drawable(vec2 point) { return std::isfinite(point.x) && std::isfinite(point.y); }

// Points are in pixels from the top left corner, so the first pixel's centre is (0.5, 0.5). A colour's
// alpha blends. Shapes may reach far outside the picture, and those that are not finite are left out.
class Canvas {
 public:
  explicit Canvas(Image picture, Fonts fonts = {});
  Canvas(int width, int height, Rgba8 background = palette::paper, Fonts fonts = {});

  const Image& image() const { return image_; }
  Image take() { return std::move(image_); }
  const Fonts& fonts() const { return fonts_; }

  // Later drawing stays inside `area`.
  void clip(PixelRect area);
  void unclip() { clip_ = {0, 0, image_.width, image_.height}; }

  void fill(PixelRect area, Rgba8 color);
  void frame(PixelRect area, Rgba8 color, int width = 1);  // just outside the area, which stays untouched
  void rounded_box(vec2 low, vec2 high, float radius, Rgba8 color);
  void polygon(const std::vector<vec2>& corners, Rgba8 color);  // by the even-odd rule
  void disc(vec2 center, float radius, Rgba8 color);

  void line(vec2 from, vec2 to, const Stroke& stroke);
  void polyline(const std::vector<vec2>& points, const Stroke& stroke);
  void outline(std::vector<vec2> corners, const Stroke& stroke);  // a closed polyline
  void circle(vec2 center, float radius, const Stroke& stroke);

  void paste(const Image& picture, int x, int y);

  // One line. at.x is its left end, centre or right end, as the style says, and at.y is halfway up its
  // capitals. Gives the width. Throws Error if there is no font.
  float text(vec2 at, std::string_view words, const TextStyle& style = {});

  // Text on a rounded plate, to be legible on top of a picture.
  void tag(vec2 at, std::string_view words, const TextStyle& style, Rgba8 plate);

 private:
  PixelRect pixels_within(vec2 low, vec2 high) const;
  void blend(int x, int y, Rgba8 color, float coverage);

  Image image_;
  Fonts fonts_;
  PixelRect clip_;
};

}  // namespace scanlight
