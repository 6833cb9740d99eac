#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/texels/texture_read.h"

namespace scanlight {
namespace {

// Where the pixel falls on one copy of the texture, from its top left.
vec2 place_on_copy(const TextureRead& read) {
  vec2 place(0);
  for (int axis = 0; axis < 2; ++axis) {
    const int size = read.texture.size[axis], texel = static_cast<int>(std::floor(read.center[axis]));
    place[axis] =
        (static_cast<float>(wrap_index(texel, size, axis == 0 ? read.map.wrap_u : read.map.wrap_v)) + 0.5F) /
        static_cast<float>(size);
  }
  return {place.x, 1 - place.y};
}

}  // namespace

void figures::mip_pyramid(Board& board) {
  const Filter own = board.built.scene.settings.filter;
  const bool uses_levels =
      own == Filter::trilinear || own == Filter::nearest_mip || own == Filter::anisotropic;
  const TextureRead read(board, uses_levels ? own : Filter::trilinear);
  const Texture& texture = read.texture;
  const float level_wanted = read.probe.shading().mip;
  TextSection note{
      .title = pixel_title(read.probe.traced.pixel),
      .rows = {{"texels wide", {brief_text(read.width)}},
               {own == Filter::anisotropic || own == Filter::nearest_mip || read.width < 1 ? "level"
                                                                                           : "log₂ of that",
                {hundredths_text(level_wanted)}}}};
  std::vector<double> weights(texture.last_level + 1);
  for (const auto& [level, weight] : read.level_weights()) {
    weights[level] = weight;
    note.rows.push_back({read.name_of(level), {fmt::format("{:.0f}%", 100 * weight)}, palette::red});
  }
  const Box stage =
      board.lay_out(std::string("Each level is half as wide as the last. A pixel reads those whose texels "
                                "are about its own size. Below, all are enlarged alike.") +
                        (uses_levels ? "" : " The scene's own filter uses only level 0."),
                    {note}, 1.5F);

  Drawing& drawing = board.drawing;
  const vec2 spot = place_on_copy(read);
  const auto draw_copy = [&](int level, const Box& box, const Image& texels) {
    drawing.picture(box, texels);
    drawing.box(box, no_color,
                weights[level] > 0 ? board.stroke(palette::red, 1.5F) : board.stroke(palette::muted, 0.4F));
    if (weights[level] > 0)
      drawing.disc(box.low + spot * box.size(), 1.8F * board.pen, palette::red,
                   board.stroke(palette::paper, 0.6F));
  };
  const auto count = static_cast<float>(weights.size());
  const float em = board.em, pitch = std::min(stage.size().x / count, 0.25F * stage.size().y),
              gap = std::min(0.3F * em, 0.2F * pitch);
  const float strip_top = stage.high.y - 1.3F * em - pitch, ground = strip_top - 0.8F * em;
  const vec2 room(stage.size().x - count * gap, ground - stage.low.y - 1.4F * em);
  vec2 size = Box{vec2(0), room}.fitted(vec2(texture.size) * vec2(2, 1)).size() / vec2(2, 1);
  float x = stage.low.x + 1;
  for (int level = 0; level <= texture.last_level; ++level, x += size.x + gap, size /= 2.0F) {
    const Image texels = read.part_of(level, ivec2(0), texture.size_of(level));
    const Box box{{x, ground - size.y}, {x + size.x, ground}};
    if (size.x >= 1) draw_copy(level, box, texels);
    if (size.x > 3 * em || weights[level] > 0)
      board.label(fmt::format("{}×{}", texture.size_of(level).x, texture.size_of(level).y),
                  {box.center().x, box.low.y}, {0, -1}, weights[level] > 0 ? palette::red : palette::muted);

    const vec2 corner(stage.low.x + 1 + static_cast<float>(level) * pitch, strip_top);
    draw_copy(level, {corner, corner + pitch - gap}, texels);
    if (pitch > 1.4F * em || level % 2 == 0)
      drawing.text(corner + vec2((pitch - gap) / 2, pitch + 0.5F * em), std::to_string(level),
                   board.style(weights[level] > 0 ? palette::red : palette::muted, 0.85F));
  }
  board.report("level_weights", std::move(weights));
}

}  // namespace scanlight
