// Asking a shadow map whether a point is lit: by one texel, by a small average, or by a wide one.
#include "rasterizer/core/shadow.h"
#include "rasterizer/shadow/map/shadow_map.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr int blocker_taps = 24, penumbra_taps = 48;

// A point on the map, and how its surface runs across the texels around it.
struct Receiver {
  Vec2 place;
  Float nearness;
  Vec2 slope;

  // A tilted surface is nearer the light on one side. It must not be taken for its own blocker there.
  SCANLIGHT_INLINE Mask is_behind(const Float& held, const Vec2& texel) const {
    return held > nearness + max(dot(slope, texel + vec2(0.5F) - place), 0.0F);
  }
};

SCANLIGHT_INLINE Receiver receiver_of(const Settings& settings, const Lamp& lamp, const ShadowMap& map,
                                      const Vec3& on_surface, const Vec3& plane_normal) {
  const Float depth = -(map.to_view * on_surface).z;
  const Vec3 to_light = lamp.is_directional() ? Vec3(-lamp.axis) : lamp.position - on_surface;
  Vec3 point, normal;
  if (settings.shadow_bias) {
    point = on_surface + normalize(to_light) * *settings.shadow_bias;
  } else {
    const Float texel = lamp.is_directional() ? Float(map.texel_size) : map.texel_size * depth;
    normal = plane_normal * with_sign_of(1.0F, dot(plane_normal, to_light));
    point = lifted(on_surface, normal, texel, depth);
  }
  const Vec4 on_map = map.to_map * point;
  const Float share = lamp.is_directional() ? Float(1.0F) : 1.0F / on_map.w;
  Receiver receiver{{on_map.x * share, on_map.y * share}, on_map.z * share, vec2(0)};

  if (settings.shadows != Shadows::map && !settings.shadow_bias) {
    const Float offset = -dot(normal, point);
    const Vec3 plane = mat3(map.plane_to_map) * normal + Vec3(vec3(map.plane_to_map[3])) * offset;
    receiver.slope = Vec2(plane.x, plane.y) * clamp(-1.0F / plane.z, -1e30F, 1e30F);
  }
  return receiver;
}

SCANLIGHT_INLINE Vec2 kept_near(const ShadowMap& map, const Vec2& place) {
  const auto last = static_cast<float>(map.viewport.size.x + 4);
  return {floor(clamp(place.x, -8.0F, last)), floor(clamp(place.y, -8.0F, last))};
}

SCANLIGHT_INLINE Unpacked<std::int32_t> index_of(const ShadowMap& map, const Vec2& texel) {
  return unpack((to_int(texel.y) + ShadowMap::border) * map.stride + to_int(texel.x) + ShadowMap::border);
}

// The texel and the three to its right.
SCANLIGHT_INLINE Vec4 texels_from(const ShadowMap& map, const Vec2& texel) {
  return load_rows<4>(map.nearness.data(), index_of(map, texel));
}

SCANLIGHT_INLINE Float one_texel(const ShadowMap& map, const Receiver& receiver) {
  // Nearness falls as depth rises.
  return shadow_map_test(-receiver.nearness, -texels_from(map, kept_near(map, receiver.place)).x);
}

// Percentage-closer filtering (Reeves, Salesin and Cook, 1987) averages the verdicts, not the depths. The
// box is three texels wide and slides smoothly, so it touches 4 × 4.
SCANLIGHT_APART SCANLIGHT_FLATTEN Float percentage_closer(const ShadowMap& map, const Receiver& receiver) {
  const Vec2 corner = receiver.place - vec2(1.5F), first = kept_near(map, corner);
  const Unpacked index = index_of(map, first);
  std::array<Vec4, 4> rows;
  Float nearest = -infinity;
  HWY_UNROLL(4)
  for (int row = 0; row < 4; ++row) {
    rows[row] = load_rows<4>(map.nearness.data() + row * map.stride, index);
    nearest = max(nearest, max(largest(rows[row].xyz()), rows[row].w));
  }
  if (!any(nearest > receiver.nearness)) return 1.0F;  // as over most of a floor

  const Float right = fract(corner.x), lower = fract(corner.y);
  Float blocked = 0.0F;
  HWY_UNROLL(4)
  for (int row = 0; row < 4; ++row) {
    const Vec4& held = rows[row];
    const auto verdict = [&](const Float& nearness, int column, const Float& weight) {
      return select(receiver.is_behind(nearness, first + vec2(column, row)), weight, 0.0F);
    };
    const Float in_row = verdict(held.x, 0, 1.0F - right) + verdict(held.y, 1, 1.0F) +
                         verdict(held.z, 2, 1.0F) + verdict(held.w, 3, right);
    blocked += in_row * (row == 0 ? 1.0F - lower : row == 3 ? lower : Float(1.0F));
  }
  return saturate(1.0F - blocked * (1 / 9.0F));
}

// Calls visit(held nearness, is it a blocker) for texels spread evenly over a disc, as a sunflower's seeds
// are.
template <class Visit>
SCANLIGHT_INLINE void tap_disc(const ShadowMap& map, const Receiver& receiver, const Vec2& radius,
                               Vec2 direction, int taps, Visit visit) {
  constexpr vec2 golden_turn(-0.73736888F, 0.67549029F);
  const auto last = static_cast<float>(map.viewport.size.x - 1);
  for (int tap = 0; tap < taps; ++tap) {
    const Vec2 place =
        receiver.place +
        direction * radius * std::sqrt((static_cast<float>(tap) + 0.5F) / static_cast<float>(taps));
    // The map ends soon after the picture does. A caster that reaches its edge most likely goes on.
    const Vec2 texel(floor(clamp(place.x, 0.0F, last)), floor(clamp(place.y, 0.0F, last)));
    const Float held = texels_from(map, texel).x;
    visit(held, receiver.is_behind(held, texel));
    direction = Vec2(golden_turn) * direction.x + Vec2(vec2(-golden_turn.y, golden_turn.x)) * direction.y;
  }
}

// Percentage-closer soft shadows (Fernando, 2005). By similar triangles the penumbra grows with the gap
// between blocker and receiver, so find the blockers' mean depth, and filter over that width.
SCANLIGHT_APART Float soft_shadow(const ShadowMap& map, const Receiver& receiver, const Int& pixel) {
  // Each pixel turns the disc differently, which trades bands for fine grain.
  const Float turns =
      dot(Vec2(to_float(pixel & 0xffff), to_float(pixel >> 16)), vec2(0.75487767F, 0.56984029F));
  const Vec2 direction(sin_turns(turns + 0.25F), sin_turns(turns));
  const auto radius_for = [&](const Float& blocker) {
    return Vec2(map.penumbra) * max(blocker - receiver.nearness, 0.0F);
  };

  const Float sharp = percentage_closer(map, receiver);
  const Float straight_above = texels_from(map, kept_near(map, receiver.place)).x;
  Float blockers = select(straight_above > receiver.nearness, Float(1.0F), Float(0.0F));
  Float sum = select(blockers > 0.0F, straight_above, 0.0F);
  const Vec2 widest = radius_for(map.nearest_caster);
  for (const float share : {1.0F, 0.3F}) {
    tap_disc(map, receiver, widest * share, direction, blocker_taps,
             [&](const Float& held, const Mask& blocks) {
               blockers += select(blocks, Float(1.0F), Float(0.0F));
               sum += select(blocks, held, 0.0F);
             });
  }
  if (!any(blockers > 0.0F)) return sharp;

  const Vec2 radius = radius_for(sum / max(blockers, 1.0F));
  Float lit = 0.0F;
  tap_disc(map, receiver, radius, direction, penumbra_taps,
           [&](const Float&, const Mask& blocks) { lit += select(blocks, Float(0.0F), Float(1.0F)); });
  // A penumbra narrower than the small filter would show the texels.
  return select(blockers > 0.0F,
                mix(sharp, lit * (1.0F / penumbra_taps), saturate(0.5F * (max(radius.x, radius.y) - 1.0F))),
                sharp);
}

// The lanes that this map is for, and that lie on it or within a filter's reach of it.
SCANLIGHT_INLINE Mask is_on_map(const Lamp& lamp, const ShadowMap& map, const Vec3& point, bool is_soft) {
  const Vec4 on_map = map.to_map * point;
  const float low = -4, high = static_cast<float>(map.viewport.size.x + 4);
  const Mask is_near =
      is_soft ? all_lanes()
              : (min(on_map.x, on_map.y) > low * on_map.w) & (max(on_map.x, on_map.y) < high * on_map.w);
  if (lamp.is_directional() || !any(is_near)) return is_near;
  const Vec3 seen = (map.to_view * point).xyz();
  return is_near & (max(abs(seen.x), abs(seen.y)) <= -seen.z * static_cast<float>(map.view.reach));
}

}  // namespace

SCANLIGHT_FLATTEN void ShadowMaps::find_visibility(const Lamp& lamp, const FragmentList&, const Batch& batch,
                                                   Each<Float>& visible) const {
  struct Query {
    Receiver receiver;
    Mask applies;
    int index;
  };
  for (int i = 0; i < batch.count; ++i) visible[i] = 1.0F;
  const bool is_soft = settings_->shadows == Shadows::pcss && lamp.radius > 0;
  for (int number = 0; number < count_; ++number) {
    const ShadowMap& map = maps_[number];
    if (map.shadow != lamp.shadow) continue;

    std::array<Query, batch_size> queries;
    Query* end = queries.data();
    for (int i = 0; i < batch.count; ++i) {
      const Vec3& point = batch.place.point[i];
      const Mask applies = is_on_map(lamp, map, point, is_soft);
      if (any(applies))
        *end++ = {receiver_of(*settings_, lamp, map, point, batch.place.plane_normal[i]), applies, i};
    }
    for (const auto& [receiver, applies, i] : std::span(queries.data(), end)) {
      const Float visibility = settings_->shadows == Shadows::map ? one_texel(map, receiver)
                               : is_soft                          ? soft_shadow(map, receiver, batch.pixel(i))
                                                                  : percentage_closer(map, receiver);
      visible[i] = select(applies, visibility, visible[i]);
    }
  }
}

SCANLIGHT_LANES_END
