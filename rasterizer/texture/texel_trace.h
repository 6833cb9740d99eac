// Where version 0.1 had this header.
#pragma once

#include "rasterizer/pipeline/texel_trace.h"
