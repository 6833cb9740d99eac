// Autodesk's FBX, versions 6 and 7. Assimp drops which meshes are hidden and how far shape keys are set, and
// applies an animated joint's pre-rotation twice.
#include "rasterizer/io/model/fbx/surfaces.h"
#include "rasterizer/io/model/fbx/takes.h"
#include "rasterizer/io/model/readers.h"

namespace scanlight {
namespace fbx {
namespace {

class SceneReader {
 public:
  SceneReader(Input& input, Model& model)
      : input_(input),
        model_(model),
        file_(input),
        graph_(file_),
        textures_(input.root(), model.warnings, model.files) {}

  void read() && {
    for (const Item& item : graph_.items()) {
      if (item.record.name != "Model") continue;
      node_numbers_[&item] = static_cast<int>(models_.size());
      models_.push_back(&item);
    }
    link_nodes();
    read_geometries();
    textures_.preload([&](Warnings& ignored) {
      Surfaces surfaces(file_, graph_, input_.path().parent_path(), textures_, ignored);
      for (const auto& [node, geometry] : drawn_) surfaces.materials_of(*models_[node], *geometry);
    });
    Surfaces surfaces(file_, graph_, input_.path().parent_path(), textures_, model_.warnings);
    for (const auto& [node, geometry] : drawn_) furnish(node, *geometry, surfaces);

    for (std::size_t i = 0; i < models_.size(); ++i)
      tree_.nodes[i].rest = controls_->state_of(i, controls_->at_rest());
    const Properties& settings = graph_.settings();
    tree_.root_to_world =
        upright_turn(static_cast<int>(std::clamp(settings.number_or("UpAxis", 1), 0.0, 2.0)),
                     settings.number_or("UpAxisSign", 1));
    add_node_tree(model_, file_.name(), std::move(tree_),
                  read_takes(file_, graph_, controls_, model_.warnings));
  }

 private:
  void link_nodes() {
    tree_.nodes.resize(models_.size());
    for (const auto& [model, number] : node_numbers_) {
      const auto is_model = [](const Link& owner) {
        return owner.item->record.name == "Model" && owner.property.empty();
      };
      const auto owner = std::ranges::find_if(model->owners, is_model);
      const int parent = owner == model->owners.end() ? -1 : node_numbers_.at(owner->item);
      tree_.nodes[number].parent = parent;
      controls_->add_node(*model, parent);
      std::vector<int>& siblings = parent < 0 ? tree_.roots : tree_.nodes[parent].children;
      const bool is_coarser_copy =
          parent >= 0 && models_[parent]->subclass == "LodGroup" && !siblings.empty();
      if (!is_coarser_copy) siblings.push_back(number);
    }
    for (const Node& node : tree_.nodes) {
      int depth = 1;
      for (int above = node.parent; above >= 0; above = tree_.nodes[above].parent) {
        if (&tree_.nodes[above] == &node) file_.fail({}, "the nodes form a cycle: one is its own ancestor");
        check_node_depth(++depth, file_.name());
      }
    }
  }

  void read_geometries() {
    double triangles = 0;
    for (std::size_t node = 0; node < models_.size(); ++node) {
      const Item& model = *models_[node];
      const std::vector<const Item*> sources = model.parts_of_class("Geometry");
      if (sources.empty() && !model.record["Vertices"]) continue;
      const Item& source = sources.empty() ? model : *sources[0];
      if (!source.record["Vertices"])
        warn_once(model_.warnings, file_.name(),
                  "curves and NURBS surfaces are skipped; export them as polygons");
      const auto [known, is_new] = geometries_.try_emplace(&source);
      if (is_new) known->second = read_geometry(file_, source, model_.warnings);
      if (!known->second.centered.mesh) continue;
      drawn_.emplace_back(node, &known->second);
      triangles += static_cast<double>(known->second.centered.mesh->triangles.size());
      check_instancing_limits(triangles, static_cast<double>(models_.size()), file_.name());
    }
  }

  void furnish(std::size_t number, const Geometry& geometry, Surfaces& surfaces) {
    const Item& model = *models_[number];
    Node& node = tree_.nodes[number];
    const dmat4 to_model = geometry_to_model(model);
    node.name = model.name;
    node.mesh = std::make_shared<const PaintedMesh>(
        PaintedMesh{geometry.centered, surfaces.materials_of(model, geometry)});
    node.mesh_to_node = {geometry.bones.empty() ? to_model : dmat4(1)};
    controls_->add_shape_keys(number, geometry.shape_keys);
    if (geometry.bones.empty()) return;
    Skin skin;
    for (const auto& [bone, mesh_to_bone] : geometry.bones) {
      skin.joints.push_back(node_numbers_.at(bone != nullptr ? bone : &model));
      skin.mesh_to_joint.push_back(mesh_to_bone * to_model);
    }
    node.skin = std::make_shared<const Skin>(std::move(skin));
  }

  const Input& input_;
  Model& model_;
  File file_;
  Graph graph_;
  TextureFiles textures_;
  std::vector<const Item*> models_;          // one a node
  std::map<const Item*, int> node_numbers_;  // in the same order, as the items lie in one array
  std::map<const Item*, Geometry> geometries_;
  std::vector<std::pair<std::size_t, const Geometry*>> drawn_;  // with its node
  NodeTree tree_;
  std::shared_ptr<Controls> controls_ = std::make_shared<Controls>();
};

}  // namespace
}  // namespace fbx

void read_fbx(Input& input, Model& model) { fbx::SceneReader(input, model).read(); }

}  // namespace scanlight
