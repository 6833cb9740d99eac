#include "rasterizer/inspect/diagnose/likeness.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>

#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/diff/difference.h"

namespace scanlight {
namespace {

constexpr int block_side = 12;

// JPEG's own channels: luma, then blue and red less luma.
vec3 to_ycbcr(vec3 rgb) {
  const float y = 0.299F * rgb.r + 0.587F * rgb.g + 0.114F * rgb.b;
  return {y, 0.564F * (rgb.b - y), 0.713F * (rgb.r - y)};
}

template <class Cost>
double total_cost(const Image& a, const Image& b, Cost cost) {
  double sum = 0;
  const Rgba8* other = b.pixels.data();
  for (const Rgba8& pixel : a.pixels) {
    if (std::bit_cast<std::uint32_t>(pixel) != std::bit_cast<std::uint32_t>(*other))
      sum += cost(pixel, *other);
    ++other;
  }
  return sum;
}

// Renderers weigh texels differently, so a pixel may be off by a share of the contrast around it. A few
// may be off by more, as on an edge, but hardly any may have a colour that is nowhere near it in the other.
bool same_pixel_by_pixel(const Image& picture, const Image& drawn) {
  std::size_t detailed = 0, off = 0, foreign = 0;
  for (int y = 0; y < drawn.height && foreign <= 4 + drawn.pixels.size() / 2000; ++y) {
    for (int x = 0; x < drawn.width; ++x) {
      const Rgba8 theirs = picture.at(x, y), ours = drawn.at(x, y);
      detailed += x > 0 && ours != drawn.at(x - 1, y);
      const int error = gap_between(theirs, ours);
      if (error <= default_tolerance) continue;
      const LevelRange near_theirs(picture, {x - 1, y - 1}, {x + 1, y + 1}),
          near_ours(drawn, {x - 1, y - 1}, {x + 1, y + 1});
      const int contrast = std::max(near_ours.contrast(), near_theirs.contrast());
      off += error > default_tolerance + contrast / 4;
      foreign += std::max(near_ours.distance_to(theirs), near_theirs.distance_to(ours)) >
                 default_tolerance + 1 + contrast / 3;
    }
  }
  return off <= 12 + detailed / 50 && foreign <= 4 + detailed / 2000;
}

// JPEG keeps the mean luma of each 8×8 block and the mean colour of each 16×16 one. Inside a block it
// adds noise that grows with the contrast.
bool same_block(const Image& picture, const Image& drawn, ivec2 corner, int side) {
  const ivec2 end = glm::min(corner + side, ivec2(drawn.width, drawn.height));
  vec3 sum(0);
  float squares = 0;
  for (int y = corner.y; y < end.y; ++y) {
    for (int x = corner.x; x < end.x; ++x) {
      const vec3 error = to_ycbcr(levels_of(picture.at(x, y)) - levels_of(drawn.at(x, y)));
      sum += error, squares += error.x * error.x;
    }
  }
  const float count = (end.x - corner.x) * (end.y - corner.y);
  const LevelRange range(drawn, corner - 1, end);
  // Noise that is clamped at 0 or 255 no longer averages out.
  const bool clamped =
      largest_of(levels_of(range.high)) > 245 || largest_of(255 - levels_of(range.low)) > 245;
  const float contrast = range.contrast() * (clamped ? 2 : 1);
  const vec3 mean = glm::abs(sum) / count;
  const float allowed =
      2 + contrast / 32 * side * side / count;  // a block cut by the border keeps its mean less well
  if (side == 16) return std::max(mean.y, mean.z) <= allowed + 0.5F;
  return mean.x <= allowed && std::sqrt(squares / count) <= 3 + 1.2F * std::sqrt(contrast);
}

bool same_block_by_block(const Image& picture, const Image& drawn) {
  std::size_t off = 0;
  for (const int side : {8, 16}) {
    for (int y = 0; y < drawn.height; y += side) {
      for (int x = 0; x < drawn.width; x += side) off += !same_block(picture, drawn, {x, y}, side);
    }
  }
  return off <= 1 + drawn.pixels.size() / 200'000;
}

// Among fine detail any one colour has its like nearby. But a shift makes no whole block brighter or darker.
bool is_biased(const Image& picture, const Image& drawn, std::span<const Image> shifted, ivec2 first,
               ivec2 last, int tolerance) {
  const auto mean_of = [&](const Image& image) {
    ivec3 sum(0);
    for (int y = first.y; y <= last.y; ++y) {
      for (int x = first.x; x <= last.x; ++x) sum += levels_of(image.at(x, y));
    }
    return vec3(sum) / static_cast<float>((last.x - first.x + 1) * (last.y - first.y + 1));
  };
  ivec3 votes(0);
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) {
      if (picture.at(x, y) != drawn.at(x, y))
        votes += glm::sign((levels_of(picture.at(x, y)) - levels_of(drawn.at(x, y))) / 3);
    }
  }
  if (largest_of(glm::abs(votes)) < 0.75 * block_side * block_side) return false;
  const vec3 ours = mean_of(drawn);
  vec3 drift(0);
  for (const Image& image : shifted) drift = glm::max(drift, glm::abs(mean_of(image) - ours));
  return largest_of(glm::abs(mean_of(picture) - ours) - 3.0F * drift) >= tolerance;
}

}  // namespace

double unlikeness(const Image& a, const Image& b, Compression compression) {
  constexpr float worst_error = 64;
  if (compression == Compression::jpeg) {
    // Squares let noise average out. JPEG blurs colour, so that counts for little.
    return total_cost(a, b, [&](Rgba8 one, Rgba8 other) {
      const vec3 error = to_ycbcr(levels_of(one) - levels_of(other));
      return std::min(glm::dot(error * error, vec3(1, 0.1F, 0.1F)), worst_error * worst_error);
    });
  }
  // A logarithm rewards getting a pixel just right over getting it nearly right.
  std::array<float, 256> costs{};
  for (int error = 2; error < 256; ++error) costs[error] = std::log2(std::min<float>(error, worst_error));
  return total_cost(a, b, [&](Rgba8 one, Rgba8 other) { return costs[gap_between(one, other)]; });
}

bool shows_mistake(const Image& picture, const Image& with, const Image& without, Compression compression) {
  const bool jpeg = compression == Compression::jpeg;
  const double effect = unlikeness(with, without, compression);
  if (measure_difference(with, without).wrong_pixels < least_evidence || (jpeg && effect < 5000))
    return false;
  // 1 if the picture is just as the mistake would make it, -1 if it has no trace of it.
  const double support =
      (unlikeness(picture, without, compression) - unlikeness(picture, with, compression)) / effect;
  return support >= (jpeg ? 0.3 : 0.5);
}

bool looks_the_same(const Image& picture, const Image& drawn, Compression compression) {
  return compression == Compression::jpeg ? same_block_by_block(picture, drawn)
                                          : same_pixel_by_pixel(picture, drawn);
}

std::vector<bool> wrong_pixels(const Image& picture, const Image& drawn, Scene scene,
                               const std::function<Image(const Scene&)>& paint, Compression compression) {
  // Between our samples lie texels and slivers that theirs may have hit.
  std::vector<Image> shifted;
  const vec2 center = scene.settings.pixel_center;
  const vec2 other = glm::mix(center + 0.5F, center - 0.5F, glm::greaterThan(center, vec2(0.5F)));
  for (const vec2 sample : {vec2(other.x, center.y), vec2(center.x, other.y), other}) {
    scene.settings.pixel_center = sample;
    shifted.push_back(paint(scene));
  }
  const int tolerance = tolerance_for(compression);
  const int share_of_contrast = compression == Compression::jpeg ? 2 : 6;
  std::vector<bool> wrong(picture.pixels.size());
  for (ivec2 first(0); first.y < drawn.height; first.y += block_side) {
    for (first.x = 0; first.x < drawn.width; first.x += block_side) {
      const ivec2 last = glm::min(first + block_side, ivec2(drawn.width, drawn.height)) - 1;
      const bool biased = is_biased(picture, drawn, shifted, first, last, tolerance);
      for (ivec2 at = first; at.y <= last.y; ++at.y) {
        for (at.x = first.x; at.x <= last.x; ++at.x) {
          const Rgba8 theirs = picture.at(at.x, at.y);
          if (gap_between(theirs, drawn.at(at.x, at.y)) < tolerance) continue;
          if (!biased) {
            LevelRange around(drawn, at - 1, at + 1);
            for (const Image& image : shifted) around.add(image, at - 1, at + 1);
            if (around.distance_to(theirs) < tolerance + around.contrast() / share_of_contrast) continue;
          }
          wrong[static_cast<std::size_t>(at.y) * drawn.width + at.x] = true;
        }
      }
    }
  }
  return wrong;
}

bool are_stray(const std::vector<bool>& wrong, const Image& drawn) {
  std::ptrdiff_t detailed = 0;
  for (std::size_t i = 1; i < drawn.pixels.size(); ++i) detailed += drawn.pixels[i] != drawn.pixels[i - 1];
  std::ptrdiff_t all = 0, in_patches = 0;
  const std::size_t row = drawn.width;
  for (std::size_t i = 0; i < wrong.size(); ++i) {
    if (!wrong[i]) continue;
    ++all;
    in_patches += i > row && wrong[i - 1] && wrong[i - row] && wrong[i - row - 1];
  }
  return all <= 16 + detailed / 1000 && in_patches <= 3 + detailed / 10000;
}

bool is_blank(const Image& picture) {
  return std::ranges::count(picture.pixels, picture.pixels[0]) == std::ssize(picture.pixels);
}

}  // namespace scanlight
