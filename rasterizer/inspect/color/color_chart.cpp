#include "rasterizer/inspect/color/color_chart.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/color/models.h"
#include "rasterizer/inspect/draw/canvas.h"

namespace scanlight {
namespace {

using Colors = std::span<const NamedColor>;

constexpr TextStyle heading{20, palette::ink, Face::bold}, small{14, palette::muted};

Rgba8 on_screen(vec3 rgb) { return to_rgba8({rgb, 1}); }
Stroke stroke_of(std::size_t color) { return {palette::ink, 2.5F, color == 0 ? 0.0F : 5.0F}; }
TextStyle aligned(TextStyle style, Align align) {
  style.align = align;
  return style;
}

// A chromaticity as brightly as a screen can show it, clipped to its gamut.
vec3 brightest(vec3 xyz) {
  const vec3 linear = glm::max(xyz_to_linear(xyz), 0.0F);
  return linear_to_srgb(linear / std::max({linear.r, linear.g, linear.b, 1e-20F}));
}

vec3 xyz_of_band(std::size_t band) {
  return {standard_observer[0][band], standard_observer[1][band], standard_observer[2][band]};
}

struct Plot {
  PixelRect area;
  vec2 low, high;

  vec2 at(vec2 value) const {
    const vec2 share = (value - low) / (high - low);
    return vec2(area.x, area.bottom()) + share * vec2(area.width, -area.height);
  }

  // color_at(value) gives a colour, or one with no alpha.
  template <class ColorAt>
  void paint(Canvas& canvas, ColorAt color_at) const {
    Image picture(area.width, area.height);
    for (int y = 0; y < area.height; ++y)
      for (int x = 0; x < area.width; ++x)
        picture.at(x, y) = color_at(
            glm::mix(low, high, vec2(x + 0.5F, area.height - y - 0.5F) / vec2(area.width, area.height)));
    canvas.paste(picture, area.x, area.y);
  }

  void title(Canvas& canvas, std::string_view words) const {
    canvas.text(vec2(area.x, area.y - 24), words, heading);
  }

  void grid(Canvas& canvas, vec2 step) const {
    canvas.fill(area, palette::panel);
    for (int axis = 0; axis < 2; ++axis) {
      for (int i = static_cast<int>(std::ceil(low[axis] / step[axis])); i * step[axis] <= high[axis] + 1e-4F;
           ++i) {
        vec2 from = low, to = high;
        from[axis] = to[axis] = i * step[axis];
        canvas.line(at(from), at(to), {palette::rule});
        canvas.text(at(from) + (axis == 0 ? vec2(0, 14) : vec2(-8, 0)), fmt::format("{:.3g}", from[axis]),
                    aligned(small, axis == 0 ? Align::center : Align::right));
      }
    }
  }

  std::vector<vec2> curve(const Spectrum& spectrum, float peak) const {
    std::vector<vec2> points(spectrum.size());
    for (std::size_t band = 0; band < spectrum.size(); ++band)
      points[band] = at({wavelength_of(band), spectrum[band] / peak});
    return points;
  }
};

void mark(Canvas& canvas, vec2 place, std::size_t color) {
  const float radius = color == 0 ? 6 : 11;
  canvas.circle(place, radius, {palette::paper, 5});
  canvas.circle(place, radius, {palette::ink, 2.5F});
}

Plot over_wavelengths(Canvas& canvas, PixelRect area, std::string_view title) {
  const Plot plot{area, {shortest_wavelength, 0}, {longest_wavelength, 1.05F}};
  plot.title(canvas, title);
  plot.grid(canvas, {50, 0.5F});
  canvas.text(vec2(area.right(), area.bottom() + 32), "wavelength, nm", aligned(small, Align::right));
  return plot;
}

void plot_spectra(Canvas& canvas, PixelRect area, Colors colors) {
  const Plot plot = over_wavelengths(canvas, area, "Power that reaches the eye");
  float peak = 0;
  for (const auto& [name, color] : colors)
    if (color.spectrum) peak = std::max({peak, std::ranges::max(*color.spectrum), 1e-20F});
  if (peak == 0) {
    canvas.text(plot.at({580, 0.75F}), "Three numbers name no spectrum: many give this colour.",
                {16, palette::muted, Face::regular, Align::center});
    return;
  }
  if (const std::optional<Spectrum>& first = colors.front().color.spectrum) {
    plot.paint(canvas, [&](vec2 value) {
      const float place = (value.x - shortest_wavelength) / wavelength_step, share = glm::fract(place);
      const std::size_t band = std::min(static_cast<std::size_t>(place), first->size() - 2);
      const vec3 xyz = glm::mix(xyz_of_band(band), xyz_of_band(band + 1), share);
      const float seen =
          std::min(std::pow(4 * (xyz.x + xyz.y + xyz.z), 0.3F), 1.0F);  // the ends fade to black
      return to_rgba8({brightest(xyz) * seen,
                       value.y < glm::mix((*first)[band], (*first)[band + 1], share) / peak ? 0.8F : 0});
    });
  }
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const auto& [rgb, spectrum, reflectance] = colors[i].color;
    if (spectrum) canvas.polyline(plot.curve(*spectrum, peak), stroke_of(i));
    if (reflectance) canvas.polyline(plot.curve(*reflectance, 1), {palette::purple, 2, stroke_of(i).dash});
  }
  if (std::ranges::any_of(colors, [](const NamedColor& one) { return one.color.reflectance.has_value(); }))
    canvas.text(vec2(area.right(), area.y - 24), "reflectance",
                {16, palette::purple, Face::regular, Align::right});
}

void plot_cones(Canvas& canvas, PixelRect area, PixelRect bar_area, Colors colors) {
  const Plot plot = over_wavelengths(canvas, area, "How keen each cone is"),
             bars{bar_area, {0, 0}, {3, 1.05F}};
  bars.title(canvas, "Responses");
  canvas.fill(bar_area, palette::panel);
  std::vector<vec3> responses;
  float most = 1;
  for (const auto& [name, color] : colors) {
    const vec3 cones = responses.emplace_back(xyz_to_cones(rgb_to_xyz(color.rgb)));
    most = std::max({most, cones.x, cones.y, cones.z});
  }
  for (int cone = 0; cone < 3; ++cone) {
    const Rgba8 ink = std::array{palette::red, palette::green, palette::blue}[cone];
    const std::string_view letter = std::string_view("LMS").substr(cone, 1);
    Spectrum keenness{};
    for (std::size_t band = 0; band < keenness.size(); ++band)
      keenness[band] = std::max(xyz_to_cones(xyz_of_band(band))[cone], 0.0F);
    const auto peak = std::ranges::max_element(keenness);
    canvas.polyline(plot.curve(keenness, *peak), {ink, 2.5F});
    canvas.text(plot.at({wavelength_of(peak - keenness.begin()) + (cone == 0 ? 32.0F : -36.0F), 0.96F}),
                letter, {16, ink, Face::bold, Align::center});

    const auto left = static_cast<float>(2 - cone), width = 0.8F / static_cast<float>(colors.size());
    canvas.text(bars.at({left + 0.5F, 0}) + vec2(0, 14), letter, {16, ink, Face::bold, Align::center});
    for (std::size_t i = 0; i < colors.size(); ++i) {
      const float x = left + 0.1F + width * static_cast<float>(i),
                  height = std::max(responses[i][cone] / most, 0.0F) * 0.94F;
      canvas.rounded_box(bars.at({x + 0.02F, height}), bars.at({x + width - 0.02F, 0}), 0,
                         palette::faded(ink, i == 0 ? 1 : 0.5F));
      canvas.text(bars.at({x + width / 2, height}) - vec2(0, 10),
                  fmt::format("{:.2f}", std::max(responses[i][cone], 0.0F)),
                  {colors.size() == 1 ? 14.0F : 10.0F, palette::ink, Face::regular, Align::center});
    }
  }
}

void plot_chromaticities(Canvas& canvas, PixelRect area, Colors colors) {
  const Plot plot{area, {0, 0}, {0.8F, 0.9F}};
  plot.title(canvas, "CIE xy, with the sRGB gamut");
  plot.grid(canvas, vec2(0.2F));
  std::vector<vec2> rim, outline;
  for (std::size_t band = 0; wavelength_of(band) <= 700; ++band)
    outline.push_back(plot.at(rim.emplace_back(xyz_to_xyy(xyz_of_band(band)))));
  plot.paint(canvas, [&](vec2 xy) {
    bool is_inside = false;
    for (std::size_t i = 0; i < rim.size(); ++i) {
      const vec2 a = rim[i], b = rim[(i + 1) % rim.size()];
      is_inside ^= (a.y > xy.y) != (b.y > xy.y) && xy.x < glm::mix(a.x, b.x, (xy.y - a.y) / (b.y - a.y));
    }
    return is_inside ? on_screen(brightest({xy, 1 - xy.x - xy.y})) : Rgba8{0, 0, 0, 0};
  });
  canvas.outline(outline, {palette::muted, 1.5F});
  const auto place_of = [&](vec3 rgb) { return plot.at(xyz_to_xyy(rgb_to_xyz(rgb))); };
  canvas.outline({place_of({1, 0, 0}), place_of({0, 1, 0}), place_of({0, 0, 1})}, {palette::ink, 1.5F});
  canvas.disc(place_of(vec3(1)), 2, palette::ink);
  for (const int nanometres : {460, 480, 500, 520, 540, 560, 580, 600, 620, 700}) {
    const vec2 place = outline[(nanometres - 380) / 5];
    canvas.disc(place, 2.5F, palette::ink);
    const bool is_left = nanometres < 500;
    canvas.text(place + (is_left ? vec2(-7, 2) : vec2(8, -7)), std::to_string(nanometres),
                {12, palette::ink, Face::regular, is_left ? Align::right : Align::left});
  }
  canvas.clip(area);
  for (std::size_t i = 0; i < colors.size(); ++i) mark(canvas, place_of(colors[i].color.rgb), i);
  canvas.unclip();
}

// Cut from top to bottom through the first colour's hue, which is on the right.
void plot_double_cone(Canvas& canvas, PixelRect area, Colors colors) {
  const Plot plot{area, {-1, 0}, {1, 1}};
  const vec3 hsl = rgb_to_hsl(glm::clamp(colors.front().color.rgb, 0.0F, 1.0F));
  const auto radius_at = [](float lightness) { return 1 - std::abs(2 * lightness - 1); };
  plot.title(canvas, "HLS double cone");
  plot.paint(canvas, [&](vec2 place) {
    const float saturation = std::abs(place.x) / radius_at(place.y);
    return saturation > 1 ? Rgba8{0, 0, 0, 0}
                          : on_screen(hsl_to_rgb({hsl.x + (place.x < 0 ? 180 : 0), saturation, place.y}));
  });
  canvas.outline({plot.at({0, 0}), plot.at({1, 0.5F}), plot.at({0, 1}), plot.at({-1, 0.5F})},
                 {palette::muted, 1.5F});
  const auto on_rim = [&](int degrees) {
    const float angle = glm::radians(static_cast<float>(degrees));
    return plot.at({std::cos(angle), 0.5F + 0.09F * std::sin(angle)});
  };
  for (const bool is_edge : {true, false}) {
    for (int degrees = 180; degrees < 360; degrees += 3) {
      const Rgba8 hue = on_screen(hsl_to_rgb({hsl.x + static_cast<float>(degrees), 1, 0.5F}));
      canvas.line(on_rim(degrees), on_rim(degrees + 3), is_edge ? Stroke{palette::paper, 8} : Stroke{hue, 5});
    }
  }
  mark(canvas, plot.at({hsl.y * radius_at(hsl.z), hsl.z}), 0);
  canvas.text(plot.at({0, 0}) + vec2(0, 40),
              fmt::format("hue {:.0f}°, lightness {:.2f}, saturation {:.2f}", hsl.x, hsl.z, hsl.y),
              aligned(small, Align::center));
}

}  // namespace

Image draw_color_chart(Colors colors) {
  Canvas canvas(1440, 760);
  const int room = 1340 / static_cast<int>(colors.size());
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const PixelRect swatch{60 + room * static_cast<int>(i), 24, 110, 60};
    canvas.fill(swatch, on_screen(colors[i].color.rgb));
    canvas.frame(swatch, palette::rule);
    const vec2 after(swatch.right() + 16, 44);
    canvas.text(after, canvas.fonts().shortened(colors[i].name, heading, static_cast<float>(room - 150)),
                heading);
    const vec3 xyy = xyz_to_xyy(rgb_to_xyz(colors[i].color.rgb));
    const float width = canvas.text(after + vec2(0, 26),
                                    fmt::format("x = {:.3f}, y = {:.3f}, Y = {:.3f}", xyy.x, xyy.y, xyy.z),
                                    {16, palette::muted});
    if (colors.size() > 1)
      canvas.line(after + vec2(width + 16, 26), after + vec2(width + 66, 26), stroke_of(i));
  }
  plot_spectra(canvas, {60, 140, 560, 240}, colors);
  plot_cones(canvas, {60, 470, 370, 240}, {450, 470, 170, 240}, colors);
  plot_chromaticities(canvas, {680, 140, 440, 495}, colors);
  plot_double_cone(canvas, {1150, 140, 250, 495}, colors);
  return canvas.take();
}

}  // namespace scanlight
