// A surface point's vectors, on the picture or from the side.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/draw/labels.h"
#include "rasterizer/inspect/explain/explain.h"

namespace scanlight {

// n and v, and then l, r and h for each light. Under Gouraud shading they are the corners', blended as their
// colours are. v points straight at the reader and would be a dot, so its tip leans to where there is room.
std::vector<SurfaceArrow> surface_arrows(const ShadingTrace& shading, float depth, const Projector& projector,
                                         ivec2 pixel);

// The light that gives the point most, or -1.
int main_light_of(const ShadingTrace& shading);

// From `tail` to their tips, with a dark rim, to show on any picture.
void draw_surface_arrows(Drawing& drawing, std::vector<Label>& labels, vec2 tail,
                         std::span<const SurfaceArrow> arrows, float em);

// The surface lies level, with the light on the left, and is seen from a little above.
struct SideView {
  SideView(vec3 n, vec3 l, vec2 point, float unit);

  vec2 on_page(vec3 direction) const;
  vec3 level(vec3 direction) const { return direction - glm::dot(direction, up) * up; }

  // In the plane of n and l, at an angle from n toward the light.
  vec3 in_plane(float radians) const { return std::cos(radians) * up + std::sin(radians) * left; }

  void draw_ground(Drawing& drawing, Rgba8 fill, const Stroke& rim) const;

  // Shows where a direction is, by a line along the ground and one up from there.
  void draw_foot(Drawing& drawing, vec3 direction, const Stroke& stroke) const;

  static constexpr float tilt = 0.2F;
  vec3 up, left;
  vec2 center;
  float length;
};

}  // namespace scanlight
