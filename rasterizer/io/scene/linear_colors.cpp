// Under gamma = "srgb" the renderer takes linear values. Plain numbers are those already, but a colour with
// a name, a hex code or a model must show as itself.
#include "rasterizer/color/parse_color.h"
#include "rasterizer/color/srgb.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

std::string linear_text(const KeyInfo& key, std::string_view color) {
  if (is_word(key, color) || number_in(color) || !numbers_in(color).empty()) return std::string(color);
  return to_text(glm::min(srgb_to_linear(parse_color(color)), static_cast<float>(key.range.high)));
}

}  // namespace

bool works_in_linear_light(const Description& description) {
  return description.render.has("gamma") && with_entries(Settings{}, description.render).gamma == Gamma::srgb;
}

void make_colors_linear(Section& section) {
  for (Entry& entry : section.entries) {
    // A pattern of heights or opacities holds no light.
    const auto owns_entry = [&](const MapSlot& slot) { return entry.name.starts_with(slot.name); };
    const auto slot = std::ranges::find_if(map_slots(), owns_entry);
    if (slot != map_slots().end() && !holds_light(*slot)) continue;

    const KeyInfo& key = *key_named(section.kind, entry.name).info;
    if (key.type == KeyType::color) entry.text = linear_text(key, entry.text);
    if (key.name != "colors") continue;
    std::string list;
    for (const std::string_view color : list_items(entry.text))
      list += (list.empty() ? "\"" : ", \"") + linear_text(key, color) + '"';
    entry.text = "[" + list + "]";
  }
}

Description with_linear_colors(Description description) {
  for (Section* section : {&description.render, &description.fog}) make_colors_linear(*section);
  for (auto* sections : {&description.lights, &description.materials, &description.objects})
    std::ranges::for_each(*sections, make_colors_linear);
  return description;
}

}  // namespace scanlight
