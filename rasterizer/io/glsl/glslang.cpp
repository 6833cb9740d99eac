#include "rasterizer/io/glsl/glslang.h"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

namespace scanlight::glsl {

// The source is parsed as plain GLSL, since under SPIR-V's own rules glslang takes nothing older than 3.30.
GlslangOutput run_glslang(const char* source, const char* preamble, int version, bool is_vertex) {
  [[maybe_unused]] static const bool is_started = glslang::InitializeProcess();

  const EShLanguage language = is_vertex ? EShLangVertex : EShLangFragment;
  glslang::TShader parsed(language);
  parsed.setStrings(&source, 1);
  parsed.setPreamble(preamble);
  const EProfile profile = version == 100 ? EEsProfile : version == 330 ? ECoreProfile : ENoProfile;
  if (!parsed.parse(GetDefaultResources(), version, profile, false, false, EShMsgDefault))
    return {{}, parsed.getInfoLog()};
  glslang::TProgram program;
  program.addShader(&parsed);
  if (!program.link(EShMsgDefault)) return {{}, program.getInfoLog()};

  GlslangOutput output;
  spv::SpvBuildLogger logger;
  glslang::SpvOptions options;
  options.generateDebugInfo = true;
  glslang::GlslangToSpv(*program.getIntermediate(language), output.spirv, &logger, &options);
  output.log = logger.getAllMessages();
  return output;
}

}  // namespace scanlight::glsl
