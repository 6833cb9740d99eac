#include "viewer/session/controls.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/color/parse_color.h"
#include "rasterizer/scene/keys/words.h"
#include "viewer/session/figures.h"

namespace scanlight::viewer {
namespace {

// A length with no slider of its own moves at a pace that suits the scene.
double drag_step(const Session& session, const KeyInfo& info, double number) {
  if (info.slider) return (info.slider->high - info.slider->low) / 400;
  if (info.type == KeyType::integer) return 0.1;
  if (info.name.starts_with("uniforms.")) return std::max(std::abs(number), 1.0) / 100;
  if (info.name == "density" || info.name == "scale") return std::max(std::abs(number), 0.02) / 150;
  const Camera& camera = session.snapshot().shared.scene.camera;
  return glm::distance(camera.position, camera.target) / (info.name == "radius" ? 2000 : 400);
}

double first_number(const Session& session, const std::string& key, const KeyInfo& info) {
  const Scene& scene = session.snapshot().lead().scene;
  if (key == "camera.near") return depth_range(scene.camera, scene.bounds()).near_plane;
  if (key == "camera.far") return depth_range(scene.camera, scene.bounds()).far_plane;
  const Range range = info.slider.value_or(Range{1, 1});
  return range.low + (range.high - range.low) / 10;
}

// Away from its table, a key needs a word on whose it is.
std::string_view owner_of(const std::string& key, const KeyInfo& info) {
  if (key == "fog.mode") return "fog ";
  const bool speaks_for_itself =
      info.name == "cutoff" || info.name == "exponent" || info.name == "attenuation";
  return key.starts_with("light.") && !speaks_for_itself ? "light " : "";
}

Control figure_control(Session& session, const std::string& key) {
  const KeyInfo& info = figure_key(session.setup(), key);
  Control control = control_for(session, key, info, info.name);
  const BuiltPane& pane = session.snapshot().lead();
  if (info.name != "object" && info.name != "light") return control;
  const std::size_t count = info.name == "object" ? pane.nodes.size() : pane.scene.lights_in_use().size();
  control.slider = Range{0, std::max(static_cast<double>(count) - 1, 0.0)};
  if (is_word(info, control.value)) control.number = 0;
  return control;
}

}  // namespace

std::vector<double> Control::components() const {
  std::vector<double> numbers = numbers_in(value);
  numbers.resize(info->type == KeyType::vector2 ? 2 : 3, numbers.empty() ? 0 : numbers.front());
  return numbers;
}

std::optional<vec3> Control::color() const {
  if (is_word(*info, value) || value == "none") return std::nullopt;
  return parse_color(value);
}

Control control_for(Session& session, const std::string& key, const KeyInfo& info, std::string_view label) {
  if (info.name.starts_with("uniforms.")) label = info.name.substr(info.name.find('.') + 1);
  Control control{key, std::string(label), fmt::format("{}:  {}", key, info.help), &info, session.value(key)};
  std::ranges::replace(control.label, '_', ' ');
  if (control.value.empty() && info.type == KeyType::color) control.value = "none";
  const std::vector<double> numbers =
      info.type == KeyType::list ? std::vector<double>() : numbers_in(control.value);
  control.number = numbers.empty() ? first_number(session, key, info) : numbers.front();
  control.slider = info.slider;
  control.logarithmic = info.slider && info.slider->low > 0 && info.slider->high / info.slider->low >= 40;
  control.step = drag_step(session, info, control.number);
  return control;
}

Control control_for(Session& session, const Setting& setting) {
  return control_for(session, std::string(setting.name), setting, setting.name);
}

std::optional<Control> control_for(Session& session, const std::string& key) {
  try {
    if (key.starts_with(figure_prefix)) return figure_control(session, key);
    const SceneDocument& document = session.setup().document;
    const KeyInfo& info = document.info(key);
    const std::string name = document.full_name(key);
    return control_for(session, name, info, fmt::format("{}{}", owner_of(name, info), info.name));
  } catch (const Error&) {
    return std::nullopt;  // the user may have removed that light
  }
}

std::vector<std::string> page_control_keys(const Session& session) {
  std::vector<std::string> keys;
  if (const std::optional<OpenLesson>& open = session.lesson()) keys = open->page().controls;
  if (session.is_turning() || !session.setup().has_own_figure || session.setup().mode != ViewMode::picture)
    return keys;
  std::erase_if(keys, [](const std::string& key) { return key.starts_with(figure_prefix); });
  for (std::string& key : figure_keys(session.setup())) keys.push_back(std::move(key));
  return keys;
}

std::vector<Control> page_controls(Session& session) {
  std::vector<Control> controls;
  if (session.is_turning()) return controls;
  for (const std::string& key : page_control_keys(session))
    if (std::optional<Control> control = control_for(session, key)) controls.push_back(std::move(*control));
  return controls;
}

std::vector<const Setting*> settings_by_group() {
  std::vector<std::string_view> groups{"Lighting", "Shadows", "Picture"};
  for (const Setting& setting : settings_table())
    if (std::ranges::count(groups, setting.group) == 0) groups.push_back(setting.group);
  std::vector<const Setting*> settings;
  for (const std::string_view group : groups)
    for (const Setting& setting : settings_table())
      if (setting.group == group) settings.push_back(&setting);
  return settings;
}

Range closed_range(const KeyInfo& info) {
  const double inside = info.range.open ? 1e-4 : 0;
  return {info.range.low + inside, info.range.high - inside};
}

std::string number_text(const KeyInfo& info, double number) {
  const Range range = closed_range(info);
  number = std::clamp(number, range.low, range.high);
  if (info.type == KeyType::integer)
    return to_text(static_cast<int>(std::clamp(std::round(number), -2e9, 2e9)));
  return fmt::format("{:.9g}", number);
}

}  // namespace scanlight::viewer
