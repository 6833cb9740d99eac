#include "rasterizer/occlusion/occlusion.h"
#include "rasterizer/transport/engines.h"

namespace scanlight {
namespace {

[[noreturn]] void refuse(const std::string& setting) {
  throw Error(setting + ": this scanlight was built without Embree (the CMake option SCANLIGHT_EMBREE)");
}

}  // namespace

std::unique_ptr<Engine> make_ray_tracer() { refuse("renderer = ray"); }
std::unique_ptr<Engine> transport::make_path_tracer() { refuse("renderer = path"); }
std::unique_ptr<Engine> transport::make_photon_mapper() { refuse("renderer = photon"); }
std::unique_ptr<OcclusionMethod> make_ray_occlusion() { refuse("occlusion = ray"); }

}  // namespace scanlight
