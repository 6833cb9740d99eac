// Stage 9. Flat, Gouraud and Phong shading all use the equation of lighting.h. They differ only in where they
// work it: once for a face, once for each corner, or once for each pixel.
//
// Each has a step for the triangle and then shade() for each of its pixels. light(site) works the equation.
#pragma once

#include "rasterizer/core/interpolate.h"
#include "rasterizer/core/lighting.h"

SCANLIGHT_LANES_BEGIN

inline Lit operator+(const Lit& a, const Lit& b) {
  return {a.emission + b.emission, a.matte + b.matte, a.gloss + b.gloss};
}
inline Lit operator*(const Lit& a, Float b) { return {a.emission * b, a.matte * b, a.gloss * b}; }

// A corner's colour is clamped before it is blended. A texture will multiply the matte part alone, so under
// one the parts are kept apart. Otherwise `matte` takes their sum.
inline Lit clamped(const Lit& lit, bool keeps_parts) {
  if (keeps_parts) return {lit.emission, saturate(lit.matte), saturate(lit.gloss)};
  return {Vec3(0.0F), saturate(lit.emission + lit.matte + lit.gloss), Vec3(0.0F)};
}

// Flat: light the middle of the face, and give every pixel that colour. The facets show.
struct Flat {
  Lit color;
};

template <class Light>
Flat flat(const Site& middle, Light light) {
  return {light(middle)};
}

inline Lit shade(const Flat& face) { return face.color; }

// Gouraud (1971): light the corners, then blend the colours. A highlight between the corners is missed.
struct Gouraud {
  Corners<Lit> colors;
};

template <class Light>
Gouraud gouraud(const Corners<Site>& corners, Light light, bool keeps_parts) {
  const auto color = [&](const Site& corner) { return clamped(light(corner), keeps_parts); };
  return {{color(corners[0]), color(corners[1]), color(corners[2])}};
}

inline Lit shade(const Gouraud& corners, const Weights& w) { return blend(corners.colors, w); }

// Phong (1975): blend the normals, then light the pixel. A blend of unit normals is short, so mend it first.
struct Phong {
  Corners<Vec3> positions, normals;
};

inline Phong phong(const Corners<Site>& corners) {
  const auto& [a, b, c] = corners;
  return {{a.position, b.position, c.position}, {a.normal, b.normal, c.normal}};
}

template <class Light>
Lit shade(const Phong& corners, const Weights& w, Light light) {
  return light(Site{blend(corners.positions, w), normalize(blend(corners.normals, w))});
}

SCANLIGHT_LANES_END
