#include "rasterizer/io/model/fbx/motion.h"

#include <glm/ext/matrix_transform.hpp>

namespace scanlight::fbx {
namespace {

// A model has three numbers for each.
enum Vector {
  translation,
  rotation,
  scaling,
  pre_rotation,
  post_rotation,
  rotation_offset,
  rotation_pivot,
  scaling_offset,
  scaling_pivot,
  visibility
};
constexpr std::string_view vector_names[] = {
    "Lcl Translation", "Lcl Rotation",  "Lcl Scaling",   "PreRotation",  "PostRotation",
    "RotationOffset",  "RotationPivot", "ScalingOffset", "ScalingPivot", "Visibility"};

dmat4 shift(dvec3 offset) { return glm::translate(dmat4(1), offset); }
dmat4 stretch(dvec3 factors) { return glm::scale(dmat4(1), factors); }

dmat4 turn(dvec3 degrees, int order = 0) {
  constexpr std::string_view orders[] = {"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"};
  dmat4 matrix(1);
  for (const char letter : orders[order]) {
    const int axis = letter - 'x';
    if (degrees[axis] != 0)
      matrix = glm::rotate(dmat4(1), glm::radians(degrees[axis]), dmat3(1)[axis]) * matrix;
  }
  return matrix;
}

// Between two shapes, one gives way to the other. Before the first lies the mesh itself.
void append_weights(std::vector<double>& weights, const std::vector<double>& full_percents, double percent) {
  if (full_percents.empty()) return;
  std::size_t next = 0;
  while (next + 1 < full_percents.size() && percent > full_percents[next]) ++next;
  const double low = next > 0 ? full_percents[next - 1] : 0;
  const double share = (percent - low) / (full_percents[next] - low);
  const std::size_t first = weights.size();
  weights.resize(first + full_percents.size());
  if (!std::isfinite(share)) return;
  weights[first + next] = share;
  if (next > 0) weights[first + next - 1] = 1 - share;
}

}  // namespace

dmat4 geometry_to_model(const Item& model) {
  const Properties& properties = model.properties;
  return shift(properties.vector_or("GeometricTranslation", dvec3(0))) *
         turn(properties.vector_or("GeometricRotation", dvec3(0))) *
         stretch(properties.vector_or("GeometricScaling", dvec3(1)));
}

void Controls::add_node(const Item& model, int parent) {
  const Properties& properties = model.properties;
  const double order = properties.number_or("RotationOrder", 0);
  model_places_[&model] = rest_.size();
  nodes_.push_back({rest_.size(), order >= 0 && order < 6 ? static_cast<int>(order) : 0,
                    properties.number_or("InheritType", 0) == 2 ? parent : -1,
                    properties.number_or("Show", 1) != 0});
  for (int i = translation; i <= visibility; ++i) {
    const dvec3 value = properties.vector_or(vector_names[i], dvec3(i == scaling || i == visibility));
    rest_.insert(rest_.end(), {value.x, value.y, value.z});
  }
}

void Controls::add_shape_keys(std::size_t node, const std::vector<ShapeKey>& keys) {
  for (const auto& [channel, full_percents] : keys) {
    const auto [known, is_new] = channel_places_.try_emplace(channel, rest_.size());
    if (is_new)
      rest_.push_back(
          channel->record["DeformPercent"].number_or(channel->properties.number_or("DeformPercent", 0)));
    nodes_[node].keys.push_back({known->second, full_percents});
  }
}

std::vector<std::size_t> Controls::places_of(const Link& property) const {
  if (const auto key = channel_places_.find(property.item);
      key != channel_places_.end() && property.property == "DeformPercent")
    return {key->second};
  const auto model = model_places_.find(property.item);
  const auto vector = std::ranges::find(vector_names, property.property) - vector_names;
  if (model == model_places_.end() || vector > visibility) return {};
  const std::size_t x = model->second + 3 * vector;
  return vector == visibility ? std::vector{x} : std::vector{x, x + 1, x + 2};
}

// It scales about one pivot, turns about another, and then moves.
NodeState Controls::state_of(std::size_t node, const std::vector<double>& numbers) const {
  const NodeControl& own = nodes_[node];
  const auto of = [&](const NodeControl& control, Vector vector) {
    const double* x = &numbers[control.place + std::size_t{3} * vector];
    return dvec3(x[0], x[1], x[2]);
  };
  dmat4 matrix = shift(of(own, translation) + of(own, rotation_offset) + of(own, rotation_pivot)) *
                 turn(of(own, pre_rotation)) * turn(of(own, rotation), own.rotation_order) *
                 glm::transpose(turn(of(own, post_rotation))) *
                 shift(of(own, scaling_offset) + of(own, scaling_pivot) - of(own, rotation_pivot)) *
                 stretch(of(own, scaling)) * shift(-of(own, scaling_pivot));
  if (own.scale_undone_of >= 0) {  // Maya's joints: the parent's scale moves them, but does not stretch them
    const dvec3 scale = of(nodes_[own.scale_undone_of], scaling);
    for (int axis = 0; axis < 3 && scale.x * scale.y * scale.z != 0; ++axis) matrix[axis] /= dvec4(scale, 1);
  }
  NodeState state{.to_parent = matrix, .is_hidden = !own.is_shown || of(own, visibility).x <= 0};
  for (const KeyControl& key : own.keys)
    append_weights(state.morph_weights, key.full_percents, numbers[key.place]);
  return state;
}

}  // namespace scanlight::fbx
