// The ground truth: for each pixel, ask what its ray meets. The rasterizer asks the other way round.
#include "rasterizer/fast/develop.h"
#include "rasterizer/fast/pass.h"
#include "rasterizer/pipeline/engine.h"
#include "rasterizer/pipeline/outputs.h"
#include "rasterizer/transport/whitted.h"

SCANLIGHT_LANES_BEGIN
namespace {

class RayTracer : public Engine {
 public:
  bool traces_geometry() const override { return false; }

  void draw(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) override {
    const Settings& settings = plan.settings;
    StageClock clock;
    clock.start();
    device_.forget_meshes();
    const RayScene scene(device_, plan);
    clock.lap(Stage::geometry);

    const auto places = sample_places(settings);
    const auto samples = static_cast<int>(places.size());
    const int budget = (settings.samples + samples - 1) / samples;
    const PixelRays central_rays = rays_of(plan.lens, settings.size, settings.pixel_center);
    std::vector<PixelRays> rays;
    for (const vec2 place : places)
      rays.push_back(rays_of(plan.lens, settings.size, place + settings.pixel_center - 0.5F));
    if (request.trace_pixel) {
      frame.pixel = {*request.trace_pixel, {}};
      for (const vec2 place : places)
        frame.pixel->samples.push_back({.offset = place + settings.pixel_center - 0.5F});
    }
    FloatImage* floats = find_buffer(frame, Buffer::color);
    const bool with_color = needs_color(settings, request), with_buffers = needs_other_buffers(frame);

    workers.for_each(settings.size.y, [&](int y, int) {
      for (int x = 0; x < settings.size.x && !workers.cancelled(); ++x) {
        // Seeded by the pixel alone, so the picture does not depend on who draws it, or when.
        const std::uint32_t seed = next_seed(next_seed(settings.seed, 0), pack_pixel(x, y));
        if (with_buffers)
          trace_buffers(plan, scene, {central_rays, {x, y}, settings.samples, next_seed(seed, 0), nullptr},
                        frame);
        if (!with_color) continue;
        vec4 sum(0);
        for (int i = 0; i < samples; ++i) {
          SampleTrace* trace = request.trace_pixel == ivec2(x, y) ? &frame.pixel->samples[i] : nullptr;
          sum += trace_color(plan, scene, {rays[i], {x, y}, budget, next_seed(seed, i), trace});
        }
        sum /= static_cast<float>(samples);
        put_developed(frame.picture, floats, Int(pack_pixel(x, y)),
                      developed({vec3(sum), sum.a}, settings.gamma));
      }
    });
    clock.lap(Stage::shade);
    frame.stats.stage_ms = clock.ms;
    frame.stats.threads = workers.count();
    frame.stats.triangles_drawn = plan.triangles;
    frame.stats.fragments = frame.stats.fragments_shaded =
        static_cast<std::uint64_t>(settings.size.x) * settings.size.y * samples;
  }

 private:
  RayDevice device_;
};

}  // namespace
SCANLIGHT_LANES_END

std::unique_ptr<scanlight::Engine> scanlight::make_ray_tracer() { return std::make_unique<off::RayTracer>(); }
