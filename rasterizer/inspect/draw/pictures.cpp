#include "rasterizer/inspect/draw/pictures.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace scanlight {
namespace {

// Calls visit(old pixel, weight) for the pixels of a row of `from` that pixel `index` of a row of `to`
// covers.
template <class Visit>
void for_each_covered(int index, int from, int to, Visit visit) {
  const std::int64_t start = std::int64_t{index} * from, end = start + from;  // in 1/to of an old pixel
  for (std::int64_t old = start / to; old * to < end; ++old) {
    const std::int64_t shared = std::min(end, (old + 1) * to) - std::max(start, old * to);
    visit(static_cast<int>(old), static_cast<float>(shared) / from);
  }
}

}  // namespace

Image cropped(const Image& picture, PixelRect part) {
  Image result(part.width, part.height, {0, 0, 0, 0});
  for (int y = std::max(part.y, 0); y < std::min(part.bottom(), picture.height); ++y) {
    for (int x = std::max(part.x, 0); x < std::min(part.right(), picture.width); ++x) {
      result.at(x - part.x, y - part.y) = picture.at(x, y);
    }
  }
  return result;
}

Image magnified(const Image& picture, int factor) {
  Image result(picture.width * factor, picture.height * factor);
  for (int y = 0; y < result.height; ++y) {
    for (int x = 0; x < result.width; ++x) result.at(x, y) = picture.at(x / factor, y / factor);
  }
  return result;
}

Image resized(const Image& picture, int width, int height) {
  if (width == picture.width && height == picture.height) return picture;
  Image result(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      vec4 sum(0);  // premultiplied, or the colour of transparent pixels would bleed in
      for_each_covered(y, picture.height, height, [&](int row, float row_weight) {
        for_each_covered(x, picture.width, width, [&](int column, float column_weight) {
          const vec4 color = to_vec4(picture.at(column, row));
          sum += vec4(vec3(color), 1) * (color.a * row_weight * column_weight);
        });
      });
      result.at(x, y) = to_rgba8(sum.a > 0 ? vec4(vec3(sum) / sum.a, sum.a) : sum);
    }
  }
  return result;
}

Image sampled(const Image& picture, int width, int height) {
  if (width == picture.width && height == picture.height) return picture;
  const int side = std::clamp((picture.width + width - 1) / width, 1, 4), count = side * side;
  const auto place = [&](int index, int from, int to) {
    return static_cast<int>((2 * std::int64_t{index} + 1) * from / (2 * std::int64_t{to} * side));
  };
  std::vector<int> columns(static_cast<std::size_t>(width) * side);
  for (int i = 0; i < std::ssize(columns); ++i) columns[i] = place(i, picture.width, width);
  Image result(width, height);
  std::array<const Rgba8*, 4> rows{};
  for (int y = 0; y < height; ++y) {
    for (int i = 0; i < side; ++i) rows[i] = &picture.at(0, place(y * side + i, picture.height, height));
    for (int x = 0; x < width; ++x) {
      int red = 0, green = 0, blue = 0, alpha = 0;
      for (int i = 0; i < count; ++i) {
        const Rgba8 old = rows[i / side][columns[x * side + i % side]];
        red += old.r * old.a, green += old.g * old.a, blue += old.b * old.a, alpha += old.a;
      }
      const auto mean = [](int sum, int weight) {
        return static_cast<std::uint8_t>(weight ? sum / weight : 0);
      };
      result.at(x, y) = {mean(red, alpha), mean(green, alpha), mean(blue, alpha), mean(alpha, count)};
    }
  }
  return result;
}

Rgba8 laid_over(Rgba8 top, Rgba8 bottom, float coverage) {
  if (top.a == 255 && coverage >= 1) return top;
  if (bottom.a == 255) {
    const float share = static_cast<float>(top.a) / 255 * coverage;
    const auto mixed = [&](int over, int under) {
      return static_cast<std::uint8_t>(
          std::lrint(static_cast<float>(under) + share * static_cast<float>(over - under)));
    };
    return {mixed(top.r, bottom.r), mixed(top.g, bottom.g), mixed(top.b, bottom.b)};
  }
  const vec4 above = to_vec4(top), below = to_vec4(bottom);
  const float shown = above.a * coverage, through = below.a * (1 - shown);
  if (shown <= 0) return bottom;
  return to_rgba8(vec4((vec3(above) * shown + vec3(below) * through) / (shown + through), shown + through));
}

}  // namespace scanlight
