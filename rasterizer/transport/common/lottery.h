#pragma once

#include <algorithm>
#include <vector>

#include "rasterizer/transport/common/dice.h"

namespace scanlight::transport {

// Draws among entries, each as likely as its weight. Evenly spread numbers draw evenly.
class Lottery {
 public:
  void add(double weight) { sums_.push_back(total() + (std::isfinite(weight) && weight > 0 ? weight : 0)); }
  double total() const { return sums_.back(); }
  float chance_of(int entry) const { return static_cast<float>((sums_[entry + 1] - sums_[entry]) / total()); }

  struct Drawn {
    int entry;
    float fresh;  // a number in [0, 1) that is left over
  };

  // The total must be above 0, and the number in [0, 1).
  Drawn draw(double number) const {
    const double place = number * total();
    const auto above = std::upper_bound(sums_.begin() + 1, sums_.end() - 1, place);
    return {static_cast<int>(above - sums_.begin()) - 1, stretched(place, above[-1], *above)};
  }

 private:
  std::vector<double> sums_{0};
};

}  // namespace scanlight::transport
