#include "rasterizer/scene/shapes.h"

#include <map>
#include <random>

#include "rasterizer/scene/framing.h"
#include "rasterizer/scene/geometry/displace.h"
#include "rasterizer/scene/geometry/polygons.h"
#include "rasterizer/scene/geometry/weld.h"
#include "rasterizer/scene/patterns/patterns.h"
#include "rasterizer/scene/patterns/sky.h"
#include "tests/support/catch.h"

using namespace scanlight;

namespace {

// By the divergence theorem; negative if the faces look inward.
double volume_of(const Mesh& mesh) {
  double volume = 0;
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    volume +=
        glm::dot(dvec3(mesh.vertices[mesh.triangles[i].corners[0]].position), area_vector(mesh, i, 1)) / 6;
  }
  return volume;
}

// In a closed surface each edge is run through once in each direction.
bool is_watertight(const Mesh& mesh) {
  const std::vector<std::uint32_t> places = weld_by_position(mesh.vertices);
  std::vector<std::uint64_t> forward, backward;
  for (const Triangle& triangle : mesh.triangles) {
    for (int i = 0; i < 3; ++i) {
      const std::uint64_t a = places[triangle.corners[i]], b = places[triangle.corners[(i + 1) % 3]];
      (a < b ? forward : backward).push_back(std::min(a, b) << 32 | std::max(a, b));
    }
  }
  std::sort(forward.begin(), forward.end());
  std::sort(backward.begin(), backward.end());
  return forward == backward;
}

// The cosine of the widest angle between a corner's normal and its face's.
float worst_normal(const Mesh& mesh) {
  float worst = 1;
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    for (const std::uint32_t corner : mesh.triangles[i].corners) {
      worst = std::min(worst, glm::dot(mesh.vertices[corner].normal, unit_or_zero(area_vector(mesh, i, 1))));
    }
  }
  return worst;
}

Object displaced_object(Mesh mesh, Image heights, float distance, Wrap wrap = Wrap::repeat) {
  Material material{.displacement = distance};
  material.displacement_map = {
      .image = std::make_shared<const Image>(std::move(heights)), .wrap_u = wrap, .wrap_v = wrap};
  return {"", std::make_shared<const Mesh>(std::move(mesh)), {std::make_shared<const Material>(material)}};
}

constexpr Rgba8 white_texel{255, 255, 255}, black_texel{0, 0, 0};

}  // namespace

TEST_CASE("closed shapes are watertight, face outward and have the textbook's volumes") {
  const std::map<ShapeKind, double> volumes{{ShapeKind::sphere, 4 * pi / 3},
                                            {ShapeKind::box, 8},
                                            {ShapeKind::cylinder, 2 * pi},
                                            {ShapeKind::cone, 2 * pi / 3},
                                            {ShapeKind::torus, 2 * pi * pi * 0.35 * 0.35}};
  for (const auto& [kind, volume] : volumes) {
    const Mesh mesh = make_shape({.kind = kind});
    CHECK(is_watertight(mesh));
    CHECK(volume_of(mesh) == Approx(volume).epsilon(0.01));
    CHECK(worst_normal(mesh) > 0.99F);
    CHECK(static_cast<double>(mesh.triangles.size()) <= most_triangles({.kind = kind}));
  }
  const Mesh knot = make_shape({.kind = ShapeKind::torus_knot});
  CHECK(is_watertight(knot));
  CHECK(worst_normal(knot) > 0.95F);
}

TEST_CASE("the teapot has Newell's measures, and is the same on both sides") {
  const Mesh pot = make_shape({.kind = ShapeKind::teapot, .segments = 32, .rings = 64});
  const auto published = [](vec3 point) { return 2.0F * point + vec3(0, 1.5F, 0); };
  CHECK(glm::distance(published(pot.bounds.low), vec3(-3, 0, -2)) < 1e-5F);
  CHECK(glm::distance(published(pot.bounds.high), vec3(3.434F, 3.15F, 2)) < 1e-3F);
  const auto has_vertex_at = [&](vec3 point) {
    return std::ranges::any_of(pot.vertices, [&](const Vertex& vertex) {
      return glm::distance(published(vertex.position), point) < 1e-5F;
    });
  };
  // The middle of a patch of the upper body: both ways, the weights are 1, 3, 3 and 1 eighths.
  CHECK(has_vertex_at({1.84375F * 0.71F, 1.621875F, 1.84375F * 0.71F}));
  for (std::size_t i = 0; i < pot.vertices.size(); i += 499)
    CHECK(has_vertex_at(published(pot.vertices[i].position) * vec3(1, 1, -1)));
}

TEST_CASE("the teapot's normals are exact, at its poles too, and it is open only at its six rims") {
  const Shape shape{.kind = ShapeKind::teapot, .segments = 64, .rings = 48};
  const Mesh pot = make_shape(shape);
  CHECK(static_cast<double>(pot.triangles.size()) <= most_triangles(shape));
  CHECK(worst_normal(pot) > 0.8F);  // the spout's lip is the tightest bend
  int poles = 0;
  for (const Vertex& vertex : pot.vertices) {
    if (vertex.position.x != 0 || vertex.position.z != 0) continue;
    ++poles;
    CHECK(glm::distance(vertex.normal, vec3(0, vertex.position.y > 0 ? 1 : -1, 0)) < 1e-6F);
  }
  CHECK(poles == 2 * 65);
  const std::vector<std::uint32_t> places = weld_by_position(pot.vertices);
  std::map<std::pair<std::uint32_t, std::uint32_t>, int> uses;
  for (const Triangle& triangle : pot.triangles) {
    for (int i = 0; i < 3; ++i)
      ++uses[std::minmax(places[triangle.corners[i]], places[triangle.corners[(i + 1) % 3]])];
  }
  CHECK(std::ranges::count_if(uses, [](const auto& edge) { return edge.second != 2; }) == 2 * 64 + 4 * 32);
}

TEST_CASE("a lathe's doubled points are corners, whichever way its profile runs") {
  Shape drum{.kind = ShapeKind::lathe, .profile = {{0, 0}, {2, 0}, {2, 0}, {2, 3}, {2, 3}, {0, 3}}};
  CHECK(volume_of(make_shape(drum)) == Approx(pi * 4 * 3).epsilon(0.005));
  std::ranges::reverse(drum.profile);
  CHECK(volume_of(make_shape(drum)) == Approx(pi * 4 * 3).epsilon(0.005));
  CHECK(worst_normal(make_shape(drum)) > 0.99F);
}

TEST_CASE("a shape that cannot be made says why") {
  CHECK(contains(error_of([] { make_shape({.segments = 2}); }), "at least 3"));
  CHECK(contains(error_of([] { make_shape({.segments = 100'000}); }), "200 million"));
  CHECK(contains(error_of([] { make_shape({.kind = ShapeKind::torus_knot, .p = 2, .q = 4}); }),
                 "common factor"));
  CHECK(contains(error_of([] {
                   make_shape({.kind = ShapeKind::lathe, .profile = {{1, 1}}});
                 }),
                 "two different"));
}

TEST_CASE("terrain spans its height and follows its seed") {
  const auto land = [](int seed) {
    return make_shape({.kind = ShapeKind::terrain, .segments = 16, .seed = seed, .height = 0.7F});
  };
  CHECK(land(1).bounds.low == vec3(-1, 0, -1));
  CHECK(land(1).bounds.high == vec3(1, 0.7F, 1));
  CHECK(land(1).vertices[100].position == land(1).vertices[100].position);
  CHECK(land(1).vertices[100].position != land(2).vertices[100].position);
}

TEST_CASE("a checker begins with its first colour at the bottom left") {
  const Image image =
      bake_pattern({.color_a = vec3(1), .color_b = vec3(0), .repeat = 1, .resolution = 2}, PatternUse::color);
  CHECK(image.pixels == std::vector{black_texel, white_texel, white_texel, black_texel});
}

TEST_CASE("noise tiles: the step across its border is no larger than those inside") {
  const Image image = bake_pattern({.kind = PatternKind::noise, .resolution = 64}, PatternUse::height);
  int inside = 0, across = 0;
  for (int y = 0; y < 64; ++y) {
    for (int x = 1; x < 64; ++x) inside = std::max(inside, std::abs(image.at(x, y).r - image.at(x - 1, y).r));
    across = std::max(across, std::abs(image.at(0, y).r - image.at(63, y).r));
  }
  CHECK(across > 0);
  CHECK(across <= inside);
}

TEST_CASE("a stud's normals lean away from its middle") {
  const Image image =
      bake_pattern({.kind = PatternKind::dots, .repeat = 1, .resolution = 32}, PatternUse::normal);
  CHECK(image.at(24, 16).r > 140);
  CHECK(image.at(8, 16).r < 115);
  CHECK(image.at(16, 8).g > 140);  // the top row comes first
}

TEST_CASE("the sky is brightest toward the sun") {
  const FloatImage sky = make_sky({1, 1, 0}, 256);
  const auto brightest = (std::ranges::max_element(sky.values) - sky.values.begin()) / 3;
  CHECK(std::abs(brightest % 256 - 192) <= 2);  // +x is a quarter turn right of the middle
  CHECK(std::abs(brightest / 256 - 32) <= 2);
}

TEST_CASE("a ramp displaces a plane into the slope that it draws") {
  Image ramp(2, 1);
  ramp.pixels = {black_texel, white_texel};
  const Object object =
      displaced_object(make_shape({.kind = ShapeKind::plane, .segments = 16}), ramp, 0.5F, Wrap::clamp);
  REQUIRE(is_displaced(object));
  for (const Vertex& vertex : displaced(*object.mesh, object).vertices) {
    // The two texels' centres are at x = -0.5 and 0.5.
    REQUIRE(vertex.position.y ==
            Approx(0.5F * glm::clamp(vertex.position.x + 0.5F, 0.0F, 1.0F)).margin(1e-6));
    if (std::abs(vertex.position.x) < 0.4F)
      REQUIRE(glm::distance(vertex.normal, glm::normalize(vec3(-0.5F, 1, 0))) < 1e-5F);
  }
}

TEST_CASE("a white map moves each face of a box by the whole distance") {
  const Object object =
      displaced_object(make_shape({.kind = ShapeKind::box}), Image(8, 8, white_texel), 0.25F);
  const Mesh mesh = displaced(*object.mesh, object);
  CHECK(mesh.triangles.size() > 6 * 8 * 8);
  CHECK(volume_of(mesh) == Approx(2.5 * 2.5 * 2.5));
}

TEST_CASE("displacement opens no crack at seams, poles, hard edges or an unmoved part") {
  std::mt19937 random(1);
  for (const ShapeKind kind :
       {ShapeKind::sphere, ShapeKind::box, ShapeKind::cylinder, ShapeKind::cone, ShapeKind::torus}) {
    Image heights(13, 7);
    for (Rgba8& texel : heights.pixels) texel.r = static_cast<std::uint8_t>(random());
    Mesh shape = make_shape({.kind = kind, .segments = 7});
    const auto count = static_cast<std::uint32_t>(shape.triangles.size());
    shape.parts = {{0, count - 9, 0}, {count - 9, 9, 1}};
    Object object = displaced_object(shape, heights, 0.3F, Wrap::mirror);
    object.materials.push_back(std::make_shared<const Material>());
    const Mesh mesh = displaced(shape, object);
    CHECK(mesh.triangles.size() > count);
    CHECK(mesh.parts[1].first + mesh.parts[1].count == mesh.triangles.size());
    CHECK(is_watertight(mesh));
    CHECK_FALSE(mesh.is_unit_sphere);
  }
}

TEST_CASE("framing shows every point and fills the picture, at any scale and aspect") {
  std::mt19937 random(2);
  std::uniform_real_distribution<float> share(0.05F, 1);
  for (int round = 0; round < 60; ++round) {
    const vec3 size = vec3{share(random), share(random), share(random)} *
                      std::pow(10.0F, static_cast<float>(round % 14 - 6));
    std::vector<vec3> points(40);
    for (vec3& point : points) point = size * (3.0F + vec3{share(random), share(random), share(random)});
    Bounds bounds;
    for (const vec3 point : points) bounds.add(point);
    const double aspect = 0.3 + 2.5 * share(random);
    const Camera camera = framed(
        {.projection = round % 3 == 0 ? Projection::orthographic : Projection::perspective}, points, aspect);
    const dmat4 to_clip = view_to_clip(camera, depth_range(camera, bounds), aspect) * world_to_view(camera);
    dvec3 low(9), high(-9);
    for (const vec3 point : points) {
      const dvec4 clip = to_clip * dvec4(point, 1);
      low = glm::min(low, dvec3(clip) / clip.w);
      high = glm::max(high, dvec3(clip) / clip.w);
    }
    REQUIRE(std::min({low.x, low.y, low.z}) > -1);
    REQUIRE(std::max({high.x, high.y, high.z}) < 1);
    REQUIRE(std::max(high.x - low.x, high.y - low.y) > 1.6);
  }
}
