// Compiled with no fused products, as set_up.cpp is, so that every instruction set asks about shadows at the
// same point.
#include "rasterizer/fast/shade/interpolate.h"
#include "rasterizer/fast/shade/weight_planes.h"
#include "rasterizer/plan/pixel_ray.h"

SCANLIGHT_LANES_BEGIN

// Blending the corners of a vast triangle loses digits that following the ray keeps.
SCANLIGHT_FLATTEN void interpolate::exact_points(const Job& job, Batch& batch) {
  const PixelRays rays = job.rays;
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    const Varying<Vec3> position = columns.varying(column::position);
    const Vec3 normal = columns.vector(column::plane_normal);
    const Vec2 pixel = from_middle(rays, batch.pixel(i));
    const PixelRay ray = ray_through(rays, pixel);
    const WeightPlanes planes = planes_in(
        {columns.row(column::planes), columns.row(column::planes + 1), columns.row(column::planes + 2)});
    const Vec2 weights = planes.weights_at(pixel, planes.share_at(pixel));
    const Mask is_inside = weights.x > 0.0F && weights.y > 0.0F && weights.y < 1.0F - weights.x;
    batch.place.point[i] =
        rays.whole_pixels
            ? position.at(weights)
            : select(is_inside, ray.at(dot(position.first - ray.origin, normal) / dot(ray.direction, normal)),
                     position.at(weights));
    batch.place.plane_normal[i] = normal;
  });
}

SCANLIGHT_LANES_END
