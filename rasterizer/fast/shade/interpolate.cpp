#include "rasterizer/fast/shade/interpolate.h"

#include "rasterizer/fast/shade/fog.h"
#include "rasterizer/fast/shade/lighting.h"
#include "rasterizer/pipeline/screen_triangle.h"

SCANLIGHT_LANES_BEGIN
namespace {

// For a vector of several triangles: each lane takes the values in its triangle's slot.
struct FromSlots {
  Int slots;

  SCANLIGHT_INLINE Float operator()(const Float& v) const { return shuffled(v, slots); }
  SCANLIGHT_INLINE Int operator()(const Int& v) const { return shuffled(v, slots); }
  SCANLIGHT_INLINE Vec2 operator()(const Vec2& v) const { return {(*this)(v.x), (*this)(v.y)}; }
  SCANLIGHT_INLINE Vec3 operator()(const Vec3& v) const { return {(*this)(v.x), (*this)(v.y), (*this)(v.z)}; }
};

// For one triangle, which is in every slot.
struct AsTheyAre {
  template <class Value>
  SCANLIGHT_INLINE Value operator()(const Value& value) const {
    return value;
  }
};

// Snapping can give a triangle a pixel that is just outside it.
SCANLIGHT_INLINE Vec2 kept_inside(const Vec2& weights) {
  const Float second = saturate(weights.x);
  return {second, clamp(weights.y, 0.0F, 1.0F - second)};
}

// How much of the pixel a line along the polygon's edges would cover. A corner's weight over its gradient
// is the distance to the opposite edge, in pixels.
SCANLIGHT_INLINE Float edge_cover(const Vec3& weights, const Vec2& per_x, const Vec2& per_y, Int flags,
                                  float width) {
  const auto distance = [&](int edge, const Float& weight, const Vec2& gradient) {
    return select((flags & static_cast<int>(Triangle::inner_edge(edge))) == 0, weight / length(gradient),
                  infinity);
  };
  const Float nearest =
      min(min(distance(0, weights.z, {per_x.y, per_y.y}), distance(2, weights.y, {per_x.x, per_y.x})),
          distance(1, weights.x, {per_x.x + per_x.y, per_y.x + per_y.y}));
  return saturate(width / 2 + 0.5F - nearest);
}

}  // namespace

Needs Needs::for_shading(const FramePlan& plan, const Draw& draw, bool everything) {
  return {.position = true,
          .weights = everything || draw.shading == Shading::gouraud,
          .normal = everything || draw.shading == Shading::phong || draw.maps.bend_light() ||
                    draw.shows_environment,
          .sites = draw.shading == Shading::gouraud || draw.shading == Shading::flat,
          .point = everything || draw.has_shader,
          .local = draw.maps.use_position(),
          .uv = everything || draw.has_shader || draw.maps.use_uv(),
          .tangents = draw.maps.bend_light(),
          .vertex_color = !draw.mesh->colors.empty(),
          .edges = plan.settings.draw == DrawMode::edges,
          .vertex_fog = plan.scene->fog.mode != FogMode::none && plan.scene->fog.per == FogPer::vertex,
          .affine = plan.settings.interpolation == Interpolation::affine && !plan.lens.parallel};
}

Needs Needs::for_alpha(const Draw& draw) {
  return {.local = draw.maps.use_position(),
          .uv = draw.maps.use_uv(),
          .vertex_color = !draw.mesh->colors.empty()};
}

Interpolator::Interpolator(const FramePlan& plan, const Draw& draw, const PixelRays& rays, Needs needs)
    : plan_(plan), draw_(draw), rays_(rays), needs_(needs), faces_(no_face) {}

Interpolator::Interpolator(const ShadingJob& job, const PixelRays& rays, bool with_point)
    : Interpolator(job.plan, job.draw, rays, Needs::for_shading(job.plan, job.draw, job.keeps_everything)) {
  needs_.point |= with_point;
  lit_ahead_ = job.lit_ahead;
  if (!lit_ahead_ || job.keeps_everything) return;
  needs_.sites = needs_.weights = false;
  needs_.position = draw_.shows_environment || plan_.scene->fog.mode != FogMode::none;
}

// A pixel's ray meets the triangle's plane at P0 + b1 · E1 + b2 · E2. Solving for b1 and b2 by Cramer's rule
// gives ratios of triple products, each linear in the pixel. The division is the perspective correction.
SCANLIGHT_INLINE void Interpolator::find_weight_planes() {
  const Vec3 first = position_.first - rays_.origin, edge1 = position_.to_second;
  const Vec3 toward = rays_.parallel ? Vec3(rays_.direction) : first;
  // A line borrows a third corner from beside it, and a point has none.
  const Vec3 edge2 =
      draw_.part.topology == Topology::triangles ? position_.to_third : cross(edge1, normalize(toward));
  plane_normal_ = cross(edge1, edge2);

  const Vec3 middle = rays_.parallel ? -first : Vec3(rays_.direction);
  const auto plane_of = [&](const Vec3& normal) {
    return PixelPlane{dot(normal, rays_.per_x), dot(normal, rays_.per_y), dot(normal, middle)};
  };
  perspective_.second = plane_of(cross(edge2, toward));
  perspective_.third = plane_of(cross(toward, edge1));
  perspective_.total =
      rays_.parallel ? PixelPlane{0.0F, 0.0F, dot(plane_normal_, toward)} : plane_of(plane_normal_);
  if (draw_.part.topology != Topology::triangles) perspective_.third = {0.0F, 0.0F, 0.0F};
}

// Weighing each corner by its depth undoes the correction, and leaves weights that are linear on the screen.
void Interpolator::find_affine_planes() {
  const auto depth = [&](int corner) {
    return max(dot(position_.corner(corner), plan_.forward), static_cast<float>(plan_.lens.range.near_plane));
  };
  for (Float PixelPlane::*part : {&PixelPlane::per_x, &PixelPlane::per_y, &PixelPlane::at_middle}) {
    const Float second = perspective_.second.*part, third = perspective_.third.*part;
    affine_.second.*part = second * depth(1);
    affine_.third.*part = third * depth(2);
    affine_.total.*part =
        (perspective_.total.*part - second - third) * depth(0) + second * depth(1) + third * depth(2);
  }
}

SCANLIGHT_INLINE void Interpolator::load_normals(const std::array<Vec3, 3>& normals, const Float& side) {
  const auto in_world = [&](const Vec3& normal) {
    return normal_in_world(plan_.settings, draw_, normal, side);
  };
  normal_.set(in_world(normals[0]), in_world(normals[1]), in_world(normals[2]));
}

template <class Pick>
SCANLIGHT_INLINE void Interpolator::fill_sites(Pick pick, Fragment& fragment) const {
  const bool is_flat = draw_.shading == Shading::flat;
  for (int i = 0; i < (is_flat ? 1 : 3); ++i) {
    fragment.sites[i].position = pick(is_flat ? centroid_ : position_.corner(i));
    fragment.sites[i].normal = pick(normal_.corner(i));
  }
}

// The vertex stage of the pipeline, run only for triangles that are seen.
SCANLIGHT_APART SCANLIGHT_FLATTEN void Interpolator::load_triangles(const Int& faces) {
  faces_ = faces;
  const Corners corners = corners_of(draw_, faces >> 1);
  const Vertex* vertices = draw_.mesh->vertices.data();
  const RowsOf a(vertices, corners.vertices[0]), b(vertices, corners.vertices[1]),
      c(vertices, corners.vertices[2]);

  const Vec4 place_a = a.row(0), place_b = b.row(0), place_c = c.row(0);
  position_.set((draw_.to_world * place_a.xyz()).xyz(), (draw_.to_world * place_b.xyz()).xyz(),
                (draw_.to_world * place_c.xyz()).xyz());
  if (needs_.local) local_.set(place_a.xyz(), place_b.xyz(), place_c.xyz());
  find_weight_planes();

  const bool is_flat = draw_.shading == Shading::flat, has_normals = needs_.normal || needs_.sites;
  if (needs_.uv || (has_normals && !is_flat)) {
    const Vec4 normal_a = a.row(1), normal_b = b.row(1), normal_c = c.row(1);
    if (needs_.uv) uv_.set({place_a.w, normal_a.w}, {place_b.w, normal_b.w}, {place_c.w, normal_c.w});
    if (has_normals && !is_flat)
      load_normals({normal_a.xyz(), normal_b.xyz(), normal_c.xyz()}, side_of(faces));
  }
  if (has_normals && is_flat) {
    const RowsOf facet(draw_.facets, (faces >> 1) - draw_.number_offset);
    const Vec3 normal = facet.row(1).xyz();
    centroid_ = (draw_.to_world * facet.row(0).xyz()).xyz();
    load_normals({normal, normal, normal}, side_of(faces));
  }
  if (needs_.vertex_color) {
    const auto color = [&](int i) { return RowsOf(draw_.mesh->colors.data(), corners.vertices[i]).row(); };
    const Vec4 color_a = color(0), color_b = color(1), color_c = color(2);
    color_.set(color_a.xyz(), color_b.xyz(), color_c.xyz());
    alpha_.set(color_a.w, color_b.w, color_c.w);
  }
  if (needs_.vertex_fog) {
    fog_.set(fog_factor(plan_, position_.corner(0)), fog_factor(plan_, position_.corner(1)),
             fog_factor(plan_, position_.corner(2)));
  }
  if (lit_ahead_) {
    const Int to_row = select((faces & 1) == 0, Int(0), Int(lit_ahead_->to_back)) - lit_ahead_->first;
    const auto lit = [&](int i) {
      return RowsOf(lit_ahead_->colors,
                    to_row + (is_flat ? (faces >> 1) - draw_.number_offset : corners.vertices[i]));
    };
    const RowsOf lit_a = lit(0), lit_b = lit(1), lit_c = lit(2);
    body_.set(lit_a.row(0).xyz(), lit_b.row(0).xyz(), lit_c.row(0).xyz());
    if (clamps_whole(draw_)) {
      highlight_.set(vec3(0), vec3(0), vec3(0));
    } else {
      highlight_.set(lit_a.row(1).xyz(), lit_b.row(1).xyz(), lit_c.row(1).xyz());
    }
  }
  if (needs_.point) plane_normal_ = normalize_any(plane_normal_);
  if (needs_.affine) find_affine_planes();
  flags_ = corners.flags;
}

// Neighbouring pixels mostly show the same triangle. This loads the triangles of as many fragments as one
// vector can hold them for, notes each pixel's slot, and returns how many fragments that is.
SCANLIGHT_INLINE std::size_t Interpolator::load_next(std::span<const Fragment> fragments,
                                                     std::span<Int> slots) {
  std::array<std::int32_t, 2 * lanes> faces;
  Int before(no_face);
  std::size_t served = 0;
  int count_so_far = 0;
  for (; served < fragments.size(); ++served) {
    const Int face = fragments[served].face, rotated = shuffled(face, (lane_numbers() - 1) & (lanes - 1));
    const Mask is_new = !(face == select(first_lanes(1), before, rotated));
    if (count_so_far + count(is_new) > lanes) break;
    store_packed(&faces[count_so_far], face, is_new);
    slots[served] = any(is_new) ? running_count(is_new) + (count_so_far - 1) : Int(count_so_far - 1);
    count_so_far += count(is_new);
    before = rotated;
  }
  triangle_count_ = count_so_far;
  const Int wanted = count_so_far == 1
                         ? fragments[0].face
                         : select(first_lanes(count_so_far), load(faces.data()), fragments[0].face);
  if (!all(wanted == faces_)) load_triangles(wanted);
  return served;
}

// Blending the corners of a vast triangle loses digits that following the ray keeps.
template <class Pick>
SCANLIGHT_INLINE Vec3 Interpolator::exact_point(Pick pick, const Vec2& pixel, const Vec2& weights,
                                                const Vec3& normal) const {
  const Varying<Vec3> position = position_.picked(pick);
  const Vec3 aside = Vec3(rays_.per_x) * pixel.x + Vec3(rays_.per_y) * pixel.y;
  const Vec3 origin = rays_.parallel ? aside + rays_.origin : Vec3(rays_.origin);
  const Vec3 direction = rays_.parallel ? Vec3(rays_.direction) : aside + rays_.direction;
  const Vec3 on_ray = origin + direction * (dot(position.first - origin, normal) / dot(direction, normal));
  const Mask is_inside = (weights.x > 0.0F) & (weights.y > 0.0F) & (weights.y < 1.0F - weights.x);
  return select(is_inside, on_ray, position.at(weights));
}

template <class Pick>
SCANLIGHT_INLINE void Interpolator::fill(Pick pick, const Vec2& weights, Fragment& fragment) const {
  const auto blend = [&](const auto& varying) { return varying.picked(pick).at(weights); };
  if (needs_.weights || needs_.edges) fragment.weights = {1.0F - weights.x - weights.y, weights.x, weights.y};
  if (needs_.position) fragment.position = blend(position_);
  if (needs_.normal) fragment.normal = blend(normal_);
  if (needs_.uv) fragment.footprint.uv = blend(uv_);
  if (needs_.local) fragment.local = blend(local_);
  if (needs_.vertex_color) fragment.vertex_color = {blend(color_), blend(alpha_)};
  if (needs_.vertex_fog) fragment.fog = blend(fog_);
  if (needs_.sites) fill_sites(pick, fragment);
  if (lit_ahead_) fragment.colors = {blend(body_), blend(highlight_)};

  if (needs_.tangents && needs_.uv) {
    // The steps across the triangle that change u alone and v alone. Mirrored coordinates turn them round.
    const Vec2 to_second = pick(uv_.to_second), to_third = pick(uv_.to_third);
    const Float sign = with_sign_of(1.0F, to_second.x * to_third.y - to_third.x * to_second.y);
    fragment.along_u = position_.picked(pick).change(Vec2(to_third.y, -to_second.y) * sign);
    fragment.along_v = position_.picked(pick).change(Vec2(-to_third.x, to_second.x) * sign);
  }
}

template <class Pick>
SCANLIGHT_INLINE void Interpolator::interpolate(Pick pick, Fragment& fragment) const {
  const WeightPlanes& planes = needs_.affine ? affine_ : perspective_;
  const PixelPlane second = planes.second.picked(pick), third = planes.third.picked(pick),
                   total = planes.total.picked(pick);
  const Vec2 pixel = coordinates_of(fragment.pixel) - vec2(rays_.middle);
  const Float share = clamp(1.0F / total.at(pixel), -1e30F, 1e30F);
  const Vec2 weights = kept_inside(Vec2(second.at(pixel), third.at(pixel)) * share);
  fill(pick, weights, fragment);

  if (needs_.uv || needs_.edges) {
    // The quotient rule gives the weights' derivatives, with no need of neighbouring pixels.
    const Vec2 taper = Vec2(total.per_x, total.per_y) * share;
    const Vec2 per_x = Vec2(second.per_x, third.per_x) * share - weights * taper.x;
    const Vec2 per_y = Vec2(second.per_y, third.per_y) * share - weights * taper.y;
    if (needs_.uv) {
      fragment.footprint.per_x = uv_.picked(pick).change(per_x);
      fragment.footprint.per_y = uv_.picked(pick).change(per_y);
      fragment.footprint.taper = taper;
    }
    if (needs_.edges)
      fragment.on_edge = edge_cover(fragment.weights, per_x, per_y, pick(flags_), plan_.settings.line_width);
  }
  if (needs_.point) {
    const auto at = [&](const PixelPlane& plane) { return plane.picked(pick).at(pixel); };
    const Vec2 true_weights = needs_.affine
                                  ? kept_inside(Vec2(at(perspective_.second), at(perspective_.third)) *
                                                (1.0F / at(perspective_.total)))
                                  : weights;
    const Vec3 normal = pick(plane_normal_);
    fragment.point = exact_point(pick, pixel, true_weights, normal);
    fragment.plane_normal = normal;
  }
}

SCANLIGHT_APART SCANLIGHT_FLATTEN void Interpolator::interpolate(std::span<Fragment> fragments) {
  std::array<Int, batch_size> slots;
  for (std::span<Fragment> rest = fragments; !rest.empty();) {
    const std::size_t served = load_next(rest, slots);
    if (triangle_count_ == 1) {
      for (std::size_t i = 0; i < served; ++i) interpolate(AsTheyAre(), rest[i]);
    } else if constexpr (lanes > 1) {
      for (std::size_t i = 0; i < served; ++i) interpolate(FromSlots{slots[i]}, rest[i]);
    }
    rest = rest.subspan(served);
  }
  // A blend of unit normals is shorter than they are.
  if (!needs_.normal || !plan_.settings.renormalize) return;
  for (Fragment& fragment : fragments) fragment.normal = normalize(fragment.normal);
}

SCANLIGHT_FLATTEN void Interpolator::interpolate_at(const Vec2& weights, Fragment& fragment) {
  if (!all(fragment.face == faces_)) load_triangles(fragment.face);
  fragment.footprint = {vec2(0), vec2(0), vec2(0), vec2(0)};
  fill(AsTheyAre(), kept_inside(weights), fragment);
}

SCANLIGHT_LANES_END
