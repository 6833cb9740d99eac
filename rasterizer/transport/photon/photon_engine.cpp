#include "rasterizer/transport/common/exposure.h"
#include "rasterizer/transport/engines.h"
#include "rasterizer/transport/photon/emission.h"
#include "rasterizer/transport/photon/photon_mapping.h"

namespace scanlight::transport {
namespace {

constexpr int photons_in_a_job = 1024, photons_in_an_estimate = 80, photons_to_an_estimate = 12;
constexpr std::size_t most_photons = 1 << 22;  // kept in one map, roughly

// Each source sends out as many. They are kept in the order of their jobs, whoever ran those.
std::vector<Photon> scatter_photons(const World& world, PhotonKind kind, const Bounds& target, int count,
                                    Workers& workers) {
  const int sources = source_count(world, kind == PhotonKind::any);
  if (sources == 0 || target.empty()) return {};
  const std::uint32_t seed = hashed(hashed(~world.plan.settings.seed, static_cast<int>(kind)), count);
  const auto run = [&](int jobs_each) {
    std::vector<std::vector<Photon>> landed(static_cast<std::size_t>(sources) * jobs_each);
    const float share = 1 / static_cast<float>(jobs_each * photons_in_a_job);
    workers.for_each(sources * jobs_each, [&](int job, int) {
      for (int i = 0; i < photons_in_a_job; ++i) {
        Dice dice(hashed(seed, job / jobs_each), job % jobs_each * photons_in_a_job + i);
        trace_photon(world, job / jobs_each, target, share, kind, dice, landed[job]);
      }
    });
    std::vector<Photon> all;
    for (const std::vector<Photon>& some : landed) all.insert(all.end(), some.begin(), some.end());
    return all;
  };
  // Between bright walls one photon lands many times, and a trial tells how many.
  const auto affordable = static_cast<int>(most_photons / (run(1).size() + 1));
  return run(std::max(std::min(count / photons_in_a_job / sources, affordable), 1));
}

Bounds around_mirrors_and_glass(const FramePlan& plan) {
  Bounds bounds;
  for (const Draw& draw : plan.draws)
    if (draw.has_area() && (draw.material->reflectivity > 0 || draw.shows_through())) bounds.add(draw.bounds);
  return bounds;
}

PhotonMaps make_maps(const World& world, Workers& workers) {
  const FramePlan& plan = world.plan;
  if (plan.draws.empty()) return {};
  const int effort = std::min(plan.settings.samples, 256);
  const Bounds shiny = around_mirrors_and_glass(plan);
  const int count = 4096 * std::min(effort, 64);
  std::vector<Photon> any = scatter_photons(world, PhotonKind::any, plan.bounds, count, workers);
  std::vector<Photon> caustic = scatter_photons(world, PhotonKind::caustic, shiny, 16384 * effort, workers);
  // Estimates are made where other photons land. Around the map's own, it is not as dense as elsewhere.
  std::vector<Photon> some =
      scatter_photons(world, PhotonKind::any, plan.bounds, count / photons_to_an_estimate, workers);

  PhotonMaps maps;
  const float farthest = 0.15F * plan.bounds.radius();
  workers.for_each(2, [&](int job, int) {
    if (job == 0) maps.global = {std::move(any), farthest};
    if (job == 1 && !caustic.empty()) maps.caustic = {std::move(caustic), 0.05F * shiny.radius()};
  });
  workers.for_each(static_cast<int>((some.size() + 63) / 64), [&](int job, int) {
    for (std::size_t i = job * std::size_t{64}; i < std::min((job + 1) * std::size_t{64}, some.size()); ++i) {
      const auto [light, radius, is_lopsided] =
          maps.global.estimate(some[i].position, some[i].normal, photons_in_an_estimate);
      some[i].flux = light;
      some[i].reach = is_lopsided ? 0 : radius;
    }
  });
  maps.estimates = {std::move(some), farthest};
  return maps;
}

// A few from each map, at full brightness, on the background.
void draw_photons(const World& world, const PhotonMaps& maps, Frame& frame) {
  const Settings& settings = world.plan.settings;
  const ivec2 size = settings.size;
  const int width = std::max(static_cast<int>(std::lround(settings.point_size)), 1);
  FloatImage* floats = find_buffer(frame, Buffer::color);
  const auto fill = [&](ivec2 low, ivec2 high, vec4 color) {
    for (int y = std::max(low.y, 0); y < std::min(high.y, size.y); ++y)
      for (int x = std::max(low.x, 0); x < std::min(high.x, size.x); ++x)
        put_light(frame, floats, {x, y}, color, settings.gamma);
  };
  fill(ivec2(0), size, world.plan.plain_background());

  const dmat4 to_screen = world_to_screen(world.plan.lens, size, settings.pixel_center);
  const PixelRays rays = rays_of(world.plan.lens, size, settings.pixel_center - 0.5F);
  const double room = static_cast<double>(size.x) * size.y / (3 * width * width);
  Dice dice(settings.seed, 0);
  for (const auto& [map, shown] : {std::pair(&maps.global, room), std::pair(&maps.caustic, room / 8)}) {
    for (const Photon& photon : map->photons()) {
      const dvec4 projected = to_screen * dvec4(photon.position, 1);
      const vec2 place = dvec2(projected) / projected.w;
      if (dice.number() * static_cast<double>(map->photons().size()) > shown || !(projected.w > 0) ||
          glm::clamp(place, vec2(0), vec2(size)) != place)
        continue;
      const std::optional<Surface> seen =
          world.tracer.first_surface(camera_ray(world.plan, rays, place), dice, settings.cull);
      if (!seen || glm::distance(seen->point, photon.position) > 1e-3F * seen->distance ||
          glm::dot(seen->plane_normal, photon.normal) < 0)
        continue;
      const ivec2 low = glm::round(place - 0.5F * static_cast<float>(width));
      fill(low, low + width, {photon.flux / core::largest(photon.flux), 1});
    }
  }
}

class PhotonMapper : public TransportEngine {
  void solve(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) override {
    const World world(device_, plan);
    if (request.progress) request.progress(0, nullptr);
    const PhotonMaps maps = make_maps(world, workers);
    if (plan.settings.draw == DrawMode::points) return draw_photons(world, maps, frame);
    expose(world, [&](const Surface& surface, Path& path) { gather_light(world, maps, surface, path); },
           request, workers, frame,
           {.photons = static_cast<int>(maps.global.photons().size()),
            .caustic_photons = static_cast<int>(maps.caustic.photons().size())});
  }

  RayDevice device_;
};

}  // namespace

std::unique_ptr<Engine> make_photon_mapper() { return std::make_unique<PhotonMapper>(); }

}  // namespace scanlight::transport
