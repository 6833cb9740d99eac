#include "rasterizer/inspect/diagnose/screenshot.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "rasterizer/inspect/diagnose/edges.h"
#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/diagnose/mistakes.h"
#include "rasterizer/inspect/draw/pictures.h"
#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/renderer.h"

namespace scanlight {
namespace {

using Profile = std::vector<double>;

// For each line between two columns (axis 0) or rows (1): the share of it that is an edge. A window may be
// cut off at the screenshot's own border, so that counts for half.
Profile edge_profile(const Image& picture, int axis) {
  const ivec2 size(picture.width, picture.height);
  ivec2 step(0);
  step[axis] = 1;
  Profile shares(size[axis] + 1);
  for (ivec2 at = step; at.y < size.y; ++at.y) {
    for (at.x = step.x; at.x < size.x; ++at.x) {
      if (gap_between(picture.at(at.x, at.y), picture.at(at.x - step.x, at.y - step.y)) > 8)
        shares[at[axis]] += 1.0 / size[1 - axis];
    }
  }
  shares.front() = shares.back() = 0.5;
  return shares;
}

// Where the picture may begin: between two strong lines, or where its own edges line up best.
std::set<int> likely_starts(const Profile& whole, const Profile& inner) {
  const int length = static_cast<int>(inner.size()) - 1;
  const double mean = std::reduce(inner.begin(), inner.end()) / length;
  std::vector<std::pair<double, int>> by_lines, by_content;
  for (int start = 0; start + length < std::ssize(whole); ++start) {
    double alike = 0;
    for (int i = 1; i < length; ++i) alike += whole[start + i] * (inner[i] - mean);
    by_lines.emplace_back(-whole[start] - whole[start + length], start);
    by_content.emplace_back(-alike, start);
  }
  std::ranges::sort(by_lines);
  std::set<int> starts{std::ranges::min(by_content).second};
  for (std::size_t i = 0; i < std::min<std::size_t>(3, by_lines.size()); ++i)
    starts.insert(by_lines[i].second);
  return starts;
}

// `lines` is how much of the part's border is a frame. It decides when the picture itself is badly wrong.
double fitness_of(const Image& part, const Edges& expected, double lines) {
  const Edges edges(part);
  const double all = 1.0 + std::ranges::count_if(expected.bits, [](int bits) { return bits != 0; });
  return edge_agreement(edges, expected) + lines / 2 + 0.1 / (1 + unmatched_edges(edges, expected) / all);
}

PixelRect window_in(const Image& picture, const Image& expected, const Image& at_own_size) {
  PixelRect best{0, 0, picture.width, picture.height};
  double best_fitness = fitness_of(picture, Edges(at_own_size), 0.58);
  const Profile columns = edge_profile(picture, 0), rows = edge_profile(picture, 1);
  for (const double density : {1.0, 1.25, 1.5, 2.0, 3.0}) {
    const ivec2 size = glm::round(dvec2(expected.width, expected.height) * density);
    if (size.x > picture.width || size.y > picture.height) break;
    const Image inner = resized(expected, size.x, size.y);
    const Edges edges(inner);
    const std::set<int> tops = likely_starts(rows, edge_profile(inner, 1));
    for (const int x : likely_starts(columns, edge_profile(inner, 0))) {
      for (const int y : tops) {
        const PixelRect part{x, y, size.x, size.y};
        const double lines = (columns[x] + columns[part.right()] + rows[y] + rows[part.bottom()]) / 4;
        // A small piece of a larger picture can match by chance, so a frame that is most of it must be well
        // shown.
        const double left_out = 1 - 1.0 * size.x * size.y / picture.pixels.size();
        const double fitness =
            fitness_of(cropped(picture, part), edges, lines) - std::max(left_out - 0.3, 0.0);
        if (fitness > best_fitness) best = part, best_fitness = fitness;
      }
    }
  }
  return best;
}

// Whether each pixel was drawn as a square of `side`.
bool is_in_blocks(const Image& picture, int side) {
  if (picture.width % side != 0 || picture.height % side != 0) return false;
  double inside = 0, between = 0;
  for (int y = 1; y < picture.height; ++y) {
    for (int x = 1; x < picture.width; ++x) {
      const double across = gap_between(picture.at(x, y), picture.at(x - 1, y)),
                   down = gap_between(picture.at(x, y), picture.at(x, y - 1));
      (x % side ? inside : between) += across * across;
      (y % side ? inside : between) += down * down;
    }
  }
  return inside < between / 16;
}

// ½ if the colour jumps from one pixel to the next, and down to ¼ as the jumps are spread out.
double sharpness_of(const Image& picture) {
  double over_one = 0, over_two = 1;
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 2; x < picture.width; ++x) {
      const double one = gap_between(picture.at(x, y), picture.at(x - 1, y)),
                   two = gap_between(picture.at(x, y), picture.at(x - 2, y));
      over_one += one * one, over_two += two * two;
    }
  }
  return over_one / over_two;
}

}  // namespace

StudentPicture read_student_picture(const std::filesystem::path& path) {
  return {read_image(path), read_bytes(path, 2) == "\xFF\xD8" ? Compression::jpeg : Compression::lossless};
}

StudentPicture without_window(StudentPicture picture, const Scene& scene) {
  Image& image = picture.image;
  const ivec2 wanted = scene.settings.size;
  if (ivec2(image.width, image.height) == wanted || image.width < wanted.x || image.height < wanted.y)
    return picture;

  Renderer renderer;
  const auto drawn_at = [&](ivec2 size) {
    Scene sized = scene;
    sized.settings.size = size;
    Image drawn = renderer.render(sized).picture;
    make_opaque(drawn, scene);
    return drawn;
  };
  make_opaque(image, scene);
  const PixelRect window = window_in(image, drawn_at(wanted), drawn_at({image.width, image.height}));
  if (window != PixelRect{0, 0, image.width, image.height}) {
    image = cropped(image, window);
    picture.habits.emplace_back("window-frame");
  }

  const ivec2 size(image.width, image.height);
  const double density = static_cast<double>(size.x) / wanted.x;
  if (density < 1.2 || std::abs(density * wanted.y - size.y) > 1) return picture;
  if (size.x % wanted.x != 0 || !is_in_blocks(image, size.x / wanted.x)) {
    if (sharpness_of(image) > 0.76 * sharpness_of(drawn_at(size))) return picture;
    if (picture.compression == Compression::lossless) picture.compression = Compression::resampled;
  }
  image = resized(image, wanted.x, wanted.y);
  picture.habits.emplace_back("enlarged");
  return picture;
}

}  // namespace scanlight
