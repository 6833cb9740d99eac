#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"
#include "tools/exercises/check.h"
#include "tools/exercises/drawing.h"
#include "tools/exercises/kit_files.h"

namespace scanlight::cli {
namespace {

using exercises::Task;
using TaskList = std::vector<const Task*>;

ExitStatus make_kit(const std::filesystem::path& folder, const Arguments& arguments) {
  if (arguments.has("--output")) throw Error("-o is for 'exercise check'; 'exercise new' writes into DIR");
  const TaskList wanted = exercises::tasks_named(arguments.has("--tasks") ? arguments.all("--tasks")
                                                                          : std::vector<std::string>{"all"});
  const TaskList written = exercises::write_kit(folder, wanted, arguments.has("--solutions"));
  if (!arguments.has("--json")) {
    print(fmt::format("Wrote {} task{}. Begin with {}\n", written.size(), written.size() == 1 ? "" : "s",
                      path_to_utf8(folder / "README.md")));
    return exit_done;
  }
  Json tasks = Json::array();
  for (const Task* task : written)
    tasks.add(Json::object({{"name", task->name}, {"file", path_to_utf8(folder / task->file_name())}}));
  print_json(Json::object({{"tasks", tasks}}));
  return exit_done;
}

// A folder with no task of its own is a class, if any of its folders has one.
std::vector<std::filesystem::path> students_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> students;
  if (!exercises::tasks_in_kit(folder).empty()) return students;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored))
    if (entry.is_directory(ignored) && !path_to_utf8(entry.path().filename()).starts_with('.'))
      students.push_back(entry.path());
  std::ranges::sort(students);
  const auto is_empty = [](const auto& student) { return exercises::tasks_in_kit(student).empty(); };
  if (std::ranges::all_of(students, is_empty)) students.clear();
  return students;
}

TaskList tasks_to_check(const std::filesystem::path& folder,
                        const std::vector<std::filesystem::path>& students, const Arguments& arguments) {
  std::error_code ignored;
  if (arguments.has("--tasks") && std::filesystem::is_directory(folder, ignored))
    return exercises::tasks_named(arguments.all("--tasks"));
  if (students.empty()) return exercises::required_tasks_in(folder);
  std::set<const Task*> found;
  for (const auto& student : students)
    for (const Task* task : exercises::tasks_in_kit(student)) found.insert(task);
  return {found.begin(), found.end()};
}

// A sentence is broken to fit a terminal. A table's or the compiler's lines stay as they are.
std::string indented_feedback(std::string_view feedback) {
  constexpr std::size_t width = 100;
  std::string text;
  while (!feedback.empty()) {
    std::size_t end = std::min(feedback.find('\n'), feedback.size());
    if (end > width && (feedback.starts_with("Likely") || feedback.starts_with("It is")))
      end = feedback.rfind(' ', width);
    text.append("      ").append(feedback.substr(0, end)) += '\n';
    feedback.remove_prefix(std::min(end + 1, feedback.size()));
  }
  return text;
}

std::string task_lines(const Task& task, const GradedItem& item) {
  const char* const mark = item.passed() ? "pass" : item.verdict == not_started ? "" : "FAIL";
  const std::string line = fmt::format("{:4}  {:24}{}\n", mark, task.file_name(), item.verdict);
  return item.feedback.empty() ? line : fmt::format("{}\n{}\n", line, indented_feedback(item.feedback));
}

Json check_json(const Report& report) {
  Json tasks = Json::array();
  for (const Submission& submission : report.submissions) {
    for (const GradedItem& item : submission.items) {
      Json task = Json::object({{"name", item.name},
                                {"passed", item.passed()},
                                {"verdict", item.verdict},
                                {"feedback", item.feedback}});
      if (!submission.student.empty()) task.set("student", submission.student);
      tasks.add(task);
    }
  }
  return Json::object({{"passed", report.passed()}, {"tasks", tasks}, {"warnings", warnings_so_far()}});
}

// Those of -o, or else a page in the folder, if one can be written there.
std::vector<std::filesystem::path> report_files(const std::filesystem::path& folder,
                                                const Arguments& arguments) {
  std::vector<std::filesystem::path> files;
  for (const std::string& name : arguments.all("--output")) {
    report_format_of(files.emplace_back(path_from_utf8(name)));
    check_writable(files.back());
  }
  if (!files.empty()) return files;
  const std::filesystem::path page = (folder / "report.html").lexically_normal();
  try {
    // A link in a handed-in folder must not choose what is overwritten.
    if (std::error_code ignored; std::filesystem::is_symlink(page, ignored) || is_stream(page))
      throw Error(path_to_utf8(page) + " is not an ordinary file");
    check_writable(page);
    return {page};
  } catch (const Error& error) {
    warn(fmt::format("{}; -o FILE.html puts the page elsewhere", error.what()));
    return {};
  }
}

ExitStatus check_kit(const std::filesystem::path& folder, const Arguments& arguments) {
  if (arguments.has("--solutions")) throw Error("--solutions is for 'exercise new'");
  const std::vector<std::filesystem::path> students = students_in(folder);
  const TaskList tasks = tasks_to_check(folder, students, arguments);
  const std::vector<std::filesystem::path> files = report_files(folder, arguments);
  const bool has_page = std::ranges::count(files, ReportFormat::html, report_format_of) > 0;
  const bool prints = !arguments.has("--json");

  Report report{.title = "The pipeline, task by task"};
  for (const std::filesystem::path& kit : students.empty() ? std::vector{folder} : students) {
    Submission& submission = report.submissions.emplace_back();
    if (!students.empty()) submission.student = path_to_utf8(kit.filename());
    for (const exercises::BuiltTask& built : exercises::build_tasks(kit, tasks)) {
      submission.items.push_back(exercises::check_task(built, has_page));
      if (prints && students.empty()) print(task_lines(*built.task, submission.items.back()));
    }
    const auto passed = std::ranges::count(submission.items, true, &GradedItem::passed);
    const auto waiting = std::ranges::count(submission.items, not_started, &GradedItem::verdict);
    if (prints && students.empty())
      print(fmt::format("\n{} of {} passed{}.\n", passed, tasks.size(),
                        waiting > 0 ? fmt::format(", and {} not started", waiting) : ""));
    if (prints && !students.empty())
      print(fmt::format("{:3} of {}  {}\n", passed, tasks.size(), submission.student));
  }
  for (const std::filesystem::path& file : files) {
    write_report(file, report);
    if (prints && report_format_of(file) == ReportFormat::html)
      print(fmt::format("For the pictures, open {}\n", path_to_utf8(file)));
  }
  if (!prints) print_json(check_json(report));
  return report.passed() ? exit_done : exit_difference;
}

ExitStatus run_exercise(const Arguments& arguments) {
  const std::string action = arguments.text("ACTION");
  const std::filesystem::path folder = path_from_utf8(arguments.text("DIR"));
  if (folder.empty()) throw Error("DIR is empty; write . for this folder");
  if (action == "new") return make_kit(folder, arguments);
  if (action == "check") return check_kit(folder, arguments);
  constexpr std::array<std::string_view, 2> actions{"new", "check"};
  throw Error(fmt::format("exercise takes new or check, not '{}'{}", action, did_you_mean(action, actions)));
}

}  // namespace

Command exercise_command() {
  std::string names;
  for (const Task& task : exercises::all_tasks()) names += fmt::format(", {} {}", task.number, task.name);
  return {
      .name = "exercise",
      .summary = "Make a kit in which a student writes the pipeline's stages, or check one",
      .details =
          "'check' compiles the kit and runs its code with all your rights, so check other people's "
          "kits in a container. It needs a C++20 compiler and glm; CXX and CXXFLAGS choose others. "
          "The exit status is 1 unless every task passes. view, render, steps and explain draw with "
          "a kit's functions when given --exercise DIR.",
      .options = {{.name = "ACTION", .help = "new or check", .required = true, .choices = {"new", "check"}},
                  {.name = "DIR",
                   .help = "The kit's folder. To check a class, a folder with a kit for each student",
                   .required = true,
                   .completion = Completion::folder},
                  {.name = "--tasks",
                   .value = "LIST",
                   .help = "Only these, such as 1-7,bump. In a check, one whose file is missing fails. "
                           "The tasks are" +
                           names.substr(1),
                   .repeats = true},
                  {.name = "--solutions", .help = "With new: fill the functions in"},
                  {.name = "--output",
                   .value = "FILE",
                   .help = "With check: write Gradescope's results (.json), a .csv or an .html page, in "
                           "place of DIR/report.html. May be repeated",
                   .letter = "-o",
                   .repeats = true,
                   .completion = Completion::file},
                  json_option()},
      .examples = {{"new pipeline --tasks 1-7", "Make a kit of the first seven tasks"},
                   {"check pipeline", "Say which pass, and why the others fail"},
                   {"check submission --tasks 1-7 -o results.json", "Grade it for Gradescope"}},
      .run = run_exercise};
}

}  // namespace scanlight::cli
