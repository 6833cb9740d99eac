// The figures in a setup's panes: their parameters, and how they are drawn there.
#pragma once

#include "rasterizer/inspect/figure/figure.h"
#include "viewer/session/setup.h"

namespace scanlight::viewer {

// A key that begins so names a parameter of the figures that show.
constexpr std::string_view figure_prefix = "figure.";

// Throws Error for a figure that there is not, or that cannot be used so.
void check_figures(const Pane& pane);

// These throw Error if no figure that shows has that parameter.
const KeyInfo& figure_key(const Setup& setup, std::string_view key);
std::string figure_value(const Setup& setup, std::string_view key);
void set_figure_value(Setup& setup, std::string_view key, const std::string& value);

// Those of the first figure.
std::vector<std::string> figure_keys(const Setup& setup);

// In place of any other, beside the picture or over it.
void show_figure(Setup& setup, const FigureUse& figure, bool as_overlay);
void close_figures(Setup& setup);

// The pane's figure or overlay, with the request's parameters and `overlay` filled in.
Figure draw_figure_in(Renderer& renderer, const Snapshot& snapshot, std::size_t pane, FigureRequest request);

}  // namespace scanlight::viewer
