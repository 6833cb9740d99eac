#include "rasterizer/transport/box_tree.h"

#include <algorithm>
#include <optional>

namespace scanlight {
namespace {

constexpr int bins_an_axis = 16;
constexpr std::size_t most_in_leaf = 2;

Bounds around_both(Bounds a, const Bounds& b) {
  a.add(b);
  return a;
}

struct BoxBin {
  Bounds box{};
  std::uint32_t count = 0;

  BoxBin with(const BoxBin& other) const { return {around_both(box, other.box), count + other.count}; }

  // The chance that a ray meets a box goes with its area.
  double cost() const {
    const dvec3 size = box.size();
    return count * (size.x * size.y + size.y * size.z + size.z * size.x);
  }
};

// Between two of the bins into which boxes are sorted by their centres.
struct BinCut {
  Bounds centers;
  int axis = 0;
  int last_bin = 0;  // of the first half

  int bin_of(const Bounds& box) const {
    const float share = (box.center()[axis] - centers.low[axis]) / (centers.high[axis] - centers.low[axis]);
    return share > 0 ? std::min(static_cast<int>(share * bins_an_axis), bins_an_axis - 1) : 0;
  }
};

// By the surface area heuristic, as in Wald's "On fast construction of SAH-based bounding volume
// hierarchies".
std::optional<BinCut> cheapest_cut(std::span<const std::uint32_t> items, std::span<const Bounds> boxes) {
  BinCut cut;
  for (const std::uint32_t item : items) cut.centers.add(boxes[item].center());
  std::optional<BinCut> best;
  double least = infinity;
  for (cut.axis = 0; cut.axis < 3; ++cut.axis) {
    std::array<BoxBin, bins_an_axis> bins{}, after{};
    for (const std::uint32_t item : items) {
      BoxBin& bin = bins[cut.bin_of(boxes[item])];
      bin = bin.with({boxes[item], 1});
    }
    for (int i = bins_an_axis - 1; i > 0; --i) after[i - 1] = after[i].with(bins[i]);
    BoxBin before;
    for (cut.last_bin = 0; cut.last_bin < bins_an_axis; ++cut.last_bin) {
      before = before.with(bins[cut.last_bin]);
      const BoxBin& rest = after[cut.last_bin];
      if (before.count == 0 || rest.count == 0 || before.cost() + rest.cost() >= least) continue;
      least = before.cost() + rest.cost();
      best = cut;
    }
  }
  return best;
}

}  // namespace

BoxTree::BoxTree(std::span<const Bounds> boxes) {
  for (std::uint32_t i = 0; i < boxes.size(); ++i) {
    if (std::isfinite(glm::dot(boxes[i].size(), vec3(1)))) items_.push_back(i);
  }
  if (items_.empty()) return;
  nodes_.push_back({.box = {}, .count = static_cast<std::uint32_t>(items_.size())});
  split(0, 0, boxes);
}

void BoxTree::split(std::size_t node, int depth, std::span<const Bounds> boxes) {
  const std::uint32_t first = nodes_[node].first, count = nodes_[node].count;
  const std::span items(&items_[first], count);
  if (count <= most_in_leaf) {
    Bounds box;
    for (const std::uint32_t item : items) box.add(boxes[item]);
    // A ray may run along a side, and its origin is rounded.
    const vec3 margin(1e-6F * glm::length(glm::max(-box.low, box.high)));
    nodes_[node].box = {box.low - margin, box.high + margin};
    return;
  }

  // Halving ends within 32 levels, however the boxes lie.
  std::uint32_t in_first = count / 2;
  if (const auto cut = depth < most_depth - 32 ? cheapest_cut(items, boxes) : std::nullopt) {
    const auto is_before = [&](std::uint32_t item) { return cut->bin_of(boxes[item]) <= cut->last_bin; };
    in_first =
        static_cast<std::uint32_t>(std::partition(items.begin(), items.end(), is_before) - items.begin());
  }
  const auto children = static_cast<std::uint32_t>(nodes_.size());
  nodes_.push_back({{}, first, in_first});
  nodes_.push_back({{}, first + in_first, count - in_first});
  split(children, depth + 1, boxes);
  split(children + 1, depth + 1, boxes);
  nodes_[node] = {around_both(nodes_[children].box, nodes_[children + 1].box), children, 0};
}

}  // namespace scanlight
