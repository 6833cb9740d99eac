#include "rasterizer/fast/pass.h"

namespace scanlight {
namespace {

// One sample in each column of an N × N grid, with the row moving on by `step` each time.
template <int N>
std::array<vec2, N> lattice(int first_row, int step, int period) {
  std::array<vec2, N> places{};
  for (int column = 0; column < N; ++column)
    places[column] = (vec2(column, (first_row + column * step) % period) + 0.5F) / float{N};
  return places;
}

}  // namespace

std::span<const vec2> sample_places(Antialiasing aa) {
  static const std::array one{vec2(0.5F)};
  static const std::array four = lattice<4>(2, 3, 5);
  static const std::array sixteen = lattice<16>(3, 4, 17);
  if (aa == Antialiasing::none) return one;
  return aa == Antialiasing::ssaa16 ? std::span<const vec2>(sixteen) : four;
}

std::span<const vec2> sample_places(const Settings& settings) {
  if (settings.supersample == 1) return sample_places(settings.aa);
  static const auto grids = [] {
    std::array<std::vector<vec2>, 17> all;
    for (int n = 1; n < std::ssize(all); ++n) {
      for (int i = 0; i < n * n; ++i) all[n].push_back((vec2(i % n, i / n) + 0.5F) / static_cast<float>(n));
    }
    return all;
  }();
  return grids.at(settings.supersample);
}

void Pass::aim(const FramePlan& plan, std::span<const vec2> samples) {
  const Settings& settings = plan.settings;
  const vec2 middle = samples.size() == 1 ? samples[0] : vec2(0.5F);
  place = middle + settings.pixel_center - 0.5F;
  viewport = Viewport(plan.lens, settings.size, place);
  shifts.clear();
  for (const vec2 one : samples) {
    const ivec2 shift = (middle - one) * float{subpixels};
    shifts.push_back(shift);
    viewport.sample_reach = std::max({viewport.sample_reach, std::abs(shift.x), std::abs(shift.y)});
  }
  viewport.cull = settings.cull;
  viewport.draw = settings.draw;
  viewport.vertex_snap = settings.vertex_snap;
  viewport.lines = settings.lines;
  viewport.line_width = settings.line_width;
  viewport.point_size = settings.point_size;
  rays = rays_of(plan.lens, settings.size, place);
  rays.whole_pixels = settings.vertex_snap != VertexSnap::subpixel;
  for (int i = 0; i < std::ssize(shifts); ++i) {
    sample_rays[i] = rays_of(plan.lens, settings.size, place_of(i));
    sample_rays[i].whole_pixels = rays.whole_pixels;
  }
  draws.clear();
  for (const Draw& draw : plan.draws) draws.emplace_back(draw, viewport);
  // Near things first, so that they hide whole clusters of the rest.
  std::ranges::sort(draws, {}, [&](const PlacedDraw& placed) {
    const float depth = glm::dot(placed.draw->bounds.center(), plan.forward);
    return std::isnan(depth) ? infinity : depth;
  });
}

std::span<const Pass> plan_passes(const FramePlan& plan, bool with_color, bool with_buffers,
                                  std::vector<Pass>& store) {
  const auto places = with_color ? sample_places(plan.settings) : std::span<const vec2>();
  const bool buffers_apart = with_buffers && (places.size() != 1 || plan.has_blending);
  const std::size_t in_pass = plan.settings.aa == Antialiasing::msaa4 ? most_samples : 1;
  const std::size_t count = places.size() / in_pass + buffers_apart;
  if (store.size() < count) store.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    const bool has_color = i * in_pass < places.size();
    store[i].sample = has_color ? static_cast<int>(i * in_pass) : -1;
    store[i].writes_buffers = with_buffers && i + 1 == count;
    store[i].aim(plan, has_color ? places.subspan(i * in_pass, in_pass) : sample_places(Antialiasing::none));
  }
  return std::span(store).first(count);
}

}  // namespace scanlight
