#include "rasterizer/inspect/draw/drawing.h"

#include <algorithm>

namespace scanlight {
namespace {

PixelRect whole_pixels(const Box& box) {
  const ivec2 low(glm::round(glm::clamp(box.low, -1e6F, 1e6F))),
      high(glm::round(glm::clamp(box.high, -1e6F, 1e6F)));
  return {low.x, low.y, high.x - low.x, high.y - low.y};
}

struct ShapePainter {
  Canvas& canvas;

  void operator()(const Drawing::Path& path) const {
    if (path.fill.a > 0) canvas.polygon(path.points, path.fill);
    if (path.stroke.color.a == 0) return;
    if (path.closed) return canvas.outline(path.points, path.stroke);
    canvas.polyline(path.points, path.stroke);
  }
  void operator()(const Drawing::Disc& disc) const {
    if (disc.fill.a > 0) canvas.disc(disc.center, disc.radius, disc.fill);
    if (disc.stroke.color.a > 0) canvas.circle(disc.center, disc.radius, disc.stroke);
  }
  void operator()(const Drawing::Text& text) const { canvas.text(text.at, text.words, text.style); }
  void operator()(const Drawing::Picture& picture) const {
    const PixelRect area = whole_pixels(picture.box);
    if (area.width > 0 && area.height > 0)
      canvas.paste(sampled(*picture.image, area.width, area.height), area.x, area.y);
  }
  void operator()(const Drawing::Clip& clip) const {
    if (clip.box) return canvas.clip(whole_pixels(*clip.box));
    canvas.unclip();
  }
};

}  // namespace

Box Box::fitted(vec2 shape) const {
  const vec2 half = shape * std::min(size().x / shape.x, size().y / shape.y) / 2.0F;
  return {center() - half, center() + half};
}

void Drawing::polyline(std::vector<vec2> points, const Stroke& stroke) {
  if (points.size() >= 2 && std::ranges::all_of(points, is_drawable))
    shapes.emplace_back(Path{std::move(points), false, no_color, stroke});
}

void Drawing::polygon(std::vector<vec2> corners, Rgba8 fill, const Stroke& stroke) {
  if (corners.size() >= 3 && std::ranges::all_of(corners, is_drawable))
    shapes.emplace_back(Path{std::move(corners), true, fill, stroke});
}

void Drawing::box(const Box& area, Rgba8 fill, const Stroke& stroke) {
  polygon(area.corners(), fill, stroke);
}

void Drawing::disc(vec2 center, float radius, Rgba8 fill, const Stroke& stroke) {
  if (is_drawable(center) && radius > 0 && radius < infinity)
    shapes.emplace_back(Disc{center, radius, fill, stroke});
}

void Drawing::arrow(vec2 from, vec2 to, const Stroke& stroke) {
  const float length = glm::distance(from, to), head = std::min(3 + 3.6F * stroke.width, 0.6F * length);
  if (!(length > 0)) return;
  const vec2 forward = (to - from) / length, base = to - forward * head;
  const vec2 side = vec2(-forward.y, forward.x) * (0.4F * head);
  line(from, base, stroke);
  polygon({to, base + side, base - side}, stroke.color);
}

void Drawing::picture(const Box& area, Image image) {
  if (!image.pixels.empty() && is_drawable(area.low) && is_drawable(area.high))
    shapes.emplace_back(Picture{area, std::make_shared<const Image>(std::move(image))});
}

Box Drawing::text(vec2 at, std::string words, const TextStyle& style) {
  const float width = fonts.width(words, style);
  Text line{at, std::move(words), style, width};
  const Box filled = box_of(line);
  if (is_drawable(at) && !line.words.empty()) shapes.emplace_back(std::move(line));
  return filled;
}

Box box_of(const Drawing::Text& text) {
  const vec2 low = text.at - vec2(text.width * static_cast<int>(text.style.align), text.style.size) / 2.0F;
  return {low, low + vec2(text.width, text.style.size)};
}

void paint(const Drawing& drawing, Canvas& canvas) {
  for (const Drawing::Shape& shape : drawing.shapes) std::visit(ShapePainter{canvas}, shape);
  canvas.unclip();
}

Image to_image(const Drawing& drawing) {
  Canvas canvas(drawing.size.x, drawing.size.y, drawing.background, drawing.fonts);
  paint(drawing, canvas);
  return canvas.take();
}

}  // namespace scanlight
