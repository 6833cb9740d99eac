#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/draw/canvas.h"
#include "rasterizer/inspect/steps/fill_report.h"
#include "rasterizer/inspect/steps/shadow_steps.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

// Labels need room, whatever the frame's size.
ivec2 diagram_size(ivec2 frame) {
  const bool roomy = frame.x >= 640 && frame.y >= 360 && frame.x <= 3 * frame.y && frame.y <= 2 * frame.x;
  return roomy ? frame : ivec2(640, 360);
}

// Lays the edges over the picture in one colour, on the pixels that `wanted` picks.
template <class Wanted>
void add_wireframe(Image& picture, const Image& edges, Rgba8 color, const Wanted& wanted) {
  for (std::size_t i = 0; i < picture.pixels.size(); ++i)
    if (wanted(i))
      picture.pixels[i] = laid_over(color, picture.pixels[i], static_cast<float>(edges.pixels[i].a) / 255);
}

Image draw_wireframe(const StepPainter& paint, const Scene& scene) {
  Image picture(scene.settings.size.x, scene.settings.size.y, palette::night);
  add_wireframe(picture, paint(as_wireframe(scene)), palette::rule, [](std::size_t) { return true; });
  return picture;
}

// Stops in the middle of a large triangle that will stay visible, somewhere about halfway. Half the
// fragments may all be the floor's, and half the triangles one small ball's, so both count.
void seek_halfway(FillPlayer& player, const Image& finished) {
  struct Stop {
    std::uint64_t fragments;
    std::uint64_t position;
  };
  const auto pieces = static_cast<double>(player.piece_count()),
             length = static_cast<double>(player.length());
  std::vector<Stop> stops;
  player.seek(0);
  for (int piece = 0; !player.finished(); ++piece) {
    const std::uint64_t start = player.position();
    player.step(FillUnit::triangle);
    const std::uint64_t middle = (start + player.position()) / 2 + 1;
    const double done = ((piece + 0.5) / pieces + static_cast<double>(middle) / length) / 2;
    if (done > 0.55 && !stops.empty()) break;
    if (done > 0.3) stops.push_back({player.position() - start, middle});
  }
  std::ranges::stable_sort(stops, std::greater{}, &Stop::fragments);
  constexpr std::size_t most_tries = 8;  // each draws two frames
  for (std::size_t i = 0; i < std::min(stops.size(), most_tries); ++i) {
    player.seek(stops[i * std::max<std::size_t>(stops.size() / 64, 1)].position);
    const std::optional<FillCursor> at = player.cursor();
    if (at && at->written &&
        player.color().at(at->pixel.x, at->pixel.y) == finished.at(at->pixel.x, at->pixel.y))
      return;
  }
}

Image draw_fill(Renderer& renderer, const Subject& subject) {
  Scene scene = up_to(StepKind::diffuse, subject.drawn.scene);
  scene.settings.background = to_vec4(palette::night);
  scene.environment = {};
  FillPlayer player(scene);
  player.seek(player.length());
  const Image finished = player.color();
  seek_halfway(player, finished);
  Image so_far = player.color();
  add_wireframe(so_far, renderer.render(as_wireframe(scene)).picture, palette::faded({150, 158, 172}, 0.7F),
                [&](std::size_t i) { return so_far.pixels[i] != finished.pixels[i]; });

  Canvas canvas(std::move(so_far));
  const ivec2 size = scene.settings.size;
  const float unit = std::max(static_cast<float>(size.y) / 360, 1.0F);
  const std::optional<FillCursor> at = player.cursor();
  if (!at || size.x < 200 || size.y < 120) return canvas.take();
  const vec2 pixel = vec2(at->pixel) + 0.5F;
  canvas.line({0, pixel.y}, {static_cast<float>(size.x), pixel.y},
              {palette::faded(palette::yellow, 0.8F), 0.7F * unit, 4 * unit});
  canvas.outline({at->corners.begin(), at->corners.end()}, {palette::yellow, unit});
  canvas.circle(pixel, 11 * unit, {palette::yellow, unit});

  const ivec2 inset = size / 4, margin(static_cast<int>(7 * unit));
  const ivec2 corner(at->pixel.x > size.x / 2 ? margin.x : size.x - inset.x - margin.x, margin.y);
  canvas.paste(resized(player.depth_picture(), inset.x, inset.y), corner.x, corner.y);
  canvas.frame({corner.x, corner.y, inset.x, inset.y}, palette::rule);
  canvas.tag(vec2(corner) + unit * vec2(6, 9), "z-buffer", {9 * unit, palette::paper},
             palette::faded(palette::night, 0.8F));
  return canvas.take();
}

Image draw_buffer(const StepPainter& paint, const Subject& subject, StepKind step, Buffer buffer) {
  Scene scene = up_to(step, subject.drawn.scene);
  scene.settings.buffer = buffer;
  return paint(scene);
}

}  // namespace

Image draw_step(Renderer& renderer, const Subject& subject, const Step& step, const StepPainter& painter) {
  const auto by_renderer = [&](const Scene& scene) { return renderer.render(scene).picture; };
  const StepPainter paint = painter ? painter : by_renderer;
  const ivec2 size = diagram_size(subject.drawn.scene.settings.size);
  if (step.outside) {
    const OutsideView view(renderer, subject.drawn.scene, *step.outside);
    return view.draw(renderer, view.camera(size), size);
  }
  if (step.kind == StepKind::triangle && subject.showcase)
    return draw_magnified_fill(subject.showcase->projector, subject.showcase->cursor, size);
  switch (step.kind) {
    case StepKind::wireframe: return draw_wireframe(paint, subject.drawn.scene);
    case StepKind::fill: return draw_fill(renderer, subject);
    case StepKind::depth: return draw_buffer(paint, subject, step.kind, Buffer::depth);
    case StepKind::normals: return draw_buffer(by_renderer, subject, step.kind, Buffer::normal);
    case StepKind::light_view: return draw_light_view(renderer, subject, size);
    case StepKind::result: return paint(subject.given);
    default: return draw_buffer(paint, subject, step.kind, Buffer::color);
  }
}

}  // namespace scanlight
