#include "rasterizer/io/text/wrong_file.h"

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/encoding.h"

namespace scanlight {

bool is_archive(std::string_view start) {
  return start.starts_with("PK\x03\x04") || start.starts_with("PK\x05\x06") ||
         start.starts_with("\x1F\x8B\x08") || start.starts_with("Rar!\x1A") ||
         start.starts_with("7z\xBC\xAF") ||
         start.starts_with(
             "\xFD"
             "7zXZ") ||
         (start.starts_with("BZh") && start.substr(0, 10).ends_with("1AY&SY")) ||
         (start.size() > 262 && start.substr(257, 5) == "ustar");
}

void refuse_failed_download(std::string_view start, std::string_view name) {
  const auto refuse = [&](const std::string& cause) { throw Error(std::string(name) + ": " + cause); };
  if (start.empty()) refuse("the file is empty");
  if (is_archive(start)) refuse("this is a compressed archive; unpack it first");

  start = start.substr(0, 1024);
  std::string text = lower_case(is_wide_text(start) ? wide_to_utf8(start) : std::string(start));
  if (text.starts_with(utf8_mark)) text.erase(0, utf8_mark.size());
  text.erase(0, text.find_first_not_of(" \t\r\n"));
  if (text.starts_with("version https://git-lfs")) {
    refuse("this is a Git LFS pointer, not the file itself; fetch that with `git lfs pull`");
  }
  const bool has_html_tag = text.find("<!doctype html") != text.npos || text.find("<html") != text.npos;
  if ((text.starts_with('<') && has_html_tag) || text.starts_with("<head") || text.starts_with("<body")) {
    refuse("this is a web page (HTML); download the raw file instead");
  }
  if (text.starts_with("404: not found")) refuse("this is a web page that says 404: Not Found");
}

std::string left_out_of_build(std::string_view things, [[maybe_unused]] std::string_view option) {
#ifdef __EMSCRIPTEN__
  return "scanlight in a browser cannot read " + std::string(things) + "; the installed program can";
#elif defined(__MINGW32__)
  return "this build for Windows left out the library for " + std::string(things) + "; that for Linux has it";
#else
  return "this build left out the library for " + std::string(things) +
         "; install it and build with -DSCANLIGHT_" + std::string(option) + "=ON";
#endif
}

}  // namespace scanlight
