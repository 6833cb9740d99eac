#include "tools/cli/commands/exercise_input.h"

#include "rasterizer/io/text/text_file.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {

Option exercise_option() {
  return {.name = "--exercise",
          .value = "DIR",
          .help =
              "Draw with the functions of this kit, and ours for the rest; see 'scanlight exercise'. It "
              "compiles and runs the kit's code",
          .completion = Completion::folder};
}

void check_exercise_option(const Arguments& arguments) {
  if (arguments.has("--exercise") && arguments.has("--root"))
    throw Error("--exercise runs the kit's code, which --root cannot confine; use a container in its place");
  if (arguments.has("--exercise") && arguments.text("--exercise").empty())
    throw Error("--exercise needs a folder; write . for this one");
}

std::optional<exercises::Pipeline> open_exercise(const Arguments& arguments) {
  if (!arguments.has("--exercise")) return std::nullopt;
  check_exercise_option(arguments);
  exercises::Pipeline pipeline(path_from_utf8(arguments.text("--exercise")));
  warn(pipeline.faults());
  if (pipeline.tasks().empty() && pipeline.faults().empty())
    warn("no task of the kit is started yet, so every stage is ours");
  return pipeline;
}

}  // namespace scanlight::cli
