#include "rasterizer/io/glsl/compile.h"

namespace scanlight::glsl {

Shader compile(const std::string&, const std::string& file, ShaderStage) {
  throw Error(file + ": this scanlight was built without GLSL shaders, which need glslang (SCANLIGHT_GLSL)");
}

}  // namespace scanlight::glsl
