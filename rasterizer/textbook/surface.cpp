#include "rasterizer/textbook/surface.h"

#include "rasterizer/textbook/maps.h"

namespace scanlight::textbook {

Surface::Surface(const Stages& stages, const FramePlan& plan, const WorldTriangle& triangle, bool is_back)
    : stages_(stages),
      plan_(plan),
      triangle_(triangle),
      draw_(triangle.draw),
      side_(is_back ? -1 : 1),
      all_visible_(plan.lamps.size(), 1),
      prepared_(prepare(all_visible_)) {}

Site Surface::site_of(dvec3 position, vec3 local_normal) const {
  const dmat3 model(draw_.precise_to_world);
  const dmat3 turn =
      plan_.settings.normal_matrix == NormalMatrix::model ? model : stages_.normal_matrix(model);
  return {position, normalize_any(turn * dvec3(local_normal)) * side_};
}

Lit Surface::light(const Site& site, std::span<const float> visible) const {
  return stages_.light(plan_.lighting, draw_.finish, site,
                       plan_.fixed_view.value_or(-normalize(site.position)), visible);
}

// Once for the triangle.
Surface::Prepared Surface::prepare(std::span<const float> visible) const {
  const auto equation = [&](const Site& site) { return light(site, visible); };
  if (draw_.shading == Shading::unlit) return Flat{{draw_.finish.emission, draw_.finish.diffuse, vec3(0)}};
  if (draw_.shading == Shading::flat) {
    // The triangles that were cut from one polygon share its middle, so that it is all one colour.
    const Facet& facet = draw_.facets[triangle_.number - draw_.number_offset];
    return stages_.flat(site_of(draw_.precise_to_world * dvec4(facet.centroid), facet.normal), equation);
  }
  const Corners<Vertex> vertices = triangle_.corners_in(draw_.mesh->vertices);
  Corners<Site> corners{};
  for (int i = 0; i < 3; ++i) corners[i] = site_of(triangle_.positions[i], vertices[i].normal);
  if (!draw_.clamps_corners)
    return Gouraud{{equation(corners[0]), equation(corners[1]), equation(corners[2])}};
  if (draw_.shading == Shading::gouraud) return stages_.gouraud(corners, equation, draw_.keeps_parts());
  return stages_.phong(corners);
}

// Once for each pixel.
Lit Surface::shade(const Prepared& prepared, const Fragment& fragment, std::span<const float> visible) const {
  if (const auto* face = std::get_if<Flat>(&prepared)) return stages_.shade_flat(*face);
  if (const auto* corners = std::get_if<Gouraud>(&prepared))
    return stages_.shade_gouraud(*corners, fragment.weights);
  return stages_.shade_phong(std::get<Phong>(prepared), fragment.weights, [&](const Site& site) {
    // Bumps belong to the front: from behind they are dents.
    vec3 front = site.normal * side_;
    if (draw_.maps.normal)
      front = with_normal_map(stages_, triangle_, fragment, front, plan_.settings.green_down);
    if (draw_.maps.bump) front = with_bump(stages_, triangle_, fragment, front);
    return light({site.position, front * side_}, visible);
  });
}

float Surface::fog_at(vec3 position) const {
  const Fog& fog = plan_.scene->fog;
  const float distance =
      fog.distance == FogDistance::planar ? abs(dot(position, plan_.forward)) : length(position);
  if (fog.mode == FogMode::linear) return stages_.linear_fog(distance, fog.start, fog.end);
  return (fog.mode == FogMode::exp ? stages_.exp_fog : stages_.exp2_fog)(distance, fog.density);
}

std::optional<vec4> Surface::color_at(const Fragment& fragment, const Visibility& shadows) const {
  const vec4 texture = texture_at(stages_, triangle_, fragment);
  if (draw_.alpha == AlphaMode::cutout && texture.a < draw_.hole_below) return {};

  // A shadow's edge can cross a triangle, so even flat and Gouraud shading light a shadowed pixel afresh.
  std::vector<float> visible = all_visible_;
  for (std::size_t i = 0; shadows && i < visible.size(); ++i) {
    if (plan_.lamps[i].shadow >= 0) visible[i] = shadows(plan_.lamps[i], triangle_, fragment);
  }
  Lit lit = shade(visible == all_visible_ ? prepared_ : prepare(visible), fragment, visible);

  lit.emission *= vec3(read_map(stages_, draw_.maps.emission, triangle_, fragment));
  lit.gloss *= vec3(read_map(stages_, draw_.maps.specular, triangle_, fragment));
  vec3 color = stages_.color_of(lit, texture);

  if (const Fog& fog = plan_.scene->fog; fog.mode != FogMode::none) {
    const auto& [a, b, c] = triangle_.positions;
    const float f = fog.per == FogPer::pixel
                        ? fog_at(blend<vec3>({a, b, c}, fragment.weights))
                        : blend<float>({fog_at(a), fog_at(b), fog_at(c)}, fragment.weights);
    color = stages_.fogged(color, fog.color, f);
  }
  return vec4(color, draw_.is_blended() ? saturate(texture.a * draw_.material->opacity) : 1);
}

}  // namespace scanlight::textbook
