#include "rasterizer/io/model/ply/ply_tables.h"

#include <fmt/core.h>

#include "rasterizer/io/model/common/mesh_builder.h"

namespace scanlight {
namespace {

NumberType ply_type(std::string_view word, const Input& input) {
  constexpr std::string_view names[][2] = {{"char", "int8"},     {"uchar", "uint8"},   {"short", "int16"},
                                           {"ushort", "uint16"}, {"int", "int32"},     {"uint", "uint32"},
                                           {"float", "float32"}, {"double", "float64"}};
  for (std::size_t i = 0; i < std::size(names); ++i) {
    if (is_keyword(word, {names[i][0], names[i][1]})) return static_cast<NumberType>(i);
  }
  input.fail_expecting("a type such as float or uchar", word);
}

std::optional<std::endian> ply_byte_order(std::string_view format, const Input& input) {
  if (is_keyword(format, "binary_little_endian")) return std::endian::little;
  if (is_keyword(format, "binary_big_endian")) return std::endian::big;
  if (is_keyword(format, "ascii")) return std::nullopt;
  input.fail_expecting("ascii, binary_little_endian or binary_big_endian", format);
}

PlyProperty ply_property(Words& words, const Input& input) {
  std::optional<NumberType> length_type;
  if (is_keyword(words.peek(), "list")) {
    words.word();
    length_type = ply_type(words.word(), input);
  }
  const NumberType type = ply_type(words.word(), input);
  return {lower_case(words.word()), type, length_type};
}

void check_promises(const PlyHeader& header, const Input& input) {
  auto room = static_cast<double>(input.remaining() + !header.byte_order);  // text needs no last blank
  for (const PlyElement& element : header.elements) {
    std::size_t smallest_row = 0;
    for (const PlyProperty& property : element.properties) {
      smallest_row += header.byte_order ? size_in_bytes(property.length_type.value_or(property.type)) : 2;
    }
    room -= static_cast<double>(element.count) * static_cast<double>(smallest_row);
    if (room < 0) {
      throw Error(fmt::format(
          "{}: the file is cut short, or its header is wrong: it promises {} of {}, more than the file "
          "holds{}",
          input.name(), element.count, in_quotes(element.name), past_triangle_limit(element.count)));
    }
    if (element.name == "face") check_triangle_limit(element.count, input.name());
    if (element.name == "vertex") check_triangle_limit(element.count / 3, input.name());
  }
}

PlyColumn find_column(const PlyElement& element, std::initializer_list<std::string_view> names,
                      bool is_list) {
  for (std::size_t column = 0; column < element.properties.size(); ++column) {
    const PlyProperty& property = element.properties[column];
    if (property.length_type.has_value() == is_list && is_keyword(property.name, names)) return column;
  }
  return std::nullopt;
}

}  // namespace

PlyColumn PlyElement::scalar(std::initializer_list<std::string_view> names) const {
  return find_column(*this, names, false);
}

PlyColumn PlyElement::list(std::initializer_list<std::string_view> names) const {
  return find_column(*this, names, true);
}

PlyHeader read_ply_header(Input& input, Warnings& warnings) {
  if (!input.peek(3).starts_with("ply")) input.begin_text();
  const bool lines_end_in_cr = input.peek(4) == "ply\r" && input.peek(5) != "ply\r\n";
  const auto next_line = [&] {
    // Binary data may begin with a line feed, which is then no part of the header's last line.
    if (lines_end_in_cr && input.peek(11) == "end_header\r") return Words(input.take(11));
    const std::optional<std::string_view> line = input.line();
    if (!line) input.fail("the file is cut short: it ends before end_header");
    return Words(*line);
  };

  Words words;
  while (!words.more()) words = next_line();
  if (!is_keyword(words.word(), "ply")) input.fail("this is not a PLY file: it does not begin with 'ply'");

  PlyHeader header;
  for (words = next_line(); !is_keyword(words.peek(), "end_header"); words = next_line()) {
    const std::string_view keyword = words.word();
    if (is_keyword(keyword, "format")) {
      header.byte_order = ply_byte_order(words.word(), input);
    } else if (is_keyword(keyword, "element")) {
      header.elements.push_back({lower_case(words.word()), input.whole_number(words, "a count")});
    } else if (is_keyword(keyword, "property")) {
      if (header.elements.empty()) input.fail("a property comes before any element");
      header.elements.back().properties.push_back(ply_property(words, input));
    } else if (is_keyword(keyword, "comment")) {
      if (is_keyword(words.word(), "texturefile")) header.textures.emplace_back(words.name());
    } else if (Words(keyword).number()) {
      input.fail_expecting("end_header", keyword);
    } else if (keyword.find("element") != keyword.npos || keyword.find("property") != keyword.npos) {
      // Skipping a garbled line of these would shift every number after it.
      input.fail_expecting("'element' or 'property' and then a plain space", keyword);
    } else if (!is_keyword(keyword, {"", "obj_info"})) {
      warn_once(warnings, input.where(), "header lines with unknown keywords are skipped");
    }
  }
  std::erase_if(header.elements, [](const PlyElement& element) { return element.properties.empty(); });
  check_promises(header, input);
  if (header.byte_order) input.stop_counting_lines();
  return header;
}

void PlyRows::read(const PlyElement& element, std::uint64_t row) {
  element_ = &element;
  row_ = row;
  words_ = Words();
  lines_in_row_ = 0;
  values_.clear();
  starts_.assign(1, 0);
  for (const PlyProperty& property : element.properties) {
    const double length = property.length_type ? next_number(*property.length_type) : 1;
    if (!(length >= 0 && length < 1e10) || length != std::floor(length)) {
      fail(fmt::format("a list cannot have {} entries", length));
    }
    for (auto left = static_cast<std::uint64_t>(length); left > 0; --left) {
      values_.push_back(next_number(property.type));
    }
    starts_.push_back(values_.size());
  }
  if (!words_.more()) return;
  // A row may go on in the next line, but then it must not end in the middle of that.
  if (lines_in_row_ > 1) fail("the line before has fewer numbers than the header lists");
  warn_once(warnings_, input_.where(), "numbers beyond those that the header lists are ignored");
}

double PlyRows::next_number(NumberType type) {
  if (byte_order_) {
    const std::string_view bytes = input_.take(size_in_bytes(type));
    if (bytes.size() < size_in_bytes(type)) fail_as_cut_short();
    return number_at(bytes.data(), type, *byte_order_);
  }
  while (!words_.more()) {
    const std::optional<std::string_view> line = input_.line();
    if (!line) fail_as_cut_short();
    words_ = Words(*line);
    if (is_keyword(words_.peek(), "comment")) words_ = Words();
    lines_in_row_ += words_.more();
  }
  return input_.number(words_);
}

void PlyRows::fail(std::string_view cause) const {
  input_.fail(fmt::format("in {} {}: {}", in_quotes(element_->name), row_, cause));
}

void PlyRows::fail_as_cut_short() const {
  input_.fail(fmt::format("the file is cut short: its header promises {} of {}, but it ends after {}",
                          element_->count, in_quotes(element_->name), row_));
}

}  // namespace scanlight
