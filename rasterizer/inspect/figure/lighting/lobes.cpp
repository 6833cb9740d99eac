#include "rasterizer/core/lighting.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/lighting/lit_point.h"
#include "rasterizer/inspect/figure/notes.h"

namespace scanlight {
namespace {

// Each direction above the surface, drawn as long as value(direction).
template <class Value>
void draw_lobe(Board& board, const SideView& view, const Value& value, Rgba8 color, bool is_in_use) {
  std::vector<vec2> outline = points_along(540, [&](float t) {
    const vec3 direction = view.in_plane(pi * (t - 0.5F));
    return view.on_page(direction * value(direction));
  });
  outline.push_back(view.center);
  board.drawing.polygon(std::move(outline), palette::faded(color, is_in_use ? 0.2F : 0),
                        is_in_use ? board.stroke(color) : board.dashed(color));
}

}  // namespace

void figures::lobes(Board& board) {
  namespace colors = vector_colors;
  const LitPoint point(board);
  const vec3 n = point.n, l = point.light.to_light, v = point.v;
  const float shininess = point.material->shininess;
  const auto lambert = [&](vec3 to_light) { return core::lambert(n, to_light); };
  const auto phong = [&](vec3 to_eye) {
    return lambert(l) > 0 ? core::narrowed(core::phong_alignment(n, l, to_eye), shininess) : 0;
  };
  const auto blinn = [&](vec3 to_eye) {
    return lambert(l) > 0 ? core::narrowed(core::blinn_alignment(n, l, to_eye), shininess) : 0;
  };
  board.report("shininess", shininess);
  board.report("diffuse", lambert(l));
  board.report("phong", phong(v));
  board.report("blinn", blinn(v));

  const std::string show = board.choice("show");
  const Specular model = point.probe.drawn.scene.settings.specular;
  const bool has_diffuse = show != "specular", has_specular = show != "diffuse",
             uses_phong = model == Specular::phong;
  std::vector<TextSection> notes;
  std::string caption;
  if (has_diffuse) {
    notes.push_back({.title = "Diffuse",
                     .rows = {{"n·l = cos " + degrees_text(degrees_between(n, l)),
                               {hundredths_text(lambert(l))},
                               colors::l}}});
    caption = "The circle is the cosine: where l leaves it is the diffuse share, wherever the eye is. ";
  }
  if (has_specular) {
    notes.push_back({.title = "Specular, s = " + brief_text(shininess),
                     .rows = {{"Phong (r·v)ˢ", {hundredths_text(phong(v))}, colors::r},
                              {"Blinn (n·h)ˢ", {hundredths_text(blinn(v))}, colors::h}}});
    caption +=
        "A lobe round r is the highlight in each direction of the eye; a higher shininess s narrows it.";
    if (point.material->specular == vec3(0) || model == Specular::none)
      caption += " This surface has no highlight, though.";
    if (model == Specular::ggx) caption += " The scene itself uses GGX.";
  }

  const SideView view = point.side_view(board.lay_out(caption, std::move(notes), 1.6F));
  board.drawing.polyline(
      points_along(64, [&](float t) { return view.on_page(view.in_plane(pi * (t - 0.5F))); }),
      board.stroke(palette::faded(palette::muted, 0.35F), 0.5F));
  if (has_diffuse) draw_lobe(board, view, lambert, colors::l, true);
  if (has_specular) {
    draw_lobe(board, view, blinn, colors::h, !uses_phong);
    draw_lobe(board, view, phong, colors::r, uses_phong);
    point.draw_vector(view, "r", core::mirrored(l, n), colors::r);
    point.draw_vector(view, "v", v, colors::v);
    point.draw_eye(view);
  }
  point.draw_vector(view, "n", n, colors::n);
  point.draw_vector(view, "l", l, colors::l);
  point.draw_lamp(view);
  const auto mark = [&](vec3 direction, float value, Rgba8 color) {
    board.drawing.disc(view.on_page(direction * value), 2.8F * board.pen, color,
                       board.stroke(palette::paper, 0.6F));
    board.label(hundredths_text(value), view.on_page(direction * value),
                {glm::dot(direction, view.left) > 0 ? -1 : 1, 0.5F}, color, Face::regular, 0.3F);
  };
  if (has_diffuse) mark(l, lambert(l), colors::l);
  if (has_specular) mark(v, uses_phong ? phong(v) : blinn(v), uses_phong ? colors::r : colors::h);
}

}  // namespace scanlight
