#include "rasterizer/io/text/references.h"

#include <algorithm>
#include <charconv>

#include "rasterizer/io/text/code_pages.h"
#include "rasterizer/io/text/encoding.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

namespace fs = std::filesystem;

bool is_ordinary_file(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

std::string without_uri_escapes(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const bool escape = text[i] == '%' && i + 2 < text.size() &&
                        std::from_chars(&text[i + 1], &text[i + 1] + 2, byte, 16).ptr == &text[i + 1] + 2;
    result += escape ? static_cast<char>(byte) : text[i];
    if (escape) i += 2;
  }
  return legacy_to_utf8(result);
}

std::string with_plain_slashes(std::string_view reference) {
  const bool quoted = reference.size() >= 2 && reference.front() == reference.back() &&
                      (reference.front() == '"' || reference.front() == '\'');
  std::string text(quoted ? reference.substr(1, reference.size() - 2) : reference);
  std::replace(text.begin(), text.end(), '\\', '/');
  if (lower_case(text).starts_with("file://")) text.erase(0, 7);
  return text;
}

// TOML and JSON read "textures\new.png" as having a line feed, which no one means.
std::string with_escapes_undone(std::string_view reference) {
  constexpr std::string_view controls = "\b\t\n\f\r", letters = "btnfr";
  std::string text;
  for (const char c : reference) {
    const std::size_t control = controls.find(c);
    text += control == controls.npos ? std::string{c} : std::string{'/', letters[control]};
  }
  return text;
}

std::vector<std::string> split_at_slashes(std::string_view text) {
  std::vector<std::string> steps;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('/', start), text.size());
    if (end > start) steps.emplace_back(text.substr(start, end - start));
  }
  return steps;
}

// What is left of a name under any letter case, code page or form of accents: each run of other
// characters than ASCII becomes one '?'.
std::string skeleton(std::string_view name) {
  std::string result;
  for (const char c : name) {
    const bool combining_accent = c == '\xCC';
    if (combining_accent && !result.empty()) result.pop_back();
    if ((c & 0x80) == 0) {
      result += lower_case(c);
    } else if (!result.ends_with('?')) {
      result += '?';
    }
  }
  return result;
}

}  // namespace

const FileFinder::Listing& FileFinder::list(const fs::path& folder) {
  const auto [known, is_new] = listings_.try_emplace(folder.native());
  if (!is_new) return known->second;
  std::error_code error;
  fs::directory_iterator entry(folder.empty() ? "." : folder, error);
  for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
    const fs::path file = entry->path().filename();
    const std::vector<std::string> readings = readings_of(path_to_utf8(file));
    for (const std::string& reading : readings) known->second.by_letters[lower_case(reading)].push_back(file);
    known->second.by_skeleton[skeleton(readings[0])].push_back(file);
  }
  known->second.is_whole = !error;
  return known->second;
}

// Each step goes to the entry of that very name, or else to the one that is spelt most like it.
std::optional<fs::path> FileFinder::follow(fs::path path, std::span<const std::string> steps,
                                           Likeness likeness) {
  for (const std::string& step : steps) {
    std::error_code error;
    if (fs::exists(path / path_from_utf8(step), error)) {
      path /= path_from_utf8(step);
      continue;
    }
    const Listing& listing = list(path);
    if (const auto same = listing.by_letters.find(lower_case(step)); same != listing.by_letters.end()) {
      path /= std::ranges::min(same->second);
      continue;
    }
    const auto alike = listing.by_skeleton.find(skeleton(step));
    if (likeness == Likeness::same_letters || alike == listing.by_skeleton.end() || alike->second.size() > 1)
      return std::nullopt;
    path /= alike->second[0];
  }
  return path;
}

// Where to look for a file that is said to lie behind `steps`: behind ever fewer of them, then in the usual
// places.
const std::vector<fs::path>& FileFinder::folders_near(const fs::path& folder,
                                                      const std::vector<std::string>& steps,
                                                      Likeness likeness) {
  const auto [known, is_new] = folders_near_.try_emplace({folder.native(), steps, likeness});
  std::vector<fs::path>& folders = known->second;
  if (!is_new) return folders;
  for (int length = std::min(static_cast<int>(steps.size()), 15); length >= 0; --length) {
    if (auto found = follow(folder, std::span(steps).last(length), likeness)) folders.push_back(*found);
  }
  for (const char* usual : {"textures", "texture", "tex", "images", "maps", "materials", "../textures"}) {
    if (auto found = follow(folder, split_at_slashes(usual), likeness)) folders.push_back(*found);
  }
  return folders;
}

std::optional<fs::path> FileFinder::search_near(const fs::path& folder, std::string_view reference,
                                                Likeness likeness) {
  std::vector<std::string> steps = split_at_slashes(reference);
  if (steps.empty()) return std::nullopt;
  const std::string name = steps.back(), letters = lower_case(name), outline = skeleton(name);
  steps.pop_back();
  for (const fs::path& place : folders_near(folder, steps, likeness)) {
    const Listing& listing = list(place);
    if (listing.is_whole && !listing.by_letters.contains(letters) && !listing.by_skeleton.contains(outline))
      continue;
    std::optional<fs::path> file = follow(place, {&name, 1}, likeness);
    if (file && is_ordinary_file(*file) && root_.holds(*file)) return file;
  }
  return std::nullopt;
}

std::optional<fs::path> FileFinder::find(const fs::path& folder, std::string_view reference,
                                         Warnings* warnings) {
  // The code page comes first, since a backslash may be half of a letter in GBK and Shift-JIS.
  std::vector<std::string> spellings;
  for (const std::string& reading : readings_of(reference)) {
    const std::string plain = with_plain_slashes(reading);
    const std::string unescaped = without_uri_escapes(with_escapes_undone(plain));
    if (unescaped.find('\0') != std::string::npos) return std::nullopt;
    spellings.push_back(plain);
    if (unescaped != plain) spellings.push_back(unescaped);
  }
  for (const std::string& spelling : spellings) {
    // "//host/share" is a path on the author's network, which is not ours to call on.
    fs::path file = folder / path_from_utf8(spelling);
    if (spelling.starts_with("//") || !is_ordinary_file(file)) continue;
    root_.check(file);
    return file;
  }
  for (const Likeness likeness : {Likeness::same_letters, Likeness::same_skeleton}) {
    for (const std::string& spelling : spellings) {
      std::optional<fs::path> file = search_near(folder, spelling, likeness);
      if (!file) continue;
      if (warnings) {
        warnings->push_back("'" + legacy_to_utf8(reference) + "' was taken to mean " +
                            legacy_to_utf8(path_to_utf8(*file)));
      }
      return file;
    }
  }
  return std::nullopt;
}

}  // namespace scanlight
