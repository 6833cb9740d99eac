#include "rasterizer/inspect/compare/captions.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace scanlight {

std::string time_text(double ms) {
  if (ms >= 1000) return fmt::format("{:.1f} s", ms / 1000);
  return fmt::format("{:.{}f} ms", ms, ms < 1 ? 2 : ms < 100 ? 1 : 0);
}

std::string percent_text(double percent) {
  if (percent == 0 || percent == 100) return fmt::format("{:.0f}%", percent);
  const int decimals = std::max(1, 1 - static_cast<int>(std::floor(std::log10(percent))));
  return fmt::format("{:.{}f}%", std::min(percent, 99.9), decimals);
}

std::string psnr_text(double psnr) { return std::isinf(psnr) ? "∞" : fmt::format("{:.1f} dB", psnr); }

std::string ssim_text(double ssim) { return ssim >= 1 ? "1" : fmt::format("{:.4f}", std::min(ssim, 0.9999)); }

std::string tolerance_text(int tolerance) {
  if (tolerance == 0) return "A pixel is wrong if it differs at all.";
  return fmt::format("A pixel is wrong if a channel is off by more than {} of its 255 levels.", tolerance);
}

}  // namespace scanlight
