#pragma once

#include <atomic>

#include "rasterizer/textbook/framebuffer.h"
#include "rasterizer/textbook/surface.h"

namespace scanlight::textbook {

// Stops early once `cancel`, if there is one, is true.
Framebuffer draw_scene(const Stages& stages, const FramePlan& plan, const Visibility& shadows,
                       const std::atomic<bool>* cancel);

}  // namespace scanlight::textbook
