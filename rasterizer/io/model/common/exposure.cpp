#include "rasterizer/io/model/common/exposure.h"

#include <algorithm>
#include <array>

namespace scanlight {
namespace {

// A triangle, with a lamp at the origin.
struct LitTriangle {
  dvec3 nearest;
  double solid_angle;
};

dvec3 nearest_to_origin(const std::array<dvec3, 3>& corners) {
  const dvec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
  dvec3 nearest = corners[0];
  bool is_above = normal != dvec3(0);
  for (int i = 0; i < 3; ++i) {
    const dvec3 start = corners[i], edge = corners[(i + 1) % 3] - start;
    is_above &= glm::dot(glm::cross(start, edge), normal) >= 0;
    const dvec3 point = start + edge * std::clamp(-glm::dot(start, edge) / glm::dot(edge, edge), 0.0, 1.0);
    if (glm::dot(point, point) < glm::dot(nearest, nearest)) nearest = point;
  }
  return is_above ? normal * (glm::dot(normal, corners[0]) / glm::dot(normal, normal)) : nearest;
}

// Van Oosterom and Strackee, "The solid angle of a plane triangle", 1983.
double solid_angle(const std::array<dvec3, 3>& corners) {
  const dvec3 a = glm::normalize(corners[0]), b = glm::normalize(corners[1]), c = glm::normalize(corners[2]);
  return 2 * std::atan2(std::abs(glm::dot(a, glm::cross(b, c))),
                        1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
}

// A bulb or a shade around the lamp is not what the lamp is there to light.
bool is_fitting(const Object& object, const Light& lamp, double radius) {
  const Bounds box = object.mesh->bounds.transformed(object.local_to_world);
  const double size = glm::distance(dvec3(box.low), dvec3(box.high));
  return size < radius / 10 &&
         glm::distance(dvec3(box.low + box.high) / 2.0, dvec3(lamp.position)) < size / 2;
}

// From the lamp to the nearest surface, not counting those that catch the first twentieth of its light.
dvec3 reach_of(const Light& lamp, std::span<const Object> objects, double radius, std::size_t most_samples) {
  const dvec3 ahead = dvec3(lamp.target) - dvec3(lamp.position);
  const std::size_t object_step = objects.size() / most_samples + 1;
  const std::size_t samples_each = std::max<std::size_t>(most_samples / objects.size(), 2);
  std::vector<LitTriangle> lit;
  double total = 0;
  for (std::size_t i = 0; i < objects.size(); i += object_step) {
    if (is_fitting(objects[i], lamp, radius)) continue;
    const Mesh& mesh = *objects[i].mesh;
    const std::size_t step = (mesh.triangles.size() - 1) / samples_each + 1;
    for (std::size_t t = 0; t < mesh.triangles.size(); t += step) {
      std::array<dvec3, 3> corners{};
      bool is_lit = lamp.type != LightType::spot;
      for (int k = 0; k < 3; ++k) {
        const vec4 corner(mesh.vertices[mesh.triangles[t].corners[k]].position, 1);
        corners[k] = dvec3(objects[i].local_to_world * corner) - dvec3(lamp.position);
        is_lit |= glm::dot(corners[k], ahead) > 0;
      }
      const LitTriangle triangle{nearest_to_origin(corners),
                                 solid_angle(corners) * static_cast<double>(step)};
      if (!is_lit || !(triangle.solid_angle > 0) || !(glm::length(triangle.nearest) > 1e-5 * radius))
        continue;
      lit.push_back(triangle);
      total += triangle.solid_angle;
    }
  }
  std::ranges::sort(lit, {},
                    [](const LitTriangle& triangle) { return glm::dot(triangle.nearest, triangle.nearest); });
  double caught = 0;
  for (const LitTriangle& triangle : lit) {
    if ((caught += triangle.solid_angle) > total / 20) return triangle.nearest;
  }
  return glm::length(ahead) > 0 ? ahead : dvec3(0, 0, radius);
}

}  // namespace

void expose(std::span<Light> lights, std::span<const Object> objects, double radius) {
  std::vector<dvec3> reaches;
  for (const Light& light : lights) {
    const bool is_sun = light.type == LightType::directional;
    reaches.push_back(is_sun ? dvec3(0) : reach_of(light, objects, radius, 500'000 / (lights.size() + 4)));
  }
  const auto illuminance = [&](std::size_t i, dvec3 offset) {
    if (lights[i].type == LightType::directional) return double{lights[i].intensity};
    return lights[i].intensity / std::max(glm::dot(offset, offset), glm::dot(reaches[i], reaches[i]));
  };

  double full = 0;
  for (std::size_t i = 0; i < lights.size(); ++i) {
    const dvec3 brightest = dvec3(lights[i].position) + reaches[i];
    double total = 0;
    for (std::size_t j = 0; j < lights.size(); ++j)
      total += illuminance(j, brightest - dvec3(lights[j].position));
    full = std::max({full, illuminance(i, reaches[i]), total / 1.5});
  }
  for (std::size_t i = 0; i < lights.size(); ++i) {
    lights[i].intensity = static_cast<float>(illuminance(i, reaches[i]) / full);
    if (lights[i].type == LightType::directional) continue;
    lights[i].attenuation = {0, 0, std::clamp(1 / glm::dot(reaches[i], reaches[i]), 1e-36, 1e36)};
  }
}

}  // namespace scanlight
