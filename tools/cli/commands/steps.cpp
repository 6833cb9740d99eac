#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/steps/steps_page.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/commands/exercise_input.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

namespace fs = std::filesystem;

// The folder itself is made last, so that a failure leaves nothing behind.
void check_folder(const fs::path& folder) {
  std::error_code ignored;
  if (folder.empty() || folder == "-") throw Error("-o must name a folder, for the pictures and index.html");
  if (fs::is_directory(folder, ignored)) return check_writable(folder / "index.html");
  fs::path existing = fs::absolute(folder).lexically_normal();
  while (!fs::exists(existing, ignored) && existing.has_relative_path()) existing = existing.parent_path();
  if (!fs::is_directory(existing, ignored))
    throw Error(
        fmt::format("cannot make the folder {}: {} is a file", path_to_utf8(folder), path_to_utf8(existing)));
}

// The pictures that an earlier run's page in this folder shows.
std::vector<fs::path> earlier_pictures(const fs::path& folder) {
  std::error_code ignored;
  if (!fs::is_regular_file(folder / "index.html", ignored)) return {};
  const std::string page = read_bytes(folder / "index.html", 1 << 20);
  std::vector<fs::path> pictures;
  for (int kind = 0; kind < step_kinds; ++kind) {
    for (int index = 0; index < step_kinds; ++index) {
      const std::string name = step_file_name(index, static_cast<StepKind>(kind));
      if (page.find(fmt::format("<figure><img src=\"{}\"", name)) != std::string::npos)
        pictures.push_back(folder / name);
    }
  }
  return pictures;
}

Json step_json(const Step& step, const fs::path& file) {
  return Json::object({{"name", step.name},
                       {"label", step.label},
                       {"title", step.title},
                       {"file", path_to_utf8(file)},
                       {"explanation", step.explanation},
                       {"formulas", step.formulas},
                       {"sources", step.sources}});
}

// The steps' scenes come with their normals made, which is one of the student's tasks.
Image draw_by_student(exercises::Pipeline& exercise, Scene scene, const Scene& given) {
  for (std::size_t i = 0; i < given.objects.size(); ++i)
    if (given.objects[i].mesh->triangles.size() == scene.objects[i].mesh->triangles.size())
      scene.objects[i].mesh = given.objects[i].mesh;
  scene.settings.normals = given.settings.normals;
  Frame frame;
  exercise.draw(scene, {}, frame);
  warn(exercise.faults());
  return std::move(frame.picture);
}

ExitStatus run_steps(const Arguments& arguments) {
  const fs::path folder = path_from_utf8(arguments.text("--output"));
  check_folder(folder);
  const SceneDocument document = open_document(arguments);
  BuiltScene built = build_scene(document);
  std::optional<exercises::Pipeline> exercise = open_exercise(arguments);
  if (exercise) built.scene = exercises::within_textbook(built.scene, built.warnings);
  warn(built.warnings);
  Steps steps(built.scene);
  warn(steps.warnings());

  std::vector<Step> list = steps.list();
  std::vector<fs::path> paths;
  paths.reserve(list.size() + 1);
  for (std::size_t i = 0; i < list.size(); ++i) paths.push_back(folder / step_file_name(i, list[i].kind));
  paths.push_back(folder / "index.html");
  std::vector<fs::path> stale = earlier_pictures(folder);
  std::erase_if(stale, [&](const fs::path& path) { return std::ranges::count(paths, path) > 0; });
  refuse_to_replace_inputs(paths, built);
  refuse_to_replace_inputs(stale, built);

  std::map<fs::path, std::string> files;
  {
    ProgressBar progress(static_cast<int>(list.size()));
    for (std::size_t i = 0; i < list.size(); ++i, progress.advance()) {
      const auto by_student = [&](const Scene& scene) {
        list[i].title += ", by your functions";
        return draw_by_student(*exercise, scene, built.scene);
      };
      files[paths[i]] = encode_image(steps.draw(i, exercise ? by_student : StepPainter()), ImageFormat::png);
    }
  }
  files[paths.back()] = steps_page(document.title(), list);
  write_together(folder, files);
  std::error_code ignored;
  for (const fs::path& path : stale) fs::remove(path, ignored);

  if (!arguments.has("--json")) {
    print(fmt::format("{} steps: open {}\n", list.size(), path_to_utf8(paths.back())));
    return exit_done;
  }
  Json items = Json::array();
  for (std::size_t i = 0; i < list.size(); ++i) items.add(step_json(list[i], paths[i]));
  print_json(Json::object(
      {{"page", path_to_utf8(paths.back())}, {"steps", items}, {"warnings", warnings_so_far()}}));
  return exit_done;
}

}  // namespace

Command steps_command() {
  return {
      .name = "steps",
      .summary = "Show a frame stage by stage, as numbered pictures and a page of slides",
      .details =
          "index.html works offline and turns with the arrow keys. Each stage has a short explanation, its "
          "formula, this scene's matrices and counts, and the source file that does it. Stages that the "
          "scene does not use are left out.",
      .options = with_scene_options({{.name = "--output",
                                      .value = "DIR",
                                      .help = "The folder to fill; it is made if need be",
                                      .letter = "-o",
                                      .required = true,
                                      .completion = Completion::folder},
                                     exercise_option(),
                                     json_option()}),
      .examples = {{"-o steps", "Take the default scene apart, then open steps/index.html"},
                   {"model.obj --cull back --floor --shadows map -o steps", "With culling and a shadow map"}},
      .run = run_steps};
}

}  // namespace scanlight::cli
