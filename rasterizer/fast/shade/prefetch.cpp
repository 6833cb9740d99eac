#include "rasterizer/fast/shade/prefetch.h"

#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN

void prefetch_corners(const FragmentList& list, const FragmentList::Run& run, const LitTable* lit_ahead) {
  const bool has_lit_vertices = lit_ahead && run.draw->shading == Shading::gouraud;
  const Mesh& mesh = *run.draw->mesh;
  if (mesh.triangles.size() < 8192) return;  // a small mesh stays in the cache
  constexpr int most = 512;
  std::array<std::int32_t, most + lanes> triangles;
  for (int next = run.first; next < run.first + run.count;) {
    int found = 0;
    for (; found < most && next < run.first + run.count; next += lanes) {
      const Int faces = load(&list.faces[next]);
      const Mask is_new = first_lanes(1) | !(faces == shuffled(faces, (lane_numbers() - 1) & (lanes - 1)));
      store_packed(&triangles[found], (faces >> 1) - run.draw->number_offset, is_new);
      found += count(is_new);
    }
    for (int i = 0; i < found; ++i) hwy::Prefetch(&mesh.triangles[triangles[i]]);
    for (int i = 0; i < found; ++i) {
      for (const std::uint32_t corner : mesh.triangles[triangles[i]].corners) {
        hwy::Prefetch(&mesh.vertices[corner]);
        if (has_lit_vertices) hwy::Prefetch(&lit_ahead->colors[corner - lit_ahead->first]);
      }
    }
  }
}

SCANLIGHT_LANES_END
