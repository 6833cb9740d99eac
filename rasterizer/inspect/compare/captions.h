// Figures in words, the same on a sheet, on a page and in a terminal.
#pragma once

#include <string>

#include "rasterizer/inspect/compare/comparison.h"

namespace scanlight {

std::string time_text(double ms);          // "4.2 ms", "1.3 s"
std::string percent_text(double percent);  // "12.5%"; never "0%" or "100%" unless it is just that
std::string psnr_text(double psnr);        // "31.4 dB", "∞"
std::string ssim_text(double ssim);        // "0.9871"; "1" only for the same picture

// "A pixel is wrong if a channel is off by more than 2 of its 255 levels."
std::string tolerance_text(int tolerance);

}  // namespace scanlight
