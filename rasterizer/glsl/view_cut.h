// A gl_Position is taken back through the camera into the world. One that lies well past the far plane, or
// behind a sky box's eye, has no place there. So triangles are first clipped, as OpenGL clips them.
#pragma once

#include <span>

#include "rasterizer/plan/clusters.h"

namespace scanlight::glsl {

// The pieces of a mesh's one part that are in view, each under its triangle's index. `places` are its
// vertices in clip space. The summary is `whole`, made to hold the pieces too.
ClusteredMesh cut_to_view(const Mesh& mesh, const PartSummary& whole, std::span<const dvec4> places,
                          const dmat4& clip_to_world);

}  // namespace scanlight::glsl
