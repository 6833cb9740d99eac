#include <bit>

#include "rasterizer/color/srgb.h"
#include "rasterizer/glsl/code.h"

namespace scanlight::glsl {

vec4 BoundSampler::fetch(Word x, Word y, Word level) const {
  if (!map.texture) return plain;
  if (level > static_cast<Word>(map.texture->last_level)) return vec4(0);
  const glm::uvec2 size = map.texture->size_of(static_cast<int>(level));
  if (x >= size.x || y >= size.y) return vec4(0);
  const vec4 texel =
      to_vec4(map.texture->texel(static_cast<int>(level), static_cast<int>(x), static_cast<int>(y)));
  return map.texture->format.srgb ? vec4(srgb_to_linear(vec3(texel)), texel.a) : texel;
}

void Routine::prepare(const Shader& its_shader, const Code& its_code, std::span<const Word> uniforms,
                      std::span<const BoundSampler> its_samplers) {
  shader = &its_shader;
  code = &its_code;
  samplers = its_samplers;
  constants.assign(code->constants, 0);
  for (const Command& command : code->once) {
    const Word a = constants[~command.in[0]], b = constants[~command.in[1]], c = constants[~command.in[2]];
    Word& result = constants[~command.out[0]];
    switch (command.op) {
      case Op::constant: result = command.number; break;
      case Op::uniform: result = uniforms[command.number]; break;
      case Op::lookup: result = constants[~command.in[1] + std::min(a, command.number - 1)]; break;
      case Op::fetch: {
        const vec4 texel = samplers[command.number].fetch(a, b, c);
        for (int i = 0; i < 4; ++i) constants[~command.out[i]] = std::bit_cast<Word>(texel[i]);
        break;
      }
      default: result = evaluate(command.op, a, b, c);
    }
  }
}

}  // namespace scanlight::glsl
