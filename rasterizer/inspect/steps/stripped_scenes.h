// A scene with its later stages taken away, so that the renderer itself draws each step.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/steps/steps.h"

namespace scanlight {

// In colour, by the rasterizer, with one sample a pixel.
Scene one_sample_raster(Scene scene);

// The same view, in a smaller picture if need be.
Scene no_wider_than(int side, Scene scene);

// Where every triangle is left whole, a near plane that would cut through what is seen.
std::optional<float> near_plane_to_show_clipping(const std::vector<Fate>& fates, const FloatImage& depths);

// Objects that shared a material still do.
void change_materials(Scene& scene, const std::function<void(Material&)>& change);

// Moves the trace out of a frame that was asked for one.
GeometryTrace take_geometry(Frame& frame);

// Only the first `count` triangles, with the same camera planes and lights.
Scene first_triangles(const DrawnScene& drawn, std::int64_t count);

// With what comes after this step switched off. Until the texture step, a map gives its mean colour.
Scene up_to(StepKind step, Scene scene);

// The edges alone, in one colour on a transparent background.
Scene as_wireframe(Scene scene);

// The material's diffuse colour, with its map's mean.
vec3 overall_color(const Material& material, Gamma gamma);

}  // namespace scanlight
