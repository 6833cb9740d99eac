// Why a pixel has its colour, from the numbers that the renderer kept as it drew it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rasterizer/inspect/common/text_section.h"
#include "rasterizer/pipeline/transport_trace.h"
#include "rasterizer/renderer.h"

namespace scanlight {

// A corner of a triangle on its way down the pipeline.
struct CornerJourney {
  dvec3 model{0};
  dvec3 world{0};
  dvec3 view{0};
  dvec4 clip{0};
  std::optional<dvec3> device{};  // clip / w; this and `screen` are absent behind the eye
  std::optional<dvec2> screen{};  // in pixels from the top left
  vec3 normal{0};                 // in model space
  vec2 uv{0};
};

// The triangle that a ray from a point toward a light meets first.
struct Blocker {
  int triangle = 0;
  double distance = 0;  // from the point
  dvec3 position{0};
};

struct ShadowVerdict {
  int light = 0;
  bool tested = false;               // whether the renderer looked for this light's shadow
  bool reached = false;              // whether the point faces the light and lies in its cone
  float visibility = 1;              // s, as the renderer found it
  std::optional<Blocker> blocker{};  // by an exact ray, which a shadow map may disagree with
};

struct ExplainedFragment {
  int sample = 0;
  FragmentTrace trace{};
  int object = 0;
  std::string object_name{};
  std::string material_name{};
  std::string reason{};  // "drawn over by triangle 12"
  std::array<CornerJourney, 3> corners{};
  std::vector<ShadowVerdict> shadows{};  // one a light, for the fragments that the sections go into

  bool shows() const { return trace.outcome == Outcome::visible || trace.outcome == Outcome::blended; }
};

// One of n, v, l, r and h, to draw on the surface.
struct SurfaceArrow {
  std::string label{};
  int light = -1;     // whose l, r or h it is; -1 for n and v
  vec3 direction{0};  // unit, in world space
  vec2 tip{0};        // in the picture's pixels. Its tail is the explained pixel's centre
  Rgba8 color{};
};

// A ray of a path, or a side of a patch, in the picture's pixels.
struct PictureLine {
  vec2 from, to;
  Rgba8 color;
  bool ends_on_surface;
};

struct Explanation {
  ivec2 pixel{0};
  Rgba8 color{};  // as the picture has it
  std::string summary{};
  std::vector<TextSection> sections{};

  std::vector<SampleTrace> samples{};
  std::vector<ExplainedFragment> fragments{};  // sample by sample, by rising triangle number
  std::optional<std::size_t> winner{};  // the fragment that the sections go into; none on the background

  std::optional<vec3> point{};  // the winner's, in world space
  std::vector<SurfaceArrow> arrows{};
  int main_light = -1;  // the one that gives the point most: show its arrows, if not all

  // Under path, radiosity and photon this tells of the colour, and the fragments only of what is nearest.
  std::shared_ptr<const TransportTrace> transport{};
  std::vector<PictureLine> lines{};

  Image picture{};  // the whole frame, in colour whatever `buffer` says
  Warnings warnings{};
};

// Draws the frame. Throws Error for a pixel outside it.
// Given the picture that this renderer has just drawn of the scene, it spares a slow one from doing so again.
Explanation explain_pixel(Renderer& renderer, const Scene& scene, ivec2 pixel,
                          const Image* finished = nullptr);

// The frame with the pixel marked, the main light's arrows on the surface, and a magnifier.
Image draw_explanation(const Explanation& explanation);

}  // namespace scanlight
