#include "rasterizer/shadow/volume/volume_mesh.h"

#include <span>

#include "rasterizer/fast/geometry/assemble.h"

namespace scanlight {
namespace {

class VolumeBuilder {
 public:
  VolumeBuilder(const FramePlan& plan, const Lamp& lamp, const Draw& draw, const Viewport& viewport,
                FunctionRef<void(const ScreenTriangle&)> emit)
      : draw_(draw),
        viewport_(viewport),
        emit_(emit),
        light_(lamp.place()),
        length_(1e4 * plan.bounds.radius()),
        // The far plane must not open the volume. The near plane may: z-fail counts only what is behind a
        // surface.
        limits_{viewport.limits[0], Viewport::no_limit, Viewport::no_limit} {}

  void add_caps(std::uint32_t triangle) const {
    auto [a, b, c] = corners_of(triangle);
    if (!faces_light(triangle)) std::swap(b, c);
    add(a, b, c, 1, true);
    add(pushed_away(c), pushed_away(b), pushed_away(a), 1, false);
  }

  void add_wall(std::span<const Side> sides_of_edge) const {
    int prisms = 0;
    for (const Side& side : sides_of_edge) prisms += faces_light(side.triangle) != side.is_reversed ? 1 : -1;
    if (prisms == 0) return;
    dvec3 from = position_of(sides_of_edge[0].from), to = position_of(sides_of_edge[0].to);
    if (prisms < 0) std::swap(from, to);
    add(to, from, pushed_away(from), std::abs(prisms), false);
    add(to, pushed_away(from), pushed_away(to), std::abs(prisms), false);
  }

 private:
  dvec3 position_of(std::uint32_t vertex) const {
    return draw_.precise_to_world * dvec4(draw_.mesh->vertices[vertex].position, 1);
  }

  std::array<dvec3, 3> corners_of(std::uint32_t triangle) const {
    const auto& [a, b, c] = draw_.mesh->triangles[triangle].corners;
    return {position_of(a), position_of(b), position_of(c)};
  }

  dvec3 to_light(dvec3 point) const { return dvec3(light_) - point * light_.w; }
  dvec3 pushed_away(dvec3 point) const {
    return point - to_light(point) * (length_ / std::max(glm::length(to_light(point)), 1e-100));
  }

  bool faces_light(std::uint32_t triangle) const {
    const auto [a, b, c] = corners_of(triangle);
    return glm::dot(glm::cross(b - a, c - a), to_light(a)) > 0;
  }

  void add(dvec3 a, dvec3 b, dvec3 c, int prisms, bool is_lid) const {
    const auto on_screen = [&](dvec3 point) {
      CornerToClip corner = corner_to_clip(viewport_.to_screen, limits_, point);
      corner.screen = viewport_.on_whole_pixel(corner.screen);
      return corner;
    };
    const ScreenPolygon polygon = clip_and_snap({on_screen(a), on_screen(b), on_screen(c)});
    for (std::size_t i = 2; i < polygon.size(); ++i) {
      ScreenTriangle piece{{polygon[0].vertex, polygon[i - 1].vertex, polygon[i].vertex}, prisms};
      // A lid lies on the caster itself. Sunk a little into its volume, it leaves that surface outside.
      if (is_lid) offset_depth(piece, is_back(doubled_area(piece)) ? 1 : -1);
      emit_(piece);
    }
  }

  const Draw& draw_;
  const Viewport& viewport_;
  FunctionRef<void(const ScreenTriangle&)> emit_;
  dvec4 light_;
  double length_;
  std::array<dvec4, 3> limits_;
};

}  // namespace

void build_volume(const FramePlan& plan, const Lamp& lamp, const Draw& draw, std::uint32_t first,
                  std::uint32_t count, const Viewport& viewport,
                  FunctionRef<void(const ScreenTriangle&)> emit) {
  const VolumeBuilder builder(plan, lamp, draw, viewport, emit);
  for (std::uint32_t i = first; i < first + count; ++i) builder.add_caps(draw.part.first + i);

  // An edge belongs to the range in which its first side lies.
  const std::span sides(draw.sides + 3 * std::size_t{draw.part.first}, 3 * std::size_t{draw.part.count});
  const auto continues = [&](std::size_t i) {
    return i > 0 && sides[i].from == sides[i - 1].from && sides[i].to == sides[i - 1].to;
  };
  for (std::size_t i = 3 * std::size_t{first}; i < 3 * std::size_t{first + count}; ++i) {
    if (continues(i)) continue;
    std::size_t end = i + 1;
    while (end < sides.size() && continues(end)) ++end;
    builder.add_wall(sides.subspan(i, end - i));
  }
}

}  // namespace scanlight
