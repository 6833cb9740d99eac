#include "rasterizer/inspect/common/drawn_scene.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/transform.h"
#include "rasterizer/scene/keys/settings_table.h"

namespace scanlight {

Projector::Projector(const Camera& camera, ivec2 picture_size)
    : size(picture_size),
      perspective(camera.projection == Projection::perspective),
      range(depth_range(camera, {})),
      view(world_to_view(camera)),
      projection(view_to_clip(camera, range, static_cast<double>(size.x) / size.y)) {}

std::optional<dvec2> Projector::to_screen(dvec3 world) const {
  const dvec4 clip = projection * (view * dvec4(world, 1));
  if (!(clip.w > 0)) return std::nullopt;
  return device_to_screen(dvec3(clip) / clip.w);
}

dvec2 Projector::device_to_screen(dvec3 device) const {
  return dvec2(1 + device.x, 1 - device.y) * dvec2(size) / 2.0;
}

dmat4 Projector::world_to_picture() const { return core::viewport(size) * projection * view; }

std::array<vec3, 4> Projector::section(double depth) const {
  const dvec2 half = (perspective ? depth : 1) / dvec2(projection[0][0], projection[1][1]);
  const dvec2 shift = perspective ? dvec2(projection[2]) : -dvec2(projection[3]);
  const auto corner = [&](double x, double y) { return vec3((dvec2(x, y) + shift) * half, -depth); };
  return {corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)};
}

double Projector::depth_of(double nearness) const {
  return perspective ? range.near_plane / nearness : glm::mix(range.far_plane, range.near_plane, nearness);
}

dvec2 LocatedTriangle::uv_on(const Map& map, dvec3 weights, bool flip_v) const {
  const std::vector<vec2>& second = object->mesh->second_uvs;
  dvec2 uv(0);
  for (int c = 0; c < 3; ++c)
    uv += weights[c] *
          dvec2(map.uv_set == 1 && !second.empty() ? second[triangle().corners[c]] : vertex(c).uv());
  uv = glm::dmat3x2(map.uv_transform) * dvec3(uv, 1);
  return {uv.x, flip_v ? 1 - uv.y : uv.y};
}

DrawnScene::DrawnScene(Renderer& renderer, const Scene& given)
    : scene(renderer.as_drawn(given)), projector(scene.camera, scene.settings.size), firsts_{0} {
  for (const Object& object : scene.objects)
    firsts_.push_back(firsts_.back() + std::ssize(object.mesh->triangles));
}

LocatedTriangle DrawnScene::locate(std::int64_t triangle) const {
  if (triangle < 0 || triangle >= triangle_count())
    throw Error(fmt::format("the scene has no triangle {}", triangle));
  const auto object_index = std::ranges::upper_bound(firsts_, triangle) - firsts_.begin() - 1;
  const Object& object = scene.objects[object_index];
  const auto index = static_cast<std::uint32_t>(triangle - firsts_[object_index]);
  const auto part = std::ranges::upper_bound(object.mesh->parts, index, {}, &MeshPart::first) - 1;
  return {static_cast<int>(object_index), index, &object, &*part};
}

std::string DrawnScene::name_of(std::size_t object) const {
  const std::string& name = scene.objects[object].name;
  return name.empty() ? fmt::format("object {}", object) : name;
}

std::string DrawnScene::name_of_light(std::size_t light) const {
  constexpr std::array types{"point", "directional", "spot", "ambient"};
  return fmt::format("light {} ({})", light, types[static_cast<int>(scene.lights[light].type)]);
}

bool DrawnScene::casts_shadows(const Light& light) const {
  return scene.settings.shadows != Shadows::none && light.shadow && light.type != LightType::ambient;
}

vec3 DrawnScene::ambient_light() const {
  vec3 ambient = scene.settings.ambient;
  for (const Light& light : scene.lights)
    if (light.type == LightType::ambient) ambient += light.intensity * (light.ambient + light.diffuse);
  return ambient;
}

std::vector<const FragmentTrace*> DrawnScene::layers_in(const SampleTrace& sample) const {
  std::vector<const FragmentTrace*> shown;
  for (const FragmentTrace& layer : sample.fragments)
    if (layer.shading && (layer.outcome == Outcome::visible || layer.outcome == Outcome::blended))
      shown.push_back(&layer);
  if (scene.settings.depth_test) std::ranges::stable_sort(shown, std::greater{}, &FragmentTrace::depth);
  return shown;
}

void check_pixel(ivec2 pixel, ivec2 size) {
  if (pixel.x < 0 || pixel.y < 0 || pixel.x >= size.x || pixel.y >= size.y)
    throw Error(
        fmt::format("pixel {},{} is outside the {}x{} picture, where x runs from 0 to {} and y from 0 to {}",
                    pixel.x, pixel.y, size.x, size.y, size.x - 1, size.y - 1));
}

std::string setting_text(const Settings& settings, std::string_view name) {
  return setting_named(name).get(settings);
}

}  // namespace scanlight
