#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "rasterizer/core/shadow.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/shadows/shadow_cut.h"

namespace scanlight {
namespace {

constexpr int eye_rays = 26;

// One row of a shadow map. Its axis is the lamp's ray to the pixel's point.
class MapRow {
 public:
  MapRow(const ShadowCut& cut, std::span<const CrossSection::Hit> samples, int texels, double phase)
      : cut_(cut),
        ahead_(-glm::normalize(cut.lamp.from(dvec2(0)))),
        aside_(-ahead_.y, ahead_.x),
        start_(cut.ray_start(cut.lamp, dvec2(0))) {
    double high = 0;
    for (const CrossSection::Hit& sample : samples)
      if (depth_of(sample.point) > 0)
        low_ = std::min(low_, place_of(sample.point)), high = std::max(high, place_of(sample.point));
    if (!cut.lamp.is_far()) low_ = std::max(low_, -2.0), high = std::min(high, 2.0);
    width_ = std::max(high - low_, 1e-9) / (texels - 1);
    low_ -= phase * width_;
    for (int texel = 0; texel < texels; ++texel) {
      const auto hit = cut.first_hit(cut.lamp, point_at(texel + 0.5, depth_of(dvec2(0))), true);
      held.push_back(hit ? depth_of(hit->point) : infinity);
    }
  }

  double depth_of(dvec2 point) const { return glm::dot(point - start_, ahead_); }

  // `texels` counts from the row's start.
  dvec2 point_at(double texels, double depth) const {
    return start_ + depth * ahead_ + (low_ + texels * width_) * (cut_.lamp.is_far() ? 1 : depth) * aside_;
  }

  bool finds_lit(const CrossSection::Hit& sample) const {
    const std::vector<dvec2>& points = cut_.section.outlines[sample.outline].points;
    const dvec2 along = glm::normalize(points[sample.piece + 1] - points[sample.piece]);
    const dvec2 lit_side =
        dvec2(-along.y, along.x) * (cross_of(along, cut_.lamp.from(sample.point)) < 0 ? -1.0 : 1.0);
    const double depth = depth_of(sample.point), texel_width = width_ * (cut_.lamp.is_far() ? 1 : depth);
    const std::optional<float> bias = cut_.probe.drawn.scene.settings.shadow_bias;
    const dvec2 point = bias
                            ? sample.point
                            : dvec2(core::lifted(dvec3(sample.point, 0), dvec3(lit_side, 0),
                                                 static_cast<float>(texel_width), static_cast<float>(depth)));
    const double texel =
        std::clamp((place_of(point) - low_) / width_, 0.0, static_cast<double>(held.size()) - 0.5);
    return core::shadow_map_test(static_cast<float>(depth_of(point) - bias.value_or(0)),
                                 static_cast<float>(held[static_cast<std::size_t>(texel)])) > 0;
  }

  std::vector<double> held;

 private:
  double place_of(dvec2 point) const {
    return glm::dot(point - start_, aside_) / (cut_.lamp.is_far() ? 1 : std::max(depth_of(point), 1e-30));
  }

  const ShadowCut& cut_;
  dvec2 ahead_, aside_, start_;
  double low_ = 0, width_ = 0;
};

struct JudgedSample {
  dvec2 point;
  std::optional<CrossSection::Hit> blocker;
  bool map_finds_lit;

  bool is_map_wrong() const { return map_finds_lit == blocker.has_value(); }
};

// Where a map's grid begins is chance. This is one that shows what can go wrong.
MapRow telling_row(const ShadowCut& cut, std::span<const CrossSection::Hit> samples, int texels) {
  std::vector<bool> is_lit;
  for (const CrossSection::Hit& sample : samples) is_lit.push_back(!cut.blocker_of(sample.point));
  double worst = 0;
  int most = -1;
  for (const double phase : {0.5, 0.3, 0.7, 0.1, 0.9}) {
    const MapRow row(cut, samples, texels, phase);
    int wrong = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) wrong += row.finds_lit(samples[i]) != is_lit[i];
    if (wrong > most) most = wrong, worst = phase;
  }
  return {cut, samples, texels, worst};
}

void draw_texels(const ShadowCut& cut, const CutView& view, const MapRow& row) {
  for (std::size_t i = 0; i < row.held.size(); ++i) {
    const double left = static_cast<double>(i), depth = std::min(row.held[i], 2 * cut.span);
    view.polygon({row.point_at(left, 0), row.point_at(left, depth), row.point_at(left + 1, depth),
                  row.point_at(left + 1, 0)},
                 palette::faded(palette::yellow, i % 2 ? 0.1F : 0.3F));
    view.line(row.point_at(left + 0.5, 0), row.point_at(left + 0.5, depth),
              cut.board.stroke(palette::faded(cut.board.theme.lamp, 0.7F), 0.4F));
  }
  view.draw_surfaces();
  for (std::size_t i = 0; i < row.held.size(); ++i)
    if (const auto left = static_cast<double>(i); row.held[i] < infinity)
      view.line(row.point_at(left, row.held[i]), row.point_at(left + 1, row.held[i]),
                cut.board.stroke(cut.board.theme.lamp, 1.5F));
}

void draw_method(const ShadowCut& cut, Box area, const std::vector<JudgedSample>& samples,
                 const MapRow* row) {
  Board& board = cut.board;
  board.drawing.clip(std::nullopt);
  const TextStyle heading = board.style(palette::ink, 0.85F, Align::center, Face::bold);
  board.drawing.text(
      {area.center().x, area.low.y + 0.5F * board.em},
      board.drawing.fonts.shortened(row ? "Shadow map" : "Irregular z-buffer", heading, area.size().x),
      heading);
  area.low.y += 1.3F * board.em;
  board.drawing.box(area, no_color, {palette::faded(palette::rule, 0.99F), 1});
  const CutView view(cut, area, cut.focus);
  for (const JudgedSample& sample : samples)
    view.line(cut.ray_start(cut.eye, sample.point), sample.point,
              board.stroke(palette::faded(palette::blue, 0.22F), 0.4F));
  if (row) {
    draw_texels(cut, view, *row);
  } else {
    view.draw_surfaces();
    for (const JudgedSample& sample : samples) {
      const dvec2 start = cut.ray_start(cut.lamp, sample.point);
      const auto first = sample.blocker ? cut.first_hit(cut.lamp, sample.point, true) : std::nullopt;
      view.line(start, first ? first->point : sample.point,
                board.stroke(palette::faded(board.theme.lamp, 0.85F), 0.55F));
      if (first)
        view.line(first->point, sample.point, board.dashed(palette::faded(palette::muted, 0.8F), 0.45F));
    }
  }
  const float radius = std::min(2.4F * board.pen, area.size().x / (3.2F * eye_rays));
  for (const JudgedSample& sample : samples) {
    const bool is_lit = row ? sample.map_finds_lit : !sample.blocker;
    board.drawing.disc(view.at(sample.point), radius, is_lit ? palette::yellow : palette::ink,
                       board.stroke(palette::ink, 0.5F));
    if (row && sample.is_map_wrong())
      board.drawing.disc(view.at(sample.point), 2 * radius, no_color, board.stroke(palette::red));
  }
  view.draw_lamp();
  view.draw_eye();
  place_labels(board.drawing, std::exchange(board.labels, {}), area, palette::paper);
}

}  // namespace

void figures::shadow_samples(Board& board) {
  const ShadowCut cut(board, ShadowCut::Through::eye);
  // A surface that is turned from the lamp is dark whatever a shadow test says.
  std::vector<CrossSection::Hit> seen = cut.seen_points(eye_rays);
  std::erase_if(seen, [&](const CrossSection::Hit& hit) {
    const std::vector<dvec2>& points = cut.section.outlines[hit.outline].points;
    const dvec2 along = points[hit.piece + 1] - points[hit.piece];
    return cross_of(along, cut.lamp.from(hit.point)) * cross_of(along, cut.eye.from(hit.point)) <= 0;
  });
  if (seen.empty())
    throw NothingToShow{"This surface is turned away from the lamp. Pick a pixel in a shadow on the floor."};
  const MapRow row = telling_row(cut, seen, static_cast<int>(board.number("texels").value_or(0)));
  std::vector<JudgedSample> samples;
  std::vector<double> points, exact, by_map;
  for (const CrossSection::Hit& hit : seen) {
    const JudgedSample& sample =
        samples.emplace_back(JudgedSample{hit.point, cut.blocker_of(hit.point), row.finds_lit(hit)});
    const dvec3 point = cut.section.in_world(hit.point);
    points.insert(points.end(), {point.x, point.y, point.z});
    exact.push_back(!sample.blocker);
    by_map.push_back(sample.map_finds_lit);
  }
  const auto wrong = std::ranges::count_if(samples, &JudgedSample::is_map_wrong);
  board.report("samples", std::move(points));
  board.report("lit", std::move(exact));
  board.report("lit_by_map", std::move(by_map));

  const std::string method = board.choice("method");
  const bool has_map = method != "irregular", has_irregular = method != "map";
  std::string caption = "The dots are points that the eye sees, lit or dark.";
  if (has_map)
    caption += fmt::format(
        " Each of the map's {} texels holds one depth, measured at its centre: {} of {} dots, ringed, get "
        "the wrong answer.",
        row.held.size(), wrong, samples.size());
  if (has_irregular) caption += " The irregular z-buffer tests at the dots themselves.";
  const Box stage = board.lay_out(caption, {});
  Box first = stage, second = stage;
  if (has_map && has_irregular) {
    const int axis = stage.size().x > 1.15F * stage.size().y ? 0 : 1;
    first.high[axis] = stage.center()[axis] - 0.3F * board.em;
    second.low[axis] = stage.center()[axis] + 0.3F * board.em;
  }
  if (has_map) draw_method(cut, first, samples, &row);
  if (has_irregular) draw_method(cut, second, samples, nullptr);
}

}  // namespace scanlight
