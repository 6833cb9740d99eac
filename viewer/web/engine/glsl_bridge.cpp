// What the library asks of glslang, which is not in this module.
#include <cstdlib>
#include <memory>

#include "rasterizer/io/glsl/glslang.h"

// In late_files.js. It gives the number of words, and takes memory for them and for the log with malloc.
extern "C" std::size_t compile_in_glsl_module(const char* source, const char* preamble, int version,
                                              bool is_vertex, std::uint32_t** words, char** log);

scanlight::glsl::GlslangOutput scanlight::glsl::run_glslang(const char* source, const char* preamble,
                                                            int version, bool is_vertex) {
  std::uint32_t* words = nullptr;
  char* log = nullptr;
  const std::size_t count = compile_in_glsl_module(source, preamble, version, is_vertex, &words, &log);
  const std::unique_ptr<void, decltype(&std::free)> owners[] = {{words, std::free}, {log, std::free}};
  return {{words, words + count}, log};
}
