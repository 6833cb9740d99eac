#include "rasterizer/transport/radiosity/patch_trace.h"

#include "rasterizer/color/srgb.h"
#include "rasterizer/transport/common/tracer.h"
#include "rasterizer/transport/radiosity/shooter.h"

namespace scanlight::transport {
namespace {

constexpr int cells_shown = 160;

// The side of a patch that the pixel's centre shows, or -1.
int side_seen(const FramePlan& plan, const Patches& patches, dvec3 origin, ivec2 pixel) {
  const PixelRays rays = rays_of(plan.lens, plan.settings.size, plan.settings.pixel_center);
  const Ray ray = camera_ray(plan, rays, pixel);
  const vec3 start = vec3(plan.eye - origin) + ray.origin + ray.direction * ray.begin;
  const Window window{start,     axes_around(glm::normalize(ray.direction)), vec2(-0.5F), 1, ivec2(1),
                      vec2(0.5F)};
  std::vector<Face> faces = patches.faces;
  for (Face& face : faces) {
    const bool is_back = glm::dot(face.normal, ray.direction) > 0;
    face.sheer = plan.draws[face.draw].is_culled(plan.settings.cull, is_back) ? 1 : 0;
  }
  ItemBuffer items;
  items.draw(faces, window, 1e-7F * plan.bounds.radius(), 0);
  int seen = -1;
  items.read(patches, window, [&](vec3, vec3, int side) { seen = side; });
  return seen;
}

// The top in the middle, and each side folded out from it.
Image unfolded_hemicube(const FramePlan& plan, const Solution& solution, int from) {
  const BySide light = solution.total(true);
  const auto windows = hemicube_on(solution.patches, from, vec2(1 / 3.0F), 0, cells_shown, vec2(0.5F));
  Image picture(2 * cells_shown, 2 * cells_shown, {0, 0, 0, 0});
  const auto pixel_for = [&](vec3 ray) -> Rgba8& {
    const vec3 local = ray * windows[0].axes;
    vec2 place(local);
    if (local.z < 0.9999F) place[std::abs(local.x) > std::abs(local.y) ? 0 : 1] *= 2 - local.z;
    const ivec2 pixel = glm::clamp(ivec2((2.0F - place) * (cells_shown / 2.0F)), 0, 2 * cells_shown - 1);
    return picture.at(pixel.x, pixel.y);
  };
  ItemBuffer items;
  for (const Window& window : windows) {
    for (int y = 0; y < window.size.y; ++y)
      for (int x = 0; x < window.size.x; ++x) pixel_for(window.axes * vec3(window.place_of(x, y), 1)) = {};
    items.draw(solution.patches.faces, window, 1e-7F * plan.bounds.radius(), 0);
    items.read(solution.patches, window, [&](vec3 ray, vec3, int side) {
      const Patch& patch = solution.patches.all[side / 2];
      const vec3 radiance = core::saturate(patch.emission + patch.reflectance * light[side]);
      pixel_for(ray) =
          to_rgba8({plan.settings.gamma == Gamma::srgb ? linear_to_srgb(radiance) : radiance, 1});
    });
  }
  return picture;
}

}  // namespace

std::optional<PatchTrace> trace_patch(const FramePlan& plan, const Solution& solution, dvec3 origin,
                                      ivec2 pixel) {
  const int side = side_seen(plan, solution.patches, origin, pixel);
  if (side < 0) return {};
  const Patch& patch = solution.patches.all[side / 2];
  PatchTrace trace{.reflectance = patch.reflectance,
                   .emission = patch.emission,
                   .hemicube = unfolded_hemicube(plan, solution, side),
                   .patches = static_cast<int>(solution.patches.all.size()),
                   .shots = solution.shots};
  for (int c = 0; c < 3; ++c) trace.corners[c] = dvec3(solution.patches.corner(patch, c)) + origin;
  for (const BySide& light : solution.by_bounce) trace.by_bounce.push_back(light[side]);
  trace.by_bounce.front() += solution.from_lamps[side];
  return trace;
}

}  // namespace scanlight::transport
