// Hands a drawing's shapes to ImGui, which is quicker than painting them into a picture at every frame.
#include "viewer/session/marks.h"
#include "viewer/ui/parts.h"
#include "viewer/window/paint.h"

namespace scanlight::viewer {
namespace {

// Marks have only convex fills, and no dashes.
struct ShapePainter {
  const Theme& theme;
  ImDrawList& list;
  vec2 origin;
  ImVec2 clip_low, clip_high;

  void operator()(const scanlight::Drawing::Path& path) const {
    std::vector<ImVec2> points;
    points.reserve(path.points.size());
    for (const vec2 point : path.points) points.push_back(im(origin + point));
    const auto count = static_cast<int>(points.size());
    const bool is_box = count == 4 && points[0].y == points[1].y && points[1].x == points[2].x &&
                        points[2].y == points[3].y && points[3].x == points[0].x;
    if (is_box) {
      list.AddRectFilled(points[0], points[2], im(path.fill));  // with sharp sides
    } else if (path.fill.a > 0) {
      list.AddConvexPolyFilled(points.data(), count, im(path.fill));
    }
    if (path.stroke.color.a > 0)
      list.AddPolyline(points.data(), count, im(path.stroke.color),
                       path.closed ? ImDrawFlags_Closed : ImDrawFlags_None, path.stroke.width);
  }

  void operator()(const scanlight::Drawing::Disc& disc) const {
    list.AddCircleFilled(im(origin + disc.center), disc.radius, im(disc.fill));
    list.AddCircle(im(origin + disc.center), disc.radius + 0.5F, im(disc.stroke.color), 0, disc.stroke.width);
  }

  void operator()(const scanlight::Drawing::Text& words) const {
    const bool is_small = words.style.size * line_in_ems < 0.94F * theme.em;
    ImFont* font = words.style.face == Face::bold ? theme.bold : is_small ? theme.small : theme.regular;
    const vec2 size = to_vec2(font->CalcTextSizeA(size_of(font), FLT_MAX, 0, words.words.c_str()));
    const vec2 anchor(static_cast<float>(words.style.align) / 2, 0.5F);
    list.AddText(font, size_of(font), im(glm::round(origin + words.at - anchor * size)),
                 im(words.style.color), words.words.c_str());
  }

  void operator()(const scanlight::Drawing::Picture& picture) const {
    list.AddImage(texture_id(*picture.image), im(origin + picture.box.low), im(origin + picture.box.high));
  }

  void operator()(const scanlight::Drawing::Clip& clip) const {
    list.PopClipRect();
    list.PushClipRect(clip.box ? im(origin + clip.box->low) : clip_low,
                      clip.box ? im(origin + clip.box->high) : clip_high, true);
  }
};

}  // namespace

void draw_marks(Desk& desk, vec2 origin, std::optional<vec2> pointer) {
  desk.marks = marks_of(desk.session, desk.hand, pointer, desk.em(), desk.marks.fonts);
  const ShapePainter painter{desk.theme, *ImGui::GetWindowDrawList(), origin, im(desk.area.origin),
                             im(desk.area.end())};
  painter.list.PushClipRect(painter.clip_low, painter.clip_high, true);
  for (const scanlight::Drawing::Shape& shape : desk.marks.shapes) std::visit(painter, shape);
  painter.list.PopClipRect();
  if (!desk.places) return;
  for (const Grip& grip : desk.hand.grips())
    (*desk.places)[grip.aim ? "handle " + std::to_string(grip.number) : "handle of " + grip.label] = {
        origin + grip.at - 1.0F, ivec2(2)};
}

}  // namespace scanlight::viewer
