#include "viewer/handout/handout.h"

#include <fmt/core.h>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

ExitStatus run_handout(const Arguments& arguments) {
  if (!arguments.has("LESSON"))
    throw Error("handout needs a lesson's name, number or file; 'scanlight list' names them");
  if (!arguments.has("--output")) throw Error("handout needs -o FILE.html");
  const std::filesystem::path output = path_from_utf8(arguments.text("--output"));
  if (extension_of(output) != "html" && extension_of(output) != "htm" && !is_stream(output))
    throw Error(
        fmt::format("cannot write {}: the name must end in .html. For a PDF, print that from a browser",
                    path_to_utf8(output)));
  check_writable(output);

  const Root root = read_root(arguments);
  const Lesson lesson = open_lesson(arguments.text("LESSON"), root);
  ProgressBar progress(static_cast<int>(lesson.pages.size()));
  const auto on_page = [&](const Warnings& warnings) {
    warn(warnings);
    progress.advance();
  };
  write_file(output, viewer::handout_of(lesson, {root, !arguments.has("--no-answers"), on_page}));
  return exit_done;
}

}  // namespace

Command handout_command() {
  return {
      .name = "handout",
      .summary = "Write a lesson as one web page, to read or print",
      .details = "The page needs no other file. It has the lesson's text, pictures, figures and questions.",
      .options = {{.name = "LESSON",
                   .help = "A lesson's name, number or file",
                   .completion = Completion::file},
                  output_option("The page (.html)"),
                  {.name = "--no-answers", .help = "Leave out the answers to the questions"},
                  root_option()},
      .examples = {{"lines -o lines.html", "A bundled lesson, with the answers at its end"},
                   {"z-buffer --no-answers -o worksheet.html", "A sheet for the class to fill in"}},
      .run = run_handout};
}

}  // namespace scanlight::cli
