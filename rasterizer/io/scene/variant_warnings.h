#pragma once

#include <span>

#include "rasterizer/base/error.h"

namespace scanlight {

// The warnings of one scene under several sets of changes, each once. That a value "has no effect" is said
// only if that is so under them all.
Warnings warnings_of_variants(std::span<const Warnings> variants);

}  // namespace scanlight
