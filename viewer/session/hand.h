// What a mouse or a finger does in the pictures. Points are in the pixels of the area that the panes share.
#pragma once

#include "viewer/session/grips.h"
#include "viewer/session/session.h"

namespace scanlight::viewer {

class Hand {
 public:
  explicit Hand(Session& session) : session_(session) {}

  // Takes a grip or a wipe's edge, or else begins to orbit or to pan.
  void press(vec2 point, bool pans = false);
  void move(vec2 point);
  void release();
  bool is_holding() const { return hold_ != Hold::nothing; }

  // Zooms, or moves the lamp that is held farther away.
  void wheel(vec2 point, float turns);

  // Explains that pixel, or in the fill goes to where it is drawn. False if there is none to pick.
  bool pick(vec2 point);

  // What can be dragged as things stand. The one that is held follows the pointer.
  std::vector<Grip> grips() const;
  std::optional<Grip> grip_at(vec2 point) const;  // the one that is held, or that a press would take
  std::optional<std::size_t> wipe_edge_at(vec2 point) const;
  std::string hint(vec2 point) const;

  // As shares of the width; none unless the panes are a wipe.
  std::vector<float> wipe_edges() const;
  void set_wipe_edges(std::vector<float> edges);  // in any order

  // The part of a pane of the session's drawing that a wipe leaves in view.
  Box visible_part(std::size_t pane) const;

  float reach = 20;          // how near to a grip counts as on it
  bool wants_lamps = false;  // even while the session does not show them

 private:
  enum class Hold { nothing, orbit, pan, grip, wipe_edge };

  std::size_t pane_at(vec2 point) const;
  void drag_grip();
  void drag_wipe_edge();

  Session& session_;
  Hold hold_ = Hold::nothing;
  vec2 point_{0};
  std::size_t pane_ = 0;
  std::optional<Grip> grip_;  // as it was when it was taken
  vec2 offset_{0};            // from the pointer to the grip
  float turns_ = 0;
  std::size_t edge_ = 0;
  std::vector<float> dragged_edges_;
};

}  // namespace scanlight::viewer
