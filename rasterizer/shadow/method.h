// What the frame asks of a way to find shadows. A method overrides the moments at which it has work to do.
#pragma once

#include <memory>
#include <span>

#include "rasterizer/base/error.h"
#include "rasterizer/base/image.h"
#include "rasterizer/base/workers.h"
#include "rasterizer/fast/pass.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/scan/fragment_list.h"
#include "rasterizer/fast/shade/program.h"

SCANLIGHT_LANES_BEGIN

struct ShadowFrame {
  const FramePlan& plan;
  const Bands& bands;
  Workers& workers;
  Warnings& warnings;
  FloatImage* view_from_light;  // Buffer::shadow_map, if it is wanted
};

// A band whose z-buffer is filled, and whose fragments are listed.
struct ScannedBand {
  int number;
  Region region;
  std::span<const ZBuffer> z_buffers;  // by sample
  BandBuffer<std::int32_t>& stencil;   // the worker's, to use at will
  FragmentList& list;
};

// This one itself finds no shadows.
class ShadowMethod {
 public:
  virtual ~ShadowMethod() = default;

  // If not, open_pass() and judge_pass() are left out, and no band waits for another.
  virtual bool works_on_whole_passes() const { return false; }

  // What find_visibility() reads of a batch.
  virtual Detail detail() const { return Detail::none; }

  // In the order that they are called.
  virtual void open_frame(const ShadowFrame&) {}
  virtual void open_pass(const ShadowFrame&, const Pass&) {}
  virtual void judge_band(const ShadowFrame&, const Pass&, const ScannedBand&) const {}
  virtual void judge_pass(const ShadowFrame&, const Pass&, std::span<FragmentList* const>) {}

  // Sets s for a batch of the list's fragments. By default, from the verdicts that judging left in the list.
  virtual void find_visibility(const Lamp& lamp, const FragmentList& list, const Batch& batch,
                               Each<Float>& visible) const;
};

std::unique_ptr<ShadowMethod> make_shadow_method(Shadows shadows);

SCANLIGHT_LANES_END
