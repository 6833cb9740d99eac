#include "rasterizer/io/text/encoding.h"

#include <algorithm>
#include <array>
#include <optional>

namespace scanlight {
namespace {

// How UTF-16 or UTF-32 text lies in bytes.
struct WideLayout {
  std::size_t width;
  bool big_endian;

  char32_t unit(std::string_view bytes, std::size_t index) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value =
          value << 8 | static_cast<unsigned char>(bytes[index * width + (big_endian ? i : width - 1 - i)]);
    }
    return value;
  }
};

constexpr char32_t byte_order_mark = 0xFEFF;

// With no mark, the layout is the one under which the text starts as mostly ASCII.
std::optional<WideLayout> wide_layout(std::string_view bytes) {
  for (const WideLayout layout : {WideLayout{4, false}, {4, true}, {2, false}, {2, true}}) {
    const std::size_t units = std::min<std::size_t>(bytes.size() / layout.width, 128);
    if (units > 0 && layout.unit(bytes, 0) == byte_order_mark) return layout;
    std::size_t ascii = 0;
    std::size_t zeros = 0;
    for (std::size_t i = 0; i < units; ++i) {
      const char32_t unit = layout.unit(bytes, i);
      ascii += unit >= '\t' && unit <= '~';
      zeros += unit == 0;
    }
    if (zeros == 0 && 2 * ascii > units) return layout;
  }
  return std::nullopt;
}

void append_utf8(std::string& text, char32_t c) {
  if (c > 0x10FFFF || (c >= 0xD800 && c < 0xE000)) c = 0xFFFD;
  constexpr char32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
  int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
  text += static_cast<char>(lead[more] | c >> 6 * more);
  while (more-- > 0) text += static_cast<char>(0x80 | (c >> 6 * more & 0x3F));
}

// The length of the UTF-8 character that `bytes` starts with, or 0 if it starts with none.
std::size_t utf8_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) return 0;
  char32_t c = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((bytes[i] & 0xC0) != 0x80) return 0;
    c = c << 6 | (bytes[i] & 0x3F);
  }
  constexpr char32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  return c >= least[length] && c <= 0x10FFFF && (c < 0xD800 || c >= 0xE000) ? length : 0;
}

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u16string_view from_0x80 = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
  static_assert(from_0x80.size() == 32);
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return true;
}

bool is_wide_text(std::string_view start) { return wide_layout(start).has_value(); }

std::string wide_to_utf8(std::string_view bytes) {
  const WideLayout layout = wide_layout(bytes).value_or(WideLayout{2, false});
  const std::size_t units = bytes.size() / layout.width;
  std::string text;
  text.reserve(units);
  for (std::size_t i = 0; i < units; ++i) {
    char32_t c = layout.unit(bytes, i);
    const bool surrogate_pair = c >> 10 == 0x36 && i + 1 < units && layout.unit(bytes, i + 1) >> 10 == 0x37;
    if (surrogate_pair) c = 0x10000 + ((c & 0x3FF) << 10 | (layout.unit(bytes, ++i) & 0x3FF));
    if (c != byte_order_mark) append_utf8(text, c);
  }
  return text;
}

std::string legacy_to_utf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    if (length == 0) append_utf8(text, from_windows_1252(static_cast<unsigned char>(bytes[0])));
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lower_case(c);
  return result;
}

std::string decode_base64(std::string_view text) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<int, 256> values{};
  values.fill(-1);
  for (int i = 0; i < 64; ++i) values[digits[i]] = i;
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3);
  unsigned bits = 0, count = 0;
  for (const char c : text) {
    const int value = values[static_cast<unsigned char>(c)];
    if (value < 0) break;
    bits = bits << 6 | value;
    if ((count += 6) >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return bytes;
}

}  // namespace scanlight
