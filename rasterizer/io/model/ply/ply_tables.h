// A PLY file is a few tables, called elements. Its header names their columns, called properties.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rasterizer/io/model/common/binary_number.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

using PlyColumn = std::optional<std::size_t>;

struct PlyProperty {
  std::string name;  // in lower case
  NumberType type;
  std::optional<NumberType> length_type;  // set for a list
};

struct PlyElement {
  std::string name;  // in lower case
  std::uint64_t count = 0;
  std::vector<PlyProperty> properties{};

  // The column with one of these names, and of that kind.
  PlyColumn scalar(std::initializer_list<std::string_view> names) const;
  PlyColumn list(std::initializer_list<std::string_view> names) const;
};

struct PlyHeader {
  std::optional<std::endian> byte_order;  // absent in a text file
  std::vector<PlyElement> elements;
  std::vector<std::string> textures;  // from "comment TextureFile wall.png"
};

// Refuses a header that promises more than the rest of the file can hold.
PlyHeader read_ply_header(Input& input, Warnings& warnings);

// Reads the tables a row at a time, from text or binary alike.
class PlyRows {
 public:
  PlyRows(Input& input, const PlyHeader& header, Warnings& warnings)
      : input_(input), byte_order_(header.byte_order), warnings_(warnings) {}

  void read(const PlyElement& element, std::uint64_t row);

  // Of the row that was read last.
  double scalar(std::size_t column) const { return values_[starts_[column]]; }
  float scalar_or_zero(PlyColumn column) const { return column ? static_cast<float>(scalar(*column)) : 0; }
  std::span<const double> list(std::size_t column) const {
    return std::span(values_).subspan(starts_[column], starts_[column + 1] - starts_[column]);
  }
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  double next_number(NumberType type);
  [[noreturn]] void fail_as_cut_short() const;

  Input& input_;
  std::optional<std::endian> byte_order_;
  Warnings& warnings_;

  const PlyElement* element_ = nullptr;
  std::uint64_t row_ = 0;
  Words words_;
  int lines_in_row_ = 0;
  std::vector<double> values_;
  std::vector<std::size_t> starts_;  // of each column in `values_`
};

}  // namespace scanlight
