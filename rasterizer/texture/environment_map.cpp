#include "rasterizer/texture/environment_map.h"

#include "rasterizer/base/error.h"
#include "rasterizer/color/srgb.h"

namespace scanlight {

EnvironmentMap::EnvironmentMap(const Environment& environment, Gamma gamma) : layout(environment.layout) {
  const FloatImage& image = *environment.image;
  size = {image.width, layout == Environment::Layout::cube ? image.height / 6 : image.height};
  if (size.x < 1 || size.y < 1 || image.channels < 3)
    throw Error("environment: the image must be RGB, and not empty");

  if (layout == Environment::Layout::cube && image.height != 6 * image.width)
    throw Error("environment: a cube's image must be six squares, one under the other");
  texels.reserve(image.values.size() / image.channels);
  for (std::size_t i = 0; i < image.values.size(); i += image.channels) {
    vec3 color = glm::clamp(vec3(image.values[i], image.values[i + 1], image.values[i + 2]), 0.0F, 1e6F);
    if (!environment.hdr && gamma == Gamma::srgb) color = srgb_to_linear(color);
    color *= environment.intensity;
    if (environment.hdr && gamma == Gamma::off) color = linear_to_srgb(color);
    texels.emplace_back(color, 1);
  }
}

}  // namespace scanlight
