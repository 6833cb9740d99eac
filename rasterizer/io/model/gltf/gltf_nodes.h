#pragma once

#include "rasterizer/io/model/common/node_tree.h"
#include "rasterizer/io/model/gltf/gltf_accessor.h"

namespace scanlight {

struct GltfTrs {
  dvec4 translation{0};
  dvec4 rotation{0, 0, 0, 1};  // a quaternion, with w last
  dvec4 scale{1};

  static GltfTrs of(const tinygltf::Node& node);
  dmat4 matrix() const;
};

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

  const tinygltf::Node& operator[](int index) const { return nodes_[index]; }

  // Those of the file's scene, each once, parents first.
  std::vector<int> in_scene() const;

  // All the nodes, with nothing but their places.
  NodeTree bare_tree() const;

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

  const GltfFile& file_;
  std::vector<tinygltf::Node> library_;  // made up for a file that has only meshes
  const std::vector<tinygltf::Node>& nodes_;
  std::vector<std::uint64_t> mesh_triangles_;
  std::vector<Totals> totals_;
  std::vector<int> parents_;
  std::vector<int> roots_;
};

}  // namespace scanlight
