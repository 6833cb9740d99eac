#include "rasterizer/io/image/read_image.h"
#include "tests/io/model/model_files.h"

using namespace scanlight;

namespace {

const std::string obj_square = "v 0 0 0\nv 1.0 0 0\nv 1.0 1.0 0\nv 0 1.0 0\nf 1 2 3 4\n";
const Rgba8 brick{200, 80, 40};

Model with_mtl(const ModelFiles& files, const std::string& statements) {
  files.write("model.mtl", "newmtl paint\n" + statements);
  return files.read("model.obj", "mtllib model.mtl\nusemtl paint\n" + obj_square);
}

// The sum of the triangles' areas as seen from +z, or -1 if one of them faces away.
double area_facing_z(const Model& model) {
  const Corners c = corners_of(model);
  double sum = 0;
  for (std::size_t i = 0; i < c.size(); i += 3) {
    const double area = glm::cross(c[i + 1] - c[i], c[i + 2] - c[i]).z / 2;
    if (area < 0) return -1;
    sum += area;
  }
  return sum;
}

}  // namespace

TEST_CASE("OBJ text is read however it was saved") {
  const ModelFiles files;
  for (const std::string& text :
       {obj_square, "\xEF\xBB\xBF" + obj_square, as_utf16(obj_square), as_utf16(obj_square, std::endian::big),
        as_utf16(obj_square).substr(2),
        "# fa\xE7"
        "ade\n" +
            obj_square,
        replaced(obj_square, "\n", "\r\n"), replaced(obj_square, "\n", "\r"),
        replaced(obj_square, " ", " \t"), replaced(obj_square, "\n", " # note\n\n"),
        replaced(obj_square, " ", " \\\n"), replaced(replaced(obj_square, "v", "V"), "f", "F"),
        replaced(obj_square, ".", ","), replaced(obj_square, "1.0", "+10.E-1"),
        replaced(obj_square, "1.0", ".1e+01"), replaced(obj_square, "1 2 3 4\n", "-4 -3 -2 -1"),
        replaced(obj_square, "1 2 3 4", "1// 2// 3// 4//"),
        "f 1 2 3 4\n" + replaced(obj_square, "f 1 2 3 4", "")}) {
    CAPTURE(text);
    const Model model = files.read("MODEL.OBJ", text);
    CHECK(has_corners(model, unit_square));
    CHECK(model.warnings.empty());
  }
  CHECK(has_corners(files.read("model.obj.txt", obj_square), unit_square));
}

TEST_CASE("OBJ lines may straddle the reading buffer") {
  std::string text;
  for (int i = 0; i < 9000; ++i) text += "v " + std::to_string(i) + " 0.5 -1\r\np -1\r\n";
  const Corners corners = corners_of(ModelFiles().read("long.obj", text));
  Corners expected;
  for (int i = 0; i < 9000; ++i) expected.insert(expected.end(), 3, dvec3(i, 0.5, -1));
  CHECK((corners == expected));
}

TEST_CASE("concave and non-planar polygons are cut within their outline") {
  const ModelFiles files;
  const std::string u_shape = "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 2 3 0.1\nv 2 1 0\nv 1 1 0\nv 1 3 -0.1\nv 0 3 0\n";
  for (int first = 0; first < 8; ++first) {
    std::string face = "f";
    for (int i = 0; i < 8; ++i) face += " " + std::to_string((first + i) % 8 + 1);
    const Model model = files.read("u.obj", u_shape + face);
    CHECK(area_facing_z(model) == Approx(9 - 2));
    int outline_edges = 0;
    for (const Triangle& triangle : mesh_of(model).triangles)
      outline_edges += 3 - std::popcount(triangle.flags & 7);
    CHECK(outline_edges == 8);
  }
}

TEST_CASE("a random star-shaped polygon keeps its area") {
  const ModelFiles files;
  std::mt19937 random(1);
  for (const int count : {5, 17, 400}) {
    std::string text, face = "f";
    std::vector<double> radii;
    const double step = 2 * std::numbers::pi / count;
    for (int i = 0; i < count; ++i) {
      radii.push_back(100 + static_cast<double>(random() % 900));
      text += "v " + std::to_string(radii[i] * std::cos(i * step)) + " " +
              std::to_string(radii[i] * std::sin(i * step)) + " 0\n";
      face += " " + std::to_string(i + 1);
    }
    double area = 0;
    for (int i = 0; i < count; ++i) area += radii[i] * radii[(i + 1) % count] * std::sin(step) / 2;
    CHECK(area_facing_z(files.read("star.obj", text + face)) == Approx(area));
  }
}

TEST_CASE("OBJ geometry is taken as it comes") {
  const ModelFiles files;
  const std::string points = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

  const Model mixed = files.read("m.obj", points + "v 99 99 99\nl 1 2 3\np 1\n");
  REQUIRE(mesh_of(mixed).parts.size() == 2);
  CHECK(mesh_of(mixed).parts[0].topology == Topology::lines);
  CHECK(mesh_of(mixed).parts[0].count == 2);
  CHECK(mesh_of(mixed).parts[1].topology == Topology::points);
  CHECK(mesh_of(mixed).bounds.high == vec3(1, 1, 0));

  const Model normals = files.read("m.obj", points + "vn 0 3 4\nvn 0 0 0\nvt 0.25 0.75\nf 1/1/1 2//2 3\n");
  CHECK(is_near(vertex_of(normals, 0, 0).normal, {0, 0.6, 0.8}));
  CHECK(vertex_of(normals, 0, 0).uv() == vec2(0.25, 0.75));
  CHECK(vertex_of(normals, 0, 1).normal == vec3(0));

  const Model backwards = files.read("m.obj", points + "vn 0 0 1\nf 1//1 3//1 2//1\n");
  CHECK(has_corners(backwards, unit_triangle));
  CHECK(warnings_about(backwards, "winding") == 1);

  const Model groups = files.read("m.obj", points + "s 4\nf 1 2 3\ns off\nf 1 3 2\n");
  CHECK(mesh_of(groups).smoothing_groups == std::vector<std::uint32_t>{4, 0});

  const Model broken = files.read("m.obj", points + "v nan 1.#INF 1e99\nf 1 2 4\nf 1 2 3\n");
  CHECK(has_corners(broken, unit_triangle));
  CHECK(warnings_about(broken, "NaN") == 1);

  CHECK(color_of(files.read("m.obj", "v 0 0 0 255 0 51\np 1\n"), 0, 0) == vec4(1, 0, 0.2F, 1));
}

TEST_CASE("tiny, huge and far-off models keep their shape") {
  const ModelFiles files;
  for (const char* width : {"1e-6", "1e7"}) {
    const Model model = files.read("m.obj", replaced(obj_square, "1.0", width));
    CHECK(mesh_of(model).triangles.size() == 2);
    CHECK(mesh_of(model).bounds.size().x == Approx(std::stod(width)));
  }
  const Model survey = files.read(
      "m.obj", "v 500000.01 5400000.01 0\nv 500000.03 5400000.01 0\nv 500000.01 5400000.05 0\nf 1 2 3\n");
  CHECK(is_near(survey.origin, {500000.02, 5400000.03, 0}, 1e-8));
  CHECK(is_near(vertex_of(survey, 0, 2).position, {-0.01, 0.02, 0}, 1e-8));
}

TEST_CASE("a texture is found however the exporter named it") {
  const auto [file, reference] =
      GENERATE(table<std::string, std::string>({{"old wall 01.png", "old wall 01.png"},
                                                {"old wall.png", "\"old wall.png\""},
                                                {"old wall.png", "old%20wall.png"},
                                                {"maps/wall.png", "maps\\wall.png"},
                                                {"Maps/Wall.PNG", "maps/wall.png"},
                                                {"wall.png", "C:\\Users\\me\\wall.png"},
                                                {"wall.png", "file:///home/me/wall.png"},
                                                {"textures/wall.png", "wall.png"},
                                                {"fa\xC3\xA7"
                                                 "ade.png",
                                                 "fa\xE7"
                                                 "ade.png"},
                                                {"1 wall.png", "-bm 2 -s 1 1 1 -clamp on 1 wall.png"},
                                                {"wall.png", "wall.png # a note"},
                                                {"wall.jpg", "wall.jpg"},
                                                {"textures/wall.png", "D:/art/wall.tif"}}));
  CAPTURE(reference);
  const ModelFiles files;
  files.write(file, png_of(brick));
  const Model model = with_mtl(files, "MAP_KD " + reference + "\n");
  REQUIRE(material_of(model).diffuse_map);
  CHECK(material_of(model).diffuse_map.image->at(0, 0) == brick);
  CHECK(model.files.size() == 3);
}

#if SCANLIGHT_ICONV
TEST_CASE("a texture is found under a name in any code page") {
  // The second byte of Shift-JIS's 表 is a backslash.
  for (const auto& [name, decoy, bytes] : {std::array<std::string, 3>{"墙壁", "屋顶", "\xC7\xBD\xB1\xDA"},
                                           {"表", "裏", "\x95\x5C"},
                                           {"стена", "крыша", "\xF1\xF2\xE5\xED\xE0"},
                                           {"벽", "문", "\xBA\xAE"}}) {
    const ModelFiles files;
    files.write("textures/" + name + ".png", png_of({9, 8, 7}));
    files.write("textures/" + decoy + ".png", png_of({1, 1, 1}));
    files.write("m.mtl", "newmtl a\nmap_Kd " + bytes + ".png\n");
    const Model model = files.read("m.obj", "mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    REQUIRE(material_of(model).diffuse_map);
    CHECK(material_of(model).diffuse_map.image->at(0, 0) == Rgba8{9, 8, 7});
  }
}
#endif

#if SCANLIGHT_ICONV && SCANLIGHT_UCHARDET
TEST_CASE("a material's name is shown in its own script") {
  const std::string name =
      "\xEA\xF0\xE0\xF1\xED\xE0\xFF \xF7\xE5\xF0\xE5\xEF\xE8\xF6\xE0 \xED\xE0 \xEA\xF0\xFB\xF8\xE5";
  const Model model = ModelFiles().read("m.obj", "usemtl " + name + "\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  CHECK(material_of(model).name == "красная черепица на крыше");
}
#endif

TEST_CASE("a material library is found wherever it lies") {
  const ModelFiles files;
  files.write("my parts/wall.png", png_of(brick));
  files.write("my parts/first model.mtl", as_utf16("newmtl Material #25\nmap_Kd wall.png\n"));
  CHECK(material_of(
            files.read("a.obj", "usemtl Material #25\n" + obj_square + "mtllib my parts\\first model.mtl\n"))
            .diffuse_map);

  files.write("renamed.mtl", "newmtl red\nKd 1 0 0\n");
  const Model renamed = files.read("renamed.obj", "mtllib untitled.mtl\nusemtl red\n" + obj_square);
  CHECK(material_of(renamed).diffuse == vec3(1, 0, 0));
  CHECK(warnings_about(renamed, "untitled.mtl") == 1);

  const Model lost = files.read("b.obj", "mtllib lost.mtl\nusemtl red\n" + obj_square);
  CHECK(material_of(lost).diffuse == bare_material().diffuse);
  CHECK(lost.warnings.size() == 1);
  CHECK(warnings_about(with_mtl(files, "map_Kd lost.png\n"), "model.mtl:2: the texture 'lost.png'") == 1);
}

TEST_CASE("a converted texture is found beside a library in another folder") {
  const ModelFiles files;
  files.write("parts/wall.png", png_of(brick));
  files.write("parts/m.mtl", "newmtl a\nmap_Kd wall.tga\n");
  const Model model = files.read("m.obj", "mtllib parts/m.mtl\nusemtl a\n" + obj_square);
  REQUIRE(material_of(model).diffuse_map);
  CHECK(material_of(model).diffuse_map.image->at(0, 0) == brick);
}

TEST_CASE("MTL materials are read as meant") {
  const ModelFiles files;
  files.write("wall.png", png_of(brick));
  files.write("normals.png", png_of({128, 128, 255}));
  files.write("heights.png", png_of({90, 90, 90}));
  const auto material = [&](const std::string& statements) {
    return material_of(with_mtl(files, statements));
  };

  const Material plain = material("Ka 0.1 0.2 0.3\nKd 0,5\nKs 1 1 0\nKe 0 0 1\nNs 80\n");
  CHECK(plain.ambient == vec3(0.1F, 0.2F, 0.3F));
  CHECK(plain.diffuse == vec3(0.5F));
  CHECK(plain.specular == vec3(1, 1, 0));
  CHECK(plain.emission == vec3(0, 0, 1));
  CHECK(plain.shininess == 80);

  CHECK(material("d 0.25\nTr 0\n").opacity == 0.25F);
  CHECK(material("Tr 0\nd 0.25\n").opacity == 0.25F);
  CHECK(material("Tr 0.25\n").opacity == 0.75F);
  CHECK(material("d 0.5\nNi 1.33\nillum 7\n").ior == 1.33F);
  CHECK(material("Ks 0.3\nTf 1 1 1\nillum 7\n").opacity == Approx(0.3));
  CHECK(material("Ks 0.3\nTf 1 1 1\nillum 4\n").opacity == 1);
  CHECK(material("Kd 0.8 0 0\nKs 1\nillum 3\n").reflectivity == Approx(0.2));
  CHECK(material("Kd 0\nKs 0.9\nillum 5\n").reflectivity == Approx(0.9));
  CHECK(material("Ka 0.5\nKd 1 0 0\nillum 3\n").ambient == vec3(1, 0, 0));
  CHECK(material("disp -mm 0 0.25 heights.png\n").displacement == 0.25F);
  CHECK(!material("disp heights.png\n").displacement_map);
  CHECK(material("disp heights.png\n").bump_map);
  CHECK(material("map_Kd wall.png\n").diffuse == vec3(1));
  CHECK(material("Kd 0 0 0\nmap_Kd wall.png\n").diffuse == vec3(1));
  CHECK(material("Ke 1 1 1\nmap_Ke lost.png\n").emission == vec3(0));
  CHECK(material("Kd 0 0 0\n").diffuse == vec3(0));
  CHECK(material("Ka 0 0 0\nKd 1 0 0\n").ambient == vec3(1, 0, 0));
  CHECK(material("Ka 1 1 1\nKd 1 0 0\n").ambient == vec3(1, 0, 0));
  CHECK(material("Kd 1 0 0\nPr 0.5\n").shininess == Approx(30));
  CHECK(material("map_Kd -o 0.5 0 -s 2 3 wall.png\n").diffuse_map.uv_transform * vec3(1) == vec2(2.5, 3));
  CHECK(material("map_Bump heights.png\n").bump_map);

  const Model guessed = with_mtl(files, "map_Bump -bm 0.5 normals.png\n");
  CHECK(material_of(guessed).normal_map);
  CHECK(!material_of(guessed).bump_map);
  CHECK(material_of(guessed).bump_strength == 0.5F);
  CHECK(warnings_about(guessed, "normal map") == 1);

  files.write("two.mtl", "newmtl a\nKa 0\nKd 1 0 0\nnewmtl b\nKa 1\nKd 0 1 0\n");
  const Model two = files.read("two.obj", "mtllib two.mtl\nusemtl a\n" + obj_square + "usemtl b\nf 1 2 3\n");
  CHECK(material_of(two, 1).diffuse == vec3(0, 1, 0));
  CHECK(two.warnings.size() == 1);
}

TEST_CASE("grey, palette and 16-bit images become RGBA") {
  using namespace std::string_literals;
  const ModelFiles files;
  const auto texel = [&](const std::string& bytes) {
    files.write("wall.png", bytes);
    const Model model = with_mtl(files, "map_Kd wall.png\n");
    REQUIRE(material_of(model).diffuse_map);
    return material_of(model).diffuse_map.image->at(0, 0);
  };
  // One pixel, stored uncompressed. The checksums are left at zero, as stb_image does not read them.
  const auto png = [](char depth, char color_type, const std::string& palette, const std::string& pixel) {
    const auto chunk = [](const char* type, const std::string& data) {
      return packed({static_cast<std::uint32_t>(data.size())}, std::endian::big) + type + data + packed({0});
    };
    const auto length = static_cast<std::uint16_t>(pixel.size() + 1);
    return "\x89PNG\r\n\x1A\n" +
           chunk("IHDR", packed({1, 1}, std::endian::big) + depth + color_type + "\0\0\0"s) +
           (palette.empty() ? "" : chunk("PLTE", palette)) +
           chunk("IDAT", "\x78\x01\x01" + packed({length, static_cast<std::uint16_t>(~length)}) + '\0' +
                             pixel + packed({0})) +
           chunk("IEND", "");
  };
  CHECK(texel(png(8, 0, "", "\x40")) == Rgba8{64, 64, 64});
  CHECK(texel(png(8, 3, "\0\0\0\xC8\x50\x28"s, "\1")) == brick);
  CHECK(texel(png(16, 2, "", "\xC8\xC8\x50\x50\x28\x28")) == brick);
  CHECK(texel("P5 1 1 65535\n\x40\x10") == Rgba8{64, 64, 64});
  CHECK(texel(png(8, 6, "", "\xC8\x50\x28\0"s)) == brick);  // an alpha that would hide it all

  files.write("wall.png", replaced(png(8, 0, "", "\x40"), packed({1, 1}, std::endian::big),
                                   packed({99999, 99999}, std::endian::big)));
  CHECK(contains(error_of([&] { with_mtl(files, "map_Kd wall.png\n"); }), "limit of 16384"));
}

TEST_CASE("PPM and PGM are read as text or binary, with any value for white") {
  using namespace std::string_literals;
  const auto texel = [](const std::string& bytes) { return decode_image(bytes, "a.ppm").at(0, 0); };
  CHECK(texel("P3\n# by a student\n1 1\n255\n200 80 40\n") == brick);
  CHECK(texel("P3\r\n1 1\r\n15\r\n15 5 0") == Rgba8{255, 85, 0});
  CHECK(texel("P3 1 1 255 256 -1 0") == Rgba8{255, 0, 0});
  CHECK(texel("P2 1 1 1 1") == Rgba8{255, 255, 255});
  CHECK(texel("P6 1 1 15\n\x0F\x05\0"s) == Rgba8{255, 85, 0});
  CHECK(texel("P6\r\n1 1\r\n255\r\n\xC8\x50\x28") == brick);
  CHECK(texel("P6 1 1 255\n\n\n\n") == Rgba8{10, 10, 10});
  CHECK(texel("P5 1 1 1023\n\x01\x55\n") == Rgba8{85, 85, 85});

  const auto refusal = [&](const std::string& bytes) { return error_of([&] { texel(bytes); }); };
  CHECK(contains(refusal("P3\n1 1\n255\n0.5 0 0\n"), "a.ppm:4: expected a whole number"));
  CHECK(contains(refusal("P3\n1 1\n255\n100 100\n"), "cut short"));
  CHECK(contains(refusal("P6 16000 16000 255\nabc"), "cut short"));
  CHECK(contains(refusal("P6 99999 1 255\nabc"), "limit of 16384"));
  CHECK(contains(refusal("P6 1 1 0\nabc"), "from 1 to 65535"));
}

TEST_CASE("what is no model is refused with its cause") {
  const ModelFiles files;
  for (const char* name : {"m.obj", "m.ply", "m.stl", "m.off", "m.gltf", "m.glb", "m.fbx"}) {
    CAPTURE(name);
    CHECK(contains(files.refusal(name, ""), name + std::string(": the file is empty")));
    CHECK(contains(files.refusal(name, "\n<!DOCTYPE html>\n<html>"), "web page"));
    CHECK(contains(files.refusal(name, "version https://git-lfs.github.com/spec/v1\noid sha256:1\n"),
                   "Git LFS"));
    CHECK(contains(files.refusal(name, "PK\3\4...."), "archive"));
    CHECK(contains(files.refusal(name, png_of(brick)), "image"));
  }
  CHECK(contains(error_of([&] { read_model(files.path / "absent.obj"); }), "absent.obj"));
  CHECK(contains(files.refusal("m.docx", "Dear reader"), "'.docx' is not known"));
  CHECK(contains(files.refusal("m.obj", "# only a comment\n"), "no faces"));
  CHECK(contains(files.refusal("m.obj", obj_square + "f 1 2 9\nf 1 2 3\n"),
                 "m.obj:6: vertex 9 does not exist"));
  CHECK(contains(files.refusal("m.obj", obj_square + "f 1 2 -5\n"), "m.obj:6: vertex -5 does not exist"));
  CHECK(contains(files.refusal("m.obj", obj_square + "f 0 1 2\n"), "start at 1"));
  CHECK(contains(files.refusal("m.obj", "v 1 two 3\n"), "m.obj:1: expected a number but found 'two'"));
  CHECK(contains(files.refusal("m.obj", obj_square + "v 1 2"), "cut short"));
  CHECK(contains(files.refusal("m.obj", obj_square + "f 1 2"), "cut short"));
}
