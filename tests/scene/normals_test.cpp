#include "rasterizer/scene/geometry/normals.h"

#include "tests/support/catch.h"

using namespace scanlight;

namespace {

// Each face gets vertices of its own, as in an STL file.
void add_loose_face(Mesh& mesh, const std::vector<vec3>& corners) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const vec3 corner : corners) mesh.vertices.push_back({.position = corner});
  for (std::uint32_t i = 2; i < corners.size(); ++i) {
    mesh.triangles.push_back({{first, first + i - 1, first + i}, i > 2 ? Triangle::continues_polygon : 0});
  }
}

// Two faces that meet along the z axis, with normals `degrees` apart, either side of +y.
Mesh ridge(float degrees, float size = 1) {
  const vec2 slope = size * vec2(std::cos(glm::radians(degrees / 2)), -std::sin(glm::radians(degrees / 2)));
  Mesh mesh;
  mesh.vertices = {{.position = vec3(0)},
                   {.position = {0, 0, size}},
                   {.position = {slope, 0}},
                   {.position = {-slope.x, slope.y, 0}}};
  mesh.triangles = {{{0, 1, 2}}, {{0, 3, 1}}};
  mesh.finish();
  return mesh;
}

bool has_normal(const Mesh& mesh, std::size_t triangle, int corner, vec3 direction, float tolerance = 1e-5F) {
  return glm::distance(mesh.vertices[mesh.triangles[triangle].corners[corner]].normal,
                       glm::normalize(direction)) < tolerance;
}

}  // namespace

TEST_CASE("a flat face stays flat beside a chamfer") {
  // A plate of 10 by 10, and along its edge a strip that falls away at 45 degrees.
  Mesh mesh;
  for (const vec2 profile : {vec2(0, 0), vec2(10, 0), vec2(10.5, -0.5)}) {
    for (const float z : {0.0F, 10.0F}) mesh.vertices.push_back({.position = vec3(profile, z)});
  }
  mesh.triangles = {{{0, 1, 3}}, {{0, 3, 2}}, {{2, 3, 5}}, {{2, 5, 4}}};
  mesh.finish();
  const Mesh made = with_normals(mesh, Normals::file, 60);
  for (int t = 0; t < 4; ++t) {
    const vec3 expected = t < 2 ? vec3(0, 1, 0) : glm::normalize(vec3(1, 1, 0));
    for (const std::uint32_t corner : made.triangles[t].corners)
      CHECK(glm::distance(made.vertices[corner].normal, expected) < 1e-5F);
  }
}

TEST_CASE("made normals are shared up to the crease angle") {
  CHECK(lacks_normals(ridge(50)));
  for (const float size : {1e-6F, 1.0F, 1e7F}) {
    const Mesh smooth = with_normals(ridge(60, size), Normals::file, 60);
    CHECK(!lacks_normals(smooth));
    CHECK(smooth.vertices.size() == 4);
    CHECK(has_normal(smooth, 0, 0, {0, 1, 0}));
  }
  const Mesh sharp = with_normals(ridge(90), Normals::file, 60);
  CHECK(sharp.vertices.size() == 6);
  CHECK(has_normal(sharp, 0, 0, {1, 1, 0}));
  CHECK(has_normal(sharp, 1, 0, {-1, 1, 0}));
  CHECK(has_normal(with_normals(ridge(90), Normals::average, 60), 0, 0, {0, 1, 0}));
}

TEST_CASE("the file's normals and smoothing groups hold only under normals = file") {
  Mesh given = ridge(10);
  given.vertices[0].normal = {0, 0, 1};
  CHECK(has_normal(with_normals(given, Normals::file, 60), 0, 0, {0, 0, 1}));
  CHECK(has_normal(with_normals(given, Normals::file, 60), 0, 1, {0, 1, 0}));
  CHECK(has_normal(with_normals(given, Normals::crease, 60), 0, 0, {0, 1, 0}));

  Mesh grouped = ridge(90);
  grouped.smoothing_groups = {3, 3};
  CHECK(has_normal(with_normals(grouped, Normals::file, 60), 0, 0, {0, 1, 0}));
  CHECK(has_normal(with_normals(grouped, Normals::crease, 60), 0, 0, {1, 1, 0}));
  for (const auto& apart : {std::vector<std::uint32_t>{3, 4}, {0, 0}}) {
    grouped.smoothing_groups = apart;
    CHECK(has_normal(with_normals(grouped, Normals::file, 120), 0, 0, {1, 1, 0}));
  }
}

TEST_CASE("a polygon counts once at a corner, however it was cut") {
  Mesh corner;
  add_loose_face(corner, {{0, 0, 0}, {-1, 0, 0}, {-1, -1, 0}, {0, -1, 0}});
  add_loose_face(corner, {{0, 0, -1}, {-1, 0, -1}, {-1, 0, 0}, {0, 0, 0}});
  add_loose_face(corner, {{0, -1, 0}, {0, -1, -1}, {0, 0, -1}, {0, 0, 0}});
  corner.finish();
  CHECK(has_normal(with_normals(corner, Normals::average, 60), 0, 0, {1, 1, 1}));
}

TEST_CASE("the two sides of a sheet keep their own normals") {
  Mesh sheet;
  add_loose_face(sheet, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
  add_loose_face(sheet, {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}});
  sheet.finish();
  const Mesh made = with_normals(sheet, Normals::average, 60);
  CHECK(has_normal(made, 0, 0, {0, 0, 1}));
  CHECK(has_normal(made, 1, 0, {0, 0, -1}));
}

TEST_CASE("the tip of a cone with very many sides") {
  constexpr int sides = 50'000;
  const auto rim = [](int i) {
    return vec3(std::cos(2 * pi * (i % sides) / sides), -1, std::sin(2 * pi * (i % sides) / sides));
  };
  Mesh cone;
  for (int i = 0; i < sides; ++i) add_loose_face(cone, {vec3(0), rim(i + 1), rim(i)});
  cone.finish();
  // Sides a quarter turn apart differ by 60 degrees, and the mean cosine over that half turn is 2 / pi.
  const Mesh made = with_normals(cone, Normals::file, 60);
  CHECK(has_normal(made, 0, 0, {2 / pi, 1, 0}, 0.05F));
  CHECK(has_normal(made, 0, 2, {1, 1, 0}, 0.01F));
}
