// The scene from the side, cut through a pixel's point and a lamp. The point is at (0, 0), on level ground.
#pragma once

#include "rasterizer/inspect/figure/probe.h"
#include "rasterizer/inspect/figure/shadows/cross_section.h"

namespace scanlight {

struct ShadowCut {
  // The plane also holds the eye, so that its rays can be followed; or else the surface's normal.
  enum class Through { eye, normal };

  // Without a pixel, it takes one in the middle of a shadow.
  ShadowCut(Board& drawn_on, Through through);

  // What lies between a point of a surface and the lamp.
  std::optional<CrossSection::Hit> blocker_of(dvec2 point) const;

  // The first surface on a ray that comes from the source and goes through a point.
  std::optional<CrossSection::Hit> first_hit(const Source& source, dvec2 through, bool casters_only) const;

  // Where such a ray begins: at the source, or for a far one outside the scene.
  dvec2 ray_start(const Source& source, dvec2 through) const;

  // What the eye sees inside `focus`, by rays that are evenly spread.
  std::vector<CrossSection::Hit> seen_points(int rays) const;

  Board& board;
  Probe probe;
  std::size_t light_index = 0;
  CrossSection section;
  Source lamp{}, eye{};
  std::optional<CrossSection::Hit> blocker;  // of the pixel's point
  Box focus;                                 // round the blocker and its shadow
  double lamp_distance = 0;                  // from the point; a sun's is from its target
  double hair = 0;                           // more than rounding can put a point off its surface
  double span = 0;                           // longer than the scene
};

// The cut, fitted into a part of the figure.
class CutView {
 public:
  // It shows `shown`, and the lamp as well if that is near. Drawing is clipped to the area from here on.
  CutView(const ShadowCut& cut, const Box& area, Box shown);

  vec2 at(dvec2 point) const { return dvec2(area_.center()) + scale_ * (point - middle_) * dvec2(1, -1); }

  // The part that is in view.
  void line(dvec2 from, dvec2 to, const Stroke& stroke) const;
  void polygon(std::vector<dvec2> corners, Rgba8 fill, const Stroke& stroke = no_stroke) const;

  void draw_surfaces() const;

  // One that is out of view stands at the rim, on its line from a point. The lamp can be dragged.
  void draw_lamp(dvec2 from = dvec2(0), bool with_symbol = true) const;
  void draw_eye() const;

  bool shows(dvec2 point) const { return area_.holds(at(point)); }

 private:
  vec2 place_of(const Source& source, dvec2 from) const;
  std::vector<dvec2> within_view(std::vector<dvec2> corners) const;

  const ShadowCut& cut_;
  Box area_;
  dvec2 middle_;
  double scale_;
};

}  // namespace scanlight
