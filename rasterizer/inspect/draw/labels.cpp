#include "rasterizer/inspect/draw/labels.h"

#include <algorithm>
#include <cmath>

namespace scanlight {
namespace {

// Where the solid lines and the dots of a drawing are, in coarse cells.
class Clutter {
 public:
  Clutter(const Drawing& drawing, float cell)
      : cell_(cell),
        columns_(cell_of(drawing.size.x) + 1),
        rows_(cell_of(drawing.size.y) + 1),
        used_(columns_ * rows_) {
    Box shown{vec2(0), drawing.size};
    for (const Drawing::Shape& shape : drawing.shapes) {
      if (const auto* clip = std::get_if<Drawing::Clip>(&shape))
        shown = clip->box.value_or(Box{vec2(0), drawing.size});
      if (const auto* disc = std::get_if<Drawing::Disc>(&shape); disc && disc->radius < 4 * cell) {
        const std::vector<vec2> corners =
            Box{disc->center, disc->center}.grown(0.7F * disc->radius).corners();
        for (int i = 0; i < 4; ++i) mark(corners[i], corners[(i + 2) % 4], shown);
      }
      const auto* path = std::get_if<Drawing::Path>(&shape);
      if (!path || path->stroke.color.a < 255) continue;
      for (std::size_t i = path->closed ? 0 : 1, count = path->points.size(); i < count; ++i)
        mark(path->points[(i + count - 1) % count], path->points[i], shown);
    }
  }

  int within(const Box& box) const {
    int count = 0;
    for (int y = std::max(cell_of(box.low.y), 0); y <= std::min(cell_of(box.high.y), rows_ - 1); ++y)
      for (int x = std::max(cell_of(box.low.x), 0); x <= std::min(cell_of(box.high.x), columns_ - 1); ++x)
        count += used_[y * columns_ + x];
    return count;
  }

 private:
  int cell_of(float place) const { return static_cast<int>(place / cell_); }

  void mark(vec2 from, vec2 to, const Box& shown) {
    const int steps = 1 + static_cast<int>(std::min(glm::distance(from, to) / cell_, 2000.0F));
    for (int i = 0; i <= steps; ++i) {
      const float t = static_cast<float>(i) / static_cast<float>(steps);
      const float x = from.x + t * (to.x - from.x), y = from.y + t * (to.y - from.y);
      if (!(x >= shown.low.x && y >= shown.low.y && x <= shown.high.x && y <= shown.high.y)) continue;
      used_[std::clamp(cell_of(y), 0, rows_ - 1) * columns_ + std::clamp(cell_of(x), 0, columns_ - 1)] = 1;
    }
  }

  float cell_;
  int columns_, rows_;
  std::vector<std::uint8_t> used_;
};

std::optional<Box> best_place(const Label& label, vec2 half, const Box& bounds, const std::vector<Box>& taken,
                              const Clutter& clutter) {
  const float em = label.style.size, heading = std::atan2(label.side.y, label.side.x);
  std::optional<Box> best;
  float least = infinity;
  const auto weigh = [&](vec2 wanted, float cost) {
    const vec2 center = glm::clamp(wanted, bounds.low + half, bounds.high - half);
    const Box box{center - half, center + half};
    cost += glm::distance(center, wanted) / em;
    if (cost >= least || std::ranges::any_of(taken, [&](const Box& other) { return box.meets(other); }))
      return;
    cost += 0.3F * static_cast<float>(clutter.within(box.grown(-0.15F * em)));
    if (cost < least) least = cost, best = box;
  };
  if (label.side == vec2(0)) weigh(label.anchor, -2);
  for (const float away : {0.15F, 0.7F, 1.5F, 2.6F, 4.0F, 6.0F}) {
    for (int turn = -7; turn <= 8; ++turn) {
      const float angle = heading + pi * static_cast<float>(turn) / 8;
      const vec2 direction(std::cos(angle), std::sin(angle));
      const vec2 beside = half * glm::clamp(1.5F * direction, -1.0F, 1.0F);
      weigh(label.anchor + direction * (label.gap + away * em) + beside,
            1.2F * away + 0.25F * static_cast<float>(std::abs(turn)));
    }
  }
  return best;
}

}  // namespace

void place_labels(Drawing& drawing, std::span<const Label> labels, const Box& bounds, Rgba8 ground) {
  if (labels.empty()) return;
  const Clutter clutter(drawing, std::max(labels.front().style.size / 3, 3.0F));
  std::vector<Box> taken;
  for (const Drawing::Shape& shape : drawing.shapes)
    if (const auto* text = std::get_if<Drawing::Text>(&shape)) taken.push_back(box_of(*text));

  std::vector<std::pair<Box, Label>> placed;
  for (Label label : labels) {
    const float em = label.style.size;
    if (!bounds.grown(em).holds(label.anchor)) continue;
    label.style.align = Align::center;
    label.text = drawing.fonts.shortened(label.text, label.style, std::min(bounds.size().x - em, 20 * em));
    const vec2 half(drawing.fonts.width(label.text, label.style) / 2 + 0.2F * em, 0.6F * em);
    if (2 * half.x > bounds.size().x || 2 * half.y > bounds.size().y) continue;
    const std::optional<Box> box = best_place(label, half, bounds, taken, clutter);
    if (!box) continue;
    const vec2 nearest = glm::clamp(label.anchor, box->low, box->high);
    if (const float length = glm::distance(nearest, label.anchor); length > label.gap + em)
      drawing.line(glm::mix(label.anchor, nearest, label.gap / length), nearest,
                   {palette::faded(label.style.color, 0.7F), std::max(em / 22, 0.8F)});
    taken.push_back(*box);
    placed.emplace_back(*box, std::move(label));
  }
  for (const auto& [box, label] : placed) {
    drawing.box(box, palette::faded(ground, 0.82F));
    drawing.text(box.center(), label.text, label.style);
  }
}

}  // namespace scanlight
