#include "rasterizer/inspect/draw/canvas.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace scanlight {
namespace {

// How much of a pixel a shape covers, from how far outside the shape the pixel's centre is.
float coverage_at(float distance) { return std::clamp(0.5F - distance, 0.0F, 1.0F); }

// The same for a band of some width around a curve. A thin one grows fainter.
float band_coverage(float distance, float width) {
  return coverage_at(distance - width / 2) - coverage_at(distance + width / 2);
}

}  // namespace

Canvas::Canvas(Image picture, Fonts fonts) : image_(std::move(picture)), fonts_(std::move(fonts)) {
  unclip();
}

Canvas::Canvas(int width, int height, Rgba8 background, Fonts fonts)
    : Canvas(Image(width, height, background), std::move(fonts)) {}

void Canvas::clip(PixelRect area) {
  unclip();
  clip_ = pixels_within(vec2(area.x, area.y), vec2(area.right(), area.bottom()));
}

PixelRect Canvas::pixels_within(vec2 low, vec2 high) const {
  if (!is_drawable(low) || !is_drawable(high)) return {};
  const vec2 first(clip_.x, clip_.y), last(clip_.right(), clip_.bottom());
  const ivec2 start(glm::clamp(glm::floor(low), first, last)), end(glm::clamp(glm::ceil(high), first, last));
  return {start.x, start.y, std::max(end.x - start.x, 0), std::max(end.y - start.y, 0)};
}

void Canvas::blend(int x, int y, Rgba8 color, float coverage) {
  if (coverage > 0) image_.at(x, y) = laid_over(color, image_.at(x, y), std::min(coverage, 1.0F));
}

void Canvas::fill(PixelRect area, Rgba8 color) {
  const PixelRect box = pixels_within(vec2(area.x, area.y), vec2(area.right(), area.bottom()));
  for (int y = box.y; y < box.bottom(); ++y) {
    for (int x = box.x; x < box.right(); ++x) blend(x, y, color, 1);
  }
}

void Canvas::frame(PixelRect area, Rgba8 color, int width) {
  fill({area.x - width, area.y - width, area.width + 2 * width, width}, color);
  fill({area.x - width, area.bottom(), area.width + 2 * width, width}, color);
  fill({area.x - width, area.y, width, area.height}, color);
  fill({area.right(), area.y, width, area.height}, color);
}

void Canvas::rounded_box(vec2 low, vec2 high, float radius, Rgba8 color) {
  const vec2 center = (low + high) / 2.0F, half = (high - low) / 2.0F;
  radius = std::min({radius, half.x, half.y});
  const PixelRect box = pixels_within(low - 1.0F, high + 1.0F);
  for (int y = box.y; y < box.bottom(); ++y) {
    for (int x = box.x; x < box.right(); ++x) {
      const vec2 out = glm::abs(vec2(x, y) + 0.5F - center) - half + radius;
      const float distance = glm::length(glm::max(out, 0.0F)) + std::min(std::max(out.x, out.y), 0.0F);
      blend(x, y, color, coverage_at(distance - radius));
    }
  }
}

void Canvas::disc(vec2 center, float radius, Rgba8 color) {
  rounded_box(center - radius, center + radius, radius, color);
}

// Each row of pixels is cut by several scanlines, whose spans cover their end pixels in part.
void Canvas::polygon(const std::vector<vec2>& corners, Rgba8 color) {
  constexpr int scanlines = 16;
  if (!std::all_of(corners.begin(), corners.end(), is_drawable)) return;
  vec2 low(infinity), high(-infinity);
  for (const vec2 corner : corners) low = glm::min(low, corner), high = glm::max(high, corner);
  const PixelRect box = pixels_within(low, high);
  std::vector<double> changes;  // of the coverage, from each pixel to the next
  std::vector<double> crossings;
  for (int y = box.y; y < box.bottom(); ++y) {
    changes.assign(box.width + 2, 0);
    for (int scanline = 0; scanline < scanlines; ++scanline) {
      const double level = y + (scanline + 0.5) / scanlines;
      crossings.clear();
      for (std::size_t i = 0; i < corners.size(); ++i) {
        const dvec2 a = corners[i], b = corners[(i + 1) % corners.size()];
        if ((a.y <= level) == (b.y <= level)) continue;
        const double x = a.x + (level - a.y) / (b.y - a.y) * (b.x - a.x);
        crossings.push_back(std::clamp<double>(x - box.x, 0, box.width));
      }
      std::sort(crossings.begin(), crossings.end());
      for (std::size_t i = 0; i < crossings.size(); ++i) {
        const int x = static_cast<int>(crossings[i]);
        const double sign = i % 2 == 0 ? 1 : -1;
        changes[x] += sign * (x + 1 - crossings[i]);
        changes[x + 1] += sign * (crossings[i] - x);
      }
    }
    double covered = 0;
    for (int x = 0; x < box.width; ++x) {
      covered += changes[x];
      if (covered > 1e-6) blend(box.x + x, y, color, static_cast<float>(covered / scanlines));
    }
  }
}

void Canvas::line(vec2 from, vec2 to, const Stroke& stroke) { polyline({from, to}, stroke); }

void Canvas::outline(std::vector<vec2> corners, const Stroke& stroke) {
  if (!corners.empty()) corners.push_back(corners.front());
  polyline(corners, stroke);
}

void Canvas::polyline(const std::vector<vec2>& points, const Stroke& stroke) {
  struct Touch {
    int y, x;
    float coverage;
    bool operator<(const Touch& b) const { return std::tie(y, x, coverage) < std::tie(b.y, b.x, b.coverage); }
  };
  std::vector<Touch> touches;
  const float reach = stroke.width / 2 + 1;
  double travelled = 0;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    if (!is_drawable(points[i]) || !is_drawable(points[i + 1])) continue;
    const dvec2 from = points[i], step = dvec2(points[i + 1]) - from;
    const double length = glm::length(step);
    const dvec2 direction = length > 0 ? step / length : dvec2(0);
    const PixelRect box =
        pixels_within(glm::min(points[i], points[i + 1]) - reach, glm::max(points[i], points[i + 1]) + reach);
    for (int y = box.y; y < box.bottom(); ++y) {
      // Only the pixels of this row that are near the segment.
      double left = box.x, right = box.right();
      if (std::abs(direction.y) > 1e-6) {
        const double middle = from.x + (y + 0.5 - from.y) / step.y * step.x,
                     half = reach / std::abs(direction.y);
        left = std::clamp(middle - half, left, right), right = std::clamp(middle + half, left, right);
      }
      for (int x = static_cast<int>(left); x < right; ++x) {
        const dvec2 offset = dvec2(x, y) + 0.5 - from;
        const double along = std::clamp(glm::dot(offset, direction), 0.0, length);
        float coverage = band_coverage(glm::distance(offset, direction * along), stroke.width);
        if (stroke.dash > 0) {
          const double from_dash = std::remainder(travelled + along - stroke.dash / 2, 2 * stroke.dash);
          coverage *= band_coverage(std::abs(from_dash), stroke.dash);
        }
        if (coverage > 0) touches.push_back({y, x, coverage});
      }
    }
    travelled += length;
  }
  // Where segments meet, a pixel is blended once, with the most that any of them covers.
  if (points.size() > 2) std::sort(touches.begin(), touches.end());
  for (std::size_t i = 0; i < touches.size(); ++i) {
    const Touch& touch = touches[i];
    const bool last = i + 1 == touches.size() || touches[i + 1].x != touch.x || touches[i + 1].y != touch.y;
    if (last) blend(touch.x, touch.y, stroke.color, touch.coverage);
  }
}

void Canvas::circle(vec2 center, float radius, const Stroke& stroke) {
  const int sides = radius < 12 ? 24 : 96;
  std::vector<vec2> corners(sides);
  for (int i = 0; i < sides; ++i) {
    corners[i] = center + radius * vec2(std::cos(2 * pi * i / sides), std::sin(2 * pi * i / sides));
  }
  outline(std::move(corners), stroke);
}

void Canvas::paste(const Image& picture, int x, int y) {
  const PixelRect box = pixels_within(vec2(x, y), vec2(x + picture.width, y + picture.height));
  for (int row = box.y; row < box.bottom(); ++row) {
    for (int column = box.x; column < box.right(); ++column) {
      blend(column, row, picture.at(column - x, row - y), 1);
    }
  }
}

float Canvas::text(vec2 at, std::string_view words, const TextStyle& style) {
  const float width = fonts_.width(words, style);
  const vec2 pen(at.x - width * static_cast<int>(style.align) / 2, at.y + style.size * capital_height / 2);
  const PixelRect seen = pixels_within(pen - 2 * style.size, pen + vec2(width, 0) + style.size);
  if (seen.width == 0 || seen.height == 0) return width;
  for (const GlyphMask& glyph : fonts_.glyphs(words, style, pen)) {
    const PixelRect box = pixels_within(glyph.corner, glyph.corner + glyph.size);
    for (int y = box.y; y < box.bottom(); ++y) {
      for (int x = box.x; x < box.right(); ++x) {
        blend(x, y, style.color,
              glyph.coverage[(y - glyph.corner.y) * glyph.size.x + x - glyph.corner.x] / 255.0F);
      }
    }
  }
  return width;
}

void Canvas::tag(vec2 at, std::string_view words, const TextStyle& style, Rgba8 plate) {
  const float width = fonts_.width(words, style), left = at.x - width * static_cast<int>(style.align) / 2;
  const vec2 padding = vec2(0.45F, 0.75F) * style.size;
  rounded_box(vec2(left, at.y) - padding, vec2(left + width, at.y) + padding, 0.3F * style.size, plate);
  text(at, words, style);
}

}  // namespace scanlight
