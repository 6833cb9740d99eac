// The nodes of a glTF or FBX file, which animations move and skins follow.
#pragma once

#include "rasterizer/io/model/common/assembly.h"

namespace scanlight {

// What an animation can change.
struct NodeState {
  dmat4 to_parent{1};
  std::vector<double> morph_weights{};
  bool is_hidden = false;  // and so are its children
};

struct Skin {
  std::vector<int> joints;           // nodes; a Rig's joint is a place in this list
  std::vector<dmat4> mesh_to_joint;  // one a joint
};

struct Node {
  std::string name{};
  NodeState rest{};
  int parent = -1;
  std::vector<int> children{};
  std::shared_ptr<const PaintedMesh> mesh{};
  std::shared_ptr<const Skin> skin{};  // then its joints alone put the mesh in the world
  std::vector<dmat4> mesh_to_node{};   // one for each copy that is drawn
  std::optional<Light> light{};
  std::optional<Camera> camera{};
};

// Every index is valid, and there are no cycles.
struct NodeTree {
  std::vector<Node> nodes{};
  std::vector<int> roots{};
  dmat4 root_to_world{1};
};

struct NodeAnimation {
  std::string name;
  double seconds;
  std::function<void(double, std::span<NodeState>)> move;  // from rest to where the nodes are at that time
};

// Gives the model its objects, lights and camera at rest, and its animations.
void add_node_tree(Model& model, const std::string& file_name, NodeTree tree,
                   std::vector<NodeAnimation> animations);

}  // namespace scanlight
