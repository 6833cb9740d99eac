// Pieces of a web page that works offline.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "rasterizer/base/image.h"

namespace scanlight {

// Safe between tags and inside a quoted attribute. What a user wrote must never go into a script: let
// the script read it from the page.
std::string escape_html(std::string_view text);

// The same for SVG. XML has no way to write a control character, so those become spaces.
std::string escape_xml(std::string_view text);

// "data:image/png;base64,...", for the src of an <img>.
std::string png_data_uri(const Image& picture);

// "#0072b2"
std::string css_color(Rgba8 color);

// Markup, as against text that has yet to be escaped.
struct Html {
  std::string markup{};

  Html& operator+=(const Html& more) {
    markup += more.markup;
    return *this;
  }
};

// What goes in place of a {name} in a template.
struct HtmlSlot {
  HtmlSlot(const char* slot, const Html& html) : name(slot), markup(html.markup) {}
  HtmlSlot(const char* slot, std::string_view text) : name(slot), markup(escape_html(text)) {}

  const char* name;
  std::string markup;
};

// An .html file is a list of templates, each under a line <!-- its name -->. This fills one of them.
Html fill_template(std::string_view file, std::string_view name, std::initializer_list<HtmlSlot> slots);

struct HtmlPage {
  std::string title{};       // plain text
  std::string_view style{};  // CSS, after the shared style sheet
  Html body{};
  std::string_view script{};
};

// A whole document, with the shared style sheet. That sheet names the palette (var(--ink), --paper, --panel,
// --rule, --muted, --blue, --red, --green), and styles headings, tables, code, <kbd>, <button> (lit when
// aria-pressed), and the classes `muted`, `number` and `pixels` (an <img> whose pixels stay square).
std::string html_document(const HtmlPage& page);

}  // namespace scanlight
