#include "tools/exercises/tasks.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::exercises {
namespace {

// Null if there is none.
const Task* find_task(std::string_view word) {
  for (const Task& task : all_tasks()) {
    if (number_in(word) == task.number || same_word(word, task.name) || word == task.file_name())
      return &task;
  }
  return nullptr;
}

std::span<const Task> tasks_in(std::string_view item) {
  if (same_word(item, "all")) return all_tasks();
  if (const Task* task = find_task(item)) return {task, 1};
  if (const std::size_t dash = item.find('-'); dash != std::string_view::npos) {
    const Task *first = find_task(item.substr(0, dash)), *last = find_task(item.substr(dash + 1));
    if (first && last && first <= last) return {first, last + 1};
  }
  std::vector<std::string_view> names;
  for (const Task& task : all_tasks()) names.push_back(task.name);
  throw Error(fmt::format("there is no task '{}'{}\nGive numbers from 1 to {}, a range such as 1-7, or {}.",
                          item, did_you_mean(item, names), names.size(), one_of(names)));
}

}  // namespace

std::span<const Task> all_tasks() {
  const Override no_shadows{"shadows", "none"};
  // clang-format off
  static const std::vector<Task> tasks{
      {1, "model-matrix", "The model matrix", {"model_matrix"},
       {"translation", "scaling", "rotation", "model_matrix"}, "", "transforms", {{no_shadows}}},
      {2, "look-at", "Look-at", {"look_at"},
       {"translation", "look_at"}, "", "transforms", {{no_shadows}}},
      {3, "perspective", "Perspective, and the viewport", {"perspective", "viewport"},
       {"perspective", "viewport"}, "", "projection", {{no_shadows}}},
      {4, "back-faces", "Back faces", {"is_back_face"},
       {"is_back_face"}, "", "culling", {{}}},
      {5, "clipping", "Clipping at the near plane", {"clip"},
       {"clip_polygon", "clip"}, "", "clipping", {{}}},
      {6, "line", "A line", {"scan_line"},
       {"first_centre_from", "x_at", "y_at", "scan_line"}, "", "culling", {{{"draw", "wireframe"}}}},
      {7, "fill", "The scanline fill", {"scan_triangle"},
       {"first_centre_from", "x_at", "scan_triangle"}, "", "culling", {{{"shading", "flat"}}}},
      {8, "z-test", "The z-test", {"depth_at", "is_nearer"},
       {"depth_at", "is_nearer"}, "", "z-buffer", {{}}},
      {9, "weights", "Perspective-correct weights", {"barycentric", "correct_perspective"},
       {"barycentric", "correct_perspective"}, "", "perspective-correction", {{{"filter", "trilinear"}}}},
      {10, "vertex-normals", "Vertex normals", {"vertex_normal"},
       {}, "vertex_normal.cpp", "normals", {{no_shadows}}},
      {11, "lighting", "The lighting equation", {"lighting"},
       {"mirrored"}, "lighting.cpp", "phong-equation", {{}}},
      {12, "shading", "Flat, Gouraud and Phong shading", {"flat", "light_corners", "gouraud", "phong"},
       {"blend"}, "shading.cpp", "shading",
       {{{"shading", "gouraud"}}, {{"shading", "flat"}}, {{"shading", "phong"}}}},
      {13, "bilinear", "Bilinear filtering", {"bilinear"},
       {"bilinear"}, "", "magnification", {{{"filter", "bilinear"}}}},
      {14, "mip-level", "The mip level", {"mip_level"},
       {"mip_level"}, "", "filtering", {{}}},
      {15, "bump", "Bump mapping", {"downhill", "bumped"},
       {"downhill", "across", "tilt", "bumped"}, "", "bump", {{no_shadows}}},
      {16, "shadow-map", "The shadow-map test", {"lifted", "shadow_map_test"},
       {}, "shadow_map.cpp", "shadow-acne", {{{"shadow_bias", "auto"}, {"shadow_size", "512"}}}},
      {17, "irregular", "The irregular z-buffer's test", {"hides"},
       {}, "hides.cpp", "shadow-acne", {{{"shadow_bias", "auto"}, {"shadows", "irregular"}}}},
  };
  // clang-format on
  return tasks;
}

std::string Task::file_name() const {
  std::string file = fmt::format("{:02}_{}.cpp", number, name);
  std::ranges::replace(file, '-', '_');
  return file;
}

SceneDocument Task::document(std::size_t view) const {
  // By its path, since a student's folder may hold a file of that name.
  const std::optional<std::filesystem::path> file = find_bundled_scene(scene);
  if (!file) throw Error(fmt::format("the bundled scene '{}' is missing; install scanlight again", scene));
  SceneDocument opened = SceneDocument::open({path_to_utf8(*file)});
  opened.set("aa", "none");
  for (const auto& [key, value] : views[view]) opened.set(key, value);
  return opened;
}

std::vector<const Task*> tasks_named(const std::vector<std::string>& lists) {
  std::set<const Task*> named;
  for (const std::string& list : lists) {
    for (const std::string_view item : list_items(list))
      for (const Task& task : tasks_in(item)) named.insert(&task);
  }
  if (named.empty()) throw Error("--tasks names no task; try --tasks 1-7");
  return {named.begin(), named.end()};
}

}  // namespace scanlight::exercises
