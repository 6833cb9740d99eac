#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "rasterizer/base/image.h"
#include "rasterizer/color/models.h"
#include "rasterizer/inspect/color/color_chart.h"
#include "rasterizer/inspect/draw/html.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/commands/reflectance_file.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

struct ColorReading {
  std::string_view key;       // in JSON
  std::string_view label;     // in text
  std::string_view notation;  // the function that reads these numbers back
  std::vector<float> numbers;
};

template <glm::length_t Length>
std::vector<float> numbers_of(glm::vec<Length, float> vector) {
  std::vector<float> numbers(Length);
  for (glm::length_t i = 0; i < Length; ++i) numbers[i] = vector[i];
  return numbers;
}

// The CIE models hold any colour. HSL and the inks hold only those that a screen can show.
std::vector<ColorReading> readings_of(vec3 rgb, vec3 shown) {
  const vec3 xyz = rgb_to_xyz(rgb);
  return {{"rgb", "sRGB", "", numbers_of(rgb)},
          {"linear", "linear RGB", "linear", numbers_of(srgb_to_linear(rgb))},
          {"hsl", "HSL", "hsl", numbers_of(rgb_to_hsl(shown))},
          {"cmy", "CMY", "cmy", numbers_of(rgb_to_cmy(shown))},
          {"cmyk", "CMYK", "cmyk", numbers_of(rgb_to_cmyk(shown))},
          {"xyz", "CIE XYZ", "xyz", numbers_of(xyz)},
          {"xyY", "CIE xyY", "xyY", numbers_of(xyz_to_xyy(xyz))},
          {"lab", "CIE Lab", "lab", numbers_of(xyz_to_lab(xyz))},
          {"luv", "CIE Luv", "luv", numbers_of(xyz_to_luv(xyz))}};
}

std::string reading_text(const ColorReading& reading) {
  const double precision = reading.key == "lab" || reading.key == "luv" ? 1e2 : 1e4;
  std::string list;
  for (const float number : reading.numbers)  // adding 0 turns -0 into 0
    list +=
        fmt::format("{}{:.5g}", list.empty() ? "" : ", ", std::round(number * precision) / precision + 0.0);
  return reading.notation.empty() ? "[" + list + "]" : fmt::format("{}({})", reading.notation, list);
}

std::string terminal_swatch(Rgba8 color) {
  if (!is_terminal(stdout) || std::getenv("NO_COLOR")) return "";
  return fmt::format("  \x1b[48;2;{};{};{}m        \x1b[0m", color.r, color.g, color.b);
}

// The colour, or the table of reflectances in that file, under the light of --under.
NamedColor read_named_color(const std::string& typed, const Arguments& arguments) {
  const std::filesystem::path path = path_from_utf8(typed);
  const std::string ending = extension_of(path);
  Warnings warnings;
  const bool is_file = ending == "csv" || ending == "tsv" || ending == "txt";
  const std::string text = is_file ? reflectance_in(path, warnings) : typed;
  warn(warnings);
  if (!arguments.has("--under")) return {typed, parse_color_fully(text)};

  const std::string given = arguments.text("--under");
  const bool is_name = given.find('(') == std::string::npos && given.find_first_of("0123456789") != 0;
  const std::string light = is_name ? "illuminant(" + given + ")" : given;
  if (const ParsedColor source = parse_color_fully(light); !source.spectrum || source.reflectance)
    throw Error("--under takes a light, such as A, F11, 589nm or blackbody(1900), not '" + given + "'");
  if (!parse_color_fully(text).reflectance)
    throw Error("--under needs a surface to light: reflectance(...) or a .csv file, not '" + typed + "'");
  return {typed + " under " + given, parse_color_fully(text + " * " + light)};
}

ExitStatus run_color(const Arguments& arguments) {
  std::string typed;
  for (const std::string& word : arguments.all("COLOR")) typed += (typed.empty() ? "" : " ") + word;
  std::vector<NamedColor> colors{read_named_color(typed, arguments)};
  if (arguments.has("--against")) colors.push_back(read_named_color(arguments.text("--against"), arguments));
  if (arguments.has("--output")) {
    const std::filesystem::path output = path_from_utf8(arguments.text("--output"));
    image_format_of(output);
    check_writable(output);
    write_image(output, draw_color_chart(colors));
  }
  const vec3 exact = colors.front().color.rgb, cones = xyz_to_cones(rgb_to_xyz(exact));
  const float difference =
      glm::distance(xyz_to_lab(rgb_to_xyz(exact)), xyz_to_lab(rgb_to_xyz(colors.back().color.rgb)));
  const vec3 shown = glm::clamp(exact, 0.0F, 1.0F);
  const bool in_gamut = glm::distance(exact, shown) < 1.0F / 255;
  const bool is_in_bytes = exact == glm::round(exact) && std::max({exact.r, exact.g, exact.b}) > 2;
  if (is_in_bytes)
    warn(fmt::format("bare numbers run from 0 to 1; for 0 to 255, write 'rgb({}, {}, {})'", exact.r, exact.g,
                     exact.b));
  if (!in_gamut)
    warn(typed + " is outside the sRGB gamut, so its hex, HSL and inks are those of the clipped colour");

  const vec3 rgb = in_gamut ? shown : exact;
  const Rgba8 bytes = to_rgba8(vec4(shown, 1));
  const std::string hex = css_color(bytes);
  const float y = luminance(srgb_to_linear(rgb));

  if (arguments.has("--json")) {
    Json json = Json::object({{"hex", hex}, {"bytes", glm::ivec3(bytes.r, bytes.g, bytes.b)}});
    for (const ColorReading& reading : readings_of(rgb, shown)) json.set(reading.key, reading.numbers);
    json.set("luminance", y);
    json.set("in_gamut", in_gamut);
    json.set("cones", cones);
    if (const std::optional<Spectrum>& spectrum = colors.front().color.spectrum)
      json.set("spectrum", std::vector<float>(spectrum->begin(), spectrum->end()));
    if (colors.size() > 1) json.set("difference", difference);
    print_json(json);
  } else {
    std::string text = fmt::format("hex         {}{}\n8-bit       rgb({}, {}, {})\n", hex,
                                   terminal_swatch(bytes), bytes.r, bytes.g, bytes.b);
    for (const ColorReading& reading : readings_of(rgb, shown))
      text += fmt::format("{:12}{}\n", reading.label, reading_text(reading));
    text += fmt::format("luminance   {:.4f}\ncones       L {:.4f}, M {:.4f}, S {:.4f}\n", y, cones.x, cones.y,
                        cones.z);
    if (colors.size() > 1)
      text += fmt::format("difference  {:.2f} in Lab, where about 2.3 can just be seen\n", difference);
    print(text);
  }
  return exit_done;
}

}  // namespace

Command color_command() {
  return {
      .name = "color",
      .summary = "Show a colour in every model",
      .details =
          "Each form that it prints can be used wherever a scene or a flag takes a colour. The CIE "
          "models use the white point D65.",
      .options = {{.name = "COLOR",
                   .help =
                       "A grey such as 0.5, R,G,B in 0..1, #rrggbb, a name such as orange, or one of rgb(), "
                       "linear(), hsl(), cmy(), cmyk(), xyz(), xyY(), lab() and luv(). Or a spectrum: 550nm, "
                       "blackbody(2856), illuminant(D65), reflectance(400: 0.1, 700: 0.8), or a .csv file of "
                       "wavelengths and reflectances. A * B mixes by subtraction. Quote it: a shell "
                       "has its own uses for # and brackets",
                   .required = true,
                   .repeats = true},
                  {.name = "--under",
                   .value = "LIGHT",
                   .help = "The light on a reflectance: D65 (the default), A, C, D50, E, F2, F11, 589nm or "
                           "blackbody(1900)"},
                  {.name = "--against",
                   .value = "COLOR",
                   .help = "A second colour, to measure and plot beside the first"},
                  output_option(
                      "Plot the spectrum, the cones' responses, the xy diagram and the HLS double cone"),
                  json_option()},
      .examples = {{"'#ff8000'", "Convert a colour"},
                   {"'lab(60, 40, -50)' --json", "The same for a script"},
                   {"'blackbody(2856)' -o bulb.png", "Plot the light of a bulb"}},
      .run = run_color};
}

}  // namespace scanlight::cli
