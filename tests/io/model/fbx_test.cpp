#include "tests/io/model/model_files.h"

using namespace scanlight;

namespace {

// A text file whose model 2 has the unit triangle as geometry 1. It is written with ' for ".
struct Fbx {
  std::string model{};     // properties
  std::string geometry{};  // records
  std::string objects{};
  std::string connections{};
  std::string settings{};

  std::string text() const {
    return replaced("; FBX 7.4.0 project file\nGlobalSettings: {\nProperties70: {\n" + settings +
                        "\n}\n}\nObjects: {\nGeometry: 1, 'Geometry::', 'Mesh' {\nVertices: *9 {\na: "
                        "0,0,0,1,0,0,\n0,1,0\n}\n"
                        "PolygonVertexIndex: *3 {\na: 0,1,-3\n}\n" +
                        geometry + "\n}\nModel: 2, 'Model::part', 'Mesh' {\nProperties70: {\n" + model +
                        "\n}\nShading: T\n}\n" + objects + "\n}\nConnections: {\nC: 'OO',1,2\n" +
                        connections + "\n}\n",
                    "'", "\"");
  }
  Model read() const { return ModelFiles().read("m.fbx", text()); }
  std::string refusal() const { return ModelFiles().refusal("m.fbx", text()); }
};

std::string stated(const std::string& name, const std::string& values) {
  return "P: '" + name + "','','',''," + values + "\n";
}

std::string fbx_object(const std::string& head, const std::string& properties,
                       const std::string& records = "") {
  return head + " {\nProperties70: {\n" + properties + "}\n" + records + "\n}\n";
}

// A take of two seconds, in which one curve drives `target`, such as "2,'Lcl Rotation'".
Fbx with_take(Fbx fbx, const std::string& target, const std::string& part, const std::string& values,
              const std::string& more = "") {
  fbx.objects +=
      "AnimationStack: 90,'AnimStack::Go','' {}\nAnimationLayer: 91,'',''{}\nAnimationCurveNode: 92,'',''{}\n"
      "AnimationCurve: 93,'','' {\nKeyTime: *2 {a: 46186158000,138558474000}\nKeyValueFloat: *2 {a: " +
      values + "}\n" + more + "}\n";
  fbx.connections +=
      "C: 'OO',91,90\nC: 'OO',92,91\nC: 'OP',93,92,'d|" + part + "'\nC: 'OP',92," + target + "\n";
  return fbx;
}

// Its shapes lift the first corner by 1 and then, if there are two, push it along x.
Fbx with_shape_key(const std::string& percent, bool has_two_shapes = false) {
  return {.objects = "Deformer: 3,'','BlendShape' {}\nDeformer: 4,'','BlendShapeChannel' {\nDeformPercent: " +
                     percent + (has_two_shapes ? "\nFullWeights: *2 {a: 20,100}" : "") +
                     "}\nGeometry: 5,'','Shape' {\nIndexes: *1 {a: 0}\nVertices: *3 {a: 0,0,1}}\n"
                     "Geometry: 6,'','Shape' {\nIndexes: *1 {a: 0}\nVertices: *3 {a: -1,0,0}}\n",
          .connections = std::string("C: 'OO',3,1\nC: 'OO',4,3\nC: 'OO',5,4\n") +
                         (has_two_shapes ? "C: 'OO',6,4\n" : "")};
}

// A binary file of the unit triangle, whose vertices are in a zlib stream unless others are given.
std::string binary_fbx(std::uint32_t version, const std::string& vertices = "") {
  std::string file = std::string("Kaydara FBX Binary  \0\x1A\0", 23) + packed({version});
  const auto offset = [&](std::uint64_t value) {
    return version >= 7500 ? packed({value}) : packed({static_cast<std::uint32_t>(value)});
  };
  const auto text = [](const std::string& bytes) {
    return "S" + packed({static_cast<std::uint32_t>(bytes.size())}) + bytes;
  };
  const auto id = [](std::int64_t number) { return "L" + packed({(std::int64_t{1} << 60) + number}); };
  const std::string last = offset(0) + offset(0) + offset(0) + '\0';
  const auto record = [&](const std::string& name, int count, const std::string& values,
                          const std::function<void()>& children = {}) {
    const std::size_t start = file.size();
    file +=
        offset(0) + offset(count) + offset(values.size()) + static_cast<char>(name.size()) + name + values;
    if (children) children();
    if (children) file += last;
    file.replace(start, offset(0).size(), offset(file.size()));
  };
  const std::string stored = "\x78\x01\x01" + packed<std::uint16_t>({36, 0xFFFF - 36}) +
                             packed<float>({0, 0, 0, 1, 0, 0, 0, 1, 0}) +
                             packed<std::uint32_t>({0x148A017F}, std::endian::big);
  record("Objects", 0, "", [&] {
    record("Geometry", 3, id(1) + text("") + text("Mesh"), [&] {
      record("Vertices", 1,
             !vertices.empty() ? vertices : "f" + packed({9, 1, static_cast<int>(stored.size())}) + stored);
      record("PolygonVertexIndex", 1, "i" + packed({3, 0, 12, 0, 1, -3}));
    });
    record("Model", 3, id(2) + text(std::string("part\0\1Model", 11)) + text("Mesh"));
  });
  record("Connections", 0, "", [&] { record("C", 3, text("OO") + id(1) + id(2)); });
  return file + last;
}

}  // namespace

TEST_CASE("FBX is read as text and binary, old and new") {
  const ModelFiles files;
  const std::string old =
      "Objects: {\nModel: \"Model::part\", \"Mesh\" {\nProperties60: {\nProperty: \"Lcl Scaling\", \"\", "
      "\"A+\",1,2,1\n}\n"
      "Vertices: 0,0,0,1,0,0\n,0,0.5,0\nPolygonVertexIndex: 0,1,-3\n}\n}\nConnections: {\n}\n";
  for (const std::string& bytes :
       {Fbx().text(), as_utf16(Fbx().text()), binary_fbx(7400), binary_fbx(7500), old}) {
    const Model model = files.read("m.fbx", bytes);
    CHECK(has_corners(model, unit_triangle));
    CHECK(model.objects[0].name == "part");
    CHECK(material_of(model).diffuse == bare_material().diffuse);
  }
  CHECK(has_corners(Fbx{.settings = stated("UpAxis", "2")}.read(), {{0, 0, 0}, {1, 0, 0}, {0, 0, -1}}));
}

TEST_CASE("FBX models turn and scale about their pivots") {
  const auto second_corner = [](const std::string& properties) {
    return corners_of(Fbx{properties}.read()).at(1);
  };
  const std::string quarters = stated("Lcl Rotation", "90,0,90");
  CHECK(is_near(second_corner(quarters), {0, 1, 0}));
  CHECK(is_near(second_corner(quarters + stated("RotationOrder", "5")), {0, 0, 1}));
  CHECK(is_near(second_corner(stated("Lcl Rotation", "0,0,90") + stated("RotationPivot", "2,0,0")),
                {2, -1, 0}));
  CHECK(is_near(second_corner(stated("Lcl Scaling", "3,3,3") + stated("ScalingPivot", "2,0,0")), {-1, 0, 0}));
  CHECK(is_near(second_corner(stated("PostRotation", "0,0,90")), {0, -1, 0}));
  CHECK(is_near(second_corner(stated("GeometricTranslation", "1,0,0") + stated("PreRotation", "0,0,90")),
                {0, 2, 0}));

  const Fbx joint{.model = stated("InheritType", "2") + stated("Lcl Translation", "1,0,0"),
                  .objects = fbx_object("Model: 3,'',''", stated("Lcl Scaling", "5,5,5") +
                                                              stated("GeometricTranslation", "9,9,9")),
                  .connections = "C: 'OO',2,3"};
  CHECK(is_near(corners_of(joint.read()).at(1), {6, 0, 0}));
}

TEST_CASE("hidden FBX models are not drawn, unless all are") {
  for (const char* property : {"Visibility", "Show"}) {
    const Fbx fbx{.objects = fbx_object("Model: 3,'Model::group',''", stated(property, "0")) +
                             "Model: 4,'Model::proxy','' {}",
                  .connections = "C: 'OO',4,3\nC: 'OO',1,4"};
    CHECK(has_corners(fbx.read(), unit_triangle));
  }
  CHECK(warnings_about(Fbx{stated("Visibility", "0")}.read(), "hidden") == 1);
}

TEST_CASE("FBX shape keys count as far as they are set") {
  const auto first_corner = [](const Fbx& fbx) { return corners_of(fbx.read()).at(0); };
  CHECK(is_near(first_corner(with_shape_key("0")), {0, 0, 0}));
  CHECK(is_near(first_corner(with_shape_key("25")), {0, 0, 0.25}));
  CHECK(is_near(first_corner(with_shape_key("10", true)), {0, 0, 0.5}));
  CHECK(is_near(first_corner(with_shape_key("80", true)), {-0.75, 0, 0.25}));
  const Model model = with_take(with_shape_key("0"), "4,'DeformPercent'", "DeformPercent", "0,100").read();
  CHECK(is_near(corners_of(at_time(model, 1)).at(0), {0, 0, 0.5}));
}

TEST_CASE("an FBX skin follows its bones, and what no bone holds stays with its model") {
  const Fbx fbx{.model = stated("Lcl Translation", "0,0,-1"),
                .objects = fbx_object("Model: 3,'','LimbNode'", stated("Lcl Translation", "0,0,5")) +
                           "Deformer: 4,'','Skin' {}\nDeformer: 5,'','Cluster' {\nIndexes: *2 {a: "
                           "0,1}\nWeights: *2 {a: 1,0.5}\n"
                           "Transform: *16 {a: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,-2,1}\n}",
                .connections = "C: 'OO',4,1\nC: 'OO',5,4\nC: 'OO',3,5\n"};
  CHECK(has_corners(fbx.read(), {{0, 0, 3}, {1, 0, 3}, {0, 1, -1}}));
  CHECK(has_corners(at_time(with_take(fbx, "3,'Lcl Translation'", "X", "0,8").read(), 0.5),
                    {{2, 0, 3}, {3, 0, 3}, {0, 1, -1}}));
}

TEST_CASE("FBX takes drive angles, and ease as their keys say") {
  const Fbx tilted{stated("PreRotation", "90,0,0") + stated("Lcl Translation", "5,0,0")};
  const Model spinning = with_take(tilted, "2,'Lcl Rotation'", "Z", "0,360").read();
  CHECK((spinning.animations.at(0).name == "Go" && spinning.animations[0].seconds == 2));
  CHECK(is_near(corners_of(at_time(spinning, 0.5)).at(1), {5, 0, 1}));

  const auto midway = [](const std::string& flags, const std::string& slopes) {
    const std::string easing = "KeyAttrFlags: *1 {a: " + flags + "}\nKeyAttrDataFloat: *4 {a: " + slopes +
                               ",0,0}\nKeyAttrRefCount: *1 {a: 2}";
    return corners_of(at_time(with_take({}, "2,'Lcl Translation'", "Y", "2,6", easing).read(), 1)).at(0).y;
  };
  CHECK(midway("2", "0,0") == 2);
  CHECK(midway("4", "5,1") == 4);
  CHECK(midway("1032", "5,1") == 5);
  CHECK(midway("1032", "1084227584,1065353216") == 5);  // the same slopes, as their bits
}

TEST_CASE("FBX layers, materials and textures") {
  const ModelFiles files;
  files.write("textures/wall.png", png_of({9, 8, 7}));
  const auto layer = [](const std::string& kind, const std::string& mapping, const std::string& reference,
                        const std::string& rest) {
    return "LayerElement" + kind + ": 0 {\nMappingInformationType: '" + mapping +
           "'\nReferenceInformationType: '" + reference + "'\n" + rest + "\n}\n";
  };
  const Fbx fbx{
      .geometry = layer("Normal", "ByVertice", "Direct", "Normals: *9 {a: 0,0,1,0.6,0,0.8,0,0,1}") +
                  layer("UV", "ByPolygonVertex", "IndexToDirect",
                        "UV: *4 {a: 0.25,0.5,0,0}\nUVIndex: *3 {a: 1,0,1}") +
                  layer("UV", "AllSame", "Direct", "Name: 'light'\nUV: *2 {a: 0.75,1}") +
                  layer("Material", "AllSame", "IndexToDirect", "Materials: *1 {a: 1}"),
      .objects =
          "Material: 3,'Material::spare','' {}\n" +
          fbx_object("Material: 4,'Material::paint',''",
                     stated("SpecularColor", "1,0.5,0") + stated("SpecularFactor", "0.5") +
                         stated("ShininessExponent", "50") + stated("TransparencyFactor", "0.25")) +
          "Texture: 5,'','' {\nRelativeFilename: 'C:\\work\\wall.png'\n}\n" +
          fbx_object("Texture: 6,'',''", stated("UVSet", "'light'"), "FileName: 'glow.pgm'") +
          "Video: 7,'','' {\nFilename: 'glow.pgm'\nContent: ,\n'UDIgMSAx',\n'IDI1NSA1MQo='\n}",  // "P2 1 1
                                                                                                 // 255 51"
      .connections = "C: 'OO',3,2\nC: 'OO',4,2\nC: 'OP',5,4,'DiffuseColor'\nC: 'OP',6,4,'EmissiveColor'"};
  const Model model = files.read("m.fbx", fbx.text());
  CHECK(is_near(vertex_of(model, 0, 1).normal, {0.6, 0, 0.8}));
  CHECK((vertex_of(model, 0, 1).uv() == vec2(0.25, 0.5) && mesh_of(model).second_uvs.at(0) == vec2(0.75, 1)));
  const Material& paint = material_of(model);
  CHECK((paint.name == "paint" && paint.specular == vec3(0.5, 0.25, 0) && paint.shininess == 50 &&
         paint.opacity == 0.75F));
  REQUIRE((paint.diffuse_map && paint.emission_map));
  CHECK((paint.diffuse_map.image->at(0, 0) == Rgba8{9, 8, 7} && paint.diffuse_map.uv_set == 0));
  CHECK((paint.emission_map.image->at(0, 0).r == 51 && paint.emission_map.uv_set == 1));
}

TEST_CASE("bad FBX files are refused") {
  const ModelFiles files;
  for (const std::string& whole : {Fbx().text(), binary_fbx(7400)}) {
    for (std::size_t length = 50; length + 3 < whole.size(); length += 7)
      CHECK(contains(files.refusal("m.fbx", whole.substr(0, length)), "cut short"));
  }
  CHECK(contains(files.refusal("m.fbx", replaced(Fbx().text(), "0,1,-3", "0,7,-3")),
                 "m.fbx:13: vertex 7 does not exist"));
  CHECK(contains(files.refusal("m.fbx", replaced(Fbx().text(), "\n0,1,0", "\n0,one,0")),
                 "m.fbx:11: expected a number"));
  CHECK(contains(
      files.refusal("m.fbx", replaced(binary_fbx(7400), "f" + packed({9}), "f" + packed({2'000'000'000}))),
      "promised"));
  const std::string bomb = "b" + packed({20'000'000, 1, 20'000}) + std::string(20'000, '\0');
  CHECK(contains(files.refusal("m.fbx", binary_fbx(7400, bomb)), "past the limit of 32 numbers"));
  CHECK(contains(Fbx{.objects = "Model: 3,'','' {}", .connections = "C: 'OO',2,3\nC: 'OO',3,2"}.refusal(),
                 "cycle"));
}
