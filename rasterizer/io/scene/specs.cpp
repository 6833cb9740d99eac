#include "rasterizer/io/scene/specs.h"

#include <fmt/core.h>

#include <array>

#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

constexpr std::array<std::string_view, 8> section_names{"",         "camera", "render", "light",
                                                        "material", "object", "fog",    "environment"};

// Calls `action` with a section's values as they are by default.
template <class Action>
auto with_default_spec(SectionKind kind, Action action) {
  switch (kind) {
    case SectionKind::header: return action(HeaderSpec{});
    case SectionKind::camera: return action(CameraSpec{});
    case SectionKind::render: return action(Settings{});
    case SectionKind::light: return action(LightSpec{});
    case SectionKind::material: return action(MaterialSpec{});
    case SectionKind::object: return action(ObjectSpec{});
    case SectionKind::fog: return action(Fog{});
    case SectionKind::environment: break;
  }
  return action(EnvironmentSpec{});
}

std::vector<NamedKey> gather_keys(SectionKind kind) {
  std::vector<NamedKey> keys;
  with_default_spec(kind, [&]<class Spec>(const Spec&) {
    for (const KeyInfo& key : key_table<Spec>()) {
      keys.push_back({std::string(key.name), &key});
      if (!key.name.ends_with("_map")) continue;
      for (const KeyInfo& own : key_table<MapSpec>())
        keys.push_back({fmt::format("{}.{}", key.name, own.name), &own});
    }
  });
  return keys;
}

// What other programs call our keys. These are only ever suggested.
struct OtherKeys {
  std::string_view theirs;  // with spaces between
  std::string_view ours;
  std::string_view remark{};
};

constexpr OtherKeys other_keys[]{
    {"position location center centre origin", "translate"},
    {"radius size", "scale"},
    {"file model path obj", "mesh"},
    {"type", "shape"},
    {"type", "mode"},
    {"type", "projection"},
    {"file map", "image"},
    {"texture image map_kd", "diffuse_map"},
    {"alpha", "opacity"},
    {"transparency", "opacity", "It runs the other way: 1 is opaque."},
    {"ka", "ambient"},
    {"kd albedo base_color", "diffuse"},
    {"ks", "specular"},
    {"ns exponent specular_exponent", "shininess"},
    {"eye from location origin translate", "position"},
    {"look_at lookat at center centre", "target"},
    {"direction dir forward", "target",
     "That is a point to aim at, not a direction: target = position + direction."},
    {"rotate rotation", "target", "It is turned by giving the point that it aims at."},
    {"angle", "cutoff", "That is measured from the axis, so it is half of the cone's angle."},
    {"angle field_of_view", "fov"},
    {"brightness power strength energy", "intensity"},
    {"falloff decay", "attenuation"},
    {"width height resolution", "size", "It takes both, as in 800x600."},
    {"antialiasing anti_aliasing antialias msaa", "aa"},
    {"wireframe", "draw", "Give it the value wireframe."},
    {"clear_color", "background"},
    {"shadow shadows", "casts_shadow"},
    {"shadows casts_shadow", "shadow"},
    {"shadow", "shadows"},
};

// The end of the message for a key that this kind of table does not have.
std::string advice_on_key(SectionKind kind, std::string_view name) {
  const auto is_name = [&](std::string_view word) { return same_word(word, name); };
  for (const auto& [theirs, ours, remark] : other_keys) {
    if (find_key(kind, ours) != nullptr && std::ranges::any_of(list_items(theirs), is_name))
      return fmt::format("; did you mean '{}'?{}{}", ours, remark.empty() ? "" : " ", remark);
  }
  if (kind == SectionKind::object && (is_name("colour") || find_key(SectionKind::material, name) != nullptr))
    return "; it belongs under [material.NAME], which the object names with material = \"NAME\"";
  for (const SectionKind other : {SectionKind::render, SectionKind::camera}) {
    const bool is_only_there = !is_name("position") && !is_name("target");  // lights have those too
    if (is_only_there && find_key(other, name) != nullptr)
      return fmt::format("; it belongs under [{}]", name_of(other));
  }
  std::vector<std::string_view> names;
  for (const NamedKey& key : keys_in(kind)) {
    if (key.name == key.info->name || name.find('.') != std::string_view::npos) names.emplace_back(key.name);
  }
  return did_you_mean(name, names);
}

}  // namespace

std::string_view name_of(SectionKind kind) { return section_names[static_cast<std::size_t>(kind)]; }

std::vector<std::string_view> table_names() { return {section_names.begin() + 1, section_names.end()}; }

const std::vector<NamedKey>& keys_in(SectionKind kind) {
  static const auto all = [] {
    std::array<std::vector<NamedKey>, section_names.size()> tables;
    for (std::size_t i = 0; i < tables.size(); ++i) tables[i] = gather_keys(static_cast<SectionKind>(i));
    return tables;
  }();
  return all[static_cast<std::size_t>(kind)];
}

const NamedKey* find_key(SectionKind kind, std::string_view name) {
  if (kind == SectionKind::material && name.starts_with(uniforms_prefix)) return &untyped_uniform_key(name);
  for (const NamedKey& key : keys_in(kind)) {
    if (same_word(key.name, name)) return &key;
  }
  return nullptr;
}

const NamedKey& key_named(SectionKind kind, std::string_view name) {
  if (const NamedKey* key = find_key(kind, name)) return *key;
  throw Error(fmt::format("unknown key '{}' in [{}]{}", name, name_of(kind), advice_on_key(kind, name)));
}

std::string checked_value(SectionKind kind, const NamedKey& key, std::string_view text) {
  if (key.name.starts_with(uniforms_prefix)) return std::string(text);
  const auto round_trip = [&]<class Spec>(Spec spec) {
    const Key<Spec>& bound = key_of<Spec>(key.info->name);
    bound.set(spec, text);
    return bound.get(spec);
  };
  return key.name == key.info->name ? with_default_spec(kind, round_trip) : round_trip(MapSpec{});
}

bool is_for(const KeyInfo& key, std::string_view variety) {
  return key.only_for.empty() ||
         std::ranges::any_of(key.only_for, [&](std::string_view one) { return same_word(one, variety); });
}

}  // namespace scanlight
