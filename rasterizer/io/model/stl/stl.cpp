// STL: a heap of separate facets, as text or in records of 50 bytes.
#include <fmt/core.h>

#include "rasterizer/io/model/common/binary_number.h"
#include "rasterizer/io/model/common/reserve.h"
#include "rasterizer/io/model/readers.h"
#include "rasterizer/scene/geometry/polygons.h"
#include "rasterizer/scene/geometry/weld.h"

namespace scanlight {
namespace {

constexpr std::size_t stl_header_size = 84;  // 80 bytes of comment, and the number of facets
constexpr std::size_t stl_record_size = 50;  // a normal, three corners and two spare bytes

// Many binary files begin with "solid" too, so the word decides nothing.
bool is_binary_stl(Input& input) {
  const std::string_view start = input.peek(512);
  if (start.size() >= stl_header_size) {
    const std::uint64_t count = number_at<std::uint32_t>(&start[80]);
    if (input.remaining() == stl_header_size + count * stl_record_size) return true;
  }
  const std::string text = is_wide_text(start) ? wide_to_utf8(start) : std::string(start);
  const auto is_control = [](char c) { return is_blank(c) && c != ' ' && (c < '\t' || c > '\r'); };
  const bool has_facets = lower_case(text).find("facet normal") != std::string::npos;
  return !has_facets && std::any_of(text.begin(), text.end(), is_control);
}

// Words regardless of the lines that they stand in.
class StlWords {
 public:
  explicit StlWords(Input& input) : input_(input) {}

  // Empty at the end of the file.
  std::string_view peek() {
    seek();
    return words_.peek();
  }

  bool skip(std::string_view keyword) { return is_keyword(peek(), keyword) && !words_.word().empty(); }

  void expect(std::string_view keyword) {
    if (!skip(keyword)) input_.fail_expecting(in_quotes(keyword), peek());
  }

  // Takes "endloop" and "end loop".
  bool skip_end(std::string_view part) {
    seek();
    Words rest = words_;
    std::string_view word = rest.word();
    if (!is_keyword(word.substr(0, 3), "end")) return false;
    if (!is_keyword(word.size() == 3 ? rest.word() : word.substr(3), part)) return false;
    words_ = rest;
    return true;
  }

  // A solid's name fills its line, unless the whole file is one line.
  void skip_name() {
    for (Words rest = words_; words_.more(); words_ = rest) {
      if (is_keyword(rest.word(), "facet") && is_keyword(rest.peek(), "normal")) return;
    }
  }

  dvec3 vector() {
    dvec3 result(0);
    for (int axis = 0; axis < 3; ++axis) {
      seek();
      result[axis] = input_.number(words_);
    }
    return result;
  }

 private:
  void seek() {
    while (!words_.more() && input_.remaining() > 0) {
      std::string_view line = input_.line().value_or("");
      if (line.starts_with(utf8_mark)) line.remove_prefix(utf8_mark.size());  // where files were joined
      words_ = Words(line);
    }
  }

  Input& input_;
  Words words_;
};

class StlReader {
 public:
  StlReader(Input& input, Model& model) : input_(input), model_(model), builder_(input.name()) {}

  void read() && {
    if (is_binary_stl(input_)) {
      read_binary();
    } else {
      read_text();
    }
    follow_normals();
    const std::vector<vec4>& colors = builder_.mesh.colors;
    if (std::ranges::adjacent_find(colors, std::not_equal_to()) == colors.end()) share_vertices();
    add_only_object(model_, input_, std::move(builder_), {});
  }

 private:
  void read_text() {
    input_.begin_text();
    StlWords words(input_);
    std::vector<dvec3> positions;
    bool in_solid = false;
    while (!words.peek().empty()) {
      if (words.skip("facet")) {
        read_facet(words, positions);
      } else if (words.skip("solid")) {
        in_solid = true;
        words.skip_name();
      } else if (words.skip_end("solid")) {
        in_solid = false;
        words.skip_name();
      } else if (words.skip("color")) {
        words.skip_name();
      } else {
        input_.fail_expecting(in_solid ? "'facet' or 'endsolid'" : "'solid'", words.peek());
      }
    }
    if (in_solid)
      model_.warnings.push_back(input_.where() + ": there is no endsolid; is the file cut short?");
    builder_.mesh.vertices.resize(positions.size());
    builder_.set_positions([&](std::size_t i) { return positions[i]; });
  }

  void read_facet(StlWords& words, std::vector<dvec3>& positions) {
    const bool has_normal = words.skip("normal") && !is_keyword(words.peek(), "outer");
    const vec3 normal = has_normal ? words.vector() : dvec3(0);
    words.expect("outer");
    words.expect("loop");
    corners_.clear();
    while (words.skip("vertex")) {
      corners_.push_back(static_cast<std::uint32_t>(positions.size()));
      positions.push_back(words.vector());
    }
    if (!words.skip_end("loop")) input_.fail_expecting("'vertex' or 'endloop'", words.peek());
    if (!words.skip_end("facet")) input_.fail_expecting("'endfacet'", words.peek());
    builder_.add_polygon(corners_);
    normals_.resize(builder_.mesh.triangles.size(), normal);
  }

  std::uint64_t facet_count(std::uint64_t promised) const {
    const std::uint64_t held = input_.remaining() / stl_record_size;
    if (promised > held) {
      input_.fail(
          fmt::format("the file is cut short: its header promises {} triangles, but it ends after {}{}",
                      promised, held, past_triangle_limit(promised)));
    }
    if (promised == 0 && held > 0) {
      warn_once(model_.warnings, input_.name(),
                "the header counts no triangles, so the file's size was used");
      promised = held;
    }
    if (promised < held) {
      warn_once(model_.warnings, input_.name(),
                "what follows the triangles that the header counts is ignored");
    }
    check_triangle_limit(promised, input_.name());
    return promised;
  }

  void read_binary() {
    const std::string header(input_.take(stl_header_size));
    if (header.size() < stl_header_size) input_.fail("the file is cut short: it ends within its header");
    const std::uint64_t count = facet_count(number_at<std::uint32_t>(&header[80]));
    std::vector<Vertex>& vertices = builder_.mesh.vertices;
    reserve_large(vertices, 3 * count);
    reserve_large(builder_.mesh.triangles, count);
    std::vector<std::uint16_t> spare_words;
    for (std::uint32_t facet = 0; facet < count; ++facet) {
      const char* record = input_.take(stl_record_size).data();
      const auto vector = [&](int number) {
        const char* at = record + 12 * number;
        return vec3(number_at<float>(at), number_at<float>(at + 4), number_at<float>(at + 8));
      };
      normals_.push_back(vector(0));
      for (int corner = 1; corner <= 3; ++corner) vertices.push_back({.position = vector(corner)});
      spare_words.push_back(number_at<std::uint16_t>(record + 48));
      builder_.add_polygon(std::array{3 * facet, 3 * facet + 1, 3 * facet + 2});
    }
    builder_.set_positions([&](std::size_t i) { return dvec3(vertices[i].position); });
    read_colors(header, spare_words);
  }

  // The spare bytes may hold five bits a channel. Magics writes "COLOR=" and four bytes in the header, and
  // sets the top bit on facets that are to have that colour. VisCAM sets it on those with their own, blue
  // first.
  void read_colors(std::string_view header, std::span<const std::uint16_t> words) {
    const std::size_t stated = header.substr(0, 77).find("COLOR=");
    const bool is_magics = stated != header.npos;
    const auto byte = [&](int i) { return static_cast<unsigned char>(header[stated + 6 + i]); };
    const vec3 otherwise = is_magics ? vec3(byte(0), byte(1), byte(2)) / 255.0F : bare_material().diffuse;

    // Exporters that know nothing of colours fill the bytes with a constant, or leave them as they find them.
    const bool all_alike = std::ranges::adjacent_find(words, std::not_equal_to()) == words.end();
    const auto has_color = [&](std::uint16_t word) {
      const bool is_filler =
          word == 0 || word == 0x8000 || word == 0xFFFF || word == 0xCCCC || word == 0xCDCD;
      return (word >= 0x8000) != is_magics && !(all_alike && is_filler);
    };
    const auto is_tidy = [&](std::uint16_t word) { return has_color(word) || word == 0 || word == 0x7FFF; };
    if (!is_magics && (std::ranges::none_of(words, has_color) || !std::ranges::all_of(words, is_tidy)))
      return;

    for (const std::uint16_t word : words) {
      vec3 color = vec3(word & 31, word >> 5 & 31, word >> 10 & 31) / 31.0F;
      if (!is_magics) std::swap(color.r, color.b);
      builder_.mesh.colors.insert(builder_.mesh.colors.end(), 3,
                                  vec4(has_color(word) ? color : otherwise, 1));
    }
  }

  // A facet's normal tells only which side is out, and only if the file's normals fit their facets at all.
  void follow_normals() {
    Mesh& mesh = builder_.mesh;
    std::vector<std::uint32_t> opposed;
    std::size_t unrelated = 0;
    for (std::uint32_t t = 0; t < normals_.size(); ++t) {
      const float cosine = glm::dot(unit_or_zero(normals_[t]), unit_or_zero(area_vector(mesh, t, 1)));
      if (cosine < -0.9F) opposed.push_back(t);
      unrelated += std::abs(cosine) < 0.9F;
    }
    if (!opposed.empty() && unrelated <= normals_.size() / 4) {
      for (const std::uint32_t t : opposed) turn_over(mesh.triangles[t]);
      warn_once(model_.warnings, input_.name(), turned_over_warning);
    }
    normals_ = std::vector<vec3>();
  }

  void share_vertices() {
    const std::vector<std::uint32_t> first = weld_by_position(builder_.mesh.vertices);
    for (Triangle& triangle : builder_.mesh.triangles) {
      for (std::uint32_t& corner : triangle.corners) corner = first[corner];
    }
  }

  Input& input_;
  Model& model_;
  MeshBuilder builder_;
  std::vector<vec3> normals_;           // one a triangle
  std::vector<std::uint32_t> corners_;  // of the current facet
};

}  // namespace

void read_stl(Input& input, Model& model) { StlReader(input, model).read(); }

}  // namespace scanlight
