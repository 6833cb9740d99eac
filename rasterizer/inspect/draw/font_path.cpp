#include <fmt/core.h>

#include <cstdlib>
#include <optional>

#include "rasterizer/inspect/draw/fonts.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"

#ifdef __EMSCRIPTEN__
extern "C" bool fetch_font(const char* name);  // from the site, into /fonts
#endif

namespace scanlight {
namespace {

// File names by Face, best family first.
constexpr std::array<std::array<std::string_view, 3>, 7> font_families{{
    {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansMono.ttf"},
    {"segoeui.ttf", "segoeuib.ttf", "consola.ttf"},
    {"Arial Unicode.ttf", "Arial Bold.ttf", "Menlo.ttc"},
    {"Arial.ttf", "Arial Bold.ttf", "Courier New.ttf"},
    {"arial.ttf", "arialbd.ttf", "cour.ttf"},
    {"NotoSans-Regular.ttf", "NotoSans-Bold.ttf", "NotoSansMono-Regular.ttf"},
    {"LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf", "LiberationMono-Regular.ttf"},
}};

std::vector<std::filesystem::path> font_folders() {
  std::vector<std::filesystem::path> folders;
#ifdef _WIN32
  folders.push_back(running_program().parent_path() / "fonts");
#endif
  for (const std::filesystem::path root : {"/usr/share/fonts", "/usr/local/share/fonts"}) {
    for (const char* below :
         {"truetype/dejavu", "dejavu", "dejavu-sans-fonts", "dejavu-sans-mono-fonts", "TTF", "truetype",
          "truetype/noto", "noto", "google-noto", "truetype/liberation", "liberation", "liberation-sans"}) {
      folders.push_back(root / below);
    }
  }
  folders.insert(folders.end(),
                 {"/Library/Fonts", "/System/Library/Fonts", "/System/Library/Fonts/Supplemental"});
  const auto add_below = [&](const char* variable, const char* below) {
    if (const char* root = std::getenv(variable)) folders.push_back(path_from_utf8(root) / below);
  };
  add_below("WINDIR", "Fonts");
  add_below("LOCALAPPDATA", "Microsoft/Windows/Fonts");
  add_below("HOME", "Library/Fonts");
  add_below("HOME", ".local/share/fonts");
  add_below("HOME", ".fonts");
  add_below("CONDA_PREFIX", "fonts");
  return folders;
}

std::optional<std::filesystem::path> installed_font(Face face) {
  const std::vector<std::filesystem::path> folders = font_folders();
  for (const auto& family : font_families) {
    for (const std::filesystem::path& folder : folders) {
      std::filesystem::path file = folder / family[static_cast<std::size_t>(face)];
      std::error_code ignored;
      if (std::filesystem::is_regular_file(file, ignored)) return file;
    }
  }
  return std::nullopt;
}

}  // namespace

bool has_font() {
#ifdef __EMSCRIPTEN__
  return fetch_font(std::string(font_families[0][0]).c_str());
#endif
  const char* chosen = std::getenv("SCANLIGHT_FONT");
  return (chosen && *chosen) || installed_font(Face::regular);
}

std::filesystem::path font_path(Face face) {
#ifdef __EMSCRIPTEN__
  const std::string name(font_families[0][static_cast<std::size_t>(face)]);
  if (fetch_font(name.c_str())) return "/fonts/" + name;
  throw Error("fonts/" + name + " could not be fetched from the site; check the connection, and try again");
#endif
  if (const char* chosen = std::getenv("SCANLIGHT_FONT"); chosen && *chosen) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path_from_utf8(chosen), ignored)) return path_from_utf8(chosen);
    throw Error(fmt::format("SCANLIGHT_FONT names '{}', which is not a file", chosen));
  }
  for (const Face wanted : {face, Face::regular}) {
    if (const auto file = installed_font(wanted)) return *file;
  }
  throw Error(
      "no font was found for the labels: install DejaVu Sans (fonts-dejavu-core on Debian and Ubuntu), "
      "or set SCANLIGHT_FONT to a .ttf file");
}

}  // namespace scanlight
