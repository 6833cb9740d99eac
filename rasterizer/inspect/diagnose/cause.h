// What a diagnosis can name.
#pragma once

#include <string>
#include <string_view>

namespace scanlight {

// In the order in which a triangle meets them.
enum class PipelineStage { transform, clipping, coverage, depth, interpolation, texture, lighting, output };
constexpr int pipeline_stage_count = 8;

std::string_view name_of(PipelineStage stage);

// What to look at in a renderer whose picture first goes wrong there.
std::string_view checks_for(PipelineStage stage);

struct Cause {
  std::string name{};  // "flip-vertical", "shading=flat", "cracks"
  PipelineStage stage{};
  std::string advice{};  // what went wrong, and what to do
};

}  // namespace scanlight
