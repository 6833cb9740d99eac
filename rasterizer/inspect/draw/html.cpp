#include "rasterizer/inspect/draw/html.h"

#include <fmt/args.h>
#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "embedded/page.css.h"
#include "embedded/page.html.h"
#include "rasterizer/inspect/draw/palette.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/text/encoding.h"

namespace scanlight {
namespace {

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  text.reserve(bytes.size() / 3 * 4 + 4);
  for (std::size_t start = 0; start < bytes.size(); start += 3) {
    const std::string_view group = bytes.substr(start, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i)
      bits |= static_cast<std::uint8_t>(group[i]) << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) text += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

}  // namespace

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (const char c : legacy_to_utf8(text)) {
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      case '\'': escaped += "&#39;"; break;
      default: escaped += c;
    }
  }
  return escaped;
}

std::string escape_xml(std::string_view text) {
  std::string escaped = escape_html(text);
  std::ranges::replace_if(
      escaped, [](unsigned char byte) { return byte < ' '; }, ' ');
  return escaped;
}

std::string png_data_uri(const Image& picture) {
  return "data:image/png;base64," + base64(encode_image(picture, ImageFormat::png));
}

std::string css_color(Rgba8 color) { return fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b); }

Html fill_template(std::string_view file, std::string_view name, std::initializer_list<HtmlSlot> slots) {
  const std::string heading = fmt::format("<!-- {} -->\n", name);
  const std::size_t start = file.find(heading);
  if (start == file.npos) throw std::logic_error(fmt::format("there is no template '{}'", name));
  const std::string_view rest = file.substr(start + heading.size());
  fmt::dynamic_format_arg_store<fmt::format_context> values;
  for (const HtmlSlot& slot : slots) values.push_back(fmt::arg(slot.name, slot.markup));
  return {fmt::vformat(rest.substr(0, rest.find("<!-- ")), values)};
}

std::string html_document(const HtmlPage& page) {
  const auto as_it_is = [](std::string_view code) { return Html{std::string(code)}; };
  return fill_template(embedded::page_html, "document",
                       {{"title", page.title},
                        {"paper", css_color(palette::paper)},
                        {"panel", css_color(palette::panel)},
                        {"rule", css_color(palette::rule)},
                        {"muted", css_color(palette::muted)},
                        {"ink", css_color(palette::ink)},
                        {"blue", css_color(palette::blue)},
                        {"red", css_color(palette::red)},
                        {"green", css_color(palette::green)},
                        {"shared_style", as_it_is(embedded::page_css)},
                        {"style", as_it_is(page.style)},
                        {"body", page.body},
                        {"script", as_it_is(page.script)}})
      .markup;
}

}  // namespace scanlight
