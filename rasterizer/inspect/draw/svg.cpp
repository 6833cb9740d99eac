// No ids, style sheets or scripts, so that any number of these can stand in one page.
#include <fmt/core.h>

#include "rasterizer/inspect/draw/drawing.h"
#include "rasterizer/inspect/draw/html.h"

namespace scanlight {
namespace {

std::string svg_number(float value) {
  std::string text = fmt::format("{:.2f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

std::string svg_paint(std::string_view name, Rgba8 color) {
  if (color.a == 0) return fmt::format(R"( {}="none")", name);
  const std::string solid = fmt::format(R"( {}="{}")", name, css_color(color));
  return color.a == 255 ? solid : solid + fmt::format(R"( {}-opacity="{:.3f}")", name, color.a / 255.0);
}

std::string svg_stroke(const Stroke& stroke) {
  if (stroke.color.a == 0) return "";
  return svg_paint("stroke", stroke.color) + fmt::format(R"( stroke-width="{}")", svg_number(stroke.width)) +
         (stroke.dash > 0
              ? fmt::format(R"( stroke-dasharray="{}" stroke-linecap="butt")", svg_number(stroke.dash))
              : "");
}

std::string svg_place(const Box& box) {
  return fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", svg_number(box.low.x), svg_number(box.low.y),
                     svg_number(box.size().x), svg_number(box.size().y));
}

struct SvgWriter {
  std::string svg;
  bool knows_widths;
  bool is_clipping = false;

  void operator()(const Drawing::Path& path) {
    svg += path.closed ? R"(<polygon points=")" : R"(<polyline points=")";
    for (const vec2 point : path.points) svg += svg_number(point.x) + ',' + svg_number(point.y) + ' ';
    svg.back() = '"';
    svg += svg_paint("fill", path.fill) + svg_stroke(path.stroke) + "/>\n";
  }

  void operator()(const Drawing::Disc& disc) {
    svg += fmt::format(R"(<circle cx="{}" cy="{}" r="{}"{}{}/>)"
                       "\n",
                       svg_number(disc.center.x), svg_number(disc.center.y), svg_number(disc.radius),
                       svg_paint("fill", disc.fill), svg_stroke(disc.stroke));
  }

  void operator()(const Drawing::Text& text) {
    constexpr std::array anchors{"", R"( text-anchor="middle")", R"( text-anchor="end")"};
    constexpr std::array faces{"", R"( font-weight="bold")", R"( font-family="DejaVu Sans Mono, monospace")"};
    const TextStyle& style = text.style;
    const std::string length =
        knows_widths
            ? fmt::format(R"( textLength="{}" lengthAdjust="spacingAndGlyphs")", svg_number(text.width))
            : "";
    svg += fmt::format(R"(<text x="{}" y="{}" font-size="{}"{}{}{}{} xml:space="preserve">{}</text>)"
                       "\n",
                       svg_number(text.at.x), svg_number(text.at.y + style.size * capital_height / 2),
                       svg_number(style.size), svg_paint("fill", style.color),
                       anchors[static_cast<int>(style.align)], faces[static_cast<int>(style.face)], length,
                       escape_xml(text.words));
  }

  // Few programs keep enlarged pixels square by themselves.
  void operator()(const Drawing::Picture& picture) {
    const ivec2 own(picture.image->width, picture.image->height), shown(glm::round(picture.box.size()));
    if (shown.x <= 0 || shown.y <= 0) return;
    const ivec2 size = own.x < shown.x ? shown : glm::min(own, 2 * shown);
    svg += fmt::format(R"(<image {} preserveAspectRatio="none" xlink:href="{}"/>)"
                       "\n",
                       svg_place(picture.box), png_data_uri(sampled(*picture.image, size.x, size.y)));
  }

  void operator()(const Drawing::Clip& clip) {
    if (is_clipping) svg += "</svg>\n";
    is_clipping = clip.box.has_value();
    if (!clip.box) return;
    const Box box{clip.box->low, glm::max(clip.box->high, clip.box->low)};
    svg += fmt::format(R"(<svg {} viewBox="{} {} {} {}" overflow="hidden">)"
                       "\n",
                       svg_place(box), svg_number(box.low.x), svg_number(box.low.y), svg_number(box.size().x),
                       svg_number(box.size().y));
  }
};

}  // namespace

std::string to_svg(const Drawing& drawing) {
  SvgWriter writer{
      fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
                  R"(width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img" )"
                  R"(font-family="DejaVu Sans, Verdana, sans-serif" fill-rule="evenodd" )"
                  R"(stroke-linecap="round" stroke-linejoin="round">)"
                  "\n<title>{2}</title>\n<desc>{3}</desc>\n",
                  drawing.size.x, drawing.size.y, escape_xml(drawing.title), escape_xml(drawing.description)),
      drawing.fonts.is_installed()};
  if (drawing.background.a > 0)
    writer.svg += fmt::format("<rect {}{}/>\n", svg_place({vec2(0), drawing.size}),
                              svg_paint("fill", drawing.background));
  for (const Drawing::Shape& shape : drawing.shapes) std::visit(writer, shape);
  writer(Drawing::Clip{});
  return writer.svg + "</svg>\n";
}

}  // namespace scanlight
