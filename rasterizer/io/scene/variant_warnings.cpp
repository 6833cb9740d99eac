#include "rasterizer/io/scene/variant_warnings.h"

#include <unordered_map>

#include "rasterizer/io/text/warning_list.h"

namespace scanlight {

Warnings warnings_of_variants(std::span<const Warnings> variants) {
  const auto subject_of = [](std::string_view warning) {
    return warning.substr(0, warning.find(" has no effect"));
  };
  std::unordered_map<std::string_view, std::size_t> counts;
  for (const Warnings& variant : variants)
    for (const std::string& warning : variant) ++counts[subject_of(warning)];
  WarningList kept;
  for (const Warnings& variant : variants) {
    for (const std::string& warning : variant)
      if (subject_of(warning) == warning || counts[subject_of(warning)] >= variants.size()) kept.add(warning);
  }
  return kept.all();
}

}  // namespace scanlight
