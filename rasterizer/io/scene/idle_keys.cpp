// The renderer cannot tell a value that was given from a default, so these warnings are made here.
#include <fmt/core.h>

#include "rasterizer/io/scene/loader.h"
#include "rasterizer/scene/keys/words.h"
#include "rasterizer/scene/renderer_kinds.h"

namespace scanlight {
namespace {

// "fog.density has no effect while fog.mode = none; add fog.mode = exp or exp2"
void warn_of_idle_entry(const Loader& loader, const Entry& entry, std::string_view table,
                        std::string_view selector, std::string_view variety,
                        std::span<const std::string_view> wanted) {
  loader.warn(entry.line, fmt::format("{0}.{1} has no effect while {0}.{2} = {3}; add {0}.{2} = {4}", table,
                                      entry.name, selector, variety, one_of(wanted)));
}

void check_objects(const Loader& loader) {
  for (const Section& section : loader.description.objects) {
    ObjectSpec object;
    for (const std::string_view source : {"mesh", "shape"})
      if (const Entry* entry = section.find(source)) key_of<ObjectSpec>(source).set(object, entry->text);
    const std::string variety = variety_of(object);
    for (const Entry& entry : section.entries) {
      if (!is_for(key_of<ObjectSpec>(entry.name), variety))
        loader.warn(entry.line, fmt::format("{} has no effect on a {}", entry.name, variety));
    }
  }
}

void check_fog(const Loader& loader) {
  const Section& fog = loader.description.fog;
  const std::string mode = key_of<Fog>("mode").get(with_entries(Fog{}, fog));
  // A file may hold the values of every mode, to switch between them, or have its fog turned off.
  const bool is_switchable = mode == "none" || std::ranges::any_of(fog.entries, [&](const Entry& entry) {
                               const KeyInfo& key = key_of<Fog>(entry.name);
                               return !key.only_for.empty() && is_for(key, mode);
                             });
  for (const Entry& entry : fog.entries) {
    const KeyInfo& key = key_of<Fog>(entry.name);
    if (entry.name == "mode" || (mode != "none" && is_for(key, mode)) || (entry.line > 0 && is_switchable))
      continue;
    const auto every_mode = std::span(key_of<Fog>("mode").choices).subspan(1);
    warn_of_idle_entry(loader, entry, "fog", "mode", mode,
                       key.only_for.empty() ? every_mode : std::span(key.only_for));
  }
}

// Where the kind of light or projection was chosen from outside the file, the file's other values are spare.
template <class Spec>
void check_variety(const Loader& loader, const Section& section, const std::string& table,
                   std::string_view selector) {
  if (section.has(selector) && section.line_of(selector) == 0) return;
  const std::string variety = key_of<Spec>(selector).get(with_entries(Spec{}, section));
  for (const Entry& entry : section.entries) {
    const KeyInfo& key = key_of<Spec>(entry.name);
    if (!is_for(key, variety) && entry.name != "target")  // which a point light keeps for when it is aimed
      warn_of_idle_entry(loader, entry, table, selector, variety, key.only_for);
  }
}

void check_surroundings(const Loader& loader) {
  const Description& description = loader.description;
  const Entry* image = description.environment.find("image");
  if ((image != nullptr && !same_word(image->text, "none")) || description.environment.has("faces")) return;
  constexpr std::string_view remedy = "add environment.image = sky, studio or a file";
  for (const Entry& entry : description.environment.entries) {
    if (image == nullptr && entry.name != "resolution")
      loader.warn(entry.line,
                  fmt::format("environment.{} has no effect with no environment; {}", entry.name, remedy));
  }
  if (!scan_converts(with_entries(Settings{}, description.render).renderer)) return;
  for (const Section& table : description.materials) {
    const auto check = [&](std::string_view key, double neutral, std::string_view verb) {
      const Entry* entry = table.find(key);
      if (entry == nullptr || number_in(entry->text) == neutral) return;
      loader.warn(entry->line, fmt::format("material.{}.{} has nothing to {}; {}, or renderer = ray",
                                           table.name, key, verb, remedy));
    };
    check("reflectivity", 0, "reflect");
    check("ior", 1, "refract");
  }
}

}  // namespace

void warn_of_idle_keys(const Loader& loader) {
  const Description& description = loader.description;
  check_objects(loader);
  check_fog(loader);
  // A file may hold the values of both projections, to switch between them.
  const Section& camera = description.camera;
  if (!camera.has("projection") &&
      !(camera.has("fov") && camera.has("height") && camera.line_of("height") > 0))
    check_variety<CameraSpec>(loader, camera, "camera", "projection");
  for (std::size_t i = 0; i < description.lights.size(); ++i)
    check_variety<LightSpec>(loader, description.lights[i], fmt::format("light.{}", i), "type");
  check_surroundings(loader);
}

}  // namespace scanlight
