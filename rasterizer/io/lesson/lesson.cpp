#include "rasterizer/io/lesson/lesson.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/scene/inputs.h"
#include "rasterizer/io/scene/parse_toml.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

using Names = std::vector<std::string_view>;

class LessonReader {
 public:
  explicit LessonReader(std::filesystem::path file) : file_(std::move(file)) {}

  void read(const toml::table& root, Lesson& lesson) const {
    check_keys(root, {"title", "summary", "scene", "page"});
    lesson.title = text(root, "title", lesson.name);
    lesson.summary = text(root, "summary");
    for (const toml::node& page : list(root, "page"))
      lesson.pages.push_back(read_page(table_of(page), text(root, "scene", "default")));
    if (lesson.pages.empty()) refuse(root.source(), "a lesson needs at least one [[page]]");
  }

  [[noreturn]] void refuse(const toml::source_region& place, std::string_view cause) const {
    throw Error(fmt::format("{}:{}: {}", path_to_utf8(file_), std::max<int>(place.begin.line, 1), cause));
  }

 private:
  LessonPage read_page(const toml::table& table, const std::string& lesson_scene) const {
    check_keys(table, {"title",   "text",    "try",      "controls",   "scene",   "set",  "panes",  "layout",
                       "mode",    "stage",   "filled",   "pixel_size", "lights",  "pick", "figure", "overlay",
                       "picture", "caption", "question", "columns",    "movable", "times"});
    LessonPage page{.line = static_cast<int>(table.source().begin.line),
                    .title = text(table, "title"),
                    .text = text(table, "text"),
                    .task = text(table, "try"),
                    .picture = file_named(table, "picture"),
                    .caption = text(table, "caption"),
                    .scene = scene_input(text(table, "scene", lesson_scene)),
                    .stage = text(table, "stage")};
    if (!page.stage.empty()) page.mode = ViewMode::steps;
    for (const toml::node& key : list(table, "controls")) page.controls.push_back(text_of(key));
    if (const toml::node* set = table.get("set")) add_changes(table_of(*set), "", page.changes);
    if (table.contains("panes")) page.panes = read_panes(table);
    if (const toml::node* question = table.get("question"))
      page.question = read_question(table_of(*question));

    read_key(table, {"layout", "", KeyType::choice, {"grid", "wipe", "difference"}}, page.layout);
    read_key(table, {"mode", "", KeyType::choice, {"picture", "steps", "fill"}}, page.mode);
    read_key(table, {"pixel_size", "", KeyType::integer, {}, {1, largest_pixel_size}}, page.pixel_size);
    read_key(table, {"filled", "", KeyType::number, {}, {0, 1}}, page.filled);
    read_key(table, {"lights", "", KeyType::boolean}, page.lights);
    read_key(table, {"pick", "", KeyType::vector2, {}, {-2, 2}}, page.pick);
    read_key(table, {"columns", "", KeyType::integer, {}, {1, most_panes}}, page.columns);
    read_key(table, {"movable", "", KeyType::boolean}, page.movable);
    read_key(table, {"times", "", KeyType::boolean}, page.times);
    add_figures(table, page);
    return page;
  }

  // A page's own `overlay` lies on each of its pictures, and its `figure` is one more pane.
  void add_figures(const toml::table& table, LessonPage& page) const {
    for (Pane& pane : page.panes)
      if (pane.shows_scene() && !pane.overlay) pane.overlay = read_figure(table, "overlay");
    if (std::optional<FigureUse> figure = read_figure(table, "figure")) {
      const auto label = figure->parameters.extract("label");
      page.panes.push_back({.label = label ? label.mapped() : "", .figure = std::move(figure)});
      if (page.panes.size() > most_panes)
        refuse(table.get("figure")->source(),
               fmt::format("a page has 1 to {} panes, and this figure is one", most_panes));
    }
    const bool is_plain =
        std::ranges::all_of(page.panes, [](const Pane& pane) { return pane.shows_scene() && !pane.overlay; });
    if (!is_plain && (page.layout != PaneLayout::grid || page.mode != ViewMode::picture))
      refuse(table.source(),
             "a figure or a picture file needs a grid of panes, and not a wipe, a difference, the steps or "
             "the fill");
  }

  std::optional<FigureUse> read_figure(const toml::table& owner, std::string_view key) const {
    const toml::node* node = owner.get(key);
    if (node == nullptr) return std::nullopt;
    if (node->is_string()) return FigureUse{text_of(*node)};
    if (!node->is_table() || !node->as_table()->contains("name"))
      refuse(node->source(),
             fmt::format("'{}' takes a figure's name, or {{ name = \"frustum\", amount = 1 }}", key));
    FigureUse figure{text(*node->as_table(), "name")};
    for (const auto& [name, value] : *node->as_table())
      if (name != "name") figure.parameters.emplace(name.str(), text_of(value));
    return figure;
  }

  Question read_question(const toml::table& table) const {
    check_keys(table, {"ask", "choices", "answer", "tolerance", "unit", "why", "hint"});
    for (const std::string_view key : {"ask", "answer"})
      if (!table.contains(key)) refuse(table.source(), fmt::format("a question needs '{}'", key));
    Question question{.ask = text(table, "ask"),
                      .unit = text(table, "unit"),
                      .why = text(table, "why"),
                      .hint = text(table, "hint")};
    if (table.contains("choices")) {
      read_choices(table, question);
      return question;
    }
    const auto number = number_in(text(table, "answer")),
               tolerance = number_in(text(table, "tolerance", "0"));
    if (!number) refuse(table.get("answer")->source(), "with no 'choices', the answer must be a number");
    if (!tolerance || *tolerance < 0)
      refuse(table.get("tolerance")->source(), "the tolerance must be a number from 0 up");
    question.number = *number;
    question.tolerance = *tolerance;
    return question;
  }

  void read_choices(const toml::table& table, Question& question) const {
    constexpr std::size_t most = 8;
    std::vector<std::string>& choices = question.choices;
    for (const toml::node& node : list(table, "choices")) {
      const std::string choice = text_of(node);
      if (without_spaces_around(choice).empty() || std::ranges::count(choices, choice) > 0)
        refuse(node.source(), "each choice needs a text of its own");
      choices.push_back(choice);
    }
    if (choices.size() < 2 || choices.size() > most)
      refuse(table.get("choices")->source(), fmt::format("a question has 2 to {} choices", most));
    if (const toml::node* tolerance = table.get("tolerance"))
      refuse(tolerance->source(), "a question with choices has no tolerance");

    // Among choices that are numbers, a number could mean either a choice or a place.
    const bool takes_place =
        std::ranges::none_of(choices, [](const std::string& one) { return number_in(one).has_value(); });
    const std::string answer = text(table, "answer");
    for (std::size_t i = 0; i < choices.size(); ++i) {
      question.right_choice = i;
      if (answer == choices[i] || (takes_place && answer == std::to_string(i + 1))) return;
    }
    refuse(table.get("answer")->source(),
           fmt::format("the answer '{}' is none of the choices{}", answer,
                       did_you_mean(answer, Names(choices.begin(), choices.end()))));
  }

  std::vector<Pane> read_panes(const toml::table& page) const {
    std::vector<Pane> panes;
    for (const toml::node& node : list(page, "panes")) {
      const toml::table& table = table_of(node);
      Pane& pane = panes.emplace_back(Pane{.label = text(table, "label"),
                                           .figure = read_figure(table, "figure"),
                                           .overlay = read_figure(table, "overlay"),
                                           .picture = file_named(table, "picture")});
      if (int{pane.figure.has_value()} + int{pane.overlay.has_value()} + int{!pane.picture.empty()} > 1)
        refuse(node.source(), "a pane has only one of 'figure', 'overlay' and 'picture'");
      add_changes(table, "", pane.changes);
      std::erase_if(pane.changes, [](const Override& change) {
        const std::string key = change.key.substr(0, change.key.find('.'));
        return key == "label" || key == "figure" || key == "overlay" || key == "picture";
      });
    }
    if (panes.empty() || panes.size() > most_panes)
      refuse(page.get("panes")->source(), fmt::format("a page has 1 to {} panes", most_panes));
    return panes;
  }

  // TOML reads camera.fov = 30 as a table within a table, and forgets the order, which counts here.
  void add_changes(const toml::table& table, const std::string& prefix,
                   std::vector<Override>& changes) const {
    std::vector<std::pair<const toml::key*, const toml::node*>> members;
    for (const auto& [key, node] : table) members.emplace_back(&key, &node);
    std::ranges::sort(members, [](const auto& a, const auto& b) {
      return a.first->source().begin < b.first->source().begin;
    });
    for (const auto& [key, node] : members) {
      const std::string name = prefix + std::string(key->str());
      if (node->is_table()) {
        add_changes(*node->as_table(), name + ".", changes);
      } else {
        changes.push_back({name, text_of(*node)});
      }
    }
  }

  std::filesystem::path file_named(const toml::table& table, std::string_view key) const {
    const std::string name = text(table, key);
    return name.empty() ? std::filesystem::path() : file_.parent_path() / path_from_utf8(name);
  }

  std::string scene_input(const std::string& name) const {
    const std::filesystem::path path = path_from_utf8(name);
    return path.has_extension() ? path_to_utf8(file_.parent_path() / path) : name;
  }

  template <class Value>
  void read_key(const toml::table& table, const KeyInfo& key, Value& value) const {
    const toml::node* node = table.get(key.name);
    if (node == nullptr) return;
    const std::string given = text_of(*node);
    try {
      read_value(key, given, value);
    } catch (const Error& error) {
      refuse(node->source(), error.what());
    }
  }

  void check_keys(const toml::table& table, const Names& known) const {
    for (const auto& [key, node] : table) {
      if (std::ranges::find(known, key.str()) == known.end())
        refuse(key.source(), fmt::format("unknown key '{}'{}", key.str(), did_you_mean(key.str(), known)));
    }
  }

  const toml::table& table_of(const toml::node& node) const {
    if (!node.is_table()) refuse(node.source(), "a table is wanted here, such as { shading = \"flat\" }");
    return *node.as_table();
  }

  const toml::array& list(const toml::table& table, std::string_view key) const {
    const toml::node* node = table.get(key);
    if (node == nullptr) return no_items_;
    if (!node->is_array()) refuse(node->source(), fmt::format("'{}' must be a list", key));
    return *node->as_array();
  }

  std::string text(const toml::table& table, std::string_view key, const std::string& otherwise = "") const {
    return table.contains(key) ? text_of(*table.get(key)) : otherwise;
  }

  // A value as --set takes it.
  std::string text_of(const toml::node& node) const {
    if (node.is_value()) return scalar_text(node);
    if (!node.is_array()) refuse(node.source(), "text, a number or a list is wanted here");
    std::string items;
    for (const toml::node& item : *node.as_array()) {
      items += items.empty() ? "" : ", ";
      items += item.is_string() ? '"' + text_of(item) + '"' : text_of(item);
    }
    return "[" + items + "]";
  }

  std::filesystem::path file_;
  toml::array no_items_;
};

// A leading number only puts the lessons in order.
std::string lesson_name(const std::filesystem::path& file) {
  const std::string stem = path_to_utf8(file.stem());
  const std::size_t digits = stem.find_first_not_of("0123456789");
  const bool numbered = digits > 0 && digits < stem.size() - 1 && stem[digits] == '-';
  return numbered ? stem.substr(digits + 1) : stem;
}

}  // namespace

Lesson read_lesson(const std::filesystem::path& file, const Root& root) {
  with_bundled_files(root).check(file);
  Lesson lesson{file, lesson_name(file)};
  const LessonReader reader(file);
  Warnings ignored;
  try {
    reader.read(parse_toml(read_text(file, ignored)), lesson);
  } catch (const toml::parse_error& error) {
    reader.refuse(error.source(), error.description());
  }
  return lesson;
}

std::vector<Lesson> bundled_lessons() {
  std::vector<Lesson> lessons;
  std::error_code no_lessons;
  for (const auto& entry : std::filesystem::directory_iterator(bundled_folder() / "lessons", no_lessons)) {
    const std::filesystem::path& file = entry.path();
    if (file.extension() != ".toml" || path_to_utf8(file.filename()).starts_with('.')) continue;
    try {
      lessons.push_back(read_lesson(file));
    } catch (const Error& error) {
      lessons.push_back({file, lesson_name(file), lesson_name(file), error.what()});
    }
  }
  std::ranges::sort(lessons, {}, &Lesson::file);
  return lessons;
}

std::optional<Lesson> lesson_after(const Lesson& lesson) {
  std::error_code missing;
  bool is_past = false;
  for (Lesson& other : bundled_lessons()) {
    if (is_past && !other.pages.empty()) return std::move(other);
    is_past = is_past || std::filesystem::equivalent(other.file, lesson.file, missing);
  }
  return std::nullopt;
}

Lesson open_lesson(const std::string& input, const Root& root) {
  if (path_from_utf8(input).has_extension()) return read_lesson(path_from_utf8(input), root);
  const std::vector<Lesson> lessons = bundled_lessons();
  Names names;
  for (const Lesson& lesson : lessons) {
    names.emplace_back(lesson.name);
    if (same_word(lesson.name, input) || number_in(input) == static_cast<double>(names.size()))
      return read_lesson(lesson.file);
  }
  const std::string hint =
      number_in(input) ? fmt::format("; they run from 1 to {}", names.size()) : did_you_mean(input, names);
  throw Error(fmt::format("there is no lesson '{}'{}\nSee 'scanlight list'.", input, hint));
}

bool is_lesson_file(const std::filesystem::path& file, const Root& root) {
  std::error_code missing;
  if (!same_word(path_to_utf8(file.extension()), ".toml") || !std::filesystem::is_regular_file(file, missing))
    return false;
  with_bundled_files(root).check(file);
  Warnings ignored;
  return is_lesson_text(read_text(file, ignored));
}

}  // namespace scanlight
