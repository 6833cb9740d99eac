#include "rasterizer/io/model/gltf/gltf_nodes.h"

#include <fmt/core.h>

#include <glm/gtc/quaternion.hpp>

#include "rasterizer/io/model/gltf/gltf_mesh.h"

namespace scanlight {

GltfTrs GltfTrs::of(const tinygltf::Node& node) {
  return {vector_or(node.translation, dvec4(0)), vector_or(node.rotation, dvec4(0, 0, 0, 1)),
          vector_or(node.scale, dvec4(1))};
}

dmat4 GltfTrs::matrix() const {
  const dmat3 turn = glm::mat3_cast(glm::normalize(glm::dquat(rotation.w, dvec3(rotation))));
  return {dvec4(turn[0] * scale.x, 0), dvec4(turn[1] * scale.y, 0), dvec4(turn[2] * scale.z, 0),
          dvec4(dvec3(translation), 1)};
}

GltfInstances::GltfInstances(const GltfFile& file, const tinygltf::Node& node) {
  const GltfValue attributes = GltfValue(node.extensions, "EXT_mesh_gpu_instancing")["attributes"];
  std::optional<std::size_t> count;
  for (const auto& [name, accessor] :
       {std::pair{"TRANSLATION", &translations_}, {"ROTATION", &rotations_}, {"SCALE", &scales_}}) {
    if (!attributes[name]) continue;
    const GltfAccessor& values = accessor->emplace(file, attributes[name].index_or(-1));
    count = count.value_or(values.size());
    values.require(*count);
  }
  count_ = count.value_or(1);
}

dmat4 GltfInstances::instance_to_node(std::size_t i) const {
  return GltfTrs{translations_ ? translations_->at(i) : dvec4(0),
                 rotations_ ? rotations_->at(i) : dvec4(0, 0, 0, 1), scales_ ? scales_->at(i) : dvec4(1)}
      .matrix();
}

GltfNodes::GltfNodes(const GltfFile& file)
    : file_(file), nodes_(file.content().nodes.empty() ? library_ : file.content().nodes) {
  for (const tinygltf::Mesh& mesh : file.content().meshes) {
    // A library of meshes has no nodes, and is shown as it lies.
    if (file.content().nodes.empty()) library_.emplace_back().mesh = static_cast<int>(mesh_triangles_.size());
    mesh_triangles_.push_back(count_triangles(file, mesh));
  }
  totals_.resize(nodes_.size());
  parents_.resize(nodes_.size(), -1);
  for (std::size_t i = 0; i < nodes_.size(); ++i) count(static_cast<int>(i), 1);
  choose_roots();

  Totals scene;
  for (const int root : roots_) {
    scene.triangles += file.at(totals_, root, "node").triangles;
    scene.placements += totals_[root].placements;
  }
  check_instancing_limits(scene.triangles, scene.placements, file.name());
}

const GltfNodes::Totals& GltfNodes::count(int index, int depth) {
  const tinygltf::Node& node = file_.at(nodes_, index, "node");
  Totals& known = totals_[index];
  if (known.depth < 0) file_.fail(fmt::format("the nodes form a cycle: node {} is its own ancestor", index));
  if (known.depth > 0) return known;
  check_node_depth(depth, file_.name());
  known.depth = -1;

  Totals sum{.placements = 1, .depth = 1};
  if (node.mesh != -1) {
    const auto instances = static_cast<double>(GltfInstances(file_, node).size());
    sum.placements = std::max(instances, 1.0);
    sum.triangles = instances * static_cast<double>(file_.at(mesh_triangles_, node.mesh, "mesh"));
  }
  for (const int child : node.children) {
    const Totals& below = count(child, depth + 1);
    parents_[child] = index;
    sum.triangles += below.triangles;
    sum.placements += below.placements;
    sum.depth = std::max(sum.depth, below.depth + 1);
  }
  check_node_depth(sum.depth, file_.name());
  return known = sum;
}

void GltfNodes::choose_roots() {
  const tinygltf::Model& content = file_.content();
  if (!content.scenes.empty())
    roots_ = file_.at(content.scenes, std::max(content.defaultScene, 0), "scene").nodes;
  if (!roots_.empty()) return;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (parents_[i] < 0) roots_.push_back(static_cast<int>(i));
  }
}

dmat4 GltfNodes::node_to_parent(const tinygltf::Node& node) const {
  for (const auto& [numbers, count] :
       {std::pair{&node.matrix, 16U}, {&node.translation, 3U}, {&node.rotation, 4U}, {&node.scale, 3U}}) {
    if (numbers->empty() || numbers->size() == count) continue;
    file_.fail(fmt::format("the transform of node {} has {} numbers where {} are needed",
                           &node - nodes_.data(), numbers->size(), count));
  }
  if (node.matrix.empty()) return GltfTrs::of(node).matrix();
  dmat4 matrix(1);
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 3; ++row) matrix[column][row] = node.matrix[4 * column + row];
  }
  return matrix;
}

std::vector<int> GltfNodes::in_scene() const {
  std::vector<int> found;
  std::vector<bool> is_found(nodes_.size());
  const auto add = [&](int index) {
    if (!is_found[index]) found.push_back(index);
    is_found[index] = true;
  };
  std::ranges::for_each(roots_, add);
  for (std::size_t next = 0; next < found.size();) std::ranges::for_each(nodes_[found[next++]].children, add);
  return found;
}

NodeTree GltfNodes::bare_tree() const {
  NodeTree tree{.roots = roots_};
  tree.nodes.reserve(nodes_.size());
  for (const tinygltf::Node& node : nodes_) {
    const bool is_hidden = GltfValue(node.extensions, "KHR_node_visibility")["visible"].is_false();
    tree.nodes.push_back({.rest = {.to_parent = node_to_parent(node), .is_hidden = is_hidden},
                          .parent = parents_[tree.nodes.size()],
                          .children = node.children});
  }
  return tree;
}

}  // namespace scanlight
