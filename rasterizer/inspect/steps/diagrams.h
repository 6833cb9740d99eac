// What each outside view holds.
#pragma once

#include "rasterizer/inspect/steps/diagram.h"
#include "rasterizer/inspect/steps/outside_view.h"

namespace scanlight {

// The first object to use each mesh, up to as many as the model diagram has room for.
std::vector<std::size_t> objects_shown_as_models(const Scene& scene);

Diagram model_diagram(const DrawnScene& drawn);

// For the kinds world, view, frustum and fates.
Diagram camera_diagram(Renderer& renderer, const DrawnScene& drawn, OutsideKind kind, const Theme& theme);

// From view space to where the frustum is `amount` of the way to being the cube. Lines stay straight all
// the way. z is negated, or the cube would show mirrored.
dmat4 toward_cube(const Projector& projector, double amount);

// The frustum and what is in it, taken through that matrix.
Diagram cube_diagram(const DrawnScene& drawn, double amount, const Theme& theme);

}  // namespace scanlight
