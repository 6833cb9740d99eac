#include <fmt/core.h>

#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/commands/comparison_output.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

double read_threshold(const Arguments& arguments) {
  const std::string text = arguments.text("--threshold", "0");
  const std::optional<double> percent =
      number_in(text.ends_with('%') ? text.substr(0, text.size() - 1) : text);
  if (percent && *percent >= 0 && *percent <= 100) return *percent;
  throw Error(fmt::format("--threshold must be a percentage from 0 to 100, not '{}'", text));
}

Panel read_panel(const std::string& name, bool ignore_alpha) {
  Panel panel{.name = name, .picture = read_image(path_from_utf8(name))};
  if (ignore_alpha) {
    for (Rgba8& pixel : panel.picture.pixels) pixel.a = 255;
  }
  return panel;
}

std::string difference_text(const PanelError& error, int tolerance, double threshold, bool passed) {
  const Difference& found = error.difference;
  std::string text =
      fmt::format("wrong pixels   {} ({} of {} are off by more than {})\n",
                  percent_text(found.wrong_percent()), found.wrong_pixels, found.pixels, tolerance);
  text += fmt::format("largest error  {} of 255", found.max_error);
  if (found.max_error > 0) text += fmt::format(", at pixel {},{}", found.worst_pixel.x, found.worst_pixel.y);
  return text + fmt::format(
                    "\nmean error     {:.3g}\nPSNR           {}\nSSIM           {}\nresult         {} the "
                    "threshold of {:g}%\n",
                    found.mean_error, psnr_text(found.psnr), ssim_text(error.ssim),
                    passed ? "passed: within" : "failed: past", threshold);
}

ExitStatus run_diff(const Arguments& arguments) {
  const double threshold = read_threshold(arguments);
  for (const char* picture : {"A", "B"}) read_root(arguments).check(path_from_utf8(arguments.text(picture)));
  Comparison comparison{.tolerance = read_tolerance(arguments)};
  const ComparisonOutput output(arguments, "--output"), sheet(arguments, "--sheet");
  for (const ComparisonOutput* file : {&output, &sheet}) {
    file->refuse_to_replace({path_from_utf8(arguments.text("A")), path_from_utf8(arguments.text("B"))});
  }
  Panel& a = comparison.panels.emplace_back(read_panel(arguments.text("A"), arguments.has("--ignore-alpha")));
  const Panel& b =
      comparison.references.emplace_back(read_panel(arguments.text("B"), arguments.has("--ignore-alpha")));
  if (a.picture.width != b.picture.width || a.picture.height != b.picture.height) {
    throw Error(fmt::format("the pictures differ in size: {} is {}x{}, but {} is {}x{}", a.name,
                            a.picture.width, a.picture.height, b.name, b.picture.width, b.picture.height));
  }
  comparison.measure(a, 0);
  const bool passed = a.error->difference.wrong_percent() <= threshold;

  if (sheet) sheet.write(comparison);
  if (output.is_page()) {
    output.write(comparison);
  } else if (output) {
    output.write(heat_map(a.picture, b.picture, comparison.tolerance));
  }
  try {
    if (arguments.has("--json")) {
      Json json = Json::object({{"passed", passed}});
      add_error_figures(json, *a.error);
      json.set("size", ivec2(a.picture.width, a.picture.height));
      json.set("tolerance", comparison.tolerance);
      json.set("threshold", threshold);
      print_json(json);
    } else if (!output.is_standard_output() && !sheet.is_standard_output()) {
      print(difference_text(*a.error, comparison.tolerance, threshold, passed));
    }
  } catch (const ClosedPipe&) {  // NOLINT(bugprone-empty-catch)
    // Nobody reads the figures, but a script may still read the verdict.
  }
  return passed ? exit_done : exit_difference;
}

std::vector<Option> diff_options() {
  return {
      {.name = "A", .help = "A picture", .required = true, .completion = Completion::file},
      {.name = "B",
       .help = "The picture to measure it against",
       .required = true,
       .completion = Completion::file},
      output_option("The heat map (.png, .jpg, .ppm, .tga, .bmp), or a web page with a wipe slider (.html)"),
      {.name = "--sheet",
       .value = "FILE",
       .help = "Both pictures, the heat map and the figures on one labelled sheet",
       .completion = Completion::file},
      {.name = "--threshold",
       .value = "PERCENT",
       .help = "The share of pixels that may be wrong (default 0)"},
      tolerance_option(),
      root_option(),
      {.name = "--ignore-alpha", .help = "Compare red, green and blue only"},
      json_option(),
  };
}

}  // namespace

Command diff_command() {
  return {.name = "diff",
          .summary = "Measure how two pictures differ, and map where",
          .details =
              "The exit status is 0 if the share of wrong pixels is within --threshold, 1 if it is past "
              "it, and 2 if a picture cannot be read or the sizes differ.",
          .options = diff_options(),
          .examples = {{"mine.png expected.png -o heat.png", "See where a picture is wrong"},
                       {"student.ppm expected.png --threshold 0.5 --json",
                        "Grade, allowing 0.5% of wrong pixels"},
                       {"a.png b.png --tolerance 0", "Check that two pictures are just the same"}},
          .run = run_diff};
}

}  // namespace scanlight::cli
