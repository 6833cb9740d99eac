// A lesson as one web page, to be read or printed without the program.
#pragma once

#include <functional>

#include "rasterizer/io/lesson/lesson.h"

namespace scanlight::viewer {

struct HandoutRequest {
  Root root{};
  bool with_answers = true;
  std::function<void(const Warnings&)> on_page{};  // after each is drawn
};

// Throws Error, with the lesson's file and line, for a page that cannot be drawn.
std::string handout_of(const Lesson& lesson, const HandoutRequest& request);

}  // namespace scanlight::viewer
