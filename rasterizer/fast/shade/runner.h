// Takes fragments through a Program.
#pragma once

#include "rasterizer/base/scratch.h"
#include "rasterizer/fast/scan/fragment_list.h"
#include "rasterizer/fast/shade/program.h"
#include "rasterizer/pipeline/screen_triangle.h"

SCANLIGHT_LANES_BEGIN

// One worker's way through the runs of a list. A triangle that shows on several scanlines is set up once.
class Runner {
 public:
  Runner();

  // Calls finished(batch) for all of the run, in order.
  void shade(const Job& job, const Program& program, const FragmentList& list, const FragmentList::Run& run,
             FunctionRef<void(Batch&)> finished);

 private:
  int find_slots(const std::int32_t* faces, int count);
  void find_batch_slots(const std::int32_t* faces, int count, std::int32_t* slots);
  void turn_into_slots(std::span<std::int32_t> faces);
  void set_up_triangles(const Job& job, const Program& program, Batch& batch);

  Scratch<vec4> cells_;
  Scratch<std::int32_t> faces_;  // by slot
  int face_count_ = 0;
  Scratch<std::uint32_t> known_faces_;  // by some bits of a face's hash: the other bits, and its slot
  Scratch<std::int32_t> slots_;         // by fragment
  Scratch<std::uint8_t> is_one_;        // by batch
};

// For one vector of pixels of one triangle at a time, with no list and no memory but its own.
class LoneRunner {
 public:
  LoneRunner(const Job& job, const Program& program);
  LoneRunner(const LoneRunner&) = delete;

  Batch& start(std::int32_t face, Int pixels);  // with nothing else done

  // These stop before the `finish` steps.
  Batch& at_pixels(std::int32_t face, Int pixels);
  Batch& at_weights(std::int32_t face,
                    const Vec2& weights);  // of the second and third corners; with no footprint

  const Job job;
  const Program program;

 private:
  void set_up_triangle(std::int32_t face);

  std::array<vec4, column::count * lanes> cells_;
  std::array<std::int32_t, lanes> pixels_, faces_;
  std::int32_t ready_face_ = no_face, slot_ = 0;
  Batch batch_;
};

// Where a cut-out has holes. They decide what is seen, so they are found before the depth test.
class Holes {
 public:
  Holes(const FramePlan& plan, const Draw& draw, const PixelRays& rays, bool affine = false)
      : runner_({plan, draw, rays}, alpha_program(draw, affine)) {}

  // At pixels x, x + 1, ...
  Mask in_row(std::int32_t face, int x, int y) {
    return in(runner_.at_pixels(face, lane_numbers() + pack_pixel(x, y)));
  }
  Mask at_weights(std::int32_t face, const Vec2& weights) { return in(runner_.at_weights(face, weights)); }

  // Of a draw that writes depth.
  Float nearness_in_row(std::int32_t face, int x, int y) {
    return runner_.at_pixels(face, lane_numbers() + pack_pixel(x, y)).maps.texture[0].x;
  }

 private:
  Mask in(const Batch& batch) const { return batch.maps.texture[0].w < runner_.job.draw.hole_below; }

  LoneRunner runner_;
};

SCANLIGHT_LANES_END
