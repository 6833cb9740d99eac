#include "rasterizer/simd/dispatch.h"

#include <hwy/targets.h>

#include <algorithm>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "scanlight_targets.h"

namespace scanlight {
namespace {

bool processor_runs(Simd simd) {
  switch (simd) {
#if HWY_ARCH_X86
    case Simd::avx512: return (hwy::SupportedTargets() & HWY_AVX3) != 0;
    case Simd::avx2: return (hwy::SupportedTargets() & HWY_AVX2) != 0;
    case Simd::sse4: return (hwy::SupportedTargets() & HWY_SSE4) != 0;
#endif
    default: return true;  // every ARM64 has NEON, and a browser without SIMD cannot load the module
  }
}

}  // namespace

const std::vector<Simd>& usable_simd() {
  static const std::vector<Simd> usable = [] {
#define SCANLIGHT_FOR_TARGET(name) Simd::name,
    std::vector<Simd> built{SCANLIGHT_TARGETS};
#undef SCANLIGHT_FOR_TARGET
    std::erase_if(built, [](Simd simd) { return !processor_runs(simd); });
    return built;
  }();
  return usable;
}

Simd choose_simd(Simd wanted) {
  const std::vector<Simd>& usable = usable_simd();
  if (wanted == Simd::automatic) return usable.front();
  if (std::find(usable.begin(), usable.end(), wanted) != usable.end()) return wanted;
  std::string message = "simd: " + std::string(name_of(wanted)) + " cannot run here; the choices are auto";
  for (const Simd simd : usable) message += ", " + std::string(name_of(simd));
  if (wanted != Simd::neon && wanted != Simd::wasm && processor_runs(wanted))
    message += ". It was left out of this build (the CMake option SCANLIGHT_LANE_TARGETS)";
  throw Error(message);
}

}  // namespace scanlight
