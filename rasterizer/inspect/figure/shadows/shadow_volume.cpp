#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/shadows/shadow_cut.h"

namespace scanlight {
namespace {

// A stretch of an outline that faces the lamp, from one silhouette to the next. Its volume lies behind it.
using VolumeCap = std::vector<dvec2>;

void add_caps(std::vector<VolumeCap>& caps, const CrossSection::Outline& outline, const Source& lamp) {
  const std::vector<dvec2>& points = outline.points;
  const std::size_t count = points.size() - 1;
  const auto has_lamp_on_left = [&](std::size_t i) {
    return cross_of(points[i % count + 1] - points[i % count], lamp.from(points[i % count])) > 0;
  };
  double area = 0;
  std::size_t start = 0;
  if (outline.is_closed()) {
    for (std::size_t i = 0; i < count; ++i) area += cross_of(points[i], points[i + 1]);
    while (start < count && has_lamp_on_left(start) == has_lamp_on_left(start + count - 1)) ++start;
    if (start == count) return;
  }
  for (std::size_t end = start, last = start + count; start < last; start = end) {
    VolumeCap cap{points[start % count]};
    for (; end < last && has_lamp_on_left(end) == has_lamp_on_left(start); ++end)
      cap.push_back(points[end % count + 1]);
    if (!outline.is_closed() || has_lamp_on_left(start) == (area < 0)) caps.push_back(std::move(cap));
  }
}

bool is_in_volume(const ShadowCut& cut, const VolumeCap& cap, dvec2 point) {
  const dvec2 to_lamp = cut.lamp.from(point);
  for (std::size_t i = 0; i + 1 < cap.size(); ++i) {
    const double along = ray_crossing(point, glm::normalize(to_lamp), cap[i], cap[i + 1]).value_or(0);
    if (along > cut.hair && (cut.lamp.is_far() || along < glm::length(to_lamp))) return true;
  }
  return false;
}

dvec2 pushed_away(const ShadowCut& cut, dvec2 point) {
  return point - 100 * cut.span * glm::normalize(cut.lamp.from(point));
}

struct CountedRay {
  struct Step {
    double along;
    dvec2 point;
    int change;
  };

  CountedRay(const ShadowCut& cut, const std::vector<VolumeCap>& caps, dvec2 seen)
      : start(cut.ray_start(cut.eye, seen)), end(seen) {
    for (const VolumeCap& cap : caps) {
      count_at_eye += is_in_volume(cut, cap, start);
      for (const auto& [silhouette, next] :
           {std::pair{cap.front(), cap[1]}, {cap.back(), cap[cap.size() - 2]}}) {
        const dvec2 side = pushed_away(cut, silhouette) - silhouette;
        const double along = ray_crossing(start, end - start, silhouette, silhouette + side).value_or(0);
        const bool enters = (cross_of(side, end - start) > 0) == (cross_of(side, next - silhouette) > 0);
        if (along > 0 && along < 1) steps.push_back({along, glm::mix(start, end, along), enters ? 1 : -1});
      }
    }
    std::ranges::sort(steps, {}, &Step::along);
    count = count_at_eye;
    for (const Step& step : steps) count += step.change;
  }

  std::string sum_text() const {
    std::string text = std::to_string(count_at_eye);
    for (const Step& step : steps) text += step.change > 0 ? " + 1" : " − 1";
    return fmt::format("{}{}: {}", steps.empty() || steps.size() > 6 ? "" : text + " = ", count,
                       count > 0 ? "shadow" : "lit");
  }

  dvec2 start, end;
  std::vector<Step> steps;
  int count_at_eye = 0, count = 0;
};

void draw_counted_ray(const ShadowCut& cut, const CutView& view, const CountedRay& ray, Rgba8 color) {
  Board& board = cut.board;
  view.line(ray.start, ray.end, board.stroke(color, 1.2F));
  for (const CountedRay::Step& step : ray.steps) {
    if (!view.shows(step.point)) continue;
    board.drawing.disc(view.at(step.point), 2.2F * board.pen, palette::paper, board.stroke(color));
    board.label(step.change > 0 ? "+1" : "−1", view.at(step.point), {0.3F, -1}, color, Face::bold);
  }
  board.drawing.disc(view.at(ray.end), 2.8F * board.pen, ray.count > 0 ? palette::ink : palette::yellow,
                     board.stroke(color));
  board.label(fmt::format("{}: {}", ray.count, ray.count > 0 ? "shadow" : "lit"), view.at(ray.end), {0, 1},
              color, Face::regular, 0.3F);
}

}  // namespace

void figures::shadow_volume(Board& board) {
  const ShadowCut cut(board, ShadowCut::Through::eye);
  std::vector<VolumeCap> caps;
  for (const CrossSection::Outline& outline : cut.section.outlines)
    if (outline.casts_shadow) add_caps(caps, outline, cut.lamp);

  std::vector<CountedRay> rays{{cut, caps, dvec2(0)}};
  std::vector<double> changes;
  for (const CountedRay::Step& step : rays[0].steps) changes.push_back(step.change);
  board.report("count_at_eye", rays[0].count_at_eye);
  board.report("changes", std::move(changes));
  board.report("count", rays[0].count);

  // For contrast, one with the other answer: best if it passes through a volume.
  std::vector<CountedRay> others;
  for (const CrossSection::Hit& hit : cut.seen_points(60))
    if (const CountedRay ray(cut, caps, hit.point); (ray.count > 0) != (rays[0].count > 0))
      others.push_back(ray);
  const auto crosses = [](const CountedRay& ray) { return !ray.steps.empty(); };
  if (std::ranges::any_of(others, crosses)) std::erase_if(others, std::not_fn(crosses));
  if (!others.empty()) rays.push_back(others[others.size() / 2]);

  constexpr std::array colors{palette::blue, palette::red};
  TextSection sums{.title = "Along each ray"};
  Box shown = cut.focus;
  for (std::size_t i = 0; i < rays.size(); ++i) {
    sums.rows.push_back({rays[i].sum_text(), {}, colors[i]});
    for (const CountedRay::Step& step : rays[i].steps)
      if (glm::length(step.point) < 2 * glm::length(cut.focus.size())) shown.add(step.point);
  }
  const Box stage = board.lay_out(
      "Each silhouette is pushed away from the lamp. A ray counts +1 into a volume and −1 out of it: where "
      "it ends above 0, the point is in shadow.",
      {sums}, 1.7F);
  const CutView view(cut, stage, shown);
  for (const VolumeCap& cap : caps) {
    // What lies under the ground shadows nothing that is seen.
    if (std::ranges::all_of(cap, [&](dvec2 point) { return point.y < 0.01 * shown.size().y; })) continue;
    VolumeCap volume = cap;
    volume.insert(volume.end(), {pushed_away(cut, cap.back()), pushed_away(cut, cap[cap.size() / 2]),
                                 pushed_away(cut, cap.front())});
    view.polygon(volume, palette::faded(palette::ink, 0.16F));
    for (const dvec2 silhouette : {cap.front(), cap.back()}) {
      if (view.shows(silhouette))
        view.line(cut.ray_start(cut.lamp, silhouette), silhouette,
                  board.dashed(palette::faded(board.theme.lamp, 0.8F), 0.5F));
      view.line(silhouette, pushed_away(cut, silhouette), board.stroke(palette::muted, 0.8F));
    }
  }
  view.draw_surfaces();
  for (std::size_t i = 0; i < rays.size(); ++i) draw_counted_ray(cut, view, rays[i], colors[i]);
  view.draw_lamp();
  view.draw_eye();
}

}  // namespace scanlight
