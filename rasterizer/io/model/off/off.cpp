// Geomview's Object File Format. Assimp reads it too, but makes up whatever a damaged file lacks.
#include <fmt/core.h>

#include "rasterizer/io/model/readers.h"

namespace scanlight {
namespace {

class OffReader {
 public:
  OffReader(Input& input, Model& model) : input_(input), model_(model), builder_(input.name()) {}

  void read() && {
    input_.begin_text();
    read_keyword();
    if (!words_.more()) next_line("the counts");
    const std::uint64_t vertex_count = whole_number();
    const std::uint64_t face_count = whole_number();
    if (4 * (vertex_count + face_count) > input_.remaining()) {
      input_.fail(
          fmt::format("the file is cut short, or its header is wrong: it promises {} vertices and {} faces, "
                      "more than the file holds{}",
                      vertex_count, face_count, past_triangle_limit(std::max(vertex_count, face_count))));
    }
    check_triangle_limit(std::max(vertex_count / 3, face_count), input_.name());
    for (std::uint64_t i = 0; i < vertex_count; ++i) read_vertex();
    builder_.set_positions([&](std::size_t i) { return positions_[i]; });
    for (std::uint64_t i = 0; i < face_count; ++i) read_face();
    for (std::uint32_t i = 0; face_count == 0 && i < vertex_count; ++i) builder_.add_point(i);
    add_only_object(model_, input_, std::move(builder_), {});
  }

 private:
  void next_line(std::string_view expected) {
    do {
      const std::optional<std::string_view> line = input_.line();
      if (!line) input_.fail_expecting(expected, {});
      words_ = Words(*line);
    } while (!words_.more());
  }

  // [ST][C][N]OFF, which may be left out, or have the first count stuck to it.
  void read_keyword() {
    next_line("OFF");
    const auto skip_letter = [&](char letter) {
      return words_.skip(letter) || words_.skip(lower_case(letter));
    };
    if (words_.peek().empty() || is_digit(words_.peek()[0])) return;
    const std::string_view keyword = words_.peek();
    builder_.mesh.has_uv = skip_letter('S') && skip_letter('T');
    skip_letter('C');
    has_normals_ = skip_letter('N');
    skip_letter('C');
    if (!skip_letter('O') || !skip_letter('F') || !skip_letter('F'))
      input_.fail_expecting("OFF, COFF or NOFF", keyword);
    if (is_keyword(words_.peek(), "binary")) input_.fail("binary OFF is not read; save the model as text");
  }

  std::uint64_t whole_number() { return input_.whole_number(words_, "a count or an index"); }

  dvec3 vector() { return {input_.number(words_), input_.number(words_), input_.number(words_)}; }

  void read_rest_of_line() {
    rest_.clear();
    while (words_.more()) rest_.push_back(static_cast<float>(input_.number(words_)));
  }

  // In 0..1 or 0..255. Fewer than three numbers are an index into a colour map, which no file carries.
  std::optional<vec4> color_in_rest() const {
    if (rest_.size() < 3) return std::nullopt;
    const vec4 color(rest_[0], rest_[1], rest_[2], rest_.size() > 3 && rest_[3] > 0 ? rest_[3] : 1);
    const bool in_bytes = std::max({color.r, color.g, color.b, color.a}) > 1.5F;
    return vec4(vec3(color) / (in_bytes ? 255.0F : 1.0F), color.a > 1 ? color.a / 255 : color.a);
  }

  void read_vertex() {
    next_line("a vertex");
    positions_.push_back(vector());
    Mesh& mesh = builder_.mesh;
    Vertex& vertex = mesh.vertices.emplace_back();
    if (has_normals_) vertex.normal = vector();
    read_rest_of_line();
    if (mesh.has_uv) {
      if (rest_.size() < 2) input_.fail_expecting("texture coordinates", {});
      vertex.u = rest_[rest_.size() - 2];
      vertex.v = rest_.back();
      rest_.resize(rest_.size() - 2);
    }
    color_last_vertex(color_in_rest());
  }

  void color_last_vertex(std::optional<vec4> color) {
    if (!color) return;
    builder_.mesh.colors.resize(builder_.mesh.vertices.size(), vec4(1));
    builder_.mesh.colors.back() = *color;
  }

  void read_face() {
    next_line("a face");
    corners_.clear();
    for (std::uint64_t left = whole_number(); left > 0; --left) {
      const std::uint64_t index = whole_number();
      if (index >= positions_.size()) {
        input_.fail(
            fmt::format("vertex {} does not exist: the index is out of range, as there are {}, from 0", index,
                        positions_.size()));
      }
      corners_.push_back(static_cast<std::uint32_t>(index));
    }
    read_rest_of_line();
    if (const std::optional<vec4> color = color_in_rest()) {
      std::vector<Vertex>& vertices = builder_.mesh.vertices;
      for (std::uint32_t& corner : corners_) {
        vertices.push_back(vertices[corner]);
        corner = static_cast<std::uint32_t>(vertices.size() - 1);
        color_last_vertex(color);
      }
    }
    builder_.add_face(corners_);
  }

  Input& input_;
  Model& model_;
  MeshBuilder builder_;
  Words words_;
  bool has_normals_ = false;
  std::vector<dvec3> positions_;
  std::vector<std::uint32_t> corners_;
  std::vector<float> rest_;  // the numbers that follow a vertex or a face
};

}  // namespace

void read_off(Input& input, Model& model) { OffReader(input, model).read(); }

}  // namespace scanlight
