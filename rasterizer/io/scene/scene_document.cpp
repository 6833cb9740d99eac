#include "rasterizer/io/scene/scene_document.h"

#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/scene/editing.h"
#include "rasterizer/io/scene/inputs.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {

struct SceneDocument::State {
  std::vector<std::string> inputs{};
  std::optional<Description> parsed{};  // stands in for the inputs when there is no file to read again
  Description description{};
  std::vector<Override> overrides{};
  std::shared_ptr<Assets> assets = std::make_shared<Assets>();
  LoadLog watched{};  // every file that was asked for, as it was then
  std::optional<dvec3> origin{};

  Loader loader() { return {description, *assets, watched}; }

  // The address of a key with a value, which a light as a whole is not.
  Address address_of_value(std::string_view key) {
    Address address = address_of(loader(), key);
    if (address.key == nullptr)
      throw Error("'" + std::string(key) + "' is a whole light; name one of its keys");
    return address;
  }

  void set(std::string_view key, std::string_view text) {
    const Address address = address_of(loader(), key);
    change(description, loader(), address, text);
    if (address.kind == SectionKind::object || address.kind == SectionKind::render) origin.reset();
    if (address.key != nullptr) forget_override(address, text.empty());
    overrides.push_back({address.full_name(), std::string(text)});
  }

  // A drag sets one key many times, and only the last counts. But adding or removing a light depends on
  // what came before, and so does clearing a key that discarded others.
  void forget_override(const Address& address, bool clears) {
    if (clears && !address.key->info->replaces.empty()) return;
    const std::string key = address.full_name();
    for (std::size_t i = overrides.size(); i-- > 0;) {
      const std::string& earlier = overrides[i].key;
      if (earlier.starts_with("light.") && std::ranges::count(earlier, '.') == 1) return;
      if (earlier == key) overrides.erase(overrides.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

  BuiltScene build() {
    LoadLog log;
    log.warnings.add(description.warnings);
    BuiltScene built;
    try {
      built = build_scene({description, *assets, log});
    } catch (const Error&) {
      watched.add(log);  // mending the file that failed must count as a change
      throw;
    }
    assets->sweep();
    watched.add(log);
    origin = built.origin;
    built.warnings = log.warnings.all();
    if (!parsed && !description.file.empty()) built.files.push_back(description.file);
    for (const auto& [file, stamp] : log.files) {
      if (stamp.exists()) built.files.push_back(file);
    }
    return built;
  }
};

SceneDocument::SceneDocument(State state) : state_(std::make_unique<State>(std::move(state))) {}
SceneDocument::SceneDocument(const SceneDocument& other) : SceneDocument(*other.state_) {}
SceneDocument::SceneDocument(SceneDocument&&) noexcept = default;
SceneDocument& SceneDocument::operator=(const SceneDocument& other) { return *this = SceneDocument(other); }
SceneDocument& SceneDocument::operator=(SceneDocument&&) noexcept = default;
SceneDocument::~SceneDocument() = default;

SceneDocument SceneDocument::open(const std::vector<std::string>& inputs, const Root& root) {
  State state{.inputs = inputs};
  state.description = describe_inputs(inputs, with_bundled_files(root), *state.assets, state.watched);
  return SceneDocument(std::move(state));
}

SceneDocument SceneDocument::parse(std::string_view toml, const std::filesystem::path& file,
                                   const Root& root) {
  Warnings ignored;
  Description description = read_description(decode_text(std::string(toml), "", ignored), file);
  description.root = with_bundled_files(root);
  return SceneDocument({.parsed = description, .description = description});
}

const std::vector<std::string>& SceneDocument::inputs() const { return state_->inputs; }

const Root& SceneDocument::root() const { return state_->description.root; }

std::string SceneDocument::title() const {
  if (is_given("title")) return get("title");
  const std::filesystem::path& file = state_->description.file;
  if (!file.empty() || inputs().empty()) return path_to_utf8(file.stem());
  return path_to_utf8(path_from_utf8(inputs().front()).filename());
}

std::string SceneDocument::description() const { return get("description"); }

void SceneDocument::set(std::string_view key, std::string_view text) {
  state_->set(key, without_spaces_around(text));
}

std::string SceneDocument::get(std::string_view key) const {
  return value_at(state_->loader(), state_->address_of_value(key));
}

bool SceneDocument::is_given(std::string_view key) const {
  const Address address = state_->address_of_value(key);
  return section_at(state_->description, address).has(address.key->name);
}

const KeyInfo& SceneDocument::info(std::string_view key) const {
  return *state_->address_of_value(key).key->info;
}

std::string SceneDocument::full_name(std::string_view key) const {
  return address_of(state_->loader(), key).full_name();
}

std::vector<SectionKeys> SceneDocument::sections() const { return list_sections(state_->loader()); }

void SceneDocument::set_point(std::string_view key, vec3 point) {
  const dvec3 origin = state_->origin ? *state_->origin : state_->build().origin;
  set(key, origin == dvec3(0) ? to_text(point) : to_text(dvec3(point) + origin));
}

void SceneDocument::set_camera(const Camera& camera) {
  SceneDocument changed = *this;
  changed.set_point("camera.position", camera.position);
  changed.set_point("camera.target", camera.target);
  if (is_given("camera.view_matrix")) changed.set("camera.view_matrix", "");
  const CameraSpec given = with_entries(CameraSpec{}, changed.state_->description.camera);
  const CameraSpec wanted{camera, {}, {}, given.view_matrix, given.projection_matrix};
  for (const Key<CameraSpec>& key : key_table<CameraSpec>()) {
    const bool orthographic_height = key.name == "height" && camera.projection == Projection::orthographic;
    const bool differs = key.default_value != "fitted" && key.get(wanted) != key.get(given);
    if (orthographic_height || differs) changed.set("camera." + std::string(key.name), key.get(wanted));
  }
  *this = std::move(changed);
}

void SceneDocument::reframe() {
  for (const std::string_view key : {"camera.view_matrix", "camera.position", "camera.target",
                                     "camera.height", "camera.near", "camera.far"}) {
    if (is_given(key)) set(key, "");
  }
}

int SceneDocument::light_count() const { return static_cast<int>(state_->description.lights.size()); }

int SceneDocument::add_light(LightType type) {
  set("light." + to_text(light_count()), write_value(key_of<LightSpec>("type"), type));
  return light_count() - 1;
}

void SceneDocument::remove_light(int index) { set("light." + to_text(index), "none"); }

BuiltScene SceneDocument::build() const {
  BuiltScene built = state_->build();
  const Scene& scene = built.scene;
  state_->description.at_line(state_->description.camera.line, [&] {
    view_to_clip(scene.camera, depth_range(scene.camera, scene.bounds()), 1);
  });
  return built;
}

std::string SceneDocument::to_toml(const std::filesystem::path& folder) const {
  return write_description(state_->description, folder);
}

const std::vector<Override>& SceneDocument::overrides() const { return state_->overrides; }

std::vector<std::string> SceneDocument::arguments() const {
  std::vector<std::string> arguments = state_->inputs;
  for (const auto& [key, value] : state_->overrides) {
    const Setting* setting = find_setting(key);
    if (setting != nullptr && !value.empty() && setting->type != KeyType::boolean) {
      arguments.insert(arguments.end(), {flag_of(*setting), value});
    } else {
      arguments.insert(arguments.end(), {"--set", std::string(key).append("=").append(value)});
    }
  }
  if (!root().folder().empty()) arguments.insert(arguments.end(), {"--root", path_to_utf8(root().folder())});
  return arguments;
}

bool SceneDocument::changed_on_disk() const { return state_->watched.is_stale(); }

void SceneDocument::reload() {
  for (auto& [file, stamp] : state_->watched.files) stamp = FileStamp::of(file);
  SceneDocument fresh(
      {.inputs = state_->inputs, .parsed = state_->parsed, .assets = state_->assets->unchanged()});
  State& state = *fresh.state_;
  try {
    state.description =
        state.parsed ? *state.parsed : describe_inputs(state.inputs, root(), *state.assets, state.watched);
    for (const auto& [key, value] : state_->overrides) {
      try {
        state.set(key, value);
      } catch (const Error& error) {
        state.description.warnings.push_back("the change to " + key + " is dropped: " + error.what());
      }
    }
    fresh.build();
  } catch (const Error&) {
    state_->watched.add(state.watched);
    throw;
  }
  *this = std::move(fresh);
}

}  // namespace scanlight
