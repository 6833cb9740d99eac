// An FBX file, binary or text, as the tree of records that it is.
#pragma once

#include <span>
#include <vector>

#include "rasterizer/io/text/input.h"

namespace scanlight::fbx {

struct Value {
  enum class Kind : char { number, text, raw_bytes, text_array, binary_array, deflated_array };

  Kind kind = Kind::number;
  char element = 0;          // a binary array's type, as the file spells it
  std::uint32_t count = 0;   // of its elements
  std::string_view bytes{};  // as written; a number's too, since an object's has more digits than a double
  double number = 0;
};

struct Record {
  std::string_view name{};
  std::vector<Value> values{};
  std::vector<Record> children{};

  // The first child of that name, or an empty record.
  const Record& operator[](std::string_view child) const;
  explicit operator bool() const { return !name.empty(); }

  std::string_view text(std::size_t i = 0) const { return i < values.size() ? values[i].bytes : ""; }
  double number_or(double missing) const { return values.empty() ? missing : values[0].number; }
};

class File {
 public:
  explicit File(Input& input);
  File(const File&) = delete;

  const std::string& name() const { return name_; }
  const Record& root() const { return root_; }
  bool is_binary() const { return is_binary_; }

  // An array's numbers, which are unpacked only now.
  std::vector<double> numbers(const Record& record) const;

  // The message gives the line of `place`, which is a view of the file, if the file is text.
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;

 private:
  std::string name_;
  std::string bytes_;
  bool is_binary_ = false;
  Record root_;
  mutable std::uint64_t numbers_unpacked_ = 0;
};

}  // namespace scanlight::fbx
