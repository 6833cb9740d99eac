// The words that core/ is written in: Float, Int, Mask, Vec2, Vec3 and Vec4, with GLSL's functions.
//
// In an ordinary source file they are float, int, bool and glm's vectors. The fast renderer compiles the same
// text again with several values in each (see lanes.h), which is why a choice is select(), and not `if`.
#pragma once

#ifdef SCANLIGHT_TARGET
#include "rasterizer/simd/functions.h"
#else
#include "rasterizer/simd/plain.h"
#endif
