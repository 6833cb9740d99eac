// What the user has set up, and the scenes that follow from it, one for each pane.
#pragma once

#include <algorithm>
#include <span>

#include "rasterizer/io/lesson/lesson.h"
#include "viewer/session/box.h"

namespace scanlight::viewer {

class Exercise;
struct Revision;

using Revisions = std::vector<std::shared_ptr<const Revision>>;

constexpr int every_pane = -1;

// For Setup::columns.
constexpr int plain_row = 0;
constexpr int best_fit = -1;  // as many as show the subject largest

struct Setup {
  SceneDocument document;
  std::vector<Pane> panes{Pane{}};
  PaneLayout layout = PaneLayout::grid;
  int columns = best_fit;  // of the grid
  ViewMode mode = ViewMode::picture;
  int chosen_pane = every_pane;  // the one that the controls change
  ivec2 area{1280, 720};         // the screen pixels that the pictures share
  int pixel_size = 1;            // screen pixels along the side of a drawn one

  bool has_own_figure = false;  // which the user asked for, and which outlasts a change of scene
  bool from_lesson = false;
  std::map<std::filesystem::path, std::shared_ptr<const Image>> pictures{};  // the files that its page shows

  std::shared_ptr<const Exercise> exercise{};  // draws the first pane
  int shown_task = 0;  // whose scene this is, until another task is saved; 0 if the user chose the scene

  // What narrow panes must keep in view, in picture heights. It is measured once, so that they do not zoom
  // as the camera moves.
  std::optional<float> kept_width{};
  std::optional<vec2> kept_rows{};  // its top and bottom, from the centre and with y down

  Revisions past{};  // see history.h
  Revisions future{};

  // Null for a file that the page does not show.
  std::shared_ptr<const Image> picture_at(const std::filesystem::path& file) const;

  // Of a key of the scene, or a figure's parameter. Throws Error if there is none.
  const KeyInfo& info(const std::string& key) const;

  // In the chosen pane, or else in all of them. It takes the figures' parameters too.
  void set(const std::string& key, const std::string& value);
  void set_label(const std::string& label) { panes[std::max(chosen_pane, 0)].label = label; }

  // These keep `chosen_pane` valid.
  void set_panes(std::vector<Pane> others);
  void resize_panes(std::size_t count);

  // Makes the rig that follows the camera in a scene with no lights into lights of the scene's own.
  void adopt_default_lights();
  void remove_light(int index);
};

// A pane for each value of one key.
struct PaneSet {
  std::string_view title;
  std::vector<Pane> panes;
};

// Of the shadings, of two kinds of shadow, and of the renderers.
std::span<const PaneSet> comparisons();

// Asking for the same panes again gives one picture back.
void toggle_comparison(Setup& setup, const std::vector<Pane>& panes);

// Throws Error, with the lesson's file and line, for a scene, key, figure or picture that does not exist.
Setup setup_for(const Lesson& lesson, std::size_t page, const Root& root);

struct BuiltPane {
  std::string label;
  SceneDocument document;  // gives `scene` exactly, at its size
  Scene scene;
  Box cell;                                // within the area
  float widening;                          // how many times the camera's own view it takes in
  std::shared_ptr<const Image> picture{};  // shown in place of the scene
  std::optional<FigureUse> figure{};       // so is this
  std::optional<FigureUse> overlay{};
  std::vector<ObjectNode> nodes{};
  dvec3 origin{0};
  float lowering = 0;  // how far below that view's centre its own lies, in that view's heights

  bool shows_scene() const { return !picture && !figure; }
  BuiltScene built() const {
    return {.scene = scene, .origin = origin, .warnings = {}, .files = {}, .nodes = nodes};
  }
};

// Never changes once made, so the threads share it. Only the window's thread uses its documents.
struct Snapshot {
  Setup setup;
  BuiltScene shared;             // before any pane's changes
  std::vector<BuiltPane> panes;  // steps and the fill show only one

  // The pane that is saved, copied and shown in the controls.
  const BuiltPane& lead() const { return panes[lead_index()]; }
  std::size_t lead_index() const;

  // Beside the fill's one pane.
  Box z_buffer_cell() const;
};

// Reads whatever files are still needed. Throws Error.
Snapshot build_snapshot(Setup setup);

// The `scanlight render` command that draws the document, quoted for this system's shell.
std::string render_command(const SceneDocument& document);

}  // namespace scanlight::viewer
