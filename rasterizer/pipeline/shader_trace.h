// What a GLSL shader did for one vertex or one pixel.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace scanlight {

struct ShaderEvent {
  enum class Kind { uniform, input, assignment, condition, result, discard, output };

  Kind kind = Kind::assignment;
  int line = 0;                  // 0 for a uniform, an input or an output
  std::string source;            // that line
  std::string name;              // "lamps[1].color"; empty for a condition, a function's result or a discard
  std::string type;              // "vec3"
  std::vector<double> values{};  // a matrix's by columns
};

struct ShaderRun {
  std::string file{};
  int vertex = -1;                    // its number in the mesh
  std::vector<ShaderEvent> events{};  // in the order that they happened
  int left_out = 0;                   // of a long run, before its outputs
};

struct ShaderTrace {
  std::array<ShaderRun, 3> vertices{};
  ShaderRun fragment{};
};

}  // namespace scanlight
