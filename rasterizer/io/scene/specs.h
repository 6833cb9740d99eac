// The values of each table of a scene file. They extend the scene's own types with what a file says
// otherwise: positions in double, and the names of things yet to be loaded.
#pragma once

#include <span>

#include "rasterizer/io/scene/description.h"
#include "rasterizer/scene/key.h"
#include "rasterizer/scene/patterns/patterns.h"
#include "rasterizer/scene/scene.h"
#include "rasterizer/scene/shapes.h"

namespace scanlight {

struct HeaderSpec {
  int version = 1;
  std::string title{};
  std::string description{};
};

struct CameraSpec : Camera {
  dvec3 from{0, 0, 5};
  dvec3 toward{0};
  std::optional<dmat4> view_matrix{};  // as given; their keys also set the values that they stand for
  std::optional<dmat4> projection_matrix{};
};

struct LightSpec : Light {
  dvec3 from{0, 1, 0};
  dvec3 toward{0};
  bool enabled = true;
};

// How maps lie on a surface. A material gives this for all its maps, and each map may differ.
struct MapPlacement {
  Wrap wrap = Wrap::repeat;
  vec2 uv_scale{1};
  vec2 uv_offset{0};
};

struct MapSpec : MapPlacement, Pattern {
  Channel channel = Channel::gray;
};

struct MaterialSpec : Material, MapPlacement {
  MaterialSpec() { ambient = vec3(0.2F); }  // OpenGL's default
  explicit MaterialSpec(const Material& material) : Material(material) {}

  std::string vertex_shader = "none";
  std::string fragment_shader = "none";
};

// ShapeKind's values, and then the two that are written out vertex by vertex.
enum class ShapeName {
  sphere,
  plane,
  box,
  cylinder,
  cone,
  torus,
  torus_knot,
  lathe,
  terrain,
  teapot,
  polygon,
  mesh
};

using FaceIndices = std::vector<std::uint32_t>;

struct ObjectSpec : Shape {
  std::string name{};
  std::string mesh{};
  ShapeName shape = ShapeName::sphere;
  std::string material{};
  dvec3 scale{1};
  dvec3 rotate{0};
  dvec3 translate{0};
  std::optional<dmat4> matrix{};
  std::string parent{};
  bool clip_space = false;
  bool decal = false;
  bool casts_shadow = true;
  bool visible = true;

  std::vector<vec4> vertices{};  // w is 1 unless given
  std::vector<FaceIndices> faces{};
  std::vector<vec3> colors{};
  std::vector<vec2> uvs{};
  std::vector<vec3> normals{};
};

struct EnvironmentSpec : Environment {
  std::string source{};
  std::vector<std::string> faces{};
  vec3 sun{-0.5F, 0.6F, 0.6F};
  int resolution = 2048;
};

// One of a material's maps.
struct MapSlot {
  std::string_view name;
  Map Material::*map;
  PatternUse use;
};

std::span<const MapSlot> map_slots();

// Whether its texels are colours, which gamma = "srgb" decodes.
inline bool holds_light(const MapSlot& slot) {
  return slot.map == &Material::diffuse_map || slot.map == &Material::specular_map ||
         slot.map == &Material::emission_map;
}

// The tables of keys. A key that sets several fields comes before the keys of those fields.
template <class Spec>
std::span<const Key<Spec>> key_table();
template <>
std::span<const Key<HeaderSpec>> key_table();
template <>
std::span<const Key<CameraSpec>> key_table();
template <>
std::span<const Key<Settings>> key_table();
template <>
std::span<const Key<LightSpec>> key_table();
template <>
std::span<const Key<MaterialSpec>> key_table();
template <>
std::span<const Key<MapSpec>> key_table();
template <>
std::span<const Key<ObjectSpec>> key_table();
template <>
std::span<const Key<Fog>> key_table();
template <>
std::span<const Key<EnvironmentSpec>> key_table();

// `spec`, changed by those of the section's entries whose names are `prefix` and a key.
template <class Spec>
Spec with_entries(Spec spec, const Section& section, const std::string& prefix = "") {
  for (const Key<Spec>& key : key_table<Spec>()) {
    const Entry* entry =
        prefix.empty() ? section.find(key.name) : section.find(prefix + std::string(key.name));
    if (entry != nullptr) key.set(spec, entry->text);
  }
  return spec;
}

template <class Spec>
const Key<Spec>& key_of(std::string_view exact_name) {
  return *std::ranges::find(key_table<Spec>(), exact_name, &KeyInfo::name);
}

// A key as a section names it. A map's own keys follow the map's name: "bump_map.repeat".
struct NamedKey {
  std::string name;
  const KeyInfo* info;
};

std::string_view name_of(SectionKind kind);
std::vector<std::string_view> table_names();  // of every kind but the header
const std::vector<NamedKey>& keys_in(SectionKind kind);

// These take a name in any case. The first gives null for an unknown one; the second throws Error.
const NamedKey* find_key(SectionKind kind, std::string_view name);
const NamedKey& key_named(SectionKind kind, std::string_view name);

// The value as the key itself would write it. Throws Error if the key does not accept it.
std::string checked_value(SectionKind kind, const NamedKey& key, std::string_view text);

// Whether the key means something for this shape, pattern or kind of light.
bool is_for(const KeyInfo& key, std::string_view variety);

}  // namespace scanlight
