#include "rasterizer/inspect/explain/blocker.h"

#include <algorithm>
#include <cmath>

namespace scanlight {
namespace {

struct RayHit {
  double distance;
  dvec3 weights;
};

// Möller and Trumbore, "Fast, minimum storage ray-triangle intersection", for either face.
std::optional<RayHit> intersect(dvec3 origin, dvec3 direction, const std::array<dvec3, 3>& corners) {
  const dvec3 side1 = corners[1] - corners[0], side2 = corners[2] - corners[0];
  const dvec3 across = glm::cross(direction, side2);
  const double volume = glm::dot(side1, across);
  if (volume == 0) return std::nullopt;
  const dvec3 offset = origin - corners[0], turned = glm::cross(offset, side1);
  const double u = glm::dot(offset, across) / volume, v = glm::dot(direction, turned) / volume;
  if (!(u >= 0 && v >= 0 && u + v <= 1)) return std::nullopt;
  return RayHit{glm::dot(side2, turned) / volume, {1 - u - v, u, v}};
}

int wrapped_texel(double coordinate, int size, Wrap wrap) {
  if (wrap == Wrap::repeat) coordinate -= std::floor(coordinate);
  if (wrap == Wrap::mirror) coordinate = std::abs(coordinate - 2 * std::round(coordinate / 2));
  return coordinate > 0 ? static_cast<int>(std::min(coordinate * size, size - 1.0)) : 0;
}

// The nearest texel's channel, or 1 where there is no image.
float map_value(const Map& map, Channel channel, dvec2 at) {
  if (!map.image) return 1;
  const int x = wrapped_texel(at.x, map.image->width, map.wrap_u);
  const int y = wrapped_texel(at.y, map.image->height, map.wrap_v);
  const vec4 texel = to_vec4(map.image->at(x, map.image->height - 1 - y));
  return channel == Channel::gray ? (texel.r + texel.g + texel.b) / 3 : texel[static_cast<int>(channel)];
}

bool is_hole(const LocatedTriangle& where, vec3 weights, bool flip_v) {
  const Material& material = where.material();
  const Mesh& mesh = *where.object->mesh;
  if (material.alpha_mode == AlphaMode::opaque) return false;
  const auto read = [&](const Map& map, Channel channel) {
    return map_value(map, channel, where.uv_on(map, weights, flip_v));
  };
  float alpha = 0;
  for (int c = 0; c < 3; ++c)
    alpha += weights[c] * (mesh.colors.empty() ? 1 : mesh.colors[where.triangle().corners[c]].a);
  alpha *=
      read(material.diffuse_map, Channel::alpha) * read(material.opacity_map, material.opacity_map.channel);
  // Glass casts a whole shadow, so an even opacity counts only toward a cut-out's cutoff.
  return material.alpha_mode == AlphaMode::cutout ? material.opacity * alpha < material.alpha_cutoff
                                                  : alpha < 0.5F;
}

}  // namespace

std::optional<Blocker> find_blocker(const DrawnScene& drawn, dvec3 point, int own, const Light& light) {
  const bool is_sun = light.type == LightType::directional;
  const dvec3 to_light = dvec3(light.position) - (is_sun ? dvec3(light.target) : point);
  const dvec3 direction = glm::normalize(to_light);
  // The point came out of float arithmetic, and may lie a hair under the triangles next to its own.
  const double hair = 1e-5 * (glm::length(point) + glm::distance(point, dvec3(drawn.scene.camera.position)));
  double limit = is_sun ? infinity : glm::length(to_light);

  std::optional<Blocker> nearest;
  std::vector<dvec3> world;
  for (std::size_t o = 0; o < drawn.scene.objects.size(); ++o) {
    const Object& object = drawn.scene.objects[o];
    if (!object.casts_shadow || object.decal) continue;
    const dmat4 placement = object.local_to_world;
    world.clear();
    for (const Vertex& vertex : object.mesh->vertices)
      world.emplace_back(placement * dvec4(vertex.position, 1));

    auto number = static_cast<int>(drawn.first_triangle_of(o)) - 1;
    for (const Triangle& triangle : object.mesh->triangles) {
      if (++number == own) continue;
      const auto [a, b, c] = triangle.corners;
      if (b == c) continue;  // a line or a point
      const std::optional<RayHit> hit = intersect(point, direction, {world[a], world[b], world[c]});
      if (!hit || !(hit->distance > hair && hit->distance < limit)) continue;
      if (is_hole(drawn.locate(number), hit->weights, drawn.scene.settings.flip_v)) continue;
      limit = hit->distance;
      nearest = Blocker{number, hit->distance, point + hit->distance * direction};
    }
  }
  return nearest;
}

}  // namespace scanlight
