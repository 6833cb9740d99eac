#include "rasterizer/inspect/compare/closeups.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace scanlight {
namespace {

constexpr Rgba8 zoom_color = palette::orange, profile_color = palette::sky;

ivec2 widest_of(std::span<const ivec2> sizes) {
  return *std::ranges::max_element(sizes, {}, [](ivec2 size) { return std::pair(size.x, size.y); });
}

void draw_scanline(Canvas& canvas, PixelRect place, float fraction, float unit) {
  const float y = place.y + fraction * place.height;
  canvas.clip(place);
  canvas.line({place.x, y}, {place.right(), y}, {profile_color, 1.2F * unit, 6 * unit});
  canvas.unclip();
}

// Wide pixels are drawn as the steps that they are.
std::vector<vec2> curve_of(const std::vector<float>& values, PixelRect place, float lowest, float highest,
                           float unit) {
  const float step = static_cast<float>(place.width) / values.size();
  std::vector<vec2> points;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const float y = place.bottom() - (values[i] - lowest) / (highest - lowest) * place.height;
    if (step < 6 * unit) {
      points.emplace_back(place.x + (i + 0.5F) * step, y);
    } else {
      points.insert(points.end(), {{place.x + i * step, y}, {place.x + (i + 1) * step, y}});
    }
  }
  return points;
}

}  // namespace

void Closeups::check(std::span<const ivec2> sizes) const {
  const ivec2 size = widest_of(sizes);
  if (zoom && (zoom->x < 0 || zoom->y < 0 || zoom->width < 1 || zoom->height < 1 || zoom->right() > size.x ||
               zoom->bottom() > size.y)) {
    throw Error(fmt::format("the zoomed part {},{},{},{} does not lie inside the {}x{} picture", zoom->x,
                            zoom->y, zoom->width, zoom->height, size.x, size.y));
  }
  if (profile_row && (*profile_row < 0 || *profile_row >= size.y)) {
    throw Error(fmt::format("the picture has no row {}: its rows are 0 to {}", *profile_row, size.y - 1));
  }
}

bool Closeups::profile_is_zoomed() const {
  return zoom && profile_row && *profile_row >= zoom->y && *profile_row < zoom->bottom();
}

CloseupPainter::CloseupPainter(const Comparison& comparison, const Closeups& closeups)
    : comparison_(comparison), closeups_(closeups) {
  std::vector<ivec2> sizes;
  sizes.reserve(comparison.panels.size());
  for (const Panel& panel : comparison.panels) sizes.emplace_back(panel.picture.width, panel.picture.height);
  closeups.check(sizes);
  widest_ = widest_of(sizes);
  if (!closeups.profile_row) return;

  float low = 1, high = 0;
  for (const auto* panels : {&comparison.panels, &comparison.references}) {
    for (const Panel& panel : *panels) {
      for (const float value : plotted(panel.picture))
        low = std::min(low, value), high = std::max(high, value);
    }
  }
  lowest_ = std::min(std::floor(low * 5), 4.0F) / 5;
  highest_ = std::max(std::ceil(high * 5 - 0.001F) / 5, lowest_ + 0.2F);
}

int CloseupPainter::row_in(const Image& picture) const {
  return std::min(static_cast<int>((*closeups_.profile_row + 0.5) * picture.height / widest_.y),
                  picture.height - 1);
}

PixelRect CloseupPainter::zoom_in(const Image& picture) const {
  const PixelRect zoom = *closeups_.zoom;
  const ivec2 size(picture.width, picture.height), start = ivec2(zoom.x, zoom.y) * size / widest_;
  const ivec2 end = (ivec2(zoom.right(), zoom.bottom()) * size + widest_ - 1) / widest_;
  return {start.x, start.y, end.x - start.x, end.y - start.y};
}

Image CloseupPainter::zoomed_part(const Image& picture) const { return cropped(picture, zoom_in(picture)); }

std::vector<float> CloseupPainter::plotted(const Image& picture) const {
  const PixelRect part = closeups_.profile_is_zoomed() ? zoom_in(picture) : PixelRect{.width = picture.width};
  const int row = row_in(picture);
  std::vector<float> values(part.width);
  for (int x = 0; x < part.width; ++x) values[x] = luma(picture.at(part.x + x, row)) / 255;
  return values;
}

void CloseupPainter::mark(Canvas& canvas, PixelRect place, float unit) const {
  if (closeups_.profile_row && !closeups_.profile_is_zoomed()) {
    draw_scanline(canvas, place, (*closeups_.profile_row + 0.5F) / widest_.y, unit);
  }
  if (const auto& zoom = closeups_.zoom) {
    const ivec2 size(place.width, place.height), start = ivec2(zoom->x, zoom->y) * size / widest_;
    const ivec2 extent = glm::max(ivec2(zoom->width, zoom->height) * size / widest_, 1);
    canvas.frame({place.x + start.x, place.y + start.y, extent.x, extent.y}, zoom_color,
                 std::lround(2 * unit));
  }
}

void CloseupPainter::draw_inset(Canvas& canvas, PixelRect place, const Panel& panel, float unit) const {
  canvas.paste(resized(zoomed_part(panel.picture), place.width, place.height), place.x, place.y);
  if (closeups_.profile_is_zoomed()) {
    draw_scanline(canvas, place, (*closeups_.profile_row - closeups_.zoom->y + 0.5F) / closeups_.zoom->height,
                  unit);
  }
  canvas.frame(place, zoom_color, std::lround(2 * unit));
}

std::vector<const Image*> CloseupPainter::backdrop_of(const Panel& panel) const {
  if (panel.error) return {&comparison_.references[panel.error->reference].picture};
  // More than a few faint curves would only be a tangle.
  if (!comparison_.references.empty() || comparison_.panels.size() > 4) return {};
  std::vector<const Image*> others;
  for (const Panel& other : comparison_.panels) {
    if (&other != &panel) others.push_back(&other.picture);
  }
  return others;
}

std::string CloseupPainter::profile_caption(const Panel& panel) const {
  std::string caption = fmt::format("Intensity along row {}", row_in(panel.picture));
  if (backdrop_of(panel).empty()) return caption;
  return caption + (panel.error ? "; the reference in grey" : "; the others in grey");
}

void CloseupPainter::draw_profile(Canvas& canvas, PixelRect place, const Panel& panel, float unit) const {
  canvas.fill(place, palette::panel);
  canvas.clip(place);
  const int above = std::lround(20 * unit), below = std::lround(6 * unit);
  const PixelRect plot{place.x, place.y + above, place.width, place.height - above - below};
  const int steps = std::lround((highest_ - lowest_) * 5);
  for (int step = 0; step <= steps; ++step) {
    const int y = plot.bottom() - step * plot.height / steps;
    canvas.fill({plot.x, y, plot.width, static_cast<int>(unit)}, palette::rule);
    canvas.text({plot.x + 4 * unit, y - 8 * unit}, fmt::format("{:.1f}", lowest_ + step / 5.0F),
                {12 * unit, palette::muted});
  }
  const auto draw_curve = [&](const Image& picture, const Stroke& stroke) {
    canvas.polyline(curve_of(plotted(picture), plot, lowest_, highest_, unit), stroke);
  };
  for (const Image* other : backdrop_of(panel))
    draw_curve(*other, {palette::faded(palette::muted, 0.5F), 1.2F * unit});
  draw_curve(panel.picture, {palette::blue, 2 * unit});
  canvas.unclip();
}

void draw_error_scale(Canvas& canvas, ivec2 corner, int width, float unit) {
  const int height = std::lround(14 * unit);
  for (int x = 0; x < width; ++x) {
    canvas.fill({corner.x + x, corner.y, 1, height}, error_color(std::pow(255.0F, (x + 0.5F) / width)));
  }
  for (const int error : {1, 4, 16, 64, 255}) {
    const float x = corner.x + width * std::log(error) / std::log(255);
    const Align align = error == 1 ? Align::left : error == 255 ? Align::right : Align::center;
    canvas.text({x, corner.y + 27 * unit}, std::to_string(error),
                {13 * unit, palette::muted, Face::regular, align});
  }
}

}  // namespace scanlight
