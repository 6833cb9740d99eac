#include "rasterizer/fast/shade/maps.h"

#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/fast/shade/solid.h"

SCANLIGHT_LANES_BEGIN
namespace {

// t of the lighting equation, and the alpha that varies across the surface. `color` is the diffuse map's.
SCANLIGHT_INLINE Vec4 surface_color(const Draw& draw, const Fragment& fragment, Vec4 color) {
  if (!draw.mesh->colors.empty())
    color = {color.xyz() * fragment.vertex_color.xyz(), color.w * fragment.vertex_color.w};
  if (draw.maps.opacity)
    color.w *= channel_of(read_map(draw.maps.opacity, fragment), draw.maps.opacity.channel);
  return color;
}

// For a whole batch at once, which is quicker. An absent map is white.
void read_maps(const Sampler& map, std::span<const Fragment> fragments, Vec4* colors) {
  if (!map.texture) {
    for (const Fragment& fragment : fragments)
      *colors++ = map ? read_map(map, fragment) : Vec4(Vec3(1.0F), 1.0F);
    return;
  }
  std::array<Footprint, batch_size> moved;
  std::array<const Footprint*, batch_size> footprints;
  for (std::size_t i = 0; i < fragments.size(); ++i) {
    footprints[i] =
        map.uv_transform ? &(moved[i] = footprint_on(map, fragments[i])) : &fragments[i].footprint;
  }
  sample(map, std::span(footprints).first(fragments.size()), colors);
}

Needs needs_of_holes(const Draw& draw, bool affine) {
  Needs needs = Needs::for_alpha(draw);
  needs.affine = affine;
  return needs;
}

}  // namespace

Footprint footprint_on(const Sampler& map, const Fragment& fragment) {
  return map.uv_transform ? transformed(fragment.footprint, *map.uv_transform) : fragment.footprint;
}

Vec4 read_map(const Sampler& map, const Fragment& fragment) {
  if (map.solid) return {solid_color(*map.solid, fragment.local), 1.0F};
  return map.uv_transform ? sample(map, footprint_on(map, fragment)) : sample(map, fragment.footprint);
}

Float channel_of(const Vec4& color, Channel channel) {
  switch (channel) {
    case Channel::red: return color.x;
    case Channel::green: return color.y;
    case Channel::blue: return color.z;
    case Channel::alpha: return color.w;
    default: return (color.x + color.y + color.z) * (1 / 3.0F);
  }
}

void apply_maps(const Draw& draw, std::span<Fragment> fragments) {
  std::array<Vec4, batch_size> diffuse;
  read_maps(draw.maps.diffuse, fragments, diffuse.data());
  for (Fragment& fragment : fragments) {
    const Vec4 color = surface_color(draw, fragment, diffuse[&fragment - fragments.data()]);
    fragment.texture = color.xyz();
    fragment.alpha = draw.alpha == AlphaMode::blend ? saturate(color.w * draw.material->opacity) : 1.0F;
    if (draw.maps.specular) fragment.specular_map = read_map(draw.maps.specular, fragment).xyz();
    if (draw.maps.emission) fragment.emission_map = read_map(draw.maps.emission, fragment).xyz();
  }
}

Mask in_hole(const Draw& draw, const Fragment& fragment) {
  Vec4 diffuse;
  read_maps(draw.maps.diffuse, {&fragment, 1}, &diffuse);
  return surface_color(draw, fragment, diffuse).w < draw.hole_below;
}

Holes::Holes(const FramePlan& plan, const Draw& draw, const PixelRays& rays, bool affine)
    : draw_(draw), interpolator_(plan, draw, rays, needs_of_holes(draw, affine)) {}

Mask Holes::in_row(std::int32_t face, int x, int y) {
  fragment_.face = Int(face);
  fragment_.pixel = lane_numbers() + pack_pixel(x, y);
  interpolator_.interpolate({&fragment_, 1});
  return in_hole(draw_, fragment_);
}

Mask Holes::at_weights(std::int32_t face, const Vec2& weights) {
  fragment_.face = Int(face);
  interpolator_.interpolate_at(weights, fragment_);
  return in_hole(draw_, fragment_);
}

SCANLIGHT_LANES_END
