// The values that the renderer supplies to uniforms, by name.
#pragma once

#include <span>
#include <string_view>

#include "rasterizer/base/math.h"

namespace scanlight {
struct FramePlan;
struct Material;
}  // namespace scanlight

namespace scanlight::glsl {

// What a supplier may look at.
struct Surroundings {
  const FramePlan& plan;
  const Material& material;
  dmat4 model, view, projection;
  int lamp = 0;
};

struct Supplier {
  std::string_view names;  // with spaces between, and [] for a lamp's number
  int fewest_rows, most_rows;
  bool is_matrix;
  dmat4 (*give)(const Surroundings&);  // a vector is the first column
};

std::span<const Supplier> suppliers();
const Supplier* find_supplier(std::string_view name);

}  // namespace scanlight::glsl
