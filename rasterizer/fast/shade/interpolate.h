// The steps that find where on its triangle each pixel is, and blend the corners' values there.
#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// What a step that sets Batch::Place::weights works out while it has the planes in hand.
struct Locating {
  bool affine = false;
  bool footprint = false;  // how the weights change from pixel to pixel
  bool position = false;   // along the pixel's ray: only under perspective, and for filled triangles
};

Step locating_step(Locating wanted);

namespace interpolate {

void positions(const Job&, Batch&);
void exact_points(const Job&, Batch&);           // and plane normals; it wants set_up::planes
void points_from_positions(const Job&, Batch&);  // the same, where a hair off the triangle will do
void normals(const Job&, Batch&);
void unit_normals(const Job&, Batch&);
void local_positions(const Job&, Batch&);
void uvs(const Job&, Batch&);
void second_uvs(const Job&, Batch&);
void vertex_colors(const Job&, Batch&);
void vertex_tangents(const Job&, Batch&);
void uv_tangents(const Job&, Batch&);
void fog(const Job&, Batch&);
void edges(const Job&, Batch&);

}  // namespace interpolate
SCANLIGHT_LANES_END
