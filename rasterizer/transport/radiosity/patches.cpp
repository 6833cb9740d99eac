#include "rasterizer/transport/radiosity/patches.h"

#include <map>
#include <utility>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/geometry/subdivide.h"

namespace scanlight::transport {
namespace {

constexpr int most_faces = 2'000'000;

}  // namespace

Patches::Patches(const FramePlan& plan, int count) {
  if (plan.triangles > most_faces)
    throw Error("renderer = radiosity: the scene has more triangles than its limit of " +
                std::to_string(most_faces));
  for (int draw = 0; draw < std::ssize(plan.draws); ++draw) add_faces(plan, draw);
  double area = 0;
  for (const Patch& patch : all) area += patch.area;
  usual_area_ = static_cast<float>(area / count);

  // A sliver is cut by its length, but not without end.
  const auto is_large = [&](const Patch& patch) {
    const int side = longest_side(patch);
    const vec3 longest = corner(patch, side) - corner(patch, (side + 1) % 3);
    return glm::dot(longest, longest) > 6 * usual_area_ && patch.area > usual_area_ / 16;
  };
  const std::size_t most = faces.size() + 8 * static_cast<std::size_t>(count);
  for (int i = 0; i < std::ssize(all); ++i)
    while (all.size() < most && is_large(all[i])) halve(i);
  finish(plan);
}

void Patches::add_faces(const FramePlan& plan, int draw_index) {
  const Draw& draw = plan.draws[draw_index];
  if (!draw.has_area()) return;
  const float grain = 1e-6F * draw.mesh->bounds.radius();
  const float lift = 2e-4F * static_cast<float>(draw.decal_layer) * plan.bounds.radius();
  std::map<std::array<int, 6>, int> welded;  // by place and normal
  for (int triangle = draw.first_number(); triangle < draw.end_number(); ++triangle) {
    const Surface middle = surface_on(plan, draw, triangle, vec2(1 / 3.0F));
    Face face{draw_index, triangle, corners_of(draw, triangle), middle.plane_normal,
              std::max(middle.sheer, middle.scatterer.glass)};
    Patch patch{static_cast<int>(faces.size()),
                static_cast<int>(faces.size()),
                {},
                {vec2(0, 0), vec2(1, 0), vec2(0, 1)}};
    patch.area =
        glm::length(glm::cross(face.corners[1] - face.corners[0], face.corners[2] - face.corners[0])) / 2;
    if (!(patch.area > 0 && patch.area < infinity)) continue;
    // A cut-out's holes are finer than a patch, so it thins all the light alike.
    if (draw.hole_below > 0) {
      Dice dice(triangle, 0);
      for (int i = 1; i < 16; ++i)
        face.sheer += surface_on(plan, draw, triangle, in_triangle(dice.pair())).sheer;
      face.sheer /= 16;
    }
    for (int c = 0; c < 3; ++c) {
      face.corners[c] += face.normal * lift;
      const Vertex& vertex = draw.mesh->vertices[draw.triangle(triangle).corners[c]];
      const glm::ivec3 place = glm::round((vertex.position - draw.mesh->bounds.center()) / grain),
                       normal = glm::round(vertex.normal * 50.0F);
      const auto [found, is_new] = welded.try_emplace(
          {place.x, place.y, place.z, normal.x, normal.y, normal.z}, static_cast<int>(vertices_.size()));
      if (is_new) vertices_.push_back(face.corners[c]);
      patch.vertices[c] = found->second;
    }
    nodes_.push_back({.halves = patch.face, .patch = patch.face});
    faces.push_back(face);
    all.push_back(patch);
  }
}

void Patches::find(std::span<int> numbers, const vec3* points) const {
  for (bool goes_on = true; std::exchange(goes_on, false);) {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const Node& node = nodes_[numbers[i]];
      numbers[i] = node.halves + static_cast<int>(glm::dot(node.across, points[i]) > node.cut);
      goes_on |= node.patch < 0;
    }
  }
  for (int& number : numbers) number = nodes_[number].patch;
}

int Patches::longest_side(const Patch& patch) const {
  const auto length = [&](int side) {
    return glm::distance(corner(patch, side), corner(patch, (side + 1) % 3));
  };
  const int longer = length(0) >= length(1) ? 0 : 1;
  return length(longer) >= length(2) ? longer : 2;
}

// From the middle of its longest side to the opposite corner, which never makes a sliver of a plump triangle.
void Patches::halve(int index) {
  const Patch whole = all[index];
  const int a = longest_side(whole), b = (a + 1) % 3;
  const auto [midpoint, is_new] = midpoints_.try_emplace(edge_between(whole.vertices[a], whole.vertices[b]),
                                                         static_cast<int>(vertices_.size()));
  const vec3 middle = (corner(whole, a) + corner(whole, b)) / 2.0F;
  if (is_new) vertices_.push_back(middle);

  vec3 across = glm::cross(faces[whole.face].normal, corner(whole, (a + 2) % 3) - middle);
  if (glm::dot(across, corner(whole, b) - middle) < 0) across = -across;
  nodes_[whole.node] = {across, glm::dot(across, middle), static_cast<int>(nodes_.size())};
  all.emplace_back();
  for (const auto& [place, moved] : {std::pair(index, b), std::pair(static_cast<int>(all.size()) - 1, a)}) {
    Patch& half = all[place] = whole;
    half.node = static_cast<int>(nodes_.size());
    half.vertices[moved] = midpoint->second;
    half.weights[moved] = (whole.weights[a] + whole.weights[b]) / 2.0F;
    half.area /= 2;
    nodes_.push_back({.halves = half.node, .patch = place});
  }
}

void Patches::refine(const FramePlan& plan, const std::vector<int>& chosen) {
  for (const int patch : chosen) {
    halve(patch);
    halve(static_cast<int>(all.size()) - 1);
    halve(patch);
  }
  finish(plan);
}

// Puts the patches in the order of their trees, and reads the material at the middle of each.
void Patches::finish(const FramePlan& plan) {
  std::vector<Patch> ordered;
  std::vector<int> waiting;
  for (int root = 0; root < std::ssize(faces); ++root) {
    for (waiting = {root}; !waiting.empty();) {
      Node& node = nodes_[waiting.back()];
      waiting.pop_back();
      if (node.patch < 0) {
        waiting.insert(waiting.end(), {node.halves + 1, node.halves});
        continue;
      }
      Patch& patch = ordered.emplace_back(all[node.patch]);
      node.patch = static_cast<int>(ordered.size()) - 1;
      const Surface middle = surface_on(plan, plan.draws[faces[root].draw], faces[root].triangle,
                                        (patch.weights[0] + patch.weights[1] + patch.weights[2]) / 3.0F);
      patch.reflectance = middle.scatterer.surface.base_color;
      patch.emission = middle.emission;
    }
  }
  all = std::move(ordered);
}

// A vertex in the middle of a larger neighbour's side must lie on that side's ramp, or a seam would show.
void Patches::close_cracks(int a, int b, BySide& values) const {
  const auto found = midpoints_.find(edge_between(a, b));
  if (found == midpoints_.end()) return;
  for (const bool is_back : {false, true})
    values[side_of(found->second, is_back)] =
        (values[side_of(a, is_back)] + values[side_of(b, is_back)]) / 2.0F;
  close_cracks(a, found->second, values);
  close_cracks(found->second, b, values);
}

BySide Patches::at_vertices(BySide of_patches, int blurs) const {
  std::vector<vec4> sums;
  const auto mean_at = [&](int vertex, int side) {
    const vec4 sum = sums[side_of(vertex, side % 2 == 1)];
    return sum.w > 0 ? vec3(sum) / sum.w : vec3(0);
  };
  // Few of a hemicube's cells show a small patch, so its value is noisy. The smaller it is, the more often it
  // takes on that of its corners. That would undo the cuts that were made for a sharp shadow.
  const auto is_blurred = [&](const Patch& patch, int round) {
    if (blurs == 0 && round > 1 && patch.node >= std::ssize(faces)) return false;
    return round <= blurs ||
           patch.area * static_cast<float>(5 * round) < usual_area_ * static_cast<float>(1 + 4 * blurs);
  };
  for (int round = 1; round <= 24; ++round) {
    sums.assign(2 * vertices_.size(), vec4(0));
    for (int side = 0; side < std::ssize(of_patches); ++side) {
      for (const int vertex : all[side / 2].vertices)
        sums[side_of(vertex, side % 2 == 1)] += vec4(of_patches[side], 1) * all[side / 2].area;
    }
    bool goes_on = false;
    for (int side = 0; side < std::ssize(of_patches); ++side) {
      if (!is_blurred(all[side / 2], round)) continue;
      const auto [a, b, c] = all[side / 2].vertices;
      of_patches[side] = (mean_at(a, side) + mean_at(b, side) + mean_at(c, side)) / 3.0F;
      goes_on = true;
    }
    if (!goes_on) break;
  }
  BySide values(sums.size());
  for (int side = 0; side < std::ssize(values); ++side) values[side] = mean_at(side / 2, side);
  // Larger patches first, since the ends of a small one's side may lie on theirs.
  std::vector<const Patch*> by_size;
  by_size.reserve(all.size());
  for (const Patch& patch : all) by_size.push_back(&patch);
  std::ranges::stable_sort(by_size, std::greater(), &Patch::area);
  for (const Patch* patch : by_size)
    for (int c = 0; c < 3; ++c) close_cracks(patch->vertices[c], patch->vertices[(c + 1) % 3], values);
  return values;
}

}  // namespace scanlight::transport
