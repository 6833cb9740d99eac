#include "tools/exercises/check.h"

#include <fmt/core.h>

#include "rasterizer/inspect/diff/difference.h"
#include "rasterizer/renderer.h"
#include "tools/exercises/drawing.h"
#include "tools/exercises/trials/trial.h"

namespace scanlight::exercises {
namespace {

constexpr int most_seconds = 20;

// Right solutions may part over a tie, or a last digit.
constexpr int pixel_tolerance = 4;
constexpr double most_wrong_percent = 0.5;

struct Finding {
  std::string verdict{};  // empty if nothing is wrong
  std::string feedback{};
};

std::string with_printed(std::string feedback, const Ending& ending) {
  if (ending.printed.empty()) return feedback;
  const bool ended_well = ending.kind == Ending::Kind::done;
  return feedback + (ended_well ? "\nIt printed:\n" : "\nIt, or the standard library, printed:\n") +
         first_lines(ending.printed);
}

Finding try_function(const BuiltTask& built, std::string_view name) {
  const Trial& trial = trial_of(name);
  const int number = built.task->number;
  Finding finding;
  std::string input;
  const auto work = [&](const Post& post) {
    const Functions functions = built.functions();
    const auto trying = [&](const std::string& next) {
      input = next;
      post();
    };
    if (!is_written(trial, functions, number, trying)) {
      finding = {"unfinished", fmt::format("{}() is not written yet.", name)};
    } else if (std::string fault = find_fault(trial, functions, number, trying); !fault.empty()) {
      finding = {"wrong", std::move(fault)};
    }
    post();
  };
  const Ending ending = run_apart({most_seconds, std::uint64_t{1} << 27}, work,
                                  [&](Wire& wire) { wire.carry(input, finding.verdict, finding.feedback); });
  if (ending.kind == Ending::Kind::failed) {
    finding = {"does not run", input.empty()
                                   ? fmt::format("{} {}", built.task->file_name(), ending.how)
                                   : fmt::format("{}() {}\nIts input was\n{}", name, ending.how, input)};
    if (finding.feedback.ends_with('\n')) finding.feedback.pop_back();
  }
  if (!finding.verdict.empty()) finding.feedback = with_printed(finding.feedback, ending);
  return finding;
}

// A function that is wrong says more than one that is still to be written.
Finding try_functions(const BuiltTask& built) {
  Finding first;
  std::size_t unwritten = 0;
  for (const std::string_view name : built.task->functions) {
    Finding finding = try_function(built, name);
    if (finding.verdict == "unfinished") {
      if (unwritten++ == 0) first = finding;
    } else if (!finding.verdict.empty()) {
      return finding;
    }
  }
  return unwritten == built.task->functions.size() ? Finding{std::string(not_started)} : first;
}

// Shows the first view in which the two differ, or else the first of all.
Finding compare_pictures(const BuiltTask& built, std::vector<ReportPicture>* shown, bool has_mistake) {
  for (std::size_t view = 0; view < built.task->views.size(); ++view) {
    SceneDocument document = built.task->document(view);
    document.set("size", "400x225");
    document.set("threads", "1");
    const Scene scene = document.build().scene;
    const Image ours = Renderer().render(scene).picture;
    Frame theirs;
    const Ending ending = draw_apart(scene, {&built, 1}, {.seconds = most_seconds}, theirs);
    if (ending.kind != Ending::Kind::done)
      return {"does not run",
              with_printed("It is right on every input tried, but in drawing it " + ending.how, ending)};

    const double wrong = measure_difference(ours, theirs.picture, pixel_tolerance).wrong_percent();
    const bool differs = wrong > (has_mistake ? 0 : most_wrong_percent);
    if (shown && (view == 0 || differs)) {
      *shown = {
          {has_mistake && !differs ? "Yours: this scene does not show the mistake" : "Yours", theirs.picture},
          {"Ours", ours}};
      if (differs)
        shown->emplace_back("Where they differ: violet a little, yellow a lot",
                            heat_map(ours, theirs.picture, pixel_tolerance));
    }
    if (differs)
      return {"wrong",
              fmt::format("It is right on every input tried, but {:.1f}% of its picture differs from "
                          "ours. Does it assume small or large numbers, or keep something from one call "
                          "to the next?",
                          wrong)};
  }
  return {};
}

Finding examine(const BuiltTask& built, std::vector<ReportPicture>* shown) {
  switch (built.state) {
    case BuiltTask::State::missing: return {"missing", "There is no file " + built.task->file_name() + "."};
    case BuiltTask::State::untouched: return {std::string(not_started)};
    case BuiltTask::State::broken: return {"does not compile", built.messages};
    case BuiltTask::State::built: break;
  }
  Finding finding = try_functions(built);
  if (finding.verdict.empty()) {
    finding = compare_pictures(built, shown, false);
  } else if (shown && (finding.verdict == "wrong" || finding.verdict == "unfinished")) {
    compare_pictures(built, shown, finding.verdict == "wrong");
  }
  if (!built.messages.empty() && (finding.verdict == "wrong" || finding.verdict == "does not run"))
    finding.feedback += "\nThe compiler warned:\n" + built.messages;
  return finding;
}

}  // namespace

GradedItem check_task(const BuiltTask& built, bool with_pictures) {
  GradedItem item{.name = std::string(built.task->name)};
  const Finding finding = examine(built, with_pictures ? &item.pictures : nullptr);
  item.score = finding.verdict.empty() ? 1 : 0;
  item.verdict = finding.verdict.empty() ? "right" : finding.verdict;
  item.feedback = finding.feedback;
  return item;
}

}  // namespace scanlight::exercises
