// What the parts of the interface share. Each part is a function that lays itself out anew every frame.
#pragma once

#include <chrono>
#include <filesystem>

#include "rasterizer/io/scene/bundled.h"
#include "viewer/session/hand.h"
#include "viewer/ui/theme.h"
#include "viewer/window/window.h"

namespace scanlight::viewer {

enum class Tab { settings, camera, lights, materials, objects, fog, inspect, frame };
enum class Shot { none, picture, window };

struct FileDialog {
  enum class Purpose { open, save, save_figure };

  Purpose purpose = Purpose::open;
  std::filesystem::path folder{};
  std::string name{};
  std::vector<std::string> entries{};  // folders end in a slash
  std::string problem{};
  std::filesystem::path agreed{};  // a file that the user was told would be replaced
  bool wants_focus = true;
  bool cancelled = false;
};

struct Desk {
  static constexpr float usual_em = 17;

  Session& session;
  Window& window;
  Hand hand{session};
  Theme theme{};
  std::vector<Theme> themes{};  // that one, and smaller ones for a page that is too long
  int text_size = 100;          // in percent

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

  Box area{};                  // of the pictures
  scanlight::Drawing marks{};  // over them

  // These belong to the lesson's panel.
  bool text_fits = true;
  std::string typed_answer{};
  std::pair<std::filesystem::path, std::size_t> answered_page{};
  std::optional<std::pair<std::filesystem::path, std::optional<Lesson>>> next_lesson{};  // and whose it is
  std::shared_ptr<const Image> page_picture{};
  Image fitted_page_picture{};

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
