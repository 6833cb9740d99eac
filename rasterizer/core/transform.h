// Stage 1. A vertex goes from space to space, by one matrix each time but for the divide by w:
//
//   local ─model→ world ─look_at→ view ─perspective→ clip ─divide by w→ cube of ±1 ─viewport→ screen
//
// The conventions are OpenGL's: right-handed, with the eye looking down its own -z.
#pragma once

#include <cmath>
#include <glm/matrix.hpp>

#include "rasterizer/base/math.h"

namespace scanlight::core {

// glm lists a matrix by columns. This takes one as it is written on paper.
inline dmat4 from_rows(dvec4 x, dvec4 y, dvec4 z, dvec4 w = {0, 0, 0, 1}) {
  return glm::transpose(dmat4(x, y, z, w));
}

inline dmat4 translation(dvec3 by) { return from_rows({1, 0, 0, by.x}, {0, 1, 0, by.y}, {0, 0, 1, by.z}); }
inline dmat4 scaling(dvec3 by) { return from_rows({by.x, 0, 0, 0}, {0, by.y, 0, 0}, {0, 0, by.z, 0}); }

// About x, then y, then z; each is counter-clockwise as seen from the tip of its axis.
inline dmat4 rotation(dvec3 degrees) {
  const dvec3 c = glm::cos(glm::radians(degrees)), s = glm::sin(glm::radians(degrees));
  const dmat4 about_x = from_rows({1, 0, 0, 0}, {0, c.x, -s.x, 0}, {0, s.x, c.x, 0});
  const dmat4 about_y = from_rows({c.y, 0, s.y, 0}, {0, 1, 0, 0}, {-s.y, 0, c.y, 0});
  const dmat4 about_z = from_rows({c.z, -s.z, 0, 0}, {s.z, c.z, 0, 0}, {0, 0, 1, 0});
  return about_z * about_y * about_x;
}

// Local to world. The matrix on the right acts first.
inline dmat4 model_matrix(dvec3 scale, dvec3 degrees, dvec3 place) {
  return translation(place) * rotation(degrees) * scaling(scale);
}

// A normal must stay at right angles to its surface, so under a stretch it needs (M⁻¹)ᵀ, not M. That is the
// cofactors over the determinant; written so, it also serves an object squashed flat, which has no inverse.
inline dmat3 normal_matrix(const dmat3& m) {
  const dmat3 cofactors(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  const double determinant = dot(m[0], cofactors[0]);
  return determinant != 0 ? cofactors / determinant : cofactors;
}

// World to view: move the eye to the origin, and measure along the camera's own three axes.
inline dmat4 look_at(dvec3 eye, dvec3 target, dvec3 up) {
  const dvec3 back = glm::normalize(eye - target);
  const dvec3 right = glm::normalize(cross(up, back));
  return from_rows({right, 0}, {cross(back, right), 0}, {back, 0}) * translation(-eye);
}

// View to clip. The last row copies the distance, -z, into w: dividing by it will shrink what is far away.
inline dmat4 perspective(double fov_degrees, double aspect, double near_plane, double far_plane) {
  const double zoom = 1 / std::tan(glm::radians(fov_degrees) / 2), range = far_plane - near_plane;
  return from_rows({zoom / aspect, 0, 0, 0},  //
                   {0, zoom, 0, 0},           //
                   {0, 0, -(far_plane + near_plane) / range, -2 * far_plane * near_plane / range},
                   {0, 0, -1, 0});
}

// View to clip with parallel rays: w stays 1, so nothing shrinks.
inline dmat4 orthographic(double height, double aspect, double near_plane, double far_plane) {
  const double zoom = 2 / height, range = far_plane - near_plane;
  return from_rows({zoom / aspect, 0, 0, 0},  //
                   {0, zoom, 0, 0},           //
                   {0, 0, -2 / range, -(far_plane + near_plane) / range});
}

inline dvec3 divide_by_w(dvec4 clip) { return dvec3(clip) / clip.w; }

// The cube to the screen: x and y in pixels from the top left, and depth from 0 (near) to 1 (far).
inline dmat4 viewport(ivec2 size) {
  const dvec2 half = dvec2(size) / 2.0;
  return from_rows({half.x, 0, 0, half.x}, {0, -half.y, 0, half.y}, {0, 0, 0.5, 0.5});
}

}  // namespace scanlight::core
