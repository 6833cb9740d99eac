// Finding the file that a reference means, however an exporter wrote it.
#include <algorithm>
#include <charconv>
#include <span>
#include <vector>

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

// The entry of that very name, or else the one entry that is spelt most like it.
std::optional<fs::path> find_entry(const fs::path& folder, const std::string& name) {
  std::error_code error;
  if (fs::exists(folder / path_from_utf8(name), error)) return folder / path_from_utf8(name);
  std::vector<fs::path> in_other_case;
  std::vector<fs::path> in_other_encoding;
  fs::directory_iterator entry(folder.empty() ? "." : folder, error);
  for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
    const fs::path file = entry->path().filename();
    const std::string other = legacy_to_utf8(path_to_utf8(file));
    if (lower_case(other) == lower_case(name)) in_other_case.push_back(folder / file);
    if (skeleton(other) == skeleton(name)) in_other_encoding.push_back(folder / file);
  }
  if (!in_other_case.empty()) return *std::min_element(in_other_case.begin(), in_other_case.end());
  if (in_other_encoding.size() == 1) return in_other_encoding[0];
  return std::nullopt;
}

std::optional<fs::path> follow_steps(const Root& root, fs::path path, std::span<const std::string> steps) {
  for (const std::string& step : steps) {
    const std::optional<fs::path> entry = find_entry(path, step);
    if (!entry) return std::nullopt;
    path = *entry;
  }
  return is_ordinary_file(path) && root.holds(path) ? std::optional(path) : std::nullopt;
}

std::optional<fs::path> search_near(const Root& root, const fs::path& folder, std::string_view reference) {
  const std::vector<std::string> steps = split_at_slashes(reference);
  if (steps.empty()) return std::nullopt;
  for (std::size_t length = std::min<std::size_t>(steps.size(), 16); length > 0; --length) {
    if (auto file = follow_steps(root, folder, std::span(steps).last(length))) return file;
  }
  for (const std::string usual :
       {"textures/", "texture/", "tex/", "images/", "maps/", "materials/", "../textures/"}) {
    if (auto file = follow_steps(root, folder, split_at_slashes(usual + steps.back()))) return file;
  }
  return std::nullopt;
}

}  // namespace

std::optional<fs::path> find_referenced_file(const Root& root, const fs::path& folder,
                                             std::string_view reference, Warnings* warnings) {
  const std::string plain = with_plain_slashes(reference);
  const std::string spellings[] = {plain, without_uri_escapes(with_escapes_undone(plain))};
  if (spellings[1].find('\0') != std::string::npos) return std::nullopt;
  for (const std::string& spelling : spellings) {
    // "//host/share" is a path on the author's network, which is not ours to call on.
    const fs::path file = folder / path_from_utf8(spelling);
    if (spelling.starts_with("//") || !is_ordinary_file(file)) continue;
    root.check(file);
    return file;
  }
  std::optional<fs::path> file = search_near(root, folder, spellings[0]);
  if (!file && spellings[1] != spellings[0]) file = search_near(root, folder, spellings[1]);
  if (file && warnings) {
    warnings->push_back("'" + std::string(reference) + "' was taken to mean " + path_to_utf8(*file));
  }
  return file;
}

}  // namespace scanlight
