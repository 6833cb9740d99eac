#pragma once

#include "rasterizer/io/model/gltf/gltf_accessor.h"

namespace scanlight {

// The places where one node draws its mesh: one, or many under EXT_mesh_gpu_instancing.
class GltfInstances {
 public:
  GltfInstances(const GltfFile& file, const tinygltf::Node& node);

  std::size_t size() const { return count_; }
  dmat4 instance_to_node(std::size_t i) const;

 private:
  std::size_t count_ = 1;
  std::optional<GltfAccessor> translations_, rotations_, scales_;
};

// A file's tree of nodes. The constructor refuses cycles and what is past the limits, with no mesh read.
class GltfNodes {
 public:
  explicit GltfNodes(const GltfFile& file);

  // Calls visit(node, node_to_world) for each node of the file's scene, parents first.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const int root : roots_) descend(root, dmat4(1), visit);
  }

  // For a joint, which need not be in the scene.
  dmat4 node_to_world(int index) const;

 private:
  // What a node and all below it add up to. Doubles, since nodes that share children double at each level.
  struct Totals {
    double triangles = 0;
    double placements = 0;
    int depth = 0;  // 0 until the node is reached, and -1 while its children are being counted
  };

  const Totals& count(int index, int depth);
  void choose_roots();
  dmat4 node_to_parent(const tinygltf::Node& node) const;

  template <class Visit>
  void descend(int index, const dmat4& parent_to_world, Visit& visit) const {
    const tinygltf::Node& node = nodes_[index];
    const dmat4 to_world = parent_to_world * node_to_parent(node);
    visit(node, to_world);
    for (const int child : node.children) descend(child, to_world, visit);
  }

  const GltfFile& file_;
  std::vector<tinygltf::Node> nodes_;
  std::vector<std::uint64_t> mesh_triangles_;
  std::vector<Totals> totals_;
  std::vector<int> parents_;
  std::vector<int> roots_;
};

}  // namespace scanlight
