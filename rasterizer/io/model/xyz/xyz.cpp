// A scanner's list of points, one a line. There is no standard, so the numbers tell what the columns are.
#include <fmt/core.h>

#include "rasterizer/io/model/readers.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

class XyzReader {
 public:
  XyzReader(Input& input, Model& model) : input_(input), model_(model), builder_(input.name()) {}

  void read() && {
    input_.begin_text();
    while (const std::optional<std::string_view> line = input_.line()) read_line(*line);
    if (positions_.empty() && has_atoms_)
      throw Error(input_.name() + ": this is a molecule in chemistry's XYZ format, not a list of points");
    Mesh& mesh = builder_.mesh;
    mesh.vertices.resize(positions_.size());
    builder_.set_positions([&](std::size_t i) { return positions_[i]; });
    interpret_columns();
    for (std::uint32_t i = 0; i < positions_.size(); ++i) builder_.add_point(i);
    add_only_object(model_, input_, std::move(builder_), {});
  }

 private:
  // A comma is a decimal one only where something else parts the numbers, and none of them has a point.
  void part_with_blanks(std::string_view line) {
    line_ = line;
    std::ranges::replace(line_, ';', ' ');
    Words words(line_);
    const bool has_three_words = !words.word().empty() && !words.word().empty() && !words.word().empty();
    if (!has_three_words || line_.find('.') != line_.npos) std::ranges::replace(line_, ',', ' ');
  }

  void read_line(std::string_view line) {
    part_with_blanks(line);
    Words words(line_);
    row_.clear();
    while (const std::optional<double> number = words.number()) row_.push_back(*number);
    if (row_.size() <= 1 && !words.more()) return;  // a count comes before each scan of a PTS file
    if (positions_.empty() && row_.size() < 3) {    // a heading
      has_atoms_ |=
          row_.empty() && words.word().size() <= 2 && words.number() && words.number() && words.number();
      return;
    }
    if (row_.empty() && words.peek().starts_with("//")) return;
    if (positions_.empty()) extra_count_ = std::min<std::size_t>(row_.size() - 3, 16);
    if (row_.size() < 3 + extra_count_)
      input_.fail_expecting(fmt::format("{} numbers", 3 + extra_count_), words.peek());
    positions_.emplace_back(row_[0], row_[1], row_[2]);
    for (std::size_t i = 0; i < extra_count_; ++i) extras_.push_back(static_cast<float>(row_[3 + i]));
  }

  vec3 triple(std::size_t point, std::size_t column) const {
    const float* first = &extras_[point * extra_count_ + column];
    return {first[0], first[1], first[2]};
  }

  bool holds_normals(std::size_t column) const {
    bool any_negative = false;
    for (std::size_t i = 0; i < positions_.size(); ++i) {
      const vec3 normal = triple(i, column);
      if (normal != vec3(0) && std::abs(glm::length(normal) - 1) > 0.02F) return false;
      any_negative |= normal != glm::abs(normal);
    }
    return any_negative || is_keyword(path_to_utf8(input_.path().extension()), ".xyzn");
  }

  // The value of white, or 0 if these are no colours.
  float white_in(std::size_t column) const {
    float most = 0;
    bool all_whole = true;
    for (std::size_t i = 0; i < positions_.size(); ++i) {
      const vec3 color = triple(i, column);
      if (color != glm::abs(color)) return 0;
      all_whole &= color == glm::round(color);
      most = std::max({most, color.r, color.g, color.b});
    }
    return most == 0 ? 0.0F : most <= 1 ? 1.0F : !all_whole ? 0.0F : most <= 255 ? 255.0F : 65535.0F;
  }

  bool is_constant(std::size_t column) const {
    for (std::size_t i = column; i < extras_.size(); i += extra_count_) {
      if (extras_[i] != extras_[column]) return false;
    }
    return true;
  }

  // A lone fourth or seventh column is an intensity before the colour, or an alpha behind it.
  void interpret_columns() {
    Mesh& mesh = builder_.mesh;
    const bool has_intensity = extra_count_ % 3 == 1 && extra_count_ > 3 && !holds_normals(0) &&
                               !(white_in(0) > 0 && is_constant(3));
    for (std::size_t column = has_intensity; column + 3 <= extra_count_;) {
      if (holds_normals(column)) {
        for (std::size_t i = 0; i < positions_.size(); ++i) mesh.vertices[i].normal = triple(i, column);
      } else if (const float white = mesh.colors.empty() ? white_in(column) : 0; white > 0) {
        for (std::size_t i = 0; i < positions_.size(); ++i)
          mesh.colors.emplace_back(triple(i, column) / white, 1);
      } else {
        ++column;
        continue;
      }
      column += 3;
    }
  }

  Input& input_;
  Model& model_;
  MeshBuilder builder_;
  std::string line_;
  std::vector<double> row_;
  std::vector<dvec3> positions_;
  std::vector<float> extras_;  // what follows x, y and z, row by row
  std::size_t extra_count_ = 0;
  bool has_atoms_ = false;
};

}  // namespace

void read_xyz(Input& input, Model& model) { XyzReader(input, model).read(); }

}  // namespace scanlight
