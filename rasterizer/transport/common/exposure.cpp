#include "rasterizer/transport/common/exposure.h"

#include "rasterizer/transport/common/map_reader.h"

namespace scanlight::transport {
namespace {

constexpr int paths_in_a_round = 1 << 20;

// Premultiplied by its alpha.
vec4 sample_color(const World& world, Estimator estimate, const Ray& ray, Path& path) {
  const FramePlan& plan = world.plan;
  const std::optional<Surface> surface = world.tracer.first_surface(ray, path.dice, plan.settings.cull);
  path.note(plan, RayKind::camera, ray, surface);
  if (!surface) {
    const vec4 plain = plan.plain_background();
    const bool shows_sky = plan.shows_environment();
    path.gain("background", shows_sky ? world.sky.radiance(ray.direction) : vec3(plain));
    return {path.light, shows_sky ? 1 : plain.a};
  }
  path.gain("its own glow", surface->emission);
  estimate(*surface, path);
  if (!std::isfinite(path.light.r + path.light.g + path.light.b)) return {0, 0, 0, 1};
  const float f = unfogged_share(plan, surface->point);
  return {f < 1 ? glm::mix(plan.scene->fog.color, path.light, f) : path.light, 1};
}

}  // namespace

void expose(const World& world, Estimator estimate, const FrameRequest& request, Workers& workers,
            Frame& frame, TransportTrace trace) {
  const Settings& settings = world.plan.settings;
  const bool is_one = request.trace_pixel && request.only_traced_pixel;
  const ivec2 first = is_one ? *request.trace_pixel : ivec2(0), size = is_one ? ivec2(1) : settings.size;
  const PixelRays rays = rays_of(world.plan.lens, settings.size, settings.pixel_center - 0.5F);
  FloatImage* floats = find_buffer(frame, Buffer::color);
  std::vector<vec4> sums(static_cast<std::size_t>(size.x) * size.y, vec4(0));

  const int longest_round = std::max(paths_in_a_round / (size.x * size.y), 1);
  for (int done = 0; done < settings.samples && !workers.cancelled();) {
    const int end = std::min(done + std::clamp(done, 1, longest_round), settings.samples);
    const bool shows = end == settings.samples || request.progress;
    workers.for_each(size.y, [&](int row, int) {
      for (int column = 0; column < size.x && !workers.cancelled(); ++column) {
        const ivec2 pixel = first + ivec2(column, row);
        // Seeded by the pixel alone, so the picture does not depend on who draws it, or when.
        const std::uint32_t seed = hashed(hashed(settings.seed, pixel.x), pixel.y);
        vec4& sum = sums[static_cast<std::size_t>(row) * size.x + column];
        for (int sample = done; sample < end; ++sample) {
          Path path{Dice(seed, sample), sample,
                    request.trace_pixel == pixel ? &trace.paths.emplace_back() : nullptr};
          sum += sample_color(world, estimate, camera_ray(world.plan, rays, vec2(pixel) + path.dice.pair()),
                              path);
        }
        if (shows) put_light(frame, floats, pixel, sum / static_cast<float>(end), settings.gamma);
      }
    });
    done = end;
    if (request.progress && !workers.cancelled())
      request.progress(static_cast<float>(done) / static_cast<float>(settings.samples), &frame.picture);
  }
  frame.stats.fragments = frame.stats.fragments_shaded = sums.size() * settings.samples;
  if (request.trace_pixel) frame.transport = std::make_shared<TransportTrace>(std::move(trace));
}

}  // namespace scanlight::transport
