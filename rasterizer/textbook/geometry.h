// One triangle's way from its mesh to its pixels: stages 1 to 5. The camera and the lights both use it.
//
// From plan/, the scene made ready to draw:
//   FramePlan  the settings, with all the draws and lamps
//   Draw       one mesh with one material and one place in the world
//   Lamp       a LightSource that may cast shadows
//   Lens       a way of looking, the camera's or a lamp's; `low` and `high` are the corners of its window
//   LightView  a lamp's Lens, the casters that it sees, and the window, `cast`, that they fill
#pragma once

#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/textbook/stages.h"

namespace scanlight::textbook {

struct View {
  ivec2 size;
  dmat4 world_to_clip;
  dmat4 cube_to_screen;
  std::vector<dvec4> planes;  // in clip space
  DrawMode draw = DrawMode::solid;
  float point_size = 1;
  std::optional<Lens> affine{};  // the camera's lens, if perspective is to go uncorrected
  VertexSnap vertex_snap = VertexSnap::subpixel;
  LineRule lines = LineRule::diamond;
  dvec2 shift{0};  // in cube_to_screen, to bring each pixel's sample to its centre
};

bool has_lines_by(LineRule rule, const FramePlan& plan);

View camera_view(const Stages& stages, const FramePlan& plan);
View view_from_light(const Stages& stages, const Lens& lens, ivec2 size);

// The world is measured from the eye (see plan/frame_plan.h).
struct WorldTriangle {
  const Draw& draw;
  int number;
  Triangle source;
  Corners<dvec3> positions;

  vec3 plane_normal() const;

  // What a list of the mesh holds for the three corners.
  template <class Item>
  Corners<Item> corners_in(const std::vector<Item>& list) const {
    return {list[source.corners[0]], list[source.corners[1]], list[source.corners[2]]};
  }
};

WorldTriangle in_world(const Draw& draw, int number);

struct ScreenCorner {
  dvec2 place;
  double depth;
  double w;
  dvec3 weights;   // on the whole triangle
  dvec2 drawn_at;  // its place, unless vertices move to whole pixels

  bool is_original() const { return weights.x == 1 || weights.y == 1 || weights.z == 1; }
};

// What is left of a triangle on the screen.
struct Outline {
  std::vector<ScreenCorner> corners;
  bool is_back = false;
};

Outline project(const Stages& stages, const View& view, const WorldTriangle& triangle);

// A triangle of the outline, or one of its lines or points.
struct Piece {
  std::vector<Span> spans;
  Corners<vec2> snapped;  // three places at which its depth is known
  Corners<double> depths;
  Corners<ScreenCorner> face;  // the part of the triangle that it shows
};

std::vector<Piece> scan(const Stages& stages, const View& view, const WorldTriangle& triangle,
                        const Outline& outline);

double depth_on(const Stages& stages, const Piece& piece, ivec2 pixel);

// One pixel of one triangle.
struct Fragment {
  ivec2 pixel{0};
  vec3 weights{0};
  vec3 per_x{0}, per_y{0};  // how the weights change for one pixel right, and one down
  vec3 point{0};            // in the world
};

Fragment interpolate(const Stages& stages, const View& view, const WorldTriangle& triangle,
                     const Piece& piece, ivec2 pixel);

}  // namespace scanlight::textbook
