// Seeded scenes and settings for the property tests.
#pragma once

#include "rasterizer/scene/keys/settings_table.h"
#include "tests/pipeline/support.h"

namespace scanlight::test {

// SCANLIGHT_SEEDS=20 tries twenty times as many scenes.
int seeds(int usual);

// A value that the setting accepts and this build can draw, kept small where it costs time.
std::string random_value(Random& random, const Setting& setting);

// Each setting keeps its default or, as often, takes a random value.
Settings random_settings(Random& random);
// Edges between whole pixels run through many samples, where two depths or two texels tie exactly. This moves
// the samples off them, for tests that compare two ways of rounding.
inline void avoid_ties(Settings& settings) {
  if (settings.vertex_snap != VertexSnap::subpixel) settings.pixel_center = vec2(95, 157) / 256.0F;
}

std::string describe(const Settings& settings);

// Has something in view for every setting to change.
Scene showcase(Random& random);

// Anything that is allowed: empty and flattened meshes, lines, every map, lights on surfaces.
Scene odd_scene(Random& random);

}  // namespace scanlight::test
