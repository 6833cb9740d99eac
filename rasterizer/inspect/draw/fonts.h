// UTF-8 text as glyphs, from a font that the system already has.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rasterizer/base/image.h"
#include "rasterizer/inspect/draw/palette.h"

namespace scanlight {

enum class Face { regular, bold, mono };
enum class Align { left, center, right };

constexpr float capital_height = 0.72F;  // of the em, near enough in every sans-serif font

struct TextStyle {
  float size = 16;  // the em in pixels, as in CSS
  Rgba8 color = palette::ink;
  Face face = Face::regular;
  Align align = Align::left;
};

// The file that SCANLIGHT_FONT names, or else DejaVu Sans or the system's usual font. A missing bold or
// mono face gives the regular one. Throws Error, saying what to install, if there is no font at all.
std::filesystem::path font_path(Face face = Face::regular);

// Whether font_path() has one to give, or SCANLIGHT_FONT names one.
bool has_font();

// How much of each pixel a glyph covers.
struct GlyphMask {
  ivec2 corner{0};
  ivec2 size{0};
  std::vector<std::uint8_t> coverage;
};

// Reads each face when it is first used. Copies share what was read so far; each is for one thread.
class Fonts {
 public:
  bool is_installed() const;

  // With no font installed this is an estimate, on the wide side.
  float width(std::string_view text, const TextStyle& style) const;

  // The text, cut short with "…" if it is wider than `most`.
  std::string shortened(std::string_view text, const TextStyle& style, float most) const;

  // The text, broken at spaces and newlines into lines no wider than `most`.
  std::vector<std::string> wrapped(std::string_view text, const TextStyle& style, float most) const;

  // One line of text, whose baseline starts at `pen`.
  std::vector<GlyphMask> glyphs(std::string_view text, const TextStyle& style, vec2 pen) const;

 private:
  struct Typeface;
  const Typeface& typeface(Face face) const;

  mutable std::array<std::shared_ptr<const Typeface>, 3> typefaces_;
  mutable std::optional<bool> is_installed_;
};

}  // namespace scanlight
