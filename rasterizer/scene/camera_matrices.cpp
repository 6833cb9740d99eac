// From the matrices of a handout back to the camera that makes them.
#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/camera.h"

namespace scanlight {

void take_view_matrix(Camera& camera, const dmat4& matrix) {
  if (glm::transpose(matrix)[3] != dvec4(0, 0, 0, 1))
    throw Error("view_matrix must end with the row [0, 0, 0, 1]; write it by rows, as on paper");
  const dmat3 axes = glm::transpose(dmat3(matrix)), error = axes * dmat3(matrix) - dmat3(1);
  constexpr double rounding = 0.02;  // a handout gives two or three digits
  for (int i = 0; i < 3; ++i) {
    if (!(glm::length(error[i]) < rounding))
      throw Error("view_matrix may only turn and move; put a scale or a shear in the objects' matrix");
  }
  if (glm::determinant(axes) < 0)
    throw Error("view_matrix mirrors, as a left-handed one does; the eye must look down its own -z");

  const dvec3 eye = glm::inverse(dmat3(matrix)) * -dvec3(matrix[3]);
  camera.position = eye;
  camera.target = eye - glm::normalize(axes[2]) * std::max(glm::length(eye), 1.0);
  const bool is_level = std::abs(axes[0].y) < 1e-9 && axes[1].y > 1e-3;
  camera.up = is_level ? dvec3(0, 1, 0) : axes[1];
}

void take_projection_matrix(Camera& camera, const dmat4& matrix) {
  const auto refuse_if = [](bool holds, const std::string& cause) {
    if (holds) throw Error("projection_matrix " + cause);
  };
  // Any multiple of a matrix gives the same picture, so the last row is brought to OpenGL's.
  const dvec4 last = glm::transpose(matrix)[3];
  refuse_if(last.x != 0 || last.y != 0 || (last.z == 0) == (last.w == 0),
            "must end with the row [0, 0, -1, 0] or [0, 0, 0, 1], which leaves the eye at the origin; "
            "write it by rows, as on paper");
  refuse_if(last.z > 0 || last.w < 0,
            "must look down -z, with w above 0 in front of the eye, as OpenGL's does");
  const bool parallel = last.z == 0;
  const dmat4 rows = glm::transpose(matrix) / (parallel ? last.w : -last.z);
  const dvec4 x = rows[0], y = rows[1], z = rows[2];
  const int used = parallel ? 3 : 2, unused = parallel ? 2 : 3;
  refuse_if(x.y != 0 || y.x != 0 || z.x != 0 || z.y != 0 || x[unused] != 0 || y[unused] != 0,
            "may not turn or shear the view: it must have its zeros where glFrustum or glOrtho has them");
  refuse_if(x.x <= 0 || y.y <= 0, "must keep x to the right and y up: its first two scales must be above 0");
  refuse_if(parallel ? z.z >= 0 : z.w >= 0 || z.z > -1,
            "must take the near plane to z = -1 and the far one to 1, as OpenGL's does; for any other, give "
            "the objects a matrix and clip_space = true");

  camera.projection = parallel ? Projection::orthographic : Projection::perspective;
  if (parallel) camera.height = static_cast<float>(2 / y.y);
  if (!parallel) camera.fov = static_cast<float>(glm::degrees(2 * std::atan(1 / y.y)));
  camera.aspect = static_cast<float>(y.y / x.x);
  camera.shift = dvec2(x[used], y[used]) * (parallel ? -1.0 : 1.0);
  camera.near_plane = static_cast<float>(parallel ? (z.w + 1) / z.z : z.w / (z.z - 1));
  camera.far_plane.reset();  // for one at infinity
  if (parallel || z.z != -1)
    camera.far_plane = static_cast<float>(parallel ? (z.w - 1) / z.z : z.w / (z.z + 1));
}

}  // namespace scanlight
