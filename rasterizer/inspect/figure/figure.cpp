#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/figure/board.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

constexpr ivec2 smallest_figure(240, 180);

template <class Items>
std::vector<std::string_view> names_in(const Items& items) {
  std::vector<std::string_view> names;
  names.reserve(items.size());
  for (const auto& item : items) names.push_back(item.name);
  return names;
}

bool takes_value(const FigureParameter& parameter, std::string_view value) {
  const auto is_it = [&](std::string_view word) { return same_word(word, without_spaces_around(value)); };
  if (is_it(parameter.default_value) || std::ranges::any_of(parameter.choices, is_it)) return true;
  const std::optional<double> number = number_in(value);
  return parameter.choices.empty() && number && *number >= parameter.low && *number <= parameter.high &&
         (!parameter.is_whole || *number == std::round(*number));
}

}  // namespace

const FigureKind& figure_named(std::string_view name) {
  for (const FigureKind& kind : figure_kinds())
    if (same_word(kind.name, name)) return kind;
  throw Error(fmt::format("there is no figure '{}'{}", name, did_you_mean(name, names_in(figure_kinds()))));
}

std::string accepted_values(const FigureParameter& parameter) {
  if (!parameter.choices.empty()) return one_of(parameter.choices);
  return fmt::format("{}a {}number from {:.0f} to {:.0f}",
                     parameter.default_value == "auto" ? "auto or " : "", parameter.is_whole ? "whole " : "",
                     parameter.low, parameter.high);
}

void check_parameters(const FigureKind& kind, const FigureParameters& parameters) {
  for (const auto& given : parameters) {
    const auto found = std::ranges::find_if(
        kind.parameters, [&](const FigureParameter& known) { return same_word(known.name, given.first); });
    if (found == kind.parameters.end())
      throw Error(fmt::format("the figure '{}' has no parameter '{}'; it takes {}", kind.name, given.first,
                              kind.parameters.empty() ? "none" : one_of(names_in(kind.parameters))));
    if (!takes_value(*found, given.second))
      throw Error(fmt::format("{} of the figure '{}' must be {}, not '{}'", found->name, kind.name,
                              accepted_values(*found), given.second));
  }
}

Figure draw_figure(Renderer& renderer, const FigureKind& kind, const BuiltScene& built,
                   const FigureRequest& request) {
  check_parameters(kind, request.parameters);
  if (request.overlay && !kind.overlays)
    throw Error(fmt::format("the figure '{}' cannot be laid over the picture", kind.name));
  if (request.pixel && kind.takes_pixel) check_pixel(*request.pixel, built.scene.settings.size);
  Board board(renderer, kind, built, request);
  try {
    if (!request.overlay && (request.size.x < smallest_figure.x || request.size.y < smallest_figure.y))
      throw NothingToShow{"There is too little room for this figure."};
    kind.draw(board);
  } catch (const NothingToShow& lack) {
    return board.finish_with(lack);
  }
  return board.finish();
}

}  // namespace scanlight
