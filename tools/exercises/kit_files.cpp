#include "tools/exercises/kit_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <stdexcept>

#include "embedded/texts.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight::exercises {
namespace {

namespace fs = std::filesystem;

// The core is written over lanes of floats, and the kit over doubles.
std::string in_kit_words(std::string_view code) {
  static const std::map<std::string_view, std::string_view> words{
      {"Float", "double"}, {"Int", "int"},
      {"Vec2", "dvec2"},   {"Vec3", "dvec3"},
      {"Vec4", "dvec4"},   {"Weights", "dvec3"},
      {"vec2", "dvec2"},   {"vec3", "dvec3"},
      {"to_int", "int"},   {"normalize_any", "normalize"}};
  const auto is_in_word = [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; };
  std::string text;
  while (!code.empty()) {
    const auto length = std::ranges::find_if_not(code, is_in_word) - code.begin();
    std::string_view word = code.substr(0, std::max<std::size_t>(length, 1));
    code.remove_prefix(word.size());
    if (word.ends_with('F') && std::isdigit(static_cast<unsigned char>(word[0]))) word.remove_suffix(1);
    text += words.contains(word) ? words.at(word) : word;
  }
  return text;
}

// A function's definition, with the comment above it.
std::string quote_from_core(std::string_view name) {
  const std::string call = fmt::format(" {}(", name);
  for (const auto& [file, text] : embedded::texts) {
    if (text.find("#pragma once") == std::string_view::npos) continue;  // only the core's headers say it
    for (std::size_t at = text.find(call); at != std::string_view::npos; at = text.find(call, at + 1)) {
      std::size_t begin = text.rfind('\n', at) + 1, end = text.find('\n', at);
      if (text[begin] == ' ' || text[begin] == '/' || text.find('(', begin) < at) continue;
      if (text[end - 1] != '}') end = text.find("\n}", at) + 2;
      for (;;) {
        const std::size_t above = text.rfind('\n', begin - 2) + 1;
        if (!text.substr(above).starts_with("//") && !text.substr(above).starts_with("template")) break;
        begin = above;
      }
      return in_kit_words(text.substr(begin, end + 1 - begin));
    }
  }
  throw std::logic_error(fmt::format("core/ has no function {}", name));
}

std::string solved_text(const Task& task) {
  constexpr std::string_view last_of_head = "using namespace kit;\n";
  const std::string_view blank = carried_text(task.file_name());
  std::string text(blank.substr(0, blank.find(last_of_head) + last_of_head.size()));
  for (const std::string_view function : task.from_core) text.append("\n").append(quote_from_core(function));
  if (!task.solution.empty()) text.append("\n").append(carried_text(task.solution));
  return text;
}

std::string readme_text(const std::vector<const Task*>& tasks) {
  constexpr std::string_view gap = "{tasks}";
  std::string table = "| task | file |\n|---|---|\n", text(carried_text("README.md"));
  for (const Task* task : tasks)
    table += fmt::format("| {0}. {1} | [{2}]({2}) |\n", task->number, task->title, task->file_name());
  return text.replace(text.find(gap), gap.size(), table);
}

bool is_taken(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

}  // namespace

std::string_view carried_text(std::string_view name) {
  for (const auto& carried : embedded::texts)
    if (carried.name == name) return carried.text;
  throw std::logic_error(fmt::format("the program carries no {}", name));
}

std::vector<const Task*> tasks_in_kit(const fs::path& folder) {
  std::vector<const Task*> tasks;
  for (const Task& task : all_tasks())
    if (is_taken(folder / task.file_name())) tasks.push_back(&task);
  return tasks;
}

std::vector<const Task*> write_kit(const fs::path& folder, const std::vector<const Task*>& tasks,
                                   bool with_solutions) {
  const std::vector<const Task*> before = tasks_in_kit(folder);
  std::vector<const Task*> added, after;
  std::ranges::set_difference(tasks, before, std::back_inserter(added));
  std::ranges::set_union(tasks, before, std::back_inserter(after));
  if (added.empty() || (with_solutions && added != tasks))
    throw Error(
        fmt::format("{} has such tasks already, and a task's file is never replaced; name a new folder",
                    path_to_utf8(folder)));

  std::map<fs::path, std::string> files;
  for (const Task* task : added)
    files[folder / task->file_name()] = with_solutions ? solved_text(*task) : carried_text(task->file_name());
  if (!is_taken(folder / "kit.h")) files[folder / "kit.h"] = carried_text("kit.h");
  if (!is_taken(folder / "README.md") || read_bytes(folder / "README.md") == readme_text(before))
    files[folder / "README.md"] = readme_text(after);

  write_together(folder, files);
  return added;
}

}  // namespace scanlight::exercises
