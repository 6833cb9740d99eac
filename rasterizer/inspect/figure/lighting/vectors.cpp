#include <fmt/core.h>

#include "rasterizer/core/lighting.h"
#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/lighting/lit_point.h"
#include "rasterizer/inspect/figure/notes.h"

namespace scanlight {
namespace {

void draw_angle(Board& board, const SideView& view, vec3 from, vec3 to, float radius, const std::string& name,
                Rgba8 color) {
  const float angle = glm::radians(degrees_between(from, to));
  const vec3 aside = across(from, to);
  const auto on_arc = [&](float t) {
    return view.on_page(radius * (std::cos(t * angle) * from + std::sin(t * angle) * aside));
  };
  std::vector<vec2> arc = points_along(24, on_arc);
  board.drawing.polyline(arc, board.stroke(color, 0.8F));
  arc.push_back(view.center);
  board.drawing.polygon(std::move(arc), palette::faded(color, 0.12F));
  board.label(name, on_arc(0.5F), on_arc(0.5F) - view.center, color, Face::regular, 0);
}

void mark_vectors_on_picture(const LitPoint& point, std::string_view names) {
  Board& board = point.board;
  const Projector& projector = point.probe.drawn.projector;
  const ivec2 pixel = point.probe.traced.pixel;
  const vec2 scale = vec2(board.request.size) / vec2(projector.size);
  std::vector<SurfaceArrow> arrows =
      surface_arrows(point.probe.shading(), point.probe.fragment().depth, projector, pixel);
  std::erase_if(arrows, [&](const SurfaceArrow& arrow) {
    return (arrow.light >= 0 && arrow.light != point.light.light) || names.find(arrow.label) == names.npos;
  });
  for (SurfaceArrow& arrow : arrows) arrow.tip *= scale;
  draw_surface_arrows(board.drawing, board.labels, scale * (vec2(pixel) + 0.5F), arrows, board.em);
  board.figure.handles = handles_in(board.built, core::scaling({scale, 1}) * projector.world_to_picture(),
                                    {vec2(0), board.request.size});
}

}  // namespace

void figures::vectors(Board& board) {
  namespace colors = vector_colors;
  const LitPoint point(board);
  const vec3 n = point.n, v = point.v, l = point.light.to_light, r = core::mirrored(l, n),
             h = point.light.halfway;
  const std::string show = board.choice("show");
  const bool has_r = show == "all" || show == "phong", has_h = show == "all" || show == "blinn";

  TextSection angles{.title = fmt::format("Light {}, pixel ({}, {})", point.light.light,
                                          point.probe.traced.pixel.x, point.probe.traced.pixel.y)};
  const auto add = [&](bool is_shown, const char* angle, std::string_view pair, vec3 a, vec3 b, Rgba8 color) {
    board.report(fmt::format("{}_dot_{}", pair[0], pair[1]), glm::dot(a, b));
    board.report(fmt::format("angle_{}_{}", pair[0], pair[1]), degrees_between(a, b));
    if (is_shown)
      angles.rows.push_back({fmt::format("{} = {}", angle, degrees_text(degrees_between(a, b))),
                             {fmt::format("{}·{} = {}", pair[0], pair[1], hundredths_text(glm::dot(a, b)))},
                             color});
  };
  add(true, "θ", "nl", n, l, colors::l);
  add(has_r, "α", "rv", r, v, colors::r);
  add(has_h, "β", "nh", n, h, colors::h);
  TextSection made{.title = "Made from them"};
  if (has_r) made.rows.push_back({"r = 2 (n·l) n − l"});
  if (has_h) made.rows.push_back({"h = (l + v) / |l + v|"});
  std::vector<TextSection> notes{angles};
  if (!made.rows.empty()) notes.push_back(made);

  std::string caption = "Diffuse light follows n·l.";
  if (has_r) caption += " Phong's highlight follows r·v: how near the eye is to the mirrored ray.";
  if (has_h) caption += " Blinn's follows n·h, with h halfway between l and v.";
  const Box stage = board.lay_out(caption, std::move(notes), 1.6F);
  if (board.request.overlay)
    return mark_vectors_on_picture(point, std::string("nl") + (has_r ? "rv" : "") + (has_h ? "hv" : ""));

  const SideView view = point.side_view(stage);
  point.draw_vector(view, "n", n, colors::n);
  point.draw_vector(view, "l", l, colors::l);
  if (has_r || has_h) point.draw_vector(view, "v", v, colors::v);
  if (has_r) point.draw_vector(view, "r", r, colors::r);
  if (has_h) point.draw_vector(view, "h", h, colors::h);
  draw_angle(board, view, n, l, 0.34F, "θ", colors::l);
  if (has_r) draw_angle(board, view, n, r, 0.28F, "θ", colors::l);
  if (has_r) draw_angle(board, view, r, v, 0.55F, "α", colors::r);
  if (has_h) draw_angle(board, view, n, h, 0.74F, "β", colors::h);
  if (has_r || has_h) point.draw_eye(view);
  point.draw_lamp(view);
  board.drawing.disc(view.center, 2 * board.pen, palette::ink);
}

}  // namespace scanlight
