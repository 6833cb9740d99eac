// What exporters mean by the Phong materials that they write, in MTL, Collada, FBX and 3DS alike.
#pragma once

#include <optional>
#include <string>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/material.h"
#include "rasterizer/scene/mesh.h"

namespace scanlight {

// A material as its file states it. The optional values override those in `material`.
struct StatedMaterial {
  Material material{};
  std::optional<vec3> ambient{};
  std::optional<vec3> diffuse{};
  std::optional<vec3> specular{};
  std::optional<vec3> emission{};
  std::optional<float> shininess{};
  bool names_diffuse_map = false;  // even if the image was not found
  bool names_emission_map = false;
  std::string where{};  // begins the warnings
};

// Each kind of guess gives one warning for the whole model.
Material as_meant(StatedMaterial stated, Warnings& warnings);

// The same for formats whose exporters fill in every value, so that a grey ambient colour or a shininess of 0
// calls for no warning.
Material as_exported(StatedMaterial stated, Warnings& warnings);

// Exporters leave a channel at zero where they mean that there is none, and some count up to 255.
void tidy_exported_colors(std::vector<vec4>& colors);

// White, for a model whose vertices give the colour.
Material vertex_color_material();

// Judged from a few thousand of the pixels.
vec4 mean_color(const Image& image);

// bare_material() or vertex_color_material(), whichever suits.
Material bare_material_for(const Mesh& mesh);

}  // namespace scanlight
