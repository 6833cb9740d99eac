// Where a picture's errors lie, and what the scene has there.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/base/grid.h"
#include "rasterizer/inspect/diagnose/cause.h"
#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/diagnose/likeness.h"
#include "rasterizer/plan/planner.h"
#include "rasterizer/renderer.h"

namespace scanlight {

// A triangle that the right picture shows.
struct SeenFace {
  const Draw* draw = nullptr;
  Triangle source{};
  core::Corners<vec3> positions{};  // in the world, from the eye
  vec3 w{1};                        // of each corner, in clip space
  core::Corners<vec2> on_screen{};  // means nothing if it crosses the near plane
  vec3 normal{0};
  bool crosses_near = false, leaves_picture = false;
  int pixels = 0, differing = 0;
  LevelRange colors{};  // that the right picture has on it

  float screen_area() const;
};

// One of the pixels that are looked at closely.
struct Spot {
  ivec2 pixel{0};
  double area = 1;                 // how many pixels it stands for
  const SeenFace* face = nullptr;  // none on the background
  Rgba8 theirs{}, ours{};
  bool differs = false;  // from our pixel
  bool wrong = false;    // and from all around it, so that no small shift explains it
  int contrast = 0;      // of ours around it

  vec3 weights{0}, position{0}, normal{0};
  vec3 texture{1}, ambient{0}, diffuse{0}, specular{0};  // as the buffers of those names have them
  float visible = 1;

  bool is_calm() const { return contrast <= 24; }
};

using SpotTest = FunctionRef<bool(const Spot&)>;

class Survey {
 public:
  // Draws a scene as the student would, so far as is known.
  using Painter = std::function<Image(const Scene&)>;

  Survey(const Image& picture, const Scene& wanted, Compression compression, Renderer& renderer,
         Painter painter);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  // In pixels.
  double area(SpotTest test) const;
  double wrong_area(SpotTest test) const;

  // Of the wrong pixels, the share that pass; and of the pixels that pass, the share that are wrong.
  double share_of_wrong(SpotTest test) const { return wrong_area(test) / std::max(all_wrong, 1.0); }
  double wrong_rate(SpotTest test) const { return wrong_area(test) / std::max(area(test), 1.0); }

  const SeenFace* face_at(ivec2 pixel) const;
  bool differs_at(ivec2 pixel) const;

  const Image& theirs;
  const int tolerance;  // in levels
  const Painter paint;
  const Scene scene;  // as drawn
  Image ours, backdrop;
  const FramePlan* plan = nullptr;
  std::map<int, SeenFace> faces;  // by number
  std::vector<Spot> spots;        // none on the background where it is right
  double all_wrong = 0;

  // Fills in what the scene has at a pixel.
  Spot spot_at(ivec2 pixel) const;

 private:
  SeenFace face_numbered(int number) const;

  Planner planner_;
  Frame buffers_;
  std::vector<const SeenFace*> face_of_pixel_;
};

// A fault, told by where the errors lie.
struct Finding {
  Cause cause{};  // has no name if nothing is known but the stage
  std::optional<Image> reproduced{};
};

inline Finding finding_of(const char* name, PipelineStage stage, const char* advice) {
  return {{name, stage, advice}};
}

// Each gives nothing unless the picture bears it out. Each takes it that those above found nothing.
std::optional<Finding> find_shader_mistake(const Survey& survey);
std::optional<Finding> find_output_fault(const Survey& survey);
std::optional<Finding> find_shape_fault(const Survey& survey);
std::optional<Finding> find_color_fault(const Survey& survey);

}  // namespace scanlight
