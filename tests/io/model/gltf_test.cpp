#include "tests/io/model/gltf_files.h"

using namespace scanlight;

namespace {

// Each node has `fanout` references to the next, and the last has the mesh.
std::string chain_of_nodes(int length, int fanout) {
  std::string nodes = "[";
  for (int i = 1; i < length; ++i)
    nodes += "{'children':[" + std::to_string(i) + (fanout > 1 ? "," + std::to_string(i) : "") + "]},";
  return nodes + "{'mesh':0}]";
}

}  // namespace

TEST_CASE("glTF buffers lie in a GLB, a file or a data URI") {
  const Gltf gltf;
  CHECK(has_corners(gltf.read(), unit_triangle));
  CHECK(gltf.read().srgb);
  gltf.files.write("a+b c.bin", gltf.buffer + "padding");
  for (const std::string& text :
       {gltf.json("a+b c.bin"), gltf.json("a+b%20c.bin"), gltf.json("C:\\\\work\\\\A+B C.BIN"),
        as_utf16(gltf.json("a+b c.bin")), replaced(gltf.json("a+b c.bin"), "\"mesh\":0", "\"mesh\":0.0"),
        gltf.json("data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA")}) {
    CHECK(has_corners(gltf.files.read("model.gltf", text), unit_triangle));
  }
}

TEST_CASE("glTF nodes nest, mirror and share meshes") {
  // The child scales by (2, 3, 1) and turns a quarter about z; its parent mirrors x and moves 5 along z.
  const Model model =
      Gltf()
          .set("nodes",
               "[{'matrix':[-1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,5,1],'children':[1,2,3]},"
               "{'mesh':0,'translation':[1,0,0],'rotation':[0,0,0.70710678,0.70710678],'scale':[2,3,1]},"
               "{'mesh':0},{'mesh':0,'scale':[0,0,0]},{'mesh':0,'name':'in no scene'}]")
          .read();
  CHECK(has_corners(model, {{-1, 0, 5}, {-1, 2, 5}, {2, 0, 5}, {0, 0, 5}, {-1, 0, 5}, {0, 1, 5}}));
  CHECK(model.objects.at(0).mesh == model.objects.at(1).mesh);

  const Model far = Gltf().set("nodes", "[{'mesh':0,'translation':[6378137.125,0,0]}]").read();
  CHECK(has_corners(far, {{6378137.125, 0, 0}, {6378138.125, 0, 0}, {6378137.125, 1, 0}}));

  const Model instanced =
      Gltf()
          .set("nodes",
               "[{'mesh':0,'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':0}}}}]")
          .read();
  REQUIRE(instanced.objects.size() == 3);
  CHECK(instanced.objects[2].local_to_world[3] == vec4(0, 1, 0, 1));
  CHECK(has_corners(Gltf().set("scenes", "[]").set("nodes", "[]").read(), unit_triangle));
}

TEST_CASE("every glTF primitive mode") {
  const dvec3 a(0, 0, 0), b(1, 0, 0), c(0, 1, 0), d(1, 1, 0);
  const Corners expected[] = {{a, a, a, b, b, b, c, c, c, d, d, d},
                              {a, b, b, c, d, d},
                              {a, b, b, b, c, c, c, d, d, d, a, a},
                              {a, b, b, b, c, c, c, d, d},
                              {a, b, c},
                              {a, b, c, b, d, c},
                              {a, b, c, a, c, d}};
  for (int mode = 0; mode < 7; ++mode) {
    CAPTURE(mode);
    const Model model = Gltf()
                            .add(packed<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}), 5126, 4, "VEC3")
                            .primitive("'attributes':{'POSITION':1},'mode':" + std::to_string(mode))
                            .read();
    CHECK(has_corners(model, expected[mode]));
    CHECK(mesh_of(model).parts[0].topology == (mode == 0  ? Topology::points
                                               : mode < 4 ? Topology::lines
                                                          : Topology::triangles));
  }
}

TEST_CASE("glTF accessors of every type, interleaved, quantised and sparse") {
  for (const auto& [bytes, type] : {std::pair{packed<std::uint8_t>({1, 2, 0}), 5121},
                                    {packed<std::uint16_t>({1, 2, 0}), 5123},
                                    {packed<std::uint32_t>({1, 2, 0}), 5125}}) {
    CHECK(has_corners(
        Gltf().add(bytes, type, 3, "SCALAR").primitive("'attributes':{'POSITION':0},'indices':1").read(),
        {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}}));
  }

  const Model quantised =
      Gltf()
          .set("extensionsRequired", "['KHR_mesh_quantization']")
          .add(packed<std::int16_t>({0, 0, 0, 99, 7, 0, 0, 99, 0, -7, 0, 99}), 5122, 3, "VEC3", "",
               ",'byteStride':8")
          .add(packed<std::int8_t>({0, 0, -128, 0, 0, -127, 0, 0, -127}), 5120, 3, "VEC3",
               ",'normalized':true")
          .add(packed<std::uint16_t>({65535, 0, 0, 0, 0, 0}), 5123, 3, "VEC2", ",'normalized':true")
          .add(packed<std::uint8_t>({255, 51, 0, 0, 0, 0, 0, 0, 0}), 5121, 3, "VEC3", ",'normalized':true")
          .primitive("'attributes':{'POSITION':1,'NORMAL':2,'TEXCOORD_0':3,'COLOR_0':4}")
          .read();
  CHECK(has_corners(quantised, {{0, 0, 0}, {7, 0, 0}, {0, -7, 0}}));
  CHECK(vertex_of(quantised, 0, 0).normal == vec3(0, 0, -1));
  CHECK(vertex_of(quantised, 0, 0).uv() == vec2(1, 1));
  CHECK(color_of(quantised, 0, 0) == vec4(1, 0.2F, 0, 1));

  const auto sparse = [](const std::string& base) {
    return Gltf()
        .add(packed<std::uint8_t>({2}), 5121, 1, "SCALAR")
        .add(packed<float>({0, 4, 0}), 5126, 1, "VEC3")
        .append("accessors",
                "{" + base +
                    "'componentType':5126,'count':3,'type':'VEC3','sparse':{'count':1,"
                    "'indices':{'bufferView':1,'componentType':5121},'values':{'bufferView':2}}}")
        .primitive("'attributes':{'POSITION':3},'mode':3")
        .read();
  };
  CHECK(has_corners(sparse("'bufferView':0,"),
                    {{0, 0, 0}, {1, 0, 0}, {1, 0, 0}, {1, 0, 0}, {0, 4, 0}, {0, 4, 0}}));
  CHECK(has_corners(sparse(""), {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 4, 0}, {0, 4, 0}}));
}

TEST_CASE("animated glTF models stand in their rest pose") {
  const Model morphed =
      Gltf()
          .set("meshes",
               "[{'weights':[0.5],'primitives':[{'attributes':{'POSITION':0},'targets':[{'POSITION':0}]}]}]")
          .read();
  CHECK(has_corners(morphed, {{0, 0, 0}, {1.5, 0, 0}, {0, 1.5, 0}}));

  // Joint 0 was bound where it stands. Joint 1 was bound at z = 1 and stands at z = 3.
  const Model skinned = Gltf()
                            .add(packed<std::uint8_t>({0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0}), 5121, 3, "VEC4")
                            .add(packed<float>({1, 0, 0, 0, 0.5, 0.5, 0, 0, 0, 1, 0, 0}), 5126, 3, "VEC4")
                            .add(packed<float>({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -1, 1,
                                                1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -1, 1}),
                                 5126, 2, "MAT4")
                            .primitive("'attributes':{'POSITION':0,'JOINTS_0':1,'WEIGHTS_0':2}")
                            .set("skins", "[{'joints':[1,2],'inverseBindMatrices':3}]")
                            .set("nodes",
                                 "[{'mesh':0,'skin':0,'scale':[9,9,9]},{'translation':[0,0,1],'children':[2]}"
                                 ",{'translation':[0,0,2]}]")
                            .read();
  CHECK(has_corners(skinned, {{0, 0, 0}, {1, 0, 1}, {0, 1, 2}}));
}

TEST_CASE("glTF materials become Phong materials") {
  const auto material = [](const std::string& members) {
    return material_of(Gltf().material(members).read());
  };
  const std::string red =
      "'pbrMetallicRoughness':{'baseColorFactor':[1,0,0,0.5],'roughnessFactor':0.5,'metallicFactor':";
  const Material plastic = material(red + "0}"), metal = material(red + "1}");
  CHECK(plastic.diffuse == vec3(1, 0, 0));
  CHECK(plastic.shininess == Approx(2 / (0.25 * 0.25) - 2));
  CHECK(plastic.specular.g == plastic.specular.r);
  CHECK(metal.specular.g == 0);
  CHECK(metal.specular.r > 2 * plastic.specular.r);
  CHECK(material("").diffuse == vec3(1));

  CHECK((plastic.alpha_mode == AlphaMode::opaque && plastic.opacity == 1));
  const Material blended = material(red + "0},'alphaMode':'BLEND'"),
                 masked = material("'alphaMode':'MASK','alphaCutoff':0.25");
  CHECK((blended.alpha_mode == AlphaMode::blend && blended.opacity == 0.5F));
  CHECK((masked.alpha_mode == AlphaMode::cutout && masked.alpha_cutoff == 0.25F));

  CHECK(material("'emissiveFactor':[0,0.5,0],'extensions':{'KHR_materials_emissive_strength':{'"
                 "emissiveStrength':4}}")
            .emission == vec3(0, 2, 0));
  const Material unlit = material(red + "1},'extensions':{'KHR_materials_unlit':{}}");
  CHECK((unlit.unlit && unlit.diffuse == vec3(1, 0, 0) && !plastic.unlit));
  CHECK((plastic.single_sided && !material("'doubleSided':true").single_sided));
  const std::string clear = "},'extensions':{'KHR_materials_transmission':{'transmissionFactor':1}}";
  CHECK(material(red + "0" + clear).opacity == 0.25F);
  CHECK(material(red + "1" + clear).opacity == 1);
}

TEST_CASE("glTF textures") {
  Gltf gltf;
  gltf.add(png_of({0, 255, 0}), 5121, 1, "SCALAR")
      .set("images", "[{'bufferView':1},{'uri':'old%20wall.png'},{'uri':'lost.png'}]")
      .set("textures", "[{'source':0},{'source':1,'sampler':0},{'source':2}]")
      .set("samplers", "[{'wrapS':33071,'wrapT':33648}]")
      .material(
          "'normalTexture':{'index':0,'scale':0.5},'emissiveFactor':[1,1,1],'emissiveTexture':{'index':2},"
          "'pbrMetallicRoughness':{'roughnessFactor':0.5,'metallicRoughnessTexture':{'index':0},'"
          "baseColorTexture':{'index':1,"
          "'extensions':{'KHR_texture_transform':{'offset':[0.5,0.25],'scale':[2,3],'rotation':1.5707963}}}"
          "}");
  gltf.files.write("old wall.png", png_of({9, 8, 7}));
  const Model model = gltf.read();
  const Material& material = material_of(model);
  REQUIRE(material.diffuse_map);
  CHECK(material.diffuse_map.image->at(0, 0) == Rgba8{9, 8, 7});
  CHECK((material.diffuse_map.wrap_u == Wrap::clamp && material.diffuse_map.wrap_v == Wrap::mirror));
  // glTF's (1, 1) is our (1, 0). It scales to (2, 3), turns to (3, -2) and moves to (3.5, -1.75).
  CHECK(is_near(vec3(material.diffuse_map.uv_transform * vec3(1, 0, 1), 0), {3.5, 1 + 1.75, 0}));
  CHECK((material.normal_map && material.bump_strength == 0.5F));
  CHECK(material.diffuse == vec3(1));  // the map's blue says that it is no metal
  CHECK(warnings_about(model, "lost.png") == 1);
  CHECK(material.emission == vec3(0));  // and not white all over
  CHECK(!model.is_pixel_art);

  const Model pane =
      gltf.set("samplers", "[{'magFilter':9728}]")
          .material(
              "'pbrMetallicRoughness':{'metallicFactor':0},'extensions':{'KHR_materials_transmission':"
              "{'transmissionFactor':1,'transmissionTexture':{'index':1}}}")
          .read();
  CHECK(pane.is_pixel_art);
  REQUIRE(material_of(pane).opacity_map);
  CHECK(material_of(pane).opacity_map.image->at(0, 0).r == 248);  // 255 - 0.75 · 9
}

TEST_CASE("glTF cameras and lights") {
  Gltf gltf;
  gltf.set("cameras",
           "[{'type':'perspective','perspective':{'yfov':0.5235988,'znear':0.5}},"
           "{'type':'orthographic','orthographic':{'xmag':1,'ymag':3,'znear':0,'zfar':50}}]")
      .set("extensions",
           "{'KHR_lights_punctual':{'lights':[{'type':'directional','intensity':250},"
           "{'type':'spot','intensity':16000,'color':[1,0,0],'spot':{'outerConeAngle':0.5235988}}]}}");
  const auto with_node = [&](const std::string& members) {
    return gltf.set("nodes", "[{'mesh':0,'children':[1]},{" + members + "}]").read();
  };

  const Camera camera = with_node("'camera':0,'translation':[4,0.5,0],'rotation':[0,0.70710678,0,0.70710678]")
                            .camera.value_or(Camera());
  CHECK(is_near(camera.position, {4, 0.5, 0}));
  CHECK(is_near(camera.target, {0.5, 0.5, 0}));
  CHECK(camera.fov == Approx(30));
  CHECK((camera.near_plane == 0.5F && !camera.far_plane));
  CHECK(with_node("'camera':1,'translation':[0,0,4]").camera.value_or(Camera()).height == 6);
  CHECK(warnings_about(with_node("'camera':0,'translation':[0,0,-4]"), "does not see") == 1);

  // 16000 candela at 4 units give 1000 lux, four times the sun's 250.
  const Model lit = with_node(
      "'extensions':{'KHR_lights_punctual':{'light':0}},'children':[2]},"
      "{'extensions':{'KHR_lights_punctual':{'light':1}},'translation':[0.5,0.5,4]");
  REQUIRE(lit.lights.size() == 2);
  const Light &sun = lit.lights[0], &spot = lit.lights[1];
  CHECK(is_near(glm::normalize(sun.target - sun.position), {0, 0, -1}));
  CHECK(sun.intensity == Approx(0.25));
  CHECK(spot.intensity / (spot.attenuation.z * 4 * 4) == Approx(1));
  CHECK(spot.cutoff == Approx(30));
  CHECK(spot.diffuse == vec3(1, 0, 0));

  const std::string many = replaced(chain_of_nodes(10, 2), "'mesh':0",
                                    "'mesh':0,'extensions':{'KHR_lights_punctual':{'light':0}}");
  CHECK(contains(gltf.set("nodes", many).refusal(), "limit of 256 lights"));
}

TEST_CASE("bad glTF files are refused") {
  const Gltf sound;
  CHECK(contains(sound.files.refusal("m.gltf", sound.json()), "the buffer 'model.bin' is missing"));
  sound.files.write("model.bin", sound.buffer.substr(4));
  CHECK(contains(sound.files.refusal("m.gltf", sound.json()), "32 bytes of the 36"));
  sound.files.write("model.bin", "version https://git-lfs.github.com/spec/v1\n");
  CHECK(contains(sound.files.refusal("m.gltf", sound.json()), "model.bin: this is a Git LFS pointer"));
  CHECK(
      contains(sound.files.refusal("m.gltf", sound.json().substr(0, 90)), "m.gltf:2: the file is cut short"));
  CHECK(contains(sound.files.refusal("m.gltf", "{\n\"asset\": oops}"), "m.gltf:2: this is not valid JSON"));
  for (std::size_t length = 4; length < sound.glb().size(); length += 7) {
    CHECK(contains(sound.files.refusal("m.glb", sound.glb().substr(0, length)), "cut short"));
  }

  CHECK(contains(Gltf().set("extensionsRequired", "['ACME_holograms']").refusal(), "ACME_holograms"));
  CHECK(contains(Gltf().set("asset", "{'version':'1.0'}").refusal(), "version '1.0'"));
  CHECK(contains(Gltf().set("nodes", "[{'children':[1]},{'mesh':0,'children':[0]}]").refusal(), "cycle"));
  CHECK(contains(Gltf().set("nodes", "[{'mesh':7}]").refusal(), "mesh 7 does not exist"));
  CHECK(contains(Gltf().set("nodes", "[{'mesh':0,'matrix':[1,0]}]").refusal(), "16 are needed"));
  CHECK(Gltf().set("nodes", chain_of_nodes(256, 1)).refusal().empty());
  CHECK(contains(Gltf().set("nodes", chain_of_nodes(257, 1)).refusal(), "limit of 256"));
  CHECK(contains(Gltf().set("nodes", chain_of_nodes(100, 2)).refusal(), "200 million"));
  CHECK(contains(Gltf().set("extensions", std::string(99999, '[') + std::string(99999, ']')).refusal(),
                 "nested"));
  CHECK(contains(
      Gltf().add("\1\2\3", 5121, 3, "SCALAR").primitive("'attributes':{'POSITION':0},'indices':1").refusal(),
      "vertex 3 does not exist"));
  CHECK(contains(
      Gltf().add("1234", 5126, 2'000'000'000, "VEC3").primitive("'attributes':{'POSITION':1}").refusal(),
      "promises 2000000000"));
  CHECK(contains(Gltf()
                     .append("accessors", "{'componentType':5126,'count':500000000,'type':'VEC3'}")
                     .primitive("'attributes':{'POSITION':1}")
                     .refusal(),
                 "promises 500000000"));
}
