#include "rasterizer/io/model/gltf/gltf_mesh.h"

#include <fmt/core.h>

#include "rasterizer/io/model/gltf/gltf_accessor.h"

namespace scanlight {
namespace {

using GltfAttributes = std::map<std::string, int>;

std::optional<GltfAccessor> find_attribute(const GltfFile& file, const GltfAttributes& attributes,
                                           const std::string& name, std::size_t count = 0) {
  const auto found = attributes.find(name);
  if (found == attributes.end()) return std::nullopt;
  GltfAccessor accessor(file, found->second);
  accessor.require(count);
  return accessor;
}

struct PosedVertex {
  dvec3 position;
  dvec3 normal;
};

// A primitive's positions and normals, moved by its morph targets and then by its skin.
class PosedVertices {
 public:
  PosedVertices(const GltfFile& file, const tinygltf::Primitive& primitive, const GltfPose& pose)
      : file_(file), joints_(pose.joints), positions_(file, primitive.attributes.at("POSITION")) {
    const auto attribute = [&](const GltfAttributes& attributes, const std::string& name) {
      return find_attribute(file, attributes, name, size());
    };
    normals_ = attribute(primitive.attributes, "NORMAL");
    for (std::size_t i = 0; i < std::min(primitive.targets.size(), pose.morph_weights.size()); ++i) {
      if (pose.morph_weights[i] == 0) continue;
      const GltfAttributes& target = primitive.targets[i];
      targets_.push_back({pose.morph_weights[i], attribute(target, "POSITION"), attribute(target, "NORMAL")});
    }
    for (int set = 0; !joints_.empty(); ++set) {
      const auto joints = attribute(primitive.attributes, fmt::format("JOINTS_{}", set));
      const auto weights = attribute(primitive.attributes, fmt::format("WEIGHTS_{}", set));
      if (!joints || !weights) break;
      influences_.push_back({*joints, *weights});
    }
  }

  std::size_t size() const { return positions_.size(); }

  PosedVertex at(std::size_t i) const {
    PosedVertex vertex{positions_.at(i), normals_ ? normals_->at(i) : dvec4(0)};
    for (const MorphTarget& target : targets_) {
      if (target.positions) vertex.position += target.weight * dvec3(target.positions->at(i));
      if (target.normals && normals_) vertex.normal += target.weight * dvec3(target.normals->at(i));
    }
    if (influences_.empty()) return vertex;
    const dmat4 skin = skin_matrix(i);
    return {skin * dvec4(vertex.position, 1), glm::transpose(glm::inverse(dmat3(skin))) * vertex.normal};
  }

 private:
  struct MorphTarget {
    double weight;
    std::optional<GltfAccessor> positions, normals;
  };
  struct Influences {
    GltfAccessor joints, weights;
  };

  dmat4 skin_matrix(std::size_t i) const {
    dmat4 sum(0);
    double total = 0;
    for (const Influences& set : influences_) {
      const dvec4 joints = set.joints.at(i), weights = set.weights.at(i);
      for (int k = 0; k < 4; ++k) {
        if (weights[k] == 0) continue;
        if (!(joints[k] >= 0 && joints[k] < static_cast<double>(joints_.size()))) {
          file_.fail(fmt::format("joint {} does not exist: the skin has {}", joints[k], joints_.size()));
        }
        sum += weights[k] * joints_[static_cast<std::size_t>(joints[k])];
        total += weights[k];
      }
    }
    return total > 0 ? sum / total : dmat4(1);
  }

  const GltfFile& file_;
  std::span<const dmat4> joints_;
  GltfAccessor positions_;
  std::optional<GltfAccessor> normals_;
  std::vector<MorphTarget> targets_;
  std::vector<Influences> influences_;
};

class GltfMeshMaker {
 public:
  explicit GltfMeshMaker(const GltfFile& file) : file_(file), builder_(file.name()) {}

  void add(const tinygltf::Primitive& primitive, const GltfPose& pose, GltfMaterials& materials) {
    const PosedVertices posed(file_, primitive, pose);
    const auto colors = find_attribute(file_, primitive.attributes, "COLOR_0", posed.size());
    const GltfMaterial& material = materials.get(primitive.material, colors.has_value());
    const auto uvs = find_attribute(file_, primitive.attributes, fmt::format("TEXCOORD_{}", material.uv_set),
                                    posed.size());
    builder_.use_material(static_cast<std::uint32_t>(materials_.size()));
    materials_.push_back(material.material);

    std::vector<std::uint32_t> corners = read_indices(primitive, posed.size());
    Mesh& mesh = builder_.mesh;
    mesh.has_uv |= uvs.has_value();
    if (colors) mesh.colors.resize(mesh.vertices.size(), vec4(1));
    for (const std::uint32_t i : renumber(corners, posed.size())) {
      const PosedVertex vertex = posed.at(i);
      const vec2 uv = uvs ? uvs->at(i) : dvec4(0, 1, 0, 0);
      positions_.push_back(vertex.position);
      mesh.vertices.push_back({.u = uv.x, .normal = vertex.normal, .v = 1 - uv.y});
      if (colors) mesh.colors.emplace_back(colors->at(i, dvec4(1)));
    }
    connect(primitive.mode, corners);
  }

  PaintedMesh finish(Warnings& warnings) && {
    builder_.set_positions([&](std::size_t i) { return positions_[i]; });
    return {std::move(builder_).finish(warnings), std::move(materials_)};
  }

 private:
  std::vector<std::uint32_t> read_indices(const tinygltf::Primitive& primitive,
                                          std::size_t vertex_count) const {
    const auto indices =
        primitive.indices < 0 ? std::nullopt : std::optional(GltfAccessor(file_, primitive.indices));
    std::vector<std::uint32_t> corners(indices ? indices->size() : vertex_count);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const double index = indices ? indices->at(i).x : static_cast<double>(i);
      if (!(index >= 0 && index < static_cast<double>(vertex_count))) {
        file_.fail(fmt::format(
            "in accessor {}: vertex {} does not exist: the index is out of range, as there are {}",
            primitive.indices, index, vertex_count));
      }
      corners[i] = static_cast<std::uint32_t>(index);
    }
    return corners;
  }

  // A thousand primitives may share one accessor, so each copies only the vertices that it uses.
  // Returns those, and makes `corners` count on from the mesh's last vertex.
  std::vector<std::uint32_t> renumber(std::span<std::uint32_t> corners, std::size_t vertex_count) {
    constexpr std::uint32_t unused = ~0U;
    if (new_index_.size() < vertex_count) new_index_.resize(vertex_count, unused);
    std::vector<std::uint32_t> used;
    for (std::uint32_t& corner : corners) {
      if (new_index_[corner] == unused) {
        new_index_[corner] = static_cast<std::uint32_t>(positions_.size() + used.size());
        used.push_back(corner);
      }
      corner = new_index_[corner];
    }
    for (const std::uint32_t i : used) new_index_[i] = unused;
    return used;
  }

  void connect(int mode, std::span<const std::uint32_t> corners) {
    const std::size_t count = corners.size();
    switch (mode) {
      case TINYGLTF_MODE_POINTS:
        for (const std::uint32_t corner : corners) builder_.add_point(corner);
        return;
      case TINYGLTF_MODE_LINE:
        for (std::size_t i = 1; i < count; i += 2) builder_.add_line(corners[i - 1], corners[i]);
        return;
      case TINYGLTF_MODE_LINE_LOOP:
      case TINYGLTF_MODE_LINE_STRIP:
        for (std::size_t i = 1; i < count; ++i) builder_.add_line(corners[i - 1], corners[i]);
        if (mode == TINYGLTF_MODE_LINE_LOOP && count > 2) builder_.add_line(corners.back(), corners[0]);
        return;
      case TINYGLTF_MODE_TRIANGLES:
        for (std::size_t i = 0; i + 2 < count; i += 3) builder_.add_polygon(corners.subspan(i, 3));
        return;
      case TINYGLTF_MODE_TRIANGLE_STRIP: return builder_.add_strip(corners);
      case TINYGLTF_MODE_TRIANGLE_FAN:
        for (std::size_t i = 2; i < count; ++i)
          builder_.add_polygon(std::array{corners[0], corners[i - 1], corners[i]});
        return;
      default: file_.fail(fmt::format("primitive mode {} is unknown", mode));
    }
  }

  const GltfFile& file_;
  MeshBuilder builder_;
  std::vector<dvec3> positions_;
  std::vector<std::uint32_t> new_index_;
  std::vector<std::shared_ptr<const Material>> materials_;
};

}  // namespace

std::uint64_t count_triangles(const GltfFile& file, const tinygltf::Mesh& mesh) {
  std::uint64_t total = 0;
  for (const tinygltf::Primitive& primitive : mesh.primitives) {
    const auto positions = find_attribute(file, primitive.attributes, "POSITION");
    if (!positions) continue;
    const std::size_t corners =
        primitive.indices < 0 ? positions->size() : GltfAccessor(file, primitive.indices).size();
    const bool is_ribbon = primitive.mode >= TINYGLTF_MODE_TRIANGLE_STRIP && corners >= 2;
    const int corners_each = primitive.mode == TINYGLTF_MODE_TRIANGLES ? 3
                             : primitive.mode == TINYGLTF_MODE_LINE    ? 2
                                                                       : 1;
    total += std::max<std::size_t>(is_ribbon ? corners - 2 : corners / corners_each, 1);
  }
  return total;
}

PaintedMesh read_gltf_mesh(const GltfFile& file, const tinygltf::Mesh& mesh, const GltfPose& pose,
                           GltfMaterials& materials, Warnings& warnings) {
  GltfMeshMaker maker(file);
  for (const tinygltf::Primitive& primitive : mesh.primitives) {
    if (primitive.attributes.contains("POSITION")) maker.add(primitive, pose, materials);
  }
  return std::move(maker).finish(warnings);
}

}  // namespace scanlight
