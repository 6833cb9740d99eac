// A guided lesson for the window: a few pages of text, each with the scene and settings that it shows.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rasterizer/io/lesson/question.h"
#include "rasterizer/io/scene/scene_document.h"

namespace scanlight {

enum class ViewMode { picture, steps, fill };
enum class PaneLayout { grid, wipe, difference };

constexpr std::size_t most_panes = 4;
constexpr int largest_pixel_size = 32;

// One of the figures of `scanlight figure`.
struct FigureUse {
  std::string name{};
  std::map<std::string, std::string> parameters{};
};

// One of the pictures that are shown side by side.
struct Pane {
  std::string label{};                 // if empty, its changes name it
  std::vector<Override> changes{};     // to the scene that all panes share
  std::optional<FigureUse> figure{};   // shown in place of the scene's picture
  std::optional<FigureUse> overlay{};  // shown in a corner of it
  std::filesystem::path picture{};     // a file that is shown in place of it

  bool shows_scene() const { return !figure && picture.empty(); }
};

struct LessonPage {
  int line = 0;  // in the lesson's file
  std::string title{};
  std::string text{};
  std::string task{};                   // something to try
  std::vector<std::string> controls{};  // keys whose controls the page shows
  std::filesystem::path picture{};      // a file that stands under the text
  std::string caption{};
  std::optional<Question> question{};

  std::string scene{};  // as SceneDocument::open takes it
  std::vector<Override> changes{};
  std::vector<Pane> panes{Pane{}};
  PaneLayout layout = PaneLayout::grid;
  int columns = 0;  // of a grid; 0 puts two or three panes in a row
  ViewMode mode = ViewMode::picture;
  std::string stage{};         // the step to begin on
  float filled = 0.4F;         // the share of the fill to begin with
  int pixel_size = 1;          // screen pixels along the side of a drawn one
  bool lights = false;         // whether their handles show
  bool movable = false;        // whether objects and vertices have handles too
  bool times = false;          // whether the panes tell how long they took
  std::optional<vec2> pick{};  // a pixel to explain: from the first pane's centre, in picture heights
};

struct Lesson {
  std::filesystem::path file{};
  std::string name{};  // "z-buffer" for 04-z-buffer.toml
  std::string title{};
  std::string summary{};
  std::vector<LessonPage> pages{};
};

// Throws Error, with file and line. Scenes, their keys, figures and pictures are checked only when a page is
// opened.
Lesson read_lesson(const std::filesystem::path& file, const Root& root = {});

// In the order of their files' names. One that cannot be read has no pages, and its error as its summary.
std::vector<Lesson> bundled_lessons();

// The bundled lesson that follows this one. None after the last, or after a lecturer's own.
std::optional<Lesson> lesson_after(const Lesson& lesson);

// A lesson file, or a bundled lesson's name or number. Throws Error, naming the nearest.
Lesson open_lesson(const std::string& input, const Root& root = {});

// Whether this is a lesson and not a scene, though both are TOML.
bool is_lesson_file(const std::filesystem::path& file, const Root& root = {});

}  // namespace scanlight
