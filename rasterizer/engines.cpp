// The table of renderers.
#include "rasterizer/transport/engines.h"
#include "rasterizer/pipeline/engine.h"
#include "scanlight_targets.h"

namespace scanlight {

// rasterizer.cpp is compiled once for each of these.
#define SCANLIGHT_FOR_TARGET(name)           \
  namespace name {                           \
  std::unique_ptr<Engine> make_rasterizer(); \
  }
SCANLIGHT_TARGETS
#undef SCANLIGHT_FOR_TARGET

std::unique_ptr<Engine> make_engine(RendererKind kind, Simd simd) {
  switch (kind) {
    case RendererKind::ray: return make_ray_tracer();
    case RendererKind::textbook: return make_textbook();
    case RendererKind::path: return transport::make_path_tracer();
    case RendererKind::radiosity: return transport::make_radiosity();
    case RendererKind::photon: return transport::make_photon_mapper();
    case RendererKind::raster: break;
  }
#define SCANLIGHT_FOR_TARGET(name) \
  if (simd == Simd::name) return name::make_rasterizer();
  SCANLIGHT_TARGETS
#undef SCANLIGHT_FOR_TARGET
  throw Error("simd: that instruction set was left out of this build");
}

}  // namespace scanlight
