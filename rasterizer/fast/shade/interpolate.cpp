#include "rasterizer/fast/shade/interpolate.h"

#include "rasterizer/fast/shade/weight_planes.h"
#include "rasterizer/plan/pixel_ray.h"

SCANLIGHT_LANES_BEGIN
namespace {

template <int Column, bool WithFootprint, bool WithPosition>
SCANLIGHT_FLATTEN void locate(const Job& job, Batch& batch) {
  PixelRays rays = job.rays;
  if (WithPosition) rays.parallel = false;  // as it is already, but now the compiler knows
  const std::int32_t* const pixels = batch.pixels;
  const auto read = [](auto columns) {
    return std::array{columns.row(Column), columns.row(Column + 1), columns.row(Column + 2)};
  };
  batch.triangles.for_each(batch.count, read, [&](int i, const std::array<Vec4, 3>& rows) {
    const WeightPlanes planes = planes_in(rows);
    const Vec2 pixel = from_middle(rays, load(pixels + i * lanes));
    const Float share = planes.share_at(pixel);
    if constexpr (WithFootprint) {
      batch.place.weights[i] = planes.footprint_at(pixel, share);
    } else {
      batch.place.weights[i].uv = planes.weights_at(pixel, share);
    }
    // Just off a triangle that is seen edge on, its plane could be at any depth.
    if constexpr (WithPosition)
      batch.sites.position[i] =
          ray_through(rays, pixel).at(clamp(planes.volume * share, rows[0].w, rows[1].w));
  });
}

template <class Finish>
SCANLIGHT_INLINE void blend_vectors(Batch& batch, int column, Finish finish) {
  batch.triangles.for_each(
      batch.count, [&](auto columns) { return columns.varying(column); },
      [&](int i, const Varying<Vec3>& value) { finish(i, value.at(batch.place.weights[i].uv)); });
}

SCANLIGHT_INLINE void blend_uvs(Batch& batch, int column, Each<Footprint>& footprints) {
  batch.triangles.for_each(
      batch.count, [&](auto columns) { return columns.uvs(column); },
      [&](int i, const Varying<Vec2>& uv) {
        const Footprint& weights = batch.place.weights[i];
        footprints[i] = {uv.at(weights.uv), uv.change(weights.per_x), uv.change(weights.per_y),
                         weights.taper};
      });
}

}  // namespace

Step locating_step(Locating wanted) {
  using column::affine_planes, column::planes;
  if (wanted.affine)
    return wanted.footprint ? locate<affine_planes, true, false> : locate<affine_planes, false, false>;
  if (wanted.position) return wanted.footprint ? locate<planes, true, true> : locate<planes, false, true>;
  return wanted.footprint ? locate<planes, true, false> : locate<planes, false, false>;
}

namespace interpolate {

SCANLIGHT_FLATTEN void positions(const Job&, Batch& batch) {
  blend_vectors(batch, column::position,
                [&](int i, const Vec3& position) { batch.sites.position[i] = position; });
}

SCANLIGHT_FLATTEN void points_from_positions(const Job&, Batch& batch) {
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    batch.place.point[i] = batch.sites.position[i];
    batch.place.plane_normal[i] = columns.vector(column::plane_normal);
  });
}

SCANLIGHT_FLATTEN void normals(const Job&, Batch& batch) {
  blend_vectors(batch, column::normal, [&](int i, const Vec3& normal) { batch.sites.normal[i] = normal; });
}

SCANLIGHT_FLATTEN void unit_normals(const Job&, Batch& batch) {
  if (const std::optional<vec3> normal = batch.triangles.constant(column::normal)) {
    const Vec3 unit = normalize(Vec3(*normal));
    for (int i = 0, count = batch.count; i < count; ++i) batch.sites.normal[i] = unit;
    return;
  }
  blend_vectors(batch, column::normal,
                [&](int i, const Vec3& normal) { batch.sites.normal[i] = normalize(normal); });
}

SCANLIGHT_FLATTEN void local_positions(const Job&, Batch& batch) {
  blend_vectors(batch, column::local, [&](int i, const Vec3& local) { batch.place.local[i] = local; });
}

SCANLIGHT_FLATTEN void uvs(const Job&, Batch& batch) {
  blend_uvs(batch, column::uv, batch.maps.footprints[0]);
}
SCANLIGHT_FLATTEN void second_uvs(const Job&, Batch& batch) {
  blend_uvs(batch, column::second_uv, batch.maps.footprints[1]);
}

SCANLIGHT_FLATTEN void vertex_colors(const Job&, Batch& batch) {
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    constexpr int first = column::vertex_color;
    const Varying<Vec4> color{columns.row(first), columns.row(first + 1), columns.row(first + 2)};
    batch.maps.vertex_color[i] = color.at(batch.place.weights[i].uv);
  });
}

SCANLIGHT_FLATTEN void vertex_tangents(const Job&, Batch& batch) {
  blend_vectors(batch, column::tangent, [&](int i, const Vec3& u) { batch.bumps.for_normals[i].u = u; });
  blend_vectors(batch, column::bitangent, [&](int i, const Vec3& v) { batch.bumps.for_normals[i].v = v; });
}

SCANLIGHT_FLATTEN void uv_tangents(const Job& job, Batch& batch) {
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    const auto along = [&](int first) { return Tangents{columns.vector(first), columns.vector(first + 1)}; };
    if (job.draw.maps.bump.texture) batch.bumps.for_heights[i] = along(column::along_heights);
    if (job.draw.maps.normal.texture) batch.bumps.for_normals[i] = along(column::along_normals);
  });
}

SCANLIGHT_FLATTEN void fog(const Job&, Batch& batch) {
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    batch.result.fog[i] = dot(columns.vector(column::fog), all_three(batch.place.weights[i].uv));
  });
}

// How much of the pixel a line along the polygon's edges would cover. A corner's weight over its gradient is
// the distance to the opposite edge, in pixels.
SCANLIGHT_FLATTEN void edges(const Job& job, Batch& batch) {
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    const Int flags = bits_as_int(columns.row(column::flags).w);
    const auto distance = [&](int edge, const Float& weight, const Vec2& gradient) {
      return select((flags & static_cast<int>(Triangle::inner_edge(edge))) == 0, weight / length(gradient),
                    infinity);
    };
    const Footprint& on = batch.place.weights[i];
    const Weights weights = all_three(on.uv);
    const Float closest = min(min(distance(0, weights.z, {on.per_x.y, on.per_y.y}),
                                  distance(2, weights.y, {on.per_x.x, on.per_y.x})),
                              distance(1, weights.x, {on.per_x.x + on.per_x.y, on.per_y.x + on.per_y.y}));
    batch.result.on_edge[i] = saturate(job.plan.settings.line_width / 2 + 0.5F - closest);
  });
}

}  // namespace interpolate
SCANLIGHT_LANES_END
