#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/grade/grading.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/encoding.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

// In the order of FolderLayout.
std::vector<std::string> layout_names() { return {"auto", "student", "students", "pictures"}; }

FolderLayout read_layout(const Arguments& arguments) {
  const std::vector<std::string> names = layout_names();
  const std::string given = arguments.text("--layout", "auto");
  const auto found = std::ranges::find(names, lower_case(given));
  if (found == names.end())
    throw Error(fmt::format("--layout must be auto, student, students or pictures, not '{}'", given));
  return static_cast<FolderLayout>(found - names.begin());
}

std::vector<Assignment> read_assignments(const Arguments& arguments, const std::filesystem::path& output) {
  std::vector<Assignment> assignments;
  for (const std::string& input : arguments.all("--scene")) {
    const std::string name = path_to_utf8(path_from_utf8(input).stem());
    for (const Assignment& other : assignments) {
      if (lower_case(other.name) == lower_case(name))
        throw Error(fmt::format("two scenes are called {}, so their pictures cannot be told apart", name));
    }
    Arguments for_one = arguments;
    for_one.given.push_back({"INPUT", input});
    assignments.push_back({name, open_document(for_one)});
    refuse_to_replace_inputs({output}, build_scene(assignments.back().document));
  }
  return assignments;
}

// Students choose their folders' names, and those must not steer the terminal.
std::string without_controls(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 127; }, '?');
  return text;
}

std::string grades_text(const Report& report) {
  std::string text;
  for (const Submission& submission : report.submissions) {
    text += fmt::format("{}: {}\n", without_controls(submission.student),
                        score_text(submission.score(), submission.max_score()));
    for (const GradedItem& item : submission.items)
      text += fmt::format("  {:<20} {:>12}  {}\n", item.name, score_text(item.score, item.max_score),
                          item.verdict);
  }
  return text;
}

Json grades_json(const Report& report) {
  Json students = Json::array();
  for (const Submission& submission : report.submissions) {
    Json pictures = Json::array();
    for (const GradedItem& item : submission.items) {
      pictures.add(Json::object({{"name", item.name},
                                 {"score", item.score},
                                 {"max_score", item.max_score},
                                 {"verdict", item.verdict},
                                 {"feedback", item.feedback}}));
    }
    students.add(Json::object({{"name", submission.student},
                               {"score", submission.score()},
                               {"max_score", submission.max_score()},
                               {"pictures", pictures}}));
  }
  return Json::object({{"passed", report.passed()}, {"students", students}, {"warnings", warnings_so_far()}});
}

ExitStatus run_grade(const Arguments& arguments) {
  const std::filesystem::path folder = path_from_utf8(arguments.text("DIR")),
                              output = path_from_utf8(arguments.text("--output"));
  const bool writes = arguments.has("--output");
  const GradingRules rules{.points = arguments.number("--points", 0.1, 1e6).value_or(1),
                           .partial_credit = !arguments.has("--all-or-nothing"),
                           .with_pictures = writes && report_format_of(output) == ReportFormat::html,
                           .root = read_root(arguments)};
  if (writes) check_writable(output);
  rules.root.check(folder);
  const FolderLayout layout = read_layout(arguments);
  const std::vector<Assignment> assignments = read_assignments(arguments, output);
  std::vector<std::string> names;
  names.reserve(assignments.size());
  for (const Assignment& assignment : assignments) names.push_back(assignment.name);
  const std::vector<HandedIn> handed_in = find_submissions(folder, names, layout);

  Report report{.title = "Grades"};
  {
    ProgressBar progress(static_cast<int>(handed_in.size() * names.size()));
    report.submissions = grade(handed_in, assignments, rules, [&] { progress.advance(); });
  }
  if (writes) write_report(output, report);
  print(arguments.has("--json") ? grades_json(report).text() + "\n" : grades_text(report));
  return report.passed() ? exit_done : exit_difference;
}

}  // namespace

Command grade_command() {
  std::vector<Option> options = with_scene_options(
      {{.name = "DIR",
        .help = "One student's pictures, or a folder for each student",
        .required = true,
        .completion = Completion::folder},
       {.name = "--scene",
        .value = "INPUT",
        .help = "A scene NAME, whose picture is NAME.png or another format. May be repeated",
        .required = true,
        .repeats = true,
        .completion = Completion::scene},
       output_option(
           "Write scores and feedback: Gradescope's results (.json), a table (.csv) or a web page (.html)"),
       {.name = "--points", .value = "NUMBER", .help = "What each picture is worth (default 1)"},
       {.name = "--all-or-nothing", .help = "Give no points for a picture with a fault"},
       {.name = "--layout",
        .value = "NAME",
        .help = "What DIR holds: one student's files (student), a folder for each student (students), or a "
                "picture for "
                "each (pictures). The default, auto, tells the first two apart",
        .choices = layout_names()},
       json_option()});
  std::erase_if(options, [](const Option& option) { return option.name == "INPUT"; });
  return {.name = "grade",
          .summary = "Score students' pictures of scenes, with feedback for each",
          .details =
              "Each picture is diagnosed. A right one gets all its points, and a missing or broken one gets "
              "none. "
              "The exit status is 1 unless all are right. Flags and --set apply to every scene.",
          .options = std::move(options),
          .examples = {{"submission --scene cube.toml --scene room.toml -o results.json",
                        "Grade one student, for Gradescope"},
                       {"class --scene cube.toml --points 10 -o grades.html",
                        "Grade a folder of students, on one page"}},
          .run = run_grade};
}

}  // namespace scanlight::cli
