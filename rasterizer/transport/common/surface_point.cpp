#include "rasterizer/transport/common/surface_point.h"

#include "rasterizer/base/inline.h"
#include "rasterizer/transport/common/map_reader.h"

namespace scanlight::transport {
namespace {

constexpr float rounding = 4e-6F;
constexpr std::uint32_t most_even_triangles = 256;  // in a draw

bool is_even(const Draw& draw) {
  if (!draw.has_area() || has_maps(draw) || draw.part.count > most_even_triangles) return false;
  const std::vector<Vertex>& vertices = draw.mesh->vertices;
  return std::ranges::all_of(std::span(draw.mesh->triangles).subspan(draw.part.first, draw.part.count),
                             [&](const Triangle& triangle) {
                               const auto [a, b, c] = triangle.corners;
                               return glm::distance(vertices[a].normal, vertices[b].normal) +
                                          glm::distance(vertices[a].normal, vertices[c].normal) <
                                      0.01F;
                             });
}

float alpha_of(const Draw& draw, float texture_alpha) {
  if (draw.alpha == AlphaMode::cutout) return texture_alpha < draw.hole_below ? 0 : 1;
  return draw.alpha == AlphaMode::blend ? core::saturate(texture_alpha * draw.material->opacity) : 1;
}

// The shares are those of transport/whitted.cpp.
void apply_material(const Draw& draw, const Texels& texels, Surface& surface) {
  const Material& material = *draw.material;
  const vec3 color = vec3(texels.texture) * draw.finish.diffuse;
  surface.emission = draw.finish.emission * texels.emission + (material.unlit ? color : vec3(0));

  Scatterer& s = surface.scatterer;
  s.surface = {material.unlit ? vec3(0) : color, draw.microfacets.metallic * texels.metal_rough.b,
               draw.microfacets.roughness * texels.metal_rough.g, draw.microfacets.reflectance};
  s.highlight = material.unlit ? Specular::none : draw.specular;
  s.specular = draw.finish.specular * texels.specular;
  s.shininess = draw.finish.shininess;
  // For a metal, `reflectivity` only stands in for the microfacets.
  s.mirror = draw.specular == Specular::ggx && material.metallic ? 0 : material.reflectivity;
  if (draw.alpha == AlphaMode::opaque) return;

  if (draw.alpha == AlphaMode::cutout) {
    surface.sheer = 1 - alpha_of(draw, texels.texture.a);
    return;
  }
  const float clear = (1 - s.mirror) * (1 - alpha_of(draw, texels.texture.a));
  if (draw.shows_through()) {
    s.glass = clear;
    s.index_ratio = 1 / material.ior;
    s.frost = material.metal_rough_map ? roughness_of(material.shininess) : material.roughness;
  } else {
    surface.sheer = clear;
    s.mirror /= std::max(1 - clear, 1e-6F);
  }
}

}  // namespace

SCANLIGHT_FLATTEN Bounce Surface::bounce(Dice& dice) const {
  Bounce next = scatter(scatterer, normal, to_eye, dice);
  if ((glm::dot(next.direction, plane_normal) > 0) == (glm::dot(next.direction, normal) > 0)) return next;
  if (next.is_sharp()) {
    next.direction = glm::reflect(next.direction, plane_normal);
  } else {
    next.weight = vec3(0);
  }
  return next;
}

std::array<vec3, 3> corners_of(const Draw& draw, int triangle) {
  const auto& numbers = draw.triangle(triangle).corners;
  const auto placed = [&](int c) {
    return vec3(draw.to_world * vec4(draw.mesh->vertices[numbers[c]].position, 1));
  };
  return {placed(0), placed(1), placed(2)};
}

SCANLIGHT_APART SCANLIGHT_FLATTEN Surface surface_on(const FramePlan& plan, const Draw& draw, int triangle,
                                                     vec2 weights) {
  const auto& numbers = draw.triangle(triangle).corners;
  const auto normal_at = [&](int corner) { return draw.mesh->vertices[numbers[corner]].normal; };
  const auto [a, b, c] = corners_of(draw, triangle);
  const Texels texels = has_maps(draw) ? read_texels(plan, draw, triangle, weights) : Texels{};
  const vec3 smooth =
      normal_at(0) * (1 - weights.x - weights.y) + normal_at(1) * weights.x + normal_at(2) * weights.y;

  Surface surface;
  surface.draw = &draw;
  surface.triangle = triangle;
  surface.point = a + (b - a) * weights.x + (c - a) * weights.y;
  surface.plane_normal =
      core::normalize_any(draw.mirrored ? glm::cross(c - a, b - a) : glm::cross(b - a, c - a));
  surface.normal =
      core::normalize(texels.bumped_normal ? *texels.bumped_normal : draw.normal_matrix * smooth);
  // Rounding grows with the numbers involved, but only its part along the normal matters.
  const vec3 magnitude =
      glm::max(glm::max(glm::abs(a), glm::abs(b)), glm::abs(c)) + glm::abs(vec3(draw.to_world[3]));
  surface.clearance = rounding * glm::dot(magnitude, glm::abs(surface.plane_normal));
  apply_material(draw, texels, surface);
  return surface;
}

Surfaces::Surfaces(const FramePlan& plan) : plan_(plan), evens_(plan.draws.size()) {
  for (std::size_t i = 0, kept = 0; i < plan.draws.size() && kept < 64 * most_even_triangles;
       kept += evens_[i++].size()) {
    const Draw& draw = plan.draws[i];
    if (!is_even(draw)) continue;
    for (int triangle = draw.first_number(); triangle < draw.end_number(); ++triangle) {
      const auto [a, b, c] = corners_of(draw, triangle);
      evens_[i].push_back({surface_on(plan, draw, triangle, vec2(0)), b - a, c - a});
    }
  }
}

Surface Surfaces::on(const Draw& draw, int triangle, vec2 weights) const {
  const std::vector<Even>& evens = evens_[&draw - plan_.draws.data()];
  const Even* even = evens.empty() ? nullptr : &evens[triangle - draw.first_number()];
  Surface surface = even ? even->at_first_corner : surface_on(plan_, draw, triangle, weights);
  if (even) surface.point += even->side1 * weights.x + even->side2 * weights.y;
  surface.clearance += rounding * core::largest(glm::abs(surface.point));
  return surface;
}

SCANLIGHT_FLATTEN Surface Surfaces::at(const Ray& ray, const Hit& hit) const {
  const Draw& draw = *hit.draw;
  Surface surface = on(draw, hit.triangle, hit.is_on_sphere ? vec2(0) : hit.weights);
  if (hit.is_on_sphere) {
    surface.point = draw.precise_to_world * dvec4(hit.on_sphere, 1);
    surface.plane_normal = surface.normal =
        core::normalize_any(hit.on_sphere * glm::inverse(mat3(draw.to_world)));
    surface.clearance = rounding * core::largest(glm::abs(surface.point));
  }
  const float speed = glm::length(ray.direction);
  surface.to_eye = ray.direction / -speed;
  surface.distance = hit.along * speed;
  if (glm::dot(surface.plane_normal, surface.to_eye) < 0) {
    surface.plane_normal = -surface.plane_normal;
    surface.normal = -surface.normal;
    surface.scatterer.index_ratio = 1 / surface.scatterer.index_ratio;
  }
  if (!(glm::dot(surface.normal, surface.to_eye) > 0)) surface.normal = surface.plane_normal;
  return surface;
}

}  // namespace scanlight::transport
