#include "rasterizer/scene/geometry/pose.h"

#include <algorithm>

namespace scanlight {
namespace {

void morph(std::vector<PosedVertex>& vertices, const std::vector<MorphOffset>& target, float weight) {
  for (const MorphOffset& offset : target) {
    PosedVertex& vertex = vertices[offset.vertex];
    vertex.position += dvec3(weight * offset.position);
    if (vertex.normal != vec3(0)) vertex.normal += weight * offset.normal;
    vertex.tangent += vec4(weight * offset.tangent, 0);
  }
}

void skin(std::vector<PosedVertex>& vertices, const std::vector<JointWeight>& weights,
          const std::vector<dmat4>& joints) {
  // A joint's bottom right entry is 1, so that of a sum is the sum of its weights.
  std::vector<dmat4> sums(vertices.size(), dmat4(0));
  for (const auto [vertex, joint, weight] : weights) sums[vertex] += double{weight} * joints[joint];
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (!(sums[i][3][3] > 0)) continue;
    PosedVertex& vertex = vertices[i];
    const dmat4 matrix = sums[i] / sums[i][3][3];
    const dmat3 linear(matrix);
    const double determinant = glm::determinant(linear);
    vertex.position = matrix * dvec4(vertex.position, 1);
    if (determinant == 0) continue;
    vertex.normal = glm::transpose(glm::inverse(linear)) * dvec3(vertex.normal);
    vertex.tangent =
        vec4(linear * dvec3(vertex.tangent), determinant < 0 ? -vertex.tangent.w : vertex.tangent.w);
  }
}

}  // namespace

std::vector<PosedVertex> posed(std::vector<PosedVertex> vertices, const Rig& rig, const Pose& pose) {
  for (std::size_t i = 0; i < std::min(rig.targets.size(), pose.morph_weights.size()); ++i) {
    if (pose.morph_weights[i] != 0)
      morph(vertices, rig.targets[i], static_cast<float>(pose.morph_weights[i]));
  }
  if (!pose.joints.empty()) skin(vertices, rig.weights, pose.joints);
  return vertices;
}

}  // namespace scanlight
