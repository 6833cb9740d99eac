// The words for the session's enums, in their order.
#pragma once

#include <array>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::viewer {

using Names = std::array<std::string_view, 3>;

constexpr Names mode_names{"picture", "steps", "fill"};
constexpr Names layout_names{"grid", "wipe", "difference"};
constexpr Names unit_names{"triangle", "scanline", "pixel"};
constexpr Names light_names{"point", "directional", "spot"};

template <class Enum>
std::string_view word_for(Enum value, const Names& names) {
  return names.at(static_cast<std::size_t>(value));
}

template <class Enum>
Enum named(const std::string& word, const Names& names) {
  for (std::size_t i = 0; i < names.size(); ++i)
    if (same_word(names[i], word)) return static_cast<Enum>(i);
  throw Error("'" + word + "' is not " + one_of(names));
}

}  // namespace scanlight::viewer
