#include "rasterizer/inspect/steps/outside_view.h"

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/draw/canvas.h"
#include "rasterizer/inspect/steps/diagrams.h"

namespace scanlight {
namespace {

Diagram make_diagram(Renderer& renderer, const Scene& scene, OutsideKind kind) {
  const DrawnScene drawn(renderer, scene);
  Diagram diagram = kind == OutsideKind::model ? model_diagram(drawn) : camera_diagram(renderer, drawn, kind);
  Settings& settings = diagram.scene.settings;
  settings.background = to_vec4(palette::night);
  settings.ambient = vec3(0.3F);
  settings.threads = scene.settings.threads;
  settings.simd = scene.settings.simd;
  if (diagram.framed.empty()) diagram.framed = {vec3(-1), vec3(1)};
  return diagram;
}

// A label that would cover an earlier one moves on in its own direction, or else down.
void draw_labels(Canvas& canvas, const Diagram& diagram, const Projector& projector, float text_size) {
  std::vector<std::pair<vec2, float>> taken;  // centres and half widths
  const vec2 size = projector.size;
  for (const DiagramLabel& label : diagram.labels) {
    const std::optional<dvec2> point = projector.to_screen(label.position);
    if (!point || vec2(*point) != glm::clamp(vec2(*point), vec2(0), size)) continue;
    const TextStyle style{text_size, label.color, label.text.size() == 1 ? Face::bold : Face::regular,
                          Align::center};
    const std::string text = canvas.fonts().shortened(label.text, style, 16 * text_size);
    const vec2 half(canvas.fonts().width(text, style) / 2 + 0.4F * text_size, 0.8F * text_size);
    vec2 at = glm::max(glm::min(vec2(*point) + label.side * (half + 0.3F * text_size), size - half), half);
    const auto collides = [&](const std::pair<vec2, float>& other) {
      return std::abs(at.x - other.first.x) < half.x + other.second &&
             std::abs(at.y - other.first.y) < 2 * half.y;
    };
    while (std::ranges::any_of(taken, collides)) at.y += label.side.y < 0 ? -2 : 2;
    taken.emplace_back(at, half.x);
    canvas.tag(at, text, style, palette::faded(palette::night, 0.85F));
  }
  if (!diagram.caption.empty())
    canvas.tag({text_size, size.y - text_size}, diagram.caption, {0.8F * text_size, palette::rule},
               palette::night);
}

}  // namespace

OutsideView::OutsideView(Renderer& renderer, const Scene& scene, OutsideKind kind)
    : diagram_(std::make_shared<const Diagram>(make_diagram(renderer, scene, kind))) {}

Camera OutsideView::camera(ivec2 size) const {
  const vec3 back = diagram_->seen_from, right = glm::normalize(glm::cross(vec3(0, 1, 0), back));
  const mat3 axes(right, glm::cross(back, right), back);
  const float slope = 0.88F * std::tan(glm::radians(diagram_->fov) / 2);  // which leaves a margin
  const vec2 slopes(slope * static_cast<float>(size.x) / static_cast<float>(size.y), slope);

  // Push each side of the frustum in until it touches a point. The eye is where opposite sides meet.
  vec2 high(-infinity), low(infinity);
  Bounds all;
  for (const vec3 point : diagram_->framed) {
    const vec3 p = point * axes;
    high = glm::max(high, vec2(p) + slopes * p.z);
    low = glm::min(low, vec2(p) - slopes * p.z);
    all.add(p);
  }
  const vec2 middle = (low + high) / 2.0F, away = (high - low) / (2.0F * slopes);
  return {.position = axes * vec3(middle, std::max(away.x, away.y)),
          .target = axes * vec3(middle, all.center().z),
          .fov = diagram_->fov};
}

Image OutsideView::draw(Renderer& renderer, const Camera& camera, ivec2 size, bool smooth) const {
  const float text_size = std::max(static_cast<float>(std::min(size.x, size.y)) / 32, 11.0F);
  Scene scene = diagram_->scene;
  for (Object& object : scene.objects) object.local_to_clip.reset();  // or it would stick to the picture
  scene.camera = camera;
  scene.settings.size = size;
  scene.settings.aa = smooth ? Antialiasing::ssaa4 : Antialiasing::none;
  scene.settings.line_width = std::max(text_size / 28, 0.75F);
  Canvas canvas(renderer.render(scene).picture);

  const Projector projector(camera, size);
  for (const auto& [segment, color] : diagram_->see_through) {
    const std::optional<dvec2> from = projector.to_screen(segment[0]), to = projector.to_screen(segment[1]);
    if (from && to) canvas.line(*from, *to, {palette::faded(color, 0.75F), text_size / 14, text_size / 4});
  }
  draw_labels(canvas, *diagram_, projector, text_size);
  return canvas.take();
}

}  // namespace scanlight
