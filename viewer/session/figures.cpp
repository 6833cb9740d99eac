#include "viewer/session/figures.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/scene/keys/words.h"

namespace scanlight::viewer {
namespace {

// The pane's figure or overlay, or null.
auto* figure_of(auto& pane) { return pane.figure ? &*pane.figure : pane.overlay ? &*pane.overlay : nullptr; }

const FigureParameter* parameter_of(const FigureUse* figure, std::string_view key) {
  if (figure == nullptr) return nullptr;
  for (const FigureParameter& parameter : figure_named(figure->name).parameters)
    if (same_word(parameter.name, key.substr(figure_prefix.size()))) return &parameter;
  return nullptr;
}

std::pair<const FigureUse&, const FigureParameter&> first_with(const Setup& setup, std::string_view key) {
  for (const Pane& pane : setup.panes)
    if (const FigureParameter* parameter = parameter_of(figure_of(pane), key))
      return {*figure_of(pane), *parameter};
  const std::vector<std::string> keys = figure_keys(setup);
  throw Error(fmt::format("no figure here has '{}'{}", key,
                          did_you_mean(key, std::vector<std::string_view>(keys.begin(), keys.end()))));
}

KeyInfo key_info_of(const FigureParameter& parameter) {
  KeyInfo info{parameter.name, parameter.help, KeyType::choice, parameter.choices};
  info.default_value = parameter.default_value;
  if (!parameter.choices.empty()) return info;
  info.type = parameter.is_whole ? KeyType::integer : KeyType::number;
  info.range = {parameter.low, parameter.high};
  if (parameter.high - parameter.low < 400) info.slider = info.range;
  if (parameter.default_value == "auto") info.word = "auto";
  return info;
}

}  // namespace

void check_figures(const Pane& pane) {
  const FigureUse* figure = figure_of(pane);
  if (figure == nullptr) return;
  const FigureKind& kind = figure_named(figure->name);
  check_parameters(kind, figure->parameters);
  if (pane.figure || kind.overlays) return;
  std::vector<std::string_view> names;
  for (const FigureKind& other : figure_kinds())
    if (other.overlays) names.push_back(other.name);
  throw Error(fmt::format("'{}' needs a pane of its own; an overlay is {}", kind.name, one_of(names)));
}

const KeyInfo& figure_key(const Setup& setup, std::string_view key) {
  static const auto infos = [] {
    std::map<const FigureParameter*, KeyInfo> all;
    for (const FigureKind& kind : figure_kinds())
      for (const FigureParameter& parameter : kind.parameters) all[&parameter] = key_info_of(parameter);
    return all;
  }();
  return infos.at(&first_with(setup, key).second);
}

std::string figure_value(const Setup& setup, std::string_view key) {
  const auto [figure, parameter] = first_with(setup, key);
  for (const auto& [name, value] : figure.parameters)
    if (same_word(name, parameter.name)) return value;
  return std::string(parameter.default_value);
}

void set_figure_value(Setup& setup, std::string_view key, const std::string& value) {
  const FigureParameter& first = first_with(setup, key).second;
  for (Pane& pane : setup.panes) {
    // Another figure's parameter of that name may mean something else.
    const FigureParameter* own = parameter_of(figure_of(pane), key);
    if (own == nullptr || own->help != first.help) continue;
    FigureParameters& parameters = figure_of(pane)->parameters;
    std::erase_if(parameters, [&](const auto& given) { return same_word(given.first, first.name); });
    if (!value.empty()) parameters.emplace(first.name, value);
  }
}

std::vector<std::string> figure_keys(const Setup& setup) {
  std::vector<std::string> keys;
  for (const Pane& pane : setup.panes) {
    if (figure_of(pane) == nullptr) continue;
    for (const FigureParameter& parameter : figure_named(figure_of(pane)->name).parameters)
      keys.push_back(fmt::format("{}{}", figure_prefix, parameter.name));
    break;
  }
  return keys;
}

void show_figure(Setup& setup, const FigureUse& figure, bool as_overlay) {
  close_figures(setup);
  setup.mode = ViewMode::picture;
  setup.layout = PaneLayout::grid;
  setup.has_own_figure = true;
  if (as_overlay) {
    for (Pane& pane : setup.panes)
      if (pane.shows_scene()) pane.overlay = figure;
    return;
  }
  setup.panes.resize(std::min(setup.panes.size(), most_panes - 1));
  setup.panes.push_back({.changes = setup.panes.front().changes, .figure = figure});
  setup.columns = best_fit;
}

void close_figures(Setup& setup) {
  std::erase_if(setup.panes, [](const Pane& pane) { return pane.figure.has_value(); });
  if (setup.panes.empty()) setup.panes.emplace_back();
  for (Pane& pane : setup.panes) pane.overlay.reset();
  setup.chosen_pane = every_pane;
  setup.has_own_figure = false;
}

Figure draw_figure_in(Renderer& renderer, const Snapshot& snapshot, std::size_t pane, FigureRequest request) {
  const BuiltPane& built = snapshot.panes[pane];
  const FigureUse& use = *figure_of(built);
  FigureKind kind = figure_named(use.name);
  if (const std::string& label = snapshot.setup.panes[pane].label; built.figure && !label.empty())
    kind.title = label;
  request.parameters = use.parameters;
  request.overlay = !built.figure;
  return draw_figure(renderer, kind, built.built(), request);
}

}  // namespace scanlight::viewer
