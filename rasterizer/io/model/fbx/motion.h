// Where the models of an FBX file stand, at rest and under its takes.
#pragma once

#include "rasterizer/io/model/common/node_tree.h"
#include "rasterizer/io/model/fbx/geometry.h"

namespace scanlight::fbx {

// What moves a model's mesh but not its children.
dmat4 geometry_to_model(const Item& model);

// The numbers that curves can drive, and how nodes follow from them. It outlives the file.
class Controls {
 public:
  // Node n is the `n`th to be added.
  void add_node(const Item& model, int parent);
  void add_shape_keys(std::size_t node, const std::vector<ShapeKey>& keys);

  // The places of the x, y and z of a property among the numbers; none if it moves nothing.
  std::vector<std::size_t> places_of(const Link& property) const;

  const std::vector<double>& at_rest() const { return rest_; }
  NodeState state_of(std::size_t node, const std::vector<double>& numbers) const;

 private:
  struct KeyControl {
    std::size_t place;
    std::vector<double> full_percents;
  };
  struct NodeControl {
    std::size_t place;  // of its first number
    int rotation_order;
    int scale_undone_of;  // the parent, if its scale is not to be inherited, or -1
    bool is_shown;
    std::vector<KeyControl> keys{};
  };

  std::vector<double> rest_;
  std::vector<NodeControl> nodes_;
  std::map<const Item*, std::size_t> model_places_, channel_places_;
};

}  // namespace scanlight::fbx
