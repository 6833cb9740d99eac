#include <fmt/core.h>

#include <glm/ext/matrix_transform.hpp>
#include <unordered_map>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

constexpr int no_parent = -1;

// M = matrix T Rz Ry Rx S
dmat4 own_transform(const Description& description, const Section& section, const ObjectSpec& object) {
  if (object.scale.x == 0 || object.scale.y == 0 || object.scale.z == 0)
    description.refuse(section.line_of("scale"),
                       "scale must not be 0, which would leave the object no normals");
  dmat4 matrix = glm::translate(dmat4(1), object.translate);
  for (const int axis : {2, 1, 0})
    matrix = glm::rotate(matrix, glm::radians(object.rotate[axis]), dmat3(1)[axis]);
  matrix = glm::scale(matrix, object.scale);
  if (!object.matrix) return matrix;
  if (!object.clip_space && glm::transpose(*object.matrix)[3] != dvec4(0, 0, 0, 1)) {
    description.refuse(section.line_of("matrix"),
                       "matrix must end with the row [0, 0, 0, 1]; write it by rows, as on paper, or add "
                       "clip_space = true if it projects");
  }
  if (!object.clip_space && glm::determinant(dmat3(*object.matrix)) == 0)
    description.refuse(section.line_of("matrix"),
                       "matrix squashes the object flat, which would leave it no normals");
  return *object.matrix * matrix;
}

std::vector<int> parents_of(const Description& description, std::span<const ObjectSpec> objects) {
  std::unordered_multimap<std::string, std::size_t> by_name;
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    if (objects[i].name.empty()) continue;
    by_name.emplace(folded_word(objects[i].name), i);
    names.emplace_back(objects[i].name);
  }
  std::vector<int> parents(objects.size(), no_parent);
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const std::string& name = objects[i].parent;
    if (name.empty()) continue;
    const int line = description.objects[i].line_of("parent");
    const auto [first, end] = by_name.equal_range(folded_word(name));
    if (first == end)
      description.refuse(
          line, fmt::format("parent: no object has the name '{}'{}", name, did_you_mean(name, names)));
    if (std::next(first) != end)
      description.refuse(line, fmt::format("parent: several objects have the name '{}'", name));
    parents[i] = static_cast<int>(first->second);
    if (objects[parents[i]].clip_space && !objects[i].clip_space)
      description.refuse(line,
                         fmt::format("parent: '{}' is in clip space; add clip_space = true here too", name));
  }
  return parents;
}

}  // namespace

std::vector<ObjectNode> object_nodes(const Description& description, std::span<const ObjectSpec> objects) {
  const std::vector<int> parents = parents_of(description, objects);
  std::vector<dmat4> own(objects.size());
  for (std::size_t i = 0; i < objects.size(); ++i)
    own[i] = own_transform(description, description.objects[i], objects[i]);

  std::vector<ObjectNode> nodes;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const ObjectSpec& object = objects[i];
    nodes.push_back({object.name, parents[i], object.scale, object.rotate, object.translate, own[i], own[i],
                     object.clip_space, object.vertices});
    int depth = 1;
    for (int above = parents[i]; above != no_parent; above = parents[above]) {
      if (++depth > limits::node_depth) {
        description.refuse(
            description.objects[i].line_of("parent"),
            fmt::format("parent: the parents form a loop, or pass the limit of {} deep", limits::node_depth));
      }
      nodes[i].to_world = own[above] * nodes[i].to_world;
    }
  }
  return nodes;
}

}  // namespace scanlight
