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

class GltfMeshMaker {
 public:
  GltfMeshMaker(const GltfFile& file, bool reads_targets)
      : file_(file), reads_targets_(reads_targets), builder_(file.name()) {}

  void add(const tinygltf::Primitive& primitive, GltfMaterials& materials) {
    const GltfAccessor positions(file_, primitive.attributes.at("POSITION"));
    vertex_count_ = positions.size();
    const GltfMaterial& material =
        materials.get(primitive.material, primitive.attributes.contains("COLOR_0"));
    builder_.use_material(static_cast<std::uint32_t>(materials_.size()));
    materials_.push_back(material.material);
    builder_.trusts_winding |= material.material->single_sided;

    std::vector<std::uint32_t> corners = read_indices(primitive);
    first_ = static_cast<std::uint32_t>(positions_.size());
    used_ = renumber(corners);
    for (const std::uint32_t i : used_) positions_.emplace_back(positions.at(i));
    read_attributes(primitive.attributes, material);
    if (reads_targets_) read_targets(primitive.targets);
    read_joints(primitive.attributes);
    connect(primitive.mode, corners);
  }

  PaintedMesh finish(Warnings& warnings) && {
    if (lacks_tangents_) builder_.mesh.tangents.clear();
    builder_.set_positions([&](std::size_t i) { return positions_[i]; });
    return {std::move(builder_).finish(warnings), std::move(materials_)};
  }

 private:
  std::optional<GltfAccessor> attribute(const GltfAttributes& attributes, const std::string& name) const {
    return find_attribute(file_, attributes, name, vertex_count_);
  }

  void read_attributes(const GltfAttributes& attributes, const GltfMaterial& material) {
    const auto uv_set = [&](std::size_t slot) {
      return attribute(attributes, fmt::format("TEXCOORD_{}",
                                               slot < material.uv_sets.size() ? material.uv_sets[slot] : 0));
    };
    const auto normals = attribute(attributes, "NORMAL"), colors = attribute(attributes, "COLOR_0"),
               uvs = uv_set(0);
    const auto second_uvs = material.uv_sets.size() > 1 ? uv_set(1) : std::nullopt;
    const auto tangents =
        normals && material.material->normal_map ? attribute(attributes, "TANGENT") : std::nullopt;
    lacks_tangents_ |= material.material->normal_map && !tangents;

    Mesh& mesh = builder_.mesh;
    mesh.has_uv |= uvs.has_value();
    if (colors) mesh.colors.resize(first_, vec4(1));
    if (material.uv_sets.size() > 1) mesh.second_uvs.resize(first_, vec2(0));
    if (tangents) mesh.tangents.resize(first_, vec4(0));
    const auto upright_uv = [](const std::optional<GltfAccessor>& set, std::uint32_t i) {
      const vec2 uv = set ? set->at(i) : dvec4(0, 1, 0, 0);
      return vec2(uv.x, 1 - uv.y);
    };
    for (const std::uint32_t i : used_) {
      const vec2 uv = upright_uv(uvs, i);
      mesh.vertices.push_back({.u = uv.x, .normal = normals ? normals->at(i) : dvec4(0), .v = uv.y});
      if (colors) mesh.colors.emplace_back(colors->at(i, dvec4(1)));
      if (material.uv_sets.size() > 1) mesh.second_uvs.push_back(upright_uv(second_uvs, i));
      if (tangents) mesh.tangents.emplace_back(tangents->at(i, dvec4(1)));
    }
  }

  void read_targets(const std::vector<GltfAttributes>& targets) {
    constexpr std::size_t most_offsets = 200'000'000;
    if ((offset_count_ += targets.size() * used_.size()) > most_offsets)
      file_.fail("a mesh's morph targets are past the limit of 200 million vertices in all");
    if (builder_.rig.targets.size() < targets.size()) builder_.rig.targets.resize(targets.size());
    for (std::size_t t = 0; t < targets.size(); ++t) {
      const auto positions = attribute(targets[t], "POSITION"), normals = attribute(targets[t], "NORMAL"),
                 tangents = attribute(targets[t], "TANGENT");
      for (std::uint32_t i = 0; i < used_.size(); ++i) {
        const auto of = [&](const std::optional<GltfAccessor>& values) {
          return vec3(values ? values->at(used_[i]) : dvec4(0));
        };
        const MorphOffset offset{first_ + i, of(positions), of(normals), of(tangents)};
        if (offset.position != vec3(0) || offset.normal != vec3(0) || offset.tangent != vec3(0))
          builder_.rig.targets[t].push_back(offset);
      }
    }
  }

  void read_joints(const GltfAttributes& attributes) {
    for (int set = 0; set < 16; ++set) {
      const auto joints = attribute(attributes, fmt::format("JOINTS_{}", set));
      const auto weights = attribute(attributes, fmt::format("WEIGHTS_{}", set));
      if (!joints || !weights) return;
      for (std::uint32_t i = 0; i < used_.size(); ++i) {
        const dvec4 joint = joints->at(used_[i]), weight = weights->at(used_[i]);
        for (int k = 0; k < 4; ++k) {
          if (weight[k] == 0) continue;
          if (!(joint[k] >= 0 && joint[k] < 1e9))
            file_.fail(fmt::format("joint {} does not exist", joint[k]));
          builder_.rig.weights.push_back(
              {first_ + i, static_cast<std::uint32_t>(joint[k]), static_cast<float>(weight[k])});
        }
      }
    }
  }

  std::vector<std::uint32_t> read_indices(const tinygltf::Primitive& primitive) const {
    const auto indices =
        primitive.indices < 0 ? std::nullopt : std::optional(GltfAccessor(file_, primitive.indices));
    std::vector<std::uint32_t> corners(indices ? indices->size() : vertex_count_);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const double index = indices ? indices->at(i).x : static_cast<double>(i);
      if (!(index >= 0 && index < static_cast<double>(vertex_count_))) {
        file_.fail(fmt::format(
            "in accessor {}: vertex {} does not exist: the index is out of range, as there are {}",
            primitive.indices, index, vertex_count_));
      }
      corners[i] = static_cast<std::uint32_t>(index);
    }
    return corners;
  }

  // A thousand primitives may share one accessor, so each copies only the vertices that it uses.
  // Returns those, and makes `corners` count on from the mesh's last vertex.
  std::vector<std::uint32_t> renumber(std::span<std::uint32_t> corners) {
    constexpr std::uint32_t unused = ~0U;
    if (new_index_.size() < vertex_count_) new_index_.resize(vertex_count_, unused);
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
  bool reads_targets_;
  MeshBuilder builder_;
  bool lacks_tangents_ = false;  // under some normal map
  std::size_t offset_count_ = 0;

  // Of the current primitive: its accessors' size, the elements that it uses, and the vertex that the first
  // becomes.
  std::size_t vertex_count_ = 0;
  std::vector<std::uint32_t> used_;
  std::uint32_t first_ = 0;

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

PaintedMesh read_gltf_mesh(const GltfFile& file, const tinygltf::Mesh& mesh, bool reads_targets,
                           GltfMaterials& materials, Warnings& warnings) {
  GltfMeshMaker maker(file, reads_targets);
  for (const tinygltf::Primitive& primitive : mesh.primitives) {
    if (primitive.attributes.contains("POSITION")) maker.add(primitive, materials);
  }
  return std::move(maker).finish(warnings);
}

}  // namespace scanlight
