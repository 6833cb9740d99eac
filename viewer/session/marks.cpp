#include "viewer/session/marks.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/explain/surface_view.h"

namespace scanlight::viewer {
namespace {

using Area = scanlight::Box;

// From a picture's pixels to the area's.
struct Placement {
  vec2 origin;
  float scale;

  vec2 operator()(vec2 pixel) const { return origin + scale * pixel; }
  Area square(vec2 pixel) const { return {(*this)(pixel), (*this)(pixel + 1.0F)}; }
};

class Marker {
 public:
  Marker(const Snapshot& snapshot, float em, const Fonts& fonts)
      : marks{.size = snapshot.setup.area, .background = no_color, .fonts = fonts},
        snapshot_(snapshot),
        em_(em) {}

  void pixel(std::size_t pane, ivec2 at) {
    frame(placement(snapshot_.panes[pane].cell).square(at).grown(1), white, 2);
  }

  void vectors(std::size_t pane, const Explanation& explanation) {
    const BuiltPane& built = snapshot_.panes[pane];
    const Placement place = placement(built.cell);
    for (const PictureLine& line : explanation.lines)
      marks.line(place(line.from), place(line.to), {line.color, 2});
    std::vector<SurfaceArrow> arrows = explanation.arrows;
    std::erase_if(arrows, [&](const SurfaceArrow& arrow) {
      const bool is_used =
          built.scene.settings.specular != Specular::none || arrow.label == "n" || arrow.label == "l";
      return !is_used || (arrow.light >= 0 && arrow.light != explanation.main_light);
    });
    for (SurfaceArrow& arrow : arrows) arrow.tip = place(arrow.tip);
    std::vector<Label> labels;
    draw_surface_arrows(marks, labels, place(vec2(explanation.pixel) + 0.5F), arrows, style().size);
    place_labels(marks, labels, {vec2(0), vec2(marks.size)}, dark);
  }

  // In the lower corner that is farther from the pixel.
  void magnifier(std::size_t pane, const Image& picture, const Explanation& explanation) {
    constexpr int reach = 5, side = 2 * reach + 1;
    const vec2 area = marks.size, picked = placement(snapshot_.panes[pane].cell)(explanation.pixel);
    const float cell = std::clamp(std::floor(std::min(area.x, area.y) / (3.5F * side)), em(0.55F), em(0.95F));
    const float margin = em(0.6F), padding = em(0.4F);
    const vec2 size = vec2(side * cell) + 2 * padding + vec2(0, em(2.5F));
    const bool goes_left = picked.x > size.x + em(6) || picked.y < area.y - size.y - em(6);
    const vec2 corner(goes_left ? margin : area.x - margin - size.x, area.y - margin - size.y);

    marks.box({corner, corner + size}, dark);
    const Placement place{corner + padding, cell};
    for (int i = 0; i < side * side; ++i) {
      const ivec2 at(i % side, i / side), pixel = explanation.pixel + at - reach;
      if (Box{{}, {picture.width, picture.height}}.contains(pixel))
        marks.box({place(at), place(at + 1) - 1.0F}, picture.at(pixel.x, pixel.y));
    }
    frame({place(vec2(reach)), place(vec2(reach + 1)) - 1.0F}, yellow, 2);

    const Rgba8 color = explanation.color;
    const vec2 caption = place({0, side}) + vec2(0, em(0.8F));
    marks.text(caption, fmt::format("at {}, {}", explanation.pixel.x, explanation.pixel.y), style(grey));
    marks.text(caption + vec2(0, em(1.15F)),
               fmt::format("{}{} {} {}", cell > em(0.8F) ? "RGB " : "", color.r, color.g, color.b), style());
  }

  void fill_cursor(const FillCursor& cursor, Box cell, std::string caption) {
    const Placement place = placement(cell);
    const Area area{cell.origin, cell.end()};
    const float thin = std::max(1.0F, 0.07F * em_), thick = 0.14F * em_,
                y = place(vec2(cursor.pixel) + 0.5F).y;
    marks.clip(area);
    marks.line({area.low.x, y}, {area.high.x, y}, {palette::faded(yellow, 0.35F), thin});
    for (int i = 0; i < 3; ++i)
      rimmed(place(cursor.corners[i]), place(cursor.corners[(i + 1) % 3]), {white, thin});
    rimmed(place(cursor.left.top), place(cursor.left.bottom), {blue, thick});
    rimmed(place(cursor.right.top), place(cursor.right.bottom), {orange, thick});
    frame({place(vec2(cursor.span.begin, cursor.span.y)), place(vec2(cursor.span.end, cursor.span.y + 1))},
          yellow, thin);
    frame(place.square(cursor.pixel), white, thick);
    marks.clip(std::nullopt);

    TextStyle fitting = style(white, Face::regular, Align::center);
    if (marks.fonts.width(caption, fitting) > area.size().x - em()) fitting.size *= 0.88F;
    const vec2 at(area.center().x, area.high.y - em(1.2F)),
        half(marks.fonts.width(caption, fitting) / 2 + em(0.4F), em(0.75F));
    marks.box({at - half, at + half}, palette::faded(dark, 0.85F));
    marks.text(at, std::move(caption), fitting);
  }

  void grip(const Grip& grip, bool is_lit) {
    if (grip.aim) return lamp(grip, *grip.aim, is_lit);
    const Stroke ring{is_lit ? yellow : white, 0.12F * em_};
    const bool is_small =
        snapshot_.panes[grip.pane].figure && grip.kind == Handle::Kind::object;  // as it is drawn there
    if (grip.kind == Handle::Kind::vertex || is_small)
      return marks.disc(grip.at, em(is_lit ? 0.42F : is_small ? 0.2F : 0.32F), ring.color, {dark, 1.5F});
    if (grip.kind == Handle::Kind::object) {
      marks.disc(grip.at, em(0.62F), palette::faded(dark, 0.7F), ring);
      for (const vec2 arm : {vec2(em(0.38F), 0), vec2(0, em(0.38F))})
        marks.line(grip.at - arm, grip.at + arm, ring);
    } else if (is_lit) {
      marks.disc(grip.at, em(0.9F), no_color, {orange, ring.width});  // round the figure's own lamp
    }
  }

  scanlight::Drawing marks;

 private:
  static constexpr Rgba8 dark{16, 17, 21}, rim{0, 0, 0, 160}, white{230, 233, 239}, grey{156, 164, 180},
      yellow{255, 208, 84}, blue{120, 184, 250}, orange{255, 130, 80};

  float em(float count = 1) const { return std::round(count * em_); }
  Placement placement(Box cell) const {
    return {cell.origin, static_cast<float>(snapshot_.setup.pixel_size)};
  }

  TextStyle style(Rgba8 color = white, Face face = Face::regular, Align align = Align::left) const {
    return {em_ / line_in_ems, color, face, align};
  }

  // With a dark rim, so that it shows on any picture.
  void rimmed(vec2 from, vec2 to, const Stroke& stroke) {
    marks.line(from, to, {rim, stroke.width + 2});
    marks.line(from, to, stroke);
  }

  void frame(const Area& area, Rgba8 color, float width) {
    marks.box(area.grown(width / 2), no_color, {rim, width + 2});
    marks.box(area.grown(width / 2), no_color, {color, width});
  }

  void lamp(const Grip& grip, vec2 aim, bool is_lit) {
    const float length = glm::distance(grip.at, aim), dash = em(0.4F), radius = em(is_lit ? 0.8F : 0.7F);
    for (int i = 2; is_lit && (2 * i + 1) * dash < std::min(length, 1e4F); ++i)
      rimmed(glm::mix(grip.at, aim, 2 * i * dash / length),
             glm::mix(grip.at, aim, (2 * i + 1) * dash / length), {yellow, 1.5F});
    for (int ray = 0; ray < 8; ++ray) {
      const vec2 outward = radius * vec2(std::cos(ray * pi / 4), std::sin(ray * pi / 4));
      rimmed(grip.at + 1.25F * outward, grip.at + 1.65F * outward, {is_lit ? yellow : white, 0.1F * em_});
    }
    marks.disc(grip.at, radius, grip.color, {dark, 1.5F});
    marks.text(grip.at, std::to_string(grip.number), style(dark, Face::bold, Align::center));
  }

  const Snapshot& snapshot_;
  float em_;
};

void mark_fill(Marker& marker, const Snapshot& snapshot, const FillCursor& cursor) {
  const std::string before =
      std::isinf(cursor.depth_before) ? "∞" : fmt::format("{:.4g}", cursor.depth_before);
  marker.fill_cursor(cursor, snapshot.panes.front().cell,
                     fmt::format("y = {}, span {} to {}, x = {}", cursor.span.y, cursor.span.begin,
                                 cursor.span.end - 1, cursor.pixel.x));
  marker.fill_cursor(cursor, snapshot.z_buffer_cell(),
                     fmt::format("depth {:.4g} against {}: {}", cursor.depth, before,
                                 cursor.written ? "written" : "hidden"));
}

// A figure tells of the pixel in its own way, and the picture then only shows where that is.
void mark_pick(Marker& marker, const Drawing& drawing) {
  const std::vector<BuiltPane>& panes = drawing.snapshot->panes;
  if (const Explanation* explanation = drawing.explanation.get()) {
    const std::size_t pane = drawing.explained_pane;
    const bool has_figure = std::ranges::any_of(
        drawing.panes, [](const PanePicture& one) { return one.figure && one.figure->pixel; });
    if (!has_figure) marker.vectors(pane, *explanation);
    marker.pixel(pane, explanation->pixel);
    if (!has_figure) marker.magnifier(pane, *drawing.panes[pane].image, *explanation);
    return;
  }
  const auto picture = std::ranges::find_if(panes, &BuiltPane::shows_scene);
  const Figure* figure = drawing.first_figure();
  if (figure != nullptr && figure->pixel && picture != panes.end())
    marker.pixel(picture - panes.begin(), *figure->pixel);
}

}  // namespace

scanlight::Drawing marks_of(const Session& session, const Hand& hand, std::optional<vec2> pointer, float em,
                            const Fonts& fonts) {
  const Drawing* drawing = session.drawing().get();
  Marker marker(drawing != nullptr ? *drawing->snapshot : session.snapshot(), em, fonts);
  if (drawing == nullptr) return std::move(marker.marks);
  mark_pick(marker, *drawing);
  if (drawing->fill && drawing->fill->cursor) mark_fill(marker, *drawing->snapshot, *drawing->fill->cursor);
  const std::optional<Grip> lit = pointer ? hand.grip_at(*pointer) : std::nullopt;
  for (const Grip& grip : hand.grips()) marker.grip(grip, lit && lit->is_same_as(grip));
  return std::move(marker.marks);
}

}  // namespace scanlight::viewer
