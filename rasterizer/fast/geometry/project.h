// The geometry stage: transform, cull, clip and snap. It keeps no state, so each band of scanlines runs it
// for the few clusters that reach that band, and nothing is stored or sorted in between.
#pragma once

#include <span>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/fast/geometry/cluster_culling.h"
#include "rasterizer/fast/geometry/triangle_batch.h"
#include "rasterizer/pipeline/fate.h"
#include "rasterizer/plan/viewport.h"

SCANLIGHT_LANES_BEGIN

using TriangleSink = FunctionRef<void(const TriangleBatch&)>;

// Hands the sink, a few hundred at a time, every triangle that may cover a pixel of the region. Returns how
// many of them begin in it, so that the counts of all bands add up.
int project(const PlacedDraw& placed, Region region, TriangleSink sink, NearnessDrawn drawn = {});

// The same for the whole viewport, one triangle at a time, with what became of each.
void trace_projection(const PlacedDraw& placed,
                      FunctionRef<void(int number, Fate, std::span<const ScreenTriangle>)> observe);

SCANLIGHT_LANES_END
