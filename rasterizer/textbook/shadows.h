// Stage 10: two ways to find out what the lamps can see. core/shadow.h says how they differ.
#pragma once

#include <atomic>

#include "rasterizer/textbook/framebuffer.h"
#include "rasterizer/textbook/surface.h"

namespace scanlight::textbook {

// Needs nothing from the camera's picture, and so comes before it.
Visibility draw_shadow_maps(const Stages& stages, const FramePlan& plan, const std::atomic<bool>* cancel);

// Needs the points that the camera sees, and so comes after a first picture.
Visibility draw_irregular_z_buffers(const Stages& stages, const FramePlan& plan, const Framebuffer& seen,
                                    const std::atomic<bool>* cancel);

}  // namespace scanlight::textbook
