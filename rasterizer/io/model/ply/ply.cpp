// Stanford's polygon format, with what MeshLab, Blender and scanners add to it.
#include <fmt/core.h>

#include <utility>

#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/model/ply/ply_colors.h"
#include "rasterizer/io/model/readers.h"

namespace scanlight {
namespace {

class PlyReader {
 public:
  PlyReader(Input& input, Model& model)
      : input_(input),
        model_(model),
        header_(read_ply_header(input, model.warnings)),
        rows_(input, header_, model.warnings),
        builder_(input.name()) {}

  void read() && {
    const auto vertices = std::find_if(header_.elements.begin(), header_.elements.end(),
                                       [](const PlyElement& element) { return element.name == "vertex"; });
    if (vertices == header_.elements.end()) throw Error(input_.name() + ": the header lists no vertices");
    vertex_count_ = static_cast<std::uint32_t>(vertices->count);
    for (const PlyElement& element : header_.elements) {
      if (&element == &*vertices) {
        read_vertices(element);
      } else if (element.name == "face") {
        read_faces(element);
      } else if (element.name == "tristrips") {
        read_strips(element);
      } else if (element.name == "edge") {
        read_edges(element);
      } else {
        for_each_row(element, [] {});
      }
    }
    if (builder_.mesh.triangles.empty()) {
      for (std::uint32_t i = 0; i < vertex_count_; ++i) builder_.add_point(i);
    }
    make_copies();
    std::vector<Material> materials = textured_materials();
    add_only_object(model_, input_, std::move(builder_), std::move(materials));
  }

 private:
  // A vertex as one face sees it, where faces have their own texture coordinates or colours.
  struct VertexCopy {
    std::uint32_t source;
    std::optional<vec2> uv;
    std::optional<vec4> color;

    bool operator==(const VertexCopy&) const = default;
  };

  template <class Visit>
  void for_each_row(const PlyElement& element, Visit visit) {
    for (std::uint64_t row = 0; row < element.count; ++row) {
      rows_.read(element, row);
      visit();
    }
  }

  void read_vertices(const PlyElement& element) {
    const PlyColumn x = element.scalar({"x"}), y = element.scalar({"y"}), z = element.scalar({"z"});
    if (!x || !y) throw Error(input_.name() + ": the vertices have no x and y properties");
    const PlyColumn nx = element.scalar({"nx", "normal_x"}), ny = element.scalar({"ny", "normal_y"}),
                    nz = element.scalar({"nz", "normal_z"});
    const PlyColumn u = element.scalar({"u", "s", "texture_u", "texture_s"}),
                    v = element.scalar({"v", "t", "texture_v", "texture_t"});
    PlyColors colors(element);
    Mesh& mesh = builder_.mesh;
    mesh.has_uv |= u && v;
    std::vector<dvec3> positions;
    for_each_row(element, [&] {
      positions.emplace_back(rows_.scalar(*x), rows_.scalar(*y), z ? rows_.scalar(*z) : 0);
      const vec3 normal(rows_.scalar_or_zero(nx), rows_.scalar_or_zero(ny), rows_.scalar_or_zero(nz));
      mesh.vertices.push_back({.u = rows_.scalar_or_zero(u), .normal = normal, .v = rows_.scalar_or_zero(v)});
      if (colors.present()) mesh.colors.push_back(colors.read(rows_));
    });
    for (vec4& color : mesh.colors) color = colors.scaled(color);
    builder_.set_positions([&](std::size_t i) { return positions[i]; });
  }

  std::size_t index_column(const PlyElement& element) const {
    const PlyColumn column = element.list({"vertex_indices", "vertex_index", "vertex_ids", "indices"});
    if (!column && element.count > 0) throw Error(input_.name() + ": the faces have no list vertex_indices");
    return column.value_or(0);
  }

  std::uint32_t vertex_numbered(double index) const {
    if (index >= 0 && index < vertex_count_ && index == static_cast<std::uint32_t>(index)) {
      return static_cast<std::uint32_t>(index);
    }
    rows_.fail(fmt::format("vertex {} does not exist: the index is out of range, as there are {}, from 0",
                           index, vertex_count_));
  }

  void read_faces(const PlyElement& element) {
    const std::size_t indices = index_column(element);
    const PlyColumn texcoord = element.list({"texcoord", "texcoords"});
    const PlyColumn texnumber = element.scalar({"texnumber"});
    PlyColors colors(element);
    const std::size_t first_copy = copies_.size();
    std::vector<std::uint32_t> corners;
    for_each_row(element, [&] {
      const std::span<const double> uvs = texcoord ? rows_.list(*texcoord) : std::span<const double>();
      const std::optional<vec4> color = colors.present() ? std::optional(colors.read(rows_)) : std::nullopt;
      corners.clear();
      for (const double index : rows_.list(indices)) {
        const std::size_t at = 2 * corners.size();
        const auto uv = at + 1 < uvs.size() ? std::optional(vec2(uvs[at], uvs[at + 1])) : std::nullopt;
        corners.push_back(uv || color ? copy_of({vertex_numbered(index), uv, color})
                                      : vertex_numbered(index));
      }
      const float texture = rows_.scalar_or_zero(texnumber);
      const bool is_listed = texture >= 0 && texture < static_cast<float>(header_.textures.size());
      builder_.use_material(is_listed ? static_cast<std::uint32_t>(texture) : 0);
      builder_.add_face(corners);
    });
    for (VertexCopy& copy : std::span(copies_).subspan(first_copy)) {
      if (copy.color) copy.color = colors.scaled(*copy.color);
    }
  }

  void read_strips(const PlyElement& element) {
    const std::size_t indices = index_column(element);
    std::vector<std::uint32_t> strip;
    for_each_row(element, [&] {
      for (const double index : rows_.list(indices)) {
        if (index == -1) {
          builder_.add_strip(std::exchange(strip, {}));
        } else {
          strip.push_back(vertex_numbered(index));
        }
      }
      builder_.add_strip(std::exchange(strip, {}));
    });
  }

  void read_edges(const PlyElement& element) {
    const PlyColumn a = element.scalar({"vertex1", "v1"}), b = element.scalar({"vertex2", "v2"});
    for_each_row(element, [&] {
      if (a && b) builder_.add_line(vertex_numbered(rows_.scalar(*a)), vertex_numbered(rows_.scalar(*b)));
    });
  }

  // Copies are numbered on from the file's vertices, which may not have been read yet.
  std::uint32_t copy_of(const VertexCopy& copy) {
    latest_copy_.resize(vertex_count_);
    std::uint32_t& latest = latest_copy_[copy.source];
    if (latest >= copies_.size() || copies_[latest] != copy) {
      latest = static_cast<std::uint32_t>(copies_.size());
      copies_.push_back(copy);
    }
    return vertex_count_ + latest;
  }

  void make_copies() {
    Mesh& mesh = builder_.mesh;
    // One colour on every vertex is only an exporter's default, and gives way to those of the faces.
    const auto has_color = [](const VertexCopy& copy) { return copy.color.has_value(); };
    if (std::ranges::any_of(copies_, has_color) &&
        std::ranges::adjacent_find(mesh.colors, std::not_equal_to()) == mesh.colors.end())
      mesh.colors.clear();
    const bool has_vertex_colors = !mesh.colors.empty();
    for (const VertexCopy& copy : copies_) {
      Vertex vertex = mesh.vertices[copy.source];
      if (copy.uv) {
        vertex.u = copy.uv->x;
        vertex.v = copy.uv->y;
        mesh.has_uv = true;
      }
      if (has_vertex_colors) {
        mesh.colors.push_back(mesh.colors[copy.source]);
      } else if (copy.color) {
        mesh.colors.resize(mesh.vertices.size(), vec4(1));
        mesh.colors.push_back(*copy.color);
      }
      mesh.vertices.push_back(vertex);
    }
  }

  std::vector<Material> textured_materials() {
    if (!builder_.mesh.has_uv) return std::vector(header_.textures.size(), bare_material_for(builder_.mesh));
    std::vector<Material> materials;
    TextureFiles files(input_.root(), model_.warnings, model_.files);
    files.preload([&](Warnings&) {
      for (const std::string& name : header_.textures)
        files.load(input_.path().parent_path(), name, input_.name());
    });
    bool all_found = true;
    for (const std::string& name : header_.textures) {
      const Map map = files.load(input_.path().parent_path(), name, input_.name());
      all_found &= static_cast<bool>(map);
      materials.push_back(
          map ? Material{.name = map.name, .ambient = vec3(1), .diffuse = vec3(1), .diffuse_map = map}
              : bare_material_for(builder_.mesh));
    }
    // A scan's vertex colours are a coarse copy of its texture, and multiplying would count them twice.
    if (all_found && !materials.empty()) builder_.mesh.colors.clear();
    return materials;
  }

  Input& input_;
  Model& model_;
  PlyHeader header_;
  PlyRows rows_;
  MeshBuilder builder_;
  std::uint32_t vertex_count_ = 0;
  std::vector<VertexCopy> copies_;
  std::vector<std::uint32_t> latest_copy_;  // one a vertex of the file
};

}  // namespace

void read_ply(Input& input, Model& model) { PlyReader(input, model).read(); }

}  // namespace scanlight
