// The scenes that come with the program.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "rasterizer/io/text/root.h"

namespace scanlight {

struct BundledScene {
  std::string name;  // what INPUT takes: "four-spheres"
  std::string title;
  std::string description;
  std::filesystem::path file;
  std::string topic;  // "First steps" for a scene in the folder 01-first-steps
};

struct SceneTopic {
  std::string title;
  std::vector<BundledScene> scenes;
};

// The file of the program that is running; empty if the system does not tell.
std::filesystem::path running_program();

// ../share/scanlight from an installed program or library, or else the source tree's models/. Lessons are in
// its lessons/. Empty if there is neither.
std::filesystem::path bundled_folder();

// The same root, but with the bundled scenes and lessons readable too.
Root with_bundled_files(const Root& root);

// By topic, then by name. Scenes that lie outside the numbered folders come last, as "Others".
std::vector<SceneTopic> bundled_topics();
std::vector<BundledScene> bundled_scenes();
std::vector<std::string> bundled_scene_names();
std::optional<std::filesystem::path> find_bundled_scene(std::string_view name);

}  // namespace scanlight
