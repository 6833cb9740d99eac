#include "tests/io/model/gltf_files.h"

#if SCANLIGHT_DRACO
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#endif
#if SCANLIGHT_MESHOPT
#include <meshoptimizer.h>
#endif

using namespace scanlight;

namespace {

// Texture 0 is its accessor 1.
Gltf& add_texture(Gltf& gltf, Rgba8 color) {
  return gltf.add(png_of(color), 5121, 1, "SCALAR")
      .set("images", "[{'bufferView':1}]")
      .set("textures", "[{'source':0}]");
}

// Node 0 has keys at 1 s and 3 s.
Model animated(const std::string& path, const std::string& interpolation, const std::string& values,
               long count, const std::string& type) {
  return Gltf()
      .add(packed<float>({1, 3}), 5126, 2, "SCALAR")
      .add(values, 5126, count, type)
      .primitive("'attributes':{'POSITION':0},'targets':[{'POSITION':0}]")
      .set("animations", "[{'name':'Go','samplers':[{'input':1,'output':2,'interpolation':'" + interpolation +
                             "'}],'channels':[{'sampler':0,'target':{'node':0,'path':'" + path + "'}}]}]")
      .read();
}

// What a white floor, 2 · `half` wide in the plane z = 0, gets under lamps at these nodes.
std::vector<Light> lamps_over_floor(float half, const std::string& lamps, const std::string& children) {
  return Gltf()
      .add(packed<float>({-half, -half, 0, half, -half, 0, -half, half, 0, half, half, 0}), 5126, 4, "VEC3")
      .set("meshes",
           "[{'primitives':[{'attributes':{'POSITION':1},'mode':5}]},{'primitives':[{'attributes':{'POSITION'"
           ":0}}]}]")
      .set("extensions", "{'KHR_lights_punctual':{'lights':[{'type':'point','intensity':100}]}}")
      .set("nodes", "[{'mesh':0,'children':[" + children + "]}," + lamps + "]")
      .read()
      .lights;
}

float light_at(const Light& light, float distance) {
  return light.intensity / (light.attenuation.z * distance * distance);
}

}  // namespace

TEST_CASE("glTF maps may use two sets of texture coordinates") {
  Gltf gltf;
  const Model model =
      add_texture(gltf, {9, 9, 9})
          .add(packed<float>({0, 0, 0.25, 0, 0, 0.25}), 5126, 3, "VEC2")
          .add(packed<float>({0, 0, 0.5, 0.25, 0, 0.5}), 5126, 3, "VEC2")
          .material(
              "'pbrMetallicRoughness':{'baseColorTexture':{'index':0,'texCoord':2}},'emissiveFactor':[1,1,1],"
              "'emissiveTexture':{'index':0},'normalTexture':{'index':0,'texCoord':1}")
          .primitive("'attributes':{'POSITION':0,'TEXCOORD_0':3,'TEXCOORD_2':2},'material':0")
          .read();
  CHECK((material_of(model).diffuse_map.uv_set == 0 && vertex_of(model, 0, 1).uv() == vec2(0.25, 1)));
  CHECK((material_of(model).emission_map.uv_set == 1 && mesh_of(model).second_uvs.at(1) == vec2(0.5, 0.75)));
  CHECK(warnings_about(model, "third set") == 1);
}

TEST_CASE("a glTF normal map follows the file's tangents") {
  Gltf gltf;
  add_texture(gltf, {255, 128, 128})
      .add(packed<float>({0, 0, 1, 0, 0, 1, 0, 0, 1}), 5126, 3, "VEC3")
      .add(packed<float>({0, 2, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1}), 5126, 3, "VEC4")
      .material("'normalTexture':{'index':0}");
  const auto tangents = [&](const std::string& more) {
    return mesh_of(gltf.primitive("'material':0,'attributes':{'POSITION':0,'TANGENT':3" + more + "}").read())
        .tangents;
  };
  CHECK(tangents(",'NORMAL':2") == std::vector(3, vec4(0, 1, 0, -1)));
  CHECK(tangents("").empty());  // the specification has them ignored where there are no normals
}

TEST_CASE("a single-sided glTF face keeps its winding, whatever its normals say") {
  Gltf gltf;
  gltf.add(packed<float>({0, 0, -1, 0, 0, -1, 0, 0, -1}), 5126, 3, "VEC3")
      .material("")
      .primitive("'material':0,'attributes':{'POSITION':0,'NORMAL':1}");
  CHECK(has_corners(gltf.read(), unit_triangle));
}

TEST_CASE("glTF alpha counts only as the material says") {
  const Model bare = Gltf()
                         .add(packed<float>({1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0}), 5126, 3, "VEC4")
                         .primitive("'attributes':{'POSITION':0,'COLOR_0':1}")
                         .read();
  CHECK(material_of(bare).alpha_mode == AlphaMode::opaque);
  CHECK(material_of(Gltf().material("'alphaMode':'MASK','alphaCutoff':1.5").read()).opacity == 0);
  CHECK(material_of(Gltf().material("'alphaMode':'MASK','alphaCutoff':1").read()).opacity == 1);
}

TEST_CASE("specular and glossiness give what the same surface does as metal and roughness") {
  const auto check = [](const Material& glossy, const std::string& factors) {
    const Material rough = material_of(Gltf().material("'pbrMetallicRoughness':{" + factors + "}").read());
    CHECK(is_near(glossy.diffuse, rough.diffuse, 1e-3));
    CHECK(is_near(glossy.specular, rough.specular, 1e-3));
    CHECK(glossy.shininess == Approx(rough.shininess));
  };
  const auto glossy = [](const std::string& members) {
    Gltf gltf;
    return material_of(
        add_texture(gltf, {255, 0, 0, 255})
            .material("'extensions':{'KHR_materials_pbrSpecularGlossiness':{'glossinessFactor':0.5," +
                      members + "}}")
            .read());
  };
  check(glossy("'diffuseFactor':[0,0,0,1],'specularFactor':[1,0.5,0.25]"),
        "'baseColorFactor':[1,0.5,0.25,1],'roughnessFactor':0.5");
  check(glossy("'diffuseFactor':[0,0,0.5,1],'specularFactor':[0.04,0.04,0.04]"),
        "'baseColorFactor':[0,0,0.5,1],'roughnessFactor':0.5,'metallicFactor':0");
  const Material red_metal = glossy("'diffuseFactor':[0,0,0,1],'specularGlossinessTexture':{'index':0}");
  REQUIRE(red_metal.diffuse_map);
  CHECK(red_metal.diffuse_map.image->at(0, 0) == Rgba8{255, 0, 0});
}

TEST_CASE(
    "a glTF texture that cannot be decoded leaves the plain colour, and one that is not used is not read") {
  const Model model =
      Gltf()
          .set("extensionsRequired", "['KHR_texture_basisu']")
          .set("images", "[{'uri':'lost.ktx2'},{'uri':'spare.png'}]")
          .set("textures", "[{'extensions':{'KHR_texture_basisu':{'source':0}}},{'source':1}]")
          .material(
              "'pbrMetallicRoughness':{'baseColorFactor':[0,1,0,1],'baseColorTexture':{'index':0}}},"
              "{'normalTexture':{'index':1}")
          .read();
  CHECK((!material_of(model).diffuse_map && material_of(model).diffuse == vec3(0, 1, 0)));
  CHECK((model.warnings.size() == 1 && warnings_about(model, "KTX2") == 1));
}

TEST_CASE("an orthographic glTF camera sees nothing behind itself") {
  const Model model =
      Gltf()
          .set("cameras", "[{'type':'orthographic','orthographic':{'xmag':1,'ymag':1,'znear':0,'zfar':9}}]")
          .set("nodes", "[{'mesh':0,'children':[1]},{'camera':0,'translation':[0,0,4]}]")
          .read();
  CHECK(model.camera.value_or(Camera()).near_plane == 0.0F);
}

TEST_CASE("a glTF lamp gives 1 on the floor below it, however large the floor") {
  const std::string lamp = "{'extensions':{'KHR_lights_punctual':{'light':0}},'translation':";
  for (const float half : {1.0F, 10.0F, 1000.0F})
    CHECK(light_at(lamps_over_floor(half, lamp + "[0.5,0,3]}", "1").at(0), 3) == Approx(1));

  const std::vector<Light> two = lamps_over_floor(100, lamp + "[50,0,3]}," + lamp + "[-50,0,6]}", "1,2");
  CHECK(light_at(two.at(0), 3) == Approx(1));
  CHECK(light_at(two.at(1), 6) == Approx(0.25));

  const std::string shade = ",{'mesh':1,'translation':[-0.3,-0.3,3.1]}";
  CHECK(light_at(lamps_over_floor(100, lamp + "[0,0,3]}" + shade, "1,2").at(0), 3) == Approx(1));
}

TEST_CASE("glTF keys are interpolated as the specification says") {
  const std::string ends = packed<float>({0, 0, 2, 0, 0, 6});
  const Model linear = animated("translation", "LINEAR", ends, 2, "VEC3");
  CHECK((linear.animations.at(0).name == "Go" && linear.animations[0].seconds == 3));
  CHECK(has_corners(linear, unit_triangle));
  for (const auto& [time, z] : {std::pair{0.0, 2}, {1.5, 3}, {3.0, 6}})
    CHECK(is_near(corners_of(at_time(linear, time)).at(0), {0, 0, z}));
  CHECK(is_near(corners_of(at_time(animated("translation", "STEP", ends, 2, "VEC3"), 2.9)).at(0), {0, 0, 2}));

  // Midway, Hermite's curve is the mean of its ends and an eighth of 2 s times the slopes' difference.
  const std::string curve = packed<float>({0, 0, 9, 0, 0, 2, 0, 0, 5, 0, 0, 1, 0, 0, 6, 0, 0, 9});
  CHECK(is_near(corners_of(at_time(animated("translation", "CUBICSPLINE", curve, 6, "VEC3"), 2)).at(0),
                {0, 0, 5}));

  // 120 degrees about z, written the long way round. A quarter of that is 30.
  const Model turning =
      animated("rotation", "LINEAR", packed<float>({0, 0, 0, 1, 0, 0, -0.8660254F, -0.5}), 2, "VEC4");
  CHECK(is_near(corners_of(at_time(turning, 1.5)).at(1), {0.8660254, 0.5, 0}));

  const Model swelling = animated("weights", "LINEAR", packed<float>({0, 2}), 2, "SCALAR");
  CHECK(has_corners(at_time(swelling, 2), {{0, 0, 0}, {2, 0, 0}, {0, 2, 0}}));
  CHECK(at_time(animated("scale", "STEP", packed<float>({1, 1, 1, 0, 0, 0}), 2, "VEC3"), 3).objects.empty());

  const Model faulty = animated("translation", "LINEAR", ends, 1, "VEC3");
  CHECK((faulty.animations.empty() && warnings_about(faulty, "'Go' is left out") == 1));
}

TEST_CASE("a glTF skin follows its animated joints, normals and all") {
  const Model model = Gltf()
                          .add(packed<float>({0, 1}), 5126, 2, "SCALAR")
                          .add(packed<float>({0, 0, 0, 1, 0.70710678F, 0, 0, 0.70710678F}), 5126, 2, "VEC4")
                          .add(std::string(12, '\0'), 5121, 3, "VEC4")
                          .add(packed<float>({1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0}), 5126, 3, "VEC4")
                          .add(packed<float>({0, 0, 1, 0, 0, 1, 0, 0, 1}), 5126, 3, "VEC3")
                          .primitive("'attributes':{'POSITION':0,'JOINTS_0':3,'WEIGHTS_0':4,'NORMAL':5}")
                          .set("skins", "[{'joints':[2]}]")
                          .set("nodes", "[{'mesh':0,'skin':0},{'children':[2],'translation':[5,0,0]},{}]")
                          .set("animations",
                               "[{'samplers':[{'input':1,'output':2}],'channels':[{'sampler':0,'target':{'"
                               "node':1,'path':'rotation'}}]}]")
                          .read();
  CHECK(has_corners(at_time(model, 1), {{5, 0, 0}, {6, 0, 0}, {5, 0, 1}}));
  CHECK(is_near(vertex_of(at_time(model, 1), 0, 0).normal, {0, -1, 0}));
}

#if SCANLIGHT_DRACO
TEST_CASE("glTF under Draco compression") {
  draco::TriangleSoupMeshBuilder soup;
  soup.Start(1);
  const int positions = soup.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
  const int colors = soup.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
  const float corners[3][3] = {{0, 0, 7}, {1, 0, 7}, {0, 1, 7}};
  const std::uint8_t color[3] = {255, 51, 0};
  soup.SetAttributeValuesForFace(positions, draco::FaceIndex(0), corners[0], corners[1], corners[2]);
  soup.SetPerFaceAttributeValueForFace(colors, draco::FaceIndex(0), color);
  draco::Encoder encoder;
  encoder.SetEncodingMethod(draco::MESH_SEQUENTIAL_ENCODING);
  draco::EncoderBuffer encoded;
  REQUIRE(encoder.EncodeMeshToBuffer(*soup.Finalize(), &encoded).ok());

  const auto glb = [](const std::string& bytes) {
    return Gltf()
        .add(bytes, 5121, 1, "SCALAR")
        .append("accessors", "{'componentType':5126,'count':3,'type':'VEC3'}")
        .append("accessors", "{'componentType':5121,'count':3,'type':'VEC3','normalized':true}")
        .set("extensionsRequired", "['KHR_draco_mesh_compression']")
        .primitive(
            "'attributes':{'POSITION':2,'COLOR_0':3},'extensions':{'KHR_draco_mesh_compression':"
            "{'bufferView':1,'attributes':{'POSITION':0,'COLOR_0':1}}}")
        .glb();
  };
  const ModelFiles files;
  const std::string bytes(encoded.data(), encoded.size());
  const Model model = files.read("m.glb", glb(bytes));
  CHECK(has_corners(model, {{0, 0, 7}, {1, 0, 7}, {0, 1, 7}}));
  CHECK(is_near(color_of(model, 0, 0), {1, 0.2, 0}));
  CHECK(contains(files.refusal("m.glb", glb(bytes.substr(0, 20))), "Draco data is damaged"));
}
#endif

#if SCANLIGHT_MESHOPT
TEST_CASE("glTF under meshopt compression") {
  const float corners[] = {0, 0, 7, 1, 0, 7, 0, 1, 7};
  float filtered[9];
  std::string bytes(meshopt_encodeVertexBufferBound(3, 12), '\0');
  // The exponential filter: an exponent in the top byte, here 0, and a whole number below it.
  std::ranges::transform(corners, filtered,
                         [](float value) { return std::bit_cast<float>(static_cast<int>(value)); });
  const auto glb = [&](const float* values, const std::string& more) {
    const std::size_t size = meshopt_encodeVertexBuffer(reinterpret_cast<unsigned char*>(bytes.data()),
                                                        bytes.size(), values, 3, 12);
    return Gltf()
        .add(bytes, 5126, 3, "VEC3", "",
             ",'extensions':{'EXT_meshopt_compression':{'buffer':0,'byteOffset':36,'byteLength':" +
                 std::to_string(size) + ",'mode':'ATTRIBUTES'," + more + "}}")
        .primitive("'attributes':{'POSITION':1}")
        .glb();
  };
  const ModelFiles files;
  const Corners expected{{0, 0, 7}, {1, 0, 7}, {0, 1, 7}};
  CHECK(has_corners(files.read("m.glb", glb(corners, "'count':3,'byteStride':12")), expected));
  CHECK(has_corners(files.read("m.glb", glb(filtered, "'count':3,'byteStride':12,'filter':'EXPONENTIAL'")),
                    expected));
  CHECK(contains(files.refusal("m.glb", glb(corners, "'count':3,'byteStride':7")), "damaged"));
  CHECK(contains(files.refusal("m.glb", glb(corners, "'count':3e9,'byteStride':12")), "promises more"));
  CHECK(contains(files.refusal("m.glb", glb(corners, "'count':3")), "lacks a value"));
}
#endif
