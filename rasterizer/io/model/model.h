#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/root.h"
#include "rasterizer/scene/light.h"
#include "rasterizer/scene/object.h"

namespace scanlight {

// One of the ways in which a model moves, such as "Walk".
struct ModelAnimation {
  std::string name;
  double seconds = 0;
  // Model::objects as they stand at a time from 0 to `seconds`, around the same origin. There may be none.
  std::function<std::vector<Object>(double)> objects_at;
};

// What a model file holds. Every object has a mesh that is not empty, and at least one material.
struct Model {
  std::vector<Object> objects;
  std::vector<Light> lights;
  std::optional<Camera> camera;

  // Taken off the file's coordinates when they lie so far out that floats would lose the shape.
  dvec3 origin{0};
  bool srgb = false;          // the colours are linear and want `gamma = "srgb"`, as glTF's do
  bool is_pixel_art = false;  // all its textures want `filter = "nearest"`

  std::vector<std::filesystem::path> files;  // all that were read, the model's own first
  Warnings warnings;
  std::vector<ModelAnimation> animations{};
};

// Throws an Error that names the file, the place and the cause, or the file that lies outside `root`.
Model read_model(const std::filesystem::path& path, const Root& root = {});

// The material of a model that brings none.
Material bare_material();

}  // namespace scanlight
