#include "rasterizer/shadow/map/shadow_map.h"

#include <glm/matrix.hpp>

#include "rasterizer/fast/geometry/project.h"
#include "rasterizer/fast/scan/scan.h"
#include "rasterizer/fast/shade/runner.h"

SCANLIGHT_LANES_BEGIN
namespace {

void fit_map(const FramePlan& plan, const Lamp& lamp, const Lens& lens, ShadowMap& map) {
  const int size = plan.settings.shadow_size;
  map.shadow = lamp.shadow;
  map.lens = lens;
  map.viewport = light_viewport(map.lens, ivec2(size));
  map.view.place_casters(map.lens, map.viewport, map.casters);
  map.stride = BandBuffer<float>::stride_for(size + 2 * ShadowMap::border);

  const dvec2 texel = (lens.high - lens.low) / static_cast<double>(size);
  const double near_plane = map.lens.range.near_plane;
  map.to_view = map.lens.world_to_view;
  map.to_map = map.viewport.to_screen;
  map.plane_to_map = glm::transpose(glm::inverse(map.viewport.to_screen));
  map.texel_size = static_cast<float>(std::max(texel.x, texel.y));
  map.penumbra = (map.lens.parallel ? lamp.radius : lamp.radius / near_plane) / texel;
  // A light inside a caster's box says nothing of how near that caster is; its own radius is a fair guess.
  map.nearest_caster = static_cast<float>(
      map.lens.parallel ? -map.view.nearest_caster
                        : near_plane / std::max<double>(map.view.nearest_caster, 2 * lamp.radius));
}

void draw_map_rows(const FramePlan& plan, ShadowMap& map, Region band) {
  const int size = map.viewport.size.y;
  const int first_row = band.top == 0 ? -ShadowMap::border : band.top,
            end_row = band.bottom == size ? size + ShadowMap::border : band.bottom;
  float* const origin = map.nearness.data() + (map.texel(0, 0) - map.nearness.data());
  const BandBuffer<float>::Rows rows{origin, 0, map.stride};
  const BandBuffer<float>::ConstRows drawn{origin, 0, map.stride};
  for (float *texel = rows.at(-ShadowMap::border, first_row), *end = rows.at(-ShadowMap::border, end_row);
       texel < end; texel += lanes) {
    store(texel, -infinity);
  }

  const auto keep_nearest = [rows](const FragmentRow& row, const Mask& solid) {
    const Float held = load(rows.at(row.x, row.y));
    store(rows.at(row.x, row.y), select(solid, max(row.nearness, held), held));
  };
  for (const PlacedDraw& placed : map.casters) {
    const Region region = band.within(placed.extent);
    if (region.empty()) continue;
    const auto rasterize_caster = [&](auto visit) {
      project(placed, region, [&](const TriangleBatch& triangles) { scan(triangles, region, visit); },
              {&drawn, 1});
    };
    if (placed.draw->hole_below > 0) {
      Holes holes(plan, *placed.draw, rays_of(map.lens, map.viewport.size));
      rasterize_caster([&](const FragmentRow& row) {
        keep_nearest(row, row.covered & !holes.in_row(row.face, row.x, row.y));
      });
    } else {
      rasterize_caster([keep_nearest](const FragmentRow& row) { keep_nearest(row, row.covered); });
    }
  }
}

}  // namespace

void ShadowMaps::open_frame(const ShadowFrame& frame) {
  const FramePlan& plan = frame.plan;
  Workers& workers = frame.workers;
  settings_ = &plan.settings;
  const int size = plan.settings.shadow_size;
  count_ = 0;
  for (const Lamp& lamp : plan.lamps) {
    for (int face = 0; lamp.shadow >= 0 && face < view_count(lamp); ++face) {
      ShadowMap& map = count_ < std::ssize(maps_) ? maps_[count_] : maps_.emplace_back();
      const std::optional<Lens> lens = aim_shadow_map(plan, lamp, face, map.view);
      if (!lens) continue;
      fit_map(plan, lamp, *lens, map);
      ++count_;
    }
  }
  check_map_memory(count_, size);
  for (int i = 0; i < count_; ++i)
    maps_[i].nearness.resize(static_cast<std::size_t>(maps_[i].stride) * (size + 2 * ShadowMap::border));

  const Bands bands(ivec2(size), workers.count(), sizeof(float));
  workers.for_each(count_ * bands.count(), [&](int job, int) {
    draw_map_rows(plan, maps_[job / bands.count()], bands[job % bands.count()]);
  });
  if (frame.view_from_light && !workers.cancelled()) show_first(*frame.view_from_light);
}

// Of a cube's faces, the one with the most in it.
void ShadowMaps::show_first(FloatImage& shown) const {
  const ShadowMap* fullest = nullptr;
  const auto area = [](const ShadowMap& map) {
    return (map.lens.high.x - map.lens.low.x) * (map.lens.high.y - map.lens.low.y);
  };
  for (int i = 0; i < count_ && maps_[i].shadow == 0; ++i) {
    if (!fullest || area(maps_[i]) > area(*fullest)) fullest = &maps_[i];
  }
  if (!fullest) return;
  const Lens& lens = fullest->lens;
  for (int y = 0; y < shown.height; ++y) {
    for (int x = 0; x < shown.width; ++x) {
      const float nearness = *fullest->texel(x, y);
      const dvec2 place = glm::mix(lens.low, lens.high,
                                   dvec2(x + 0.5, shown.height - y - 0.5) / static_cast<double>(shown.width));
      if (nearness > -infinity) shown.at(x, y) = fullest->view.distance_to(place, depth_of(lens, nearness));
    }
  }
}

SCANLIGHT_LANES_END
