#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/steps/diagram.h"

namespace scanlight {
namespace {

// The part of a rod that is in the picture.
struct SeenRod {
  vec2 from, to;  // in pixels
  dvec2 depths;
  bool has_tip;
};

std::optional<SeenRod> seen_part(const Projector& projector, const Diagram::Rod& rod) {
  const dvec4 from = projector.view * dvec4(rod.from, 1), to = projector.view * dvec4(rod.to, 1);
  const dvec4 a = projector.projection * from, b = projector.projection * to;
  double first = 0, last = 1;
  for (const dvec4 side : {dvec4(1, 0, 0, 1), dvec4(-1, 0, 0, 1), dvec4(0, 1, 0, 1), dvec4(0, -1, 0, 1)}) {
    const double start = glm::dot(side, a), end = glm::dot(side, b);
    if (!(start > 0 || end > 0)) return std::nullopt;
    if (start < 0) first = std::max(first, start / (start - end));
    if (end < 0) last = std::min(last, start / (start - end));
  }
  const dvec4 head = glm::mix(a, b, first), tail = glm::mix(a, b, last);
  if (!(first < last && head.w > 0 && tail.w > 0)) return std::nullopt;
  return SeenRod{projector.device_to_screen(dvec3(head) / head.w),
                 projector.device_to_screen(dvec3(tail) / tail.w),
                 -glm::mix(dvec2(from.z), dvec2(to.z), dvec2(first, last)), last == 1 && rod.is_arrow};
}

// Whether each of a row of points along the rod is behind a surface.
std::vector<bool> hidden_along(const SeenRod& rod, const FloatImage& depths, bool perspective) {
  const int count = 1 + static_cast<int>(std::min(glm::distance(rod.from, rod.to) / 4, 1000.0F));
  std::vector<bool> hidden;
  for (int i = 0; i < count; ++i) {
    const double t = (i + 0.5) / count;
    const double depth = perspective ? 1 / std::lerp(1 / rod.depths.x, 1 / rod.depths.y, t)
                                     : std::lerp(rod.depths.x, rod.depths.y, t);
    const int x = std::clamp(static_cast<int>(std::lerp(rod.from.x, rod.to.x, t)), 0, depths.width - 1);
    const int y = std::clamp(static_cast<int>(std::lerp(rod.from.y, rod.to.y, t)), 0, depths.height - 1);
    hidden.push_back(depths.at(x, y) < depth - 0.004 * std::abs(depth));
  }
  return hidden;
}

}  // namespace

Camera Diagram::camera(ivec2 size) const {
  const vec3 back = seen_from, right = glm::normalize(glm::cross(vec3(0, 1, 0), back));
  const mat3 axes(right, glm::cross(back, right), back);
  const float slope = 0.88F * std::tan(glm::radians(fov) / 2);  // which leaves a margin
  const vec2 slopes(slope * static_cast<float>(size.x) / static_cast<float>(size.y), slope);

  // Push each side of the frustum in until it touches a point. The eye is where opposite sides meet.
  vec2 high(-infinity), low(infinity);
  Bounds all;
  for (const vec3 point : framed.empty() ? std::vector{vec3(-1), vec3(1)} : framed) {
    const vec3 p = point * axes;
    high = glm::max(high, vec2(p) + slopes * p.z);
    low = glm::min(low, vec2(p) - slopes * p.z);
    all.add(p);
  }
  const vec2 middle = (low + high) / 2.0F, away = (high - low) / (2.0F * slopes);
  return {.position = axes * vec3(middle, std::max(away.x, away.y)),
          .target = axes * vec3(middle, all.center().z),
          .fov = fov};
}

void Diagram::draw(Renderer& renderer, const Camera& camera, bool smooth, const DiagramPlace& place) const {
  const ivec2 size = glm::max(ivec2(place.area.size()), 1);
  Scene shown = scene;
  for (Object& object : shown.objects) object.local_to_clip.reset();  // or it would stick to the picture
  shown.camera = camera;
  shown.settings.size = size;
  shown.settings.background = to_vec4(theme.ground);
  shown.settings.ambient = vec3(0.3F);
  shown.settings.aa = !smooth                                  ? Antialiasing::none
                      : shown.settings.draw == DrawMode::edges ? Antialiasing::ssaa4
                                                               : Antialiasing::msaa4;
  shown.settings.line_width = std::max(place.em / 28, 0.75F);
  Frame frame = renderer.render(shown, {.buffers = {Buffer::depth}});
  place.drawing.picture(place.area, std::move(frame.picture));
  draw_marks(Projector(camera, size), &frame.buffers.at(Buffer::depth), place);
}

void Diagram::draw_marks(const Projector& projector, const FloatImage* depths,
                         const DiagramPlace& place) const {
  const auto& [drawing, waiting, area, em] = place;
  const float pen = std::max(em / 11, 1.2F);
  for (const Rod& rod : rods) {
    const std::optional<SeenRod> seen = seen_part(projector, rod);
    if (!seen) continue;
    const vec2 from = area.low + seen->from, to = area.low + seen->to;
    const Stroke plain{rod.color, rod.weight * pen},
        behind{palette::faded(rod.color, 0.65F), 0.7F * plain.width, em / 5};
    if (!depths) drawing.line(from, to, {palette::faded(theme.ground, 0.5F), plain.width + pen});
    const std::vector<bool> hidden =
        depths && hides_rods ? hidden_along(*seen, *depths, projector.perspective) : std::vector{false};
    const auto at = [&](std::size_t i) {
      return glm::mix(from, to, static_cast<float>(i) / static_cast<float>(hidden.size()));
    };
    for (std::size_t start = 0, end = 0; start < hidden.size(); start = end) {
      while (end < hidden.size() && hidden[end] == hidden[start]) ++end;
      const Stroke& stroke = hidden[start] ? behind : plain;
      if (end == hidden.size() && seen->has_tip) {
        drawing.arrow(at(start), to, stroke);
      } else {
        drawing.line(at(start), at(end), stroke);
      }
    }
  }
  for (const Ball& ball : balls) {
    const vec2 point = area.low + vec2(projector.to_screen(ball.center).value_or(dvec2(-1)));
    if (area.holds(point)) drawing.disc(point, ball.weight * pen, ball.color, {theme.ground, pen / 2});
  }
  for (const DiagramLabel& label : labels) {
    const vec2 point = area.low + vec2(projector.to_screen(label.position).value_or(dvec2(-1)));
    if (area.holds(point))
      waiting.push_back({label.text,
                         point,
                         label.side,
                         {0.9F * em, label.color, label.text.size() == 1 ? Face::bold : Face::regular},
                         0.3F * em});
  }
  if (!caption.empty())
    waiting.push_back({caption, {area.low.x, area.high.y}, {1, -1}, {0.8F * em, theme.faint}});
}

}  // namespace scanlight
