// What the parts of the interface share. Each part is a function that lays itself out anew every frame.
#pragma once

#include <chrono>
#include <filesystem>

#include "rasterizer/io/scene/bundled.h"
#include "viewer/session/session.h"
#include "viewer/ui/theme.h"
#include "viewer/window/window.h"

namespace scanlight::viewer {

enum class Tab { settings, camera, lights, materials, objects, fog, inspect, frame };
enum class Shot { none, picture, window };

struct FileDialog {
  enum class Purpose { open, save };

  Purpose purpose = Purpose::open;
  std::filesystem::path folder{};
  std::string name{};
  std::vector<std::string> entries{};  // folders end in a slash
  std::string problem{};
  std::filesystem::path agreed{};  // a file that the user was told would be replaced
  bool wants_focus = true;
  bool cancelled = false;
};

// What a drag in the picture has hold of.
struct Grip {
  enum class Kind { nothing, orbit, pan, light, wipe };

  Kind kind = Kind::nothing;
  std::size_t index = 0;  // of the light or the wipe's edge
  std::size_t pane = 0;
  float depth = 0;  // a light's handle stays this far from the eye
  float reach = 1;  // how many times as far from the camera's target the light is as its handle
};

struct Desk {
  using Clock = std::chrono::steady_clock;

  Session& session;
  Window& window;
  Theme theme{};
  int text_size = 100;  // in percent

  bool shows_sidebar = true;
  bool shows_keys = false;
  bool has_open_menu = false;
  bool closes_menu = false;
  bool quitting = false;
  bool had_lesson = false;  // in the frame before
  Tab tab = Tab::settings;
  std::map<Tab, std::string> chosen_section{};  // "light.1"
  std::optional<FileDialog> dialog{};
  Shot wanted_shot = Shot::none;
  std::optional<std::vector<SceneTopic>> scenes{};  // these two are read as their menu opens
  std::optional<std::vector<Lesson>> lessons{};

  Box area{};  // of the pictures
  Grip grip{};
  std::vector<float> wipe_edges{};  // as shares of the width

  std::string hint{};  // one line on what the mouse is over
  std::string notice{};
  Clock::time_point noticed{};
  Clock::time_point last_news = Clock::now();  // when a drawing last came, or none was awaited

  // Where the named controls are, for --report. Absent unless that is asked for.
  std::optional<std::map<std::string, Box>> places{};

  float em(float count = 1) const { return std::round(count * theme.em); }

  void tell(std::string news) {
    notice = std::move(news);
    noticed = Clock::now();
  }

  void show_tab(Tab wanted) {
    tab = wanted;
    if (!session.lesson()) shows_sidebar = true;  // a lesson needs the room
  }
};

}  // namespace scanlight::viewer
