#pragma once

#include <fmt/core.h>

#include <vector>

#include "rasterizer/io/text/input.h"

namespace scanlight {

constexpr std::uint32_t no_index = ~0U;

// The `v`, `vt` or `vn` lines. A face may refer to ones that come later, so indices are checked at the end.
template <class Value>
class ObjList {
 public:
  explicit ObjList(const char* noun) : noun_(noun) {}

  std::vector<Value> values;

  // From 1, 2, 3 ... or -1, -2, -3 ... to an index into `values`.
  std::uint32_t index(std::int64_t written, const Input& input) {
    const auto count = static_cast<std::int64_t>(values.size());
    if (written > 0 && written <= count) return static_cast<std::uint32_t>(written - 1);
    if (written < 0 && written >= -count) return static_cast<std::uint32_t>(count + written);
    if (written <= 0 || written >= no_index) input.fail(complaint(written));
    if (ahead_.empty() || written > ahead_.back().written) ahead_.push_back({written, input.line_number()});
    return static_cast<std::uint32_t>(written - 1);
  }

  void check_indices(const Input& input) const {
    for (const auto& [written, line] : ahead_) {
      if (static_cast<std::size_t>(written) <= values.size()) continue;
      throw Error(fmt::format("{}:{}: {}", input.name(), line, complaint(written)));
    }
  }

  // For exporters that write "f 1/1/1" whether or not there is anything to refer to.
  void check_indices_unless_empty(const Input& input, Warnings& warnings) const {
    if (!values.empty()) return check_indices(input);
    if (ahead_.empty()) return;
    warnings.push_back(fmt::format("{}:{}: {} indices are ignored, since the file lists none", input.name(),
                                   ahead_[0].line, noun_));
  }

  Value at_or(std::uint32_t index, Value missing) const {
    return index < values.size() ? values[index] : missing;
  }

 private:
  struct Reference {
    std::int64_t written;
    std::size_t line;
  };

  std::string complaint(std::int64_t written) const {
    if (written == 0) return fmt::format("{} 0 does not exist: indices start at 1", noun_);
    return fmt::format("{} {} does not exist: the index is out of range, as there are {}", noun_, written,
                       values.size());
  }

  const char* noun_;
  std::vector<Reference> ahead_;  // each reference that reached farther ahead than any before it
};

}  // namespace scanlight
