#include "rasterizer/inspect/diagnose/cause.h"

#include <array>

namespace scanlight {
namespace {

struct StageWords {
  std::string_view name, checks;
};

constexpr std::array<StageWords, pipeline_stage_count> stage_words{{
    {"transform",
     "Follow one vertex from the file to the screen, beside `scanlight explain`. OBJ counts from 1; "
     "M = T Rz Ry Rx S; angles are in degrees; the field of view is vertical, and halved before tan(); "
     "x is divided by width / height; and x, y and z are divided by w."},
    {"clipping",
     "Cut triangles at the near plane before dividing by w, keep every piece, and interpolate all attributes "
     "of a new vertex. Keep a triangle that is partly off the picture. Tell a back face by the sign of its "
     "area on the screen."},
    {"coverage",
     "Draw two triangles that share an edge: each pixel centre inside them must be filled just once. Check "
     "the ends of spans, the bounds of the box, < against ≤ on an edge, both halves of a triangle, and "
     "triangles that are thin or small."},
    {"depth",
     "Clear the z-buffer once a frame, to the farthest value. Keep it in floats, find z for each pixel, "
     "write it with the colour, and check which way the comparison goes."},
    {"interpolation",
     "A weight is 1 at its own corner and 0 on the edge opposite, and the three add up to 1. Divide each by "
     "its corner's w, and then by their new sum. Use the same weights for every attribute."},
    {"texture",
     "Draw u and v as red and green, beside `--buffer uv`. They have indices of their own in an OBJ face; "
     "(0, 0) is the bottom left; and they repeat. Then check the texel's address, the order of its channels, "
     "and the filter's weights."},
    {"lighting",
     "Draw each term alone, beside `--buffer ambient`, `diffuse` and `specular`. n, l and v must be of unit "
     "length and in one space, with l and v pointing away from the surface. Clamp n·l and n·h at 0."},
    {"output",
     "Store round(255 · clamp(c)) for red, green and blue in that order, with the top row first and pixel "
     "(x, y) at y · width + x."},
}};

}  // namespace

std::string_view name_of(PipelineStage stage) { return stage_words[static_cast<int>(stage)].name; }
std::string_view checks_for(PipelineStage stage) { return stage_words[static_cast<int>(stage)].checks; }

}  // namespace scanlight
