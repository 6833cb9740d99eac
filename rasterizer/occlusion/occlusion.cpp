#include "rasterizer/occlusion/occlusion.h"

#include "scanlight_targets.h"

namespace scanlight {

// screen.cpp is compiled once for each of these.
#define SCANLIGHT_FOR_TARGET(name)                          \
  namespace name {                                          \
  std::unique_ptr<OcclusionMethod> make_screen_occlusion(); \
  }
SCANLIGHT_TARGETS
#undef SCANLIGHT_FOR_TARGET

namespace {

std::unique_ptr<OcclusionMethod> make_occlusion(Occlusion kind, Simd simd) {
#define SCANLIGHT_FOR_TARGET(name) \
  if (kind == Occlusion::screen && simd == Simd::name) return name::make_screen_occlusion();
  SCANLIGHT_TARGETS
#undef SCANLIGHT_FOR_TARGET
  return make_ray_occlusion();
}

// A floor may be of any size, so what is flat does not count.
float fitted_radius(const FramePlan& plan) {
  Bounds solid;
  for (const Draw& draw : plan.draws)
    if (!draw.summary->plane) solid.add(draw.bounds);
  return 0.25F * (solid.empty() ? plan.bounds : solid).radius();
}

}  // namespace

const FramePlan& AmbientOcclusion::occlude(const FramePlan& plan, Simd simd, Workers& workers) {
  const Settings& settings = plan.settings;
  const bool has_ambient =
      settings.renderer == RendererKind::raster || settings.renderer == RendererKind::ray;
  if (settings.occlusion == Occlusion::none || !has_ambient || plan.draws.empty()) return plan;
  if (const std::pair wanted(settings.occlusion, simd); wanted != made_for_) {
    method_ = make_occlusion(settings.occlusion, simd);
    made_for_ = wanted;
  }
  unoccluded_.resize(static_cast<std::size_t>(occlusion_stride(settings.size.x)) * settings.size.y);
  method_->find(plan, settings.occlusion_radius.value_or(fitted_radius(plan)), workers, unoccluded_.data());
  plan_ = plan;
  plan_.unoccluded = unoccluded_.data();
  return plan_;
}

}  // namespace scanlight
