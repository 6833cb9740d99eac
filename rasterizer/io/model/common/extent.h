#pragma once

#include "rasterizer/base/math.h"

namespace scanlight {

// False for NaN, and for what a float cannot hold.
inline bool fits_float(dvec3 point) {
  return glm::all(glm::lessThanEqual(glm::abs(point), dvec3(std::numeric_limits<float>::max())));
}

// The box around a model's coordinates, in the file's own precision.
class Extent {
 public:
  void add(dvec3 point) {
    if (!fits_float(point)) return;
    low_ = glm::min(low_, point);
    high_ = glm::max(high_, point);
  }

  dvec3 center() const { return (low_ + high_) / 2.0; }
  double size() const { return low_.x <= high_.x ? glm::distance(low_, high_) : 0; }

  // What to take off the coordinates. A float has seven digits, and a model that lies 100 times its own
  // size from the origin would spend two of them on saying where it is.
  dvec3 origin() const { return size() > 0 && glm::length(center()) > 100 * size() ? center() : dvec3(0); }

 private:
  dvec3 low_{infinity};
  dvec3 high_{-infinity};
};

}  // namespace scanlight
