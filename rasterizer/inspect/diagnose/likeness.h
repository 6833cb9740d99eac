// Telling a mistake from the small differences between any two correct renderers, and from JPEG's losses.
// The pictures are opaque and of one size.
#pragma once

#include <functional>
#include <vector>

#include "rasterizer/base/image.h"
#include "rasterizer/scene/scene.h"

namespace scanlight {

// What the picture went through after it was drawn. `resampled` is a smooth enlargement, since undone.
enum class Compression { lossless, jpeg, resampled };

// How many levels a pixel may be off by, and still be taken for the same.
constexpr int tolerance_for(Compression compression) { return compression == Compression::jpeg ? 10 : 4; }

// A mistake that changes fewer pixels than this is never named.
constexpr std::size_t least_evidence = 12;

// Less for pictures that are more alike. No one pixel counts for much, since two correct renderers
// may give an edge pixel to different triangles.
double unlikeness(const Image& a, const Image& b, Compression compression);

// Whether the picture shows a mistake: `with` and `without` differ clearly, and it sides with the first.
bool shows_mistake(const Image& picture, const Image& with, const Image& without, Compression compression);

// Whether nothing is left to explain.
bool looks_the_same(const Image& picture, const Image& drawn, Compression compression);

// The pixels that no shift of up to a pixel would make right. `drawn` is paint(scene).
std::vector<bool> wrong_pixels(const Image& picture, const Image& drawn, Scene scene,
                               const std::function<Image(const Scene&)>& paint, Compression compression);

// Whether those are so few that any two renderers could differ so.
bool are_stray(const std::vector<bool>& wrong, const Image& drawn);

bool is_blank(const Image& picture);

}  // namespace scanlight
