#include "tools/cli/commands/comparison_output.h"

#include <fmt/core.h>

#include "rasterizer/inspect/compare/sheet.h"
#include "rasterizer/inspect/compare/wipe_page.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {

Option tolerance_option() {
  return {
      .name = "--tolerance",
      .value = "LEVELS",
      .help = fmt::format("How far a channel may be off, out of 255, before its pixel is wrong (default {})",
                          default_tolerance)};
}

int read_tolerance(const Arguments& arguments) {
  return arguments.integer("--tolerance", 0, 255).value_or(default_tolerance);
}

ComparisonOutput::ComparisonOutput(const Arguments& arguments, std::string_view option)
    : path_(path_from_utf8(arguments.text(option))) {
  if (!arguments.has(option)) return;
  if (path_.empty()) throw Error(fmt::format("{} needs a file's name", option));
  const std::string extension = extension_of(path_);
  const std::optional<ImageFormat> format = image_format_named(extension);
  is_page_ = extension == "html" || extension == "htm";
  if (!is_page_ && (format ? holds_floats(*format) : !is_stream(path_))) {
    throw Error(fmt::format("cannot write {}: the name must end in .png, .jpg, .ppm, .tga, .bmp or .html",
                            path_to_utf8(path_)));
  }
  format_ = format.value_or(ImageFormat::ppm);
  if (is_standard_output() && arguments.has("--json")) {
    throw Error(fmt::format("--json needs standard output for itself, so {} must be a file", option));
  }
  if (is_standard_output() && is_terminal(stdout))
    throw Error("a picture is not written to a terminal; give a file's name or a pipe");
  check_writable(path_);
}

void ComparisonOutput::refuse_to_replace(const std::vector<std::filesystem::path>& inputs) const {
  std::error_code missing;
  for (const auto& input : inputs) {
    if (std::filesystem::equivalent(input, path_, missing)) {
      throw Error(fmt::format("cannot write {}: that file is an input", path_to_utf8(path_)));
    }
  }
}

std::vector<PixelRect> ComparisonOutput::write(const Comparison& comparison, const Closeups& closeups) const {
  if (is_page_) {
    write_file(path_, wipe_page(comparison, closeups));
    return {};
  }
  const Sheet sheet = draw_sheet(comparison, closeups);
  write(sheet.picture);
  return sheet.places;
}

void ComparisonOutput::write(const Image& picture) const {
  write_file(path_, encode_image(picture, format_));
}

void add_error_figures(Json& json, const PanelError& error) {
  json.set("wrong_percent", error.difference.wrong_percent());
  json.set("wrong_pixels", error.difference.wrong_pixels);
  json.set("max_error", error.difference.max_error);
  json.set("worst_pixel", error.difference.max_error > 0 ? Json(error.difference.worst_pixel) : Json());
  json.set("mean_error", error.difference.mean_error);
  json.set("psnr", error.difference.psnr);
  json.set("ssim", error.ssim);
}

}  // namespace scanlight::cli
