// The two stages that a scene has been through before the textbook renderer sees it.
#pragma once

#include "rasterizer/scene/scene.h"
#include "tools/exercises/kit/kit.h"

namespace scanlight::exercises {

// Each object is placed anew, from the scale, angles and place that its matrix was made of.
void place_objects_by(const std::function<dmat4(dvec3, dvec3, dvec3)>& model_matrix, Scene& scene);

// Makes anew the normals that the renderer would have made. Those of a model's own file stay.
void make_normals_by(const std::function<dvec3(const std::vector<kit::Corners<dvec3>>&)>& vertex_normal,
                     Scene& scene);

}  // namespace scanlight::exercises
