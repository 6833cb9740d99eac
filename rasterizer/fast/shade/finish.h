// The steps that come after lighting: the environment, fog and edges. And the background.
#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Snell's law, for a ray from the eye's side. `ratio` is that side's index over the other's. Past the
// critical angle no light gets through, and the ray is mirrored.
Vec3 refracted(const Vec3& to_eye, const Vec3& normal, Float ratio);

Vec3 environment_toward(const FramePlan& plan, const Vec3& direction);

// Premultiplied by its alpha.
Vec4 background_at(const FramePlan& plan, const PixelRays& rays, const Int& pixel);

// f, by the scene's kind of fog.
Float fog_over(const Fog& fog, Float distance);
Float fog_at(const FramePlan& plan, const Vec3& position);

// Mirrors and glass, by a look at the environment map. The ray tracer follows the rays instead.
void reflect_environment(const Job&, Batch&);

void find_fog(const Job&, Batch&);
void apply_fog(const Job&, Batch&);
void darken_edges(const Job&, Batch&);

SCANLIGHT_LANES_END
