#include "tests/io/model/model_files.h"

using namespace scanlight;

namespace {

const std::string ply_points = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
const std::string ply_faces = "element face 1\nproperty list uchar int vertex_indices\n";
const std::string square_rows = "0 0 0\n1.0 0 0\n1.0 1.0 0\n0 1.0 0\n";

std::string ply_file(const std::string& elements, const std::string& rows,
                     const std::string& format = "ascii") {
  return "ply\nformat " + format + " 1.0\ncomment made by hand\n" + elements + "end_header\n" + rows;
}

std::string binary_square(std::endian order) {
  return packed<float>({0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}, order) + '\4' + packed({0, 1, 2, 3}, order);
}

std::string text_stl(const std::string& normal = "0 0 1") {
  return "solid my facet\n facet normal " + normal +
         "\n  outer loop\n   vertex 0 0 0\n   vertex 1.0 0 0\n   vertex 0 1.0 0\n  endloop\n "
         "endfacet\nendsolid my facet\n";
}

std::string binary_stl(std::string header, int count = 2, std::uint16_t first = 0, std::uint16_t second = 0) {
  header.resize(80, ' ');
  return header + packed({count}) + packed<float>({0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 1, 0}) + packed({first}) +
         packed<float>({0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0}) + packed({second});
}

}  // namespace

TEST_CASE("PLY is read as text and in both byte orders") {
  const ModelFiles files;
  const std::string text = ply_file(ply_points + ply_faces, square_rows + "4 0 1 2 3\n");
  const std::string with_notes = ply_points + "element note 2\nproperty list uchar float marks\n" + ply_faces;
  const std::string little = ply_file(ply_points + ply_faces, "", "binary_little_endian");
  for (const std::string& bytes :
       {text, as_utf16(text), "\xEF\xBB\xBF" + text, replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"),
        replaced(text, "1.0 ", "+1,0e0\t"), replaced(text, "property float", "PROPERTY Float32"),
        replaced(text, "4 0 1 2 3\n", "\n4\n0 1 2 3"),
        ply_file(ply_faces + ply_points, "4 0 1 2 3\n" + square_rows),
        ply_file(with_notes, square_rows + "0\n2 7 7\n4 0 1 2 3\n"),
        little + binary_square(std::endian::little),
        replaced(little, "\n", "\r\n") + binary_square(std::endian::little),
        replaced(little, "little", "big") + binary_square(std::endian::big)}) {
    CAPTURE(bytes);
    const Model model = files.read("m.PLY", bytes);
    CHECK(has_corners(model, unit_square));
    CHECK(model.warnings.empty());
  }
  CHECK(warnings_about(files.read("m.ply", replaced(text, "comment ", "")), "m.ply:3: header lines") == 1);
  CHECK(has_corners(files.read("misnamed.obj", text), unit_square));
}

TEST_CASE("binary PLY data may begin with a line feed") {
  const std::string header =
      ply_file("element vertex 1\nproperty uchar x\nproperty short y\nproperty double z\n", "",
               "binary_little_endian");
  for (const char* ending : {"\n", "\r\n", "\r"}) {
    const Model model = ModelFiles().read(
        "m.ply", replaced(header, "\n", ending) + '\n' + packed<std::int16_t>({-3}) + packed({0.5}));
    CHECK(mesh_of(model).parts[0].topology == Topology::points);
    CHECK(vertex_of(model, 0, 0).position == vec3(10, -3, 0.5));
  }
}

TEST_CASE("PLY colours are scaled by their type") {
  const ModelFiles files;
  const auto color = [&](const std::string& type, const std::string& row) {
    const std::string columns = replaced("T red\nT green\nT blue\nT alpha\n", "T", "property " + type);
    const Model model =
        files.read("m.ply", ply_file(replaced(ply_points, "4", "1") + columns, "0 0 0 " + row));
    CHECK(material_of(model).diffuse == vec3(1));
    return color_of(model, 0, 0);
  };
  CHECK(color("uchar", "255 0 51 51") == vec4(1, 0, 0.2F, 0.2F));
  CHECK(color("uchar", "1 0 0 0") == vec4(1 / 255.0F, 0, 0, 1));
  CHECK(color("ushort", "65535 0 13107 65535") == vec4(1, 0, 0.2F, 1));
  CHECK(color("float", "1 0 0.2 1") == vec4(1, 0, 0.2F, 1));
  CHECK(color("float", "255 0 51 255") == vec4(1, 0, 0.2F, 1));
}

TEST_CASE("PLY faces have their own texture coordinates, textures and colours") {
  const ModelFiles files;
  files.write("a.png", png_of({1, 1, 1}));
  files.write("b b.png", png_of({2, 2, 2}));
  const std::string faces = ply_points + replaced(ply_faces, "1", "2");
  const Model textured =
      files.read("m.ply", ply_file("comment TextureFile a.png\ncomment TextureFile b b.png\n" + faces +
                                       "property list uchar float texcoord\nproperty int texnumber\n",
                                   square_rows + "3 0 1 2 6 0 0 1 0 1 1 0\n3 0 2 3 6 0.5 0.25 1 1 0 1 1\n"));
  CHECK(has_corners(textured, unit_square));
  CHECK(vertex_of(textured, 0, 0).uv() == vec2(0));
  CHECK(vertex_of(textured, 1, 0).uv() == vec2(0.5, 0.25));
  CHECK(material_of(textured, 1).diffuse_map.name == "b b.png");

  const Model unmapped =
      files.read("m.ply", ply_file("comment TextureFile a.png\ncomment TextureFile b b.png\n" + ply_points +
                                       ply_faces + "property int texnumber\n",
                                   square_rows + "3 0 1 2 1\n"));
  CHECK(mesh_of(unmapped).parts[0].material < unmapped.objects[0].materials.size());

  const std::string rgb = "property uchar red\nproperty uchar green\nproperty uchar blue\n";
  const Model on_white =
      files.read("m.ply", ply_file(ply_points + rgb + ply_faces + rgb,
                                   replaced(square_rows, "\n", " 255 255 255\n") + "3 0 1 2 255 0 0\n"));
  CHECK(color_of(on_white, 0, 0) == vec4(1, 0, 0, 1));

  const Model colored =
      files.read("m.ply", ply_file(faces + rgb, square_rows + "3 0 1 2 255 0 0\n3 0 2 3 0 0 255\n"));
  CHECK(color_of(colored, 0, 0) == vec4(1, 0, 0, 1));
  CHECK(color_of(colored, 1, 0) == vec4(0, 0, 1, 1));
}

TEST_CASE("PLY strips and edges") {
  const ModelFiles files;
  const Model strips = files.read("m.ply", ply_file(ply_points + replaced(ply_faces, "face", "tristrips"),
                                                    square_rows + "8 0 1 3 2 -1 0 1 2\n"));
  CHECK(has_corners(
      strips,
      {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0}, {1, 0, 0}, {1, 1, 0}}));
  const Model edges = files.read(
      "m.ply", ply_file(ply_points + "element edge 1\nproperty int vertex1\nproperty int vertex2\n",
                        square_rows + "1 3\n"));
  CHECK(has_corners(edges, {{1, 0, 0}, {0, 1, 0}, {0, 1, 0}}));
}

TEST_CASE("bad PLY files are refused") {
  const ModelFiles files;
  const std::string text = ply_file(ply_points + ply_faces, square_rows + "4 0 1 2 3\n");
  CHECK(contains(files.refusal("m.ply", replaced(text, "2 3\n", "2 4\n")),
                 "m.ply:15: in 'face' 0: vertex 4 does not exist"));
  CHECK(contains(files.refusal("m.ply", replaced(text, "vertex 4", "vertex 4000000000")),
                 "promises 4000000000"));
  CHECK(
      contains(files.refusal("m.ply", replaced(text, "vertex 4", "vertex -4")), "m.ply:4: expected a count"));
  CHECK(contains(files.refusal("m.ply", replaced(text, "element face", "element\u00A0face")), "plain space"));
  CHECK(contains(files.refusal("m.ply", replaced(text, "float y", "real y")), "'real'"));
  CHECK(contains(files.refusal("m.ply", replaced(text, "1.0 0 0", "1.0 0")), "fewer numbers"));
  CHECK(contains(files.refusal("m.ply", replaced(text, "4 0 1", "-4 0 1")), "-4 entries"));

  const std::string binary =
      ply_file(ply_points + ply_faces, binary_square(std::endian::big), "binary_big_endian");
  for (std::size_t length = 1; length < binary.size(); ++length) {
    CAPTURE(length);
    CHECK(contains(files.refusal("m.ply", binary.substr(0, length)), length < 3 ? "not a PLY" : "cut short"));
  }
}

TEST_CASE("text STL is read however it was saved") {
  const ModelFiles files;
  for (const std::string& text :
       {text_stl(), text_stl("0 0 0"), text_stl("nan -nan 1.#QNAN"), text_stl("1 0 0"), as_utf16(text_stl()),
        "\xEF\xBB\xBF" + replaced(text_stl(), "\n", "\r\n"), replaced(text_stl(), "\n", " "),
        replaced(text_stl(), "1.0", "1,0E+000"), replaced(text_stl(), "vertex", "VERTEX"),
        replaced(text_stl(), "end", "end "), "solid\nendsolid\n" + text_stl(), text_stl() + "\x1A"}) {
    CAPTURE(text);
    const Model model = files.read("m.stl", text);
    CHECK(has_corners(model, unit_triangle));
    CHECK(model.warnings.empty());
  }
  CHECK(mesh_of(files.read("m.stl", text_stl() + text_stl())).triangles.size() == 2);

  const Model backwards = files.read("m.stl", text_stl("0 0 -1"));
  CHECK(has_corners(backwards, {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}}));
  CHECK(warnings_about(backwards, "winding") == 1);
}

TEST_CASE("binary STL is told by its content") {
  const ModelFiles files;
  for (const std::string& bytes :
       {binary_stl("part"), binary_stl("solid part"), binary_stl("solid facet normal"),
        binary_stl("solid") + "\r\n", binary_stl(std::string(80, '\0')) + std::string(300, '\0'),
        binary_stl("", 0), binary_stl("", 2, 0xFFFF, 0xFFFF)}) {
    const Model model = files.read("m.stl", bytes);
    CHECK(has_corners(model, unit_square));
    CHECK(mesh_of(model).vertices.size() == 4);
    CHECK(mesh_of(model).colors.empty());
  }
  CHECK(color_of(files.read("m.stl", binary_stl("COLOR=", 2, 0x001F, 0x8000)), 0, 0) == vec4(1, 0, 0, 1));
  CHECK(color_of(files.read("m.stl", binary_stl("", 2, 0x801F, 0x8000)), 0, 0) == vec4(0, 0, 1, 1));
}

TEST_CASE("an STL facet has its own colour, or else the header's") {
  const auto colors = [](const std::string& header, std::uint16_t first, std::uint16_t second) {
    const Model model = ModelFiles().read("m.stl", binary_stl(header, 2, first, second));
    return std::vector<vec3>{color_of(model, 0, 0), color_of(model, 1, 0)};
  };
  const vec3 red(1, 0, 0), green(0, 1, 0);
  const std::string magics("COLOR=\0\xFF\0\xFF", 10);
  CHECK(colors(magics, 0x8000, 0x8000) == std::vector{green, green});
  CHECK(colors(magics, 0x001F, 0x8000) == std::vector{red, green});
  CHECK(colors(magics, 0x001F, 0x001F) == std::vector{red, red});
  CHECK(colors("", 0xFC00, 0xFC00) == std::vector{red, red});
  CHECK(colors("", 0xFC00, 0) == std::vector{red, bare_material().diffuse});
}

TEST_CASE("the columns of an XYZ file are told by their numbers") {
  const ModelFiles files;
  for (const char* text :
       {"1 2 3.5\n", "1,2,3.5", "X;Y;Z\r\n1;2;3,5\r\n", "//X Y Z\n1\n1\t2\t3,5 -900\n", "1, 2, 3.5\n"}) {
    const Model model = files.read("m.xyz", text);
    CHECK(has_corners(model, Corners(3, {1, 2, 3.5})));
    CHECK((mesh_of(model).parts[0].topology == Topology::points && mesh_of(model).colors.empty()));
  }
  for (const char* text :
       {"0 0 0 255 51 0", "0 0 0 1 0.2 0", "0 0 0 -900 255 51 0", "0 0 0 255 51 0 0 -1 0",
        "0 0 0 0 -1 0 255 51 0", "0 0 0 7 255 51 0\n0 0 1 8 0 0 9", "0 0 0 255 51 0 255\n0 0 1 0 0 9 255"}) {
    CAPTURE(text);
    CHECK(is_near(color_of(files.read("m.pts", text), 0, 0), {1, 0.2, 0}));
  }
  CHECK(is_near(vertex_of(files.read("m.xyz", "0 0 0 0 -0.6 0.8"), 0, 0).normal, {0, -0.6, 0.8}));
  CHECK(
      contains(files.refusal("m.xyz", "0 0 0 9 9 9\n1 1 1 9\n2 2 2 9 9 9\n"), "m.xyz:2: expected 6 numbers"));
  CHECK(contains(files.refusal("m.xyz", "2\nhydrogen\nH 0 0 0\nH 0 0 0.74\n"), "molecule"));
}

TEST_CASE("bad STL files are refused") {
  const ModelFiles files;
  CHECK(
      contains(files.refusal("m.stl", binary_stl("solid", 2'000'000'000)), "promises 2000000000 triangles"));
  CHECK(contains(files.refusal("m.stl", replaced(text_stl(), "1.0 0 0", "1.0 x 0")),
                 "m.stl:5: expected a number"));
  for (const std::string& whole : {binary_stl("solid part"), binary_stl("part"), text_stl()}) {
    const std::size_t end = std::min(whole.size(), whole.find("endfacet"));
    for (std::size_t length = 17; length < end; ++length) {
      CAPTURE(whole.substr(0, length));
      CHECK(contains(files.refusal("m.stl", whole.substr(0, length)), "cut short"));
    }
  }
}

TEST_CASE("OFF files") {
  const ModelFiles files;
  const std::string text = "OFF\n# a square\n4 1 0\n" + square_rows + "4 0 1 2 3\n";
  for (const std::string& bytes :
       {text, as_utf16(text), replaced(text, "\n# a square\n", ""), replaced(text, "OFF", "")}) {
    CHECK(has_corners(files.read("m.off", bytes), unit_square));
  }
  CHECK(color_of(files.read("m.off", replaced(text, "2 3\n", "2 3 255 0 51\n")), 1, 2) ==
        vec4(1, 0, 0.2F, 1));
  const Model point = files.read("m.off", "CNOFF 1 0 0\n1 2 3 0 2 0 0.5 0 1 1\n");
  CHECK(vertex_of(point, 0, 0).normal == vec3(0, 1, 0));
  CHECK(color_of(point, 0, 0) == vec4(0.5, 0, 1, 1));

  CHECK(
      contains(files.refusal("m.off", replaced(text, "2 3\n", "2 4\n")), "m.off:8: vertex 4 does not exist"));
  CHECK(contains(files.refusal("m.off", replaced(text, "4 1 0", "4 2 0")), "cut short"));
  CHECK(contains(files.refusal("m.off", replaced(text, "4 1 0", "4 900000000 0")), "200 million"));
}
