#include "rasterizer/textbook/framebuffer.h"

namespace scanlight::textbook {

Framebuffer::Framebuffer(const Stages& stages, const Settings& settings)
    : stages_(stages),
      settings_(settings),
      opaque_(index_of({0, settings.size.y}),
              {nothing_drawn, glm::clamp(settings.background, 0.0F, 1.0F), -1, vec3(0)}) {}

bool Framebuffer::covers(double later, double earlier) const {
  return !settings_.depth_test || stages_.is_nearer(later, earlier);
}

bool Framebuffer::passes(ivec2 pixel, double depth) {
  ++counts.tested;
  return covers(depth, opaque_[index_of(pixel)].depth);
}

// What is behind a translucent layer may be drawn later, so each pixel keeps its own until the end, in order.
void Framebuffer::put(ivec2 pixel, const Layer& layer, bool is_translucent) {
  ++counts.stored;
  const auto is_covered = [&](const Layer& earlier) { return covers(layer.depth, earlier.depth); };
  if (is_translucent) {
    std::vector<Layer>& layers = translucent_[index_of(pixel)];
    layers.insert(std::ranges::find_if_not(layers, is_covered), layer);
    return;
  }
  opaque_[index_of(pixel)] = layer;
  if (const auto found = translucent_.find(index_of(pixel)); found != translucent_.end())
    std::erase_if(found->second, is_covered);
}

std::vector<Layer> Framebuffer::layers_at(ivec2 pixel) const {
  std::vector<Layer> layers{opaque_[index_of(pixel)]};
  if (const auto found = translucent_.find(index_of(pixel)); found != translucent_.end())
    layers.insert(layers.end(), found->second.begin(), found->second.end());
  return layers;
}

vec4 Framebuffer::color_at(ivec2 pixel) const {
  vec4 blended(0);
  for (const Layer& layer : layers_at(pixel))
    blended = stages_.over(vec4(vec3(layer.color) * layer.color.a, layer.color.a), blended);
  return blended;
}

}  // namespace scanlight::textbook
