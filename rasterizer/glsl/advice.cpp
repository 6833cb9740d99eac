#include "rasterizer/glsl/advice.h"

#include "rasterizer/glsl/specialize.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::glsl {

void warn_of_unshown(const FramePlan& plan, Warnings& warnings) {
  const Buffer buffer = plan.settings.buffer;
  if (buffer >= Buffer::mip && buffer <= Buffer::emission)
    warnings.emplace_back(
        "buffer: a GLSL shader keeps its terms and maps to itself; add watch = a variable's name");
  const auto ignores_shadows = [](const Draw& draw) {
    return draw.material->glsl && !draw.material->glsl->program->fragment->reads_visibility;
  };
  if (plan.shadow_count > 0 && buffer == Buffer::color && std::ranges::all_of(plan.draws, ignores_shadows))
    warnings.emplace_back("shadows: a GLSL shader shows them only if it calls light_visibility(lamp)");
}

void check_watched(const FramePlan& plan) {
  const std::string& watched = plan.settings.watch;
  std::vector<std::string_view> names;
  for (const Draw& draw : plan.draws) {
    if (!draw.material->glsl) continue;
    const Program& program = *draw.material->glsl->program;
    for (const Shader* shader : {program.fragment.get(), program.vertex.get()}) {
      if (has_variable(*shader, watched)) return;
      for (const Note& note : shader->notes) {
        if (!note.name.empty()) names.emplace_back(note.name);
      }
    }
  }
  if (names.empty()) throw Error("watch: the scene has no GLSL shader, and so no variable '" + watched + "'");
  throw Error("watch: no shader gives a value to '" + watched + "'" + did_you_mean(watched, names));
}

}  // namespace scanlight::glsl
