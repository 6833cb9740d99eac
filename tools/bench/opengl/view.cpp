#include "tools/bench/opengl/view.h"

#include <glm/ext/matrix_transform.hpp>

namespace scanlight::opengl {
namespace {

dmat4 projection_of(const Scene& scene) {
  const dvec2 size = scene.settings.size;
  const DepthRange range = depth_range(scene.camera, scene.bounds());
  // OpenGL always samples a pixel's middle, so the picture moves instead.
  const dvec2 shift = 2.0 * (0.5 - dvec2(scene.settings.pixel_center)) / size;
  return glm::scale(glm::translate(dmat4(1), dvec3(shift, 0)), dvec3(1, -1, 1)) *
         view_to_clip(scene.camera, range, size.x / size.y);
}

}  // namespace

View::View(const Scene& scene)
    : world_to_view(scanlight::world_to_view(scene.camera)),
      view_to_clip(projection_of(scene)),
      ambient(scene.settings.ambient) {
  for (Light light : scene.lights_in_use()) {
    for (vec3* color : {&light.ambient, &light.diffuse, &light.specular}) *color *= light.intensity;
    if (light.type == LightType::ambient) {
      ambient += light.ambient + light.diffuse;
    } else {
      lights.push_back(light);
    }
  }
}

}  // namespace scanlight::opengl
