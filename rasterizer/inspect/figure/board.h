// What every figure is drawn on: a title, a caption, tables of notes, and the room that they leave.
#pragma once

#include "rasterizer/inspect/common/text_section.h"
#include "rasterizer/inspect/draw/labels.h"
#include "rasterizer/inspect/draw/theme.h"
#include "rasterizer/inspect/figure/figure.h"

namespace scanlight {

// A figure throws this where the scene has nothing for it.
struct NothingToShow {
  std::string why;
};

class Board {
 public:
  Board(Renderer& drawer, const FigureKind& figure_kind, const BuiltScene& shown, const FigureRequest& asked);
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  // The parameters.
  std::optional<double> number(std::string_view name) const;  // none for "auto"
  std::string choice(std::string_view name) const;

  // Draws what stands round the figure, and gives the room for it, which had best have that aspect.
  // Where room is short, the last of the notes are left out.
  Box lay_out(std::string caption, std::vector<TextSection> notes, float aspect = 1.4F);

  Stroke stroke(Rgba8 color, float weight = 1) const { return {color, weight * pen}; }
  Stroke dashed(Rgba8 color, float weight = 0.7F) const { return {color, weight * pen, em / 4}; }
  TextStyle style(Rgba8 color, float scale = 1, Align align = Align::center, Face face = Face::regular) const;

  // Placed at the end, near the anchor and clear of all else.
  void label(std::string text, vec2 anchor, vec2 side, Rgba8 color, Face face = Face::regular,
             float gap = 0.2F);

  void draw_lamp(vec2 at);
  void draw_eye(vec2 at, vec2 toward);

  void report(std::string name, std::vector<double> values) {
    figure.numbers.push_back({std::move(name), std::move(values)});
  }
  void report(std::string name, double value) { figure.numbers.push_back({std::move(name), {value}, false}); }
  void report(std::string name, dvec3 vector) {
    report(std::move(name), std::vector{vector.x, vector.y, vector.z});
  }
  void report(std::string name, dvec2 vector) { report(std::move(name), std::vector{vector.x, vector.y}); }
  void report(std::string name, const dmat4& matrix);

  Figure finish();
  Figure finish_with(const NothingToShow& lack);

  Renderer& renderer;
  const FigureKind& kind;
  const BuiltScene& built;
  const FigureRequest& request;
  const Theme& theme;
  const float em;   // the size of text
  const float pen;  // the width of a line
  Figure figure;
  Drawing& drawing;
  std::vector<Label> labels;
  Image frame;  // the scene's picture, to show where the pixel is

 private:
  Box draw_headings(const std::string& caption);
  void draw_locator(const Box& room);

  Box stage_;
};

}  // namespace scanlight
