// Scoring the pictures that students' own renderers drew.
#pragma once

#include <functional>

#include "rasterizer/inspect/grade/report.h"
#include "rasterizer/inspect/grade/submissions.h"
#include "rasterizer/io/scene/scene_document.h"

namespace scanlight {

struct Assignment {
  std::string name;  // of the picture, without its extension
  SceneDocument document;
};

struct GradingRules {
  double points = 1;  // for each picture
  bool partial_credit = true;
  bool with_pictures = false;  // for the web page
  Root root{};
};

// A picture that is missing or cannot be read scores 0, with the reason. Throws Error for a scene that cannot
// be drawn. `on_graded` is called for each picture, by one thread at a time.
std::vector<Submission> grade(const std::vector<HandedIn>& handed_in,
                              const std::vector<Assignment>& assignments, const GradingRules& rules,
                              const std::function<void()>& on_graded);

}  // namespace scanlight
