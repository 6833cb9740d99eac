#include "rasterizer/inspect/figure/figure.h"

#include <fmt/core.h>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

Json kind_json(const FigureKind& kind) {
  Json parameters = Json::array();
  for (const FigureParameter& parameter : kind.parameters)
    parameters.add(Json::object({{"name", parameter.name},
                                 {"help", parameter.help},
                                 {"default", parameter.default_value},
                                 {"takes", accepted_values(parameter)}}));
  return Json::object({{"name", kind.name},
                       {"title", kind.title},
                       {"summary", kind.summary},
                       {"example", kind.example},
                       {"takes_pixel", kind.takes_pixel},
                       {"takes_camera", kind.takes_camera},
                       {"overlays", kind.overlays},
                       {"parameters", parameters}});
}

ExitStatus list_figures(const Arguments& arguments) {
  if (arguments.has("--output")) throw Error("name the figure to draw; `scanlight figure` lists them");
  Json list = Json::array();
  std::string text;
  for (const FigureKind& kind : figure_kinds()) {
    list.add(kind_json(kind));
    text += fmt::format("{:16}{}\n", kind.name, kind.summary);
    for (const FigureParameter& parameter : kind.parameters)
      text += fmt::format("{:18}{}: {} (default {})\n", "", parameter.name, accepted_values(parameter),
                          parameter.default_value);
  }
  if (arguments.has("--json")) {
    print_json(Json::object({{"figures", list}}));
  } else {
    print(text + "\nDraw one with: scanlight figure NAME [INPUT] [--param KEY=VALUE] -o figure.svg\n");
  }
  return exit_done;
}

ivec2 read_figure_size(const std::string& text) {
  const std::size_t cross = text.find_first_of("xX");
  if (cross == text.npos)
    throw Error(fmt::format("--figure-size takes WxH, such as 1920x1080, not '{}'", text));
  return {read_integer("the width of --figure-size", text.substr(0, cross), 240, 8192),
          read_integer("the height of --figure-size", text.substr(cross + 1), 180, 8192)};
}

FigureRequest read_figure_request(const Arguments& arguments, const FigureKind& kind) {
  FigureRequest request{
      .size = read_figure_size(arguments.text("--figure-size", "1280x720")),
      .text_scale = static_cast<float>(arguments.number("--text-scale", 0.5, 3).value_or(1)),
      .titled = !arguments.has("--bare")};
  for (const std::string& assignment : arguments.all("--param")) {
    const KeyAndValue given = split_assignment("--param KEY=VALUE", assignment);
    request.parameters[folded_word(given.key)] = given.value;
  }
  check_parameters(kind, request.parameters);
  if (arguments.has("--pixel")) request.pixel = read_pixel(arguments.text("--pixel"));
  if (request.pixel && !kind.takes_pixel)
    warn(fmt::format("the figure '{}' is about no one pixel, so --pixel is ignored", kind.name));
  return request;
}

Json figure_json(const FigureKind& kind, const Figure& figure) {
  Json numbers = Json::object();
  for (const FigureNumber& number : figure.numbers)
    numbers.set(number.name, number.is_list ? Json(number.values) : Json(number.values[0]));
  return Json::object({{"figure", kind.name},
                       {"title", kind.title},
                       {"caption", figure.drawing.description},
                       {"pixel", figure.pixel ? Json(*figure.pixel) : Json()},
                       {"numbers", numbers},
                       {"warnings", warnings_so_far()}});
}

ExitStatus run_figure(const Arguments& arguments) {
  if (!arguments.has("NAME")) return list_figures(arguments);
  const FigureKind& kind = figure_named(arguments.text("NAME"));
  const FigureRequest request = read_figure_request(arguments, kind);
  const bool writes = arguments.has("--output");
  if (!writes && !arguments.has("--json"))
    throw Error("figure needs -o FILE, such as -o figure.svg, or --json");
  const std::filesystem::path output = path_from_utf8(arguments.text("--output"));
  const bool is_svg = output == "-" || extension_of(output) == "svg";
  if (output == "-" && arguments.has("--json"))
    throw Error("-o - and --json would both write to standard output");
  if (writes && !is_svg) image_format_of(output);
  if (writes) check_writable(output);

  // With no INPUT, the scene is one that suits the figure.
  Arguments with_scene = arguments;
  if (!arguments.has("INPUT")) with_scene.given.push_back({"INPUT", std::string(kind.example)});
  const BuiltScene built = build_scene(open_document(with_scene));
  if (writes) refuse_to_replace_inputs({output}, built);
  Renderer renderer;
  const Figure figure = draw_figure(renderer, kind, built, request);
  if (!figure.missing.empty()) throw Error(fmt::format("figure {}: {}", kind.name, figure.missing));
  if (writes && is_svg) write_file(output, to_svg(figure.drawing));
  if (writes && !is_svg) write_image(output, to_image(figure.drawing));
  if (arguments.has("--json")) print_json(figure_json(kind, figure));
  return exit_done;
}

}  // namespace

Command figure_command() {
  Option name{.name = "NAME", .help = "The figure. Without one, they are listed"};
  for (const FigureKind& kind : figure_kinds()) name.choices.emplace_back(kind.name);
  return {
      .name = "figure",
      .summary = "Draw a lecture's figure from a scene's own numbers, as SVG or a picture",
      .details =
          "The frustum and its matrices, the lighting vectors, a scanline, a pixel's texels, a shadow from "
          "the side, "
          "and more. With no INPUT, a figure takes a bundled scene that suits it. One about a pixel picks a "
          "telling "
          "pixel itself, unless --pixel gives one. --size is the scene's picture, and --figure-size the "
          "figure's.",
      .options = with_scene_options(
          {name,
           output_option("An .svg file, whose text stays text, or a picture such as .png"),
           {.name = "--pixel",
            .value = "X,Y",
            .help = "The pixel of the scene's picture; 0,0 is the top left"},
           {.name = "--param",
            .value = "KEY=VALUE",
            .help = "One of the figure's own parameters. May be repeated",
            .repeats = true},
           {.name = "--figure-size", .value = "WxH", .help = "In pixels (default 1280x720)"},
           {.name = "--text-scale",
            .value = "NUMBER",
            .help = "Larger or smaller text, as far as it fits (default 1)"},
           {.name = "--bare", .help = "Leave out the title and the caption"},
           json_option()}),
      .examples = {{"vectors -o vectors.svg", "n, l, v, r and h, for a slide"},
                   {"frustum model.obj --param amount=0.7 -o cube.png",
                    "Most of the way from the frustum to the cube"},
                   {"footprint filtering --filter bilinear --json", "The texels and weights, as numbers"}},
      .run = run_figure};
}

}  // namespace scanlight::cli
