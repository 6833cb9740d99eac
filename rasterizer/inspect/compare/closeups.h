// A closer look at a comparison's panels: a magnified part, and the intensity along one scanline.
#pragma once

#include <optional>
#include <span>

#include "rasterizer/inspect/compare/comparison.h"
#include "rasterizer/inspect/draw/canvas.h"

namespace scanlight {

// In the pixels of the widest panel. Smaller panels show the same part of the view.
struct Closeups {
  std::optional<PixelRect> zoom{};
  std::optional<int> profile_row{};

  // Throws Error unless both lie inside the widest of these pictures.
  void check(std::span<const ivec2> sizes) const;

  // Whether the scanline crosses the zoomed part. The plot then covers only that part.
  bool profile_is_zoomed() const;
};

// Draws the closeups of one comparison, all to the same scale. `unit` multiplies text and line widths.
class CloseupPainter {
 public:
  CloseupPainter(const Comparison& comparison, const Closeups& closeups);

  ivec2 widest() const { return widest_; }
  int row_in(const Image& picture) const;
  Image zoomed_part(const Image& picture) const;

  // Marks the zoomed part and the scanline on a picture that was pasted at `place`.
  void mark(Canvas& canvas, PixelRect place, float unit) const;
  void draw_inset(Canvas& canvas, PixelRect place, const Panel& panel, float unit) const;

  // The panel's own curve in colour, over its reference's or else over those of the other panels.
  void draw_profile(Canvas& canvas, PixelRect place, const Panel& panel, float unit) const;
  std::string profile_caption(const Panel& panel) const;

 private:
  PixelRect zoom_in(const Image& picture) const;
  std::vector<float> plotted(const Image& picture) const;
  std::vector<const Image*> backdrop_of(const Panel& panel) const;

  const Comparison& comparison_;
  Closeups closeups_;
  ivec2 widest_{0};
  float lowest_ = 0, highest_ = 1;  // of the plots' axis
};

// The colours of a heat map along a bar, with their errors beneath. It takes 40 units of height.
void draw_error_scale(Canvas& canvas, ivec2 corner, int width, float unit);

}  // namespace scanlight
