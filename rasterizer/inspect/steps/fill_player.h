// Plays the scanline fill of a frame, forward and back.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "rasterizer/inspect/common/text_section.h"
#include "rasterizer/renderer.h"

namespace scanlight {

enum class FillUnit { triangle, scanline, pixel };

// An edge that bounds the current span. Positions are in pixels from the picture's top left.
struct FillEdge {
  vec2 top{0};
  vec2 bottom{0};
  float x = 0;      // where it crosses the scanline's pixel centres
  float slope = 0;  // what x gains from one scanline to the next
};

// The fragment that was filled last.
struct FillCursor {
  std::size_t piece = 0;  // counts the triangles that cover some pixel, from 0
  ScreenTriangle triangle{};
  std::array<vec2, 3> corners{};  // in pixels
  FillEdge left{};
  FillEdge right{};
  Span span{};
  ivec2 pixel{0};
  vec3 weights{0};                // of the corners, on the screen
  float nearness = 0;             // as the z-buffer compares it
  float depth = 0;                // the same, as distance along the view axis
  float depth_before = infinity;  // what the z-buffer held
  bool written = false;           // whether it took the z-buffer
};

// Fills the triangles one after another, with one sample a pixel. Moving is instant. Asking for a
// picture or the cursor then draws up to two frames, if the triangle has changed.
// One thread at a time may use it.
class FillPlayer {
 public:
  explicit FillPlayer(const Scene& scene);  // starts with nothing filled
  FillPlayer(FillPlayer&&) noexcept;
  FillPlayer& operator=(FillPlayer&&) noexcept;
  ~FillPlayer();

  // Both count fragments.
  std::uint64_t position() const;
  std::uint64_t length() const;
  bool finished() const { return position() == length(); }
  std::size_t piece_count() const;

  void seek(std::uint64_t position);

  // To the end of the count-th unit ahead, or behind if negative. Call it every frame to play.
  void step(FillUnit unit, std::int64_t count = 1);

  // To where the triangle that ends up visible there fills this pixel. False on the background.
  bool seek_pixel(ivec2 pixel);

  std::optional<FillCursor> cursor();  // none while nothing is filled
  const Image& color();
  const FloatImage& depth();     // distance along the view axis, infinite where nothing is drawn yet
  const Image& depth_picture();  // in the greys of the finished z-buffer

  // The cursor's edges, span and values.
  std::vector<TextSection> describe();

  // The current triangle on a magnified pixel grid, with its edges, spans and values.
  Image magnified(ivec2 size);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace scanlight
