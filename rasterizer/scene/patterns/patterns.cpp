#include "rasterizer/scene/patterns/patterns.h"

#include <algorithm>
#include <array>

#include "rasterizer/scene/patterns/plane_noise.h"

namespace scanlight {
namespace {

std::array<vec3, 2> colors_of(const Pattern& pattern, PatternUse use) {
  std::array usual{vec3(1), vec3(0)};
  if (use == PatternUse::color) {
    switch (pattern.kind) {
      case PatternKind::brick: usual = {vec3(0.72F, 0.3F, 0.2F), vec3(0.8F, 0.77F, 0.7F)}; break;
      case PatternKind::marble: usual = {vec3(0.94F, 0.93F, 0.9F), vec3(0.25F, 0.28F, 0.34F)}; break;
      case PatternKind::wood: usual = {vec3(0.82F, 0.6F, 0.36F), vec3(0.45F, 0.25F, 0.11F)}; break;
      default: usual = {vec3(0.95F), vec3(0.15F)};
    }
  }
  return {pattern.color_a.value_or(usual[0]), pattern.color_b.value_or(usual[1])};
}

// One texel of a pattern: how much of colour a it holds, and a brightness that varies the result.
struct PatternTexel {
  float share;
  float shade = 1;
};

class PatternSampler {
 public:
  PatternSampler(const Pattern& pattern, PatternUse use)
      : pattern_(pattern),
        relief_(use == PatternUse::height || use == PatternUse::normal),
        texel_(static_cast<float>(pattern.repeat) / static_cast<float>(pattern.resolution)) {}

  // At the centre of a texel of the image, whose top row comes first.
  PatternTexel at(int x, int y) const {
    const vec2 point = (vec2(x, pattern_.resolution - 1 - y) + 0.5F) * texel_;  // in periods
    const vec2 from_middle = glm::abs(glm::fract(point) - 0.5F);
    switch (pattern_.kind) {
      case PatternKind::checker: return {glm::mix(1 - band(point.x), band(point.x), band(point.y))};
      case PatternKind::stripes: return {band(point.x)};
      case PatternKind::brick: return brick(point);
      case PatternKind::noise: return {glm::clamp(0.5F + noise(point, 1, 5), 0.0F, 1.0F)};
      case PatternKind::dots: return {dot(glm::length(from_middle))};
      case PatternKind::grid: return {inside(0.47F - std::max(from_middle.x, from_middle.y), 0.04F)};
      case PatternKind::marble: return {std::sqrt(std::abs(std::sin(pi * bent(point, 1.2F))))};
      case PatternKind::wood: return {1 - std::pow(glm::fract(bent(point, 0.3F)), 3.0F)};
    }
    return {0};
  }

 private:
  // The share of a texel that lies inside an edge `distance` away. A relief rises over `bevel` instead.
  float inside(float distance, float bevel) const {
    if (relief_) return glm::smoothstep(-bevel / 2, bevel / 2, distance);
    return glm::clamp(distance / texel_ + 0.5F, 0.0F, 1.0F);
  }

  // 1 in the first half of each period.
  float band(float x) const { return inside(0.25F - std::abs(glm::fract(x + 0.25F) - 0.5F), 0.1F); }

  float dot(float radius) const {
    if (!relief_) return inside(0.36F - radius, 0);
    return 0.5F + 0.5F * std::cos(pi * std::min(radius / 0.46F, 1.0F));
  }

  float noise(vec2 point, int fineness, int octaves) const {
    return fractal_plane_noise(point * static_cast<float>(fineness), pattern_.repeat * fineness,
                               static_cast<std::uint32_t>(pattern_.seed), octaves);
  }

  float bent(vec2 point, float amount) const {
    return point.x + amount * pattern_.turbulence * noise(point, 1, 5);
  }

  // A period holds two courses, the second shifted by half a brick.
  PatternTexel brick(vec2 point) const {
    const int course = static_cast<int>(2 * point.y);
    const float along = point.x + (course % 2 == 0 ? 0 : 0.5F);
    const float to_joint = std::min(0.5F - std::abs(glm::fract(along) - 0.5F),
                                    0.25F - std::abs(glm::fract(2 * point.y) - 0.5F) / 2);
    const float share = inside(to_joint - (relief_ ? 0.045F : 0.028F), 0.07F);
    const float own = cell_random({static_cast<int>(along) % pattern_.repeat, course},
                                  static_cast<std::uint32_t>(pattern_.seed));
    const float variation = (relief_ ? 0.15F : 0.3F) * own * share + 0.05F + 0.14F * noise(point, 6, 3);
    return {share, 1 - pattern_.turbulence * variation};
  }

  const Pattern& pattern_;
  bool relief_;
  float texel_;
};

// White stands a tenth of a period above black.
Image normals_of(const std::vector<float>& heights, const Pattern& pattern) {
  const int side = pattern.resolution;
  const float steepness = 0.05F * static_cast<float>(side) / static_cast<float>(pattern.repeat);
  const auto height = [&](int x, int y) {
    return heights[static_cast<std::size_t>((y + side) % side) * side + (x + side) % side];
  };
  Image image(side, side);
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const vec2 fall(height(x - 1, y) - height(x + 1, y), height(x, y + 1) - height(x, y - 1));
      image.at(x, y) = to_rgba8({0.5F + 0.5F * glm::normalize(vec3(steepness * fall, 1)), 1});
    }
  }
  return image;
}

}  // namespace

bool is_solid(PatternKind kind, PatternUse use) {
  return (kind == PatternKind::marble || kind == PatternKind::wood) &&
         (use == PatternUse::color || use == PatternUse::amount);
}

SolidTexture solid_texture(const Pattern& pattern, PatternUse use) {
  const std::array<vec3, 2> colors = colors_of(pattern, use);
  return {.kind = pattern.kind == PatternKind::wood ? SolidTexture::Kind::wood : SolidTexture::Kind::marble,
          .base = colors[0],
          .vein = colors[1],
          .scale = static_cast<float>(pattern.repeat),
          .turbulence = pattern.turbulence,
          .seed = pattern.seed};
}

Image bake_pattern(const Pattern& pattern, PatternUse use) {
  const std::array<vec3, 2> colors = colors_of(pattern, use);
  const PatternSampler sampler(pattern, use);
  Image image(pattern.resolution, pattern.resolution);
  std::vector<float> heights;  // unrounded, or gentle slopes would come out as terraces
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const PatternTexel texel = sampler.at(x, y);
      const vec3 color = texel.shade * glm::mix(colors[1], colors[0], texel.share);
      image.at(x, y) = to_rgba8({color, 1});
      if (use == PatternUse::normal) heights.push_back((color.r + color.g + color.b) / 3);
    }
  }
  if (use == PatternUse::normal) return normals_of(heights, pattern);
  return image;
}

}  // namespace scanlight
