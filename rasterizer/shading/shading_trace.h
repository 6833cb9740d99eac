// Where version 0.1 had this header.
#pragma once

#include "rasterizer/pipeline/shading_trace.h"
