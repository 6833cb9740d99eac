// How `scanlight view` starts the window, which is a program of its own so that the other commands need not
// wait for SDL and the fifty libraries behind it to load.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rasterizer/io/scene/scene_document.h"

namespace scanlight::viewer {

struct Launch {
  std::vector<std::string> inputs{};
  std::vector<Override> changes{};
  std::string lesson{};
  std::string exercise{};  // a kit's folder
  int page = 1;
  int text_size = 100;
  bool full_screen = false;
  bool report = false;
  Root root{};
};

// Opens the window, and returns when it is closed. Throws Error if the scene or the display is not to be had.
void run_window(const Launch& launch);

}  // namespace scanlight::viewer
