#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/probe.h"

namespace scanlight {
namespace {

struct Crossing {
  float from_index, to_index;
  float angle;                // of the ray that comes in, in degrees
  std::optional<float> bent;  // none where all is mirrored
  std::optional<float> critical;
};

Crossing crossing_at(Board& board) {
  Probe probe(board, plain_scene(board.built.scene));
  const Scene opaque = opaque_scene(probe.drawn.scene);
  probe.trace(probe.choose(
      [](const ProbeSpot& spot) {
        return spot.where.material().ior == 1 ? 0 : peak(degrees_between(spot.normal, spot.to_eye), 50, 10);
      },
      {}, "Nothing in sight refracts. Give a material an ior, such as 1.5, and an opacity below 1.",
      &opaque));
  const float ior = probe.drawn.locate(probe.fragment().triangle).material().ior;
  if (ior == 1) throw NothingToShow{"This surface has ior = 1, so it bends no light. Pick a pixel on glass."};
  const ShadingTrace& shading = probe.shading();
  const vec3 to_eye = probe.drawn.way_to_eye(shading.position);
  const bool from_inside =
      board.choice("from") == "auto" ? shading.back_face : board.choice("from") == "inside";

  Crossing crossing{from_inside ? ior : 1,
                    from_inside ? 1 : ior,
                    static_cast<float>(board.number("angle").value_or(
                        std::min(degrees_between(shading.normal, to_eye), 89.9F))),
                    {},
                    {}};
  const float ratio = crossing.from_index / crossing.to_index;
  const vec2 out = glm::refract(-clock_hand(-glm::radians(crossing.angle)), vec2(0, -1), ratio);
  if (out != vec2(0)) crossing.bent = glm::degrees(std::atan2(out.x, out.y));
  if (ratio > 1) crossing.critical = glm::degrees(std::asin(1 / ratio));
  return crossing;
}

}  // namespace

void figures::refraction(Board& board) {
  const auto [from_index, to_index, angle, bent, critical] = crossing_at(board);
  const float sine = from_index * std::sin(glm::radians(angle));
  TextSection law{.title = "n₁ sin θ₁ = n₂ sin θ₂",
                  .rows = {{fmt::format("{} sin {}", brief_text(from_index), degrees_text(angle)),
                            {"= " + hundredths_text(sine)},
                            board.theme.lamp},
                           bent ? TextRow{fmt::format("{} sin {}", brief_text(to_index), degrees_text(*bent)),
                                          {"= " + hundredths_text(sine)},
                                          palette::blue}
                                : TextRow{"No θ₂ has so large a sine"}}};
  if (critical) law.rows.push_back({"critical angle", {degrees_text(*critical)}});
  board.report("indices", dvec2(from_index, to_index));
  board.report("angle", angle);
  if (bent) board.report("bent", *bent);
  if (critical) board.report("critical", *critical);

  const Box stage = board.lay_out(
      !bent ? "Past the critical angle no light gets through: all of it is mirrored."
      : critical
          ? "Into a thinner medium, the ray bends away from the normal. The two dashed sines keep one ratio."
          : "Into a denser medium, the ray bends toward the normal. The two dashed sines keep one ratio.",
      {law}, 1.2F);
  Drawing& drawing = board.drawing;
  const vec2 center = stage.center();
  const float length = 0.44F * std::min(stage.size().x, stage.size().y), in = glm::radians(angle);
  const auto toward = [&](float radians, float radius = 1) {
    return center + radius * length * clock_hand(radians);
  };
  const auto wedge = [&](float from, float to, float radius, Rgba8 color) {
    std::vector<vec2> arc = points_along(24, [&](float t) { return toward(glm::mix(from, to, t), radius); });
    arc.push_back(center);
    drawing.polygon(std::move(arc), palette::faded(color, 0.2F));
    return toward((from + to) / 2, radius);
  };
  drawing.box(critical ? Box{stage.low, {stage.high.x, center.y}} : Box{{stage.low.x, center.y}, stage.high},
              palette::faded(palette::sky, 0.2F));
  drawing.line({stage.low.x, center.y}, {stage.high.x, center.y}, board.stroke(palette::ink, 0.8F));
  drawing.disc(center, length, no_color, board.stroke(palette::faded(palette::muted, 0.35F), 0.5F));
  drawing.line(toward(0, 1.1F), toward(pi, 1.1F), board.stroke(palette::muted, 0.6F));

  const auto ray = [&](vec2 from, vec2 to, Rgba8 color, float weight) {
    drawing.line(from, to, board.stroke(color, weight));
    drawing.arrow(from, glm::mix(from, to, 0.72F), board.stroke(color, weight));
  };
  const auto measure = [&](const char* name, float normal, float radians, Rgba8 color) {
    const vec2 middle = wedge(normal, radians, 0.4F, color), end = toward(radians);
    drawing.line(end, {center.x, end.y}, board.dashed(color));
    board.label(name, middle, middle - center, color, Face::bold, 0);
  };
  measure("θ₁", 0, -in, board.theme.lamp);
  ray(toward(-in), center, board.theme.lamp, 1.7F);
  ray(center, toward(in), bent ? palette::muted : board.theme.lamp, bent ? 0.9F : 1.7F);
  board.label("mirrored", toward(in), {1, -1}, palette::muted);
  if (bent) {
    measure("θ₂", pi, pi - glm::radians(*bent), palette::blue);
    ray(center, toward(pi - glm::radians(*bent)), palette::blue, 1.7F);
    board.label("refracted", toward(pi - glm::radians(*bent)), {1, 0.5F}, palette::blue);
  }
  if (critical) {
    drawing.line(center, toward(-glm::radians(*critical)), board.stroke(palette::red, 0.6F));
    board.label("critical", toward(-glm::radians(*critical)), {-0.5F, -1}, palette::red);
  }
  board.label("n₁ = " + brief_text(from_index), {stage.low.x, center.y}, {1, -1}, palette::ink);
  board.label("n₂ = " + brief_text(to_index), {stage.low.x, center.y}, {1, 1}, palette::ink);
}

}  // namespace scanlight
