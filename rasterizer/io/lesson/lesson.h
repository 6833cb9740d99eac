// A guided lesson for the window: a few pages of text, each with the scene and settings that it shows.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "rasterizer/io/scene/scene_document.h"

namespace scanlight {

enum class ViewMode { picture, steps, fill };
enum class PaneLayout { grid, wipe, difference };

constexpr std::size_t most_panes = 4;
constexpr int largest_pixel_size = 32;

// One of the pictures that are shown side by side.
struct Pane {
  std::string label{};              // if empty, its changes name it
  std::vector<Override> changes{};  // to the scene that all panes share
};

struct LessonPage {
  int line = 0;  // in the lesson's file
  std::string title{};
  std::string text{};
  std::string task{};                   // something to try
  std::vector<std::string> controls{};  // keys whose controls stand under the text

  std::string scene{};  // as SceneDocument::open takes it
  std::vector<Override> changes{};
  std::vector<Pane> panes{Pane{}};
  PaneLayout layout = PaneLayout::grid;
  ViewMode mode = ViewMode::picture;
  std::string stage{};         // the step to begin on
  float filled = 0.4F;         // the share of the fill to begin with
  int pixel_size = 1;          // screen pixels along the side of a drawn one
  bool lights = false;         // whether their handles show
  std::optional<vec2> pick{};  // a pixel to explain: from the first pane's centre, in picture heights
};

struct Lesson {
  std::filesystem::path file{};
  std::string name{};  // "z-buffer" for 04-z-buffer.toml
  std::string title{};
  std::string summary{};
  std::vector<LessonPage> pages{};
};

// Throws Error, with file and line. Scenes and their keys are checked only when a page is opened.
Lesson read_lesson(const std::filesystem::path& file, const Root& root = {});

// In the order of their files' names. One that cannot be read has no pages, and its error as its summary.
std::vector<Lesson> bundled_lessons();

// A lesson file, or a bundled lesson's name or number. Throws Error, naming the nearest.
Lesson open_lesson(const std::string& input, const Root& root = {});

// Whether this is a lesson and not a scene, though both are TOML.
bool is_lesson_file(const std::filesystem::path& file, const Root& root = {});

}  // namespace scanlight
