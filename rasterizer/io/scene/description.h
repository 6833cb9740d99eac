// What a scene file says, as text under known keys. Nothing here has been loaded or fitted.
#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/root.h"

namespace scanlight {

enum class SectionKind { header, camera, render, light, material, object, fog, environment };

struct Entry {
  std::string name;  // as its table spells it: "fov", "bump_map.repeat"
  std::string text;
  int line = 0;  // 0 for what did not come from the file
};

struct Section {
  SectionKind kind;
  std::string name{};  // a material's
  int line = 0;
  std::vector<Entry> entries{};

  const Entry* find(std::string_view key) const {
    const auto found = std::ranges::find(entries, key, &Entry::name);
    return found == entries.end() ? nullptr : &*found;
  }

  bool has(std::string_view key) const { return find(key) != nullptr; }

  void erase(std::string_view key) {
    std::erase_if(entries, [&](const Entry& entry) { return entry.name == key; });
  }

  void put(std::string_view key, std::string text) {
    erase(key);
    entries.push_back({std::string(key), std::move(text)});
  }

  int line_of(std::string_view key) const { return has(key) ? find(key)->line : line; }
};

struct Description {
  std::filesystem::path file{};  // empty for bare models
  Section header{SectionKind::header};
  Section camera{SectionKind::camera};
  Section render{SectionKind::render};
  std::vector<Section> lights{};
  std::vector<Section> materials{};
  std::vector<Section> objects{};
  Section fog{SectionKind::fog};
  Section environment{SectionKind::environment};
  Warnings warnings{};
  Root root{};  // of the files that it refers to

  // Where relative paths start.
  std::filesystem::path folder() const { return file.has_parent_path() ? file.parent_path() : "."; }

  // "scene.toml:12: ", or nothing for line 0.
  std::string place(int line) const;

  [[noreturn]] void refuse(int line, const std::string& cause) const { throw Error(place(line) + cause); }

  // What `action` gives; an Error from it gains the place.
  template <class Action>
  auto at_line(int line, Action action) const {
    try {
      return action();
    } catch (const Error& error) {
      refuse(line, error.what());
    }
  }
};

// Throws Error for bad syntax, an unknown key or a value that its key does not accept.
Description read_description(std::string_view toml, const std::filesystem::path& file);

// A scene file that says the same from within `folder`.
std::string write_description(const Description& description, const std::filesystem::path& folder);

}  // namespace scanlight
