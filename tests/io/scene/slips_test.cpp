// What a beginner is told of a slip, and that a scene which means it is left in peace.
#include "tests/io/scene/support.h"

using namespace scanlight;

namespace {

// The ball's table is lines 1 and 2, and is still open.
std::string said_of_ball(const std::string& toml, const std::vector<Override>& changes = {}) {
  SceneDocument document = SceneDocument::parse("[[object]]\nshape = 'sphere'\n" + toml);
  for (const auto& [key, value] : changes) document.set(key, value);
  std::string all;
  for (const std::string& warning : document.build().warnings) all += warning;
  return all;
}

void check_messages(const std::vector<std::pair<std::string, std::string>>& cases, auto message_for) {
  for (const auto& [toml, wanted] : cases) {
    const std::string message = message_for(toml);
    INFO(toml << "\n" << message);
    CHECK(contains(message, wanted));
  }
}

const std::string from_the_front = "[camera]\nposition = [0, 0, 5]\n";

}  // namespace

TEST_CASE("a beginner's slip is named, with its line and what to do") {
  check_messages(
      {{"translate = [1, 2, 0]\n" + from_the_front + "target = [0, 0, 9]",
        ":6: the camera faces away from every object; the scene's middle is at camera.target = [1, 2, 0]"},
       {from_the_front + "target = [9, 0, 0]", ":5: no object is in the camera's view"},
       {from_the_front + "far = 3.9", ":5: every object lies beyond camera.far = 3.9; raise it"},
       {"[camera]\nposition = [3, 3, 3]\nfar = 4", "beyond camera.far = 4"},  // though not the ball's box
       {from_the_front + "near = 6.1", ":5: every object is nearer than camera.near = 6.1; lower it"},
       {from_the_front + "fov = 0.785",
        ":5: camera.fov is in degrees, and 0.785 looks like radians; that angle is 45 degrees"},
       {"[camera]\nfov = 1.047", "that angle is 60 degrees"},
       {"rotate = [0, -1.57, 0]", ":3: object.0.rotate is in degrees, and -1.57 looks like radians"},
       {"[[light]]\ncolor = 1", ":3: light.0 has no position, so it shines from [0, 1, 0]; add one"},
       {"[[light]]\ntype = 'spot'\nposition = [0, 5, 0]\ncutoff = 0.5", ":6: light.0.cutoff is in degrees"},
       {"[[light]]\ntype = 'spot'\nposition = [0, 5, 0]\ntarget = [0, 6, 0]",
        ":6: the cone of light.0 misses every object"},
       {"material = 'm'\n[material.m]\nshininess = 80",
        ":5: material.m.shininess has no effect with no specular colour; add specular"},
       {"material = 'm'\n[material.m]\nbump_strength = 2", "add a bump_map"},
       {"material = 'm'\n[material.m]\ndisplacement = 2", "add a displacement_map"},
       {"material = 'm'\n[material.m]\nuv_scale = 2", "add a diffuse_map"},
       {"[material.red]\ncolor = 'red'",
        ":3: [material.red] is not used: no object names it; add material = \"red\""}},
      [](const std::string& toml) { return said_of_ball(toml); });
}

TEST_CASE("what only resembles a slip gives no warning") {
  for (const std::string& toml : std::vector<std::string>{
           from_the_front + "far = 4.1", from_the_front + "near = 5.9", from_the_front + "target = [3, 0, 0]",
           "[camera]\nposition = [0, 0, 200]\nfov = 0.785",
           "[camera]\nposition = [0, 0, 0]\ntarget = [0, 0, 1]", "rotate = [1, 2, 3]",
           "rotate = [40, 1.57, 0]", "[[light]]\ntype = 'ambient'", "[[light]]\nintensity = 0",
           "[[light]]\ntype = 'spot'\nposition = [0, 5, 0]\ntarget = [4, 0, 0]",
           "material = 'm'\n[material.m]\nshininess = 80\nspecular_map = {pattern='dots', resolution=8}",
           "[material.default]\ncolor = 'red'"}) {
    INFO(toml);
    CHECK(said_of_ball(toml).empty());
  }
  CHECK(said_of_ball(from_the_front, {{"camera.fov", "2"}}).empty());
  CHECK(said_of_ball("material = 'a'\n[material.a]\n[material.b]", {{"object.0.material", "b"}}).empty());
}

TEST_CASE("a word from elsewhere is answered with ours, and a strange one with no guess") {
  check_messages(
      {{"[[object]]\nshape = 'cube'", "not 'cube'; did you mean 'box'?"},
       {"[[object]]\nshape = 'Ball'", "did you mean 'sphere'?"},
       {"[[object]]\nshape = 'spere'", "did you mean 'sphere'?"},
       {"[render]\nshadows = true", "did you mean 'pcf'? Each value but none is a way to find shadows."},
       {"[render]\naa = true", "did you mean 'msaa4'?"},
       {"[render]\ncull = true", "did you mean 'back'?"},
       {"[render]\nshading = 'smooth'", "did you mean 'gouraud'?"},
       {"[render]\nwidth = 800", "did you mean 'size'? It takes both"},
       {"[render]\nfov = 40", "it belongs under [camera]"},
       {"[[light]]\ntype = 'sun'", "did you mean 'directional'?"},
       {"[[light]]\ndirection = [0, -1, 0]",
        "'target'? That is a point to aim at, not a direction: target = position + direction."},
       {"[[light]]\nshadows = true", "did you mean 'shadow'?"},
       {"[camera]\nzoom = 2", "; choose view_matrix, projection_matrix, position,"},
       {"[material.m]\ntransparency = 0.2", "'opacity'? It runs the other way"},
       {a_box + "color = 'red'", "it belongs under [material.NAME]"},
       {a_box + "material = 'blue'\n[material.red]", "there is no [material.blue]; there is only red"}},
      refusal_of);
  CHECK(refusal_of("[[object]]\nshape = 'bunny'").ends_with("not 'bunny'"));
}
