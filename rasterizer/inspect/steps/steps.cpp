#include "rasterizer/inspect/steps/steps.h"

#include "rasterizer/inspect/steps/subject.h"

namespace scanlight {

struct Steps::State {
  explicit State(const Scene& scene) : subject(renderer, scene) {}

  Renderer renderer;
  Subject subject;
  std::vector<Step> steps;
};

std::string_view name_of(StepKind kind) {
  constexpr std::array<std::string_view, step_kinds> names{
      "model-space",   "world-space", "view-space",   "frustum",       "perspective-divide",
      "clip-and-cull", "wireframe",   "one-triangle", "scanline-fill", "z-buffer",
      "normals",       "ambient",     "diffuse",      "specular",      "texture",
      "bump",          "reflection",  "light-view",   "shadows",       "fog",
      "result"};
  return names[static_cast<int>(kind)];
}

Steps::Steps(const Scene& scene) : state_(std::make_unique<State>(scene)) {
  for (int i = 0; i < step_kinds; ++i) {
    const auto kind = static_cast<StepKind>(i);
    if (!state_->subject.uses(kind)) continue;
    Step step = kind <= StepKind::depth ? describe_geometry_step(state_->subject, kind)
                                        : describe_shading_step(state_->subject, kind);
    step.kind = kind;
    step.name = name_of(kind);
    state_->steps.push_back(std::move(step));
  }
}

Steps::Steps(Steps&&) noexcept = default;
Steps& Steps::operator=(Steps&&) noexcept = default;
Steps::~Steps() = default;

const std::vector<Step>& Steps::list() const { return state_->steps; }
const Warnings& Steps::warnings() const { return state_->subject.warnings; }

Image Steps::draw(std::size_t index, const StepPainter& painter) {
  return draw_step(state_->renderer, state_->subject, list().at(index), painter);
}

}  // namespace scanlight
