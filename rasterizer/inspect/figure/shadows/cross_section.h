// Where a plane cuts the scene's surfaces.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"

namespace scanlight {

// A point (x, y, 1), or a direction (x, y, 0) for what is infinitely far: a sun, or an orthographic eye.
struct Source {
  dvec3 place;

  bool is_far() const { return place.z == 0; }
  dvec2 from(dvec2 point) const { return dvec2(place) - place.z * point; }  // toward it
};

struct CrossSection {
  // Surfaces that join, as one line.
  struct Outline {
    std::vector<dvec2> points;  // a closed one ends where it begins
    Rgba8 color;
    bool casts_shadow;

    bool is_closed() const { return points.size() > 3 && points.front() == points.back(); }
  };
  struct Hit {
    std::size_t outline, piece;  // which runs from points[piece] to the next
    double along;                // in lengths of the ray's direction
    dvec2 point;
  };

  // The plane through `through` with these unit axes.
  CrossSection(const DrawnScene& drawn, dvec3 through, dvec3 right, dvec3 upward);

  dvec2 flat(dvec3 direction) const { return {glm::dot(direction, x), glm::dot(direction, y)}; }
  dvec3 in_world(dvec2 point) const { return origin + point.x * x + point.y * y; }

  // The nearest between `least` and `most`.
  std::optional<Hit> cast(dvec2 from, dvec2 direction, double least, double most, bool casters_only) const;

  dvec3 origin, x, y;
  std::vector<Outline> outlines;
};

// How far along a ray it crosses the piece from a to b, if it does.
std::optional<double> ray_crossing(dvec2 from, dvec2 direction, dvec2 a, dvec2 b);

}  // namespace scanlight
