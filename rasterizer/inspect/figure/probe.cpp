#include "rasterizer/inspect/figure/probe.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

// Only that square of the picture.
Scene cropped_scene(Scene scene, ivec2 corner, int side) {
  const vec2 whole = scene.settings.size, zoom = whole / static_cast<float>(side);
  const vec2 middle = (2.0F * vec2(corner) + static_cast<float>(side)) / whole - 1.0F;
  Camera& camera = scene.camera;
  camera.aspect = camera.aspect.value_or(whole.x / whole.y) * zoom.y / zoom.x;
  camera.fov = 2 * glm::degrees(std::atan(std::tan(glm::radians(camera.fov) / 2) / zoom.y));
  camera.height /= zoom.y;
  camera.shift = (camera.shift + middle * vec2(1, -1)) * zoom;
  scene.settings.size = ivec2(side);
  return scene;
}

// What is thin may miss the whole frame's pixel, though it covered the small frame's.
ivec2 nearest_on_object(Renderer& renderer, const DrawnScene& drawn, const Scene& seen, ivec2 pixel,
                        int object) {
  constexpr int reach = 6;
  const Frame frame = renderer.render(cropped_scene(plain_scene(seen), pixel - reach, 2 * reach + 1),
                                      {.buffers = {Buffer::triangle}});
  ivec2 nearest = pixel;
  float least = infinity;
  for (int i = 0; i < (2 * reach + 1) * (2 * reach + 1); ++i) {
    const ivec2 at = pixel - reach + ivec2(i % (2 * reach + 1), i / (2 * reach + 1));
    const auto triangle = static_cast<std::int64_t>(frame.buffers.at(Buffer::triangle).values[i]);
    const bool shows = triangle >= drawn.first_triangle_of(object) &&
                       triangle < drawn.first_triangle_of(object + 1) &&
                       at == glm::clamp(at, ivec2(0), drawn.projector.size - 1);
    if (const float gap = glm::length(vec2(at - pixel)); shows && gap < least) least = gap, nearest = at;
  }
  return nearest;
}

}  // namespace

Scene plain_scene(const Scene& scene) {
  Scene plain = one_sample_raster(scene);
  plain.settings.draw = DrawMode::solid;
  plain.settings.shadows = Shadows::none;
  plain.settings.occlusion = Occlusion::none;
  plain.settings.watch.clear();
  return plain;
}

Scene opaque_scene(Scene scene) {
  change_materials(scene, [](Material& material) { material.alpha_mode = AlphaMode::opaque; });
  return scene;
}

float ProbeSpot::value(Buffer buffer, ivec2 offset, int channel) const {
  const FloatImage& image = frame.buffers.at(buffer);
  return image.at(std::clamp(at.x + offset.x, 0, image.width - 1),
                  std::clamp(at.y + offset.y, 0, image.height - 1), channel);
}

vec3 ProbeSpot::vector(Buffer buffer, ivec2 offset) const {
  return {value(buffer, offset, 0), value(buffer, offset, 1), value(buffer, offset, 2)};
}

Probe::Probe(Board& board, const Scene& scene) : drawn(board.renderer, scene), board_(board) {
  if (drawn.triangle_count() == 0) throw NothingToShow{"The scene has no objects."};
}

ivec2 Probe::choose(const std::function<float(const ProbeSpot&)>& merit, std::vector<Buffer> buffers,
                    const std::string& if_none, const Scene* seen) const {
  if (board_.request.pixel) return *board_.request.pixel;
  Scene small = no_wider_than(search_side, one_sample_raster(seen ? *seen : drawn.scene));
  buffers.insert(buffers.end(), {Buffer::triangle, Buffer::depth, Buffer::position, Buffer::normal});
  const Frame frame = board_.renderer.render(small, {.buffers = buffers});
  const ivec2 size = small.settings.size;
  const vec2 scale = vec2(drawn.projector.size) / vec2(size);
  const FloatImage& triangles = frame.buffers.at(Buffer::triangle);

  ivec2 best(0);
  int object = 0;
  float most = 0;
  bool sees_something = false;
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      if (triangles.at(x, y) < 0) continue;
      const LocatedTriangle where =
          drawn.locate(std::min(static_cast<std::int64_t>(triangles.at(x, y)), drawn.triangle_count() - 1));
      if (where.part->topology != Topology::triangles) continue;
      sees_something = true;
      ProbeSpot spot{frame, {x, y}, scale.x, where, {}, {}, {}};
      spot.position = spot.vector(Buffer::position);
      spot.normal = spot.vector(Buffer::normal);
      spot.to_eye = glm::normalize(drawn.way_to_eye(spot.position));
      float worth = merit(spot);
      if (!(worth > most)) continue;
      // The middle is better than the rim, and on an outline the whole frame may show something else.
      worth *= peak(glm::length((vec2(x, y) + 0.5F) / vec2(size) - 0.5F), 0, 0.6F);
      const float depth = spot.value(Buffer::depth);
      for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1)})
        if (!(std::abs(spot.value(Buffer::depth, step) + spot.value(Buffer::depth, -step) - 2 * depth) <
              0.02F * std::abs(depth)))
          worth *= 0.2F;
      if (worth > most) most = worth, best = {x, y}, object = where.object_index;
    }
  }
  if (most == 0) throw NothingToShow{sees_something ? if_none : "The camera sees no surface."};
  return nearest_on_object(board_.renderer, drawn, seen ? *seen : drawn.scene, (vec2(best) + 0.5F) * scale,
                           object);
}

ivec2 Probe::onto_an_edge(ivec2 pixel, Scene seen) const {
  const ivec2 size = drawn.projector.size;
  if (board_.request.pixel) return pixel;
  const int reach = std::clamp(3 * std::max(size.x, size.y) / (2 * search_side), 3, 32);
  const Image picture =
      board_.renderer.render(cropped_scene(std::move(seen), pixel - reach, 2 * reach + 1)).picture;
  const auto gap = [&](ivec2 a, ivec2 b) {
    return glm::distance(to_vec4(picture.at(a.x, a.y)), to_vec4(picture.at(b.x, b.y)));
  };
  ivec2 best = pixel;
  float most = 0;
  for (int y = 1; y < 2 * reach; ++y) {
    for (int x = 1; x < 2 * reach; ++x) {
      const ivec2 at(x, y), whole = pixel - reach + at;
      float between = 0;
      for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1)})
        between += std::min(gap(at, at - step), gap(at, at + step));
      if (between > most && whole == glm::clamp(whole, ivec2(0), size - 1)) most = between, best = whole;
    }
  }
  return best;
}

void Probe::trace(ivec2 pixel) {
  board_.figure.pixel = pixel;
  Frame frame = board_.renderer.render(drawn.scene, {.trace_pixel = pixel});
  if (!frame.pixel || frame.pixel->samples.empty()) throw Error("the renderer kept no trace of the pixel");
  traced = std::move(*frame.pixel);
  board_.frame = std::move(frame.picture);
}

const FragmentTrace& Probe::fragment() const {
  const std::vector<const FragmentTrace*> shown = layers();
  if (shown.empty() || drawn.locate(shown.back()->triangle).part->topology != Topology::triangles)
    throw NothingToShow{fmt::format("Pixel ({}, {}) shows no surface. Pick one on an object.", traced.pixel.x,
                                    traced.pixel.y)};
  return *shown.back();
}

const ShadingTrace& Probe::shading() const {
  const std::optional<ShadingTrace>& shading = fragment().shading;
  if (!shading) throw Error("the renderer kept no trace of the shading");
  return *shading;
}

std::array<dvec4, 3> Probe::corners_of(int triangle) const {
  const LocatedTriangle where = drawn.locate(triangle);
  const dmat4 to_picture =
      core::viewport(drawn.projector.size) *
      where.object->local_to_clip.value_or(drawn.projector.projection * drawn.projector.view *
                                           dmat4(where.object->local_to_world));
  const auto corner = [&](int c) { return to_picture * dvec4(where.vertex(c).position, 1); };
  return {corner(0), corner(1), corner(2)};
}

// Olano and Greer (1997): with w kept, this also serves a triangle that reaches behind the eye.
dvec3 Probe::weights_at(int triangle, dvec2 place) const {
  const auto [a, b, c] = corners_of(triangle);
  dvec3 weights = glm::inverse(dmat3({a.x, a.y, a.w}, {b.x, b.y, b.w}, {c.x, c.y, c.w})) * dvec3(place, 1);
  if (drawn.scene.settings.interpolation == Interpolation::affine && std::min({a.w, b.w, c.w}) > 0)
    weights *= dvec3(a.w, b.w, c.w);
  return weights / (weights.x + weights.y + weights.z);
}

std::optional<std::size_t> asked_lamp(const Board& board, const Scene& drawn) {
  const auto is_lamp = [](const Light& light) { return light.type != LightType::ambient; };
  if (std::ranges::none_of(drawn.lights, is_lamp))
    throw NothingToShow{"The scene has no lamp. Add a point, spot or directional light."};
  const std::optional<double> asked = board.number("light");
  if (!asked) return std::nullopt;
  const auto index = static_cast<std::size_t>(*asked);
  if (index >= drawn.lights.size() || !is_lamp(drawn.lights[index]))
    throw NothingToShow{fmt::format("The scene has no lamp with the number {}. Lights count from 0.", index)};
  return index;
}

}  // namespace scanlight
