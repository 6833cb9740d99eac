// Every picture here is drawn by OpenGL, so diagnose never meets one of its own making.
#include <algorithm>
#include <map>
#include <set>

#include "rasterizer/inspect/diagnose/diagnosis.h"
#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/scene/scene_document.h"
#include "tests/support/catch.h"
#include "tools/bench/opengl/drawing.h"

using namespace scanlight;

namespace {

using Names = std::set<std::string>;

// Every mistake can show here: the shapes are coarse, glossy, unevenly scaled, and hide each other.
// The floor stays in view, since llvmpipe clips affine triangles wrongly.
constexpr std::string_view assignment = R"toml(
[camera]
position = [1.1, 2.6, 5.7]
target = [0, 0.5, 0]
fov = 40

[render]
size = "180x120"
threads = 1
shadows = "none"
cull = "back"
background = [0.1, 0.15, 0.3]

[[light]]
position = [-2, 5, 4]
color = 0.9
attenuation = [0.7, 0.05, 0]

[material.ground]
diffuse_map = { pattern = "brick", resolution = 64 }

[material.red]
color = [0.8, 0.25, 0.15]
specular = 0.7
shininess = 16

[[object]]
shape = "sphere"
segments = 10
material = "red"
scale = [1.2, 0.65, 0.9]
translate = [-1, 0.8, 0.6]

[[object]]
shape = "torus"
segments = 12
rings = 6
material = "red"
rotate = [60, 20, 0]
translate = [1, 1, -0.5]

[[object]]
shape = "plane"
material = "ground"
scale = 1.9
)toml";

const std::vector<std::string> classic_mistakes{
    "flip-vertical",    "flip-horizontal", "swap-red-blue",       "gamma=srgb",        "pixel_center=0",
    "flip_v=true",      "shading=gouraud", "shading=flat",        "specular=phong",    "interpolation=affine",
    "depth_test=false", "cull=front",      "normal_matrix=model", "renormalize=false", "filter=nearest"};

Scene scene_with(const Names& changes) {
  SceneDocument document = SceneDocument::parse(assignment);
  for (const std::string& change : changes) {
    const std::size_t equals = change.find('=');
    if (equals != std::string::npos) document.set(change.substr(0, equals), change.substr(equals + 1));
  }
  return document.build().scene;
}

// Kept, because OpenGL compiles its shaders anew for each scene.
Image drawn_by_opengl(Names changes) {
  static std::map<Names, Image> drawn;
  std::erase_if(changes, [](const std::string& change) { return !contains(change, "="); });
  if (!drawn.contains(changes)) drawn[changes] = opengl::draw(scene_with(changes));
  return drawn[changes];
}

Image student_picture(const Names& mistakes) {
  const Image drawn = drawn_by_opengl(mistakes);
  const bool mirrored = mistakes.contains("flip-horizontal"),
             upside_down = mistakes.contains("flip-vertical");
  const bool swapped = mistakes.contains("swap-red-blue");
  Image saved = drawn;
  for (int y = 0; y < drawn.height; ++y) {
    for (int x = 0; x < drawn.width; ++x) {
      const Rgba8 pixel =
          drawn.at(mirrored ? drawn.width - 1 - x : x, upside_down ? drawn.height - 1 - y : y);
      saved.at(x, y) = swapped ? Rgba8{pixel.b, pixel.g, pixel.r} : pixel;
    }
  }
  return saved;
}

Names names_in(const std::vector<Cause>& causes) {
  Names names;
  for (const Cause& cause : causes) names.insert(cause.name);
  return names;
}

Names causes_found(const Image& picture, const Names& assigned = {},
                   Compression compression = Compression::lossless) {
  const Diagnosis diagnosis = diagnose({picture, compression}, scene_with(assigned));
  if (diagnosis.verdict == Verdict::unknown) return {"unknown"};
  if (diagnosis.verdict == Verdict::located)
    return {"somewhere in " + std::string(name_of(*diagnosis.stage))};
  Names names = names_in(diagnosis.causes);
  names.merge(names_in(diagnosis.habits));
  return names;
}

Names causes_found_in_jpeg(const Image& picture) {
  return causes_found(decode_image(encode_image(picture, ImageFormat::jpg), "a.jpg"), {}, Compression::jpeg);
}

}  // namespace

TEST_CASE("a correct picture has no cause") {
  for (const Names& assigned : {Names{},
                                {"shading=gouraud"},
                                {"shading=flat"},
                                {"filter=nearest"},
                                {"cull=none"},
                                {"gamma=srgb"},
                                {"fog.mode=exp"},
                                {"material.ground.uv_scale=6"}}) {
    CAPTURE(assigned);
    CHECK(causes_found(student_picture(assigned), assigned).empty());
  }
  const Names textbook{"shading=gouraud"};
  CHECK(causes_found(opengl::draw(scene_with(textbook), opengl::Pipeline::fixed_function), textbook).empty());
  CHECK(causes_found_in_jpeg(student_picture({})).empty());
}

TEST_CASE("each classic mistake is named, in a JPEG too") {
  for (const std::string& mistake : classic_mistakes) {
    const Image picture = student_picture({mistake});
    CHECK(causes_found(picture) == Names{mistake});
    CHECK(causes_found_in_jpeg(picture) == Names{mistake});
  }
}

TEST_CASE("each pair of classic mistakes is named") {
  for (const std::string& first : classic_mistakes) {
    for (const std::string& second : classic_mistakes) {
      const Names pair{first, second};
      if (first >= second || pair == Names{"shading=flat", "shading=gouraud"}) continue;
      // One mistake can hide another: reversed culling removes the textured floor.
      const Image picture = student_picture(pair);
      Names visible;
      if (picture != student_picture({second})) visible.insert(first);
      if (picture != student_picture({first})) visible.insert(second);
      CHECK(causes_found(picture) == visible);
    }
  }
}

TEST_CASE("a pair is found though neither of its mistakes helps by itself") {
  // Twice the size: the model matrix doubles the normals, where its inverse transpose halves them.
  const Names assigned{"object.0.scale=2", "object.2.scale=2"},
      pair{"normal_matrix=model", "renormalize=false"};
  Names all = assigned;
  all.insert(pair.begin(), pair.end());
  CHECK(causes_found(student_picture(all), assigned) == pair);
}

TEST_CASE("the rarer mistakes are named") {
  for (const char* mistake : {"specular=none", "shading=unlit", "viewer=infinite", "ambient=0",
                              "background=#336699", "pixel_center=0,1", "pixel_center=1"}) {
    CHECK(causes_found(student_picture({mistake})) == Names{mistake});
  }
  CHECK(causes_found(student_picture({"light.0.attenuation=1,0,0"})) == Names{"no-attenuation"});
  CHECK(causes_found(student_picture({}), {"fog.mode=exp"}) == Names{"fog.mode=none"});
  CHECK(causes_found(student_picture({}), {"gamma=srgb"}) == Names{"gamma=off"});
  CHECK(causes_found(student_picture({}), {"shading=gouraud"}) == Names{"shading=phong"});
  // 2 atan(tan 20° · 120/180), and 45 radians less seven whole turns.
  CHECK(causes_found(student_picture({"camera.fov=27.27804"})) == Names{"fov-horizontal"});
  CHECK(causes_found(student_picture({"camera.fov=58.31008"}), {"camera.fov=45"}) == Names{"fov-radians"});
}

TEST_CASE("what is not a known mistake gets its stage alone, even when it looks like one") {
  for (const auto& [change, stage] :
       std::map<std::string, std::string>{{"light.0.position=-1,5,4", "lighting"},
                                          {"light.0.intensity=0.9", "lighting"},
                                          {"material.red.shininess=40", "lighting"},
                                          {"camera.fov=41", "transform"},
                                          {"camera.target=0.08,0.5,0", "transform"},
                                          {"object.1.translate=1.1,1,-0.5", "transform"},
                                          {"material.red.color=0.8,0.35,0.15", "lighting"},
                                          {"ambient=0.3", "lighting"}}) {
    CAPTURE(change);
    const Image picture = student_picture({change});
    CHECK(causes_found(picture) == Names{"somewhere in " + stage});
    CHECK(causes_found_in_jpeg(picture) == Names{"unknown"});
  }
  CHECK(causes_found(Image(180, 120)) == Names{"unknown"});
}

TEST_CASE("a small blemish is not taken for a renderer's noise") {
  Image picture = student_picture({});
  for (int y = 55; y < 59; ++y) std::fill_n(&picture.at(60, y), 4, Rgba8{});
  CHECK(causes_found(picture) == Names{"unknown"});
}

TEST_CASE("a known mistake beside an unknown one is only a hint") {
  const Diagnosis diagnosis =
      diagnose({student_picture({"flip-vertical", "material.red.shininess=40"})}, scene_with({}));
  CHECK(diagnosis.verdict == Verdict::located);
  CHECK(diagnosis.stage == PipelineStage::lighting);
  CHECK(names_in(diagnosis.causes) == Names{"wrong-highlights"});
  CHECK(names_in(diagnosis.hints) == Names{"flip-vertical"});
}

TEST_CASE("the search tries few of the pairs") {
  CHECK(diagnose({student_picture({})}, scene_with({})).frames < 100);
  CHECK(diagnose({student_picture({"shading=flat", "flip_v=true"})}, scene_with({})).frames < 200);
}
