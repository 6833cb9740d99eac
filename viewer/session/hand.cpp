#include "viewer/session/hand.h"

#include <algorithm>
#include <utility>

#include "viewer/session/orbit.h"

namespace scanlight::viewer {

void Hand::press(vec2 point, bool pans) {
  if (!session_.drawing() || session_.is_turning()) return;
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
    // A figure that framed itself anew at each move would slide away under the hand.
    const Drawing& drawing = *session_.drawing();
    if (drawing.snapshot->panes[grip_->pane].figure && drawing.panes[grip_->pane].figure->camera)
      session_.steer(session_.camera(grip_->pane), grip_->pane);
  } else if (const std::optional<std::size_t> edge = wipe_edge_at(point)) {
    hold_ = Hold::wipe_edge;
    edge_ = *edge;
  }
}

void Hand::move(vec2 point) {
  const vec2 moved = point - std::exchange(point_, point);
  const Drawing* drawing = session_.drawing().get();
  if (drawing == nullptr || session_.is_turning() || pane_ >= drawing->panes.size())
    return release();  // a page was turned
  if (moved == vec2(0)) return;
  const Snapshot& snapshot = *drawing->snapshot;
  switch (hold_) {
    case Hold::orbit:
      return session_.steer(orbited(session_.camera(pane_), moved * (pi / snapshot.setup.area.y)), pane_);
    case Hold::pan:
      return session_.steer(
          panned(session_.camera(pane_), moved / static_cast<float>(snapshot.panes[pane_].cell.size.y)),
          pane_);
    case Hold::grip: return drag_grip();
    case Hold::wipe_edge: return drag_wipe_edge();
    case Hold::nothing: return;
  }
}

void Hand::release() {
  if (std::exchange(hold_, Hold::nothing) != Hold::nothing) session_.set_moving(false);
  grip_.reset();
}

void Hand::wheel(vec2 point, float turns) {
  if (grip_) {
    turns_ += turns;
    drag_grip();
  } else if (session_.drawing() && !session_.is_turning()) {
    const std::size_t pane = pane_at(point);
    session_.steer(zoomed(session_.camera(pane), std::pow(0.9F, turns)), pane);
  }
}

void Hand::drag_grip() {
  if (!grip_) return;
  const Override change = grip_->dragged_to(point_ + offset_, turns_);
  const auto apply = [change, is_lamp = grip_->kind == Handle::Kind::lamp](Setup& setup) {
    if (is_lamp) {
      setup.adopt_default_lights();
    } else if (!setup.document.is_given("camera.view_matrix")) {
      setup.document.set_camera(
          setup.document.build().scene.camera);  // or a fitted one would follow the drag
    }
    setup.set(change.key, change.value);
  };
  session_.edit({apply, change.key});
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
  for (std::size_t pane = 0; pane < snapshot.panes.size(); ++pane) {
    const bool is_figure = snapshot.panes[pane].figure.has_value();
    const bool is_lead = pane == snapshot.lead_index() && snapshot.lead().shows_scene();
    const bool is_lit = snapshot.panes[pane].scene.settings.shading != Shading::unlit;
    if (is_lead && (wants_lamps || session_.shows_lights || (session_.moves_things && is_lit)))
      for (Grip& grip : lamp_grips(snapshot, pane, 1.55F * reach)) grips.push_back(std::move(grip));
    if (!is_figure && !(is_lead && session_.moves_things)) continue;
    for (Grip& grip : grips_in(*drawing, pane))
      if (session_.moves_things || grip.kind == Handle::Kind::lamp) grips.push_back(std::move(grip));
  }
  for (Grip& grip : grips)
    if (grip_ && grip.is_same_as(*grip_)) grip.at = point_ + offset_;
  return grips;
}

std::optional<Grip> Hand::grip_at(vec2 point) const {
  if (grip_) point = point_ + offset_;
  std::optional<Grip> nearest;
  if (hold_ == Hold::wipe_edge) return nearest;
  for (Grip& grip : grips()) {
    if (grip_ && !grip.is_same_as(*grip_)) continue;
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

void Hand::set_wipe_edges(std::vector<float> edges) {
  for (float& edge : edges) edge = std::clamp(edge, 0.0F, 1.0F);
  std::ranges::sort(edges);
  dragged_edges_ = std::move(edges);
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
