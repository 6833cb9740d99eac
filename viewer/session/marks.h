// What is drawn over the pictures: a picked pixel's vectors and magnifier, where the fill has got to, and
// grips.
#pragma once

#include "viewer/session/hand.h"

namespace scanlight::viewer {

// How much higher a line of text is than its TextStyle::size.
constexpr float line_in_ems = 1.164F;

// In the pixels of the area, on a clear background. `em` is the height of a line of text. The grip at
// `pointer` is lit.
scanlight::Drawing marks_of(const Session& session, const Hand& hand, std::optional<vec2> pointer, float em,
                            const Fonts& fonts);

}  // namespace scanlight::viewer
