#include "rasterizer/pipeline/outputs.h"

#include <algorithm>

#include "rasterizer/pipeline/buffers.h"

namespace scanlight {
namespace {

template <class Test>
bool wants_any(const Settings& settings, const FrameRequest& request, Test test) {
  return (settings.buffer != Buffer::color && test(settings.buffer)) ||
         std::any_of(request.buffers.begin(), request.buffers.end(), test);
}

bool is_wanted(const Settings& settings, const FrameRequest& request, Buffer buffer) {
  return wants_any(settings, request, [&](Buffer wanted) { return wanted == buffer; });
}

float background_of(Buffer buffer) {
  switch (buffer) {
    case Buffer::depth:
    case Buffer::shadow_map: return infinity;
    case Buffer::triangle:
    case Buffer::mip: return -1;
    case Buffer::shadow: return 1;
    default: return 0;
  }
}

}  // namespace

bool needs_color(const Settings& settings, const FrameRequest& request) {
  return settings.buffer == Buffer::color || request.trace_pixel ||
         wants_any(settings, request,
                   [](Buffer buffer) { return buffer == Buffer::color || is_color_split(buffer); });
}

bool needs_other_buffers(const Frame& frame) {
  return frame.buffers.size() > frame.buffers.count(Buffer::color);
}

FloatImage* find_buffer(Frame& frame, Buffer buffer) {
  const auto found = frame.buffers.find(buffer);
  return found == frame.buffers.end() ? nullptr : &found->second;
}

void open_frame(const Settings& settings, const FrameRequest& request, Frame& frame) {
  const ivec2 size = settings.size;
  if (const auto pixel = request.trace_pixel;
      pixel && (pixel->x < 0 || pixel->y < 0 || pixel->x >= size.x || pixel->y >= size.y)) {
    throw Error("pixel " + std::to_string(pixel->x) + "," + std::to_string(pixel->y) +
                " is outside the picture");
  }
  frame.picture.width = size.x;
  frame.picture.height = size.y;
  frame.picture.pixels.resize(static_cast<std::size_t>(size.x) * size.y);
  frame.stats = {};
  frame.warnings.clear();
  frame.pixel.reset();
  frame.geometry.reset();
  frame.transport.reset();

  for (int number = 0; number <= static_cast<int>(Buffer::black); ++number) {
    const auto buffer = static_cast<Buffer>(number);
    const bool is_color = buffer == Buffer::color;
    const bool is_filled =
        is_wanted(settings, request, buffer) || (is_color && wants_any(settings, request, is_color_split));
    if (!is_filled || is_color_split(buffer)) {
      frame.buffers.erase(buffer);
      continue;
    }
    FloatImage& image = frame.buffers[buffer];
    const ivec2 extent = buffer == Buffer::shadow_map ? ivec2(settings.shadow_size) : size;
    image.width = extent.x;
    image.height = extent.y;
    image.channels = is_color && settings.background.a < 1 ? 4 : channel_count(buffer);
    image.values.assign(static_cast<std::size_t>(extent.x) * extent.y * image.channels,
                        background_of(buffer));
  }
}

void close_frame(const Settings& settings, const FrameRequest& request, Frame& frame) {
  for (int number = 0; number <= static_cast<int>(Buffer::black); ++number) {
    const auto buffer = static_cast<Buffer>(number);
    if (is_color_split(buffer) && is_wanted(settings, request, buffer))
      frame.buffers[buffer] = split_color(frame.buffers.at(Buffer::color), buffer);
  }
  if (!is_wanted(settings, request, Buffer::color)) frame.buffers.erase(Buffer::color);
  if (settings.buffer != Buffer::color)
    frame.picture = make_viewable(frame.buffers.at(settings.buffer), settings.buffer, settings.gamma);
}

}  // namespace scanlight
