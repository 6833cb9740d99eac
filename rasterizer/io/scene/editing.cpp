#include "rasterizer/io/scene/editing.h"

#include <fmt/core.h>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

// Each material's table, and the model's material that the table changes.
class MaterialSources {
 public:
  explicit MaterialSources(const Loader& loader) : tables_(loader.description), own_(own_materials(loader)) {
    for (const auto& material : own_) own_by_name_.emplace(name_of(*material), material.get());
  }

  const auto& own() const { return own_; }
  bool is_own(const std::string& name) const { return own_by_name_.contains(name); }

  const Material* base_of(const std::string& name) const {
    return is_own(name) && !tables_.is_named_by_object(table_of(name)) ? own_by_name_.at(name) : nullptr;
  }

  const Section& table_of(const std::string& name) const {
    const Section* table = tables_.find_exactly(name);
    return table != nullptr ? *table : unchanged_;
  }

 private:
  MaterialTables tables_;
  std::vector<std::shared_ptr<const Material>> own_;
  std::unordered_map<std::string, const Material*> own_by_name_;
  Section unchanged_{SectionKind::material};
};

// The slot of "bump_map.repeat"; null for a key of the material itself.
const MapSlot* slot_of(const NamedKey& key) {
  for (const MapSlot& slot : map_slots()) {
    if (key.name != slot.name && key.name.starts_with(slot.name)) return &slot;
  }
  return nullptr;
}

template <class Spec>
std::string value_from(const Spec& spec, const NamedKey& key) {
  return key_of<Spec>(key.info->name).get(spec);
}

CameraSpec fitted_camera(const Loader& loader) {
  const BuiltScene built = build_scene(loader);
  const Camera& camera = built.scene.camera;
  return {camera, dvec3(camera.position) + built.origin, dvec3(camera.target) + built.origin};
}

// The section's keys that mean something for `variety`.
SectionKeys keys_for(Address address, std::string label, const std::string& variety) {
  SectionKeys section{address.section_name(), std::move(label), {}};
  for (const NamedKey& key : keys_in(address.kind)) {
    address.key = &key;
    if (is_for(*key.info, variety)) section.items.push_back({address.full_name(), key.info});
  }
  return section;
}

SectionKeys material_keys(const Loader& loader, const MaterialSources& sources, const std::string& name) {
  Address address{SectionKind::material, 0, name};
  const MaterialSpec spec = material_spec(sources.table_of(name), sources.base_of(name));
  SectionKeys section{address.section_name(), name, {}};
  for (const UniformKey& uniform : uniform_keys(loader, sources.table_of(name))) {
    address.key = uniform.key;
    section.items.push_back({address.full_name(), uniform.key->info});
  }
  for (const NamedKey& key : keys_in(address.kind)) {
    address.key = &key;
    if (const MapSlot* slot = slot_of(key)) {
      const std::string& source = (spec.*slot->map).name;
      if (source.empty() || same_word(source, "none") || !is_for(*key.info, source)) continue;
    }
    section.items.push_back({address.full_name(), key.info});
  }
  return section;
}

// Above the scene and to the camera's left, or for every other light to its right.
Section new_light(const Loader& loader, std::string_view type) {
  Section light{SectionKind::light};
  light.put("type", checked_value(light.kind, key_named(light.kind, "type"), type));
  if (light.find("type")->text == "ambient") {
    light.put("color", "0.2");
    return light;
  }
  const BuiltScene built = build_scene(loader);
  const Camera& camera = built.scene.camera;
  const vec3 to_eye = camera.position - camera.target;
  const float side = loader.description.lights.size() % 2 == 0 ? -0.6F : 0.6F;
  const vec3 offset =
      0.55F * to_eye + side * glm::cross(vec3(0, 1, 0), to_eye) + vec3(0, 0.5F * glm::length(to_eye), 0);
  light.put("position", to_text(dvec3(camera.target + offset) + built.origin));
  light.put("target", to_text(dvec3(camera.target) + built.origin));
  light.put("color", loader.description.lights.empty() ? "0.9" : "0.5");
  return light;
}

void add_or_remove_light(Description& description, const Loader& loader, std::size_t index,
                         std::string_view text) {
  std::vector<Section>& lights = description.lights;
  const bool removes = same_word(text, "none");
  if (removes && index < lights.size()) {
    lights.erase(lights.begin() + static_cast<std::ptrdiff_t>(index));
  } else if (!removes && index == lights.size()) {
    if (lights.size() == limits::lights)
      throw Error(fmt::format("another light would pass the limit of {}", limits::lights));
    lights.push_back(new_light(loader, text));
  } else {
    throw Error(removes ? fmt::format("there is no light.{} to remove", index)
                        : fmt::format("light.{0} exists; name one of its keys, as in light.{0}.type", index));
  }
}

// A path typed outside the scene file starts from the current folder, if such a file is there.
std::string anchored_path(const Description& description, std::string_view text) {
  std::error_code ignored;
  const std::filesystem::path file = path_from_utf8(text);
  const bool here = description.file.has_parent_path() && file.has_extension() &&
                    std::filesystem::is_regular_file(file, ignored) && description.root.holds(file);
  return here ? path_to_utf8(std::filesystem::absolute(file, ignored)) : std::string(text);
}

}  // namespace

std::string value_at(const Loader& loader, const Address& address) {
  const Description& description = loader.description;
  Section section = section_at(description, address);
  if (works_in_linear_light(description)) make_colors_linear(section);
  const NamedKey& key = *address.key;
  const bool fitted = key.info->default_value == "fitted" && !section.has(key.name);
  switch (address.kind) {
    case SectionKind::header: return value_from(with_entries(HeaderSpec{}, section), key);
    case SectionKind::render: return value_from(with_entries(Settings{}, section), key);
    case SectionKind::light: return value_from(with_entries(LightSpec{}, section), key);
    case SectionKind::object: return value_from(with_entries(ObjectSpec{}, section), key);
    case SectionKind::environment: return value_from(with_entries(EnvironmentSpec{}, section), key);
    case SectionKind::camera:
      return value_from(fitted ? fitted_camera(loader) : with_entries(CameraSpec{}, section), key);
    case SectionKind::fog:
      return value_from(fitted ? build_scene(loader).scene.fog : with_entries(Fog{}, section), key);
    case SectionKind::material: break;
  }
  if (key.name.starts_with(uniforms_prefix)) {
    for (const UniformKey& uniform : uniform_keys(loader, section)) {
      if (uniform.key == &key) return uniform.value;
    }
    return section.has(key.name) ? section.find(key.name)->text : "";
  }
  const bool is_scenes_own = MaterialTables(description).is_named_by_object(section_at(description, address));
  const MaterialSpec material =
      is_scenes_own ? material_spec(section, nullptr)
                    : material_spec(section, MaterialSources(loader).base_of(address.material));
  const MapSlot* slot = slot_of(key);
  return slot == nullptr ? value_from(material, key) : value_from(map_spec(section, material, *slot), key);
}

std::vector<SectionKeys> list_sections(const Loader& loader) {
  const Description& description = loader.description;
  const auto choice = [&](Address address, std::string_view key) {
    address.key = find_key(address.kind, key);
    return value_at(loader, address);
  };
  std::vector<SectionKeys> sections{
      keys_for({SectionKind::render}, "", ""),
      keys_for({SectionKind::camera}, "", choice({SectionKind::camera}, "projection"))};
  for (std::size_t i = 0; i < description.lights.size(); ++i) {
    const std::string type = choice({SectionKind::light, i}, "type");
    sections.push_back(keys_for({SectionKind::light, i}, type, type));
  }
  const MaterialSources sources(loader);
  for (const auto& material : sources.own())
    sections.push_back(material_keys(loader, sources, name_of(*material)));
  for (const Section& table : description.materials) {
    if (!sources.is_own(table.name)) sections.push_back(material_keys(loader, sources, table.name));
  }
  const std::vector<ObjectSpec> objects = object_specs(description);
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const ObjectSpec& object = objects[i];
    const std::string source =
        object.mesh.empty() ? variety_of(object) : path_to_utf8(path_from_utf8(object.mesh).filename());
    SectionKeys& keys = sections.emplace_back(
        keys_for({SectionKind::object, i}, object.name.empty() ? source : object.name, variety_of(object)));
    if (!object.mesh.empty())
      std::erase_if(keys.items, [](const auto& item) { return item.info->name == "shape"; });
  }
  sections.push_back(keys_for({SectionKind::fog}, "", choice({SectionKind::fog}, "mode")));
  const bool cube = description.environment.has("faces");
  sections.push_back(
      keys_for({SectionKind::environment}, "", cube ? "cube" : choice({SectionKind::environment}, "image")));
  return sections;
}

void change(Description& description, const Loader& loader, const Address& address, std::string_view text) {
  if (address.key == nullptr) return add_or_remove_light(description, loader, address.index, text);
  const NamedKey& key = *address.key;
  if (!text.empty()) checked_value(address.kind, key, text);

  const bool is_new_table = address.kind == SectionKind::material &&
                            std::ranges::count(description.materials, address.material, &Section::name) == 0;
  if (is_new_table) description.materials.push_back({SectionKind::material, address.material});
  auto& section =
      const_cast<Section&>(section_at(description, address));  // part of `description`, which is not const
  section.erase(key.name);
  if (text.empty()) return;
  for (const std::string_view replaced : key.info->replaces) section.erase(replaced);
  section.put(key.name,
              key.info->type == KeyType::file ? anchored_path(description, text) : std::string(text));
}

}  // namespace scanlight
