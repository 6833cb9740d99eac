#include "rasterizer/inspect/explain/explain.h"

#include <fmt/core.h>

#include <cmath>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/commands/exercise_input.h"
#include "tools/cli/commands/explain_json.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"
#include "tools/exercises/explain.h"

namespace scanlight::cli {
namespace {

Json exercise_json(const std::vector<exercises::PixelByTask>& found) {
  Json list = Json::array();
  for (const auto& [task, color, triangle, differs] : found) {
    list.add(Json::object({{"task", task ? task->name : "all"},
                           {"color", std::vector<int>{color.r, color.g, color.b}},
                           {"triangle", triangle},
                           {"differs", differs}}));
  }
  return list;
}

ExitStatus run_explain(const Arguments& arguments) {
  const ivec2 pixel = read_pixel(arguments.text("--pixel"));
  const std::filesystem::path output = path_from_utf8(arguments.text("--output"));
  if (arguments.has("--output")) {
    image_format_of(output);
    check_writable(output);
  }
  BuiltScene built = build_scene(open_document(arguments));
  if (arguments.has("--output")) refuse_to_replace_inputs({output}, built);
  if (built.scene.settings.buffer != Buffer::color)
    warn("explain is about the pixel's colour, so the setting 'buffer' is ignored");

  std::optional<exercises::Pipeline> exercise = open_exercise(arguments);
  if (exercise) {
    built.scene = exercises::within_textbook(built.scene, built.warnings);
    warn(built.warnings);
  }

  Renderer renderer;
  Explanation explanation = explain_pixel(renderer, built.scene, pixel);
  if (built.origin != dvec3(0))
    explanation.sections.front().rows.push_back(
        {"origin", {tuple_text(built.origin, 12), "world positions below count from here"}});
  std::vector<exercises::PixelByTask> by_task;
  if (exercise) {
    by_task = exercises::explain_by_task(*exercise, built.scene, explanation);
    if (Frame theirs; arguments.has("--output")) {
      built.scene.settings.buffer = Buffer::color;
      exercise->draw(built.scene, {}, theirs);
      explanation.picture = std::move(theirs.picture);
    }
    warn(exercise->faults());
  }
  warn(explanation.warnings);
  if (arguments.has("--output")) write_image(output, draw_explanation(explanation));
  if (arguments.has("--json")) {
    Json json = explanation_json(explanation);
    json.set("origin", built.origin);
    if (exercise) json.set("exercise", exercise_json(by_task));
    json.set("warnings", warnings_so_far());
    print_json(json);
    return exit_done;
  }
  print(to_plain_text(explanation.sections));
  return exit_done;
}

}  // namespace

Command explain_command() {
  return {
      .name = "explain",
      .summary = "Say why a pixel has its colour",
      .details =
          "Lists every fragment that reached the pixel and why it lost. For the winner it gives the "
          "corners in each space, the span, the weights, the texels, each light's vectors and terms, "
          "what casts a shadow on it, the fog and the sum. Under path and photon it follows the pixel's "
          "paths, and under radiosity it gives its patch.",
      .options = with_scene_options(
          {{.name = "--pixel", .value = "X,Y", .help = "The pixel; 0,0 is the top left", .required = true},
           output_option("Also draw the frame with n, l, v, r and h at that pixel, and a magnifier"),
           exercise_option(),
           json_option()}),
      .examples = {{"--pixel 640,360", "Explain the middle of the default scene"},
                   {"model.obj --pixel 400,300 --shading gouraud", "See the lighting at the three corners"},
                   {"--pixel 640,360 -o vectors.png", "Draw the lighting vectors on the surface"}},
      .run = run_explain};
}

}  // namespace scanlight::cli
