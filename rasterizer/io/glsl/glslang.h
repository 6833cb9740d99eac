// All that is asked of glslang. In a browser it is a module of its own, so this knows nothing of the library.
#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

namespace scanlight::glsl {

struct GlslangOutput {
  std::vector<std::uint32_t> spirv;  // empty if the source was refused
  std::string log;

  auto fields() { return std::tie(spirv, log); }
};

// `version` is for a source that names none. One thread at a time may call it.
GlslangOutput run_glslang(const char* source, const char* preamble, int version, bool is_vertex);

}  // namespace scanlight::glsl
