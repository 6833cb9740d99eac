#include "rasterizer/fast/shade/environment_lookup.h"

#include "rasterizer/simd/functions.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN
namespace {

struct PlaceOnMap {
  Vec2 from_top_left;  // 0..1
  Int face;
};

PlaceOnMap on_sphere(const Vec3& d) {
  return {{0.5F + atan2(d.x, -d.z) * (0.5F / pi), atan2(length(Vec2(d.x, d.z)), d.y) * (1 / pi)}, Int(0)};
}

// The largest component picks the face, and the other two the place on it, by OpenGL's table.
PlaceOnMap on_cube(const Vec3& d) {
  const Vec3 size = abs(d);
  const Mask along_x = (size.x >= size.y) & (size.x >= size.z), along_y = (!along_x) & (size.y >= size.z);
  const Float major = select(along_x, d.x, select(along_y, d.y, d.z)), sign = with_sign_of(1.0F, major);
  const Vec2 across(select(along_x, -sign * d.z, select(along_y, d.x, sign * d.x)),
                    select(along_y, sign * d.z, -d.y));
  const Int axis = select(along_x, Int(0), select(along_y, Int(2), Int(4)));
  return {across * (0.5F / abs(major)) + vec2(0.5F), select(major < 0.0F, axis + 1, axis)};
}

SCANLIGHT_APART Vec3 read_at(const vec4* texels, ivec2 size, bool is_cube, const PlaceOnMap& place) {
  const Float x = saturate(place.from_top_left.x) * static_cast<float>(size.x) - 0.5F;
  const Float y = saturate(place.from_top_left.y) * static_cast<float>(size.y) - 0.5F;
  const Int column = to_int(floor(x)), row = to_int(floor(y)), last_column(size.x - 1);

  // A panorama closes on itself; a cube's face ends at its edge.
  const Int left = select(column < 0, is_cube ? Int(0) : last_column, column);
  const Int right = select(column < last_column, column + 1, is_cube ? last_column : Int(0));
  const auto along_row = [&](Int wanted) {
    const Int start = (place.face * size.y + min(max(wanted, Int(0)), Int(size.y - 1))) * size.x;
    return mix(RowsOf(texels, start + left).row().xyz(), RowsOf(texels, start + right).row().xyz(), fract(x));
  };
  return mix(along_row(row), along_row(row + 1), fract(y));
}

}  // namespace

Vec3 look_toward(const EnvironmentMap& map, const Vec3& direction) {
  const bool is_cube = map.layout == Environment::Layout::cube;
  return read_at(map.texels.data(), map.size, is_cube, is_cube ? on_cube(direction) : on_sphere(direction));
}

// Level 0 is the sharp map.
Vec3 look_blurred(const EnvironmentMap& map, const Vec3& direction, Float roughness) {
  constexpr float last = EnvironmentMap::blur_levels;
  const Float level = saturate(roughness) * last, sharper = min(floor(level), last - 1);
  const Vec2 place = on_sphere(direction).from_top_left;
  const auto blurred = [&](const Float& number) {
    return read_at(map.blurred.data(), EnvironmentMap::blurred_size, false, {place, to_int(number) - 1});
  };
  const Vec3 soft = blurred(sharper + 1.0F);
  if (all(level == last)) return soft;
  Vec3 sharp = blurred(max(sharper, 1.0F));
  if (any(level < 1.0F)) sharp = select(level < 1.0F, look_toward(map, direction), sharp);
  return mix(sharp, soft, level - sharper);
}

SCANLIGHT_LANES_END
