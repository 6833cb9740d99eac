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
const NamedKey* key_by_other_name(SectionKind kind, std::string_view name) {
  constexpr std::array<std::array<std::string_view, 2>, 20> others{{
      {"position", "translate"}, {"center", "translate"}, {"radius", "scale"},    {"size", "scale"},
      {"file", "mesh"},          {"model", "mesh"},       {"path", "mesh"},       {"type", "shape"},
      {"type", "mode"},          {"file", "image"},       {"map", "image"},       {"texture", "diffuse_map"},
      {"alpha", "opacity"},      {"eye", "position"},     {"look_at", "target"},  {"direction", "target"},
      {"angle", "cutoff"},       {"width", "size"},       {"resolution", "size"}, {"shadow", "casts_shadow"},
  }};
  for (const auto& [theirs, ours] : others) {
    if (same_word(name, theirs) && find_key(kind, ours) != nullptr) return find_key(kind, ours);
  }
  return nullptr;
}

}  // namespace

std::string_view name_of(SectionKind kind) { return section_names[static_cast<std::size_t>(kind)]; }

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
  std::vector<std::string_view> names;
  for (const NamedKey& key : keys_in(kind)) names.emplace_back(key.name);
  if (const NamedKey* meant = key_by_other_name(kind, name)) names = {meant->name};
  throw Error(fmt::format("unknown key '{}' in [{}]{}", name, name_of(kind), did_you_mean(name, names)));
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
