#include "rasterizer/inspect/figure/board.h"

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

constexpr float smallest_text = 9.5F;

float text_size_for(const FigureRequest& request) {
  const vec2 size = request.size;
  const float side = std::min(std::sqrt(size.x * size.y), 1.5F * std::min(size.x, size.y));
  return std::max(std::min((5.3F + side / 50) * request.text_scale, side / 25), smallest_text);
}

}  // namespace

Board::Board(Renderer& drawer, const FigureKind& figure_kind, const BuiltScene& shown,
             const FigureRequest& asked)
    : renderer(drawer),
      kind(figure_kind),
      built(shown),
      request(asked),
      theme(asked.overlay ? night_theme : paper_theme),
      em(text_size_for(asked)),
      pen(std::max(em / 11, 1.2F)),
      figure{{.size = asked.size,
              .background = asked.overlay ? no_color : palette::paper,
              .title = std::string(kind.title)}},
      drawing(figure.drawing),
      stage_{vec2(0), asked.size} {}

std::string Board::choice(std::string_view name) const {
  for (const auto& [key, value] : request.parameters)
    if (same_word(key, name)) return folded_word(without_spaces_around(value));
  return std::string(std::ranges::find(kind.parameters, name, &FigureParameter::name)->default_value);
}

std::optional<double> Board::number(std::string_view name) const {
  for (const auto& [key, value] : request.parameters)
    if (same_word(key, name)) return number_in(value);
  return number_in(choice(name));
}

TextStyle Board::style(Rgba8 color, float scale, Align align, Face face) const {
  return {std::max(scale * em, smallest_text), color, face, align};
}

Box Board::draw_headings(const std::string& caption) {
  Box room = Box{vec2(0), drawing.size}.grown(-0.7F * em);
  if (!request.titled) return room;
  TextStyle heading = style(theme.ink, 1.15F, Align::left, Face::bold);
  heading.size *= std::min(room.size().x / drawing.fonts.width(kind.title, heading), 1.0F);
  room.low.y = drawing.text(room.low + vec2(0, heading.size / 2), drawing.title, heading).high.y + 0.6F * em;

  // A caption that would crowd out the figure is left to the drawing's description.
  const TextStyle small = style(theme.faint, 0.78F, Align::left);
  const std::vector<std::string> lines = drawing.fonts.wrapped(caption, small, room.size().x);
  const float pitch = 1.3F * small.size, height = pitch * static_cast<float>(lines.size());
  if (caption.empty() || height > 0.2F * room.size().y) return room;
  vec2 at(room.low.x, room.high.y - height + 0.6F * pitch);
  for (const std::string& line : lines) drawing.text(at, line, small), at.y += pitch;
  room.high.y -= height + 0.4F * em;
  return room;
}

void Board::draw_locator(const Box& room) {
  if (frame.pixels.empty() || !figure.pixel || !request.titled || room.size().y < 3 * em) return;
  const vec2 size(frame.width, frame.height),
      shown = Box{vec2(0), glm::min(room.size(), vec2(12, 7) * em)}.fitted(size).size();
  const vec2 low(room.low.x, room.high.y - shown.y);
  drawing.picture({low, low + shown}, std::move(frame));
  const vec2 at = low + shown * (vec2(*figure.pixel) + 0.5F) / size;
  drawing.disc(at, 0.3F * em, no_color, stroke(palette::ink, 2));
  drawing.disc(at, 0.3F * em, no_color, stroke(palette::yellow));
}

Box Board::lay_out(std::string caption, std::vector<TextSection> notes, float aspect) {
  drawing.description = std::move(caption);
  if (request.overlay) return stage_;
  const NotesPlace place =
      draw_notes(drawing, draw_headings(drawing.description), std::move(notes), 0.9F * em, aspect);
  draw_locator(place.spare);
  stage_ = {glm::ceil(place.stage.low), glm::floor(place.stage.high)};
  return stage_;
}

void Board::label(std::string text, vec2 anchor, vec2 side, Rgba8 color, Face face, float gap) {
  labels.push_back({std::move(text), anchor, side,
                    style(color, face == Face::bold ? 1 : 0.85F, Align::center, face), gap * em});
}

void Board::draw_lamp(vec2 at) {
  for (int ray = 0; ray < 8; ++ray) {
    const vec2 outward = em * clock_hand(pi * static_cast<float>(ray) / 4);
    drawing.line(at + 0.5F * outward, at + 0.72F * outward, stroke(theme.lamp, 0.8F));
  }
  drawing.disc(at, 0.34F * em, palette::yellow, stroke(theme.lamp, 0.8F));
}

void Board::draw_eye(vec2 at, vec2 toward) {
  const float heading = std::atan2(toward.x, -toward.y);
  const vec2 back = at - 0.9F * em * clock_hand(heading);
  std::vector<vec2> front =
      points_along(8, [&](float t) { return back + em * clock_hand(heading + t - 0.5F); });
  front.push_back(back);
  drawing.polygon(front, theme.ground, stroke(theme.ink, 0.8F));
  for (const float lid : {-0.5F, 0.5F})
    drawing.line(back, back + 1.25F * em * clock_hand(heading + lid), stroke(theme.ink, 0.8F));
  drawing.disc(back + 0.8F * em * clock_hand(heading), 0.19F * em, theme.ink);
}

void Board::report(std::string name, const dmat4& matrix) {
  std::vector<double> by_rows(16);
  for (int i = 0; i < 16; ++i) by_rows[i] = matrix[i % 4][i / 4];
  report(std::move(name), std::move(by_rows));
}

Figure Board::finish() {
  drawing.clip(std::nullopt);
  place_labels(drawing, labels, stage_, theme.ground);
  return std::move(figure);
}

Figure Board::finish_with(const NothingToShow& lack) {
  drawing.shapes.clear();
  labels.clear();
  figure.numbers.clear();
  figure.handles.clear();
  figure.missing = drawing.description = lack.why;
  const Box room = request.overlay ? stage_ : draw_headings("");
  const TextStyle words = style(request.overlay ? theme.ink : theme.faint, 0.9F);
  const std::vector<std::string> lines =
      drawing.fonts.wrapped(lack.why, words, std::min(room.size().x - em, 30 * em));
  const float pitch = 1.4F * words.size, height = pitch * static_cast<float>(lines.size());
  vec2 at(room.center().x,
          (request.overlay ? room.high.y - height : room.center().y - height / 2) + pitch / 2);
  if (request.overlay)
    drawing.box({{0, room.high.y - height}, room.high}, palette::faded(theme.ground, 0.8F));
  for (const std::string& line : lines) drawing.text(at, line, words), at.y += pitch;
  return std::move(figure);
}

}  // namespace scanlight
