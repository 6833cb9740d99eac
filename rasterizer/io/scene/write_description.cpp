#include <fmt/core.h>

#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/io/scene/specs.h"
#include "rasterizer/io/text/references.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

namespace fs = std::filesystem;

std::string toml_string(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    const auto code = static_cast<unsigned char>(c);
    escaped += code < 32 || code == 127 ? fmt::format("\\u{:04X}", code) : std::string(1, c);
  }
  return '"' + escaped + '"';
}

std::string toml_key(const std::string& name) {
  constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
  return !name.empty() && name.find_first_not_of(plain) == std::string::npos ? name : toml_string(name);
}

bool is_built_in(const KeyInfo& key, std::string_view text) {
  return std::ranges::any_of(key.choices, [&](std::string_view choice) { return same_word(choice, text); });
}

class DescriptionWriter {
 public:
  DescriptionWriter(const Description& description, const fs::path& folder)
      : description_(description), folder_(folder.empty() ? "." : folder) {}

  std::string write() {
    Section header = description_.header;
    header.put("version", "1");
    write_keys(header);
    write_if_used(description_.camera);
    write_if_used(description_.render);
    for (const Section& light : description_.lights) write_table("[[light]]", light);
    for (const Section& material : description_.materials)
      write_table("[material." + toml_key(material.name) + "]", material);
    for (const Section& object : description_.objects) write_table("[[object]]", object);
    Section fog = description_.fog;
    if (!fog.entries.empty() && !fog.has("mode")) fog.put("mode", "none");  // or the reader would choose one
    write_if_used(fog);
    write_if_used(description_.environment);
    return toml_;
  }

 private:
  void write_if_used(const Section& section) {
    if (!section.entries.empty()) write_table(fmt::format("[{}]", name_of(section.kind)), section);
  }

  void write_table(const std::string& heading, const Section& section) {
    toml_ += "\n" + heading + "\n";
    write_keys(section);
  }

  void write_keys(const Section& section) {
    for (const NamedKey& key : keys_in(section.kind)) {
      if (key.name != key.info->name) continue;  // a map's own key, which is written with its map
      const std::string value = key.name.ends_with("_map") ? map_value(section, key) : value_of(section, key);
      if (!value.empty()) toml_ += fmt::format("{} = {}\n", key.name, value);
    }
    for (const Entry& entry : section.entries) {
      if (entry.name.starts_with(uniforms_prefix))
        toml_ += fmt::format("uniforms.{} = {}\n", toml_key(entry.name.substr(uniforms_prefix.size())),
                             uniform_value(entry.text));
    }
  }

  std::string uniform_value(std::string_view text) const {
    if (text == "true" || text == "false") return std::string(text);
    if (const std::optional<double> number = number_in(text)) return to_text(*number);
    if (!text.starts_with('[') || !text.ends_with(']') || list_items(text) == std::vector{text}) {
      const bool is_file = text.find('.') != std::string_view::npos && !text.starts_with("scene_") &&
                           !text.starts_with("gl_") && !text.ends_with(')') && numbers_in(text).empty();
      return is_file ? path_value(text) : toml_string(text);
    }
    std::string items;
    for (const std::string_view item : list_items(text))
      items += (items.empty() ? "" : ", ") + uniform_value(item);
    return "[" + items + "]";
  }

  std::string map_value(const Section& section, const NamedKey& map) const {
    std::string inside;
    for (const NamedKey& key : keys_in(section.kind)) {
      if (!key.name.starts_with(map.name + ".") || !section.has(key.name)) continue;
      inside += fmt::format(", {} = {}", key.info->name, value_of(section, key));
    }
    if (inside.empty()) return value_of(section, map);
    if (!section.has(map.name)) return "{" + inside.substr(1) + " }";
    const bool pattern = is_built_in(*map.info, section.find(map.name)->text);
    return fmt::format("{{ {} = {}{} }}", pattern ? "pattern" : "file", value_of(section, map), inside);
  }

  std::string value_of(const Section& section, const NamedKey& key) const {
    const Entry* entry = section.find(key.name);
    if (entry == nullptr) return "";
    const KeyInfo& info = *key.info;
    if (info.type == KeyType::file)
      return is_built_in(info, entry->text) ? toml_string(entry->text) : path_value(entry->text);
    if (section.kind == SectionKind::environment && info.type == KeyType::list) {
      std::string paths;
      for (const std::string_view face : list_items(entry->text))
        paths += (paths.empty() ? "" : ", ") + path_value(face);
      return "[" + paths + "]";
    }
    const std::vector<double> numbers = numbers_in(entry->text);
    if (info.type == KeyType::color && numbers.empty()) return toml_string(entry->text);
    if (numbers.size() == 1 && (info.type == KeyType::color || info.uniform)) return to_text(numbers[0]);

    const std::string value = checked_value(section.kind, key, entry->text);
    const bool words =
        info.type == KeyType::text || info.type == KeyType::choice || info.type == KeyType::size;
    return words || value == info.word ? toml_string(value) : value;
  }

  // Relative to the new folder, so that the two can move together, unless they share nothing but the root.
  std::string path_value(std::string_view reference) const {
    const fs::path from = description_.folder();
    std::error_code ignored;
    const fs::path found =
        FileFinder(description_.root).find(from, reference).value_or(from / path_from_utf8(reference));
    // A linked file keeps its own name and folder: what it refers to is looked for beside the link.
    const fs::path file =
        fs::weakly_canonical(fs::absolute(found, ignored).parent_path(), ignored) / found.filename();
    const fs::path base = fs::weakly_canonical(fs::absolute(folder_, ignored), ignored);
    const fs::path below_root = file.relative_path(), base_below_root = base.relative_path();
    const bool related = file.root_path() == base.root_path() && !base_below_root.empty() &&
                         *below_root.begin() == *base_below_root.begin();
    const std::u8string text = (related ? file.lexically_relative(base) : file).generic_u8string();
    return toml_string(std::string(text.begin(), text.end()));
  }

  const Description& description_;
  fs::path folder_;
  std::string toml_;
};

}  // namespace

std::string write_description(const Description& description, const fs::path& folder) {
  return DescriptionWriter(description, folder).write();
}

}  // namespace scanlight
