#include "rasterizer/io/scene/variant_warnings.h"
#include "rasterizer/scene/geometry/displace.h"
#include "tests/io/scene/support.h"

using namespace scanlight;

namespace {

std::string warnings_of(const std::string& toml, const std::vector<Override>& changes = {}) {
  SceneDocument document = SceneDocument::parse(a_box + "material = 'm'\n[material.m]\n" + toml);
  for (const auto& [key, value] : changes) document.set(key, value);
  std::string all;
  for (const std::string& warning : document.build().warnings) all += warning + "\n";
  return all;
}

}  // namespace

TEST_CASE("a value that changes nothing says what to add") {
  CHECK(contains(warnings_of("", {{"fog.density", "0.5"}}), "add fog.mode = exp or exp2"));
  CHECK(contains(warnings_of("", {{"fog.end", "50"}}), "add fog.mode = linear\n"));
  CHECK(contains(warnings_of("", {{"fog.color", "red"}}), "add fog.mode = linear, exp or exp2"));
  CHECK(contains(warnings_of("[fog]\nmode = 'linear'\ndensity = 1"), ":7: fog.density has no effect"));
  CHECK(contains(warnings_of("[fog]\ndensity = 1", {{"fog.start", "1"}}), "add fog.mode = linear"));
  CHECK(contains(warnings_of("[[light]]\ncutoff = 20"), "add light.0.type = spot"));
  CHECK(contains(warnings_of("[camera]\nheight = 2"), "add camera.projection = orthographic"));
  CHECK(contains(warnings_of("[environment]\nrotate = 20"), "add environment.image"));
  CHECK(contains(warnings_of("reflectivity = 0.5"), ":5: material.m.reflectivity has nothing to reflect"));
  CHECK(contains(warnings_of("reflectivity = 0.5\n[environment]\nimage = 'none'"), "nothing to reflect"));
  CHECK(contains(warnings_of("", {{"material.m.ior", "1.5"}}), "nothing to refract"));
}

TEST_CASE("with that added, or kept in the file to switch to, it says nothing") {
  CHECK(warnings_of("", {{"fog.density", "0.5"}, {"fog.mode", "exp"}}).empty());
  CHECK(warnings_of("[fog]\nmode = 'exp'\ndensity = 1\nend = 9", {{"fog.mode", "linear"}}).empty());
  CHECK(warnings_of("[fog]\ndensity = 1", {{"fog.mode", "none"}}).empty());
  CHECK(
      warnings_of("[[light]]\ntype = 'spot'\nposition = [0, 5, 0]\ncutoff = 20", {{"light.0.type", "point"}})
          .empty());
  CHECK(warnings_of("reflectivity = 0").empty());
  CHECK(warnings_of("reflectivity = 0.5", {{"renderer", "ray"}}).empty());
  CHECK(warnings_of("reflectivity = 0.5\n[environment]\nimage = 'sky'\nresolution = 16").empty());
}

TEST_CASE("a setting that finds nothing to act on says what to add") {
  const std::vector<std::pair<std::vector<Override>, std::string>> cases{
      {{{"filter", "nearest"}}, "diffuse_map"},
      {{{"flip_v", "true"}}, "diffuse_map"},
      {{{"bump", "emboss"}}, "bump_map"},
      {{{"up", "z"}}, "mesh"},
      {{{"green_down", "true"}}, "normal_map"},
      {{{"gouraud_clamp", "false"}}, "shading = gouraud"},
      {{{"lines", "bresenham"}}, "wireframe"},
      {{{"supersample", "2"}, {"aa", "msaa4"}}, "supersample = 1"},
      {{{"renderer", "ray"}, {"vertex_snap", "round"}}, "raster"},
      {{{"crease_angle", "20"}}, "normals = crease"},
      {{{"camera.projection", "orthographic"}, {"interpolation", "affine"}}, "perspective"},
      {{{"renderer", "ray"}, {"bounces", "2"}}, "reflectivity"},
      {{{"renderer", "ray"}, {"samples", "64"}}, "radius"}};
  for (const auto& [changes, remedy] : cases) {
    const std::string warning = warnings_of("", changes);
    INFO(warning);
    CHECK(warning.starts_with(changes.back().key + " has no effect"));
    CHECK(contains(warning.substr(warning.find("; add ") + 1), remedy));
  }
}

TEST_CASE("a file may keep settings for another renderer, and for those of its own that are overridden") {
  CHECK(contains(warnings_of("[render]\nshadow_size = 64"), ":6: shadow_size has no effect"));
  CHECK(warnings_of("[render]\nshadows = 'map'\nshadow_size = 64", {{"shadows", "volume"}}).empty());
  CHECK(warnings_of("[render]\nsamples = 64").empty());
  CHECK(contains(warnings_of("", {{"samples", "64"}}), "add renderer = ray"));
}

TEST_CASE("among variants, a value is idle only if it is so in each") {
  const std::vector<Warnings> variants{{"a has no effect while x", "b has no effect", "c is missing"},
                                       {"a has no effect while y", "c is missing", "d is missing"}};
  CHECK(warnings_of_variants(variants) ==
        Warnings{"a has no effect while x", "c is missing", "a has no effect while y", "d is missing"});
}

TEST_CASE("displaced triangles count toward the limit before any is made") {
  const auto planes = [](int count, int resolution) {
    std::string toml =
        "[material.m]\ndisplacement_map = { pattern = 'dots', resolution = " + to_text(resolution) + " }\n";
    for (int i = 0; i < count; ++i) toml += "[[object]]\nshape = 'plane'\nmaterial = 'm'\n";
    return toml;
  };
  CHECK(contains(refusal_of(planes(2000, 256)), "limit of 200 million"));
  CHECK(refusal_of(planes(2000, 8)).empty());
  CHECK(refusal_of(planes(100, 256)).empty());
}

TEST_CASE("that count is the true one, or less where the texture has seams") {
  for (const std::string shape : {"plane", "box", "sphere", "cone", "cylinder", "torus"}) {
    for (const std::string scale : {"1", "[3, 0.2]", "[2, 0]"}) {
      const Object object =
          scene_from(
              ("[material.m]\ndisplacement_map = { pattern = 'dots', resolution = 48 }\nuv_scale = " + scale)
                  .append("\n[[object]]\nmaterial = 'm'\nshape = '")
                  .append(shape)
                  .append("'"))
              .objects[0];
      const std::size_t made = displaced(*object.mesh, object).triangles.size();
      INFO(shape << " " << scale);
      CHECK(made <= most_triangles_once_displaced(object));
      CHECK(triangles_once_displaced(object) <= made);
      if (shape == "plane" || shape == "torus") CHECK(triangles_once_displaced(object) == made);
    }
  }
}
