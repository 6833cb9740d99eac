#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/base/limits.h"
#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/commands/comparison_output.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

Variation read_variation(const std::string& text) {
  if (text.find('=') == std::string::npos) return {text};
  const auto [key, values] = split_assignment("--vary KEY=A,B,C", text);
  // The added comma makes [1,0,0] one value and not a list of three.
  const std::string list = values.ends_with(',') ? values : values + ",";
  Variation variation{key};
  for (const std::string_view value : list_items(list)) {
    if (value.empty()) throw Error(fmt::format("--vary {} has an empty value", text));
    variation.values.emplace_back(value);
  }
  return variation;
}

CompareRequest read_compare_request(const Arguments& arguments) {
  CompareRequest request{.tolerance = read_tolerance(arguments)};
  for (const std::string& text : arguments.all("--vary")) request.variations.push_back(read_variation(text));
  for (const std::string& text : arguments.all("--against")) {
    const auto [key, value] = split_assignment("--against KEY=VALUE", text);
    request.against.push_back({key, value});
  }
  return request;
}

Closeups read_closeups(const Arguments& arguments) {
  Closeups closeups{.profile_row = arguments.integer("--profile", 0, limits::image_side - 1)};
  if (!arguments.has("--zoom")) return closeups;
  const std::string text = arguments.text("--zoom");
  const std::vector<std::string_view> items = list_items(text);
  if (items.size() != 4)
    throw Error(fmt::format("--zoom takes X,Y,W,H in pixels from the top left, not '{}'", text));
  closeups.zoom = {read_integer("X of --zoom", items[0], 0, limits::image_side),
                   read_integer("Y of --zoom", items[1], 0, limits::image_side),
                   read_integer("W of --zoom", items[2], 1, limits::image_side),
                   read_integer("H of --zoom", items[3], 1, limits::image_side)};
  return closeups;
}

Json comparison_json(const Comparison& comparison, const std::vector<PixelRect>& places) {
  Json panels = Json::array();
  for (std::size_t i = 0; i < comparison.panels.size(); ++i) {
    const Panel& panel = comparison.panels[i];
    Json settings = Json::object();
    for (const auto& [key, value] : panel.settings) settings.set(key, value);
    Json json = Json::object({{"settings", settings}, {"work", panel.work}, {"ms", panel.ms.value_or(0)}});
    if (panel.error) {
      add_error_figures(json, *panel.error);
      json.set("reference_ms", comparison.references[panel.error->reference].ms.value_or(0));
    }
    if (!places.empty())
      json.set("place", std::vector{places[i].x, places[i].y, places[i].width, places[i].height});
    panels.add(json);
  }
  return Json::object({{"panels", panels}, {"warnings", warnings_so_far()}});
}

std::string comparison_text(const Comparison& comparison) {
  std::size_t width = 0;
  for (const Panel& panel : comparison.panels) width = std::max(width, panel.label().size());
  const auto row = [&](std::string_view label, std::string_view work, std::string_view time) {
    return fmt::format("{:{}}{:>26}", label, width, work) +
           (comparison.shows_times ? fmt::format("{:>10}", time) : "");
  };
  std::string text = row("", "work", "time");
  if (!comparison.references.empty())
    text += fmt::format("{:>10}{:>9}{:>10}{:>9}", "wrong", "largest", "PSNR", "SSIM");
  for (const Panel& panel : comparison.panels) {
    text += "\n" + row(panel.label(), panel.work, time_text(panel.ms.value_or(0)));
    if (const auto& error = panel.error) {
      text +=
          fmt::format("{:>10}{:>9}{:>10}{:>9}", percent_text(error->difference.wrong_percent()),
                      error->difference.max_error, psnr_text(error->difference.psnr), ssim_text(error->ssim));
    }
  }
  return text + "\n";
}

ExitStatus run_compare(const Arguments& arguments) {
  CompareRequest request = read_compare_request(arguments);
  const Closeups closeups = read_closeups(arguments);
  const std::optional<int> columns = arguments.integer("--columns", 1, 256);
  if (columns && request.variations.size() > 1)
    throw Error("--columns is for one --vary; with two, the first gives the columns");
  const ComparisonOutput output(arguments, "--output");
  if (!output && !arguments.has("--json")) warn("no sheet is written without -o FILE");
  const SceneDocument document = open_document(arguments);
  output.refuse_to_replace(document.build().files);  // its warnings may hold for none of the panels
  request.on_files = [&](const auto& files) { output.refuse_to_replace(files); };

  std::optional<ProgressBar> progress;
  request.on_start = [&](const std::vector<ivec2>& sizes) {
    closeups.check(sizes);
    progress.emplace(static_cast<int>(sizes.size()));
  };
  request.on_panel = [&] { progress->advance(); };
  Comparison comparison = compare(document, request);
  progress.reset();
  warn(comparison.warnings);

  comparison.title = arguments.text("--title", comparison.title);
  comparison.shows_times = !arguments.has("--hide-times");
  comparison.columns = columns.value_or(comparison.columns);
  const std::vector<PixelRect> places =
      output ? output.write(comparison, closeups) : std::vector<PixelRect>();
  if (arguments.has("--json")) {
    print_json(comparison_json(comparison, places));
  } else if (!output.is_standard_output()) {
    print(comparison_text(comparison));
  }
  return exit_done;
}

std::vector<Option> compare_options() {
  return {
      output_option("The sheet (.png, .jpg, .ppm, .tga, .bmp), or a web page with a wipe slider (.html)"),
      {.name = "--vary",
       .value = "KEY=A,B,C",
       .help = "A panel for each value of a setting or of any other key; KEY alone takes all of its choices. "
               "Put a point or colour in brackets. A second --vary makes rows",
       .repeats = true},
      {.name = "--against",
       .value = "KEY=VALUE",
       .help = "Measure each panel against itself with this change, and add error maps. May be repeated",
       .repeats = true},
      tolerance_option(),
      {.name = "--zoom", .value = "X,Y,W,H", .help = "Add this part of each panel, magnified"},
      {.name = "--profile",
       .value = "Y",
       .help = "Plot the intensity along this row; only its zoomed part, if the row crosses --zoom"},
      {.name = "--columns", .value = "N", .help = "Panels in a row (default: what best fills a slide)"},
      {.name = "--title", .value = "TEXT", .help = "The heading, in place of the scene's title; '' for none"},
      {.name = "--hide-times", .help = "Give only the work done, which is the same on every machine"},
      json_option(),
  };
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "Draw a scene several ways, side by side on a labelled sheet",
          .details =
              "Each panel is the picture that render gives, pixel for pixel. With no --vary, the panels "
              "show flat, Gouraud and Phong shading.",
          .options = with_scene_options(compare_options()),
          .examples = {{"model.obj --size 640x480 -o shading.png", "Flat, Gouraud and Phong"},
                       {"missed-highlight --profile 360 -o profile.png", "Plot what Gouraud shading misses"},
                       {"filtering --vary filter --zoom 560,250,160,90 -o filters.html",
                        "Wipe between texture filters"},
                       {"shadows --vary shadows=map,pcf --vary shadow_size=256,1024 --against renderer=ray "
                        "-o shadows.png",
                        "Measure shadow maps against the ray tracer"},
                       {"--vary 'light.0.position=[4,5,3],[-4,5,3]' -o light.png", "Move a light"}},
          .run = run_compare};
}

}  // namespace scanlight::cli
