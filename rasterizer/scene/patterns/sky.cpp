#include "rasterizer/scene/patterns/sky.h"

#include "rasterizer/base/workers.h"
#include "rasterizer/color/srgb.h"
#include "rasterizer/scene/patterns/panorama.h"
#include "rasterizer/scene/patterns/plane_noise.h"

namespace scanlight {
namespace {

// `color_toward(direction, angles)` gives sRGB values.
template <class ColorToward>
FloatImage panorama(int width, ColorToward color_toward) {
  FloatImage image(width, width / 2, 3);
  Workers workers;
  workers.prepare(0, nullptr);
  workers.for_each(image.height, [&](int y, int) {
    for (int x = 0; x < width; ++x) {
      const vec2 angles = panorama_angles({x, y}, {width, image.height});
      const vec3 light = srgb_to_linear(color_toward(panorama_direction(angles), angles));
      for (int channel = 0; channel < 3; ++channel) image.at(x, y, channel) = light[channel];
    }
  });
  return image;
}

struct SkyPalette {
  vec3 zenith, haze, sun, cloud, land;
};

SkyPalette palette_under(vec3 to_sun) {
  const float day = glm::smoothstep(0.0F, 0.5F, to_sun.y);
  return {.zenith = glm::mix(vec3(0.14F, 0.22F, 0.45F), vec3(0.18F, 0.4F, 0.78F), day),
          .haze = glm::mix(vec3(0.98F, 0.72F, 0.52F), vec3(0.8F, 0.87F, 0.94F), day),
          .sun = glm::mix(vec3(1, 0.7F, 0.35F), vec3(1, 0.96F, 0.85F), day),
          .cloud = glm::mix(vec3(1, 0.76F, 0.66F), vec3(1), day),
          .land = glm::mix(vec3(0.36F, 0.25F, 0.2F), vec3(0.6F, 0.48F, 0.33F), day)};
}

vec3 air_color(const SkyPalette& palette, vec3 direction, vec3 to_sun) {
  const float from_sun = glm::distance(direction, to_sun);
  vec3 color = glm::mix(palette.zenith, palette.haze, std::exp(-4.5F * direction.y));
  const vec2 overhead = vec2(direction.x, direction.z) / (direction.y + 0.18F);
  const float cover = fractal_plane_noise(1.3F * overhead, 64, 3, 5, 0.55F);
  color = glm::mix(color, palette.cloud * (1.02F - 0.35F * std::max(cover - 0.15F, 0.0F)),
                   0.92F * glm::smoothstep(0.02F, 0.3F, cover) * glm::smoothstep(0.0F, 0.14F, direction.y));
  return color +
         palette.sun * (0.5F * std::exp(-7 * from_sun) + 2 * (1 - glm::smoothstep(0.03F, 0.05F, from_sun)));
}

vec3 land_toward(const SkyPalette& palette, vec3 direction) {
  const vec2 underfoot = vec2(direction.x, direction.z) / (0.06F - direction.y);
  const vec3 soil = palette.land * (1 + 0.35F * fractal_plane_noise(1.5F * underfoot, 64, 5, 3));
  return glm::mix(soil, palette.haze, 0.45F * std::exp(14 * direction.y));
}

}  // namespace

FloatImage make_sky(vec3 to_sun, int width) {
  to_sun = glm::normalize(to_sun);
  const SkyPalette palette = palette_under(to_sun);
  const float texel = 2 * pi / static_cast<float>(width);
  return panorama(width, [&](vec3 direction, vec2 angles) {
    if (direction.y < 0) return land_toward(palette, direction);
    vec3 color = air_color(palette, direction, to_sun);
    for (int range = 0; range < 2 && angles.y < 0.2F; ++range) {
      const auto nearness = static_cast<float>(range);
      const float ridge = fractal_plane_noise({angles.x / pi * 8, 0.5F}, 16, 7 + range, 5);
      const float top = (0.06F - 0.035F * nearness) * (1 + 2.2F * ridge);
      const vec3 slope =
          glm::mix(palette.haze, 0.5F * (palette.zenith + palette.land), 0.5F + 0.3F * nearness);
      color = glm::mix(slope, color, glm::smoothstep(-texel, texel, angles.y - top));
    }
    return color;
  });
}

FloatImage make_studio(int width) {
  return panorama(width, [](vec3 direction, vec2 angles) {
    const auto soft_box = [&](vec2 center, vec2 half_size) {
      const vec2 outside = glm::abs(angles - center) - half_size;
      return 1 - glm::smoothstep(-0.03F, 0.03F, std::max(outside.x, outside.y));
    };
    const vec3 walls = vec3(0.92F, 0.97F, 1.1F) * (0.13F + 0.17F * std::exp(-5 * direction.y * direction.y));
    return walls + soft_box({-2.3F, 0.65F}, {0.42F, 0.28F}) * vec3(1.5F, 1.42F, 1.3F) +
           soft_box({1.9F, 0.3F}, {0.1F, 0.45F}) * vec3(0.8F, 0.92F, 1.15F) +
           soft_box({0.3F, 1}, {0.8F, 0.09F}) * vec3(0.9F);
  });
}

}  // namespace scanlight
