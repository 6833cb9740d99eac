// The places in the pictures at which a lamp, an object or a vertex can be taken hold of.
#pragma once

#include "viewer/session/artist.h"

namespace scanlight::viewer {

// Points are in the pixels of the area that the panes share.
struct Grip {
  using Kind = Handle::Kind;

  Kind kind;
  std::size_t pane;
  std::string label;  // "light 0"
  vec2 at;
  // The change that brings it to a point, after so many turns of the wheel away from the eye.
  std::function<Override(vec2 to, float turns)> dragged_to;

  int number = 0;  // the rest is for a lamp in the scene's picture
  Rgba8 color{};
  std::optional<vec2> aim{};

  bool is_same_as(const Grip& other) const {
    return kind == other.kind && pane == other.pane && label == other.label;
  }
};

// A lamp outside the picture has its grip on the line from the camera's target to it, `margin` inside.
std::vector<Grip> lamp_grips(const Snapshot& snapshot, std::size_t pane, float margin);

// Those of the pane's figure, or else the objects and vertices in its picture.
std::vector<Grip> grips_in(const Drawing& drawing, std::size_t pane);

}  // namespace scanlight::viewer
