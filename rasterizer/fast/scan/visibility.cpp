#include "rasterizer/fast/scan/visibility.h"

#include <utility>

#include "rasterizer/fast/geometry/project.h"
#include "rasterizer/fast/scan/collect.h"

SCANLIGHT_LANES_BEGIN
namespace {

// Calls visitor_for(sample)(FragmentRow) for all that a draw covers in the region.
template <class VisitorFor>
void rasterize(const Pass& pass, const PlacedDraw& placed, Region region, NearnessDrawn drawn, Tally& tally,
               VisitorFor visitor_for) {
  tally.triangles += project(
      placed, region,
      [&](const TriangleBatch& triangles) {
        tally.clock.lap(Stage::geometry);
        for (int sample = 0; sample < std::ssize(pass.shifts); ++sample)
          tally.fragments += scan(triangles, region, visitor_for(sample), pass.shifts[sample]);
        tally.clock.lap(Stage::scan);
      },
      drawn);
}

// Only the columns that some draw may reach are cleared, and later searched.
void clear_z_buffer(const Pass& pass, Region band, bool with_background, ZBuffer& z_buffer) {
  Region used = with_background ? band : Region();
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
  return
      [=, nearness = z_buffer.nearness.rows(), faces = z_buffer.faces.rows().first](const FragmentRow& row) {
        const std::ptrdiff_t place = nearness.index_of(row.x, row.y);
        const Float held_nearness = load(nearness.first + place);
        const Int held_face = load(faces + place);
        const Mask passes = is_solid(row, wins(row, held_nearness, held_face, depth_test));
        store(nearness.first + place, select(passes, row.nearness, held_nearness));
        store(faces + place, select(passes, Int(row.face), held_face));
      };
}

}  // namespace

Holes holes_of(const FramePlan& plan, const Pass& pass, int sample, const Draw& draw) {
  return {plan, draw, pass.sample_rays[sample], plan.is_affine()};
}

Mask passes_depth_test(const FramePlan& plan, const ZBuffer& z_buffer, const FragmentRow& row) {
  return wins(row, load(z_buffer.nearness.at(row.x, row.y)), load(z_buffer.faces.at(row.x, row.y)),
              plan.settings.depth_test);
}

void fill_z_buffers(const FramePlan& plan, const Pass& pass, Region band, bool with_background,
                    std::span<ZBuffer> z_buffers, Tally& tally) {
  FixedVector<BandBuffer<float>::ConstRows, most_samples> drawn;
  for (ZBuffer& z_buffer : z_buffers) {
    clear_z_buffer(pass, band, with_background, z_buffer);
    if (plan.settings.depth_test) drawn.push_back(std::as_const(z_buffer.nearness).rows());
  }
  tally.clock.lap(Stage::scan);
  for (const PlacedDraw& placed : pass.draws) {
    if (pass.blends(*placed.draw) || placed.extent.within(band).empty()) continue;
    const auto tester_for = [&](int sample, auto is_solid) {
      return depth_tester(z_buffers[sample], plan.settings.depth_test, is_solid);
    };
    if (placed.draw->alpha == AlphaMode::cutout) {
      // Each sample has its own holes, so that their edges are smoothed too.
      for (int sample = 0; sample < std::ssize(z_buffers); ++sample) {
        Holes holes = holes_of(plan, pass, sample, *placed.draw);
        const auto test = tester_for(sample, [&](const FragmentRow& row, const Mask& passes) {
          return any(passes) ? passes & !holes.in_row(row.face, row.x, row.y) : passes;
        });
        const auto test_or_move = [&](FragmentRow row) {
          if (placed.draw->writes_depth) row.nearness = holes.nearness_in_row(row.face, row.x, row.y);
          test(row);
        };
        const NearnessDrawn hiding = placed.draw->writes_depth ? NearnessDrawn() : NearnessDrawn(drawn);
        const int triangles = project(
            placed, band,
            [&](const TriangleBatch& batch) {
              tally.fragments += scan(batch, band, test_or_move, pass.shifts[sample]);
            },
            hiding);
        if (sample == 0) tally.triangles += triangles;
      }
      tally.clock.lap(Stage::scan);
    } else {
      rasterize(pass, placed, band, drawn, tally, [&](int sample) {
        return tester_for(sample, [](const FragmentRow&, const Mask& passes) { return passes; });
      });
    }
  }
  tally.clock.lap(Stage::geometry);
}

void add_blended(const FramePlan& plan, const Pass& pass, Region band, std::span<const ZBuffer> z_buffers,
                 FragmentList& list, Tally& tally) {
  if (!plan.has_blending) return;
  const auto lister_for = [&](int sample) {
    return [&, sample](const FragmentRow& row) {
      const Mask passes = passes_depth_test(plan, z_buffers[sample], row);
      list.make_room(lanes);
      list.nearness.resize(list.pixels.size());
      store_packed(&list.pixels[list.size], lane_numbers() + pack_pixel(row.x, row.y), passes);
      store_packed(&list.nearness[list.size], row.nearness, passes);
      store(&list.faces[list.size], Int(row.face));
      store(&list.coverage[list.size], Int(1 << sample));
      list.size += count(passes);
    };
  };
  for (const PlacedDraw& placed : pass.draws) {
    if (!pass.blends(*placed.draw)) continue;
    const int first = list.size;
    rasterize(pass, placed, band, {}, tally, lister_for);
    close_run(list, {placed.draw, first, list.size - first, true});
  }
}

SCANLIGHT_LANES_END
