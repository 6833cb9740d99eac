#include "rasterizer/io/scene/bundled.h"

#include <algorithm>
#include <array>
#include <bit>

#include "rasterizer/io/scene/specs.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

#if defined(_WIN32)
#define NOMINMAX
#include <windows.h>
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
  std::error_code ignored;
#if defined(_WIN32)
  HMODULE library = nullptr;
  std::array<wchar_t, 4096> name{};
  GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                     &anchor, &library);
  GetModuleFileNameW(library, name.data(), static_cast<DWORD>(name.size() - 1));
  return std::filesystem::canonical(name.data(), ignored);
#else
  Dl_info found{};
  if (dladdr(&anchor, &found) == 0 || !found.dli_fname) return {};
  return std::filesystem::canonical(found.dli_fname, ignored);
#endif
}

}  // namespace

std::filesystem::path running_program() {
#if defined(_WIN32)
  std::array<wchar_t, 4096> name{};
  GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size() - 1));
  const std::filesystem::path link = name.data();
#elif defined(__APPLE__)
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
}

std::filesystem::path bundled_folder() {
  const std::filesystem::path prefix = running_program().parent_path().parent_path();
  const std::filesystem::path above = file_of_this_code().parent_path().parent_path();  // lib/ or lib/ARCH/
  for (const std::filesystem::path& folder :
       {prefix / "share" / "scanlight", prefix / "models", above / "share" / "scanlight",
        above.parent_path() / "share" / "scanlight", path_from_utf8(SCANLIGHT_SOURCE_MODELS)}) {
    std::error_code ignored;
    if (folder.is_absolute() && std::filesystem::exists(folder / "default.toml", ignored)) return folder;
  }
  return {};
}

Root with_bundled_files(const Root& root) {
  return root.folder().empty() ? root : root.with(bundled_folder());
}

std::vector<std::string> bundled_scene_names() {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const auto& file : std::filesystem::directory_iterator(bundled_folder(), ignored)) {
    if (file.path().extension() == ".toml") names.push_back(path_to_utf8(file.path().stem()));
  }
  std::ranges::sort(names);
  std::stable_partition(names.begin(), names.end(),
                        [](const std::string& name) { return name == "default"; });
  return names;
}

std::optional<std::filesystem::path> find_bundled_scene(std::string_view name) {
  for (const std::string& known : bundled_scene_names()) {
    if (same_word(known, name)) return bundled_folder() / path_from_utf8(known + ".toml");
  }
  return std::nullopt;
}

std::vector<BundledScene> bundled_scenes() {
  const std::filesystem::path folder = bundled_folder();
  std::vector<BundledScene> scenes;
  for (const std::string& name : bundled_scene_names()) {
    BundledScene& scene =
        scenes.emplace_back(BundledScene{name, name, "", folder / path_from_utf8(name + ".toml")});
    try {
      Warnings ignored;
      const HeaderSpec header = with_entries(
          HeaderSpec{.title = name}, read_description(read_text(scene.file, ignored), scene.file).header);
      scene.title = header.title;
      scene.description = header.description;
    } catch (const Error& error) {
      scene.description = error.what();  // one broken scene must not hide the others
    }
  }
  return scenes;
}

}  // namespace scanlight
