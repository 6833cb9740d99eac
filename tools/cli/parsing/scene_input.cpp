#include "tools/cli/parsing/scene_input.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

std::string placeholder_for(KeyType type) {
  switch (type) {
    case KeyType::boolean: return "BOOL";
    case KeyType::choice: return "NAME";
    case KeyType::integer: return "N";
    case KeyType::number: return "NUMBER";
    case KeyType::size: return "WxH";
    case KeyType::vector2: return "X,Y";
    case KeyType::vector3: return "X,Y,Z";
    case KeyType::color: return "COLOR";
    default: return "VALUE";
  }
}

Option option_for(const Setting& setting) {
  Option option{.name = flag_of(setting),
                .value = placeholder_for(setting.type),
                .help = std::string(setting.help),
                .boolean = setting.type == KeyType::boolean,
                .choices = {setting.choices.begin(), setting.choices.end()},
                .group = std::string(setting.group)};
  if (!setting.word.empty()) option.choices.emplace_back(setting.word);
  if (!option.choices.empty()) option.help += ". Takes " + accepted_values(setting);
  option.help += fmt::format(" (default {})", setting.default_value);
  return option;
}

}  // namespace

Option root_option() {
  return {.name = "--root",
          .value = "DIR",
          .help = "Refuse to read any file outside this folder, links followed. Bundled scenes stay readable",
          .completion = Completion::folder};
}

Root read_root(const Arguments& arguments) {
  return arguments.has("--root") ? Root(path_from_utf8(arguments.text("--root"))) : Root();
}

std::vector<Option> with_scene_options(std::vector<Option> own) {
  const auto first_flag =
      std::find_if_not(own.begin(), own.end(), [](const Option& o) { return o.is_positional(); });
  own.insert(first_flag, {.name = "INPUT",
                          .help = "A scene file (.toml), model files, or the name of a bundled scene. "
                                  "Without one, the default scene",
                          .repeats = true,
                          .completion = Completion::scene});
  own.push_back({.name = "--set",
                 .value = "KEY=VALUE",
                 .help = "Change any value of the scene, such as camera.fov=30, light.0.position=2,5,3 or "
                         "material.red.shininess=80. May be repeated",
                 .repeats = true});
  own.push_back(root_option());
  for (const Setting& setting : settings_table()) own.push_back(option_for(setting));
  return own;
}

ivec2 read_pixel(const std::string& text) {
  const std::vector<std::string_view> items = list_items(text);
  if (items.size() != 2)
    throw Error(
        fmt::format("--pixel takes X,Y, two whole numbers counted from the top left, not '{}'", text));
  return {read_integer("the X of --pixel", items[0], 0, limits::image_side - 1),
          read_integer("the Y of --pixel", items[1], 0, limits::image_side - 1)};
}

std::optional<KeyAndValue> change_in(const Arguments::Given& given) {
  if (given.name == "--set") return split_assignment("--set KEY=VALUE", given.value);
  const Setting* setting = given.name.starts_with("--") ? find_setting(given.name.substr(2)) : nullptr;
  if (setting == nullptr) return std::nullopt;
  Settings trial;
  setting->set(trial, given.value);  // a mistyped flag should not have to wait for a large model to load
  return KeyAndValue{std::string(setting->name), given.value};
}

SceneDocument open_document(const Arguments& arguments) {
  std::vector<KeyAndValue> changes;
  for (const Arguments::Given& given : arguments.given)
    if (const std::optional<KeyAndValue> change = change_in(given)) changes.push_back(*change);
  SceneDocument document = SceneDocument::open(arguments.all("INPUT"), read_root(arguments));
  for (const auto& [key, value] : changes) document.set(key, value);
  return document;
}

BuiltScene build_scene(const SceneDocument& document) {
  BuiltScene built = document.build();
  warn(built.warnings);
  return built;
}

void refuse_to_replace_inputs(const std::vector<std::filesystem::path>& outputs, const BuiltScene& built) {
  std::error_code missing;
  for (const auto& output : outputs)
    for (const auto& input : built.files)
      if (std::filesystem::equivalent(input, output, missing))
        throw Error(fmt::format("cannot write {}: the scene reads that file", path_to_utf8(output)));
}

}  // namespace scanlight::cli
