// What a renderer is asked for, beyond the scene, and what it gives back.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/base/image.h"
#include "rasterizer/base/stage.h"
#include "rasterizer/pipeline/trace.h"

namespace scanlight {

namespace textbook {
struct Stages;
}

struct TransportTrace;

struct FrameStats {
  double total_ms = 0;
  std::array<double, stage_names.size()> stage_ms{};  // by Stage; each one's share of the total
  std::uint64_t triangles = 0;                        // in the scene
  std::uint64_t triangles_drawn = 0;                  // left after clipping and culling
  std::uint64_t fragments = 0;                        // that reached the depth test
  std::uint64_t fragments_shaded = 0;
  int threads = 1;
  Simd simd = Simd::off;  // the one that ran, never `automatic`
};

// Which light of an earlier frame may serve again, if only the camera has changed.
enum class Reuse { nothing, same_effort, any_effort };

struct FrameRequest {
  std::vector<Buffer> buffers{};              // wanted as floats
  const std::atomic<bool>* cancel = nullptr;  // once true, the renderer returns early with a partial frame
  std::optional<ivec2> trace_pixel{};
  bool trace_geometry = false;
  const textbook::Stages* stages = nullptr;  // for renderer = textbook, in place of the core's own

  // The rest is for the renderers of light transport, whose frames take seconds.
  // Called now and then by the thread that asked, with the picture so far, or null while there is none.
  std::function<void(float share_done, const Image* picture)> progress{};
  Reuse reuse = Reuse::nothing;
  bool only_traced_pixel = false;  // the picture's other pixels may be left as they are
};

// Pass the same Frame again and again: its memory is reused.
struct Frame {
  Image picture;                         // settings.buffer, made viewable
  std::map<Buffer, FloatImage> buffers;  // those requested, and settings.buffer unless that is `color`
  FrameStats stats;
  Warnings warnings;  // such as a setting that cannot apply to this scene
  std::optional<PixelTrace> pixel;
  std::optional<GeometryTrace> geometry;
  std::shared_ptr<const TransportTrace> transport;  // with `pixel`, under path, radiosity and photon
};

}  // namespace scanlight
