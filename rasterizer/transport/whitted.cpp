#include "rasterizer/transport/whitted.h"

#include "rasterizer/fast/shade/finish.h"
#include "rasterizer/fast/watch/buffer_writer.h"
#include "rasterizer/fast/watch/record.h"
#include "rasterizer/plan/pixel_ray.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr float least_weight = 1.0F / 1024;  // a ray that matters less cannot change a byte
constexpr int most_layers = 256;

// A ray, with what it has been through.
struct Path {
  Ray ray;
  PixelRays rays;  // it and its neighbours
  int budget;
  std::uint32_t seed;
  int bounces = 0;  // at 0 it is still the camera's straight ray
  int layers = 0;
  float weight = 1;     // its share of the pixel
  float travelled = 0;  // before its origin
};

// What the rays that go on need to know of a hit.
struct Shaded : SurfacePoint {
  vec3 normal;
  vec3 color;
  float alpha;
  vec3 highlight;  // after fog
  std::unique_ptr<ShadingTrace> trace{};
};

class Whitted {
 public:
  Whitted(const FramePlan& plan, const RayScene& scene, const CameraSample& sample)
      : plan_(plan), scene_(scene), sample_(sample) {}

  Path from_camera() const {
    PixelRays rays = sample_.rays;
    const auto near_plane = static_cast<float>(plan_.lens.range.near_plane),
               far_plane = static_cast<float>(plan_.lens.range.far_plane);
    // A parallel view may begin behind the camera, and a ray cannot.
    const float skipped = rays.parallel ? near_plane : 0;
    rays.origin += rays.direction * skipped;
    const PixelRay ray = ray_through(rays, vec2(sample_.pixel - rays.middle));
    return {{lane_of(ray.origin, 0), lane_of(ray.direction, 0), near_plane - skipped, far_plane - skipped},
            rays,
            sample_.budget,
            sample_.seed};
  }

  // Calls use(job, batch) with the hit lit and fogged. Rays take the place of the environment map.
  SCANLIGHT_APART void with_batch(const Path& path, const Hit& hit,
                                  FunctionRef<void(const Job&, Batch&)> use) const {
    const auto cast_shadow_rays = [&](const Lamp& lamp, const Batch& batch, Each<Float>& visible) {
      visible[0] = scene_.visibility(lamp, hit, SurfacePoint(batch), path.budget,
                                     next_seed(path.seed, -1 - lamp.index));
    };
    const FindVisibility find_visibility = cast_shadow_rays;
    const bool is_straight = path.bounces == 0;
    const Job job{plan_,
                  *hit.draw,
                  path.rays,
                  &find_visibility,
                  is_straight ? plan_.fixed_view : -path.ray.direction,
                  is_straight ? plan_.unoccluded : nullptr};
    LoneRunner runner(job, shading_program(job, Detail::everything, is_straight && plan_.is_affine()));
    Batch& batch = shade_hit(runner, hit, sample_.pixel);

    batch.result.before_environment[0] = batch.result.before_fog[0] = batch.result.color[0];
    if (const Fog& fog = plan_.scene->fog; fog.mode != FogMode::none) {
      if (!is_straight) batch.result.fog[0] = fog_over(fog, path.travelled + hit.along);
      apply_fog(job, batch);
    }
    if (plan_.settings.draw == DrawMode::edges) darken_edges(job, batch);
    use(job, batch);
  }

  // A batch is large, so it is gone from the stack before the next ray is followed.
  Shaded shaded_at(const Path& path, const Hit& hit) const {
    std::optional<Shaded> shaded;
    with_batch(path, hit, [&](const Job& job, Batch& batch) {
      const Float unfogged = plan_.scene->fog.mode == FogMode::none ? 1.0F : batch.result.fog[0];
      shaded = {SurfacePoint(batch), lane_of(batch.sites.normal[0], 0), lane_of(batch.result.color[0], 0),
                first_of(batch.result.alpha[0]), lane_of(saturate(batch.sites.gloss[0]) * unfogged, 0)};
      if (sample_.trace && path.bounces + path.layers == 0)
        shaded->trace = std::make_unique<ShadingTrace>(record_shading(job, batch, 0));
    });
    return std::move(*shaded);
  }

  vec4 color_along(const Path& path) const {
    const std::optional<Hit> hit =
        scene_.find_surface(path.ray, path.bounces == 0 ? std::optional(plan_.settings.cull) : std::nullopt);
    if (!hit) return background(path);
    const Shaded surface = shaded_at(path, *hit);
    const Material& material = *hit->draw->material;
    const bool may_bend = path.bounces < plan_.settings.bounces;
    const float mirror =
        may_bend && path.weight * material.reflectivity > least_weight ? material.reflectivity : 0;
    const float clear = (1 - mirror) * (1 - surface.alpha);
    const bool bends = material.ior != 1 || material.roughness > 0;

    const vec4 own(surface.color, 1);
    vec4 color = own;
    if (mirror > 0) color += mirror * (vec4(vec3(reflection(path, *hit, surface, mirror)), 1) - own);
    if (path.weight * clear > least_weight && path.layers < most_layers && (may_bend || !bends)) {
      color += clear * ((bends ? with_highlight(refraction(path, *hit, surface, clear), surface.highlight)
                               : color_along(straight_on(path, *hit, clear))) -
                        own);
    }
    if (surface.trace) record(*surface.trace, *hit, color);
    return color;
  }

  void record_hidden() const {
    const Path path = from_camera();
    std::vector<FragmentTrace>& fragments = sample_.trace->fragments;
    const int seen = fragments.empty() ? -1 : fragments[0].triangle;
    for (const Hit& hit : scene_.all_hits(path.ray, plan_.settings.cull)) {
      const bool is_cut = hit.draw->alpha == AlphaMode::cutout && is_in_hole(plan_, hit);
      if (hit.triangle != seen)
        fragments.push_back(fragment_trace(hit, is_cut ? Outcome::cut_out : Outcome::hidden));
    }
    std::stable_sort(fragments.begin(), fragments.end(),
                     [](const FragmentTrace& a, const FragmentTrace& b) { return a.triangle < b.triangle; });
  }

 private:
  vec4 background(const Path& path) const {
    if (path.bounces == 0)
      return lane_of(background_at(plan_, path.rays, Int(pack_pixel(sample_.pixel.x, sample_.pixel.y))), 0);
    const vec4 far = plan_.environment ? vec4(lane_of(environment_toward(plan_, path.ray.direction), 0), 1)
                                       : plan_.plain_background();
    // The background has no fog, but the mirror that shows it has.
    const Fog& fog = plan_.scene->fog;
    return fog.mode == FogMode::none
               ? far
               : glm::mix(vec4(fog.color, 1), far, first_of(fog_over(fog, path.travelled)));
  }

  static Path straight_on(Path path, const Hit& hit, float share) {
    path.ray.begin = hit.along * (hit.draw->decal_layer > 0 ? 0.9999F : 1.00001F);
    path.ray.leaves = hit.draw->decal_layer > 0 ? hit.draw : nullptr;
    path.weight *= share;
    ++path.layers;
    return path;
  }

  Path bent(const Path& path, const Hit& hit, const Shaded& surface, vec3 direction, float share,
            int choice) const {
    const vec3 origin = start_of_ray(hit, surface, direction);
    const float travelled = path.travelled + hit.along * glm::length(path.ray.direction);
    // The neighbouring rays are taken to spread as the camera's do, whatever the mirror's curve.
    const glm::mat2x3 beam =
        plane_across(direction) * (glm::length(sample_.rays.per_x) * (plan_.lens.parallel ? 1 : travelled));
    return {{origin, direction, 0, infinity, hit.draw},
            {origin, direction, beam[0], beam[1], sample_.pixel, true},
            path.budget,
            next_seed(path.seed, choice),
            path.bounces + 1,
            path.layers,
            path.weight * share,
            travelled};
  }

  // A smoothed or bumped normal can face away from the eye, or send a ray to the wrong side of the surface.
  // The surface's own normal then serves.
  template <class Bend>
  static vec3 direction_after(const Path& path, const Shaded& surface, bool stays_outside, Bend bend) {
    const Vec3 to_eye = -glm::normalize(path.ray.direction), smooth = normalize(Vec3(surface.normal));
    Vec3 plane = surface.plane_normal;
    plane = plane * with_sign_of(1.0F, dot(plane, to_eye));
    const Vec3 direction = bend(to_eye, smooth);
    const bool is_sound =
        any(dot(smooth, to_eye) > 0.0F) && (!stays_outside || any(dot(direction, plane) > 0.0F));
    const vec3 result = lane_of(normalize(is_sound ? direction : bend(to_eye, plane)), 0);
    return glm::dot(result, result) > 0.5F ? result : glm::normalize(path.ray.direction);
  }

  // A highlight is a reflection, so it lies on top of glass, however clear that is.
  static vec4 with_highlight(vec4 behind, vec3 highlight) {
    const float cover = std::max({highlight.r, highlight.g, highlight.b});
    return {vec3(behind) + highlight, glm::mix(behind.a, 1.0F, cover)};
  }

  vec4 reflection(const Path& path, const Hit& hit, const Shaded& surface, float share) const {
    const vec3 direction = direction_after(
        path, surface, true, [](const Vec3& to_eye, const Vec3& normal) { return mirrored(to_eye, normal); });
    return color_along(bent(path, hit, surface, direction, share, 0));
  }

  vec4 refraction(const Path& path, const Hit& hit, const Shaded& surface, float share) const {
    const Material& material = *hit.draw->material;
    const float ratio = hit.is_back ? material.ior : 1 / material.ior;
    const vec3 direction = direction_after(path, surface, false, [&](const Vec3& to_eye, const Vec3& normal) {
      return refracted(to_eye, normal, ratio);
    });
    if (material.roughness == 0) return color_along(bent(path, hit, surface, direction, share, 1));

    // Frosted glass scatters the ray over a cone. The whole budget is spent at the first such surface.
    const glm::mat2x3 cone =
        plane_across(direction) *
        (material.metal_rough_map ? roughness_of(material.shininess) : material.roughness);
    const vec3 plane = surface.plane_normal;
    vec4 sum(0);
    for (int i = 0; i < path.budget; ++i) {
      vec3 scattered = glm::normalize(direction + cone * point_in_disc(i, path.budget, path.seed));
      if (glm::dot(scattered, plane) * glm::dot(direction, plane) < 0)
        scattered = glm::reflect(scattered, plane);
      Path one = bent(path, hit, surface, scattered, share, 1 + i);
      one.budget = 1;
      sum += color_along(one);
    }
    return sum / static_cast<float>(path.budget);
  }

  FragmentTrace fragment_trace(const Hit& hit, Outcome outcome) const {
    const auto [near_plane, far_plane] = plan_.lens.range;
    const double depth = plan_.lens.parallel ? hit.along + near_plane : hit.along;
    return {hit.triangle, static_cast<float>(depth),
            static_cast<float>(plan_.lens.parallel ? (far_plane - depth) / (far_plane - near_plane)
                                                   : near_plane / depth),
            outcome};
  }

  // All that further rays added is put down to the first surface's environment.
  void record(ShadingTrace shading, const Hit& hit, vec4 color) const {
    const vec3 seen = vec3(color) / std::max(color.a, 1e-20F);
    if (shading.fog > 0) shading.environment = (seen - shading.color) / shading.fog;
    shading.lit += shading.environment;
    if (hit.is_on_sphere) shading.weights = vec3(0);  // it has no corners, which is how `explain` knows it
    shading.color = seen;
    shading.alpha = color.a;
    sample_.trace->fragments.push_back(
        fragment_trace(hit, color.a < 0.9999F ? Outcome::blended : Outcome::visible));
    sample_.trace->fragments.back().shading = std::move(shading);
  }

  const FramePlan& plan_;
  const RayScene& scene_;
  const CameraSample& sample_;
};

}  // namespace

vec4 trace_color(const FramePlan& plan, const RayScene& scene, const CameraSample& sample) {
  const Whitted whitted(plan, scene, sample);
  const vec4 color = glm::clamp(whitted.color_along(whitted.from_camera()), 0.0F, 1.0F);
  if (sample.trace) {
    whitted.record_hidden();
    sample.trace->background =
        lane_of(background_at(plan, sample.rays, Int(pack_pixel(sample.pixel.x, sample.pixel.y))), 0);
    sample.trace->color = color;
  }
  return color;
}

void trace_buffers(const FramePlan& plan, const RayScene& scene, const CameraSample& sample, Frame& frame) {
  const Whitted whitted(plan, scene, sample);
  const Path path = whitted.from_camera();
  if (const std::optional<Hit> hit = scene.find_surface(path.ray, plan.settings.cull)) {
    whitted.with_batch(path, *hit, [&](const Job& job, Batch& batch) { write_buffers(job, batch, frame); });
  }
  if (const auto overdraw = frame.buffers.find(Buffer::overdraw); overdraw != frame.buffers.end()) {
    overdraw->second.at(sample.pixel.x, sample.pixel.y) =
        static_cast<float>(scene.all_hits(path.ray, plan.settings.cull).size());
  }
}

SCANLIGHT_LANES_END
