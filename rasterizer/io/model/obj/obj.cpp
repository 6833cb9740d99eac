// Wavefront OBJ.
#include <fmt/core.h>

#include "rasterizer/io/model/common/reserve.h"
#include "rasterizer/io/model/obj/obj_list.h"
#include "rasterizer/io/model/obj/obj_materials.h"
#include "rasterizer/io/model/readers.h"

namespace scanlight {
namespace {

class ObjReader {
 public:
  ObjReader(Input& input, Model& model) : input_(input), model_(model), builder_(input.name()) {}

  void read() && {
    input_.begin_text();
    while (const std::optional<std::string_view> line = input_.continued_line()) {
      Words words(*line);
      read_statement(words);
    }
    positions_.check_indices(input_);
    uvs_.check_indices_unless_empty(input_, model_.warnings);
    normals_.check_indices_unless_empty(input_, model_.warnings);
    if (!has_elements_) make_point_cloud();
    make_vertices();
    std::vector<Material> materials = materials_.resolve(input_, builder_.mesh, model_);
    add_only_object(model_, input_, std::move(builder_), std::move(materials));
  }

 private:
  // Each different "position/uv/normal" becomes a vertex.
  struct CornerKey {
    std::uint32_t position = no_index;
    std::uint32_t uv = no_index;
    std::uint32_t normal = no_index;
    std::uint32_t earlier = no_index;  // the vertex made before this one from the same position
  };

  // Once the file has shown itself to be a mesh, room for the densest that is usual at its size.
  void reserve_for_rest() {
    const auto positions = static_cast<std::size_t>(positions_.values.size() + input_.remaining() / 56);
    reserve_large(positions_.values, positions);
    reserve_large(latest_vertex_, positions);
    reserve_large(keys_, positions);
    reserve_large(uvs_.values, positions / 2);
    reserve_large(normals_.values, positions / 2);
    reserve_large(builder_.mesh.triangles, 2 * positions);
  }

  void read_statement(Words& words) {
    std::string_view keyword = words.word();
    if (keyword.starts_with(utf8_mark)) keyword.remove_prefix(utf8_mark.size());  // where files were joined
    if (is_keyword(keyword, "v")) return read_position(words);
    if (is_keyword(keyword, "f")) return read_face(words);
    if (is_keyword(keyword, "vn")) return normals_.values.push_back(read_vector(words));
    if (is_keyword(keyword, "vt")) return read_uv(words);
    if (is_keyword(keyword, "l")) return read_polyline(words);
    if (is_keyword(keyword, "p")) return read_points(words);
    if (is_keyword(keyword, "s")) return read_smoothing_group(words);
    if (is_keyword(keyword, "usemtl")) return read_material_name(words);
    if (is_keyword(keyword, "mtllib")) return materials_.add_library(words.name(), input_);
    if (is_keyword(keyword, {"", "o", "g", "mg", "usemap", "maplib", "lod", "bevel", "c_interp", "d_interp"}))
      return;
    skip_statement(keyword);
  }

  void skip_statement(std::string_view keyword) {
    if (is_keyword(keyword, {"vp", "cstype", "deg", "bmat", "step", "curv", "curv2", "surf", "parm", "trim",
                             "hole", "scrv", "sp", "end", "con"})) {
      return warn_once(model_.warnings, input_.where(),
                       "free-form curves and surfaces are skipped; export them as polygons");
    }
    if (++unknown_lines_ == 1) {
      model_.warnings.push_back(fmt::format("{}: lines with unknown keywords, such as {}, are skipped",
                                            input_.where(), in_quotes(keyword)));
    }
    if (unknown_lines_ == 1000 && positions_.values.empty())
      throw Error(input_.name() + ": this is not an OBJ file");
  }

  dvec3 read_vector(Words& words) const {
    return {input_.number(words), input_.number(words), input_.number(words)};
  }

  // Behind x y z may come a weight, which polygons do not use, or a colour.
  void read_position(Words& words) {
    positions_.values.push_back(read_vector(words));
    latest_vertex_.push_back(no_index);
    if (latest_vertex_.size() == 1024) reserve_for_rest();
    if (!words.more()) return;
    vec4 extra(1);
    int count = 0;
    for (; count < 4 && words.more(); ++count) extra[count] = static_cast<float>(input_.number(words));
    if (count < 3) return;
    colors_.resize(positions_.values.size(), vec4(1));
    colors_.back() = extra;
  }

  void read_uv(Words& words) {
    const double u = input_.number(words);
    uvs_.values.emplace_back(u, words.more() ? input_.number(words) : 0);
  }

  void read_material_name(Words& words) { pending_material_ = words.name(); }

  void read_smoothing_group(Words& words) {
    words.more();
    const bool on = is_keyword(words.peek(), "on");
    builder_.use_smoothing_group(static_cast<std::uint32_t>(words.integer().value_or(on)));
  }

  void read_face(Words& words) {
    read_corners(words);
    if (corners_.size() < 3 && input_.ended_mid_line()) input_.fail_expecting("a face's third corner", {});
    builder_.add_polygon(corners_);
  }

  void read_polyline(Words& words) {
    read_corners(words);
    for (std::size_t i = 1; i < corners_.size(); ++i) builder_.add_line(corners_[i - 1], corners_[i]);
  }

  void read_points(Words& words) {
    read_corners(words);
    for (const std::uint32_t corner : corners_) builder_.add_point(corner);
  }

  void begin_element() {
    has_elements_ = true;
    if (pending_material_) builder_.use_material(materials_.number_of(*pending_material_, input_));
    pending_material_.reset();
  }

  void read_corners(Words& words) {
    begin_element();
    corners_.clear();
    while (words.more()) {
      const Words start = words;
      const std::optional<std::int64_t> position = words.integer();
      const std::int64_t uv = words.skip('/') ? words.integer().value_or(0) : 0;
      const std::int64_t normal = words.skip('/') ? words.integer().value_or(0) : 0;
      if (!position || !words.at_end_of_word())
        input_.fail_expecting("a corner such as 7 or 7/2/5", start.peek());
      corners_.push_back(vertex_for({.position = positions_.index(*position, input_),
                                     .uv = uv ? uvs_.index(uv, input_) : no_index,
                                     .normal = normal ? normals_.index(normal, input_) : no_index}));
    }
  }

  // Looking back only a few steps keeps a point with 100,000 faces quick; a twin vertex does no harm.
  SCANLIGHT_INLINE std::uint32_t vertex_for(CornerKey key) {
    const auto fresh = static_cast<std::uint32_t>(keys_.size());
    if (key.position < latest_vertex_.size()) {
      std::uint32_t vertex = key.earlier = latest_vertex_[key.position];
      for (int tries = 0; tries < 8 && vertex != no_index; ++tries, vertex = keys_[vertex].earlier) {
        if (keys_[vertex].uv == key.uv && keys_[vertex].normal == key.normal) return vertex;
      }
      latest_vertex_[key.position] = fresh;
    }
    keys_.push_back(key);
    return fresh;
  }

  void make_point_cloud() {
    const std::size_t count = positions_.values.size();
    if (count == 0) return;
    model_.warnings.push_back(
        input_.name() + ": there are no faces, so the vertices are drawn as points; is the file cut short?");
    begin_element();
    const bool has_normals = normals_.values.size() == count;
    for (std::uint32_t i = 0; i < count; ++i) {
      builder_.add_point(vertex_for({.position = i, .normal = has_normals ? i : no_index}));
    }
  }

  void make_vertices() {
    latest_vertex_ = std::vector<std::uint32_t>();
    const auto in_bytes = [](vec4 color) { return std::max({color.r, color.g, color.b}) > 2; };
    if (std::any_of(colors_.begin(), colors_.end(), in_bytes)) {
      for (vec4& color : colors_) color /= vec4(255, 255, 255, color.a > 1 ? 255 : 1);
    }

    Mesh& mesh = builder_.mesh;
    reserve_large(mesh.vertices, keys_.size());
    for (const CornerKey& key : keys_) {
      const vec2 uv = uvs_.at_or(key.uv, vec2(0));
      mesh.vertices.push_back({.u = uv.x, .normal = normals_.at_or(key.normal, vec3(0)), .v = uv.y});
      mesh.has_uv |= key.uv < uvs_.values.size();
      if (!colors_.empty())
        mesh.colors.push_back(key.position < colors_.size() ? colors_[key.position] : vec4(1));
    }
    builder_.set_positions([&](std::size_t i) { return positions_.values[keys_[i].position]; });
    keys_ = std::vector<CornerKey>();  // hand the memory back before the mesh is finished
    positions_.values = std::vector<dvec3>();
  }

  Input& input_;
  Model& model_;
  MeshBuilder builder_;
  ObjMaterials materials_;
  std::optional<std::string> pending_material_ = "";  // numbered only once something is drawn with it

  ObjList<dvec3> positions_{"vertex"};
  ObjList<vec2> uvs_{"texture coordinate"};
  ObjList<vec3> normals_{"normal"};
  std::vector<vec4> colors_;

  std::vector<CornerKey> keys_;               // one a vertex
  std::vector<std::uint32_t> latest_vertex_;  // one a position
  std::vector<std::uint32_t> corners_;        // of the current line
  bool has_elements_ = false;
  std::size_t unknown_lines_ = 0;
};

}  // namespace

void read_obj(Input& input, Model& model) { ObjReader(input, model).read(); }

}  // namespace scanlight
