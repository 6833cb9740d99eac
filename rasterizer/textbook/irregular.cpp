// The irregular z-buffer: show each lamp the points that the camera sees, and draw the triangles over those.
#include <set>

#include "rasterizer/plan/light_view.h"
#include "rasterizer/textbook/maps.h"
#include "rasterizer/textbook/shadows.h"

namespace scanlight::textbook {
namespace {

// One fragment under one lamp.
struct Pairing {
  int lamp, x, y, triangle;

  auto operator<=>(const Pairing&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Sample {
  LightSample seen;
  Pairing whose;
};

std::vector<Sample> samples_in(const LightView& face, const Lamp& lamp, const Framebuffer& picture,
                               ivec2 size) {
  std::vector<Sample> samples;
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      for (const Layer& layer : picture.layers_at({x, y})) {
        const dvec3 seen = seen_through(face.lens, layer.point);
        if (layer.triangle >= 0 && face.holds(seen) && face.cast.holds(seen))
          samples.push_back({{seen, static_cast<float>(seen.z)}, {lamp.index, x, y, layer.triangle}});
      }
    }
  }
  return samples;
}

// A cell has a list of the samples that fall in it, however many. The grid only saves tests: no verdict
// depends on it.
struct Grid {
  Grid(const Lens& face, const std::vector<Sample>& samples)
      : lens(face),
        side(1 + static_cast<int>(std::sqrt(samples.size()))),
        cells(static_cast<std::size_t>(side) * side) {
    Window all;
    for (const Sample& sample : samples) all = all.joined({sample.seen.place, sample.seen.place});
    const double margin = 1e-3 * (glm::length(all.low) + glm::length(all.high)) + 1e-30;
    lens.low = all.low - margin;
    lens.high = all.high + margin;
    for (const Sample& sample : samples) {
      const dvec2 place = (dvec2(sample.seen.place) - lens.low) / (lens.high - lens.low);
      at(static_cast<int>(place.x * side), static_cast<int>((1 - place.y) * side)).push_back(sample);
    }
  }

  std::vector<Sample>& at(int x, int y) { return cells[static_cast<std::size_t>(y) * side + x]; }

  Lens lens;
  int side;
  std::vector<std::vector<Sample>> cells;
};

Occluder occluder_in(const Lens& lens, const WorldTriangle& triangle) {
  Corners<vec3> corners{};
  float magnitude = 0;
  for (int i = 0; i < 3; ++i) {
    corners[i] = dvec3(lens.world_to_view * dvec4(triangle.positions[i], 1)) * dvec3(1, 1, -1);
    magnitude = max(magnitude, largest(abs(vec3(triangle.positions[i]))) + largest(abs(corners[i])));
  }
  return occluder_of(corners, lens.parallel, point_rounding * magnitude);
}

// Tests the samples in every cell of the box around the triangle, and drops those that it hides.
void draw_over(const Stages& stages, const View& view, const WorldTriangle& triangle, Grid& grid,
               std::set<Pairing>& hidden) {
  Window box;
  for (const ScreenCorner& corner : project(stages, view, triangle).corners)
    box = box.joined({corner.place, corner.place});
  box = Window{box.low - 0.5, box.high + 0.5}.within({dvec2(0), dvec2(grid.side - 1)});
  if (box.empty()) return;

  const bool parallel = grid.lens.parallel;
  const Occluder occluder = occluder_in(grid.lens, triangle);
  const auto judge = [&](const Sample& sample) {
    if (!stages.hides(occluder, sample.seen, parallel)) return false;
    const vec3 weights = stages.barycentric(around_ray(occluder, sample.seen, parallel), vec2(0));
    if (is_in_hole(stages, triangle, {.weights = kept_inside(weights)})) return false;
    hidden.insert(sample.whose);
    return true;
  };
  const ivec2 first = box.low, last = box.high;
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) std::erase_if(grid.at(x, y), judge);
  }
}

}  // namespace

Visibility draw_irregular_z_buffers(const Stages& stages, const FramePlan& plan, const Framebuffer& seen,
                                    const std::atomic<bool>* cancel) {
  std::set<Pairing> hidden;
  for (const Lamp& lamp : plan.lamps) {
    for (int i = 0; lamp.shadow >= 0 && i < view_count(lamp); ++i) {
      LightView face;
      aim_light_view(plan, lamp, i, false, face);
      const std::vector<Sample> samples = samples_in(face, lamp, seen, plan.settings.size);
      if (samples.empty()) continue;
      Grid grid(face.lens, samples);
      const View view = view_from_light(stages, grid.lens, ivec2(grid.side));
      for (const Caster& caster : face.casters) {
        for (int number = caster.draw->first_number();
             number < caster.draw->end_number() && !(cancel && *cancel); ++number)
          draw_over(stages, view, in_world(*caster.draw, number), grid, hidden);
      }
    }
  }

  // Nothing is looked up nearby: each fragment has a verdict of its very own.
  return [hidden = std::move(hidden)](const Lamp& lamp, const WorldTriangle& triangle,
                                      const Fragment& fragment) {
    return hidden.contains({lamp.index, fragment.pixel.x, fragment.pixel.y, triangle.number}) ? 0.0F : 1.0F;
  };
}

}  // namespace scanlight::textbook
