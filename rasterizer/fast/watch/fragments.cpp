#include "rasterizer/fast/watch/fragments.h"

#include "rasterizer/fast/geometry/project.h"
#include "rasterizer/fast/glsl/fragments.h"
#include "rasterizer/fast/scan/visibility.h"

SCANLIGHT_LANES_BEGIN
namespace {

// It is never shaded, so its shaders are run here.
ShadingTrace trace_discarded(const FramePlan& plan, const Pass& pass, const Draw& draw, std::int32_t face,
                             ivec2 pixel) {
  LoneRunner runner({plan, draw, pass.rays}, alpha_program(draw, plan.is_affine()));
  return {.shaders =
              trace_glsl_shaders(runner.job, runner.at_pixels(face, Int(pack_pixel(pixel.x, pixel.y))), 0)};
}

}  // namespace

GeometryTrace trace_geometry(const FramePlan& plan) {
  const Camera& camera = plan.scene->camera;
  const dvec2 size = plan.settings.size;
  GeometryTrace trace{world_to_view(camera),
                      view_to_clip(camera, plan.lens.range, size.x / size.y),
                      std::vector<Fate>(plan.triangles),
                      {}};
  Pass pass;
  pass.aim(plan, sample_places(Antialiasing::none));
  for (const PlacedDraw& placed : pass.draws) {
    trace_projection(placed, [&](int number, Fate fate, std::span<const ScreenTriangle> pieces) {
      trace.fates[number] = fate;
      trace.pieces.insert(trace.pieces.end(), pieces.begin(), pieces.end());
    });
  }
  std::ranges::stable_sort(trace.pieces, {}, &ScreenTriangle::number);
  return trace;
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

std::vector<FragmentTrace> trace_fragments(const FramePlan& plan, const Pass& pass, ivec2 pixel, int sample,
                                           const ZBuffer& z_buffer) {
  const Region scanline{0, pixel.y, pass.viewport.size.x, pixel.y + 1};
  const ivec2 shift = pass.shifts[sample];
  std::vector<FragmentTrace> fragments;

  const auto outcome_of = [&](const Draw& draw, const FragmentRow& row, float nearness) {
    const auto holds = [&](const Mask& mask) { return (bits_of(mask) >> (pixel.x - row.x) & 1U) != 0; };
    const float held_nearness = *z_buffer.nearness.at(pixel.x, pixel.y);
    if (pass.blends(draw) && holds(passes_depth_test(plan, z_buffer, row))) return Outcome::blended;
    // Two pieces of one wireframe can overlap, and only one of them is seen.
    const bool is_taken = std::any_of(fragments.begin(), fragments.end(), [](const FragmentTrace& other) {
      return other.outcome == Outcome::visible;
    });
    if (row.face == *z_buffer.faces.at(pixel.x, pixel.y) && !is_taken) return Outcome::visible;
    if (draw.alpha == AlphaMode::cutout &&
        holds(holes_of(plan, pass, sample, draw).in_row(row.face, row.x, row.y)))
      return Outcome::cut_out;
    if (!plan.settings.depth_test) return Outcome::replaced;
    return nearness == held_nearness ? Outcome::tied : Outcome::hidden;
  };

  for (const PlacedDraw& placed : pass.draws) {
    project(placed, scanline, [&](const TriangleBatch& triangles) {
      for (int i = 0; i < triangles.size(); ++i) {
        ScreenTriangle triangle = triangles[i];
        for (ScreenVertex& corner : triangle.corners)
          corner = {corner.x + shift.x, corner.y + shift.y, corner.nearness};
        Span span{};
        walk_edges(triangle, scanline, [&](Span found) { span = found; });
        if (pixel.x < span.begin || pixel.x >= span.end) continue;
        TriangleBatch alone;
        alone.add(triangle);
        scan(alone, scanline, [&](const FragmentRow& row) {
          if (!any(row.covered & (lane_numbers() == pixel.x - row.x))) return;
          const float nearness = lane_of(row.nearness, pixel.x - row.x);
          const auto later =
              std::ranges::upper_bound(fragments, triangle.number, {}, &FragmentTrace::triangle);
          const Outcome outcome = outcome_of(*placed.draw, row, nearness);
          FragmentTrace& added = *fragments.emplace(later);  // GCC 14 warns falsely of insert()
          added.triangle = triangle.number;
          added.depth = static_cast<float>(depth_of(plan.lens, nearness));
          added.nearness = nearness;
          added.outcome = outcome;
          added.piece = triangle;
          added.span = span;
          if (placed.draw->glsl && added.outcome == Outcome::cut_out)
            added.shading = trace_discarded(plan, pass, *placed.draw, row.face, pixel);
        });
      }
    });
  }
  return fragments;
}

SCANLIGHT_LANES_END
