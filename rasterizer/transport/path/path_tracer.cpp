// Kajiya, "The Rendering Equation" (1986). The light that leaves a point is what it emits, plus what it
// scatters of the light that leaves every point in sight:
//
//     L(x, v) = E(x) + ∫ f(l, v) · L(the point seen along l, -l) · cos θ dl
//
// A path estimates the integral from one random l, and the L inside it likewise. The mean of many is right.
#include "rasterizer/transport/common/exposure.h"
#include "rasterizer/transport/engines.h"

namespace scanlight::transport {
namespace {

void trace_path(const World& world, Surface surface, Path& path) {
  for (int bounces = 0; bounces <= world.plan.settings.bounces; ++bounces) {
    world.aim_at_sources(surface, path);

    const Bounce bounce = surface.bounce(path.dice);
    path.carried *= bounce.weight;
    if (!path.survives()) return;

    const std::optional<Surface> next = world.follow(surface, bounce, path);
    if (!next) return;
    surface = *next;
  }
}

class PathTracer : public TransportEngine {
  void solve(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) override {
    const World world(device_, plan);
    expose(
        world, [&](const Surface& surface, Path& path) { trace_path(world, surface, path); }, request,
        workers, frame);
  }

  RayDevice device_;
};

}  // namespace

std::unique_ptr<Engine> make_path_tracer() { return std::make_unique<PathTracer>(); }

}  // namespace scanlight::transport
