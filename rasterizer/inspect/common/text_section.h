// Findings as titled tables of plain text, which a terminal, a web page and the viewer each lay out.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rasterizer/base/image.h"

namespace scanlight {

struct TextRow {
  std::string label{};
  std::vector<std::string> cells{};  // may be fewer than in other rows
  std::optional<Rgba8> swatch{};     // the colour that the row speaks of
};

struct TextSection {
  std::string title{};
  std::string note{};                  // a sentence or two to go under the title; may be empty
  std::vector<std::string> columns{};  // headings over the cells; may be empty
  std::vector<TextRow> rows{};
  bool is_matrix = false;  // its rows have no labels, and four numbers each
};

// What these texts and the steps' use beyond ASCII, for a font atlas. Users' names may hold anything.
constexpr std::string_view text_symbols = "·×°²σΣλ−′→≤⁻¹ᵀ₀₁₂⊗⊥⇒";

// With the columns lined up, for a terminal or the clipboard.
std::string to_plain_text(std::span<const TextSection> sections);

}  // namespace scanlight
