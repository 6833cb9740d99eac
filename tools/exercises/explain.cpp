#include "tools/exercises/explain.h"

#include <fmt/core.h>

#include "rasterizer/inspect/diff/difference.h"

namespace scanlight::exercises {

std::vector<PixelByTask> explain_by_task(Pipeline& pipeline, const Scene& scene, Explanation& explanation) {
  const ivec2 pixel = explanation.pixel;
  Scene in_color = within_textbook(scene, explanation.warnings);
  in_color.settings.buffer = Buffer::color;
  const DrawingOrder order{.buffers = {Buffer::triangle}, .only_pixel = pixel};
  const int ours = explanation.winner ? explanation.fragments[*explanation.winner].trace.triangle : -1;
  Frame frame;
  std::vector<PixelByTask> found;
  const auto add = [&](const Task* task) {
    const Rgba8 color = frame.picture.at(pixel.x, pixel.y);
    const auto triangle = static_cast<int>(frame.buffers.at(Buffer::triangle).at(pixel.x, pixel.y));
    found.push_back({task, color, triangle,
                     triangle != ours || pixel_error(color, explanation.color) > default_tolerance});
  };
  pipeline.draw(in_color, order, frame);
  add(nullptr);
  for (const BuiltTask& built : pipeline.tasks())
    if (draw_apart(in_color, {&built, 1}, order, frame).kind == Ending::Kind::done) add(built.task);

  TextSection section{.title = "Your functions",
                      .note =
                          "All of yours together, and then each task with ours for the rest. The sections "
                          "below work the pixel through ours, so they show what yours should give.",
                      .columns = {"colour", "shows", ""}};
  for (const auto& [task, color, triangle, differs] : found) {
    section.rows.push_back({task ? task->file_name() : "all of yours",
                            {fmt::format("({}, {}, {})", color.r, color.g, color.b),
                             triangle < 0 ? "the background" : fmt::format("triangle {}", triangle),
                             differs ? "DIFFERS from ours" : "as ours"},
                            color});
  }
  explanation.sections.insert(explanation.sections.begin(), std::move(section));
  return found;
}

}  // namespace scanlight::exercises
