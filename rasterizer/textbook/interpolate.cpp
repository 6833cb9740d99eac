// Stages 4 and 5: from a pixel's place on the screen to its depth, and to its place on the triangle.
#include "rasterizer/textbook/geometry.h"

namespace scanlight::textbook {
namespace {

vec3 weights_on_screen(const Stages& stages, const Piece& piece, vec2 place) {
  const auto& [a, b, c] = piece.face;
  return stages.barycentric({a.place, b.place, c.place}, place);
}

vec3 weights_on_surface(const Stages& stages, const Piece& piece, vec2 place) {
  const auto& [a, b, c] = piece.face;
  const vec3 w(a.w, b.w, c.w);
  return stages.correct_perspective(weights_on_screen(stages, piece, place), {w.x, w.y, w.z});
}

// A piece's corners know where they are on the whole triangle.
vec3 on_whole(const Piece& piece, vec3 on_piece) {
  const auto& [a, b, c] = piece.face;
  return blend<vec3>({a.weights, b.weights, c.weights}, on_piece);
}

// Without the correction, a pixel simply keeps the weights that it has on the screen.
vec3 affine_weights(const Stages& stages, const Lens& lens, const WorldTriangle& triangle, const Piece& piece,
                    vec2 place) {
  if (std::ranges::all_of(piece.face, &ScreenCorner::is_original))
    return on_whole(piece, weights_on_screen(stages, piece, place));
  // A corner that was clipped away may have no place on the screen. So take the weights on the surface, and
  // undo their correction: dividing by 1/w multiplies by w.
  Corners<float> one_over_w{};
  for (int i = 0; i < 3; ++i) {
    const double distance = -(lens.world_to_view * dvec4(triangle.positions[i], 1)).z;
    one_over_w[i] = static_cast<float>(1 / std::max<double>(distance, triangle.draw.least_w));
  }
  return stages.correct_perspective(on_whole(piece, weights_on_surface(stages, piece, place)), one_over_w);
}

}  // namespace

double depth_on(const Stages& stages, const Piece& piece, ivec2 pixel) {
  return stages.depth_at(piece.depths, stages.barycentric(piece.snapped, vec2(pixel) + 0.5F));
}

Fragment interpolate(const Stages& stages, const View& view, const WorldTriangle& triangle,
                     const Piece& piece, ivec2 pixel) {
  const auto weights_at = [&](vec2 place) {
    return view.affine ? affine_weights(stages, *view.affine, triangle, piece, place)
                       : on_whole(piece, weights_on_surface(stages, piece, place));
  };
  const vec2 centre = vec2(pixel) + 0.5F;
  // The mip level wants the rate of change at the centre. A short step finds it, even near the horizon.
  const auto change_for = [&](vec2 step) {
    return (weights_at(centre + step / 8.0F) - weights_at(centre - step / 8.0F)) * 4.0F;
  };

  // Shadows need the point that is really seen, even under affine interpolation, and need it right in the
  // plane.
  const vec3 seen = kept_inside(on_whole(piece, weights_on_surface(stages, piece, centre)));
  const auto& [a, b, c] = triangle.positions;
  const dvec3 point = a + (b - a) * double{seen.y} + (c - a) * double{seen.z};
  return {pixel, kept_inside(weights_at(centre)), change_for({1, 0}), change_for({0, 1}), point};
}

}  // namespace scanlight::textbook
