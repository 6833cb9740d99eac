#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/pixel_grid.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/texels/texture_read.h"

namespace scanlight {
namespace {

constexpr Rgba8 footprint_color = paper_theme.axes[0];
constexpr std::size_t most_texels_listed = 8;
constexpr std::size_t most_texels_marked = 400;

// Of the places where a wrapped texel repeats, the nearest to `near`.
int unwrapped(int texel, double near, int size, Wrap wrap) {
  if (wrap == Wrap::clamp) return near < 0 || near > size ? static_cast<int>(std::floor(near)) : texel;
  const int period = wrap == Wrap::mirror ? 2 * size : size;
  const auto nearest = [&](int own) {
    return own + period * static_cast<int>(std::lround((near - own - 0.5) / period));
  };
  const int plain = nearest(texel), mirrored = nearest(-1 - texel);
  return wrap == Wrap::mirror && std::abs(mirrored + 0.5 - near) < std::abs(plain + 0.5 - near) ? mirrored
                                                                                                : plain;
}

// `reach` is how far the view goes each way from the sample, in texels of level 0.
void draw_level(Board& board, const TextureRead& read, int level, double reach, const Box& area) {
  Drawing& drawing = board.drawing;
  const ivec2 size = read.texture.size_of(level);
  const dvec2 scale = dvec2(size) / dvec2(read.texture.size), center = read.center * scale;
  // The grid counts from the sample's own texel, and downward.
  const ivec2 home = glm::floor(center);
  const auto on_grid = [&](dvec2 place) { return vec2((place - dvec2(home)) * dvec2(1, -1)); };
  const PixelGrid grid(area, Box{on_grid(center), on_grid(center)}.grown(
                                 static_cast<float>(reach * std::max(scale.x, scale.y))));
  const ivec2 first = grid.first(), count = grid.end() - first;
  drawing.clip(area);
  drawing.picture(grid.cells(first, count),
                  read.part_of(level, home + ivec2(first.x, -first.y - count.y), count));
  grid.draw_rules(drawing, palette::faded(palette::muted, 0.6F));

  const auto cased = [&](const std::vector<vec2>& corners, Rgba8 fill, Rgba8 color, float weight) {
    drawing.polygon(corners, fill, board.stroke(palette::faded(palette::paper, 0.9F), 2 * weight));
    drawing.polygon(corners, no_color, board.stroke(color, weight));
  };
  for (const TexelTrace& texel :
       std::span(read.texels).first(std::min(read.texels.size(), most_texels_marked))) {
    if (texel.level != level) continue;
    const ivec2 place = ivec2(unwrapped(texel.texel.x, center.x, size.x, read.map.wrap_u),
                              unwrapped(texel.texel.y, center.y, size.y, read.map.wrap_v)) -
                        home;
    const Box cell = grid.cells({place.x, -1 - place.y});
    cased(cell.corners(), no_color, palette::blue, grid.cell > board.em ? 1 : 0.5F);
    const float digits = std::min(0.33F * grid.cell, 0.8F * board.em);
    if (digits >= 7.5F && texel.weight >= 0.005F) {
      const vec2 outward = glm::sign(cell.center() - grid.at(on_grid(center)));
      const vec2 aside = outward * glm::max(0.46F * grid.cell - digits * vec2(1.35F, 0.65F), 0.0F);
      board.labels.push_back(
          {hundredths_text(texel.weight), cell.center() + aside, vec2(0), {digits, palette::blue}});
    } else if (read.texels.size() == 1) {
      board.label(hundredths_text(texel.weight), cell.center(), {1, -1}, palette::blue);
    }
  }
  std::vector<vec2> corners;
  for (const vec2 corner : Box{vec2(-0.5F), vec2(0.5F)}.corners())
    corners.push_back(
        grid.at(on_grid(center + scale * (double{corner.x} * read.per_x + double{corner.y} * read.per_y))));
  cased(corners, palette::faded(footprint_color, 0.14F), footprint_color, 1.1F);
  drawing.disc(grid.at(on_grid(center)), 2 * board.pen, footprint_color, board.stroke(palette::paper, 0.6F));
  drawing.clip(std::nullopt);
  drawing.box(area, no_color, board.stroke(palette::muted, 0.5F));
}

TextSection texel_note(Board& board, const TextureRead& read) {
  const Gamma gamma = read.probe.drawn.scene.settings.gamma;
  TextSection note{.title = counted_text(read.texels.size(), "texel")};
  std::vector<double> places, weights;
  vec3 sum(0);
  for (const TexelTrace& texel : read.texels) {
    sum += texel.weight * vec3(texel.color);
    places.insert(places.end(), {1.0 * texel.level, 1.0 * texel.texel.x, 1.0 * texel.texel.y});
    weights.push_back(texel.weight);
    if (read.texels.size() <= most_texels_listed)
      note.rows.push_back({hundredths_text(texel.weight) + " ×",
                           {hundredths_text(vec3(texel.color))},
                           swatch_of(texel.color, gamma)});
  }
  note.rows.push_back({"sum", {hundredths_text(sum)}, swatch_of(sum, gamma)});
  board.report("texels", std::move(places));
  board.report("weights", std::move(weights));
  board.report("sum", dvec3(sum));
  return note;
}

}  // namespace

void figures::footprint(Board& board) {
  const Settings& settings = board.built.scene.settings;
  const TextureRead read(board, settings.filter);
  std::vector<std::pair<int, float>> levels = read.level_weights();
  levels.resize(std::min<std::size_t>(levels.size(), 2));
  const TextSection size{.title = pixel_title(read.probe.traced.pixel),
                         .rows = {{"covers",
                                   {fmt::format("{} × {} texels", brief_text(glm::length(read.per_x)),
                                                brief_text(glm::length(read.per_y)))}}}};
  const auto count = static_cast<float>(levels.size());
  const Box stage = board.lay_out(fmt::format("Red is the pixel's square, laid on the texture. Blue are the "
                                              "texels that filter = {} reads, with their weights.",
                                              setting_text(settings, "filter")),
                                  {size, texel_note(board, read)}, 0.93F * count);

  const dvec2 extent = (glm::abs(read.per_x) + glm::abs(read.per_y)) / 2.0;
  const double reach = std::max(1.15 * std::max(extent.x, extent.y), 1.6 * (1 << levels.back().first));
  const float em = board.em, beside = std::min((stage.size().x - (count - 1) * 0.6F * em) / count,
                                               stage.size().y - 1.4F * em);
  const float stacked = std::min(stage.size().x, stage.size().y / count - 1.6F * em),
              side = std::max(beside, stacked);
  const vec2 pitch = beside >= stacked ? vec2(side + 0.6F * em, 0) : vec2(0, side + 1.6F * em);
  vec2 corner = stage.center() - (count - 1) / 2 * pitch - side / 2 + vec2(0, 0.7F * em);
  for (const auto& [level, weight] : levels) {
    const TextStyle heading = board.style(palette::ink, 0.85F);
    const std::string name =
        read.name_of(level) + (levels.size() > 1 ? fmt::format(", {:.0f}%", 100 * weight) : "");
    board.drawing.text(corner + vec2(side / 2, -0.7F * em),
                       board.drawing.fonts.shortened(name, heading, side), heading);
    draw_level(board, read, level, reach, {glm::round(corner), glm::round(corner + side)});
    corner += pitch;
  }
}

}  // namespace scanlight
