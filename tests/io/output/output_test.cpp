#include <algorithm>
#include <fstream>
#include <random>

#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/output/frame_output.h"
#include "rasterizer/io/text/text_file.h"
#include "tests/support/catch.h"

using namespace scanlight;
using namespace std::string_literals;
namespace fs = std::filesystem;

namespace {

struct OutputFolder {
  fs::path path = fs::temp_directory_path() / ("scanlight-output-" + std::to_string(std::random_device()()));

  OutputFolder() { fs::create_directory(path); }
  ~OutputFolder() { fs::remove_all(path); }

  auto file_count() const { return std::distance(fs::directory_iterator(path), {}); }
};

Image noise(int width, int height, bool with_alpha, unsigned seed = 1) {
  std::mt19937 random(seed);
  const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
  Image image(width, height);
  for (Rgba8& pixel : image.pixels) pixel = {byte(), byte(), byte(), with_alpha ? byte() : std::uint8_t{255}};
  return image;
}

Image gradient(int side) {
  Image image(side, side);
  for (int y = 0; y < side; ++y)
    for (int x = 0; x < side; ++x) image.at(x, y) = to_rgba8(vec4(vec3(x, y, side - x) / float(side), 1));
  return image;
}

Image through_gif(const Image& image) {
  const OutputFolder folder;
  const auto gif = open_gif(folder.path / "a.gif", 25);
  gif->add(image);
  gif->finish();
  return read_image(folder.path / "a.gif");
}

float largest_error(const Image& a, const Image& b) {
  float largest = 0;
  for (std::size_t i = 0; i < a.pixels.size(); ++i)
    largest = std::max(largest, 255 * glm::distance(to_vec4(a.pixels[i]), to_vec4(b.pixels.at(i))));
  return largest;
}

}  // namespace

TEST_CASE("lossless formats give back every pixel, at any size") {
  for (const ImageFormat format : {ImageFormat::png, ImageFormat::ppm, ImageFormat::tga, ImageFormat::bmp}) {
    for (const ivec2 size : {ivec2(1, 1), ivec2(2, 7), ivec2(131, 3), ivec2(16384, 1), ivec2(1, 300)}) {
      for (const bool with_alpha : {false, holds_alpha(format)}) {
        CAPTURE(format, size.x, size.y, with_alpha);
        const Image image = noise(size.x, size.y, with_alpha);
        CHECK(decode_image(encode_image(image, format), "memory") == image);
      }
    }
  }
}

TEST_CASE("a PNG has an alpha channel only when some pixel needs it") {
  constexpr int color_type = 25;
  Image image(4, 4);
  CHECK(encode_image(image, ImageFormat::png)[color_type] == 2);
  image.at(3, 3).a = 254;
  CHECK(encode_image(image, ImageFormat::png)[color_type] == 6);
  CHECK(encode_image(image, ImageFormat::png).ends_with("\0\0\0\0IEND\xAE\x42\x60\x82"s));
}

TEST_CASE("a JPEG stays close to its picture") {
  const Image image = gradient(64);
  CHECK(largest_error(decode_image(encode_image(image, ImageFormat::jpg), "memory"), image) < 8);
}

TEST_CASE("NPY runs from the top row and PFM from the bottom") {
  FloatImage column(1, 2, 1);
  column.values = {1, infinity};
  const std::string one = "\0\0\x80\x3F"s, endless = "\0\0\x80\x7F"s, zero(4, '\0');
  const std::string npy = encode_image(column, ImageFormat::npy);
  CHECK(npy.starts_with("\x93NUMPY\1\0\x76\0{'descr': '<f4', 'fortran_order': False, 'shape': (2, 1), }"s));
  CHECK(npy.substr(127) == "\n" + one + endless);
  CHECK(encode_image(column, ImageFormat::pfm) == "Pf\n1 2\n-1.0\n" + endless + one);
  CHECK(encode_image(FloatImage(1, 1, 2, 1), ImageFormat::pfm) == "PF\n1 1\n-1.0\n" + one + one + zero);
}

TEST_CASE("what no file can hold is refused") {
  CHECK(image_format_of("A.JPEG") == ImageFormat::jpg);
  CHECK(contains(error_of([] { image_format_of("a.tiff"); }), "a.tiff"));
  CHECK(contains(error_of([] { encode_image(Image(), ImageFormat::png); }), "no pixels"));
  CHECK(contains(error_of([] { encode_image(FloatImage(1, 1, 1), ImageFormat::png); }), ".npy"));
}

TEST_CASE("the old file stays until the new one is committed") {
  const OutputFolder folder;
  const fs::path path = folder.path / "a.txt";
  write_file(path, "old");
  {
    AtomicFile abandoned(path);
    abandoned.write("new");
    CHECK(read_bytes(path) == "old");
  }
  check_writable(path);
  check_writable(folder.path / "b.txt");
  CHECK(read_bytes(path) == "old");
  CHECK(folder.file_count() == 1);
  write_file(path, "new");
  CHECK(read_bytes(path) == "new");
  CHECK(folder.file_count() == 1);
}

TEST_CASE("another program can fill a draft") {
  const OutputFolder folder;
  AtomicFile file(folder.path / "a.txt");
  std::ofstream(file.draft_path()) << "theirs";
  file.commit();
  CHECK(read_bytes(folder.path / "a.txt") == "theirs");
}

TEST_CASE("an unwritable name is refused with the cause") {
  const OutputFolder folder;
  CHECK(contains(error_of([&] { check_writable(folder.path); }), "it is a folder"));
  CHECK(contains(error_of([&] { check_writable(folder.path / "no" / "a.png"); }), "there is no folder"));
  CHECK(contains(error_of([&] { check_writable(folder.path / std::string(300, 'x')); }), "cannot write"));
  CHECK(contains(error_of([&] { check_writable(""); }), "empty"));
}

#ifndef _WIN32
TEST_CASE("a replaced file keeps its links and permissions") {
  const OutputFolder folder;
  const fs::path file = folder.path / std::string(250, 'x'), link = folder.path / "link";
  fs::create_symlink(file.filename(), link);
  write_file(link, "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  write_file(link, "new");
  CHECK(fs::is_symlink(link));
  CHECK(read_bytes(file) == "new");
  CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));

  fs::create_symlink("loop", folder.path / "loop");
  CHECK(contains(error_of([&] { write_file(folder.path / "loop", ""); }), "form a loop"));
}
#endif

TEST_CASE("a pattern has one place for the frame number") {
  CHECK(FramePattern("a-%04d.png").path(7) == "a-0007.png");
  CHECK(FramePattern("a-%02d.png").path(123) == "a-123.png");
  CHECK(FramePattern("%d/100%%-%s{}.png").path(0) == "0/100%-%s{}.png");
  for (const char* plain : {"100%.png", "my%20dog.png", "a%%d.png", "%", "%n%s.png"}) {
    CHECK_FALSE(FramePattern(plain).is_numbered());
    CHECK(FramePattern(plain).path(3) == plain);
  }
  CHECK(contains(error_of([] { FramePattern("%d-%d.png").path(0); }), "two places"));
}

TEST_CASE("a GIF keeps a picture of few colours exactly") {
  if (!SCANLIGHT_GIF) return;
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Image image = noise(15, 17, false, seed);
    CHECK(through_gif(image) == image);
  }
  Image greys(255, 40);
  for (std::size_t i = 0; i < greys.pixels.size(); ++i)
    greys.pixels[i] = to_rgba8(vec4(vec3(i % 255) / 255.0F, 1));
  CHECK(through_gif(greys) == greys);
}

TEST_CASE("a GIF's colours serve a gradient about as well as an even grid would") {
  if (!SCANLIGHT_GIF) return;
  // A cell of a 16 by 16 grid spans 16 levels in each channel; dithering may reach into the next.
  CHECK(largest_error(through_gif(gradient(256)), gradient(256)) < 16 * std::sqrt(3.0F));
}

TEST_CASE("a GIF appears only when it is finished") {
  const OutputFolder folder;
  const fs::path path = folder.path / "a.gif";
  if (!SCANLIGHT_GIF) {
    CHECK(contains(error_of([&] { open_gif(path, 25); }), "without cgif and libimagequant"));
    return;
  }
  const Image first = noise(15, 17, false);
  const auto gif = open_gif(path, 25);
  gif->add(first);
  gif->add(noise(15, 17, false, 2));
  CHECK(contains(error_of([&] { gif->add(Image(2, 2)); }), "one size"));
  CHECK_FALSE(fs::exists(path));
  gif->finish();
  CHECK(read_image(path) == first);
}
