#include "rasterizer/inspect/figure/texels/texture_read.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace scanlight {
namespace {

Scene filtered_scene(const Scene& given, Filter filter) {
  Scene scene = plain_scene(given);
  scene.settings.filter = filter;
  return scene;
}

// Where the pattern changes, and a pixel is about three texels wide.
float merit_as_textured(const ProbeSpot& spot) {
  if (!spot.where.material().diffuse_map.image || spot.value(Buffer::mip) < 0) return 0;
  float contrast = 0.01F;
  for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1)})
    if (spot.value(Buffer::mip, step) >= 0 && spot.value(Buffer::mip, -step) >= 0)
      contrast += glm::distance(spot.vector(Buffer::texture, step), spot.vector(Buffer::texture, -step));
  return std::sqrt(contrast) * peak(spot.value(Buffer::mip) - std::log2(spot.width), 1.5F, 0.5F);
}

const Map& traced_map(Probe& probe) {
  Scene seen = probe.drawn.scene;
  seen.settings.filter = Filter::trilinear;
  const ivec2 rough = probe.choose(
      merit_as_textured, {Buffer::mip, Buffer::texture},
      "No surface in sight has a picture for its diffuse_map, so there are no texels to show.", &seen);
  seen.settings.buffer = Buffer::texture;
  probe.trace(probe.onto_an_edge(rough, seen));
  if (probe.traced.pixel != rough && (probe.layers().empty() || probe.shading().texels.empty()))
    probe.trace(rough);
  const Map& map = probe.drawn.locate(probe.fragment().triangle).material().diffuse_map;
  if (!map.image || probe.shading().texels.empty())
    throw NothingToShow{"This surface reads no texels from a diffuse_map. Pick a pixel on a textured one."};
  return map;
}

}  // namespace

TextureRead::TextureRead(Board& board, Filter filter)
    : probe(board, filtered_scene(board.built.scene, filter)),
      map(traced_map(probe)),
      texture(*map.image, {map.wrap_u, map.wrap_v, probe.drawn.scene.settings.gamma == Gamma::srgb}) {
  std::map<std::array<int, 3>, TexelTrace> merged;
  for (const TexelTrace& texel : probe.shading().texels)
    if (const auto [same, is_new] = merged.try_emplace({texel.level, texel.texel.y, texel.texel.x}, texel);
        !is_new)
      same->second.weight += texel.weight;
  for (const auto& entry : merged) texels.push_back(entry.second);
  std::ranges::stable_sort(texels, std::greater{}, &TexelTrace::weight);

  const int triangle = probe.fragment().triangle;
  const LocatedTriangle where = probe.drawn.locate(triangle);
  const Settings& settings = probe.drawn.scene.settings;
  const auto on_texture = [&](dvec3 weights) {
    return where.uv_on(map, weights, settings.flip_v) * dvec2(texture.size);
  };
  const dvec2 sample = vec2(probe.traced.pixel) + settings.pixel_center;
  const auto slope = [&](dvec2 step) {
    return (on_texture(probe.weights_at(triangle, sample + 1e-3 * step)) -
            on_texture(probe.weights_at(triangle, sample - 1e-3 * step))) /
           2e-3;
  };
  center = on_texture(probe.shading().weights);
  per_x = slope({1, 0}), per_y = slope({0, 1});
  width = std::max(glm::length(per_x), glm::length(per_y));
  if (!(width < 1e8 && glm::length(center) < 1e8))
    throw NothingToShow{"This pixel sees the texture edge on."};
  board.report("center", center);
  board.report("per_x", per_x);
  board.report("per_y", per_y);
  board.report("width", width);
  board.report("level", probe.shading().mip);
}

std::vector<std::pair<int, float>> TextureRead::level_weights() const {
  std::map<int, float> weights;
  for (const TexelTrace& texel : texels) weights[texel.level] += texel.weight;
  return {weights.begin(), weights.end()};
}

Image TextureRead::part_of(int level, ivec2 first, ivec2 count) const {
  constexpr int most = 512;  // a side; of more, every so many are taken
  const ivec2 stride = (count + most - 1) / most;
  Image part(count.x / stride.x, count.y / stride.y);
  for (int y = 0; y < part.height; ++y)
    for (int x = 0; x < part.width; ++x)
      part.at(x, part.height - 1 - y) = texture.texel(level, first.x + x * stride.x, first.y + y * stride.y);
  return part;
}

std::string TextureRead::name_of(int level) const {
  return fmt::format("level {}: {}×{}", level, texture.size_of(level).x, texture.size_of(level).y);
}

}  // namespace scanlight
