#include <fmt/core.h>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/scene/parse_toml.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/io/scene/specs.h"
#include "rasterizer/io/scene/tidy_toml.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

struct TomlMember {
  std::string_view name;
  const toml::node* node;
  int line;
};

// In the order of the file, which a toml::table does not keep.
std::vector<TomlMember> members_of(const toml::table& table) {
  std::vector<TomlMember> members;
  for (const auto& [key, node] : table)
    members.push_back({key.str(), &node, static_cast<int>(key.source().begin.line)});
  std::ranges::stable_sort(members, {}, &TomlMember::line);
  return members;
}

std::string text_of(const toml::node& node) {
  if (node.is_value()) return scalar_text(node);
  const toml::array* array = node.as_array();
  if (array == nullptr) throw Error("a value is wanted here, not a table");
  std::string text;
  for (const toml::node& item : *array) {
    const std::string item_text = text_of(item);
    text += text.empty() ? "" : ", ";
    text += item.is_array() || number_in(item_text) ? item_text : '"' + item_text + '"';
  }
  return "[" + text + "]";
}

class DescriptionReader {
 public:
  explicit DescriptionReader(Description& description) : description_(description) {}

  void read(const toml::table& root) {
    for (const TomlMember& member : members_of(root)) read_top(member);
    for (auto* sections : {&description_.lights, &description_.materials, &description_.objects}) {
      std::ranges::stable_sort(*sections, {}, &Section::line);  // [[Light]] may stand among [[light]]
    }
    if (description_.lights.size() > limits::lights) {
      description_.refuse(
          description_.lights[limits::lights].line,
          fmt::format("{} lights pass the limit of {}", description_.lights.size(), limits::lights));
    }
    Section& fog = description_.fog;
    if (!fog.entries.empty() && !fog.has("mode")) fog.put("mode", fog.has("density") ? "exp" : "linear");
  }

 private:
  void read_top(const TomlMember& member) {
    for (Section* section :
         {&description_.camera, &description_.render, &description_.fog, &description_.environment}) {
      if (same_word(member.name, name_of(section->kind))) return read_section(member, *section);
    }
    if (same_word(member.name, "light")) return read_array(member, SectionKind::light, description_.lights);
    if (same_word(member.name, "object"))
      return read_array(member, SectionKind::object, description_.objects);
    if (same_word(member.name, "material")) return read_materials(member);
    if (find_key(SectionKind::header, member.name) == nullptr) refuse_top(member);
    if (same_word(member.name, "version") && member.node->is_value() &&
        number_in(text_of(*member.node)) > 1) {
      description_.refuse(member.line, "this scene is of a newer version; this scanlight reads version 1");
    }
    read_entry(std::string(member.name), member, description_.header);
  }

  [[noreturn]] void refuse_top(const TomlMember& member) const {
    if (!member.node->is_table() && find_key(SectionKind::render, member.name) != nullptr) {
      description_.refuse(member.line, fmt::format("'{}' belongs under [render]", member.name));
    }
    std::vector<std::string_view> names = table_names();
    for (const NamedKey& key : keys_in(SectionKind::header)) names.emplace_back(key.name);
    description_.refuse(member.line,
                        fmt::format("unknown key '{}'{}", member.name, did_you_mean(member.name, names)));
  }

  void read_array(const TomlMember& member, SectionKind kind, std::vector<Section>& sections) {
    const toml::array* array = member.node->as_array();
    if (array == nullptr) return read_section(member, sections.emplace_back(Section{kind}));
    for (const toml::node& item : *array) {
      read_section({member.name, &item, static_cast<int>(item.source().begin.line)},
                   sections.emplace_back(Section{kind}));
    }
  }

  void read_materials(const TomlMember& member) {
    const std::string advice = "a material needs a name, as in [material.red]";
    if (!member.node->is_table()) description_.refuse(member.line, advice);
    for (const TomlMember& named : members_of(*member.node->as_table())) {
      if (!named.node->is_table()) description_.refuse(named.line, advice);
      read_section(named, description_.materials.emplace_back(
                              Section{SectionKind::material, std::string(named.name)}));
    }
  }

  void read_section(const TomlMember& member, Section& section) {
    if (!member.node->is_table()) {
      description_.refuse(member.line,
                          fmt::format("'{0}' must be one table of keys, under a line [{0}]", member.name));
    }
    section.line = member.line;
    for (const TomlMember& inner : members_of(*member.node->as_table())) {
      const NamedKey* key = find_key(section.kind, inner.name);
      if (key != nullptr && key->name.ends_with("_map") && inner.node->is_table()) {
        read_map(key->name, *inner.node->as_table(), section);
      } else if (section.kind == SectionKind::material && same_word(inner.name, "uniforms") &&
                 inner.node->is_table()) {
        read_uniforms("uniforms", inner, section);
      } else {
        read_entry(std::string(inner.name), inner, section);
      }
    }
  }

  // bump_map = { pattern = "brick", repeat = 2 } holds the entries bump_map and bump_map.repeat.
  void read_map(const std::string& map, const toml::table& table, Section& section) {
    for (const TomlMember& member : members_of(table)) {
      const bool source = same_word(member.name, "file") || same_word(member.name, "pattern");
      const std::string name = source ? map : fmt::format("{}.{}", map, member.name);
      if (find_key(section.kind, name) == nullptr) {
        std::vector<std::string_view> names{"file", "pattern"};
        for (const KeyInfo& key : key_table<MapSpec>()) names.push_back(key.name);
        description_.refuse(member.line, fmt::format("unknown key '{}' in {}{}", member.name, map,
                                                     did_you_mean(member.name, names)));
      }
      read_entry(name, member, section);
    }
  }

  // lamps = [{ color = 1 }] holds the entry uniforms.lamps.0.color.
  void read_uniforms(const std::string& name, const TomlMember& member, Section& section) {
    if (const toml::table* table = member.node->as_table()) {
      for (const TomlMember& inner : members_of(*table))
        read_uniforms(fmt::format("{}.{}", name, inner.name), inner, section);
    } else if (member.node->is_array_of_tables()) {
      for (int i = 0; const toml::node& item : *member.node->as_array())
        read_uniforms(fmt::format("{}.{}", name, i++), {member.name, &item, member.line}, section);
    } else {
      read_entry(name, member, section);
    }
  }

  void read_entry(const std::string& name, const TomlMember& member, Section& section) {
    description_.at_line(member.line, [&] {
      const NamedKey& key = key_named(section.kind, name);
      if (section.has(key.name)) throw Error(key.name + " is given twice");
      std::string text = text_of(*member.node);
      checked_value(section.kind, key, text);
      if (!text.empty()) section.entries.push_back({key.name, std::move(text), member.line});
    });
  }

  Description& description_;
};

// Absent if the text is not TOML, or if it is but holds a point with decimal commas: [0,5, 1, 2,25].
std::optional<Description> read_untouched(std::string_view text, const std::filesystem::path& file) {
  Description description{.file = file};
  try {
    DescriptionReader(description).read(parse_toml(text));
    return description;
  } catch (const toml::parse_error&) {
    return std::nullopt;
  } catch (const Error&) {
    tidy_toml(text, description);
    if (description.warnings.empty()) throw;
    return std::nullopt;
  }
}

}  // namespace

std::string Description::place(int line) const {
  return line == 0 ? "" : fmt::format("{}:{}: ", path_to_utf8(file), line);
}

Description read_description(std::string_view toml, const std::filesystem::path& file) {
  if (std::optional<Description> valid = read_untouched(toml, file)) return std::move(*valid);
  Description description{.file = file};
  try {
    DescriptionReader(description).read(parse_toml(tidy_toml(toml, description)));
  } catch (const toml::parse_error& error) {
    description.refuse(std::max(static_cast<int>(error.source().begin.line), 1),
                       std::string(error.description()));
  }
  return description;
}

}  // namespace scanlight
