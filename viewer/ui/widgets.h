// Small pieces that ImGui lacks.
#pragma once

#include <span>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/compare/captions.h"
#include "viewer/ui/desk.h"

namespace scanlight::viewer {

// Users' text never goes through a format string.
void text(std::string_view words, ImU32 color = ink::text, ImFont* font = nullptr);
void wrapped_text(std::string_view words, ImU32 color = ink::text, ImFont* font = nullptr);
void shortened_text(std::string_view words, float room, ImU32 color);  // ends in … if it is wider
void heading(const Desk& desk, std::string_view words);                // over a group of controls
void gap(const Desk& desk, float ems);

// A lesson's text: paragraphs, **bold**, `code`, "- " items, and indented lines as formulas.
void rich_text(const Desk& desk, std::string_view source, float right_margin = 0);
void formula_box(const Desk& desk, std::span<const std::string> lines);

void text_sections(Desk& desk, std::span<const TextSection> sections);

// Gives the last item a line of help, and a name for --report.
void describe(Desk& desk, std::string_view name, std::string_view help);

// Buttons in a row of this width, one of them lit. Gives the one that was pressed.
std::optional<int> segments(Desk& desk, std::string_view name, std::span<const std::string_view> labels,
                            int chosen, float width, std::string_view help);
float width_of_segments(std::span<const std::string_view> labels);

// Writes the label of a row, and gives the width that is left for its control.
float row_label(Desk& desk, std::string_view label, std::string_view help, float share = 0.37F);

// A borderless ImGui window that fills a box. Pair it with ImGui::End().
void begin_panel(const char* name, Box box, ImGuiWindowFlags flags = 0);

// A part of a panel that scrolls. Its bar gets the panel's margin, so that controls keep their width.
void begin_scrolling(float height = 0);
void end_scrolling();

// Text on a dark ground, for use over the picture. `anchor` says which point of it lies at `place`. The
// detail stands under the title, and both wrap to fit the `room`.
Box badge(const Desk& desk, vec2 place, vec2 anchor, std::string_view title, std::string_view detail = "",
          ImU32 ground = ink::veil, float room = FLT_MAX);

}  // namespace scanlight::viewer
