#include <fmt/core.h>

#include "rasterizer/inspect/diagnose/diagnosis.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/commands/comparison_output.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

// The scene is built again at the picture's size, since a fitted camera depends on it.
void fit_together(StudentPicture& picture, SceneDocument& document, BuiltScene& built) {
  const auto size_now = [&] { return to_text(ivec2(picture.image.width, picture.image.height)); };
  const std::string given = size_now(), wanted = document.get("size");
  if (given == wanted) return;
  picture = without_window(std::move(picture), built.scene);
  if (size_now() != given) {
    warn(
        fmt::format("the picture is {}, and is taken for a screenshot of one that is {}", given, size_now()));
  } else if (document.is_given("size")) {
    warn(fmt::format("the picture is {}, but the scene asks for {}; it is judged at its own size", given,
                     wanted));
  }
  document.set("size", size_now());
  built = document.build();
}

double wrong_percent_of(const Diagnosis& diagnosis, const Image& drawn) {
  return measure_difference(diagnosis.picture, drawn).wrong_percent();
}

Json diagnosis_json(const Diagnosis& diagnosis) {
  // A sample off the pixel's centre is no fault, but 0.1.0 listed it as a cause.
  std::vector<Cause> causes = diagnosis.causes;
  const bool unknown = diagnosis.verdict != Verdict::right && causes.empty();
  for (const Cause& habit : diagnosis.habits) {
    if (!unknown && habit.name.starts_with("pixel_center")) causes.push_back(habit);
  }
  const Json no_stage = diagnosis.verdict == Verdict::right ? Json() : Json("unknown");
  return Json::object(
      {{"stage", diagnosis.stage ? Json(name_of(*diagnosis.stage)) : no_stage},
       {"checks", diagnosis.stage ? Json(checks_for(*diagnosis.stage)) : Json()},
       {"causes", unknown ? Json(std::vector<std::string>{"unknown"}) : json_list(causes, &Cause::name)},
       {"advice", json_list(causes, &Cause::advice)},
       {"reproduced", diagnosis.verdict == Verdict::explained},
       {"hints", json_list(diagnosis.hints, &Cause::name)},
       {"habits", json_list(diagnosis.habits, &Cause::name)},
       {"wrong_percent", wrong_percent_of(diagnosis, diagnosis.expected)},
       {"unexplained_percent", wrong_percent_of(diagnosis, diagnosis.reproduced)},
       {"frames", diagnosis.frames},
       {"warnings", warnings_so_far()}});
}

// The scene without and with the mistakes, each measured against the picture.
Comparison evidence_for(Diagnosis diagnosis, const std::string& name) {
  const auto joined = [](const std::vector<Cause>& causes) {
    std::string names;
    for (const Cause& cause : causes) names += (names.empty() ? "" : " and ") + cause.name;
    return names;
  };
  const std::string mistakes =
      joined(diagnosis.verdict == Verdict::explained ? diagnosis.causes : diagnosis.hints);
  std::string verdict = diagnosis.verdict == Verdict::right ? "the picture is right" : "unknown";
  if (diagnosis.stage) verdict = fmt::format("a fault in {}", name_of(*diagnosis.stage));
  if (!diagnosis.causes.empty()) verdict = fmt::format("{}, {}", joined(diagnosis.causes), verdict);
  Comparison comparison{.title = "Diagnosis: " + verdict};
  comparison.references.push_back({.name = name, .picture = std::move(diagnosis.picture)});
  comparison.panels.push_back({.name = "correct", .picture = std::move(diagnosis.expected)});
  if (!mistakes.empty())
    comparison.panels.push_back({.name = "with " + mistakes, .picture = std::move(diagnosis.reproduced)});
  for (Panel& panel : comparison.panels) comparison.measure(panel, 0);
  return comparison;
}

ExitStatus run_diagnose(const Arguments& arguments) {
  const ComparisonOutput output(arguments, "--output");
  const std::string name = arguments.text("PICTURE");
  const std::filesystem::path path = path_from_utf8(name);
  read_root(arguments).check(path);
  StudentPicture picture = read_student_picture(path);
  if (arguments.has("--lossy")) picture.compression = Compression::jpeg;

  SceneDocument document = open_document(arguments);
  BuiltScene built = document.build();
  fit_together(picture, document, built);
  warn(built.warnings);
  built.files.push_back(path);
  output.refuse_to_replace(built.files);

  const Compression compression = picture.compression;
  const Diagnosis diagnosis = diagnose(std::move(picture), built.scene);
  warn(diagnosis.warnings);
  if (output) output.write(evidence_for(diagnosis, name));
  if (arguments.has("--json")) {
    print_json(diagnosis_json(diagnosis));
  } else if (!output.is_standard_output()) {
    print(diagnosis_text(diagnosis, compression));
  }
  return exit_done;
}

}  // namespace

Command diagnose_command() {
  return {
      .name = "diagnose",
      .summary = "Find the stage at fault in a picture of a scene, and the mistake",
      .details =
          "It draws the scene with each classic mistake, and with pairs of them, until one matches "
          "the picture. If none does, it tells the stage from where the errors lie, or says unknown. "
          "Flags and --set describe the correct picture.",
      .options = with_scene_options(
          {{.name = "PICTURE",
            .help = "The picture that another renderer drew",
            .required = true,
            .completion = Completion::file},
           output_option(
               "Show the evidence, as a sheet (.png, .jpg, .ppm, .tga, .bmp) or a web page (.html)"),
           {.name = "--lossy", .help = "Allow for JPEG's losses in a picture that is no longer a JPEG file"},
           json_option()}),
      .examples = {{"mine.png scene.toml", "Ask why a picture differs"},
                   {"mine.ppm scene.toml --shading gouraud -o why.png",
                    "The same for a Gouraud renderer, with pictures"}},
      .run = run_diagnose};
}

}  // namespace scanlight::cli
