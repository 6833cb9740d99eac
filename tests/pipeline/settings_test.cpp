// Settings as a user meets them: given to a scene file, and answered by a picture and warnings.
#include "rasterizer/io/scene/scene_document.h"
#include "tests/pipeline/random_scene.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

// One view may hide an effect, so there are several: from above, level with the floor, afar, and beneath.
std::vector<SceneDocument> random_views(Random& random, const Settings& settings) {
  static const SceneDocument file = SceneDocument::open({SCANLIGHT_EVERY_SETTING});
  std::vector<SceneDocument> views;
  for (const vec3 eye : {vec3(0.5, 3, 6), vec3(0, 0.8, 4), vec3(-5, 1, 3), vec3(9, 12, 45), vec3(2, -3, 6)}) {
    SceneDocument& view = views.emplace_back(file);
    view.set("camera.position", to_text(eye + random.point(-0.5F, 0.5F)));
    view.set("light.0.type", random.pick(std::array{"point", "directional", "spot"}));
    view.set("light.0.position", to_text(vec3(-3, 5, 3) + random.point(-1, 1)));
    view.set("light.1.position", to_text(eye));
    view.set("fog.mode", random.pick(std::array{"none", "linear", "exp", "exp2"}));
    for (const Setting& setting : settings_table()) view.set(setting.name, setting.get(settings));
  }
  return views;
}

// With the warnings of the scene file too.
Frame frame_of(SceneDocument document, const Setting& setting, std::string_view value) {
  static Renderer renderer;
  document.set(setting.name, value);
  const BuiltScene built = document.build();
  Frame frame = renderer.render(built.scene);
  frame.warnings.insert(frame.warnings.end(), built.warnings.begin(), built.warnings.end());
  return frame;
}

bool warns(const Frame& frame, const std::string& opening) {
  return std::ranges::any_of(frame.warnings,
                             [&](const std::string& text) { return text.starts_with(opening); });
}

// By a warning that begins with the setting's name, and holds for the value that it has.
bool is_told(const Setting& setting, const Frame& frame, const Settings& settings) {
  const std::string name(setting.name);
  return warns(frame, name + " has no effect") || warns(frame, name + ": ") ||
         warns(frame, name + " = " + setting.get(settings) + " ");
}

// Threads and instruction sets must leave the picture alone, and show in the frame's figures.
bool is_obeyed(const Setting& setting, const Settings& wanted, const Frame& before, const Frame& after) {
  if (setting.name == "threads") return wanted.threads == 0 || after.stats.threads == wanted.threads;
  if (setting.name == "simd") return after.stats.simd == wanted.simd;
  return after.picture != before.picture;
}

// The textbook renderer refuses some values by name.
std::string refusal_of(const SceneDocument& view, const Setting& setting, const Settings& settings) {
  if (settings.renderer != RendererKind::textbook) return "";
  return error_of([&] { frame_of(view, setting, setting.get(settings)); });
}

// One time in four they are for the textbook renderer, less those that it refuses.
Settings random_color_settings(Random& random) {
  Settings settings = random_settings(random);
  settings.buffer = Buffer::color;
  if (!random.one_in(4)) return settings;
  settings.renderer = RendererKind::textbook;
  const std::string refusal =
      refusal_of(random_views(random, settings)[0], setting_named("renderer"), settings);
  for (const Setting& setting : settings_table())
    if (contains(refusal, " " + std::string(setting.name) + " = "))
      setting.set(settings, setting.default_value);
  return settings;
}

}  // namespace

TEST_CASE("no setting is silently ignored") {
  std::map<std::string_view, int> effects;
  for (int seed = 0; seed < seeds(26); ++seed) {
    Random random(seed);
    Settings settings = random_color_settings(random);
    if (seed % 26 >= 24) settings.renderer = RendererKind::path;
    settings.show_nan = false;
    const std::vector<SceneDocument> plain_views = random_views(random, settings);
    for (const Setting& setting : settings_table()) {
      if (setting.group == "Shaders" && !SCANLIGHT_GLSL) continue;
      std::vector<SceneDocument> views = plain_views;
      for (SceneDocument& view : views) {
        if (setting.group == "Shaders") view.set("material.plain.fragment_shader", "every_setting.frag");
      }
      Settings changed = settings;
      for (int tries = 0; tries < 9 && changed == settings; ++tries)
        setting.set(changed, random_value(random, setting));
      if (changed == settings || contains(refusal_of(views[0], setting, changed), "covers a first course"))
        continue;
      CAPTURE(seed, describe(settings), setting.name, setting.get(changed));
      if (settings.renderer == RendererKind::textbook && changed.renderer == RendererKind::raster) {
        // These two must give one picture, so the change shows in what is no longer refused.
        SceneDocument beyond = views[0];
        beyond.set("aa", "msaa4");
        CHECK_FALSE(refusal_of(beyond, setting, settings).empty());
        CHECK_NOTHROW(frame_of(beyond, setting, "raster"));
        continue;
      }
      const bool is_answered = std::ranges::any_of(views, [&](const SceneDocument& view) {
        const Frame before = frame_of(view, setting, setting.get(settings)),
                    after = frame_of(view, setting, setting.get(changed));
        const bool obeyed = is_obeyed(setting, changed, before, after);
        effects[setting.name] += obeyed;
        return obeyed || is_told(setting, before, settings) || is_told(setting, after, changed);
      });
      CHECK(is_answered);
    }
  }
  // A warning will not do always.
  for (const auto& [name, count] : effects) {
    CAPTURE(name);
    CHECK(count > 0);
  }
}

TEST_CASE("a setting that is said to have no effect on the picture has none") {
  int claims = 0;
  for (int seed = 0; seed < seeds(27); ++seed) {
    Random random(seed);
    Settings settings = random_color_settings(random);
    if (seed % 27 >= 24)
      settings.renderer =
          std::array{RendererKind::path, RendererKind::radiosity, RendererKind::photon}[seed % 3];
    SceneDocument view = random.pick(random_views(random, settings));
    view.set("environment.resolution", "32");
    if (random.one_in(3) && settings.renderer != RendererKind::textbook) view.set("environment.image", "sky");
    if (random.one_in(4)) view.set("camera.projection", "orthographic");
    const Frame given = frame_of(view, setting_named("buffer"), "color");
    for (const Setting& setting : settings_table()) {
      if (!warns(given, std::string(setting.name) + " has no effect on the picture")) continue;
      CAPTURE(seed, describe(settings), setting.name);
      CHECK(count_apart(frame_of(view, setting, setting.default_value).picture, given.picture, 1) == 0);
      ++claims;
    }
  }
  CHECK(claims > 48);
}

}  // namespace scanlight::test
