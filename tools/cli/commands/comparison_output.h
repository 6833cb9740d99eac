// What compare, diff and diagnose share: their options, and writing a comparison to a file.
#pragma once

#include <filesystem>

#include "rasterizer/inspect/compare/closeups.h"
#include "rasterizer/io/image/write_image.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {

Option tolerance_option();
int read_tolerance(const Arguments& arguments);

// The file after -o or a like option: a web page if it ends in .html, and otherwise a picture.
class ComparisonOutput {
 public:
  // Throws the Error that writing would, so that the work need not be done first.
  ComparisonOutput(const Arguments& arguments, std::string_view option);

  explicit operator bool() const { return !path_.empty(); }
  bool is_page() const { return is_page_; }
  bool is_standard_output() const { return path_ == "-"; }

  void refuse_to_replace(const std::vector<std::filesystem::path>& inputs) const;

  // Gives each panel's place on the sheet; a page has none.
  std::vector<PixelRect> write(const Comparison& comparison, const Closeups& closeups = {}) const;
  void write(const Image& picture) const;

 private:
  std::filesystem::path path_;
  bool is_page_ = false;
  ImageFormat format_ = ImageFormat::ppm;
};

// wrong_percent, wrong_pixels, max_error, worst_pixel, mean_error, psnr and ssim.
void add_error_figures(Json& json, const PanelError& error);

}  // namespace scanlight::cli
