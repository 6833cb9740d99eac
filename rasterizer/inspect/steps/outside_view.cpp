#include "rasterizer/inspect/steps/outside_view.h"

#include <algorithm>

#include "rasterizer/inspect/steps/diagrams.h"

namespace scanlight {
namespace {

Diagram make_diagram(Renderer& renderer, const Scene& scene, OutsideKind kind) {
  const DrawnScene drawn(renderer, scene);
  Diagram diagram = kind == OutsideKind::model    ? model_diagram(drawn)
                    : kind == OutsideKind::device ? cube_diagram(drawn, 1, night_theme)
                                                  : camera_diagram(renderer, drawn, kind, night_theme);
  diagram.scene.settings.threads = scene.settings.threads;
  diagram.scene.settings.simd = scene.settings.simd;
  return diagram;
}

}  // namespace

OutsideView::OutsideView(Renderer& renderer, const Scene& scene, OutsideKind kind)
    : diagram_(std::make_shared<const Diagram>(make_diagram(renderer, scene, kind))) {}

Camera OutsideView::camera(ivec2 size) const { return diagram_->camera(size); }

Image OutsideView::draw(Renderer& renderer, const Camera& camera, ivec2 size, bool smooth) const {
  Drawing drawing{.size = size, .background = palette::night};
  std::vector<Label> labels;
  const Box whole{vec2(0), size};
  diagram_->draw(renderer, camera, smooth,
                 {drawing, labels, whole, std::max(std::min(whole.high.x, whole.high.y) / 29, 12.0F)});
  place_labels(drawing, labels, whole, palette::night);
  return to_image(drawing);
}

}  // namespace scanlight
