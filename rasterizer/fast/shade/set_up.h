// The steps that are taken once for each triangle that is seen: the pipeline's vertex stage, put off until
// then. Here a batch's lanes hold triangles, and each step fills some columns of the table.
#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// A Triangle of the draw's mesh in each lane: its three vertices, and its flags in w.
inline Vec4 triangle_of(const Draw& draw, Int number) {
  return RowsOf(draw.mesh->triangles.data(), number - draw.number_offset).row();
}

inline Corners<Int> vertices_of(const Vec4& triangle) {
  return {bits_as_int(triangle.x), bits_as_int(triangle.y), bits_as_int(triangle.z)};
}

namespace set_up {

// These fill Batch::vertices and Batch::corners, for the rest to read.
void fetch_positions(const Job&, Batch&);
void fetch_normals(const Job&, Batch&);
void fetch_facets(const Job&, Batch&);  // in place of the first corner

void planes(const Job&, Batch&);
void affine_planes(const Job&, Batch&);
void positions(const Job&, Batch&);
void plane_normals(const Job&, Batch&);
void normals(const Job&, Batch&);
void facets(const Job&, Batch&);
void local_positions(const Job&, Batch&);
void uvs(const Job&, Batch&);
void second_uvs(const Job&, Batch&);
void vertex_colors(const Job&, Batch&);
void vertex_tangents(const Job&, Batch&);
void uv_tangents(const Job&, Batch&);
void fog(const Job&, Batch&);
void flags(const Job&, Batch&);

}  // namespace set_up
SCANLIGHT_LANES_END
