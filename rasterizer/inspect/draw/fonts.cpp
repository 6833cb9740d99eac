#include "rasterizer/inspect/draw/fonts.h"

#include <stb_truetype.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "rasterizer/io/text/encoding.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

// Control characters become spaces. A file's name need not be UTF-8, so other bytes are read as Windows-1252.
std::u32string code_points(std::string_view text) {
  std::u32string points;
  for (const char byte : legacy_to_utf8(text)) {
    const auto bits = static_cast<unsigned char>(byte);
    if (continues_character(byte) && !points.empty()) {
      points.back() = points.back() << 6 | (bits & 0x3F);
    } else {
      points.push_back(bits < ' ' ? ' ' : bits & (0x7F >> std::countl_one(bits)));
    }
  }
  return points;
}

// stb_truetype trusts its input, so see first that the font's tables lie inside the file.
bool has_whole_tables(std::string_view bytes, std::size_t start) {
  const auto number = [&](std::size_t at, int length) {
    std::size_t value = 0;
    for (const char byte : bytes.substr(at, length)) value = value << 8 | static_cast<unsigned char>(byte);
    return value;
  };
  if (start + 12 > bytes.size()) return false;
  for (std::size_t table = 0; table < number(start + 4, 2); ++table) {
    const std::size_t entry = start + 12 + 16 * table;
    if (entry + 16 > bytes.size() || number(entry + 8, 4) + number(entry + 12, 4) > bytes.size())
      return false;
  }
  return true;
}

}  // namespace

struct Fonts::Typeface {
  std::string bytes;
  stbtt_fontinfo font{};

  explicit Typeface(const std::filesystem::path& path) : bytes(read_bytes(path)) {
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    const int start = bytes.size() < 16 ? -1 : stbtt_GetFontOffsetForIndex(data, 0);
    if (start < 0 || !has_whole_tables(bytes, start) || !stbtt_InitFont(&font, data, start)) {
      throw Error(path_to_utf8(path) + ": not a TrueType font");
    }
  }

  // Calls visit(glyph, x, scale) for each character, and gives the line's width.
  template <class Visit>
  float lay_out(std::string_view text, float size, Visit visit) const {
    const float scale = stbtt_ScaleForMappingEmToPixels(&font, size);
    float x = 0;
    int previous = 0;
    for (const char32_t point : code_points(text)) {
      const int glyph = stbtt_FindGlyphIndex(&font, static_cast<int>(point));
      if (previous) x += scale * stbtt_GetGlyphKernAdvance(&font, previous, glyph);
      visit(glyph, x, scale);
      int advance = 0;
      stbtt_GetGlyphHMetrics(&font, glyph, &advance, nullptr);
      x += scale * advance;
      previous = glyph;
    }
    return x;
  }
};

const Fonts::Typeface& Fonts::typeface(Face face) const {
  auto& loaded = typefaces_[static_cast<std::size_t>(face)];
  if (!loaded) loaded = std::make_shared<const Typeface>(font_path(face));
  return *loaded;
}

bool Fonts::is_installed() const {
  if (!is_installed_) is_installed_ = has_font();
  return *is_installed_;
}

float Fonts::width(std::string_view text, const TextStyle& style) const {
  if (!is_installed())
    return static_cast<float>(code_points(text).size()) * style.size *
           (style.face == Face::bold ? 0.68F : 0.61F);
  return typeface(style.face).lay_out(text, style.size, [](int, float, float) {});
}

std::string Fonts::shortened(std::string_view text, const TextStyle& style, float most) const {
  if (width(text, style) <= most) return std::string(text);
  std::string kept;
  for (std::size_t end = 1; end < text.size(); ++end) {
    if (continues_character(text[end])) continue;
    std::string longer = std::string(text.substr(0, end)) + "…";
    if (width(longer, style) > most) break;
    kept = std::move(longer);
  }
  return kept;
}

std::vector<std::string> Fonts::wrapped(std::string_view text, const TextStyle& style, float most) const {
  std::vector<std::string> lines(1);
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(" \n", start), text.size());
    const std::string word = shortened(text.substr(start, end - start), style, most);
    if (!lines.back().empty() && width(lines.back() + ' ' + word, style) > most) lines.emplace_back();
    lines.back() += lines.back().empty() ? word : ' ' + word;
    if (end + 1 < text.size() && text[end] == '\n') lines.emplace_back();
    start = end + 1;
  }
  return lines;
}

std::vector<GlyphMask> Fonts::glyphs(std::string_view text, const TextStyle& style, vec2 pen) const {
  const Typeface& face = typeface(style.face);
  std::vector<GlyphMask> masks;
  // Glyphs keep their fraction of a pixel along the line, for even spacing. The baseline is snapped, to be
  // crisp.
  face.lay_out(text, style.size, [&](int glyph, float x, float scale) {
    const float whole = std::floor(pen.x + x), shift = pen.x + x - whole;
    ivec2 low, high;
    stbtt_GetGlyphBitmapBoxSubpixel(&face.font, glyph, scale, scale, shift, 0, &low.x, &low.y, &high.x,
                                    &high.y);
    GlyphMask mask{low + ivec2(whole, std::round(pen.y)), high - low, {}};
    mask.coverage.resize(static_cast<std::size_t>(mask.size.x) * mask.size.y);
    if (mask.coverage.empty()) return;
    stbtt_MakeGlyphBitmapSubpixel(&face.font, mask.coverage.data(), mask.size.x, mask.size.y, mask.size.x,
                                  scale, scale, shift, 0, glyph);
    masks.push_back(std::move(mask));
  });
  return masks;
}

}  // namespace scanlight
