#include "rasterizer/base/error.h"
#include "rasterizer/io/output/movie.h"

namespace scanlight {

std::unique_ptr<Movie> open_gif(const std::filesystem::path&, double) {
  throw Error(
      "this scanlight was built without cgif and libimagequant, so it writes no GIF; try .mp4 or .png");
}

}  // namespace scanlight
