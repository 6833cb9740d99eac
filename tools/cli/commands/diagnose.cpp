#include <fmt/core.h>

#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/inspect/diagnose/diagnosis.h"
#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/commands/comparison_output.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

// The size is set before the scene is built, since a fitted camera depends on it.
void take_size_of(const Image& picture, SceneDocument& document) {
  const std::string size = to_text(ivec2(picture.width, picture.height)), wanted = document.get("size");
  if (size == wanted) return;
  if (document.is_given("size"))
    warn(fmt::format("the picture is {}, but the scene asks for {}; it is judged at its own size", size,
                     wanted));
  document.set("size", size);
}

std::vector<std::string> names_of(const std::vector<Cause>& causes) {
  std::vector<std::string> names;
  names.reserve(causes.size());
  for (const Cause& cause : causes) names.push_back(cause.name);
  return names;
}

double wrong_percent_of(const Diagnosis& diagnosis, const Image& drawn) {
  return measure_difference(diagnosis.picture, drawn).wrong_percent();
}

Json diagnosis_json(const Diagnosis& diagnosis) {
  Json advice = Json::array();
  for (const Cause& cause : diagnosis.causes) advice.add(cause.advice);
  const bool unknown = diagnosis.verdict == Verdict::unknown;
  return Json::object({{"causes", unknown ? std::vector<std::string>{"unknown"} : names_of(diagnosis.causes)},
                       {"advice", advice},
                       {"hints", names_of(diagnosis.hints)},
                       {"wrong_percent", wrong_percent_of(diagnosis, diagnosis.expected)},
                       {"unexplained_percent", wrong_percent_of(diagnosis, diagnosis.reproduced)},
                       {"frames", diagnosis.frames},
                       {"warnings", warnings_so_far()}});
}

std::string diagnosis_text(const Diagnosis& diagnosis, Compression compression) {
  const double wrong = wrong_percent_of(diagnosis, diagnosis.expected);
  const std::string left = percent_text(wrong_percent_of(diagnosis, diagnosis.reproduced));
  const char* noise =
      compression == Compression::jpeg ? "as JPEG's losses explain" : "as between any two correct renderers";
  if (diagnosis.verdict == Verdict::right) {
    if (wrong == 0) return "The picture is right.\n";
    if (wrong > 0.5 && compression != Compression::jpeg) {
      return fmt::format(
          "No known mistake shows. {} of the pixels differ, each by little for the detail around it.\n"
          "Two correct renderers can differ so, and a larger picture would tell more.\n",
          left);
    }
    return fmt::format("The picture is right. {} of its pixels differ, {}.\n", left, noise);
  }
  const auto list = [](const std::vector<Cause>& causes) {
    std::string text;
    for (const Cause& cause : causes) text += fmt::format("\n{}\n  {}\n", cause.name, cause.advice);
    return text;
  };
  std::string text = fmt::format("{} of the pixels are wrong.\n", percent_text(wrong));
  if (diagnosis.verdict == Verdict::explained) {
    text += list(diagnosis.causes);
    text += diagnosis.causes.size() == 1 ? "\nDrawn with this mistake, " : "\nDrawn with these mistakes, ";
    return text + (left == "0%" ? "the scene matches the picture.\n"
                                : fmt::format("the scene matches the picture but for {} of its pixels, {}.\n",
                                              left, noise));
  }
  text +=
      "\nunknown\n  No known mistake, or pair of them, explains the picture. Check the camera, lights and "
      "materials against the scene; -o FILE shows where the errors are.\n";
  if (diagnosis.hints.empty()) return text;
  return text + fmt::format("\nThis explains a part, and leaves {} of the pixels wrong:\n", left) +
         list(diagnosis.hints);
}

// The scene without and with the mistakes, each measured against the picture.
Comparison evidence_for(Diagnosis diagnosis, const std::string& name) {
  const bool unknown = diagnosis.verdict == Verdict::unknown;
  std::string mistakes;
  for (const Cause& cause : unknown ? diagnosis.hints : diagnosis.causes)
    mistakes += (mistakes.empty() ? "" : " and ") + cause.name;
  Comparison comparison{.title = "Diagnosis: " + (unknown            ? "unknown"
                                                  : mistakes.empty() ? "the picture is right"
                                                                     : mistakes)};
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
  Image picture = read_image(path);
  const bool is_jpeg = arguments.has("--lossy") || read_bytes(path, 2) == "\xFF\xD8";
  const Compression compression = is_jpeg ? Compression::jpeg : Compression::lossless;

  SceneDocument document = open_document(arguments);
  take_size_of(picture, document);
  BuiltScene built = build_scene(document);
  built.files.push_back(path);
  output.refuse_to_replace(built.files);

  const Diagnosis diagnosis = diagnose(std::move(picture), built.scene, compression);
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
      .summary = "Find the known mistakes that explain a picture of a scene",
      .details =
          "It draws the scene with each classic mistake, and with pairs of them, until one matches "
          "the picture. If none does, it says unknown. Flags and --set describe the correct picture.",
      .options = with_scene_options(
          {{.name = "PICTURE",
            .help = "The picture that another renderer drew",
            .required = true,
            .completion = Completion::file},
           {.name = "--output",
            .value = "FILE",
            .help = "Show the evidence, as a sheet (.png, .jpg, .ppm, .tga, .bmp) or a web page (.html)",
            .letter = "-o",
            .completion = Completion::file},
           {.name = "--lossy", .help = "Allow for JPEG's losses in a picture that is no longer a JPEG file"},
           json_option()}),
      .examples = {{"mine.png scene.toml", "Ask why a picture differs"},
                   {"mine.ppm scene.toml --shading gouraud -o why.png",
                    "The same for a Gouraud renderer, with pictures"}},
      .run = run_diagnose};
}

}  // namespace scanlight::cli
