#pragma once

#include "tests/io/scene/support.h"
#include "viewer/session/hand.h"

namespace scanlight::viewer {

// A red square on blue, lit head on. In 400 × 200 pixels a unit is 100, and it covers x = 200..299, y =
// 0..99.
inline const std::string square_scene = R"(
camera = { projection = "orthographic", height = 2, position = [0, 0, 5], target = [0, 0, 0] }
render = { ambient = 0, background = [0, 0, 1], threads = 1 }
light = [{ type = "directional", position = [-1, -0.5, 1], target = [-1, -0.5, 0] }]
material.red = { diffuse = [1, 0, 0], specular = 0 }
object = [{ name = "square", shape = "polygon", material = "red", vertices = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]] }]
)";

constexpr Rgba8 pure_red{255, 0, 0}, pure_green{0, 255, 0}, pure_blue{0, 0, 255};

// A session with no threads, on files of its own.
struct Sitting {
  explicit Sitting(const std::string& scene = square_scene, ivec2 area = {400, 200})
      : session(build_snapshot(
                    {.document = SceneDocument::open({folder.save("square.toml", scene)}), .area = area}),
                {}, Threads::none) {
    session.finish();
  }

  void open_lesson(const std::string& pages) {
    session.open({folder.save("lesson.toml", "scene = 'square.toml'\n" + pages)});
    session.finish();
  }

  const Drawing& drawn() {
    session.finish();
    REQUIRE(session.error().empty());
    return *session.drawing();
  }

  Rgba8 color_at(int x, int y, std::size_t pane = 0) { return drawn().panes[pane].image->at(x, y); }

  void drag(vec2 from, vec2 by) {
    hand.press(from);
    for (const float share : {0.5F, 1.0F}) {
      hand.move(from + share * by);
      while (session.is_loading()) session.pump();
    }
    hand.release();
    session.finish();
  }

  SceneFolder folder;
  Session session;
  Hand hand{session};
};

}  // namespace scanlight::viewer
