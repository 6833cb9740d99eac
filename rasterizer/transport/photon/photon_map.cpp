#include "rasterizer/transport/photon/photon_map.h"

#include <algorithm>
#include <array>

#include "rasterizer/base/bounds.h"

namespace scanlight::transport {
namespace {

constexpr std::size_t leaf_size = 8;

void balance(std::span<Photon> branch) {
  if (branch.size() <= leaf_size) return;
  Bounds box;
  for (const Photon& photon : branch) box.add(photon.position);
  const vec3 size = box.size();
  const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
  const std::size_t middle = branch.size() / 2;
  std::nth_element(branch.begin(), branch.begin() + middle, branch.end(),
                   [axis](const Photon& a, const Photon& b) { return a.position[axis] < b.position[axis]; });
  branch[middle].axis = axis;
  balance(branch.first(middle));
  balance(branch.subspan(middle + 1));
}

// Offers each photon whose squared distance is below `limit`, which found() may lower.
template <class Found>
void search(std::span<const Photon> branch, vec3 point, vec3 normal, const float& limit, const Found& found) {
  const auto offer = [&](const Photon& photon) {
    const float squared = glm::dot(photon.position - point, photon.position - point);
    if (squared < limit && glm::dot(photon.normal, normal) > 0.8F) found(photon, squared);
  };
  while (branch.size() > leaf_size) {
    const std::size_t middle = branch.size() / 2;
    const float beyond = point[branch[middle].axis] - branch[middle].position[branch[middle].axis];
    const std::span below = branch.first(middle), above = branch.subspan(middle + 1);
    search(beyond < 0 ? below : above, point, normal, limit, found);
    if (beyond * beyond >= limit) return;
    offer(branch[middle]);
    branch = beyond < 0 ? above : below;
  }
  for (const Photon& photon : branch) offer(photon);
}

}  // namespace

PhotonMap::PhotonMap(std::vector<Photon> photons, float farthest)
    : photons_(std::move(photons)), farthest_(farthest) {
  balance(photons_);
}

const Photon* PhotonMap::nearest(vec3 point, vec3 normal) const {
  const Photon* best = nullptr;
  float limit = farthest_ * farthest_;
  search(photons_, point, normal, limit, [&](const Photon& photon, float squared) {
    best = &photon;
    limit = squared;
  });
  return best;
}

PhotonMap::Estimate PhotonMap::estimate(vec3 point, vec3 normal, int count) const {
  struct Near {
    float squared;
    const Photon* photon;
  };
  std::array<Near, 256> found;
  count = std::min<int>(count, found.size() / 2);
  int size = 0;
  float limit = farthest_ * farthest_;
  const auto keep_nearest = [&] {
    std::nth_element(found.begin(), found.begin() + count - 1, found.begin() + size,
                     [](const Near& a, const Near& b) { return a.squared < b.squared; });
    size = count;
    limit = found[count - 1].squared;
  };
  search(photons_, point, normal, limit, [&](const Photon& photon, float squared) {
    found[size++] = {squared, &photon};
    if (size == 2 * count) keep_nearest();
  });
  if (size >= count) keep_nearest();
  if (size == 0 || limit == 0) return {vec3(0), farthest_};

  // Flux over area. The weights fall to 0 at the rim, and their mean over the disc is a half.
  vec3 flux(0), lean(0);
  for (int i = 0; i < size; ++i) {
    flux += found[i].photon->flux * (1 - found[i].squared / limit);
    lean += (found[i].photon->position - point) / static_cast<float>(size);
  }
  return {flux * (2 / (pi * limit)), std::sqrt(limit), glm::dot(lean, lean) > limit / 70};
}

}  // namespace scanlight::transport
