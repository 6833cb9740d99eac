#include "rasterizer/fast/shade/lit_ahead.h"

#include "rasterizer/fast/shade/corners.h"
#include "rasterizer/fast/shade/lighting.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr int items_in_job = 1536;
constexpr std::size_t most_rows = 8 << 20;

// Lights one side of some vertices or polygons. `rows` is where the first of them goes.
void light_items(const FramePlan& plan, const Draw& draw, int first, int end, bool back,
                 LitTable::Row* rows) {
  const auto no_shadows = [](const Lamp&, std::span<Fragment>) {};
  const ShadingJob job{plan, draw, no_shadows, fixed_view(plan), false};
  const int per_fragment = job.site_count() * lanes;
  std::array<Fragment, batch_size> batch;
  for (int start = first; start < end; start += batch_size * per_fragment) {
    const std::span fragments(batch.data(),
                              std::min(batch_size, (end - start + per_fragment - 1) / per_fragment));
    const auto for_each_vector = [&](auto visit) {
      int item = start;
      for (Fragment& fragment : fragments) {
        for (int i = 0; i < job.site_count(); ++i, item += lanes) visit(fragment.sites[i], item);
      }
    };

    for_each_vector([&](Site& site, int item) {
      const Int items = min(lane_numbers() + item, Int(end - 1));
      const auto place = [&](const auto& rows_of) {
        site.position = (draw.to_world * rows_of.row(0).xyz()).xyz();
        site.normal = normal_in_world(plan.settings, draw, rows_of.row(1).xyz(), back ? -1.0F : 1.0F);
      };
      draw.shading == Shading::flat ? place(RowsOf(draw.facets, items))
                                    : place(RowsOf(draw.mesh->vertices.data(), items));
    });
    gather_light(job, fragments);
    for_each_vector([&](const Site& site, int item) {
      const LitColors colors = colors_at(site, draw);
      std::array<vec4, lanes> bodies, highlights;
      store_rows(bodies.data(), {colors.body, 0.0F});
      store_rows(highlights.data(), {colors.highlight, 0.0F});
      for (int lane = 0; lane < std::min(lanes, end - item); ++lane)
        rows[item - first + lane] = {bodies[lane], highlights[lane]};
    });
  }
}

}  // namespace

void LitAhead::light(const FramePlan& plan, std::span<const PlacedDraw> draws, Workers& workers) {
  const Cull cull = plan.settings.cull;
  tables_.assign(draws.size(), {});
  jobs_.clear();
  std::size_t rows = 0;
  for (std::size_t i = 0; i < draws.size(); ++i) {
    const Draw& draw = *draws[i].draw;
    const bool is_flat = draw.shading == Shading::flat;
    if ((!is_flat && draw.shading != Shading::gouraud) || plan.shadow_count > 0 || draw.maps.bend_light())
      continue;
    const auto first = static_cast<int>(is_flat ? draw.part.first : draw.summary->first_vertex);
    const auto count = static_cast<int>(is_flat ? draw.part.count : draw.summary->end_vertex - first);
    const std::size_t needed = static_cast<std::size_t>(count) * (cull == Cull::none ? 2 : 1);
    // With more vertices than pixels, it is less work to light only those that are seen.
    const Region extent = draws[i].extent;
    if (extent.empty() ||
        needed > static_cast<std::size_t>(extent.right - extent.left) * (extent.bottom - extent.top) ||
        rows + needed > most_rows)
      continue;

    tables_[i] = {nullptr, first, cull == Cull::none ? count : 0};
    for (int item = first; item < first + count; item += items_in_job)
      jobs_.push_back({i, item, std::min(item + items_in_job, first + count), rows});
    rows += needed;
  }
  colors_.resize(rows);
  for (const Job& job : jobs_) tables_[job.draw].colors = &colors_[job.place];

  workers.for_each(static_cast<int>(jobs_.size()), [&](int number, int) {
    const Job& job = jobs_[number];
    const LitTable& table = tables_[job.draw];
    LitTable::Row* const place = &colors_[job.place + job.first - table.first];
    if (cull != Cull::front) light_items(plan, *draws[job.draw].draw, job.first, job.end, false, place);
    if (cull != Cull::back)
      light_items(plan, *draws[job.draw].draw, job.first, job.end, true, place + table.to_back);
  });
}

SCANLIGHT_LANES_END
