// A frame stage by stage, each with a picture and a few words.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rasterizer/inspect/common/text_section.h"
#include "rasterizer/inspect/steps/outside_view.h"

namespace scanlight {

// In the order they are shown.
enum class StepKind {
  model,
  world,
  view,
  frustum,
  clip,
  device,
  wireframe,
  triangle,  // one, magnified
  fill,
  depth,
  normals,
  ambient,
  diffuse,
  specular,
  texture,
  bump,
  reflection,
  light_view,
  shadows,
  fog,
  result,
};
constexpr int step_kinds = static_cast<int>(StepKind::result) + 1;

std::string_view name_of(StepKind kind);

struct LegendEntry {
  Rgba8 color;
  std::string meaning;
};

struct Step {
  StepKind kind = StepKind::result;
  std::string name{};   // for files and links: "z-buffer"
  std::string label{};  // for a button: "Z-buffer"
  std::string title{};
  std::string explanation{};
  std::vector<std::string> formulas{};   // a line each, in plain text
  std::vector<TextSection> facts{};      // this scene's matrices and counts
  std::vector<LegendEntry> legend{};     // what the picture's colours mean; may be empty
  std::vector<std::string> sources{};    // the files that do it: "rasterizer/core/clip.h"
  std::optional<OutsideKind> outside{};  // set where the picture is an OutsideView, which can be orbited
};

// Draws the frames that steps show, in place of the renderer.
using StepPainter = std::function<Image(const Scene&)>;

// One thread at a time may use it.
class Steps {
 public:
  // Draws a few frames, for their numbers. Throws Error for a scene that cannot be drawn.
  explicit Steps(const Scene& scene);
  Steps(Steps&&) noexcept;
  Steps& operator=(Steps&&) noexcept;
  ~Steps();

  // Those that the scene uses. The last one's picture is the frame.
  const std::vector<Step>& list() const;
  const Warnings& warnings() const;

  // Drawn on each call, at the frame's size. Diagrams of a very small frame come out larger.
  Image draw(std::size_t index, const StepPainter& painter = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace scanlight
