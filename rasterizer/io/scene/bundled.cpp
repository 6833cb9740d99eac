#include "rasterizer/io/scene/bundled.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>

#include "rasterizer/io/scene/specs.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

#if defined(_WIN32)
#include "rasterizer/io/windows/system.h"
#else
#include <dlfcn.h>
#endif
#if defined(__APPLE__)
#include <mach-o/dyld.h>
#elif defined(__linux__)
#include <sys/auxv.h>
#endif

namespace scanlight {
namespace {

// The installed library, or the program that this code is part of.
std::filesystem::path file_of_this_code() {
  static const char anchor = 0;
#if defined(_WIN32)
  return windows::module_file(&anchor);
#else
  std::error_code ignored;
  Dl_info found{};
  if (dladdr(&anchor, &found) == 0 || !found.dli_fname) return {};
  return std::filesystem::canonical(found.dli_fname, ignored);
#endif
}

std::vector<std::filesystem::path> sorted_contents(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> paths;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (!path_to_utf8(entry.path().filename()).starts_with('.')) paths.push_back(entry.path());
  }
  std::ranges::sort(paths, {}, [](const std::filesystem::path& path) { return path.stem(); });
  return paths;
}

// "First steps" for the folder 01-first-steps. Empty for a folder with no number, which holds no scenes.
std::string topic_of(const std::filesystem::path& folder) {
  const std::string name = path_to_utf8(folder.filename());
  const std::size_t digits = name.find_first_not_of("0123456789");
  if (digits == 0 || digits >= name.size() - 1 || name[digits] != '-') return "";
  std::string topic = name.substr(digits + 1);
  std::ranges::replace(topic, '-', ' ');
  topic[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(topic[0])));
  return topic;
}

// Without opening any: each title is the scene's name.
std::vector<BundledScene> unread_scenes() {
  std::vector<BundledScene> scenes;
  const auto add_scenes_in = [&](const std::filesystem::path& folder, const std::string& topic) {
    for (const std::filesystem::path& file : sorted_contents(folder)) {
      const std::string name = path_to_utf8(file.stem());
      if (file.extension() == ".toml") scenes.push_back({name, name, "", file, topic});
    }
  };
  const std::filesystem::path top = bundled_folder();
  for (const std::filesystem::path& folder : sorted_contents(top)) {
    if (const std::string topic = topic_of(folder); !topic.empty()) add_scenes_in(folder, topic);
  }
  add_scenes_in(top, "Others");
  return scenes;
}

}  // namespace

std::filesystem::path running_program() {
#if defined(_WIN32)
  return windows::module_file(nullptr);
#else
#if defined(__APPLE__)
  std::array<char, 4096> name{};
  auto size = static_cast<std::uint32_t>(name.size());
  _NSGetExecutablePath(name.data(), &size);
  const std::filesystem::path link = name.data();
#else
  std::filesystem::path link = "/proc/self/exe";
#endif
  std::error_code ignored;
#if defined(__linux__)
  // A chroot may have no /proc.
  const auto* started_as = std::bit_cast<const char*>(getauxval(AT_EXECFN));
  if (started_as && !std::filesystem::exists(link, ignored)) link = started_as;
#endif
  return std::filesystem::canonical(link, ignored);
#endif
}

std::filesystem::path bundled_folder() {
#if defined(_WIN32)
  // The zip file has its programs at the top.
  const std::filesystem::path beside = running_program().parent_path() / "share" / "scanlight";
  if (std::error_code ignored; std::filesystem::is_directory(beside, ignored)) return beside;
#endif
  const std::filesystem::path prefix = running_program().parent_path().parent_path();
  const std::filesystem::path above = file_of_this_code().parent_path().parent_path();  // lib/ or lib/ARCH/
  for (const std::filesystem::path& folder :
       {prefix / "share" / "scanlight", prefix / "models", above / "share" / "scanlight",
        above.parent_path() / "share" / "scanlight", path_from_utf8(SCANLIGHT_SOURCE_MODELS)}) {
    std::error_code ignored;
    if (folder.is_absolute() && std::filesystem::exists(folder / "01-first-steps", ignored)) return folder;
  }
  return {};
}

Root with_bundled_files(const Root& root) {
  return root.folder().empty() ? root : root.with(bundled_folder());
}

std::vector<std::string> bundled_scene_names() {
  std::vector<std::string> names;
  for (const BundledScene& scene : unread_scenes()) names.push_back(scene.name);
  return names;
}

std::optional<std::filesystem::path> find_bundled_scene(std::string_view name) {
  for (const BundledScene& scene : unread_scenes()) {
    if (same_word(scene.name, name)) return scene.file;
  }
  return std::nullopt;
}

std::vector<BundledScene> bundled_scenes() {
  std::vector<BundledScene> scenes = unread_scenes();
  for (BundledScene& scene : scenes) {
    try {
      Warnings ignored;
      const HeaderSpec header =
          with_entries(HeaderSpec{.title = scene.name},
                       read_description(read_text(scene.file, ignored), scene.file).header);
      scene.title = header.title;
      scene.description = header.description;
    } catch (const Error& error) {
      scene.description = error.what();  // one broken scene must not hide the others
    }
  }
  return scenes;
}

std::vector<SceneTopic> bundled_topics() {
  std::vector<SceneTopic> topics;
  for (const BundledScene& scene : bundled_scenes()) {
    if (topics.empty() || topics.back().title != scene.topic) topics.push_back({scene.topic, {}});
    topics.back().scenes.push_back(scene);
  }
  return topics;
}

}  // namespace scanlight
