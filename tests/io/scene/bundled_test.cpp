// The bundled scenes, and the pages that describe them and their keys.
#include "rasterizer/io/scene/bundled.h"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/scene/specs.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/scene/keys/words.h"
#include "tests/io/scene/support.h"

using namespace scanlight;

namespace {

std::filesystem::path docs_page(const std::string& name) {
  return bundled_folder().parent_path() / "docs" / name;
}

std::string text_of_page(const std::string& name) {
  Warnings ignored;
  return read_text(docs_page(name), ignored);
}

constexpr std::string_view table_head = "\n| key | values | default | meaning |\n|---|---|---|---|\n";

std::string table_row(const KeyInfo& key) {
  const std::string only_for = key.only_for.empty() ? "" : " (" + one_of(key.only_for) + ")";
  const bool blank = key.default_value.empty() || key.default_value == "[]";
  return fmt::format("| `{}` | {} | {} | {}{} |\n", key.name, accepted_values(key),
                     blank ? "none" : key.default_value, key.help,
                     key.only_for.size() < 5 && key.name != "mesh" ? only_for : "");
}

template <class Spec>
std::string key_section(std::string_view heading) {
  std::string text = fmt::format("\n## {}\n{}", heading, table_head);
  for (const KeyInfo& key : key_table<Spec>()) text += table_row(key);
  return text;
}

std::string settings_page() {
  std::string page =
      "# Settings and scene keys\n\n"
      "<!-- Made from the tables of keys by: SCANLIGHT_UPDATE_DOCS=1 build/tests/test_io_scene -->\n\n"
      "Each setting is a key of `[render]`, a flag (`shadow_size` is `--shadow-size`), a key for `--vary` "
      "and a control\n"
      "in the viewer. `--set`, `--vary` and `--animate` reach the other tables by paths such as "
      "`camera.fov`.\n"
      "[scenes.md](scenes.md) shows how the tables fit together.\n\n## `[render]`\n";
  std::string_view group;
  for (const Setting& setting : settings_table()) {
    if (std::exchange(group, setting.group) != setting.group)
      page += fmt::format("\n### {}\n{}", group, table_head);
    page += table_row(setting);
  }
  return page + key_section<CameraSpec>("`[camera]`") + key_section<LightSpec>("`[[light]]`") +
         key_section<MaterialSpec>("`[material.NAME]`") + key_section<MapSpec>("A map's own keys") +
         key_section<ObjectSpec>("`[[object]]`") + key_section<Fog>("`[fog]`") +
         key_section<EnvironmentSpec>("`[environment]`") + key_section<HeaderSpec>("Before the first table");
}

}  // namespace

TEST_CASE("docs/settings.md is what the tables of keys give") {
  if (std::getenv("SCANLIGHT_UPDATE_DOCS") != nullptr) write_file(docs_page("settings.md"), settings_page());
  INFO("run this test with SCANLIGHT_UPDATE_DOCS=1 to write the page again");
  CHECK((text_of_page("settings.md") == settings_page()));
}

TEST_CASE("the examples of docs/scenes.md are valid") {
  const std::string page = text_of_page("scenes.md");
  int examples = 0;
  for (std::size_t at = page.find("```toml"); at != std::string::npos;
       at = page.find("```toml", at + 1), ++examples) {
    const std::string example = page.substr(at, page.find("```\n", at) - at);
    CHECK(refusal_of(example).empty());
  }
  CHECK(examples >= 4);
}

TEST_CASE("every bundled scene builds without a warning, is documented, and saves as it is") {
  const std::vector<BundledScene> scenes = bundled_scenes();
  REQUIRE(scenes.size() > 40);
  CHECK(scenes[0].name == "default");
  const std::string page = text_of_page("scenes.md");
  const SceneFolder folder;
  for (const BundledScene& bundled : scenes) {
    if (bundled.name == "shaders" && !SCANLIGHT_GLSL) continue;
    INFO(bundled.name);
    SceneDocument document = SceneDocument::open({bundled.name});
    document.set("environment.resolution", "32");
    const BuiltScene built = document.build();
    CHECK(built.warnings.empty());
    CHECK(bundled.title != bundled.name);
    CHECK(contains(page, "`" + bundled.name + "`"));
    check_same_scene(
        SceneDocument::open({folder.save("saved.toml", document.to_toml(folder.path))}).build().scene,
        built.scene);
  }
}

TEST_CASE("bundled scenes are grouped by topic, and no two share a name") {
  const std::vector<SceneTopic> topics = bundled_topics();
  REQUIRE(topics.size() == 10);
  CHECK(topics[0].title == "First steps");
  CHECK(topics[8].title == "Mirrors and glass");
  CHECK(std::ranges::count(topics[7].scenes, "shadow-acne", &BundledScene::name) == 1);
  for (const BundledScene& scene : bundled_scenes()) CHECK(find_bundled_scene(scene.name) == scene.file);
  CHECK_FALSE(find_bundled_scene("01-transforms"));  // a lesson
}

TEST_CASE("each KEY=A,B,C in a bundled scene's description can be set") {
  for (const BundledScene& bundled : bundled_scenes()) {
    INFO(bundled.name);
    int suggestions = 0;
    std::istringstream words(bundled.description);
    for (std::string word; words >> word;) {
      const std::size_t equals = word.find('=');
      if (equals == std::string::npos) continue;
      word.erase(word.find_last_not_of(".,:;") + 1);
      const std::string values = word.substr(equals + 1);
      for (const std::string_view value : list_items(values))
        SceneDocument::open({bundled.name}).set(word.substr(0, equals), value);
      ++suggestions;
    }
    CHECK(suggestions > 0);
  }
}

TEST_CASE("the default scene is light enough for any machine") {
  const Scene scene = SceneDocument::open({}).build().scene;
  std::size_t triangles = 0;
  for (const Object& object : scene.objects) triangles += object.mesh->triangles.size();
  CHECK(triangles < 60'000);
  CHECK(scene.lights.size() <= 3);
  CHECK(std::ranges::count(scene.lights, true, &Light::shadow) == 1);
}
