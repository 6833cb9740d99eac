// Runs a shader's commands. Each is one short loop over a batch of vertices or pixels, so choosing the next
// costs little.
#pragma once

#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/glsl/code.h"
#include "rasterizer/pipeline/shader_trace.h"

SCANLIGHT_LANES_BEGIN

// A register, or a constant that stands in for one.
struct Operand {
  const Float* vectors;
  int stride;  // 0 for a constant

  SCANLIGHT_INLINE Float operator[](int i) const { return vectors[i * stride]; }
};

class Machine {
 public:
  // Carries out the commands that read a vertex or a pixel.
  using Reader = FunctionRef<void(const glsl::Command&, Machine&)>;
  using Describe = FunctionRef<std::string(int lane)>;  // "pixel 3,4"

  Machine(const glsl::Routine& routine, int vectors);
  Machine(const Machine&) = delete;

  // Throws Error for a loop that does not end.
  void run(Reader read, Describe describe);

  // Makes run() write down one lane's notes.
  void listen(int lane, ShaderRun& log);

  Operand in(const glsl::Command& command, int which);
  Float* out(const glsl::Command& command, int which = 0) { return output(command.out[which]); }
  Float* output(int number) { return registers_ + number * padded_count_; }
  SCANLIGHT_INLINE void put(const glsl::Command& command, int i, const Vec4& row) {
    out(command, 0)[i] = row.x;
    out(command, 1)[i] = row.y;
    out(command, 2)[i] = row.z;
    out(command, 3)[i] = row.w;
  }

  const int count;  // of vectors

 private:
  template <class Work>
  void each(const glsl::Command& command, Work work);
  bool calculate(const glsl::Command& command);
  void calculate_lane_by_lane(const glsl::Command& command);
  void look_up(const glsl::Command& command);
  void read_texture(const glsl::Command& command);
  void take_note(const glsl::Command& command);
  int first_set_lane(const glsl::Command& command);  // or -1

  const glsl::Routine& routine_;
  int padded_count_;  // even, since the loops take two vectors a turn
  Float* registers_;
  ShaderRun* log_ = nullptr;
  int logged_lane_ = 0;
  bool was_partial_ = false;
  std::array<std::array<Float, 2>, 6> spread_;
  std::array<Float, 96 * batch_size> own_registers_;
  Scratch<float> many_registers_;  // only if those are too few
};

SCANLIGHT_LANES_END
