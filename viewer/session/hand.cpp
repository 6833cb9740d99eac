#include "viewer/session/hand.h"

#include <algorithm>
#include <utility>

#include "viewer/session/orbit.h"

namespace scanlight::viewer {

void Hand::press(vec2 point, bool pans) {
  if (!session_.drawing()) return;
  release();
  point_ = point;
  pane_ = pane_at(point);
  hold_ = pans ? Hold::pan : Hold::orbit;
  session_.set_moving(true);
  if (pans) return;
  if (std::optional<Grip> grip = grip_at(point)) {
    hold_ = Hold::grip;
    offset_ = grip->at - point;
    turns_ = 0;
    grip_ = std::move(grip);
  } else if (const std::optional<std::size_t> edge = wipe_edge_at(point)) {
    hold_ = Hold::wipe_edge;
    edge_ = *edge;
  }
}

void Hand::move(vec2 point) {
  const vec2 moved = point - std::exchange(point_, point);
  const Drawing* drawing = session_.drawing().get();
  if (drawing == nullptr || pane_ >= drawing->panes.size()) return release();  // a page was turned
  if (moved == vec2(0)) return;
  const Snapshot& snapshot = *drawing->snapshot;
  switch (hold_) {
    case Hold::orbit: return session_.steer(orbited(session_.camera(), moved * (pi / snapshot.setup.area.y)));
    case Hold::pan:
      return session_.steer(
          panned(session_.camera(), moved / static_cast<float>(snapshot.panes[pane_].cell.size.y)));
    case Hold::grip: return drag_grip();
    case Hold::wipe_edge: return drag_wipe_edge();
    case Hold::nothing: return;
  }
}

void Hand::release() {
  if (std::exchange(hold_, Hold::nothing) != Hold::nothing) session_.set_moving(false);
  grip_.reset();
}

void Hand::wheel(vec2 /*point*/, float turns) {
  if (grip_) {
    turns_ += turns;
    drag_grip();
  } else if (session_.drawing()) {
    session_.steer(zoomed(session_.camera(), std::pow(0.9F, turns)));
  }
}

void Hand::drag_grip() {
  if (!grip_) return;
  const Override change = grip_->dragged_to(point_ + offset_, turns_);
  session_.edit({[change](Setup& setup) {
                   setup.adopt_default_lights();
                   setup.set(change.key, change.value);
                 },
                 change.key});
}

void Hand::drag_wipe_edge() {
  constexpr float narrowest = 0.01F;
  std::vector<float>& edges = dragged_edges_ = wipe_edges();
  if (edge_ >= edges.size()) return;
  const Box box = session_.drawing()->snapshot->panes.front().cell;
  const float low = (edge_ == 0 ? 0 : edges[edge_ - 1]) + narrowest,
              high = (edge_ + 1 == edges.size() ? 1 : edges[edge_ + 1]) - narrowest;
  edges[edge_] = std::clamp((point_.x - box.origin.x) / box.size.x, low, std::max(low, high));
}

bool Hand::pick(vec2 point) {
  const std::shared_ptr<const Drawing> drawing = session_.drawing();
  if (!drawing || drawing->steps) return false;
  const Snapshot& snapshot = *drawing->snapshot;
  const std::size_t pane = pane_at(point);
  Box box = snapshot.panes[pane].cell;
  if (drawing->fill && !box.contains(point)) box = snapshot.z_buffer_cell();
  if (!box.contains(point) || !snapshot.panes[pane].shows_scene()) return false;
  const ivec2 pixel = (ivec2(point) - box.origin) / snapshot.setup.pixel_size;
  if (drawing->fill) {
    session_.move_fill([pixel](FillPlayer& player) { player.seek_pixel(pixel); });
  } else {
    session_.pick(Pick{pane, Pick::place_of(pixel, snapshot.panes[pane])});
  }
  return true;
}

std::vector<Grip> Hand::grips() const {
  const Drawing* drawing = session_.drawing().get();
  if (drawing == nullptr || drawing->steps || drawing->fill) return {};
  const Snapshot& snapshot = *drawing->snapshot;
  std::vector<Grip> grips;
  if (snapshot.lead().shows_scene() && (wants_lamps || session_.shows_lights))
    grips = lamp_grips(snapshot, snapshot.lead_index(), 1.55F * reach);
  for (Grip& grip : grips)
    if (grip_ && grip.label == grip_->label) grip.at = point_ + offset_;
  return grips;
}

std::optional<Grip> Hand::grip_at(vec2 point) const {
  if (grip_) point = point_ + offset_;
  std::optional<Grip> nearest;
  if (hold_ == Hold::wipe_edge) return nearest;
  for (Grip& grip : grips()) {
    if (grip_ && grip.label != grip_->label) continue;
    if (glm::distance(point, grip.at) < (nearest ? glm::distance(point, nearest->at) : reach))
      nearest = std::move(grip);
  }
  return nearest;
}

std::optional<std::size_t> Hand::wipe_edge_at(vec2 point) const {
  const std::size_t count = wipe_edges().size();
  for (std::size_t i = 0; i < count; ++i)
    if (std::abs(static_cast<float>(visible_part(i + 1).origin.x) - point.x) < reach / 2) return i;
  return std::nullopt;
}

std::string Hand::hint(vec2 point) const {
  if (grip_) return grip_->aim ? "Turn the wheel to move the light nearer or farther" : "";
  const std::optional<Grip> grip = is_holding() ? std::nullopt : grip_at(point);
  return grip ? grip->label + ":  Drag to move it" : "";
}

std::vector<float> Hand::wipe_edges() const {
  const Drawing* drawing = session_.drawing().get();
  if (drawing == nullptr || drawing->snapshot->setup.layout != PaneLayout::wipe) return {};
  const std::size_t count = drawing->panes.size();
  if (dragged_edges_.size() == count - 1) return dragged_edges_;
  std::vector<float> edges;
  for (std::size_t i = 1; i < count; ++i) edges.push_back(static_cast<float>(i) / static_cast<float>(count));
  return edges;
}

Box Hand::visible_part(std::size_t pane) const {
  const Box box = session_.drawing()->snapshot->panes[pane].cell;
  const std::vector<float> edges = wipe_edges();
  if (edges.empty()) return box;
  const auto edge = [&](std::size_t i) {
    const float share = i == 0 ? 0 : i > edges.size() ? 1 : edges[i - 1];
    return static_cast<int>(std::round(share * static_cast<float>(box.size.x)));
  };
  return {box.origin + ivec2(edge(pane), 0), {edge(pane + 1) - edge(pane), box.size.y}};
}

std::size_t Hand::pane_at(vec2 point) const {
  for (std::size_t i = session_.drawing()->panes.size(); i-- > 1;)
    if (visible_part(i).contains(point)) return i;
  return 0;
}

}  // namespace scanlight::viewer
