#include "tests/io/scene/support.h"

using namespace scanlight;

TEST_CASE("valid TOML reads as its specification says, beside a mistake too") {
  const std::vector<std::array<std::string, 3>> cases{
      {"render.seed = 0x10", "seed", "16"},
      {"render.seed = 0o17", "seed", "15"},
      {"render.seed = 0b1_01", "seed", "5"},
      {"camera.fov = 3_0.0e0", "camera.fov", "30"},
      {"camera.position = [\n  1, # x\n  0x2,\n  +3e0,\n]", "camera.position", "[1, 2, 3]"},
      {"\"camera\" . 'fov' = 20", "camera.fov", "20"},
      {R"(title = """say "hi"""")", "title", "say \"hi\""},
      {"title = ''''a'''''", "title", "'a''"},
      {"title = \"\"\"\na \\\n   b\"\"\"", "title", "a b"},
      {"title = \"\"\"\n[[page]]\n\"\"\"", "title", "[[page]]\n"},
      {R"(title = "\u6728\t\U0001F600.png")", "title", "木\t😀.png"},
      {"title = 1979-05-27", "title", "1979-05-27"},
      {"title = 9007199254740993", "title", "9007199254740993"},
      {"title = '" + std::string(300, '.') + "' # " + std::string(300, '.'), "title", std::string(300, '.')},
  };
  for (const auto& [toml, key, value] : cases) {
    for (const std::string rest : {"", "\ndescription = no quotes"}) {
      INFO(toml << rest);
      const SceneDocument document = SceneDocument::parse(toml + rest);
      CHECK(document.get(key) == value);
      CHECK(SceneDocument::parse(document.to_toml(".")).get(key) == value);
    }
  }
}

TEST_CASE("a file's name may hold escapes, or backslashes that only look like them") {
  const SceneFolder folder;
  for (const std::string name : {"木.ppm", "maps/bark/new.ppm", "maps/old.ppm"})
    folder.save(name, red_picture(2, 2));
  for (const std::string name :
       {R"(\u6728.ppm)", R"(maps\bark\new.ppm)", R"(maps\old.ppm)", R"(maps\\old.ppm)"}) {
    INFO(name);
    const std::string toml =
        (a_box + "material = 'm'\n[material.m]\ndiffuse_map = \"").append(name).append("\"");
    const BuiltScene built = SceneDocument::open({folder.save("s.toml", toml)}).build();
    CHECK(built.warnings.empty());
    CHECK(built.scene.objects[0].materials[0]->diffuse_map);
  }
}

TEST_CASE("keys nested without end are refused") {
  std::string key = "a", nested;
  for (int i = 0; i < 200; ++i) key += ".a";
  for (int i = 0; i < 200; ++i) nested += key + " = [\n{ b = 1, ";
  for (int i = 0; i < 9; ++i) key += "." + key;
  for (const std::string& toml : {key + " = 1", "[" + key + "]", "title = bare\n" + key + " = 1", nested})
    CHECK(contains(refusal_of(toml), "limit of 256"));
}
