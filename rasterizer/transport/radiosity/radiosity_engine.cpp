#include <tuple>

#include "rasterizer/transport/common/transport_engine.h"
#include "rasterizer/transport/engines.h"
#include "rasterizer/transport/radiosity/display.h"
#include "rasterizer/transport/radiosity/patch_trace.h"

namespace scanlight::transport {
namespace {

// Whether all that a solution depends on is the same, but for `samples`.
bool has_same_light(const Scene& a, const Scene& b) {
  const auto of_settings = [](const Settings& s) {
    return std::tie(s.bounces, s.seed, s.gamma, s.specular, s.filter, s.flip_v);
  };
  const auto of_sky = [](const Environment& e) {
    return std::tie(e.image, e.layout, e.hdr, e.intensity, e.rotate);
  };
  const auto of_light = [](const Light& l) {
    return std::tie(l.type, l.position, l.target, l.diffuse, l.intensity, l.attenuation, l.cutoff, l.exponent,
                    l.radius);
  };
  const auto of_material = [](const std::shared_ptr<const Material>& m) {
    return std::tie(m->diffuse, m->base_color, m->emission, m->diffuse_map, m->emission_map, m->opacity_map,
                    m->opacity, m->alpha_mode, m->alpha_cutoff, m->reflectivity, m->unlit);
  };
  const auto is_same_object = [&](const Object& one, const Object& other) {
    return one.mesh == other.mesh && one.local_to_world == other.local_to_world && one.decal == other.decal &&
           std::ranges::equal(one.materials, other.materials, {}, of_material, of_material);
  };
  return of_settings(a.settings) == of_settings(b.settings) &&
         of_sky(a.environment) == of_sky(b.environment) &&
         std::ranges::equal(a.lights, b.lights, {}, of_light, of_light) &&
         std::ranges::equal(a.objects, b.objects, is_same_object);
}

// A plan counts from the eye. With that in the middle of the scene, no bit of a solution depends on the
// camera.
Scene seen_from_within(Scene scene) {
  const vec3 middle = scene.bounds().empty() ? vec3(0) : scene.bounds().center();
  scene.camera = {.position = middle,
                  .target = middle - vec3(0, 0, 1 + std::abs(middle.z)),
                  .near_plane = 1,
                  .far_plane = 2};
  return scene;
}

class Radiosity : public TransportEngine {
  struct Solved {
    Scene scene;
    Solution solution;
  };

  bool may_reuse(const Scene& scene, Reuse reuse) const {
    return solved_ && reuse != Reuse::nothing && has_same_light(solved_->scene, scene) &&
           (reuse == Reuse::any_effort || solved_->scene.settings.samples == scene.settings.samples);
  }

  void solve(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) override {
    if (!may_reuse(*plan.scene, request.reuse)) {
      const Scene scene = seen_from_within(*plan.scene);
      Solution solution =
          solve_radiosity(planner_.plan(scene), workers, [&](float share, const Solution& so_far) {
            if (!request.progress) return;
            display_.forget_solution();
            display_.draw(plan, so_far, workers, frame);
            if (!workers.cancelled()) request.progress(share, &frame.picture);
          });
      display_.forget_solution();
      if (workers.cancelled()) return;
      solved_ = {scene, std::move(solution)};
    }
    display_.draw(plan, solved_->solution, workers, frame);
    if (request.trace_pixel) {
      frame.transport = std::make_shared<TransportTrace>(
          TransportTrace{.patch = trace_patch(plan, solved_->solution, solved_->scene.camera.position,
                                              *request.trace_pixel)});
    }
  }

  std::optional<Solved> solved_;
  Planner planner_;
  Display display_;
};

}  // namespace

std::unique_ptr<Engine> make_radiosity() { return std::make_unique<Radiosity>(); }

}  // namespace scanlight::transport
