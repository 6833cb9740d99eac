// Wavefront's material libraries.
#include "rasterizer/io/model/obj/mtl.h"

#include <fmt/core.h>

#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/common/metal_rough.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

std::string loose_name(std::string_view name) {
  std::string result = lower_case(name);
  std::replace_if(result.begin(), result.end(), is_blank, '_');
  std::erase(result, '"');
  return result;
}

std::optional<float> finite_number(Words& words) {
  const std::optional<double> value = words.number();
  return value && std::abs(*value) < 1e30 ? std::optional(static_cast<float>(*value)) : std::nullopt;
}

// The options that may stand before a map's file name.
struct MapOptions {
  vec2 scale{1};
  vec2 offset{0};
  Wrap wrap = Wrap::repeat;
  Channel channel = Channel::gray;
  std::optional<float> bump_multiplier;
  std::optional<float> gain;

  // Reads one option, if the next word is one.
  bool read(Words& words) {
    Words rest = words;
    const std::string option = lower_case(rest.word());
    if (option == "-s") {
      scale = up_to_three_numbers(rest, 1);
    } else if (option == "-o") {
      offset = up_to_three_numbers(rest, 0);
    } else if (option == "-t") {
      up_to_three_numbers(rest, 0);
    } else if (option == "-mm") {
      gain = up_to_three_numbers(rest, 1).y;
    } else if (option == "-bm") {
      bump_multiplier = finite_number(rest);
    } else if (option == "-clamp") {
      wrap = is_keyword(rest.word(), {"on", "1", "true"}) ? Wrap::clamp : Wrap::repeat;
    } else if (option == "-imfchan") {
      const std::size_t letter = std::string_view("rgbm").find(lower_case(rest.word()));
      channel = letter < 4 ? static_cast<Channel>(letter) : Channel::gray;
    } else if (is_keyword(option,
                          {"-blendu", "-blendv", "-boost", "-cc", "-texres", "-type", "-colorspace"})) {
      rest.word();
    } else {
      return false;
    }
    words = rest;
    return true;
  }

  static vec3 up_to_three_numbers(Words& words, float missing) {
    vec3 values(missing);
    for (int i = 0; i < 3; ++i) values[i] = finite_number(words).value_or(missing);
    return values;
  }
};

class MtlInterpreter {
 public:
  MtlInterpreter(const std::filesystem::path& folder, const std::filesystem::path& model_folder,
                 TextureFiles& textures, Warnings& warnings)
      : folder_(folder), model_folder_(model_folder), textures_(textures), warnings_(warnings) {}

  void run(std::string_view statement, std::string_view where) {
    words_ = Words(statement);
    where_ = where;
    const std::string keyword = lower_case(words_.word());
    Material& material = stated_.material;
    if (keyword == "ka") stated_.ambient = color();
    if (keyword == "kd") stated_.diffuse = color();
    if (keyword == "ks") stated_.specular = color();
    if (keyword == "ke") stated_.emission = color();
    if (keyword == "tf") filter_ = color();
    if (keyword == "ns") stated_.shininess = number();
    if (keyword == "pr") roughness_ = number();
    if (keyword == "pm") metallic_ = number();
    if (keyword == "ni") ior_ = number();
    if (keyword == "d") dissolve_ = number();
    if (keyword == "tr") transparency_ = number();
    if (keyword == "illum") illumination_ = number();
    if (keyword == "map_kd") material.diffuse_map = map();
    if (keyword == "map_kd") stated_.names_diffuse_map = true;
    if (keyword == "map_ks") material.specular_map = map();
    if (keyword == "map_ke") material.emission_map = map();
    if (keyword == "map_ke") stated_.names_emission_map = true;
    if (is_keyword(keyword, {"map_d", "map_opacity"})) material.opacity_map = map();
    if (is_keyword(keyword, {"bump", "map_bump"})) material.bump_map = relief_map(TextureUse::heights);
    if (is_keyword(keyword, {"norm", "map_norm", "map_kn", "map_normal"}))
      material.normal_map = relief_map(TextureUse::numbers);
    if (is_keyword(keyword, {"disp", "map_disp"})) {
      material.displacement_map = map(TextureUse::heights);
      displacement_ = options_.gain;
    }
  }

  Material finish(const std::string& name, const std::string& where) && {
    stated_.where = where;
    if (illumination_ == 0.0F || illumination_ == 1.0F)
      stated_.specular = vec3(0);  // models with no highlight
    settle_displacement(where);
    const bool mirrors = illumination_ == 3.0F || illumination_ == 5.0F,
               refracts = illumination_ == 6.0F || illumination_ == 7.0F;
    // Blender writes a surface's metalness there.
    if (const vec3 ambient = stated_.ambient.value_or(vec3(0));
        (mirrors || refracts) && ambient == vec3(ambient.r) && ambient.r > 0 && ambient != stated_.diffuse) {
      stated_.ambient.reset();
      warn_once(warnings_, where,
                "the grey ambient colour (Ka) of a mirror or glass was made to follow the diffuse (Kd)");
    }
    const bool is_physical = roughness_ && !stated_.shininess;  // as Blender's "PBR extensions" write it
    Material material = as_meant(std::move(stated_), warnings_);
    if (is_physical) {
      give_surface({.base_color = material.diffuse,
                    .metallic = std::clamp(metallic_.value_or(0), 0.0F, 1.0F),
                    .roughness = std::clamp(roughness_.value_or(1), 0.0F, 1.0F)},
                   material);
    }
    material.name = name;
    if (!dissolve_ && transparency_ == 1.0F) {
      warn_once(warnings_, where, "Tr 1 would make the surface invisible, and was read as opaque");
    } else {
      material.opacity = std::clamp(dissolve_.value_or(1 - transparency_.value_or(0)), 0.0F, 1.0F);
    }
    const auto mean = [](vec3 color) { return std::min(glm::dot(color, vec3(1.0F / 3)), 1.0F); };
    // Exporters write an index of refraction and a filter for everything, but only models 6 and 7 refract.
    if (refracts) material.ior = std::max(ior_.value_or(1), 1.0F);
    if (refracts && filter_ && material.opacity == 1)
      material.opacity = std::max(1 - (1 - mean(material.specular)) * mean(*filter_), 0.1F);
    // MTL adds a reflection to the surface's colour, and ours takes its share from it.
    const float room = 1 - std::max({material.diffuse.r, material.diffuse.g, material.diffuse.b});
    if (mirrors) material.reflectivity = std::max(std::min(mean(material.specular), room), 0.0F);
    return material;
  }

 private:
  // Only -mm says how far the surface moves, and no guess suits models of every size.
  void settle_displacement(const std::string& where) {
    Material& material = stated_.material;
    material.displacement = displacement_.value_or(material.displacement);
    if (!material.displacement_map || displacement_) return;
    if (!material.bump_map && !material.normal_map) material.bump_map = material.displacement_map;
    material.displacement_map = {};
    warn_once(warnings_, where, "a displacement map with no height (-mm 0 HEIGHT) only tilts the normals");
  }

  std::optional<float> number() {
    if (is_keyword(words_.peek(), {"-halo", "xyz"})) words_.word();
    const std::string_view word = words_.peek();
    const std::optional<float> value = finite_number(words_);
    if (!value)
      warnings_.push_back(
          fmt::format("{}: {} is not a number; the line is skipped", where_, in_quotes(word)));
    return value;
  }

  // One number stands for all three.
  std::optional<vec3> color() {
    const std::optional<float> red = number();
    if (!red) return std::nullopt;
    vec3 result(*red);
    for (int channel = 1; channel < 3 && words_.more(); ++channel) {
      const std::optional<float> value = number();
      if (!value) return std::nullopt;
      result[channel] = *value;
    }
    const bool in_bytes =
        result == glm::round(result) && glm::max(result.r, glm::max(result.g, result.b)) > 100;
    if (in_bytes && glm::all(glm::lessThanEqual(result, vec3(255)))) {
      warn_once(warnings_, where_, "colours up to 255 were scaled down to 0..1");
      result /= 255;
    }
    return glm::max(result, 0.0F);
  }

  Map map(TextureUse use = TextureUse::color) {
    options_ = {};
    while (options_.read(words_)) {
    }
    std::string name(words_.name());
    if (const std::size_t late = name.rfind(" -bm "); late != name.npos) {  // some write it behind the name
      Words option(std::string_view(name).substr(late));
      options_.read(option);
      name.erase(late);
    }
    if (name.empty() || name == ".") return {};
    Map result = textures_.load(textures_.folder_with(name, folder_, model_folder_), name, where_, use,
                                options_.channel);
    result.uv_transform = {vec2(options_.scale.x, 0), vec2(0, options_.scale.y), options_.offset};
    result.wrap_u = result.wrap_v = options_.wrap;
    result.channel = options_.channel;
    return result;
  }

  Map relief_map(TextureUse use) {
    Map result = map(use);
    stated_.material.bump_strength = options_.bump_multiplier.value_or(stated_.material.bump_strength);
    return result;
  }

  const std::filesystem::path& folder_;
  const std::filesystem::path& model_folder_;
  TextureFiles& textures_;
  Warnings& warnings_;

  Words words_;
  std::string_view where_;
  MapOptions options_;  // of the last map

  StatedMaterial stated_;
  std::optional<float> dissolve_, transparency_, ior_, illumination_, roughness_, metallic_, displacement_;
  std::optional<vec3> filter_;
};

}  // namespace

void MaterialLibrary::read(Input& input, const std::filesystem::path& model_folder, Warnings& warnings) {
  model_folder_ = model_folder;
  input.begin_text();
  Entry* entry = nullptr;
  while (const std::optional<std::string_view> line = input.continued_line()) {
    Words words(*line);
    if (!words.more()) continue;
    if (!is_utf8(words.name()))
      warn_once(warnings, input.where(),
                "names that are not UTF-8 were read as Windows-1252, or in the code page that fits them");
    words = Words(*line);
    if (is_keyword(words.word(), "newmtl")) {
      const std::string name = legacy_to_utf8(words.name());
      if (entries_.contains(name))
        warn_once(warnings, input.where(), "of materials with one name, the last is used");
      entry = &(entries_[name] = {input.where(), input.path().parent_path(), {}});
      by_loose_name_[loose_name(name)] = name;
    } else if (entry) {
      entry->statements.push_back({input.where(), std::string(*line)});
    }
  }
}

std::optional<Material> MaterialLibrary::make(const std::string& name, TextureFiles& textures,
                                              Warnings& warnings) const {
  auto found = entries_.find(name);
  if (found == entries_.end()) {
    const auto loose = by_loose_name_.find(loose_name(name));
    if (loose == by_loose_name_.end()) return std::nullopt;
    found = entries_.find(loose->second);
  }
  const Entry& entry = found->second;
  MtlInterpreter interpreter(entry.folder, model_folder_, textures, warnings);
  for (const Statement& statement : entry.statements) interpreter.run(statement.text, statement.where);
  return std::move(interpreter).finish(found->first, entry.where);
}

std::vector<std::string> MaterialLibrary::names() const {
  std::vector<std::string> result;
  result.reserve(entries_.size());
  for (const auto& [name, entry] : entries_) result.push_back(name);
  return result;
}

}  // namespace scanlight
