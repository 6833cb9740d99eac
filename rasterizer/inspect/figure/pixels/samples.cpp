#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/clip.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/pixel_grid.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/probe.h"

namespace scanlight {
namespace {

constexpr std::size_t most_groups_listed = 6;

// The samples that show one triangle.
struct SampleGroup {
  int triangle;  // -1 is the background
  float depth;
  int count = 0;
  vec4 sum{0};

  vec4 mean() const { return sum / static_cast<float>(count); }
};

std::vector<SampleGroup> groups_of(const Probe& probe) {
  std::vector<SampleGroup> groups;
  for (std::size_t i = 0; i < probe.traced.samples.size(); ++i) {
    const std::vector<const FragmentTrace*> layers = probe.layers(i);
    const SampleGroup own = layers.empty() ? SampleGroup{-1, infinity}
                                           : SampleGroup{layers.back()->triangle, layers.back()->depth};
    auto group = std::ranges::find(groups, own.triangle, &SampleGroup::triangle);
    if (group == groups.end()) group = groups.insert(group, own);
    ++group->count;
    group->sum += probe.traced.samples[i].color;
  }
  std::ranges::stable_sort(groups, std::greater{}, &SampleGroup::depth);
  return groups;
}

// The part of a triangle that lies in a box of the picture.
std::vector<vec2> part_within(const Probe& probe, int triangle, const Box& box) {
  std::vector<core::ClipVertex> polygon;
  for (const dvec4 corner : probe.corners_of(triangle)) polygon.push_back({corner, {}});
  for (const dvec4 side : {dvec4(1, 0, 0, -box.low.x), dvec4(-1, 0, 0, box.high.x),
                           dvec4(0, 1, 0, -box.low.y), dvec4(0, -1, 0, box.high.y)})
    polygon = core::clip(polygon, side);
  std::vector<vec2> corners;
  corners.reserve(polygon.size());
  for (const core::ClipVertex& vertex : polygon)
    corners.emplace_back(dvec2(vertex.position) / vertex.position.w);
  return corners;
}

// On an outline, with much contrast across it.
float merit_as_outline(const ProbeSpot& spot) {
  float contrast = 0.001F;
  for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
    const bool is_outline = spot.value(Buffer::depth, step) > 1.05F * spot.value(Buffer::depth);
    contrast =
        std::max(contrast, glm::distance(spot.vector(Buffer::color), spot.vector(Buffer::color, step)) *
                               (is_outline ? 1 : 0.02F));
  }
  return contrast;
}

}  // namespace

void figures::samples(Board& board) {
  Scene scene = board.built.scene;
  Settings& settings = scene.settings;
  const bool has_none = settings.aa == Antialiasing::none && settings.supersample == 1;
  if (has_none) settings.aa = Antialiasing::msaa4;
  settings.renderer = RendererKind::raster;
  settings.buffer = Buffer::color;
  Probe probe(board, scene);
  Scene quick = plain_scene(probe.drawn.scene);
  const ivec2 rough = probe.choose(merit_as_outline, {Buffer::color}, "", &quick);
  quick.settings.aa = Antialiasing::ssaa4;
  probe.trace(probe.onto_an_edge(rough, quick));

  const ivec2 pixel = probe.traced.pixel;
  const Rgba8 stored = board.frame.at(pixel.x, pixel.y);
  const auto swatch = [&](vec4 color) {
    return laid_over(swatch_of(color.a > 0 ? vec3(color) / color.a : vec3(1), settings.gamma), palette::paper,
                     color.a);
  };
  const std::vector<SampleGroup> groups = groups_of(probe);
  const std::size_t count = probe.traced.samples.size();
  TextSection sum{.title = pixel_title(pixel)};
  vec4 mean(0);
  for (const SampleGroup& group : groups) {
    mean += group.sum / static_cast<float>(count);
    if (sum.rows.size() < most_groups_listed)
      sum.rows.push_back({fmt::format("{}/{} ×", group.count, count),
                          {hundredths_text(vec3(group.mean()))},
                          swatch(group.mean())});
  }
  if (groups.size() > most_groups_listed)
    sum.rows.push_back({fmt::format("and {} more", groups.size() - most_groups_listed)});
  sum.rows.push_back({"mean", {hundredths_text(vec3(mean))}, swatch(mean)});
  sum.rows.push_back({"stored", {fmt::format("({}, {}, {})", stored.r, stored.g, stored.b)}, stored});

  const bool is_msaa = settings.aa == Antialiasing::msaa4;
  const Image around = cropped(board.frame, {pixel.x - 3, pixel.y - 3, 7, 7});
  const Box stage =
      board.lay_out(fmt::format("{}The pixel is the mean of {} samples. {}",
                                has_none ? "The scene has aa = none; this is msaa4. " : "", count,
                                is_msaa ? "Each is tested for coverage, but a triangle is shaded only once."
                                        : "Each is shaded by itself."),
                    {sum}, 1.6F);
  const Box both = stage.fitted({1.6F, 1});
  const float side = both.size().y;
  const Box shown = Box{pixel, pixel + 1}.grown(0.16F);
  const PixelGrid grid({both.low, both.low + side}, shown);
  Drawing& drawing = board.drawing;
  drawing.box(grid.area, swatch(groups.front().mean()));
  for (const SampleGroup& group : groups) {
    if (group.triangle < 0) continue;
    std::vector<vec2> corners = part_within(probe, group.triangle, shown);
    for (vec2& corner : corners) corner = grid.at(corner);
    drawing.polygon(std::move(corners), swatch(group.mean()),
                    board.stroke(palette::faded(palette::muted, 0.8F), 0.5F));
  }
  const auto outline = [&](const Box& box) {
    drawing.box(box, no_color, board.stroke(palette::paper, 2.4F));
    drawing.box(box, no_color, board.stroke(palette::ink));
  };
  outline(grid.cells(pixel));
  const float radius = std::min(0.55F * board.em, 0.2F * grid.cell / std::sqrt(static_cast<float>(count)));
  std::vector<double> offsets, colors;
  for (const SampleTrace& sample : probe.traced.samples) {
    const vec2 at = grid.at(vec2(pixel) + sample.offset);
    drawing.disc(at, radius + board.pen, palette::paper);
    drawing.disc(at, radius, swatch(sample.color), board.stroke(palette::ink, 0.7F));
    offsets.insert(offsets.end(), {sample.offset.x, sample.offset.y});
    colors.insert(colors.end(), {sample.color.r, sample.color.g, sample.color.b});
  }

  const vec2 corner(both.high.x - 0.42F * side, both.center().y - 0.21F * side);
  const PixelGrid result({corner, corner + 0.42F * side}, {vec2(0), vec2(7)});
  drawing.picture(result.area, around);
  result.draw_rules(drawing, palette::faded(palette::muted, 0.5F));
  outline(result.cells({3, 3}));
  drawing.arrow({grid.area.high.x + 0.03F * side, both.center().y},
                {corner.x - 0.03F * side, both.center().y}, board.stroke(palette::ink, 1.3F));
  board.label("as stored", {result.area.center().x, result.area.high.y}, {0, 1}, palette::muted);
  board.report("offsets", std::move(offsets));
  board.report("colors", std::move(colors));
  board.report("mean", dvec3(mean));
}

}  // namespace scanlight
