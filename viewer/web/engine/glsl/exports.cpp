// The way into glsl.wasm. late_files.js copies what goes in and out between the two modules' memories.
#include "rasterizer/io/glsl/glslang.h"

struct CompiledShader {
  const std::uint32_t* words;
  std::size_t count;
  const char* log;
};

// The answer lasts until the next call.
extern "C" const CompiledShader* compile(const char* source, const char* preamble, int version,
                                         bool is_vertex) {
  static scanlight::glsl::GlslangOutput output;
  static CompiledShader answer;
  output = scanlight::glsl::run_glslang(source, preamble, version, is_vertex);
  answer = {output.spirv.data(), output.spirv.size(), output.log.c_str()};
  return &answer;
}
