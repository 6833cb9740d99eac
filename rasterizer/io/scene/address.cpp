#include <fmt/core.h>

#include <set>

#include "rasterizer/io/scene/editing.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

// "a.b.c" is "a" and "b.c".
std::pair<std::string_view, std::string_view> split_at_dot(std::string_view text) {
  const std::size_t dot = text.find('.');
  if (dot == std::string_view::npos) return {text, {}};
  return {text.substr(0, dot), text.substr(dot + 1)};
}

std::optional<std::size_t> index_in(std::string_view text) {
  if (text.empty() || text.size() > 9 || text.find_first_not_of("0123456789") != std::string_view::npos)
    return std::nullopt;
  return std::stoul(std::string(text));
}

std::string which_exist(std::string_view kind, std::size_t count) {
  if (count == 0) return fmt::format("the scene has no {} of its own", kind);
  if (count == 1) return fmt::format("the scene has only {}.0", kind);
  return fmt::format("the scene has {0}.0 to {0}.{1}", kind, count - 1);
}

Address light_address(const Description& description, std::string_view rest) {
  const auto [number, key] = split_at_dot(rest);
  const std::size_t count = description.lights.size();
  const std::optional<std::size_t> index = index_in(number);
  if (!index) throw Error("a light's key needs its number, as in light.0.position");
  if (*index > count || (*index == count && !key.empty())) {
    throw Error(fmt::format("there is no light.{}: {}; light.{}=point adds one", *index,
                            which_exist("light", count), count));
  }
  return {SectionKind::light, *index, "", key.empty() ? nullptr : &key_named(SectionKind::light, key)};
}

Address object_address(const Description& description, std::string_view rest) {
  const std::size_t dot = rest.rfind('.');
  if (dot == std::string_view::npos)
    throw Error("an object's key needs its number or name, as in object.0.rotate");
  const std::string_view which = rest.substr(0, dot);
  const std::vector<Section>& objects = description.objects;
  std::optional<std::size_t> index = index_in(which);
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < objects.size() && !index; ++i) {
    if (const Entry* name = objects[i].find("name");
        name != nullptr && same_word(names.emplace_back(name->text), which))
      index = i;
  }
  if (!index || *index >= objects.size()) {
    throw Error(fmt::format("there is no object.{}: {}{}", which, which_exist("object", objects.size()),
                            did_you_mean(which, names)));
  }
  return {SectionKind::object, *index, "", &key_named(SectionKind::object, rest.substr(dot + 1))};
}

std::string material_named(const Loader& loader, std::string_view name) {
  const std::vector<Section>& tables = loader.description.materials;
  if (std::ranges::find(tables, name, &Section::name) != tables.end()) return std::string(name);
  std::vector<std::string> names;
  for (const auto& material : own_materials(loader)) {
    if (names.emplace_back(name_of(*material)) == name) return names.back();
  }
  for (const Section& table : tables) names.push_back(table.name);
  for (const std::string& known : names) {
    if (same_word(known, name)) return known;
  }
  const std::vector<std::string_view> candidates(names.begin(), names.end());
  throw Error(fmt::format("there is no material '{}'{}", name, did_you_mean(name, candidates)));
}

// A material's name may hold dots ("Material.001"), so its key is found from the right.
Address material_address(const Loader& loader, std::string_view rest) {
  if (const std::size_t end = rest.find(".uniforms."); end != std::string_view::npos) {
    Address address{SectionKind::material, 0, material_named(loader, rest.substr(0, end)),
                    &untyped_uniform_key(rest.substr(end + 1))};
    for (const UniformKey& typed : uniform_keys(loader, section_at(loader.description, address))) {
      if (typed.key->name == address.key->name) address.key = typed.key;
    }
    return address;
  }
  std::size_t dot = rest.rfind('.');
  if (dot == std::string_view::npos)
    throw Error("a material's key needs its name, as in material.red.shininess");
  if (const std::size_t before = rest.substr(0, dot).rfind('.'); before != std::string_view::npos) {
    const NamedKey* map = find_key(SectionKind::material, rest.substr(before + 1, dot - before - 1));
    if (map != nullptr && map->name.ends_with("_map")) dot = before;
  }
  return {SectionKind::material, 0, material_named(loader, rest.substr(0, dot)),
          &key_named(SectionKind::material, rest.substr(dot + 1))};
}

}  // namespace

std::string Address::section_name() const {
  if (kind == SectionKind::material) return "material." + material;
  if (kind == SectionKind::light || kind == SectionKind::object)
    return fmt::format("{}.{}", name_of(kind), index);
  return std::string(name_of(kind));
}

std::string Address::full_name() const {
  if (key == nullptr) return section_name();
  return kind == SectionKind::render || kind == SectionKind::header ? key->name
                                                                    : section_name() + "." + key->name;
}

Address address_of(const Loader& loader, std::string_view key) {
  const auto [first, rest] = split_at_dot(without_spaces_around(key));
  if (same_word(first, "light")) return light_address(loader.description, rest);
  if (same_word(first, "object")) return object_address(loader.description, rest);
  if (same_word(first, "material")) return material_address(loader, rest);
  for (const SectionKind kind :
       {SectionKind::render, SectionKind::camera, SectionKind::fog, SectionKind::environment}) {
    if (!rest.empty() && same_word(first, name_of(kind))) return {kind, 0, "", &key_named(kind, rest)};
  }
  if (!rest.empty())
    throw Error(fmt::format("unknown table '{}' in '{}'{}", first, key, did_you_mean(first, table_names())));
  for (const SectionKind kind : {SectionKind::render, SectionKind::header}) {
    if (const NamedKey* found = find_key(kind, first)) return {kind, 0, "", found};
  }
  std::vector<std::string_view> names{"fog.mode", "environment.image", "camera.position"};
  const std::string in_camera = "camera." + std::string(first);
  for (const NamedKey& setting : keys_in(SectionKind::render)) names.emplace_back(setting.name);
  if (find_key(SectionKind::camera, first) != nullptr) names = {in_camera};
  throw Error(fmt::format("unknown setting '{}'{}", first, did_you_mean(first, names)));
}

const Section& section_at(const Description& description, const Address& address) {
  static const Section unchanged{SectionKind::material};
  switch (address.kind) {
    case SectionKind::header: return description.header;
    case SectionKind::camera: return description.camera;
    case SectionKind::render: return description.render;
    case SectionKind::light: return description.lights[address.index];
    case SectionKind::object: return description.objects[address.index];
    case SectionKind::fog: return description.fog;
    case SectionKind::environment: return description.environment;
    case SectionKind::material: break;
  }
  const auto table = std::ranges::find(description.materials, address.material, &Section::name);
  return table == description.materials.end() ? unchanged : *table;
}

std::vector<std::shared_ptr<const Material>> own_materials(const Loader& loader) {
  const std::vector<ObjectSpec> objects = object_specs(loader.description);
  const auto geometries = load_geometries(loader, objects);
  std::vector<std::shared_ptr<const Material>> materials;
  std::set<std::string> names;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    if (!objects[i].material.empty()) continue;
    for (const Object& object : geometries[i]->objects) {
      for (const auto& material : object.materials) {
        if (names.insert(name_of(*material)).second) materials.push_back(material);
      }
    }
  }
  return materials;
}

}  // namespace scanlight
