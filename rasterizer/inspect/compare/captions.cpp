#include "rasterizer/inspect/compare/captions.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/scene/geometry/displace.h"
#include "rasterizer/scene/lit_where.h"
#include "rasterizer/scene/renderer_kinds.h"

namespace scanlight {

std::string work_text(const Scene& scene, const FrameStats& stats) {
  const Settings& settings = scene.settings;
  if (settings.buffer != Buffer::color) return "";
  if (settings.renderer == RendererKind::path) return counted_text(stats.fragments, "path");
  if (solves_transport(settings.renderer) || settings.shading == Shading::unlit) return "";
  if (settings.renderer == RendererKind::ray) return counted_text(stats.fragments, "eye ray");
  if (lights_each_pixel(settings.shading)) {
    const bool is_supersampled =
        settings.aa == Antialiasing::ssaa4 || settings.aa == Antialiasing::ssaa16 || settings.supersample > 1;
    const bool has_glsl = std::ranges::any_of(scene.objects, [](const Object& object) {
      return std::ranges::any_of(object.materials,
                                 [](const auto& material) { return material->glsl != nullptr; });
    });
    return counted_text(stats.fragments_shaded, is_supersampled ? "sample" : "pixel") +
           (has_glsl ? " shaded" : " lit");
  }
  if (std::ranges::any_of(scene.objects, is_displaced)) return "";  // the renderer makes those meshes
  std::uint64_t count = 0;
  for (const Object& object : scene.objects) {
    const auto begins_polygon = [](const Triangle& one) {
      return (one.flags & Triangle::continues_polygon) == 0;
    };
    count += settings.shading == Shading::flat ? std::ranges::count_if(object.mesh->triangles, begins_polygon)
                                               : std::ssize(object.mesh->vertices);
  }
  return settings.shading == Shading::flat ? counted_text(count, "polygon") + " lit"
                                           : grouped_text(count) + " vertices lit";
}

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
