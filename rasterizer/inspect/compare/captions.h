// Figures in words, the same on a sheet, on a page and in a terminal.
#pragma once

#include <string>

#include "rasterizer/inspect/compare/comparison.h"
#include "rasterizer/pipeline/frame.h"

namespace scanlight {

// How often the scene's way of shading calls for the lighting equation: "200 polygons lit", "231 vertices
// lit", "84,211 pixels lit". Polygons and vertices count whether seen or not. Empty where there is no such
// count.
std::string work_text(const Scene& scene, const FrameStats& stats);

std::string time_text(double ms);          // "4.2 ms", "1.3 s"
std::string percent_text(double percent);  // "12.5%"; never "0%" or "100%" unless it is just that
std::string psnr_text(double psnr);        // "31.4 dB", "∞"
std::string ssim_text(double ssim);        // "0.9871"; "1" only for the same picture

// "A pixel is wrong if a channel is off by more than 2 of its 255 levels."
std::string tolerance_text(int tolerance);

}  // namespace scanlight
