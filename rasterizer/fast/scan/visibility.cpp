#include "rasterizer/fast/scan/visibility.h"

#include "rasterizer/fast/geometry/project.h"
#include "rasterizer/fast/scan/collect.h"
#include "rasterizer/fast/scan/scan.h"
#include "rasterizer/fast/shade/maps.h"

SCANLIGHT_LANES_BEGIN
namespace {

// Calls visit(FragmentRow) for all that a draw covers in the region.
template <class Visit>
void rasterize(const PlacedDraw& placed, Region region, Tally& tally, Visit visit) {
  tally.triangles += project(placed, region, [&](const TriangleBatch& triangles) {
    tally.clock.lap(Stage::geometry);
    tally.fragments += scan(triangles, region, visit);
    tally.clock.lap(Stage::scan);
  });
}

Holes holes_of(const FramePlan& plan, const Pass& pass, const Draw& draw) {
  return {plan, draw, pass.rays, plan.settings.interpolation == Interpolation::affine && !plan.lens.parallel};
}

// Only the columns that some draw may reach are cleared, and later searched.
void clear_z_buffer(const Pass& pass, Region band, ZBuffer& z_buffer) {
  Region used;
  for (const PlacedDraw& placed : pass.draws) {
    if (const Region part = placed.extent.within(band); !part.empty()) used = used.joined(part);
  }
  z_buffer.used = {used.left & -lanes, used.top, (used.right + lanes - 1) & -lanes, used.bottom};
  z_buffer.nearness.cover(band);
  z_buffer.faces.cover(band);
  const auto nearness = z_buffer.nearness.rows();
  const auto faces = z_buffer.faces.rows();
  for (int y = used.top; y < used.bottom; ++y) {
    for (int x = used.left & -lanes; x < used.right; x += lanes) {
      store(nearness.at(x, y), -infinity);
      store(faces.at(x, y), Int(no_face));
    }
  }
}

// The z-buffer algorithm itself. `is_solid` may take lanes out of those that pass.
template <class IsSolid>
auto depth_tester(ZBuffer& z_buffer, bool depth_test, IsSolid is_solid) {
  return [=, nearness = z_buffer.nearness.rows(), faces = z_buffer.faces.rows()](const FragmentRow& row) {
    const Float held_nearness = load(nearness.at(row.x, row.y));
    const Int held_face = load(faces.at(row.x, row.y));
    const Mask passes = is_solid(row, wins(row, held_nearness, held_face, depth_test));
    store(nearness.at(row.x, row.y), select(passes, row.nearness, held_nearness));
    store(faces.at(row.x, row.y), select(passes, Int(row.face), held_face));
  };
}

Mask passes_depth_test(const FramePlan& plan, const ZBuffer& z_buffer, const FragmentRow& row) {
  return wins(row, load(z_buffer.nearness.at(row.x, row.y)), load(z_buffer.faces.at(row.x, row.y)),
              plan.settings.depth_test);
}

}  // namespace

void fill_z_buffer(const FramePlan& plan, const Pass& pass, Region band, ZBuffer& z_buffer, Tally& tally) {
  clear_z_buffer(pass, band, z_buffer);
  tally.clock.lap(Stage::scan);
  const bool depth_test = plan.settings.depth_test;
  for (const PlacedDraw& placed : pass.draws) {
    if (pass.blends(*placed.draw) || placed.extent.within(band).empty()) continue;
    if (placed.draw->alpha == AlphaMode::cutout) {
      Holes holes = holes_of(plan, pass, *placed.draw);
      rasterize(placed, band, tally,
                depth_tester(z_buffer, depth_test, [&](const FragmentRow& row, const Mask& passes) {
                  return any(passes) ? passes & !holes.in_row(row.face, row.x, row.y) : passes;
                }));
    } else {
      rasterize(
          placed, band, tally,
          depth_tester(z_buffer, depth_test, [](const FragmentRow&, const Mask& passes) { return passes; }));
    }
  }
  tally.clock.lap(Stage::geometry);
}

void add_blended(const FramePlan& plan, const Pass& pass, Region band, ZBuffer& z_buffer, FragmentList& list,
                 Tally& tally) {
  for (const PlacedDraw& placed : pass.draws) {
    if (!pass.blends(*placed.draw)) continue;
    const int first = list.size;
    rasterize(placed, band, tally, [&](const FragmentRow& row) {
      const Mask passes = passes_depth_test(plan, z_buffer, row);
      list.make_room(lanes);
      list.nearness.resize(list.pixels.size());
      store_packed(&list.pixels[list.size], lane_numbers() + pack_pixel(row.x, row.y), passes);
      store_packed(&list.nearness[list.size], row.nearness, passes);
      store(&list.faces[list.size], Int(row.face));
      list.size += count(passes);
    });
    close_run(list, placed.draw, first, true);
  }
}

void count_overdraw(const Pass& pass, Region band, FloatImage& overdraw) {
  for (const PlacedDraw& placed : pass.draws) {
    project(placed, band, [&](const TriangleBatch& triangles) {
      scan(triangles, band, [&](const FragmentRow& row) {
        for_each_lane(row.covered, [&](int lane) { ++overdraw.at(row.x + lane, row.y); });
      });
    });
  }
}

std::vector<FragmentTrace> trace_fragments(const FramePlan& plan, const Pass& pass, ivec2 pixel,
                                           ZBuffer& z_buffer) {
  const Region scanline{0, pixel.y, pass.viewport.size.x, pixel.y + 1};
  const int lane = pixel.x % lanes;
  std::vector<FragmentTrace> fragments;

  const auto outcome_of = [&](const Draw& draw, const FragmentRow& row, float nearness) {
    const auto holds = [&](const Mask& mask) { return (bits_of(mask) >> lane & 1U) != 0; };
    const float held_nearness = *z_buffer.nearness.at(pixel.x, pixel.y);
    if (pass.blends(draw) && holds(passes_depth_test(plan, z_buffer, row))) return Outcome::blended;
    // Two pieces of one wireframe can overlap, and only one of them is seen.
    const bool is_taken = std::any_of(fragments.begin(), fragments.end(), [](const FragmentTrace& other) {
      return other.outcome == Outcome::visible;
    });
    if (row.face == *z_buffer.faces.at(pixel.x, pixel.y) && !is_taken) return Outcome::visible;
    if (draw.alpha == AlphaMode::cutout && holds(holes_of(plan, pass, draw).in_row(row.face, row.x, row.y)))
      return Outcome::cut_out;
    if (!plan.settings.depth_test) return Outcome::replaced;
    return nearness == held_nearness ? Outcome::tied : Outcome::hidden;
  };

  for (const PlacedDraw& placed : pass.draws) {
    project(placed, scanline, [&](const TriangleBatch& triangles) {
      for (int i = 0; i < triangles.size(); ++i) {
        const ScreenTriangle triangle = triangles[i];
        Span span{};
        walk_edges(triangle, scanline, [&](Span found) { span = found; });
        if (pixel.x < span.begin || pixel.x >= span.end) continue;
        TriangleBatch alone;
        alone.add(triangle);
        scan(alone, scanline, [&](const FragmentRow& row) {
          if (row.x != pixel.x - lane) return;
          const float nearness = lane_of(row.nearness, lane);
          const auto later =
              std::ranges::upper_bound(fragments, triangle.number, {}, &FragmentTrace::triangle);
          fragments.insert(later, {triangle.number, static_cast<float>(depth_of(plan.lens, nearness)),
                                   nearness, outcome_of(*placed.draw, row, nearness), triangle, span});
        });
      }
    });
  }
  return fragments;
}

SCANLIGHT_LANES_END
