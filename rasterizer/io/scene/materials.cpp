#include <fmt/core.h>

#include "rasterizer/color/srgb.h"
#include "rasterizer/io/image/read_textures.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

std::string prefix_of(const MapSlot& slot) { return std::string(slot.name) + "."; }

std::optional<PatternKind> pattern_named(const MapSlot& slot, std::string_view source) {
  const std::vector<std::string_view>& names = key_of<MaterialSpec>(slot.name).choices;
  for (std::size_t i = 0; names[i] != "none"; ++i) {
    if (same_word(names[i], source)) return static_cast<PatternKind>(i);
  }
  return std::nullopt;
}

struct TextureFile {
  std::shared_ptr<const Image> image;  // null if the file cannot be read
  std::shared_ptr<const FloatImage> heights{};
  bool has_alpha = false;
};

TextureFile load_texture_file(const Loader& loader, const MapSlot& slot, const Entry& entry,
                              Channel channel) {
  const std::optional<std::filesystem::path> file = loader.locate(entry.text, entry.line);
  if (!file && entry.text.find_first_of("./\\") == std::string::npos) {
    loader.description.refuse(entry.line,
                              fmt::format("'{}' is neither a file nor a pattern{}", entry.text,
                                          did_you_mean(entry.text, key_of<MaterialSpec>(slot.name).choices)));
  }
  if (!file) {
    const std::string scene =
        loader.description.file.empty() ? "" : path_to_utf8(loader.description.file) + ": ";
    loader.warn(0,
                fmt::format("{}cannot find the texture '{}'; the plain colour is used", scene, entry.text));
    return {};
  }
  const bool is_height = slot.map == &Material::bump_map || slot.map == &Material::displacement_map;
  const TextureUse use = is_height           ? TextureUse::heights
                         : holds_light(slot) ? TextureUse::color
                                             : TextureUse::numbers;
  const TextureRequest request{path_to_utf8(*file), [&] { return read_bytes(*file); }, use,
                               is_height ? channel : Channel::gray};
  const std::string key =
      fmt::format("texture {} {} {}", static_cast<int>(use), static_cast<int>(request.channel), request.name);
  return *loader.assets.get<TextureFile>(key, loader.log, [&](LoadLog& log) -> TextureFile {
    log.watch(*file);
    const TexturePixels read = read_textures({&request, 1})[0];
    if (read.is_too_large) throw Error(read.failure);
    if (!read.image) {
      log.warnings.add(fmt::format("{}; the plain colour is used", read.failure));
      return {};
    }
    return {read.image, read.heights, uses_alpha(*read.image)};
  });
}

void load_pattern(const Loader& loader, MapSpec spec, const MapSlot& slot, Map& map) {
  const PatternUse use = slot.use;
  if (is_solid(spec.kind, use)) {
    map.solid = solid_texture(spec, use);
    return;
  }
  if (holds_light(slot) && works_in_linear_light(loader.description)) {  // texels are stored encoded
    for (std::optional<vec3>* color : {&spec.color_a, &spec.color_b})
      if (*color) *color = glm::min(linear_to_srgb(**color), 1.0F);
  }
  std::string recipe = fmt::format("pattern {} {}", static_cast<int>(spec.kind), static_cast<int>(use));
  for (const Key<MapSpec>& key : key_table<MapSpec>()) {
    if (!key.only_for.empty()) recipe += " " + key.get(spec);
  }
  map.image = loader.assets.get<Image>(recipe, loader.log, [&](LoadLog&) { return bake_pattern(spec, use); });
}

void load_map(const Loader& loader, const Section& section, const MapSlot& slot, MaterialSpec& material) {
  Map& map = material.*slot.map;
  const Entry* source = section.find(slot.name);
  if (source == nullptr && !map) return;

  MapSpec spec = map_spec(section, material, slot);
  if (source == nullptr) {
    // The model's own map stays, and only its placement may change.
  } else if (const std::optional<PatternKind> kind = pattern_named(slot, source->text)) {
    spec.kind = *kind;
    load_pattern(loader, spec, slot, map);
  } else if (!same_word(source->text, "none")) {
    const TextureFile file = load_texture_file(loader, slot, *source, spec.channel);
    map.image = file.image;
    map.heights = file.heights;
    if (file.has_alpha && slot.map == &Material::opacity_map) map.channel = Channel::alpha;
  }

  if (source == nullptr && spec.channel != map.channel) map.heights.reset();  // they are another channel's
  if (section.has(prefix_of(slot) + "channel")) map.channel = spec.channel;
  if (section.has("wrap") || section.has(prefix_of(slot) + "wrap")) map.wrap_u = map.wrap_v = spec.wrap;
  for (int column = 0; column < 3; ++column) map.uv_transform[column] *= spec.uv_scale;
  map.uv_transform[2] += spec.uv_offset;
}

// A map multiplies its colour, so where the table gives none, white lets the map show as it is.
void whiten_under_maps(const Section& section, Material& material, bool is_new, auto has_map) {
  const auto whiten = [&](std::string_view map_key, const Map& map, std::string_view key, vec3& color) {
    if (section.has(map_key) && has_map(map) && !section.has(key) && (is_new || color == vec3(0)))
      color = vec3(1);
  };
  if (!section.has("color")) {
    whiten("diffuse_map", material.diffuse_map, "ambient", material.ambient);
    whiten("diffuse_map", material.diffuse_map, "diffuse", material.diffuse);
  }
  whiten("specular_map", material.specular_map, "specular", material.specular);
  whiten("emission_map", material.emission_map, "emission", material.emission);
}

MaterialSpec given_values(const Section& section, const Material* base) {
  MaterialSpec spec = with_entries(base != nullptr ? MaterialSpec(*base) : MaterialSpec(), section);
  spec.name = section.name;
  if (section.has("color") || section.has("diffuse")) spec.base_color.reset();
  return spec;
}

}  // namespace

std::string name_of(const Material& material) { return material.name.empty() ? "default" : material.name; }

MaterialSpec material_spec(const Section& section, const Material* base) {
  MaterialSpec spec = given_values(section, base);
  whiten_under_maps(section, spec, base == nullptr,
                    [](const Map& map) { return !same_word(map.name, "none"); });
  return spec;
}

MapSpec map_spec(const Section& section, const MaterialSpec& material, const MapSlot& slot) {
  const Map& map = material.*slot.map;
  MapSpec spec{material, {}, map.channel};
  if (!section.has("wrap")) spec.wrap = map.wrap_u;
  return with_entries(spec, section, prefix_of(slot));
}

Material load_material(const Loader& loader, const Section& section, const Material* base) {
  MaterialSpec spec = given_values(section, base);
  for (const MapSlot& slot : map_slots()) load_map(loader, section, slot, spec);
  whiten_under_maps(section, spec, base == nullptr, [](const Map& map) { return static_cast<bool>(map); });
  spec.glsl = load_binding(loader, section);

  // A model's opaque material would otherwise ignore the opacity that the table asks for.
  const bool asks_for_alpha = section.has("opacity") || section.has("opacity_map");
  if (asks_for_alpha && !section.has("alpha_mode") && spec.alpha_mode == AlphaMode::opaque)
    spec.alpha_mode = AlphaMode::automatic;
  return std::move(static_cast<Material&>(spec));
}

}  // namespace scanlight
