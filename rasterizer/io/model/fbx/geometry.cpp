#include "rasterizer/io/model/fbx/geometry.h"

#include <fmt/core.h>

#include <set>

#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/common/vertex_sharing.h"

namespace scanlight::fbx {
namespace {

bool is_index(double number, std::size_t count) { return number >= 0 && number < static_cast<double>(count); }

std::size_t small_index(double number) {
  return is_index(number, 1 << 24) ? static_cast<std::size_t>(number) : 0;
}

// The numbers of a polygon's corner, of its point and of the polygon.
struct Corner {
  std::size_t corner = 0;
  std::size_t point = 0;
  std::size_t polygon = 0;
};

// Normals, colours or the like, given for each corner, point or polygon or once for all.
class Layer {
 public:
  Layer(const File& file, const Record& element, std::string_view values, std::string_view indices, int width)
      : values_(file.numbers(element[values])), width_(width) {
    if (element["ReferenceInformationType"].text().starts_with("Index"))
      indices_ = file.numbers(element[indices]);
    const std::string_view mapping = element["MappingInformationType"].text();
    if (mapping == "ByPolygonVertex") by_ = &Corner::corner;
    if (mapping.starts_with("ByVert") || mapping == "ByControlPoint") by_ = &Corner::point;
    if (mapping == "ByPolygon") by_ = &Corner::polygon;
    if (by_ == nullptr && mapping != "AllSame") values_.clear();
  }

  explicit operator bool() const { return !values_.empty(); }

  dvec4 at(const Corner& place, dvec4 missing = dvec4(0)) const {
    const std::size_t own = by_ != nullptr ? place.*by_ : 0;
    const double index = indices_.empty()        ? static_cast<double>(own)
                         : own < indices_.size() ? indices_[own]
                                                 : -1;
    if (!is_index(index, values_.size() / width_)) return missing;
    for (int i = 0; i < width_; ++i) missing[i] = values_[static_cast<std::size_t>(index) * width_ + i];
    return missing;
  }

 private:
  std::vector<double> values_;
  std::vector<double> indices_;
  int width_;
  std::size_t Corner::*by_ = nullptr;
};

const Record& second_uv_element(const Record& geometry) {
  for (const Record& element : geometry.children) {
    if (element.name == "LayerElementUV" && &element != &geometry[element.name]) return element;
  }
  return geometry["none"];
}

dmat4 matrix_of(const std::vector<double>& numbers) {
  dmat4 matrix(1);
  for (int i = 0; i < 16 && numbers.size() == 16; ++i) {
    if (i % 4 < 3) matrix[i / 4][i % 4] = numbers[i];
  }
  return matrix;
}

class GeometryReader {
 public:
  GeometryReader(const File& file, const Item& source)
      : file_(file),
        source_(source),
        coordinates_(file.numbers(source.record["Vertices"])),
        point_count_(coordinates_.size() / 3),
        builder_(file.name()),
        vertices_(point_count_) {}

  Geometry read(Warnings& warnings) && {
    read_polygons();
    builder_.set_positions([&](std::size_t i) { return triple(coordinates_, vertices_.point_of(i)); });
    tidy_exported_colors(builder_.mesh.colors);
    if (const auto skins = source_.parts_of_class("Deformer", "Skin"); !skins.empty()) read_skin(*skins[0]);
    for (const Item* shapes : unseen_parts(source_, "Deformer", "BlendShape")) {
      for (const Item* channel : unseen_parts(*shapes, "Deformer", "BlendShapeChannel"))
        read_shape_key(*channel);
    }
    result_.centered = std::move(builder_).finish(warnings);
    return std::move(result_);
  }

 private:
  struct Attributes {
    vec3 normal;
    vec2 uv, second_uv;
    vec4 color;

    bool operator==(const Attributes&) const = default;
  };

  static dvec3 triple(const std::vector<double>& numbers, std::size_t i) {
    return 3 * i + 2 < numbers.size() ? dvec3(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2])
                                      : dvec3(0);
  }

  // What is connected many times over counts once, or a small file could take hours.
  std::vector<const Item*> unseen_parts(const Item& owner, std::string_view class_name,
                                        std::string_view subclass) {
    std::vector<const Item*> parts = owner.parts_of_class(class_name, subclass);
    std::erase_if(parts, [&](const Item* part) { return !seen_.insert(part).second; });
    return parts;
  }

  void read_polygons() {
    const Record &record = source_.record, &second_element = second_uv_element(record);
    const Layer normals(file_, record["LayerElementNormal"], "Normals", "NormalsIndex", 3),
        uvs(file_, record["LayerElementUV"], "UV", "UVIndex", 2),
        second_uvs(file_, second_element, "UV", "UVIndex", 2),
        colors(file_, record["LayerElementColor"], "Colors", "ColorIndex", 4),
        materials(file_, record["LayerElementMaterial"], "Materials", "none", 1),
        textures(file_, record["LayerElementTexture"], "TextureId", "none", 1),
        smoothing(file_, record["LayerElementSmoothing"], "Smoothing", "none", 1);
    Mesh& mesh = builder_.mesh;
    mesh.has_uv = static_cast<bool>(uvs);
    if (second_uvs) result_.second_uv_name = second_element["Name"].text();

    const Record& list = record["PolygonVertexIndex"];
    std::vector<std::uint32_t> corners;
    Corner place;
    for (const double index : file_.numbers(list)) {
      const double point = index < 0 ? -1 - index : index;  // so a polygon's last is marked
      if (!is_index(point, point_count_)) {
        file_.fail(list.name,
                   fmt::format("vertex {} does not exist: the index is out of range, as there are {}", point,
                               point_count_));
      }
      place.point = static_cast<std::size_t>(point);
      const Attributes own{normals.at(place), uvs.at(place), second_uvs.at(place),
                           colors.at(place, dvec4(1))};
      corners.push_back(vertices_.vertex_for(static_cast<std::uint32_t>(point), own));
      if (corners.back() == mesh.vertices.size()) {
        mesh.vertices.push_back({.u = own.uv.x, .normal = own.normal, .v = own.uv.y});
        if (second_uvs) mesh.second_uvs.push_back(own.second_uv);
        if (colors) mesh.colors.push_back(own.color);
      }
      ++place.corner;
      if (index >= 0) continue;
      use_slot({small_index(materials.at(place).x), small_index(textures.at(place).x)});
      if (smoothing && !normals)
        builder_.use_smoothing_group(static_cast<std::uint32_t>(small_index(smoothing.at(place).x)));
      builder_.add_face(corners);
      corners.clear();
      ++place.polygon;
    }
  }

  void use_slot(Slot slot) {
    const auto [known, is_new] = slots_.try_emplace({slot.material, slot.texture}, slots_.size());
    if (is_new) result_.slots.push_back(slot);
    builder_.use_material(known->second);
  }

  // Calls visit(i, vertex) for the vertices at the `i`th point that the item lists.
  template <class Visit>
  void for_each_listed(const Item& item, std::size_t most, Visit visit) const {
    const std::vector<double> points = file_.numbers(item.record["Indexes"]);
    std::size_t visits = 0;
    for (std::size_t i = 0; i < std::min(points.size(), most); ++i) {
      if (!is_index(points[i], point_count_)) continue;
      vertices_.for_each_vertex_at(static_cast<std::size_t>(points[i]), [&](std::uint32_t vertex) {
        if (++visits > 4 * builder_.mesh.vertices.size())
          file_.fail(item.record.name, "the file is damaged: a deformer lists its vertices many times over");
        visit(i, vertex);
      });
    }
  }

  void read_skin(const Item& skin) {
    std::vector<bool> is_held(builder_.mesh.vertices.size());
    const auto hold = [&](std::uint32_t vertex, float weight) {
      builder_.rig.weights.push_back({vertex, static_cast<std::uint32_t>(result_.bones.size()), weight});
      is_held[vertex] = true;
    };
    for (const Item* cluster : unseen_parts(skin, "Deformer", "Cluster")) {
      const std::vector<const Item*> models = cluster->parts_of_class("Model");
      const std::vector<double> weights = file_.numbers(cluster->record["Weights"]);
      if (models.empty() || weights.empty()) continue;
      for_each_listed(*cluster, weights.size(), [&](std::size_t i, std::uint32_t vertex) {
        if (weights[i] > 0 && weights[i] < 1e30) hold(vertex, static_cast<float>(weights[i]));
      });
      result_.bones.push_back({models[0], matrix_of(file_.numbers(cluster->record["Transform"]))});
    }
    if (result_.bones.empty()) return;
    for (std::uint32_t vertex = 0; vertex < is_held.size(); ++vertex) {
      if (!is_held[vertex]) hold(vertex, 1);
    }
    result_.bones.push_back({nullptr, dmat4(1)});
  }

  void read_shape_key(const Item& channel) {
    const std::vector<const Item*> shapes = unseen_parts(channel, "Geometry", "Shape");
    std::vector<double> percents = file_.numbers(channel.record["FullWeights"]);
    if (percents.size() != shapes.size()) {  // Blender writes one a vertex
      percents.resize(shapes.size());
      for (std::size_t i = 0; i < shapes.size(); ++i)
        percents[i] = 100.0 * static_cast<double>(i + 1) / static_cast<double>(shapes.size());
    }
    for (const Item* shape : shapes) {
      const std::vector<double> moves = file_.numbers(shape->record["Vertices"]),
                                tilts = file_.numbers(shape->record["Normals"]);
      std::vector<MorphOffset>& target = builder_.rig.targets.emplace_back();
      for_each_listed(*shape, moves.size() / 3, [&](std::size_t i, std::uint32_t vertex) {
        target.push_back({vertex, triple(moves, i), triple(tilts, i)});
      });
    }
    result_.shape_keys.push_back({&channel, std::move(percents)});
  }

  const File& file_;
  const Item& source_;
  std::vector<double> coordinates_;
  std::size_t point_count_;
  MeshBuilder builder_;
  VertexSharing<Attributes> vertices_;
  std::map<std::pair<std::size_t, std::size_t>, std::uint32_t> slots_;
  std::set<const Item*> seen_;
  Geometry result_;
};

}  // namespace

Geometry read_geometry(const File& file, const Item& source, Warnings& warnings) {
  return GeometryReader(file, source).read(warnings);
}

}  // namespace scanlight::fbx
