#include "rasterizer/scene/geometry/normals.h"
#include "tests/io/model/model_files.h"

using namespace scanlight;

#if SCANLIGHT_ASSIMP

namespace {

// The unit triangle, textured and 2 up the z axis, in a Z-up file.
const std::string collada_triangle = R"(<?xml version="1.0"?>
<COLLADA version="1.4.1"><asset><up_axis>Z_UP</up_axis></asset>
<library_images><image id="wall"><init_from>C:\work\Wall.png</init_from></image></library_images>
<library_effects><effect id="effect"><profile_COMMON><technique sid="t"><phong>
  <diffuse><texture texture="wall" texcoord="uv"/></diffuse><specular><color>0.5 0.25 0 1</color></specular>
  <shininess><float>50</float></shininess></phong></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="paint" name="paint"><instance_effect url="#effect"/></material></library_materials>
<library_geometries><geometry id="shape"><mesh>
  <source id="points"><float_array id="numbers" count="9">0 0 0 1 0 0 0 1 0</float_array>
    <technique_common><accessor source="#numbers" count="3" stride="3"><param name="X" type="float"/>
    <param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
  <vertices id="corners"><input semantic="POSITION" source="#points"/></vertices>
  <triangles count="1" material="paint"><input semantic="VERTEX" source="#corners" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_nodes><node id="part"><translate>0 0 2</translate><instance_geometry url="#shape"/></node></library_nodes>
<library_visual_scenes><visual_scene id="all"><node id="top"><instance_node url="#part"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#all"/></scene></COLLADA>
)";

// Two triangles that meet at an angle, in these smoothing groups.
std::string studio_roof(const std::string& groups) {
  const auto chunk = [](std::uint16_t id, const std::string& data) {
    return packed({id}) + packed({static_cast<std::uint32_t>(data.size() + 6)}) + data;
  };
  const std::string points =
      chunk(0x4110, packed<std::uint16_t>({4}) + packed<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0.25}));
  const std::string faces = chunk(0x4120, packed<std::uint16_t>({2, 0, 1, 2, 0, 1, 3, 2, 0}) +
                                              (groups.empty() ? "" : chunk(0x4150, groups)));
  return chunk(0x4D4D,
               chunk(0x3D3D, chunk(0x4000, std::string("part") + '\0' + chunk(0x4100, points + faces))));
}

}  // namespace

TEST_CASE("Collada comes upright, with its materials") {
  const ModelFiles files;
  files.write("wall.png", png_of({9, 8, 7}));
  for (const std::string& text : {collada_triangle, as_utf16(collada_triangle)}) {
    const Model model = files.read("m.DAE", text);
    CHECK(has_corners(model, {{0, 2, 0}, {1, 2, 0}, {0, 2, -1}}));
    CHECK(material_of(model).diffuse_map);
    CHECK(material_of(model).diffuse == vec3(1));
    CHECK(material_of(model).specular == vec3(0.5, 0.25, 0));
    CHECK(material_of(model).shininess == 50);
  }
}

TEST_CASE("3DS comes upright, and plain where it has no material") {
  const Model model = ModelFiles().read("m.3ds", studio_roof(""));
  CHECK(has_corners(model, {{0, 0, 0}, {1, 0, 0}, {0, 0, -1}, {1, 0, 0}, {1, 0.25, -1}, {0, 0, -1}}));
  CHECK(material_of(model).diffuse == bare_material().diffuse);
}

TEST_CASE("3DS faces are smooth only where they share a group") {
  const auto is_smooth = [](const std::string& groups) {
    const Mesh mesh =
        with_normals(mesh_of(ModelFiles().read("m.3ds", studio_roof(groups))), Normals::file, 60);
    return is_near(mesh.vertices[mesh.triangles[0].corners[1]].normal,
                   mesh.vertices[mesh.triangles[1].corners[0]].normal);
  };
  CHECK(is_smooth(packed({1, 1})));
  CHECK(is_smooth(packed({1, 3})));
  for (const std::string& groups : {packed({1, 2}), packed({0, 0}), packed({1, 0}), std::string()})
    CHECK(!is_smooth(groups));
}

TEST_CASE("damaged files do not get past Assimp") {
  const ModelFiles files;
  CHECK(contains(files.refusal("m.dae", collada_triangle.substr(0, 900)), "cut short"));
  CHECK(contains(files.refusal("m.3ds", studio_roof("").substr(0, 60)), "cut short"));
  const std::string dxf =
      replaced("0 SECTION 2 ENTITIES 0 3DFACE 10 0 11 1 12 1 22 1 23 1 0 ENDSEC ", " ", "\n");
  CHECK(files.refusal("m.dxf", dxf + "0\nEOF\n").empty());
  CHECK(contains(files.refusal("m.dxf", dxf), "cut short"));
#ifndef _WIN32
  CHECK(contains(files.refusal("m.dae", replaced(collada_triangle, "<translate>",
                                                 "<instance_node url=\"#part\"/><translate>")),
                 "cycle"));
#endif
}

#else

TEST_CASE("a build without Assimp says so") {
  CHECK(contains(ModelFiles().refusal("m.dae", "<COLLADA/>"), "SCANLIGHT_ASSIMP"));
}

#endif
