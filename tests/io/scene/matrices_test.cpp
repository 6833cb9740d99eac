// Matrices that are given directly, and objects with a parent.
#include <fmt/core.h>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "tests/io/scene/support.h"

namespace scanlight {
namespace {

std::string matrix_key(std::string_view key, const dmat4& m) {
  std::string rows;
  for (int i = 0; i < 4; ++i) rows += fmt::format("[{}, {}, {}, {}],", m[0][i], m[1][i], m[2][i], m[3][i]);
  return fmt::format("{} = [{}]\n", key, rows);
}

double largest_difference(const dmat4& a, const dmat4& b) {
  double largest = 0;
  for (int i = 0; i < 4; ++i) largest = std::max(largest, glm::length(a[i] - b[i]));
  return largest;
}

const dmat4 rolled_view = glm::lookAt(dvec3(3, 2, 5), dvec3(0, 1, -1), dvec3(1, 2, 0));

}  // namespace

TEST_CASE("a camera gives back the matrices that it was given, at any size of picture") {
  const dmat4 view = GENERATE(dmat4(1), rolled_view, glm::lookAt(dvec3(0, 9, 0), dvec3(0), dvec3(1, 0, 0)));
  const dmat4 projection =
      GENERATE(glm::perspective(0.8, 1.5, 0.1, 50.0), glm::frustum(-1.0, 3.0, 0.5, 2.0, 2.0, 9.0),
               glm::ortho(-1.0, 3.0, 0.5, 2.0, -2.0, 9.0));
  const double multiple = GENERATE(1.0, 3.0);
  const Camera camera = scene_from("[camera]\n" + matrix_key("view_matrix", view) +
                                   matrix_key("projection_matrix", multiple * projection) + a_box)
                            .camera;
  CHECK(largest_difference(world_to_view(camera), view) < 1e-5);
  CHECK(largest_difference(view_to_clip(camera, depth_range(camera, {}), 7), projection) < 1e-5);
}

TEST_CASE("a matrix that cannot be honoured is refused, with its line and the cause") {
  const auto mirrored = [](dvec3 by) { return glm::scale(dmat4(1), by); };
  const dmat4 usual = glm::perspective(0.8, 1.5, 0.1, 50.0);
  const std::vector<std::pair<std::string, std::string>> cameras{
      {"view_matrix = [1, 2, 3]\n", "four rows of four"},
      {"view_matrix = [[1, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]\n", "four rows of four"},
      {matrix_key("view_matrix", glm::transpose(rolled_view)), "by rows"},
      {matrix_key("view_matrix", mirrored({2, 2, 2})), "only turn and move"},
      {matrix_key("view_matrix", mirrored({1, 1, -1})), "left-handed"},
      {matrix_key("projection_matrix", dmat4(0)), "must end with"},
      {matrix_key("projection_matrix", usual * rolled_view), "must end with"},
      {matrix_key("projection_matrix", glm::perspectiveLH(0.8, 1.5, 0.1, 50.0)), "look down -z"},
      {matrix_key("projection_matrix", mirrored({1, -1, 1}) * usual), "y up"},
      {matrix_key("projection_matrix", glm::rotate(usual, 0.1, dvec3(0, 0, 1))), "turn or shear"},
      {matrix_key("projection_matrix", dmat4(1)), "clip_space"}};
  for (const auto& [key, cause] : cameras) {
    const std::string refusal = refusal_of(std::string("[camera]\n").append(key).append(a_box));
    INFO(refusal);
    CHECK(refusal.starts_with("scene.toml:2: " + key.substr(0, key.find(' '))));
    CHECK(contains(refusal, cause));
  }
  CHECK(contains(refusal_of(a_box + matrix_key("matrix", usual)), ":3: matrix must end with"));
  CHECK(contains(refusal_of(a_box + matrix_key("matrix", mirrored({1, 0, 1}))), ":3: matrix squashes"));
  CHECK(contains(refusal_of("[[object]]\nshape = 'mesh'\nvertices = [[0, 0, 0, 2], [1, 0, 0], [0, 1, 0]]"),
                 ":3: vertices with a w need clip_space"));
}

TEST_CASE("an object moves with its parents, which may come later or have no shape") {
  const Scene scene = scene_from(a_box + "parent = 'arm'\ntranslate = [1, 0, 0]\n" + a_box +
                                 "name = 'arm'\nparent = 'Shoulder'\nscale = 2\ntranslate = [0, 0, 3]\n"
                                 "[[object]]\nname = 'shoulder'\nrotate = [0, 0, 90]\n" +
                                 matrix_key("matrix", glm::translate(dmat4(1), dvec3(5, 0, 0))));
  REQUIRE(scene.objects.size() == 2);
  CHECK(glm::distance(placed(scene.objects[0], {1, 0, 0}), vec3(5, 4, 3)) < 1e-5F);
  CHECK(glm::distance(placed(scene.objects[1], {1, 0, 0}), vec3(5, 2, 3)) < 1e-5F);

  const std::string arm = a_box + "name = 'arm'\n";
  CHECK(contains(refusal_of(arm + a_box + "parent = 'amr'"),
                 ":6: parent: no object has the name 'amr'; did you mean 'arm'"));
  CHECK(contains(refusal_of(arm + arm + a_box + "parent = 'arm'"), "several objects"));
  CHECK(contains(refusal_of(arm + "parent = 'arm'"), ":4: parent: the parents form a loop"));
  CHECK(
      contains(refusal_of(arm + "clip_space = true\n" + a_box + "parent = 'arm'"), "add clip_space = true"));
  CHECK(contains(refusal_of("[[object]]\nname = 'arm'"), "either a mesh or a shape"));
}

TEST_CASE("a handout's scene is saved as it is, also once its camera has been moved") {
  SceneDocument document = SceneDocument::parse(
      "[camera]\n" + matrix_key("view_matrix", rolled_view) +
      matrix_key("projection_matrix", glm::frustum(-1.0, 3.0, 0.5, 2.0, 2.0, 9.0)) +
      "[render]\nvertex_snap = 'round'\nlines = 'bresenham'\nsupersample = 3\ngouraud_clamp = false\n"
      "green_down = true\nfilter = 'nearest-mip'\n[[object]]\nname = 'pivot'\n" +
      matrix_key("matrix", rolled_view) + a_box +
      "parent = 'pivot'\n"
      "[[object]]\nshape = 'mesh'\nclip_space = true\nvertices = [[0, 0, 0, 2.5], [1, 0, 0], [0, 1, 0]]");
  const Scene first = document.build().scene;
  check_same_scene(scene_from(document.to_toml(".")), first);

  Scene moved = first;
  moved.camera.position.x += 1;
  moved.camera.fov = 20;
  document.set_camera(moved.camera);
  moved.fog = document.build().scene.fog;  // which is fitted to the camera
  check_same_scene(document.build().scene, moved);
  check_same_scene(scene_from(document.to_toml(".")), moved);
  CHECK(contains(document.to_toml("."), "projection_matrix"));
}

}  // namespace scanlight
