#include "rasterizer/inspect/steps/steps.h"

#include "rasterizer/inspect/steps/subject.h"

namespace scanlight {
namespace {

// Each step's name, and its label.
constexpr std::array<std::pair<std::string_view, std::string_view>, step_kinds> step_names{
    {{"model-space", "Model"},  {"world-space", "World"},
     {"view-space", "View"},    {"frustum", "Frustum"},
     {"clip-and-cull", "Clip"}, {"perspective-divide", "Divide"},
     {"wireframe", "Screen"},   {"one-triangle", "Triangle"},
     {"scanline-fill", "Fill"}, {"z-buffer", "Z-buffer"},
     {"normals", "Normals"},    {"ambient", "Ambient"},
     {"diffuse", "Diffuse"},    {"specular", "Specular"},
     {"texture", "Texture"},    {"bump", "Bump"},
     {"reflection", "Mirror"},  {"light-view", "Light's view"},
     {"shadows", "Shadows"},    {"fog", "Fog"},
     {"result", "Result"}}};

}  // namespace

struct Steps::State {
  explicit State(const Scene& scene) : subject(renderer, scene) {}

  Renderer renderer;
  Subject subject;
  std::vector<Step> steps;
};

std::string_view name_of(StepKind kind) { return step_names[static_cast<int>(kind)].first; }

Steps::Steps(const Scene& scene) : state_(std::make_unique<State>(scene)) {
  for (int i = 0; i < step_kinds; ++i) {
    const auto kind = static_cast<StepKind>(i);
    if (!state_->subject.uses(kind)) continue;
    Step step = kind <= StepKind::depth ? describe_geometry_step(state_->subject, kind)
                                        : describe_shading_step(state_->subject, kind);
    step.kind = kind;
    step.name = name_of(kind);
    step.label = step_names[i].second;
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
