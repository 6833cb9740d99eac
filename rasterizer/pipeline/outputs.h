// Making a Frame ready for an engine, and finishing it afterwards.
#pragma once

#include "rasterizer/pipeline/frame.h"

namespace scanlight {

// Leaves the frame with a picture of the right size, and with just the buffers that are to be filled.
void open_frame(const Settings& settings, const FrameRequest& request, Frame& frame);

// Whether anything asked for depends on the finished colour.
bool needs_color(const Settings& settings, const FrameRequest& request);

// Whether any buffer but that is to be filled.
bool needs_other_buffers(const Frame& frame);

// Null if it is not to be filled.
FloatImage* find_buffer(Frame& frame, Buffer buffer);

// Works out the buffers that are split from the colour, and shows settings.buffer in the picture.
void close_frame(const Settings& settings, const FrameRequest& request, Frame& frame);

}  // namespace scanlight
