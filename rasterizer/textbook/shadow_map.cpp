// The shadow map: draw a z-buffer from each lamp, and later look each fragment up in it.
#include "rasterizer/plan/light_view.h"
#include "rasterizer/textbook/maps.h"
#include "rasterizer/textbook/shadows.h"

namespace scanlight::textbook {
namespace {

// A bulb shines all round, and so has six: the faces of a cube.
struct DepthMap {
  const Lamp* lamp;
  LightView face;
  Lens lens;         // the face's, closed in on what matters
  FloatImage depth;  // along the lens's axis
};

// The camera's pipeline, as far as the z-test.
void draw_depths(const Stages& stages, DepthMap& map, const std::atomic<bool>* cancel) {
  const View view = view_from_light(stages, map.lens, {map.depth.width, map.depth.height});
  for (const Caster& caster : map.face.casters) {
    const Draw& draw = *caster.draw;
    for (int number = draw.first_number(); number < draw.end_number() && !(cancel && *cancel); ++number) {
      const WorldTriangle triangle = in_world(draw, number);
      for (const Piece& piece : scan(stages, view, triangle, project(stages, view, triangle))) {
        for (const Span& span : piece.spans) {
          for (ivec2 texel(span.begin, span.y); texel.x < span.end; ++texel.x) {
            // Held as a distance, to be compared with a point's. depth_of() counts from 1 (near) to 0 (far).
            const auto depth = static_cast<float>(depth_of(map.lens, 1 - depth_on(stages, piece, texel)));
            float& held = map.depth.at(texel.x, texel.y);
            if (!stages.is_nearer(depth, held)) continue;
            if (draw.hole_below == 0 ||
                !is_in_hole(stages, triangle, interpolate(stages, view, triangle, piece, texel)))
              held = depth;
          }
        }
      }
    }
  }
}

float look_up(const Stages& stages, const Settings& settings, const DepthMap& map, vec3 point, vec3 normal) {
  const Lens& lens = map.lens;
  const dvec2 texel_size = (lens.high - lens.low) / static_cast<double>(map.depth.width);
  const vec3 to_light = beam_of(*map.lamp, point).to_light;
  const auto depth = static_cast<float>(seen_through(lens, point).z);
  const float width = static_cast<float>(std::max(texel_size.x, texel_size.y)) * (lens.parallel ? 1 : depth);
  point = settings.shadow_bias
              ? point + to_light * *settings.shadow_bias
              : stages.lifted(point, normal * with_sign_of(1, dot(normal, to_light)), width, depth);

  // The point falls somewhere in a texel, and must take that texel's word.
  const dvec3 seen = seen_through(lens, point);
  const dvec2 texel = glm::floor(dvec2(seen.x - lens.low.x, lens.high.y - seen.y) / texel_size);
  if (!(std::min(texel.x, texel.y) >= 0 && std::max(texel.x, texel.y) < map.depth.width)) return 1;
  return stages.shadow_map_test(static_cast<float>(seen.z),
                                map.depth.at(static_cast<int>(texel.x), static_cast<int>(texel.y)));
}

}  // namespace

Visibility draw_shadow_maps(const Stages& stages, const FramePlan& plan, const std::atomic<bool>* cancel) {
  std::vector<DepthMap> maps;
  for (const Lamp& lamp : plan.lamps) {
    for (int i = 0; lamp.shadow >= 0 && i < view_count(lamp); ++i) {
      LightView face;
      if (const std::optional<Lens> lens = aim_shadow_map(plan, lamp, i, face))
        maps.push_back({&lamp, face, *lens, {}});
    }
  }
  const int size = plan.settings.shadow_size;
  check_map_memory(maps.size(), size);
  for (DepthMap& map : maps) {
    map.depth = FloatImage(size, size, 1, nothing_drawn);
    draw_depths(stages, map, cancel);
  }

  return [&stages, &plan, maps = std::move(maps)](const Lamp& lamp, const WorldTriangle& triangle,
                                                  const Fragment& fragment) {
    for (const DepthMap& map : maps) {
      if (map.lamp->index == lamp.index && map.face.holds(seen_through(map.lens, fragment.point)))
        return look_up(stages, plan.settings, map, fragment.point, triangle.plane_normal());
    }
    return 1.0F;
  };
}

}  // namespace scanlight::textbook
