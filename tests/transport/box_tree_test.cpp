#include "rasterizer/transport/box_tree.h"

#include <set>

#include "tests/transport/scenes.h"

namespace scanlight::test {
namespace {

std::set<std::uint32_t> boxes_visited(const BoxTree& tree, vec3 origin, vec3 direction, float end) {
  std::set<std::uint32_t> visited;
  tree.walk(origin, direction, 0, end, [&](std::uint32_t box) {
    visited.insert(box);
    return false;
  });
  return visited;
}

}  // namespace

TEST_CASE("a tree of boxes leads a ray to the box that it aims at, and to few others") {
  Random random(1);
  std::vector<Bounds> boxes;
  for (int i = 0; i < 2000; ++i) {
    const vec3 low = random.point(-10, 10);
    vec3 size = random.point(0, 0.5F);
    if (random.one_in(2)) size[random.below(3)] = 0;
    boxes.push_back({low, low + size});
  }
  const BoxTree tree(boxes);
  std::size_t visits = 0;
  for (std::uint32_t box = 0; box < boxes.size(); box += 5) {
    const vec3 target = boxes[box].corner(random.below(8));
    vec3 origin = random.point(-12, 12);
    if (const int axis = random.below(6); axis < 3) origin[axis] = target[axis];  // along one of its sides
    const auto visited = boxes_visited(tree, origin, target - origin, 1.001F);
    CHECK(visited.contains(box));
    visits += visited.size();
  }
  CHECK(visits < 400 * 20);
}

TEST_CASE("a tree of boxes keeps those that are all the same or ever smaller, and drops what is not finite") {
  std::vector<Bounds> boxes(300, {vec3(-1), vec3(1)});
  for (int i = 0; i < 120; ++i) boxes.push_back({vec3(0), vec3(std::ldexp(1.0F, -i))});
  boxes.push_back({vec3(0), vec3(infinity)});
  boxes.emplace_back();
  CHECK(boxes_visited(BoxTree(boxes), vec3(0), vec3(1), infinity).size() == 420);
  CHECK(boxes_visited(BoxTree(boxes), vec3(5), vec3(1), infinity).empty());
  CHECK(boxes_visited(BoxTree(), vec3(0), vec3(1), infinity).empty());
}

}  // namespace scanlight::test
