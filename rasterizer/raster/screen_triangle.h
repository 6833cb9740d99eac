// Where version 0.1 had this header.
#pragma once

#include "rasterizer/pipeline/screen_triangle.h"
