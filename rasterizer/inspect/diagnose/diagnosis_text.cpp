#include <fmt/core.h>

#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/inspect/diagnose/diagnosis.h"
#include "rasterizer/inspect/diff/difference.h"

namespace scanlight {
namespace {

std::string listed(const std::vector<Cause>& causes) {
  std::string text;
  for (const Cause& cause : causes) text += fmt::format("\n{}\n  {}\n", cause.name, cause.advice);
  return text;
}

std::string habits_text(const std::vector<Cause>& habits) {
  std::string names;
  for (const Cause& habit : habits) names += (names.empty() ? "" : ", ") + habit.name;
  return names.empty() ? "" : fmt::format("\nAllowed for, as no fault: {}.\n", names);
}

std::string verdict_text(const Diagnosis& diagnosis, Compression compression) {
  const double wrong = measure_difference(diagnosis.picture, diagnosis.expected).wrong_percent();
  const std::string left =
      percent_text(measure_difference(diagnosis.picture, diagnosis.reproduced).wrong_percent());
  const char* noise = compression == Compression::jpeg        ? "as JPEG's losses explain"
                      : compression == Compression::resampled ? "as its enlargement explains"
                                                              : "as between any two correct renderers";
  if (diagnosis.verdict == Verdict::right) {
    if (wrong == 0) return "The picture is right.\n";
    if (wrong > 0.5 && compression == Compression::lossless) {
      return fmt::format(
          "No mistake shows. {} of the pixels differ, each by little for the detail around it.\n"
          "Two correct renderers can differ so, and a larger picture would tell more.\n",
          left);
    }
    return fmt::format("The picture is right. {} of its pixels differ, {}.\n", left, noise);
  }

  std::string text = fmt::format("{} of the pixels are wrong.", percent_text(wrong));
  if (diagnosis.stage) text += fmt::format(" The first stage at fault is {}.", name_of(*diagnosis.stage));
  text += "\n" + listed(diagnosis.causes);
  if (diagnosis.verdict == Verdict::explained) {
    text += diagnosis.causes.size() == 1 ? "\nDrawn with this mistake, " : "\nDrawn with these mistakes, ";
    return text + (left == "0%" ? "the scene matches the picture.\n"
                                : fmt::format("the scene matches the picture but for {} of its pixels, {}.\n",
                                              left, noise));
  }
  if (diagnosis.causes.empty()) {
    text += fmt::format("\nunknown\n  No known mistake explains the picture. {}\n",
                        !diagnosis.evidence.empty()
                            ? diagnosis.evidence
                            : "Check the camera, lights and materials against the scene.");
  }
  if (!diagnosis.hints.empty())
    text += fmt::format("\nThis explains a part, and leaves {} of the pixels wrong:\n", left) +
            listed(diagnosis.hints);
  if (diagnosis.stage)
    text +=
        fmt::format("\nWhat to check in {}\n  {}\n", name_of(*diagnosis.stage), checks_for(*diagnosis.stage));
  return text;
}

}  // namespace

std::string diagnosis_text(const Diagnosis& diagnosis, Compression compression) {
  return verdict_text(diagnosis, compression) + habits_text(diagnosis.habits);
}

}  // namespace scanlight
