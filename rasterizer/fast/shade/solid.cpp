// Solid textures after Perlin, "An Image Synthesizer" (1985): a regular pattern, bent by noise.
#include "rasterizer/fast/shade/solid.h"

#include "rasterizer/simd/functions.h"

SCANLIGHT_LANES_BEGIN
namespace {

SCANLIGHT_INLINE Float ease(Float t) { return t * t * (3.0F - 2.0F * t); }

// Each corner of the unit lattice has a random slope; between them the slopes are blended. About -1..1.
Float gradient_noise(const Vec3& point, int seed) {
  const Vec3 cell(floor(point.x), floor(point.y), floor(point.z)), within = point - cell;
  const Vec3 far_share(ease(within.x), ease(within.y), ease(within.z)), near_share = Vec3(1.0F) - far_share;
  const Int x = to_int(cell.x) & 255, y = to_int(cell.y) & 255, z = to_int(cell.z) & 255;
  Float sum = 0.0F;
  for (int corner = 0; corner < 8; ++corner) {
    const int i = corner & 1, j = corner >> 1 & 1, k = corner >> 2;
    const Int random =
        scramble(((x + i) & 255) | ((y + j) & 255) << 8 | ((z + k) & 255) << 16 | Int(seed & 127) << 24);
    const Vec3 slope =
        Vec3(to_float(random & 255), to_float(random >> 8 & 255), to_float(random >> 16 & 255)) *
            (1 / 127.5F) -
        Vec3(1.0F);
    sum += dot(slope, within - vec3(i, j, k)) * (i ? far_share.x : near_share.x) *
           (j ? far_share.y : near_share.y) * (k ? far_share.z : near_share.z);
  }
  return sum * 1.5F;
}

// Each octave has twice the detail and half the strength of the one before.
Float fractal_noise(Vec3 point, int octaves, int seed) {
  Float sum = 0.0F;
  float strength = 1;
  for (int octave = 0; octave < octaves; ++octave) {
    sum += gradient_noise(point, seed + 17 * octave) * strength;
    point = point * 2.03F + Vec3(0.37F);
    strength /= 2;
  }
  return sum;
}

// Slanting sheets of vein, sharp in the middle and cloudy around it.
Float marble(const SolidTexture& solid, const Vec3& p) {
  const Float sheets =
      dot(p, vec3(0.8F, 0.5F, 0.33F)) + solid.turbulence * fractal_noise(p * 0.7F, 5, solid.seed);
  const Float near_vein = 1.0F - abs(sin_turns(0.5F * sheets));
  return 0.3F * near_vein * near_vein + 0.7F * pow(max(near_vein, 0.0F), 7.0F);
}

// Rings around y that darken slowly through a year and end sharply, with fibres along the trunk.
Float wood(const SolidTexture& solid, const Vec3& p) {
  const Float bend = 0.6F * solid.turbulence * fractal_noise(p * vec3(0.35F, 0.08F, 0.35F), 3, solid.seed);
  const Float year = fract(length(Vec2(p.x, p.z)) + bend);
  const Float ring = ease(saturate(min(year * (1 / 0.8F), (1.0F - year) * (1 / 0.2F))));
  return saturate(0.85F * ring * ring + 0.1F + 0.2F * gradient_noise(p * vec3(9, 0.35F, 9), solid.seed + 5));
}

}  // namespace

Vec3 solid_color(const SolidTexture& solid, const Vec3& point) {
  const Vec3 p = point * solid.scale;
  return mix(Vec3(solid.base), Vec3(solid.vein),
             solid.kind == SolidTexture::Kind::marble ? marble(solid, p) : wood(solid, p));
}

SCANLIGHT_LANES_END
