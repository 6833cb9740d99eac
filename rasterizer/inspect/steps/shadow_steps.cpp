#include "rasterizer/inspect/steps/shadow_steps.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/canvas.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

struct ShadowWords {
  const char* from_the_light;
  const char* verdict;
  const char* formula;
  const char* source;
};

constexpr const char* map_from_the_light =
    "The scene is drawn once more, from the light, keeping only depth. This shadow map holds the distance to "
    "the first thing that the light meets in each direction.";

const ShadowWords& method_of(Shadows shadows) {
  static constexpr std::array<ShadowWords, 6> methods{
      {{map_from_the_light,
        "Each visible point is projected into the shadow map. If the map holds something nearer the light, "
        "the point is in shadow. The bias keeps a surface from shadowing itself, and the map's texels show "
        "as steps.",
        "s = 1 if d − bias ≤ map(x, y), else 0", "rasterizer/core/shadow.h"},
       {map_from_the_light,
        "Each visible point is compared with several texels of the shadow map, and the answers are averaged. "
        "This percentage-closer filtering blurs the steps that the texels would leave.",
        "s = mean of (d − bias ≤ map(x, y))", "rasterizer/shadow/map/shadow_lookup.cpp"},
       {map_from_the_light,
        "A search of the shadow map finds how far the blockers are. The filter widens with the gap between "
        "them and the point, so a shadow is sharp where it starts and softens further on.",
        "width = radius · (d − blocker) / blocker", "rasterizer/shadow/map/shadow_lookup.cpp"},
       {"The points that the camera sees are projected into the light's view, where they fall on no regular "
        "grid. The irregular z-buffer draws the triangles over exactly these points. A sample of them is "
        "shown.",
        "Every visible point was tested where it really lies, not at the nearest texel of a map. So the "
        "shadows are exact to the pixel, with no steps and no bias to tune.",
        "s = 0 if a triangle is in between", "rasterizer/core/shadow.h"},
       {"The outlines that the light sees are drawn out away from it, into volumes that hold all that they "
        "hide. A sample of the points that the camera sees is marked.",
        "The volumes' sides are scan-converted from the camera. Each pixel counts those behind its point: "
        "one up for each exit, one down for each entry. What is left is the number of volumes that the point "
        "is in.",
        "s = 1 if exits = entries, else 0", "rasterizer/shadow/volume/volume.cpp"},
       {"Whatever the light sees in front of the ground will be flattened onto it. A sample of the points "
        "that the camera sees is marked.",
        "A matrix flattens each object onto the ground along the light's rays, and the flat copy is drawn as "
        "shadow. This is quick and sharp, but only a plane can receive it.",
        "p′ = where the ray through p lands", "rasterizer/shadow/projected/projected.cpp"}}};
  return methods.at(static_cast<int>(shadows) - static_cast<int>(Shadows::map));
}

bool uses_map(Shadows shadows) {
  return shadows == Shadows::map || shadows == Shadows::pcf || shadows == Shadows::pcss;
}

struct SeenPoint {
  vec3 position;
  bool lit;
};

// About a hundred across the frame.
std::vector<SeenPoint> sample_seen_points(Renderer& renderer, Scene scene) {
  const ivec2 size = scene.settings.size;
  scene.settings.size = glm::max(size * 110 / std::max(size.x, size.y), 1);
  const Frame frame = renderer.render(scene, {.buffers = {Buffer::depth, Buffer::position, Buffer::shadow}});
  const std::vector<float>& positions = frame.buffers.at(Buffer::position).values;
  std::vector<SeenPoint> points;
  for (std::size_t i = 0; i < frame.picture.pixels.size(); ++i)
    if (std::isfinite(frame.buffers.at(Buffer::depth).values[i]))
      points.push_back({{positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]},
                        frame.buffers.at(Buffer::shadow).values[i] > 0.5F});
  return points;
}

// It takes in the shadows, or with hardly any, most of what the camera sees.
Camera camera_at(const Light& light, std::vector<SeenPoint> points, const Scene& scene) {
  if (std::ranges::count(points, false, &SeenPoint::lit) >= 30)
    std::erase_if(points, [](const SeenPoint& point) { return point.lit; });
  const auto most_of = [&](double share, const auto& measure) {
    std::vector<float> values;
    values.reserve(points.size());
    for (const SeenPoint& point : points) values.push_back(measure(point.position));
    std::ranges::sort(values);
    return values.empty() ? 0
                          : values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
  };
  vec3 middle(0);
  for (int axis = 0; axis < 3; ++axis) middle[axis] = most_of(0.5, [&](vec3 p) { return p[axis]; });
  const float radius = std::max(most_of(0.9, [&](vec3 p) { return glm::distance(p, middle); }),
                                1e-3F * scene.bounds().radius());
  if (light.type == LightType::directional)
    return {.position = middle + radius * glm::normalize(light.position - light.target),
            .target = middle,
            .projection = Projection::orthographic,
            .height = 2.6F * radius};
  if (middle == light.position) middle.y -= radius;
  const float fov = glm::degrees(2 * std::atan(1.3F * radius / glm::distance(middle, light.position)));
  return {.position = light.position, .target = middle, .fov = glm::clamp(fov, 0.01F, 110.0F)};
}

}  // namespace

Step light_view_step(const Subject& subject) {
  const Settings& settings = subject.drawn.scene.settings;
  const std::size_t number = subject.shadow_light.value_or(0);
  const Light& light = subject.drawn.scene.lights.at(number);
  const ShadowWords& method = method_of(settings.shadows);
  Step step{.title = "What the light sees",
            .explanation = std::string("A point is lit if the light can see it. ") + method.from_the_light,
            .formulas = {"(x, y, d) = the point, from the light"},
            .facts = {{.title = "L" + subject.drawn.name_of_light(number).substr(1),
                       .rows = {light.type == LightType::directional
                                    ? TextRow{"direction",
                                              {tuple_text(glm::normalize(light.target - light.position), 3)}}
                                    : TextRow{"position", {tuple_text(light.position)}}}}},
            .legend = {{palette::yellow, "seen by the camera, and lit"},
                       {palette::sky, "seen by the camera, in shadow"}},
            .sources = {method.source}};
  if (uses_map(settings.shadows)) {
    step.facts[0].rows.push_back({"map size", {fmt::format("{0}×{0}", settings.shadow_size)}});
    step.legend = {{{255, 255, 255}, "near the light"}, {{38, 38, 38}, "far"}, {{0, 0, 0}, "nothing"}};
  }
  return step;
}

Step shadows_step(const Subject& subject) {
  const Scene& scene = subject.drawn.scene;
  const ShadowWords& method = method_of(scene.settings.shadows);
  const auto casting =
      std::ranges::count_if(scene.lights, [&](const Light& l) { return subject.drawn.casts_shadows(l); });
  TextSection facts{.title = "Shadows",
                    .rows = {{"method", {setting_text(scene.settings, "shadows")}},
                             {"lights that cast them", {grouped_text(casting)}},
                             {"pixels in shadow",
                              {grouped_text(subject.shadowed_pixels),
                               share_text(subject.shadowed_pixels, subject.covered_pixels)}}}};
  if (uses_map(scene.settings.shadows))
    facts.rows.push_back({"bias", {setting_text(scene.settings, "shadow_bias")}});
  return {.title = "Shadows",
          .explanation = std::string(method.verdict) + " Ambient light stays.",
          .formulas = {"ambient + Σ s · (diffuse + specular)", method.formula},
          .facts = {facts},
          .sources = {method.source}};
}

Image draw_light_view(Renderer& renderer, const Subject& subject, ivec2 size) {
  Scene scene = one_sample_raster(up_to(StepKind::shadows, subject.drawn.scene));
  if (uses_map(scene.settings.shadows)) {
    scene.settings.buffer = Buffer::shadow_map;
    const Image map = renderer.render(scene).picture;
    const vec2 own(map.width, map.height);
    const ivec2 shown = glm::max(
        ivec2(own * std::min(static_cast<float>(size.x) / own.x, static_cast<float>(size.y) / own.y)), 1);
    Canvas canvas(size.x, size.y, palette::night);
    canvas.paste(resized(map, shown.x, shown.y), (size.x - shown.x) / 2, (size.y - shown.y) / 2);
    return canvas.take();
  }

  const Light light = scene.lights.at(subject.shadow_light.value_or(0));
  scene.lights = {light};
  const std::vector<SeenPoint> points = sample_seen_points(renderer, scene);
  Scene view = up_to(StepKind::diffuse, subject.drawn.scene);
  std::erase_if(view.objects, [](const Object& object) { return !object.casts_shadow; });
  view = {.camera = camera_at(light, points, scene), .objects = view.objects};
  view.settings = {.size = size,
                   .background = to_vec4(palette::night),
                   .aa = Antialiasing::ssaa4,
                   .threads = scene.settings.threads,
                   .simd = scene.settings.simd};
  // In dim greys, so that the points stand out.
  Image picture = renderer.render(view).picture;
  for (Rgba8& pixel : picture.pixels)
    pixel.r = pixel.g = pixel.b = static_cast<std::uint8_t>(16 + (pixel.r + pixel.g + pixel.b) / 6);
  Canvas canvas(std::move(picture));
  const Projector projector(view.camera, size);
  for (const bool lit : {true, false})
    for (const SeenPoint& point : points)
      if (const std::optional<dvec2> at = projector.to_screen(point.position); at && point.lit == lit)
        canvas.disc(*at, static_cast<float>(size.y) / (lit ? 400.0F : 260.0F),
                    lit ? palette::yellow : palette::sky);
  return canvas.take();
}

}  // namespace scanlight
