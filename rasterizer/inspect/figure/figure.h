// What a lecturer would draw on the board, from the renderer's own numbers.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rasterizer/inspect/draw/drawing.h"
#include "rasterizer/inspect/figure/handles.h"
#include "rasterizer/renderer.h"

namespace scanlight {

// One of `choices` if it has any, and otherwise a number. If its default is "auto", it takes that too.
struct FigureParameter {
  std::string_view name;
  std::string_view help;
  std::string_view default_value;
  double low = 0;
  double high = 0;
  bool is_whole = false;
  std::vector<std::string_view> choices{};
};

// "all, none or model", "a number from 0 to 1"
std::string accepted_values(const FigureParameter& parameter);

class Board;

struct FigureKind {
  std::string_view name;
  std::string_view title;
  std::string_view summary;
  std::string_view example;  // a bundled scene that suits it
  bool takes_pixel;
  bool takes_camera;
  std::vector<FigureParameter> parameters;
  void (*draw)(Board&);
  bool overlays = false;  // whether it can also go over the scene's own picture
};

// In the order of the pipeline.
std::span<const FigureKind> figure_kinds();

// Throws Error, with the nearest name, if there is none.
const FigureKind& figure_named(std::string_view name);

using FigureParameters = std::map<std::string, std::string>;

// Throws Error for a name or a value that the figure does not take.
void check_parameters(const FigureKind& kind, const FigureParameters& parameters);

struct FigureRequest {
  ivec2 size{1280, 720};
  float text_scale = 1;            // text also grows with the size, and never past what fits
  std::optional<ivec2> pixel{};    // of the scene's own picture; without one, the figure picks a telling one
  std::optional<Camera> camera{};  // that looks on from outside; without one, the figure frames itself
  FigureParameters parameters{};
  bool titled = true;    // with its title above it and its caption below
  bool overlay = false;  // only marks, on a clear background, to lay over the scene's picture at `size`
  bool smooth = true;    // anti-aliases what the renderer draws in it
};

struct FigureNumber {
  std::string name;
  std::vector<double> values;  // one, a vector's components, or a matrix by rows
  bool is_list = true;         // false for one number alone
};

struct Figure {
  Drawing drawing;  // its description is the caption
  std::vector<FigureNumber> numbers{};
  std::vector<Handle> handles{};
  std::optional<ivec2> pixel{};    // that it is about
  std::optional<Camera> camera{};  // that it was seen with. Orbit it as any other: up is +y
  std::string missing{};           // what the scene lacks for this figure. The drawing then says just that
};

// Throws Error for a scene that cannot be drawn, a pixel outside its picture, a bad parameter or an overlay
// of a kind that has none.
// Of `built` it reads the scene, the origin and the nodes. With no nodes, only lamps have handles.
Figure draw_figure(Renderer& renderer, const FigureKind& kind, const BuiltScene& built,
                   const FigureRequest& request = {});

}  // namespace scanlight
