#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/store.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/probe.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

constexpr std::size_t most_layers_drawn = 5;

struct BlendLayer {
  std::string name;
  vec4 color;  // not multiplied by its alpha
  vec4 sum;    // of it and all behind it, multiplied by theirs
};

ivec2 pixel_with_layers(const Probe& probe, Board& board) {
  if (board.request.pixel) return *board.request.pixel;
  const Scene opaque = opaque_scene(probe.drawn.scene);
  Scene scene = no_wider_than(search_side, probe.drawn.scene);
  const Image seen_through = board.renderer.render(scene).picture;
  // Each evenly translucent layer in sight adds about a tenth to this picture.
  change_materials(scene, [](Material& material) {
    material = {
        .diffuse = vec3(material.opacity < 1), .opacity = material.opacity < 1 ? 0.1F : 1, .unlit = true};
  });
  scene.settings.background = {0, 0, 0, 1}, scene.settings.gamma = Gamma::off, scene.fog = {},
  scene.environment = {};
  const Image layers = board.renderer.render(scene).picture;
  const auto merit = [&](const ProbeSpot& spot) {
    const auto [x, y] = std::pair(spot.at.x, spot.at.y);
    const float change = glm::distance(to_vec4(spot.frame.picture.at(x, y)), to_vec4(seen_through.at(x, y)));
    const int fewest = std::min({layers.at(x, y).r, layers.at(std::max(x - 1, 0), y).r,
                                 layers.at(std::min(x + 1, layers.width - 1), y).r});
    return change > 0.01F ? (1 + change) * peak(static_cast<float>(fewest) / 23, 3, 0.7F) : 0;
  };
  return probe.choose(merit, {}, "Nothing translucent is in sight. Give a material an opacity below 1.",
                      &opaque);
}

// Over a checkerboard, which shows through as far as its alpha lets it.
void draw_card(Board& board, const Box& card, vec4 color, Gamma gamma) {
  Image squares(4, 4);
  for (int i = 0; i < 16; ++i)
    squares.pixels[i] =
        laid_over(swatch_of(color, gamma), (i + i / 4) % 2 ? palette::paper : Rgba8{150, 154, 162}, color.a);
  board.drawing.picture(card, std::move(squares));
  board.drawing.box(card, no_color, board.stroke(palette::ink, 0.6F));
}

}  // namespace

void figures::blend(Board& board) {
  Scene scene = plain_scene(board.built.scene);
  scene.settings.shadows = board.built.scene.settings.shadows;
  Probe probe(board, scene);
  probe.trace(pixel_with_layers(probe, board));
  const Gamma gamma = scene.settings.gamma;
  const auto unweighted = [](vec4 sum) { return vec4(core::without_alpha(sum), sum.a); };
  const vec4 background = probe.traced.samples.front().background;
  std::vector<BlendLayer> layers{{"background", unweighted(background), background}};
  for (const FragmentTrace* fragment : probe.layers()) {
    if (!fragment->shading) continue;
    const float alpha = fragment->outcome == Outcome::blended ? fragment->shading->alpha : 1;
    const vec3 color = fragment->shading->color;
    const vec4 sum = core::over(vec4(color * alpha, alpha), layers.back().sum);
    if (fragment->outcome != Outcome::blended) layers.clear();
    layers.push_back(
        {probe.drawn.name_of(probe.drawn.locate(fragment->triangle).object_index), {color, alpha}, sum});
  }
  if (layers.size() == 1)
    throw NothingToShow{fmt::format("Nothing translucent lies over pixel ({}, {}).", probe.traced.pixel.x,
                                    probe.traced.pixel.y)};
  std::vector<double> alphas, colors;
  for (const BlendLayer& layer : layers)
    alphas.push_back(layer.color.a),
        colors.insert(colors.end(), {layer.color.r, layer.color.g, layer.color.b});
  board.report("alphas", std::move(alphas));
  board.report("colors", std::move(colors));
  board.report("sum", dvec3(layers.back().sum));
  if (const std::size_t extra = layers.size() - std::min(layers.size(), most_layers_drawn); extra > 0) {
    layers.erase(layers.begin(), layers.begin() + static_cast<std::ptrdiff_t>(extra));
    layers.front() = {fmt::format("{} layers", extra + 1), unweighted(layers.front().sum),
                      layers.front().sum};
  }

  TextSection sums{.title = pixel_title(probe.traced.pixel)};
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const float alpha = layers[i].color.a;
    if (i > 0)
      sums.rows.push_back({fmt::format("c{}", i),
                           {hundredths_text(vec3(layers[i].color))},
                           swatch_of(layers[i].color, gamma)});
    sums.rows.push_back({i == 0 ? "s0"
                                : fmt::format("s{0} = {1} c{0} + {2} s{3}", i, hundredths_text(alpha),
                                              hundredths_text(1 - alpha), i - 1),
                         {hundredths_text(vec3(layers[i].sum))},
                         swatch_of(layers[i].sum, gamma)});
  }
  const auto count = static_cast<float>(layers.size());
  const vec2 shape(1.5F * count, 3.6F);
  const Box stage = board.lay_out(
      "Each layer c goes over the sum s of what is behind it: s = α · c + (1 − α) · s. Another order would "
      "give another colour.",
      {sums}, shape.x / shape.y);

  const float em = board.em, pitch = std::min(stage.size().x / count, 9 * em),
              side = std::max(std::min(0.62F * pitch, (stage.size().y - 3.8F * em) / 2.6F), 4.0F);
  const float top = stage.center().y - 1.3F * side + 0.6F * em, bottom = top + 1.6F * side;
  const auto write = [&](vec2 at, const std::string& words, Rgba8 color) {
    const TextStyle style = board.style(color, 0.8F);
    board.drawing.text(at, board.drawing.fonts.shortened(words, style, pitch - 2), style);
  };
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const float x = stage.center().x + pitch * (static_cast<float>(i) - (count - 1) / 2), left = x - side / 2;
    draw_card(board, {{left, top}, {left + side, top + side}}, layers[i].color, gamma);
    draw_card(board, {{left, bottom}, {left + side, bottom + side}}, unweighted(layers[i].sum), gamma);
    write({x, top - 1.8F * em}, (i == 0 ? "" : fmt::format("c{}: ", i)) + layers[i].name, palette::ink);
    write({x, top - 0.7F * em}, "α " + hundredths_text(layers[i].color.a), palette::muted);
    write({x, bottom + side + 0.75F * em}, fmt::format("s{}", i), palette::ink);
    board.drawing.arrow({x, top + 1.1F * side}, {x, bottom - 0.1F * side}, board.stroke(palette::ink));
    if (i > 0)
      board.drawing.arrow({left - pitch + 1.08F * side, bottom + side / 2},
                          {left - 0.08F * side, bottom + side / 2}, board.stroke(palette::ink));
  }
}

}  // namespace scanlight
