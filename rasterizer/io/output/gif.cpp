#include <cgif.h>
#include <fmt/core.h>
#include <libimagequant.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/output/movie.h"

namespace scanlight {
namespace {

// A picture as places in a short list of colours.
struct IndexedImage {
  std::vector<Rgba8> palette;
  std::vector<std::uint8_t> indices;
};

// Ignores alpha. A picture with no more than `most_colors` is kept exactly, and others are dithered.
IndexedImage quantize(Image picture, int most_colors) {
  const auto require = [](bool succeeded) {
    if (!succeeded) throw Error("the colours of the GIF could not be chosen");
  };
  for (Rgba8& pixel : picture.pixels) pixel.a = 255;
  const std::unique_ptr<liq_attr, void (*)(liq_attr*)> options(liq_attr_create(), liq_attr_destroy);
  require(options && liq_set_max_colors(options.get(), most_colors) == LIQ_OK);
  constexpr double own_gamma = 0.57;  // the library's, so that it weighs the bytes as they are
  const std::unique_ptr<liq_image, void (*)(liq_image*)> image(
      liq_image_create_rgba(options.get(), picture.pixels.data(), picture.width, picture.height, own_gamma),
      liq_image_destroy);
  liq_result* chosen = nullptr;
  require(image && liq_image_quantize(image.get(), options.get(), &chosen) == LIQ_OK);
  const std::unique_ptr<liq_result, void (*)(liq_result*)> result(chosen, liq_result_destroy);

  IndexedImage indexed{{}, std::vector<std::uint8_t>(picture.pixels.size())};
  liq_set_output_gamma(chosen, own_gamma);
  liq_set_dithering_level(chosen, 0.2F);  // more would speckle smooth shading
  require(liq_write_remapped_image(chosen, image.get(), indexed.indices.data(), indexed.indices.size()) ==
          LIQ_OK);
  const liq_palette* palette = liq_get_palette(chosen);  // only now, since remapping refines it
  for (const liq_color color : std::span(palette->entries, palette->count))
    indexed.palette.push_back({color.r, color.g, color.b});
  return indexed;
}

class GifMovie final : public Movie {
 public:
  GifMovie(const std::filesystem::path& path, double frames_per_second)
      : file_(path), frames_per_second_(frames_per_second) {}

  ~GifMovie() override {
    if (gif_) cgif_close(gif_);
  }

  void add(const Image& frame) override {
    if (!gif_) start(frame.width, frame.height);
    if (ivec2(frame.width, frame.height) != size_) throw Error("the frames of a GIF must all be one size");

    // One of the 256 entries is kept back, for the holes.
    IndexedImage indexed = quantize(frame, 255);
    CGIF_FrameConfig config{};
    config.attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE;
    if (uses_alpha(frame)) {
      config.attrFlags |= CGIF_FRAME_ATTR_HAS_ALPHA;
      config.transIndex = cut_holes(frame, indexed);
    }
    std::vector<std::uint8_t> table;
    for (const Rgba8 color : indexed.palette) table.insert(table.end(), {color.r, color.g, color.b});
    config.pLocalPalette = table.data();
    config.numLocalPaletteEntries = static_cast<std::uint16_t>(indexed.palette.size());
    config.pImageData = indexed.indices.data();
    config.delay = next_delay();
    check(cgif_addframe(gif_, &config) == CGIF_OK);
  }

  void finish() override {
    check(gif_ && cgif_close(std::exchange(gif_, nullptr)) == CGIF_OK);
    file_.commit();
  }

 private:
  void start(int width, int height) {
    size_ = {width, height};
    CGIF_Config config{};
    config.attrFlags = CGIF_ATTR_IS_ANIMATED | CGIF_ATTR_NO_GLOBAL_TABLE;
    config.width = static_cast<std::uint16_t>(width);
    config.height = static_cast<std::uint16_t>(height);
    config.numLoops = CGIF_INFINITE_LOOP;
    config.pWriteFn = receive;
    config.pContext = &encoded_;
    gif_ = cgif_newgif(&config);
    check(gif_ != nullptr);
  }

  // Bytes wait in memory until cgif returns, because a failed write throws and cgif is C.
  static int receive(void* encoded, const std::uint8_t* bytes, std::size_t count) {
    static_cast<std::string*>(encoded)->append(reinterpret_cast<const char*>(bytes), count);
    return 0;
  }

  void check(bool succeeded) {
    if (!succeeded) throw Error("the GIF could not be encoded");
    file_.write(encoded_);
    encoded_.clear();
  }

  static std::uint8_t cut_holes(const Image& frame, IndexedImage& indexed) {
    const auto hole = static_cast<std::uint8_t>(indexed.palette.size());
    indexed.palette.emplace_back();
    for (std::size_t i = 0; i < frame.pixels.size(); ++i)
      if (frame.pixels[i].a < 128) indexed.indices[i] = hole;
    return hole;
  }

  // Delays are in hundredths of a second, so 30 frames a second go 3, 4, 3, 3, 4, 3.
  std::uint16_t next_delay() {
    const double start = std::round(100 * frames_ / frames_per_second_);
    const double end = std::round(100 * ++frames_ / frames_per_second_);
    return static_cast<std::uint16_t>(std::min(end - start, 65535.0));
  }

  AtomicFile file_;
  double frames_per_second_;
  double frames_ = 0;
  ivec2 size_{0};
  std::string encoded_;
  CGIF* gif_ = nullptr;
};

}  // namespace

std::unique_ptr<Movie> open_gif(const std::filesystem::path& path, double frames_per_second) {
  if (frames_per_second > 50)
    throw Error(fmt::format("a GIF plays at most 50 frames a second, not {:g}", frames_per_second));
  return std::make_unique<GifMovie>(path, frames_per_second);
}

}  // namespace scanlight
