// "Why does my picture differ?" First by making the known mistakes, and looking. Then by where the errors
// lie.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/inspect/diagnose/cause.h"
#include "rasterizer/inspect/diagnose/screenshot.h"
#include "rasterizer/scene/scene.h"

namespace scanlight {

struct Sketchbook;

enum class Verdict {
  right,      // but for habits
  explained,  // the scene, drawn with the causes, gives the picture
  located,    // the errors point to a stage
  unknown,
};

struct Diagnosis {
  Verdict verdict = Verdict::right;
  std::optional<PipelineStage> stage{};  // the first at fault, if explained or located
  std::vector<Cause> causes{};           // if located: what shows, where it has a name
  std::string evidence{};                // if located or unknown: what shows, where it has none
  std::vector<Cause> hints{};            // mistakes that explain much of the difference, but not all
  std::vector<Cause> habits{};           // no faults, so their stages mean nothing

  // All three are opaque.
  Image picture{};     // the student's
  Image expected{};    // the scene, drawn with the habits and without mistakes
  Image reproduced{};  // drawn with the causes or the hints too

  int frames = 0;  // that the search drew
  Warnings warnings{};
};

// The scene is drawn at the picture's size. Throws Error for a scene that cannot be drawn.
// A sketchbook speeds up many diagnoses of one scene, and changes none.
Diagnosis diagnose(StudentPicture handed_in, Scene scene, Sketchbook* sketchbook = nullptr);

// For the student to read.
std::string diagnosis_text(const Diagnosis& diagnosis, Compression compression);

}  // namespace scanlight
