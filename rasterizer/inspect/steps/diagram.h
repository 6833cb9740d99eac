// A scene to look at from outside, and the rods, arrows and labels that are drawn over it.
#pragma once

#include <string>
#include <vector>

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/draw/labels.h"
#include "rasterizer/inspect/draw/theme.h"

namespace scanlight {

struct DiagramLabel {
  std::string text;
  vec3 position;
  Rgba8 color;
  vec2 side{0};  // where it sits from that point on the screen: (0, -1) is above
};

// Where a diagram goes. Text is `em` high, and lines are as thick as suits that.
struct DiagramPlace {
  Drawing& drawing;
  std::vector<Label>& labels;
  Box area;
  float em;
};

// With every edge marked as inner, which `draw = edges` leaves out.
Mesh without_edges(Mesh mesh);

struct Diagram {
  // What the scene hides of a rod is dashed.
  struct Rod {
    vec3 from, to;
    Rgba8 color;
    float weight;
    bool is_arrow;
  };
  struct Ball {
    vec3 center;
    Rgba8 color;
    float weight;
  };
  // One that is far away is shown nearer, on its way from `pivot`.
  struct Lamp {
    std::size_t light;
    vec3 shown_at;
    std::optional<vec3> pivot;
  };

  void add_rod(vec3 from, vec3 to, Rgba8 color, float weight = 1) {
    rods.push_back({from, to, color, weight, false});
  }
  void add_arrow(vec3 from, vec3 to, Rgba8 color, float weight = 1) {
    rods.push_back({from, to, color, weight, true});
  }

  // Corners go round from the bottom left. The colour's alpha blends.
  void add_outline(const std::array<vec3, 4>& corners, Rgba8 color, float weight = 1);
  void add_pane(const std::array<vec3, 4>& corners, Rgba8 color);
  void add_picture(const std::array<vec3, 4>& corners, Image picture);

  // Red, green and blue arrows along the columns of `axes`.
  void add_axes(vec3 origin, const mat3& axes, bool named = true);

  Bounds framed_bounds() const;

  // One that keeps `framed` in a picture of this size.
  Camera camera(ivec2 size) const;

  // `smooth` anti-aliases the scene.
  void draw(Renderer& renderer, const Camera& camera, bool smooth, const DiagramPlace& place) const;

  // The rods, balls and labels alone. With no depths nothing hides them, and they get a rim instead.
  void draw_marks(const Projector& projector, const FloatImage* depths, const DiagramPlace& place) const;

  Theme theme = night_theme;
  Scene scene{};
  std::vector<Rod> rods{};
  std::vector<Ball> balls{};
  std::vector<Lamp> lamps{};
  std::vector<DiagramLabel> labels{};
  std::string caption{};
  std::vector<vec3> framed{};  // the points that a camera should keep in the picture
  vec3 seen_from{1};           // a direction
  float fov = 30;
  bool hides_rods = true;
};

}  // namespace scanlight
