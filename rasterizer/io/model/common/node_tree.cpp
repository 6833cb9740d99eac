#include "rasterizer/io/model/common/node_tree.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "rasterizer/io/text/input.h"
#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {
namespace {

// It has no mesh if the pose sends a vertex to infinity.
CenteredMesh posed_mesh(const CenteredMesh& rest, const Pose& pose) {
  Mesh mesh = *rest.mesh;
  std::vector<PosedVertex> vertices(mesh.vertices.size());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    vertices[i] = {rest.origin + dvec3(mesh.vertices[i].position), mesh.vertices[i].normal,
                   mesh.tangents.empty() ? vec4(0) : mesh.tangents[i]};
  }
  vertices = posed(std::move(vertices), *rest.rig, pose);

  Extent extent;
  for (const PosedVertex& vertex : vertices) extent.add(vertex.position);
  const dvec3 origin = extent.origin();
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (!fits_float(vertices[i].position - origin)) return {};
    mesh.vertices[i].position = vertices[i].position - origin;
    mesh.vertices[i].normal = unit_or_zero(vertices[i].normal);
    if (!mesh.tangents.empty()) mesh.tangents[i] = unit_tangent(vertices[i].tangent);
  }
  mesh.finish();
  return {std::make_shared<const Mesh>(std::move(mesh)), origin};
}

// Places a tree as it stands at one moment.
class TreePlacer {
 public:
  TreePlacer(const NodeTree& tree, Model& model, const std::string& file_name)
      : tree_(tree),
        model_(model),
        file_name_(file_name),
        assembly_(model, file_name),
        to_world_(tree.nodes.size()) {
    for (const Node& node : tree.nodes) states.push_back(node.rest);
  }

  std::vector<NodeState> states;

  // Lights and cameras stay as they are at rest, which is also when the origin is chosen.
  void place(std::optional<dvec3> origin) && {
    is_at_rest_ = !origin;
    for (const int root : tree_.roots) descend(root, tree_.root_to_world);
    std::move(assembly_).finish(origin);
  }

 private:
  void descend(int index, const dmat4& parent_to_world) {
    const Node& node = tree_.nodes[index];
    if (states[index].is_hidden) return;
    const dmat4 to_world = parent_to_world * states[index].to_parent;
    if (node.camera && is_at_rest_) assembly_.add_camera(*node.camera, to_world);
    if (node.light && is_at_rest_) assembly_.add_light(*node.light, to_world);
    if (node.mesh) {
      const PaintedMesh mesh{in_pose(node, states[index].morph_weights), node.mesh->materials};
      for (const dmat4& to_node : node.mesh_to_node)
        assembly_.add_object(node.name, mesh, node.skin ? to_node : to_world * to_node);
    }
    for (const int child : node.children) descend(child, to_world);
  }

  const CenteredMesh& in_pose(const Node& node, const std::vector<double>& weights) {
    const CenteredMesh& rest = node.mesh->centered;
    const bool is_morphed = std::ranges::any_of(weights, [](double weight) { return weight != 0; });
    if (!rest.rig || (!node.skin && !is_morphed)) return rest;
    const auto [known, is_new] = posed_.try_emplace({rest.mesh.get(), node.skin.get(), weights});
    if (!is_new) return known->second;
    Pose pose{weights};
    for (std::size_t i = 0; node.skin && i < node.skin->joints.size(); ++i)
      pose.joints.push_back(to_world(node.skin->joints[i]) * node.skin->mesh_to_joint[i]);
    known->second = posed_mesh(rest, pose);
    if (!known->second.mesh)
      warn_once(model_.warnings, file_name_, "meshes whose pose is NaN or infinite were skipped");
    return known->second;
  }

  // For a joint, which need not be in the scene.
  const dmat4& to_world(int index) {
    if (index < 0) return tree_.root_to_world;
    std::optional<dmat4>& known = to_world_[index];
    if (!known) known = to_world(tree_.nodes[index].parent) * states[index].to_parent;
    return *known;
  }

  const NodeTree& tree_;
  Model& model_;
  const std::string& file_name_;
  Assembly assembly_;
  bool is_at_rest_ = true;
  std::vector<std::optional<dmat4>> to_world_;
  std::map<std::tuple<const Mesh*, const Skin*, std::vector<double>>, CenteredMesh> posed_;
};

}  // namespace

void add_node_tree(Model& model, const std::string& file_name, NodeTree tree,
                   std::vector<NodeAnimation> animations) {
  TreePlacer(tree, model, file_name).place(std::nullopt);
  if (model.objects.empty() &&
      std::ranges::any_of(tree.nodes, [](const Node& node) { return node.rest.is_hidden; })) {
    model.warnings.push_back(file_name + ": everything in the file is hidden, so it is shown all the same");
    for (Node& node : tree.nodes) node.rest.is_hidden = false;
    TreePlacer(tree, model, file_name).place(std::nullopt);
  }

  const auto shared = std::make_shared<const NodeTree>(std::move(tree));
  std::set<std::string> names;
  for (NodeAnimation& animation : animations) {
    std::string name = legacy_to_utf8(animation.name);
    if (name.empty() || !names.insert(name).second)
      name = fmt::format("{}{}", name.empty() ? "animation" : name, model.animations.size());
    const auto objects_at = [shared, file_name, origin = model.origin,
                             move = std::move(animation.move)](double time) {
      Model moved;
      TreePlacer placer(*shared, moved, file_name);
      move(time, placer.states);
      std::move(placer).place(origin);
      return std::move(moved.objects);
    };
    model.animations.push_back({name, animation.seconds, objects_at});
  }
}

}  // namespace scanlight
