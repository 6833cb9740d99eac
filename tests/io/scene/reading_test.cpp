#include <fmt/core.h>

#include "rasterizer/io/lesson/lesson.h"
#include "tests/io/scene/support.h"

using namespace scanlight;

TEST_CASE("each table's keys reach the scene") {
  const Scene scene = scene_from(R"toml(
    camera = { position = [1, 2, 6], target = [0, 1, 0], fov = 30, near = 0.5, far = 40 }
    render = { size = "64x48", shading = "gouraud", shadow_bias = 0, background = "transparent" }
    fog = { mode = "exp2", density = 0.25, color = "#ff0000", distance = "radial", per = "vertex" }
    [[light]]
    type = "spot"
    position = [2, 5, 3]
    specular = 0.25
    color = "hsl(120, 100%, 50%)"
    attenuation = [1, 0.5, 0]
    cutoff = 20
    shadow = false
    [material.red]
    color = [0.5, 0, 0]
    shininess = 8
    ior = 1.5
    [[object]]
    shape = "sphere"
    material = "red"
    decal = true)toml");
  CHECK(scene.camera.position == vec3(1, 2, 6));
  CHECK(scene.camera.fov == 30);
  CHECK(scene.camera.far_plane == 40);
  CHECK(scene.settings.size == ivec2(64, 48));
  CHECK(scene.settings.shading == Shading::gouraud);
  CHECK(scene.settings.shadow_bias == 0);
  CHECK(scene.settings.background.a == 0);
  CHECK(scene.fog.color == vec3(1, 0, 0));
  CHECK(scene.fog.per == FogPer::vertex);
  const Light& light = scene.lights.at(0);
  CHECK(light.diffuse == vec3(0, 1, 0));
  CHECK(light.specular == vec3(0.25F));  // the single key wins, though it stands first
  CHECK(light.attenuation == vec3(1, 0.5F, 0));
  CHECK_FALSE(light.shadow);
  const Object& ball = scene.objects.at(0);
  CHECK(ball.decal);
  CHECK(ball.mesh->is_unit_sphere);
  CHECK(ball.materials.at(0)->ambient == vec3(0.5F, 0, 0));
  CHECK(ball.materials.at(0)->ior == 1.5F);
}

TEST_CASE("an object is scaled, turned about x, y and z, and then moved") {
  const Scene scene = scene_from(a_box + "translate = [10, 0, 0]\nrotate = [90, 90, 90]\nscale = [1, 2, 3]");
  // (1, 1, 1) goes to (1, 2, 3), (1, -3, 2), (2, -3, -1) and (3, 2, -1).
  CHECK(glm::distance(placed(scene.objects[0], vec3(1)), vec3(13, 2, -1)) < 1e-6F);
}

TEST_CASE("a mistake is refused with its line and the nearest valid word") {
  const std::string polygon = "[[object]]\nshape = 'polygon'\nvertices = [[0, 0, 0], [1, 0, 0], [0, 1, 0]]\n";
  const std::vector<std::array<std::string, 3>> cases{
      {"[render]\n\nshadng = 'flat'", ":3:", "'shading'"},
      {"[render]\nshading = 'guoraud'", ":2:", "mean 'gouraud'"},
      {"\n[camrea]", ":2:", "'camera'"},
      {"shading = 'flat'", ":1:", "under [render]"},
      {"version = 2", ":1:", "newer version"},
      {"[camera]\nfov = nan", ":2:", "between 0 and 180"},
      {"[camera]\nposition = [1, 2]", ":2:", "three numbers"},
      {"[camera]\nfov = 30\nFOV = 40", ":3:", "twice"},
      {"[camera]\nposition = [1, 2, 3]\ntarget = [1, 2, 3]\n" + a_box, ":1:", "same point"},
      {"[camera]\nnear = 5\nfar = 2\n" + a_box, ":1:", "beyond near"},
      {"[[light]]\ntype = 'spot'\nposition = [0, 0, 0]", ":3:", "no direction"},
      {"[[light]]\nattenuation = [0, 0, 0]", ":2:", "all 0"},
      {"[fog]\nstart = 5\nend = 5", ":3:", "beyond its start"},
      {"title = \"open\n", ":1:", "closing quote"},
      {a_box + "position = [0, 1, 0]", ":3:", "'translate'"},
      {a_box + "scale = 0", ":3:", "not be 0"},
      {a_box + "material = 'rde'\n[material.red]", ":3:", "mean 'red'"},
      {a_box + "material = 'm'\n[material.m]\nbump_map = 'brik'", ":5:", "'brick'"},
      {"[material.m]\nbump_map = { pattern = 'dots', repaet = 2 }", ":2:", "'repeat'"},
      {"[[object]]\nscale = 2", ":1:", "a mesh or a shape"},
      {"[[object]]\nmesh = 'absent.obj'", ":2:", "absent.obj"},
      {polygon + "faces = [[0, 1, 3]]", ":1:", "vertex 3"},
      {polygon + "uvs = [[0, 0]]", ":1:", "3 vertices"},
      {"[render]\nsize = '16385x10'", ":2:", "16384"},
      {a_box + "segments = 5000", ":1:", "200 million"},
  };
  for (const auto& [toml, line, cause] : cases) {
    const std::string message = refusal_of(toml);
    INFO(toml << "\n" << message);
    CHECK(message.starts_with("scene.toml" + line));
    CHECK(contains(message, cause));
  }
}

TEST_CASE("the limits count lights, and triangles after instancing") {
  std::string lights, balls;
  for (int i = 0; i < 256; ++i) lights += "[[light]]\n";
  CHECK(scene_from(lights).lights.size() == 256);
  CHECK(contains(refusal_of(lights + "[[light]]"), "limit of 256"));
  for (int i = 0; i < 201; ++i) balls += "[[object]]\nshape = 'sphere'\nsegments = 1000\n";
  CHECK(contains(refusal_of(balls), "200 million"));
}

TEST_CASE("text as people save it gives the same scene") {
  const std::string clean =
      "[camera]\nposition = [0.5, 1, 2.25]\n[render]\nshading = \"flat\"\ndepth_test = false\nambient = "
      "\"#ff8000\"\n" +
      a_box;
  const auto with = [&](const std::string& from, const std::string& to) {
    std::string text = clean;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
      text.replace(at, from.size(), to);
    REQUIRE(text != clean);
    return text;
  };
  std::string utf16 = "\xFF\xFE";
  for (const char c : clean) utf16 += {c, '\0'};
  for (const std::string& text :
       {"\xEF\xBB\xBF" + with("\n", "\r\n"), utf16, "# caf\xE9\n" + clean, "```toml\n" + clean + "```\n",
        with("\n", "\r"), with("\n", "\t# a note\n"), with(" ", "\u00A0"), with("= ", "= \\\n"),
        with("\"", ""), with("\"flat\"", "“Flat”"), with("false", "FALSE"), with("[render]", "[Render]"),
        with("depth_test", "Depth-Test"), with(".", ","), with("0.5", ".5"), with("2.25", "+225E-2")}) {
    INFO(text);
    check_same_scene(scene_from(text), scene_from(clean));
  }
}

TEST_CASE("damaged text gives a scene or an Error") {
  const std::string sound =
      "[camera]\nposition = [0, 2, 6]\n[[light]]\ncolor = \"hsl(10, 50%, 50%)\"\n[material.m]\nbump_map = { "
      "pattern = \"dots\", resolution = 4 }\n[[object]]\nshape = \"mesh\"\nmaterial = \"m\"\nvertices = [[0, "
      "0, 0], [1, 0, 0], [0, 1, 0]]\nfaces = [[0, 1, 2]]\n";
  const std::string marks = "[]{}\"'\\\n#=,.-e\xE2 ";
  std::mt19937 random(3);
  int refused = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string text = sound;
    for (int slip = 0; slip <= round % 3; ++slip)
      text[random() % text.size()] = marks[random() % marks.size()];
    if (round % 7 == 0) text.resize(random() % text.size());
    INFO(text);
    const std::string message = refusal_of(text);
    REQUIRE((message.empty() || message.starts_with("scene.toml:")));
    refused += message.empty() ? 0 : 1;
  }
  CHECK(refused > 1500);
}

TEST_CASE("patterns serve for every map, and marble is solid") {
  const Scene scene = scene_from(a_box + R"(material = "m"
    [material.m]
    uv_scale = [2, 3]
    uv_offset = 0.5
    diffuse_map = { pattern = "marble", repeat = 3 }
    bump_map = { pattern = "brick", resolution = 16, wrap = "mirror" })");
  const Material& material = *scene.objects[0].materials[0];
  CHECK(material.diffuse == vec3(1));
  CHECK(material.diffuse_map.solid.value_or(SolidTexture{}).scale == 3);
  CHECK(material.bump_map.image->width == 16);
  CHECK(material.bump_map.wrap_v == Wrap::mirror);
  CHECK(material.bump_map.uv_transform * vec3(1) == vec2(2.5F, 3.5F));
}

TEST_CASE("a missing or unreadable texture gives one warning and the plain colour") {
  const SceneFolder folder;
  folder.save("broken.png", "not a picture");
  for (const std::string name : {"absent.png", "broken.png"}) {
    const std::string maps = fmt::format("color = [1, 0, 0]\ndiffuse_map = '{0}'\nbump_map = '{0}'\n", name);
    std::string toml = a_box + "material = 'a'\n";
    toml.append(a_box)
        .append("material = 'b'\n[material.a]\n")
        .append(maps)
        .append("[material.b]\n")
        .append(maps);
    const BuiltScene built = SceneDocument::open({folder.save("scene.toml", toml)}).build();
    REQUIRE(built.warnings.size() == 1);
    CHECK(contains(built.warnings[0], name));
    CHECK_FALSE(built.scene.objects[0].materials[0]->diffuse_map);
    CHECK(built.scene.objects[0].materials[0]->diffuse == vec3(1, 0, 0));
  }
}

TEST_CASE("a Windows path in the wrong case finds its texture") {
  const SceneFolder folder;
  folder.save("textures/new.ppm", red_picture(2, 2));
  const auto file =
      folder.save("scene.TOML", a_box + "material = 'm'\n[material.m]\ndiffuse_map = \"Textures\\new.PPM\"");
  CHECK(SceneDocument::open({file}).build().scene.objects[0].materials[0]->diffuse_map);
}

TEST_CASE("an environment is a panorama, a strip or six faces, LDR or HDR") {
  const SceneFolder folder;
  folder.save("wide.ppm", red_picture(4, 2));
  folder.save("strip.ppm", red_picture(2, 12));
  folder.save("f.ppm", red_picture(2, 2));
  folder.save("bright.hdr",
              "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n\x80\x80\x80\x83\x80\x80\x80\x83");
  const auto environment = [&](const std::string& keys) {
    return SceneDocument::parse(a_box + "[environment]\n" + keys, folder.path / "scene.toml")
        .build()
        .scene.environment;
  };
  CHECK(environment("image = 'wide.ppm'").layout == Environment::Layout::equirectangular);
  CHECK_FALSE(environment("image = 'wide.ppm'").hdr);
  CHECK(environment("image = 'strip.ppm'").layout == Environment::Layout::cube);
  CHECK((*environment("faces = [f.ppm, f.ppm, f.ppm, f.ppm, f.ppm, f.ppm]").image ==
         *environment("image = 'strip.ppm'").image));
  CHECK(environment("image = 'bright.hdr'").hdr);
  CHECK(environment("image = 'bright.hdr'").image->at(0, 0) == 4);  // 128 / 256 · 2³
  CHECK(environment("image = 'sky'\nresolution = 16").image->height == 8);
  CHECK_FALSE(environment("image = 'absent.hdr'"));
  CHECK(contains(error_of([&] { environment("faces = ['f.ppm']"); }), "six faces"));
}

TEST_CASE("a damaged environment costs a warning, whatever its name") {
  const SceneFolder folder;
  folder.save("the limit.ppm", "P6\n4 2\n255\n");
  folder.save("huge.ppm", "P6\n40000 20000\n255\n");
  const auto build = [&](const std::string& name) {
    return SceneDocument::parse(a_box + "[environment]\nimage = '" + name + "'\n", folder.path / "scene.toml")
        .build();
  };
  CHECK_FALSE(build("the limit.ppm").scene.environment);
  CHECK(contains(error_of([&] { build("huge.ppm"); }), "past the limit"));
}

TEST_CASE("a scene with no file has an empty title") {
  CHECK(SceneDocument::parse(a_box, "").title().empty());
}

TEST_CASE("a lesson's extension may be in capitals") {
  const SceneFolder folder;
  CHECK(is_lesson_file(path_from_utf8(folder.save("OWN.TOML", "[[page]]\ntitle = 'One'\n"))));
}

TEST_CASE("several models make one scene, which up = z stands upright") {
  const SceneFolder folder;
  SceneDocument document = SceneDocument::open(
      {folder.save("a.obj", a_triangle), folder.save("b.obj", "v 0 0 0\nv 1 0 0\nv 0 0 7\nf 1 2 3\n")});
  CHECK(document.build().scene.objects.size() == 2);
  document.set("up", "z");
  CHECK(document.build().scene.bounds().high == vec3(1, 7, 0));
  CHECK(document.build().scene.bounds().low == vec3(0, 0, -1));
}

TEST_CASE("a description that disagrees with its model says so") {
  const SceneFolder folder;
  folder.save("red.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1]}],
    "nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, 5]}],
    "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}], "materials": [{"name": "Paint"}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"byteLength": 36,
    "uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}]})");
  const auto only_warning = [](const SceneDocument& document) {
    const Warnings warnings = document.build().warnings;
    CHECK(warnings.size() <= 1);
    return warnings.empty() ? "" : warnings[0];
  };
  const auto warning_for = [&](const std::string& tables) {
    return only_warning(
        SceneDocument::open({folder.save("s.toml", tables + "[[object]]\nmesh = 'red.gltf'\n")}));
  };
  const std::string linear = "[render]\ngamma = 'srgb'\n";
  CHECK(warning_for(linear + "[material.Paint]\n").empty());
  CHECK(contains(warning_for(""), "gamma = \"srgb\""));
  CHECK(contains(warning_for(linear + "[material.Piant]\n"), "s.toml:3: [material.Piant] is not used"));

  SceneDocument bare = SceneDocument::open({path_to_utf8(folder.path / "red.gltf")});
  CHECK(only_warning(bare).empty());
  bare.set("up", "z");
  CHECK(contains(only_warning(bare), "not the file's own camera"));
  CHECK(contains(error_of([&] { warning_for("[[page]]\n"); }), "this is a lesson"));
}

TEST_CASE("far from the origin, positions keep their precision") {
  const BuiltScene built = SceneDocument::parse(
                               "[camera]\nposition = [5000000.11, 0, 9]\ntarget = [5000000.11, 0, "
                               "0]\n[[light]]\nposition = [5000000.13, 3, 0]\n" +
                               a_box + "translate = [5000000.1, 0, 0]")
                               .build();
  const float x = placed(built.scene.objects[0], vec3(0)).x;
  CHECK(built.origin.x + x == Approx(5000000.1).epsilon(1e-12));
  CHECK(built.scene.camera.position.x - x == Approx(0.01).epsilon(1e-3));
  CHECK(built.scene.lights[0].position.x - x == Approx(0.03).epsilon(1e-3));
}

TEST_CASE("an input that is no scene says what it is") {
  const SceneFolder folder;
  const auto refusal = [](const std::vector<std::string>& inputs) {
    return error_of([&] { SceneDocument::open(inputs); });
  };
  CHECK(contains(refusal({"four-sphers"}), "mean 'four-spheres'"));
  CHECK(contains(refusal({"absent.obj"}), "no such file"));
  CHECK(contains(refusal({folder.save("empty.toml", "\n")}), "empty"));
  CHECK(contains(refusal({folder.save("page.toml", "<!DOCTYPE html>")}), "web page"));
  CHECK(contains(refusal({"default", folder.save("a.obj", a_triangle)}), "only input"));
}
