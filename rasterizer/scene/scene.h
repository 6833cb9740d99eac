#pragma once

#include <vector>

#include "rasterizer/scene/camera.h"
#include "rasterizer/scene/environment.h"
#include "rasterizer/scene/fog.h"
#include "rasterizer/scene/light.h"
#include "rasterizer/scene/object.h"
#include "rasterizer/scene/settings.h"

namespace scanlight {

// All that a frame depends on. It is cheap to copy, since meshes and images are shared.
struct Scene {
  Camera camera{};
  Settings settings{};
  std::vector<Light> lights{};  // with none, default_lights() follow the camera
  std::vector<Object> objects{};
  Fog fog{};
  Environment environment{};

  std::vector<Light> lights_in_use() const { return lights.empty() ? default_lights(camera) : lights; }

  Bounds bounds() const {
    Bounds all;
    for (const Object& object : objects) {
      if (!object.local_to_clip) all.add(object.mesh->bounds.transformed(object.local_to_world));
    }
    return all;
  }
};

}  // namespace scanlight
