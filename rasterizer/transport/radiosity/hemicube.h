// Cohen and Greenberg, "The Hemi-cube" (1985). How much of a patch's light reaches each other patch? Stand
// half a cube on it, and draw the scene on the five windows with a z-buffer. Each cell then shows one patch,
// and stands for a known share of the light. A patch's form factor is the sum of its cells' shares.
#pragma once

#include <span>

#include "rasterizer/transport/radiosity/patches.h"

namespace scanlight::transport {

// A grid of cells, one unit in front of the eye. With `is_parallel` it is at the eye, and looks straight on.
struct Window {
  vec3 eye;
  mat3 axes;  // right, up and forward
  vec2 low;   // its corner
  float cell;
  ivec2 size;
  vec2 sample;  // where in its cell each is sampled, from 0 to 1
  bool is_parallel = false;

  vec2 place_of(int x, int y) const { return low + (vec2(x, y) + sample) * cell; }
};

// The top, which is `cells` wide, and the four sides. The last of the axes is the normal.
std::array<Window, 5> hemicube_on(vec3 point, const mat3& axes, int cells, vec2 sample);

// Nusselt's analogue. `ray` goes from the eye to the cell.
inline float form_factor_of_cell(const Window& window, vec3 ray, vec3 normal) {
  const float squared = glm::dot(ray, ray);
  return glm::dot(ray, normal) * window.cell * window.cell / (pi * squared * squared);
}

inline float solid_angle_of_cell(const Window& window, vec3 ray) {
  const float squared = glm::dot(ray, ray);
  return window.cell * window.cell / (squared * std::sqrt(squared));
}

// A z-buffer that keeps what is nearest, and not its colour.
class ItemBuffer {
 public:
  // Sheer faces are drawn or not by `luck`. Nothing nearer than `near_plane` is drawn.
  void draw(std::span<const Face> faces, const Window& window, float near_plane, std::uint32_t luck);

  // Calls seen(ray, point, side of a patch) for each cell that shows something.
  template <class Seen>
  void read(const Patches& patches, const Window& window, Seen seen) const {
    constexpr int run = 16;
    std::array<vec3, run> rays{}, points{};
    std::array<int, run> sides{}, numbers{};
    std::size_t count = 0;
    const auto deliver = [&] {
      patches.find({numbers.data(), count}, points.data());
      for (std::size_t i = 0; i < count; ++i)
        seen(rays[i], points[i], side_of(numbers[i], sides[i] % 2 == 1));
      count = 0;
    };
    for (int y = 0; y < window.size.y; ++y) {
      for (int x = 0; x < window.size.x; ++x) {
        const auto [nearness, side] = cells_[static_cast<std::size_t>(y) * window.size.x + x];
        if (side < 0) continue;
        const vec2 place = window.place_of(x, y);
        const vec3 aside = window.axes[0] * place.x + window.axes[1] * place.y, ray = aside + window.axes[2];
        rays[count] = ray;
        points[count] =
            window.eye + (window.is_parallel ? aside - window.axes[2] * nearness : ray * (1 / nearness));
        sides[count] = side;
        numbers[count] = side / 2;
        if (++count == run) deliver();
      }
    }
    deliver();
  }

 private:
  struct Cell {
    float nearness;  // 1 / depth, or in a parallel view -depth: either is linear across the window
    int side;        // of a face, or -1
  };

  void draw_face(const std::array<vec3, 3>& corners, vec3 normal, int face, const Window& window,
                 float near_plane);

  std::vector<Cell> cells_;
};

}  // namespace scanlight::transport
