#pragma once

#include <span>
#include <vector>

#include "rasterizer/base/math.h"

namespace scanlight::transport {

struct Photon {
  vec3 position;
  vec3 normal;  // of the side that it landed on
  vec3 flux;    // over an area, this is the mean radiance that arrives there
  float reach = 0;
  int axis = 0;  // along which it parts its branch of the tree
};

// A k-d tree with no pointers: the middle photon of any branch parts the rest into two branches.
class PhotonMap {
 public:
  PhotonMap() = default;
  PhotonMap(std::vector<Photon> photons, float farthest);

  std::span<const Photon> photons() const { return photons_; }

  // These two heed only the photons within `farthest` whose surfaces face about the same way.
  const Photon* nearest(vec3 point, vec3 normal) const;

  struct Estimate {
    vec3 light;    // the mean radiance that arrives
    float radius;  // of the disc that holds the nearest `count`
    bool is_lopsided =
        false;  // they lie to one side, as where the disc hangs over an edge, and the light is too low
  };
  Estimate estimate(vec3 point, vec3 normal, int count) const;

 private:
  std::vector<Photon> photons_;
  float farthest_ = 0;
};

}  // namespace scanlight::transport
