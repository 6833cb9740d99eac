#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/store.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/probe.h"

namespace scanlight {
namespace {

constexpr std::array fog_modes{FogMode::linear, FogMode::exp, FogMode::exp2};
constexpr std::array fog_names{"linear", "exp", "exp2"};
constexpr std::array fog_formulas{"(end − d) / (end − start)", "exp(−density · d)", "exp(−(density · d)²)"};

float share_through(const Fog& fog, FogMode mode, float distance) {
  if (mode == FogMode::linear)
    return fog.end > fog.start ? core::linear_fog(distance, fog.start, fog.end) : distance < fog.end;
  return mode == FogMode::exp2 ? core::exp2_fog(distance, fog.density) : core::exp_fog(distance, fog.density);
}

void draw_fog_axes(Board& board, const Box& plot, float reach, float below) {
  Drawing& drawing = board.drawing;
  for (const float f : {0.0F, 0.5F, 1.0F}) {
    const float y = glm::mix(plot.high.y, plot.low.y, f);
    drawing.line({plot.low.x, y}, {plot.high.x, y}, {palette::faded(palette::rule, 0.99F), 1});
    drawing.text({plot.low.x - 0.4F * board.em, y}, (f == 1 ? "f = " : "") + brief_text(f),
                 board.style(palette::muted, 0.8F, Align::right));
  }
  const float step = round_step(reach * 4.5F * board.em / plot.size().x);
  for (int i = 0; static_cast<float>(i) * step < reach * (1 - board.em / plot.size().x); ++i) {
    const float distance = static_cast<float>(i) * step, x = plot.low.x + plot.size().x * distance / reach;
    drawing.line({x, plot.low.y}, {x, plot.high.y}, {palette::faded(palette::rule, 0.99F), 1});
    drawing.text({x, below}, (i == 0 ? "d = " : "") + brief_text(distance),
                 board.style(palette::muted, 0.8F));
  }
  drawing.polyline({plot.low, {plot.low.x, plot.high.y}, plot.high}, board.stroke(palette::ink, 0.7F));
}

}  // namespace

void figures::fog(Board& board) {
  Probe probe(board, plain_scene(board.built.scene));
  const Scene& scene = probe.drawn.scene;
  const Fog& fog = scene.fog;
  const bool is_off = fog.mode == FogMode::none;
  probe.trace(probe.choose(
      [&](const ProbeSpot& spot) {
        const vec3 color = spot.vector(Buffer::diffuse);
        return peak(share_through(fog, fog.mode, spot.value(Buffer::depth)), 0.55F, 0.15F) *
               (0.1F + core::largest(color) + core::largest(-color));
      },
      {Buffer::diffuse}, ""));
  const ShadingTrace& shading = probe.shading();
  const float distance = fog.distance == FogDistance::radial
                             ? glm::distance(shading.position, scene.camera.position)
                             : probe.fragment().depth;
  board.report("distance", distance);

  TextSection curves{.title = "f at d = " + brief_text(distance)};
  for (std::size_t i = 0; i < fog_modes.size(); ++i) {
    const float f = share_through(fog, fog_modes[i], distance);
    curves.rows.push_back({fog_formulas[i], {hundredths_text(f)}, palette::series[i]});
    board.report(fog_names[i], f);
  }
  curves.rows.push_back({fmt::format("start {}, end {}, density {}", brief_text(fog.start),
                                     brief_text(fog.end), brief_text(fog.density))});
  const auto row = [&](std::string label, vec3 color) {
    return TextRow{std::move(label), {hundredths_text(color)}, swatch_of(color, scene.settings.gamma)};
  };
  std::vector<TextSection> notes{curves};
  if (!is_off) {
    notes.push_back(
        {.title = pixel_title(probe.traced.pixel),
         .rows = {row(hundredths_text(shading.fog) + " × lit", shading.lit),
                  row(hundredths_text(1 - shading.fog) + " × fog", fog.color), row("sum", shading.color)}});
    board.report("color", dvec3(shading.color));
  }
  const Box stage = board.lay_out(
      std::string("colour = f · lit + (1 − f) · fog. ") +
          (is_off ? "This scene's fog is off: set fog.mode to choose a curve."
                  : "The bold curve is the scene's, and the strip is this surface seen through it."),
      std::move(notes));

  const float em = board.em, reach = std::max({1.15F * fog.end, 1.2F * distance, 1e-20F});
  const Box plot{stage.low + em * vec2(2.9F, 0.6F), stage.high - em * vec2(0.3F, is_off ? 1.8F : 2.7F)};
  const auto at = [&](float d, float f) {
    return vec2(plot.low.x, plot.high.y) + plot.size() * vec2(d / reach, -f);
  };
  draw_fog_axes(board, plot, reach, stage.high.y - 0.6F * em);
  board.drawing.line(at(distance, 0), at(distance, 1), board.dashed(palette::ink, 0.5F));
  board.label("the pixel", at(distance, 0.97F), {1, 0}, palette::ink);
  for (std::size_t i = 0; i < fog_modes.size(); ++i) {
    const auto on_curve = [&](float t) { return at(t * reach, share_through(fog, fog_modes[i], t * reach)); };
    const std::vector<vec2> curve = points_along(160, on_curve);
    board.drawing.polyline(curve, board.stroke(palette::series[i], fog.mode == fog_modes[i] ? 2.2F : 1));
    board.drawing.disc(on_curve(distance / reach), 2.4F * board.pen, palette::series[i],
                       board.stroke(palette::paper, 0.5F));
    const float height = at(0, std::array{0.3F, 0.7F, 0.85F}[i]).y;
    board.label(fog_names[i],
                *std::ranges::min_element(curve, {}, [&](vec2 point) { return std::abs(point.y - height); }),
                i == 1 ? vec2(-1, 1) : vec2(1, -1), palette::series[i], Face::bold);
  }
  if (is_off) return;
  Image strip(256, 1);
  for (int x = 0; x < strip.width; ++x)
    strip.at(x, 0) =
        swatch_of(core::fogged(shading.lit, fog.color,
                               share_through(fog, fog.mode, reach * (static_cast<float>(x) + 0.5F) / 256)),
                  scene.settings.gamma);
  board.drawing.picture({{plot.low.x, plot.high.y + 0.3F * em}, plot.high + vec2(0, 1.2F * em)},
                        std::move(strip));
}

}  // namespace scanlight
