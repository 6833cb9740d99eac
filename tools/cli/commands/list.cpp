#include <algorithm>
#include <utility>

#include "rasterizer/io/lesson/lesson.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/help/help.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

Json listing_json(const std::vector<BundledScene>& scenes, const std::vector<Lesson>& lessons) {
  Json scene_list = Json::array();
  for (const BundledScene& scene : scenes) {
    scene_list.add(Json::object({{"name", scene.name},
                                 {"title", scene.title},
                                 {"topic", scene.topic},
                                 {"description", scene.description},
                                 {"file", path_to_utf8(scene.file)}}));
  }
  Json lesson_list = Json::array();
  for (const Lesson& lesson : lessons) {
    lesson_list.add(Json::object({{"name", lesson.name},
                                  {"title", lesson.title},
                                  {"description", lesson.summary},
                                  {"pages", lesson.pages.size()},
                                  {"file", path_to_utf8(lesson.file)}}));
  }
  return Json::object({{"scenes", scene_list}, {"lessons", lesson_list}});
}

std::string listing_text(const std::vector<BundledScene>& scenes, const std::vector<Lesson>& lessons) {
  std::size_t longest = 0;
  for (const BundledScene& scene : scenes) longest = std::max(longest, scene.name.size());
  const std::size_t column = std::min<std::size_t>(longest + 4, 30);
  std::string text = "Scenes, by topic.\n";
  std::string_view topic;
  for (const BundledScene& scene : scenes) {
    if (std::exchange(topic, scene.topic) != scene.topic) text += "\n" + scene.topic + ":\n";
    text += definition(scene.name, scene.title, column);
  }
  if (!lessons.empty()) text += "\nLessons, for 'scanlight view --lesson NAME':\n";
  for (const Lesson& lesson : lessons)
    text += definition(lesson.name, lesson.pages.empty() ? lesson.summary : lesson.title, column);
  return text;
}

ExitStatus run_list(const Arguments& arguments) {
  const std::vector<BundledScene> scenes = bundled_scenes();
  if (scenes.empty())
    throw Error("the bundled scenes are missing: there is no ../share/scanlight beside the program");
  if (arguments.has("--json")) {
    print_json(listing_json(scenes, bundled_lessons()));
  } else {
    print(listing_text(scenes, bundled_lessons()));
  }
  return exit_done;
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .summary = "Name the bundled scenes and lessons",
          .details = "A scene's name serves as INPUT for any command.",
          .options = {json_option()},
          .examples = {{"", "See what comes with the program"},
                       {"--json", "Find each scene's file, to copy it as a start for your own"}},
          .run = run_list};
}

}  // namespace scanlight::cli
