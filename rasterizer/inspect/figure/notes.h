// The tables beside a figure, and the short numbers that go in them.
#pragma once

#include "rasterizer/inspect/common/text_section.h"
#include "rasterizer/inspect/draw/drawing.h"

namespace scanlight {

struct NotesPlace {
  Box stage;  // what is left for the figure
  Box spare;  // under the notes
};

// Beside the figure or under it, whichever leaves both larger, in text no larger than `em`.
NotesPlace draw_notes(Drawing& drawing, const Box& room, std::vector<TextSection> notes, float em,
                      float aspect);

// Three digits that matter, with a true minus sign.
std::string brief_text(double value);

// To two decimals: "0.25", and "(0.25, −1.00, 0.00)".
std::string hundredths_text(double value);
std::string hundredths_text(vec3 vector);

// "41.5°"
std::string degrees_text(double degrees);

TextSection matrix_note(std::string title, const dmat4& matrix);

}  // namespace scanlight
