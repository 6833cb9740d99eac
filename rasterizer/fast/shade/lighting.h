// Working the equation of equation.h for every lamp, and summing its terms into a colour.
#pragma once

#include "rasterizer/fast/shade/equation.h"

SCANLIGHT_LANES_BEGIN

// Gouraud shading clamps each vertex's whole colour. Under a map it clamps the two parts apart.
inline bool clamps_whole(const Draw& draw) {
  return draw.shading == Shading::gouraud && !draw.is_textured() && !draw.maps.specular &&
         !draw.maps.emission;
}

SCANLIGHT_INLINE LitColors colors_at(const Site& site, const Draw& draw) {
  const Material& material = *draw.material;
  const LitColors colors{site.ambient * material.ambient + site.diffuse * material.diffuse,
                         site.specular * material.specular};
  if (draw.shading != Shading::gouraud) return colors;
  if (clamps_whole(draw)) return {saturate(colors.body + colors.highlight + material.emission), Vec3(0.0F)};
  return {saturate(colors.body), saturate(colors.highlight)};
}

// Adds one lamp's light to each of the fragments' sites.
void add_light(const ShadingJob& job, const Lamp& lamp, std::span<Fragment> fragments);

// Adds every lamp's light to sites that have a position and a normal.
void gather_light(const ShadingJob& job, std::span<Fragment> fragments);

// Works the equation at each fragment's sites, and sets its color.
void apply_lighting(const ShadingJob& job, std::span<Fragment> fragments);

SCANLIGHT_LANES_END
