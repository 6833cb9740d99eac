#include "rasterizer/shadow/projected/projected.h"

#include <glm/matrix.hpp>

#include "rasterizer/fast/geometry/project.h"
#include "rasterizer/fast/scan/scan.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr std::uint32_t most_triangles_in_simple = 64;

// The camera's view of the world flattened onto a plane. None if the light is in that plane.
std::optional<Viewport> flattened(const Viewport& camera, dvec4 plane, dvec4 light, double thickness) {
  if (glm::dot(plane, light) < 0) plane = -plane;
  const double light_height = glm::dot(plane, light);
  if (!(light_height > 0)) return {};
  const dmat4 flatten = dmat4(1) - glm::outerProduct(light, plane) / light_height;

  Viewport viewport = camera;
  viewport.cull.reset();
  viewport.draw = DrawMode::solid;
  viewport.to_screen = camera.to_screen * flatten;
  // Only what is above the plane and below the light casts a shadow on it.
  viewport.limits = {camera.limits[0] * flatten, plane - dvec4(0, 0, 0, thickness),
                     dvec4(0, 0, 0, 1) * flatten};
  return viewport;
}

void stencil_casters(const FramePlan& plan, const Viewport& viewport, Region region, ivec2 shift,
                     BandBuffer<std::int32_t>& stencil) {
  const auto marks = stencil.rows();
  for (int y = region.top; y < region.bottom; ++y)
    std::fill(marks.at(region.left, y), marks.at(region.right, y), 0);
  for (const Draw& draw : plan.draws) {
    if (!draw.casts_shadow) continue;
    project(PlacedDraw(draw, viewport), region, [&](const TriangleBatch& triangles) {
      scan(
          triangles, region,
          [marks](const FragmentRow& row) {
            store(marks.at(row.x, row.y), select(row.covered, Int(1), load(marks.at(row.x, row.y))));
          },
          shift);
    });
  }
}

}  // namespace

void ProjectedShadows::open_frame(const ShadowFrame& frame) {
  receivers_.clear();
  for (const Draw& draw : frame.plan.draws) {
    if (!draw.has_area() || (!draw.summary->plane && draw.part.count > most_triangles_in_simple)) continue;
    for (int number = draw.first_number(); number < draw.end_number(); ++number) {
      const auto corner = [&](int i) {
        const std::uint32_t vertex = draw.triangle(number).corners[i];
        return draw.precise_to_world * dvec4(draw.mesh->vertices[vertex].position, 1);
      };
      const auto plane = plane_through(corner(0), corner(1), corner(2));
      if (!plane) continue;
      if (draw.summary->plane) {
        receivers_.push_back({&draw, draw.first_number(), draw.end_number(), *plane});
        break;
      }
      const auto lies_in_last = [&](int i) {
        return std::abs(glm::dot(receivers_.back().plane, corner(i))) < 1e-6 * draw.bounds.radius();
      };
      const bool continues = !receivers_.empty() && receivers_.back().draw == &draw && lies_in_last(0) &&
                             lies_in_last(1) && lies_in_last(2);
      if (!continues) receivers_.push_back({&draw, number, number, *plane});
      receivers_.back().end_number = number + 1;
    }
  }
  if (receivers_.empty())
    frame.warnings.emplace_back(
        "projected shadows fall only on flat surfaces, and this scene has none; try floor = true");
}

void ProjectedShadows::judge_band(const ShadowFrame& frame, const Pass& pass, const ScannedBand& band) const {
  const FramePlan& plan = frame.plan;
  const Viewport& camera = pass.viewport;
  FragmentList& list = band.list;
  BandBuffer<std::int32_t>& stencil = band.stencil;
  list.clear_verdicts(plan.shadow_count);
  stencil.cover(band.region);
  for (const FragmentList::Run& run : list.runs) {
    for (const FlatReceiver& receiver : receivers_) {
      if (receiver.draw != run.draw || run.is_blended) continue;
      const auto for_each_pixel = [&](auto visit) {
        for (int i = run.first; i < run.first + run.padded_count(lanes); ++i) {
          const int number = list.faces[i] / 2;
          if (number >= receiver.first_number && number < receiver.end_number)
            visit(i, unpack_pixel(list.pixels[i]));
        }
      };
      ivec2 low = camera.size, high(-1);
      for_each_pixel([&](int, ivec2 pixel) { low = glm::min(low, pixel), high = glm::max(high, pixel); });
      const Region region{low.x, low.y, high.x + 1, high.y + 1};
      if (region.empty()) continue;

      // The receiver, and whatever lies flat on it, must stay out of its own shadow.
      const double thickness = 4e-6 * (run.draw->bounds.radius() + glm::length(run.draw->bounds.center()));
      for (const Lamp& lamp : plan.lamps) {
        const auto viewport =
            lamp.shadow >= 0 ? flattened(camera, receiver.plane, lamp.place(), thickness) : std::nullopt;
        for (int sample = 0; viewport && sample < std::ssize(pass.shifts); ++sample) {
          stencil_casters(plan, *viewport, region, pass.shifts[sample], stencil);
          for_each_pixel([&](int i, ivec2 pixel) {
            if (*stencil.at(pixel.x, pixel.y) != 0) list.mark_shadowed(lamp.shadow, i, sample);
          });
        }
      }
    }
  }
}

SCANLIGHT_LANES_END
