// Each figure's numbers, against values worked by hand or against `explain`.
#include <cmath>

#include "tests/inspect/figure/support.h"

namespace {

// The middle pixel, (20, 20), shows the origin of a floor. The eye is 30° right of the normal, the sun 60°
// left.
const char* const lit_floor = R"(
  camera = { position = [2, 3.4641016, 0], target = [0, 0, 0], near = 1, far = 9 }
  render = { size = "41x41" }
  light = [{ type = "directional", position = [-1.7320508, 1, 0] }]
  material = { floor = { color = 0.5, specular = 1, shininess = 2, ior = 1.5 } }
  object = [{ shape = "plane", material = "floor", scale = 3 }])";

// A lamp 4 above the floor, and halfway up a board 2 wide, whose shadow runs from x = -2 to 2.
const char* const board_and_lamp = R"(
  camera = { position = [8, 2, 0], target = [0, 0, 0] }
  render = { size = "81x81" }
  light = [{ type = "point", position = [0, 4, 0], radius = 0.5 }]
  object = [{ shape = "plane", scale = 9 },
            { shape = "polygon", vertices = [[-1, 2, -1], [-1, 2, 1], [1, 2, 1], [1, 2, -1]] }])";

const char* const two_links = R"(
  camera = { position = [0, 0, 5], target = [0, 0, 0], fov = 90, near = 1, far = 9 }
  render = { size = "100x50" }
  object = [{ name = "base", rotate = [0, 0, 90], translate = [1, 0, 0] },
            { name = "tip", parent = "base", shape = "box", scale = 0.5, translate = [2, 0, 0] }])";

constexpr ivec2 middle(20, 20);

}  // namespace

TEST_CASE("outside and hierarchy give the matrices as they are written on paper") {
  const BuiltScene built = built_from(two_links);
  const std::vector<double> to_world{0, -0.5, 0, 1, 0.5, 0, 0, 2, 0, 0, 0.5, 0, 0, 0, 0, 1};
  const Drawn outside("outside", built, {{"object", "1"}}), hierarchy("hierarchy", built);
  check_values(outside.all("model"), to_world);
  check_values(outside.all("view"), {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -5, 0, 0, 0, 1});
  check_values(outside.all("projection"), {0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.25, -2.25, 0, 0, -1, 0});
  check_values(outside.all("origin_in_device"), {0.1, 0.4, 0.8, 1});
  check_values(hierarchy.all("chain"), {0, 1});
  check_values(hierarchy.all("to_parent"), {0.5, 0, 0, 2, 0, 0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 1});
  check_values(hierarchy.all("to_world"), to_world);
}

TEST_CASE("frustum starts with the frustum's own shape and ends with the cube") {
  const BuiltScene built = built_from(two_links);
  const auto shown = [&](const char* amount, dvec3 view) {
    const std::vector<double> rows = Drawn("frustum", built, {{"amount", amount}}).all("view_to_shown");
    dvec4 point(0);
    for (int i = 0; i < 16; ++i) point[i / 4] += rows[i] * dvec4(view, 1)[i % 4];
    return dvec3(point) / point.w;
  };
  CHECK(glm::distance(shown("1", {2, 1, -1}), dvec3(1, 1, 1)) < 1e-9);
  CHECK(glm::distance(shown("1", {-18, 9, -9}), dvec3(-1, 1, -1)) < 1e-9);
  CHECK(shown("0", {18, 9, -9}).y == Approx(9 * shown("0", {2, 1, -1}).y));
  check_values(Drawn("frustum", built).all("device_z"), {-1, 0.5, 0.8, 13.0 / 14, 1});
}

TEST_CASE("line gives Bresenham's pixels and errors") {
  const Drawn line("line", built_from(two_links), {{"dx", "5"}, {"dy", "2"}});
  check_values(line.all("pixels"), {0, 0, 1, 0, 2, 1, 3, 1, 4, 2, 5, 2});
  check_values(line.all("errors"), {0, 4, -2, 2, -4, 0});
}

TEST_CASE("scanline's sums are those worked by hand") {
  const Drawn span("scanline", built_from(R"(
    camera = { position = [8, -8, 5], target = [8, -8, 0], projection = "orthographic", height = 16 }
    render = { size = "16x16", shading = "unlit" }
    material = { white = { color = 1 } }
    object = [{ shape = "polygon", material = "white", vertices = [[8, 0, 0], [0, -10, 0], [16, -10, 0]], colors = [[1, 0, 0], [0, 1, 0], [0, 0, 1]] }])"),
                   {}, ivec2(10, 7));
  check_values(span.all("edges_x"), {2, 14});
  check_values(span.all("value_left"), {0.25, 0.75, 0});
  check_values(span.all("value_right"), {0.25, 0, 0.75});
  check_values(span.all("value"), {0.25, 0.75 * 3.5 / 12, 0.75 * 8.5 / 12});
}

TEST_CASE("scanline ends at explain's colour or normal, also on a clipped triangle") {
  for (const char* near_plane : {"1", "3.9"}) {
    for (const char* shading : {"gouraud", "flat", "phong"}) {
      INFO(shading << " " << near_plane);
      const BuiltScene built = built_from(lit_floor, {{"shading", shading},
                                                      {"camera.near", near_plane},
                                                      {"light.0.type", "point"},
                                                      {"object.0.scale", "1.5"}});
      const Drawn span("scanline", built, {}, ivec2(24, 17));
      const ShadingTrace traced = front_shading(span.explained(built));
      CHECK(glm::distance(span.triple("value"),
                          shading == std::string("phong") ? traced.normal : traced.lit) < 1e-3F);
    }
  }
  const BuiltScene ball = built_from("default", {{"shadows", "none"}});
  const Drawn span("scanline", ball);
  CHECK(glm::distance(glm::normalize(span.triple("value")), front_shading(span.explained(ball)).normal) <
        2e-3F);
}

TEST_CASE("samples finds an edge, and its mean is the stored pixel") {
  for (const char* aa : {"msaa4", "ssaa16"}) {
    const BuiltScene built = built_from("triangle", {{"aa", aa}});
    const Drawn samples("samples", built);
    const Explanation explanation = samples.explained(built);
    CHECK(samples.all("offsets").size() == 2 * explanation.samples.size());
    CHECK(glm::distance(samples.triple("mean"), vec3(to_vec4(explanation.color))) < 1 / 255.0F);
    CHECK(std::ranges::count_if(explanation.samples,
                                [](const SampleTrace& sample) { return sample.fragments.empty(); }) %
              explanation.samples.size() !=
          0);
  }
}

TEST_CASE("normals stand at right angles to a stretched surface, unless the scene asks for the mistake") {
  const std::string slope = R"(
    camera = { position = [0, 0, 9], target = [0, 0, 0] }
    object = [{ shape = "polygon", scale = [2, 1, 1], vertices = [[1, 0, 0], [0, 1, 1], [0, -1, 1]] }])";
  const vec3 right = glm::normalize(vec3(1, 0, 2)), wrong = glm::normalize(vec3(2, 0, 1));
  const Drawn at_vertices("normals", built_from(slope)),
      at_faces("normals", built_from(slope), {{"of", "faces"}});
  CHECK(at_vertices.all("normals").size() == 9);
  CHECK(glm::distance(at_vertices.triple("normals", 2), right) < 1e-5F);
  check_values(at_faces.all("positions"), {2.0 / 3, 0, 2.0 / 3});
  CHECK(glm::distance(at_faces.triple("normals"), right) < 1e-5F);
  CHECK(glm::distance(Drawn("normals", built_from(slope, {{"normal_matrix", "model"}})).triple("normals"),
                      wrong) < 1e-5F);
}

TEST_CASE("vertex-normal averages a cube's three faces, or keeps the crease") {
  const std::string cube = R"(
    camera = { position = [5, 5, 5], target = [1, 1, 1] }
    render = { size = "41x41" }
    object = [{ shape = "box" }])";
  const Drawn averaged("vertex-normal", built_from(cube, {{"normals", "average"}}), {}, ivec2(20, 19));
  CHECK(averaged.all("face_normals").size() == 9);
  CHECK(glm::distance(averaged.triple("mean"), glm::normalize(vec3(1))) < 1e-5F);
  CHECK(glm::distance(averaged.triple("normal"), averaged.triple("mean")) < 1e-5F);
  check_values(Drawn("vertex-normal", built_from(cube, {{"normals", "crease"}}), {}, ivec2(20, 19))
                   .all("face_normals"),
               {0, 1, 0});
}

TEST_CASE("vectors and lobes give the angles and their cosines") {
  const BuiltScene built = built_from(lit_floor);
  const Drawn vectors("vectors", built, {}, middle), lobes("lobes", built, {}, middle);
  check_values({vectors.one("angle_n_l"), vectors.one("angle_r_v"), vectors.one("angle_n_h")}, {60, 30, 15},
               0.01);
  check_values(vectors.all("r"), {std::sqrt(0.75), 0.5, 0});
  check_values({lobes.one("diffuse"), lobes.one("phong"), lobes.one("blinn")},
               {0.5, 0.75, (2 + std::sqrt(3.0)) / 4});

  const BuiltScene still_life = built_from("default");
  const Drawn chosen("vectors", still_life);
  const LightTrace traced = front_shading(chosen.explained(still_life))
                                .sites.at(0)
                                .lights.at(static_cast<std::size_t>(chosen.one("light")));
  check_values({chosen.one("n_dot_l"), chosen.one("n_dot_h")}, {traced.n_dot_l, traced.alignment});
}

TEST_CASE("refraction follows Snell's law, up to the critical angle") {
  const BuiltScene built = built_from(lit_floor);
  const Drawn into("refraction", built, {}, middle),
      out_of("refraction", built, {{"from", "inside"}}, middle);
  check_values({into.one("angle"), into.one("bent"), out_of.one("bent"), out_of.one("critical")},
               {30, 19.471, 48.590, 41.810}, 0.01);
  CHECK(!Drawn("refraction", built, {{"from", "inside"}, {"angle", "42"}}, middle).has("bent"));
}

TEST_CASE("footprint and mip-pyramid give the renderer's texels and level") {
  for (const char* filter : {"nearest", "bilinear", "trilinear", "anisotropic", "area"}) {
    INFO(filter);
    const BuiltScene built =
        built_from("filtering", {{"filter", filter}, {"aa", "none"}, {"size", "320x180"}});
    const Drawn footprint("footprint", built);
    const ShadingTrace traced = front_shading(footprint.explained(built));
    CHECK(glm::distance(footprint.triple("sum"), traced.texture) < 2e-3F);
    if (filter != std::string("trilinear")) continue;
    CHECK(std::log2(footprint.one("width")) == Approx(traced.mip).margin(0.01));
    const std::vector<double> levels = Drawn("mip-pyramid", built, {}, footprint.pixel).all("level_weights");
    const auto finer = static_cast<std::size_t>(traced.mip);
    check_values({levels.at(finer), levels.at(finer + 1)},
                 {1 - glm::fract(traced.mip), glm::fract(traced.mip)});
  }
}

TEST_CASE("shadow-samples is exact for the irregular z-buffer, and a finer map errs less") {
  const BuiltScene built = built_from(board_and_lamp);
  const auto errors = [&](const char* texels) {
    const Drawn cut("shadow-samples", built, {{"texels", texels}}, ivec2(40, 40));
    int wrong = 0;
    for (std::size_t i = 0; i < cut.all("lit").size(); ++i) {
      CHECK(cut.all("lit")[i] == (std::abs(cut.triple("samples", i).x) > 2));
      wrong += cut.all("lit")[i] != cut.all("lit_by_map")[i];
    }
    return wrong;
  };
  CHECK(errors("4") > errors("64"));
}

TEST_CASE("The cuts agree with explain's exact ray, on a shadow that they find themselves") {
  for (const char* name : {"default", "shadows"}) {
    const BuiltScene built =
        built_from(name, {{"shadows", "irregular"}, {"aa", "none"}, {"renderer", "raster"}});
    const Drawn volume("shadow-volume", built);
    const Explanation explanation = volume.explained(built);
    const ShadowVerdict verdict = explanation.fragments.at(explanation.winner.value_or(-1))
                                      .shadows.at(static_cast<std::size_t>(volume.one("light")));
    CHECK(verdict.visibility == 0);
    CHECK(glm::distance(volume.triple("blocker"), vec3(verdict.blocker.value_or(Blocker{}).position)) <
          1e-3F);
    CHECK(volume.one("count") > 0);
  }
}

TEST_CASE("shadow-volume counts into the volume, and out again") {
  const auto counts_toward = [](const char* target, const char* eye = "8,2,0") {
    const Drawn cut("shadow-volume",
                    built_from(board_and_lamp, {{"camera.target", target}, {"camera.position", eye}}), {},
                    ivec2(40, 40));
    std::vector<double> counts = cut.all("changes");
    counts.insert(counts.begin(), cut.one("count_at_eye"));
    counts.push_back(cut.one("count"));
    return counts;
  };
  check_values(counts_toward("0,0,0"), {0, 1, 1});
  check_values(counts_toward("-3,0,0"), {0, 1, -1, 0});
  check_values(counts_toward("3,0,0"), {0, 0});
  check_values(counts_toward("-3,0,0", "0.5,1,0"), {1, -1, 0});
}

TEST_CASE("penumbra's cones are those of similar triangles") {
  const Drawn cones("penumbra", built_from(board_and_lamp), {}, ivec2(40, 40));
  check_values(cones.all("umbra"), {-1.5, 1.5}, 2e-3);
  check_values(cones.all("penumbra"), {-2.5, 2.5}, 2e-3);
  const Drawn wide("penumbra", built_from(board_and_lamp), {{"radius", "4"}}, ivec2(40, 40));
  CHECK(!wide.has("umbra"));
  CHECK(wide.one("visible") == 0.5);
}

TEST_CASE("fog gives the three curves at the pixel's distance") {
  const BuiltScene built = built_from(
      lit_floor, {{"fog.mode", "exp2"}, {"fog.start", "2"}, {"fog.end", "10"}, {"fog.density", "0.125"}});
  const Drawn fog("fog", built, {}, middle);
  check_values({fog.one("distance"), fog.one("linear"), fog.one("exp"), fog.one("exp2")},
               {4, 0.75, std::exp(-0.5), std::exp(-0.25)});
  CHECK(fog.one("exp2") == Approx(front_shading(fog.explained(built)).fog).margin(1e-4));
}

TEST_CASE("blend sums the layers from far to near, whatever their order in the file") {
  const BuiltScene built = built_from(R"(
    camera = { position = [0, 9, 0], target = [0, 0, 0] }
    render = { shading = "unlit", background = [0, 0, 1] }
    material = { red = { color = [1, 0, 0], opacity = 0.5 }, green = { color = [0, 1, 0], opacity = 0.25 } }
    object = [{ shape = "plane", material = "red", translate = [0, 1, 0] }, { shape = "plane", material = "green" }])");
  const Drawn blend("blend", built);
  check_values(blend.all("alphas"), {1, 0.25, 0.5});
  check_values(blend.all("sum"), {0.5, 0.125, 0.375});
  const BuiltScene bundled = built_from("translucency", {{"aa", "none"}});
  const Drawn chosen("blend", bundled);
  CHECK(glm::distance(chosen.triple("sum"), vec3(chosen.explained(bundled).samples.at(0).color)) < 1e-4F);
}
