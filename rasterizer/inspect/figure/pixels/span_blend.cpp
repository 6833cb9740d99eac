#include "rasterizer/inspect/figure/pixels/span_blend.h"

#include <algorithm>

#include "rasterizer/core/scan.h"
#include "rasterizer/core/shading.h"
#include "rasterizer/core/transform.h"

namespace scanlight {
namespace {

vec3 light_at(const SiteTrace& site, const Material& material, const DrawnScene& drawn, bool is_textured) {
  core::Lit lit{material.emission, drawn.ambient_light() * material.ambient, vec3(0)};
  for (const LightTrace& light : site.lights)
    lit.matte += light.ambient + light.diffuse, lit.gloss += light.specular;
  if (drawn.scene.settings.gouraud_clamp) lit = core::clamped(lit, is_textured);
  return lit.emission + lit.matte + lit.gloss;
}

// What the shading blends, at the triangle's three vertices.
SpanBlend::Of find_values(const Probe& probe, std::array<vec3, 3>& values) {
  const LocatedTriangle where = probe.drawn.locate(probe.fragment().triangle);
  const ShadingTrace& shading = probe.shading();
  const Scene& scene = probe.drawn.scene;
  const Material& material = where.material();
  const std::vector<vec4>& colors = where.object->mesh->colors;
  const bool is_lit = !shading.sites.empty(),
             is_mapped = material.diffuse_map || material.specular_map || material.emission_map;
  const bool blends_normals =
      colors.empty() && (is_lit ? scene.settings.shading == Shading::phong : shading.shaders.has_value());
  const dmat3 model = dmat4(where.object->local_to_world);
  const dmat3 turn = scene.settings.normal_matrix == NormalMatrix::model ? model : core::normal_matrix(model);
  for (std::size_t c = 0; c < 3; ++c) {
    if (blends_normals) {
      values[c] = core::normalize_any(turn * dvec3(where.vertex(static_cast<int>(c)).normal)) *
                  (shading.back_face ? -1.0F : 1.0F);
    } else if (colors.empty() && is_lit) {
      values[c] =
          light_at(shading.sites[std::min(c, shading.sites.size() - 1)], material, probe.drawn, is_mapped);
    } else {
      values[c] = (colors.empty() ? vec3(1) : vec3(colors[where.triangle().corners[c]])) *
                  (is_lit ? vec3(1) : material.diffuse);
    }
  }
  return blends_normals                             ? SpanBlend::Of::normals
         : is_mapped || (is_lit && !colors.empty()) ? SpanBlend::Of::light
                                                    : SpanBlend::Of::colors;
}

// A corner of the piece is one of the triangle's vertices, unless the clipper made it.
dvec3 weights_of_corner(const Probe& probe, int triangle, dvec2 corner) {
  const std::array<dvec4, 3> vertices = probe.corners_of(triangle);
  int nearest = -1;
  double least = probe.drawn.scene.settings.vertex_snap == VertexSnap::subpixel ? 0.1 : 1.5;
  const dvec2 shift = 0.5F - probe.drawn.scene.settings.pixel_center;
  for (int c = 0; c < 3; ++c)
    if (const double gap = glm::distance(dvec2(vertices[c]) / vertices[c].w, corner - shift);
        vertices[c].w > 0 && gap < least)
      least = gap, nearest = c;
  return nearest >= 0 ? dmat3(1)[nearest] : probe.weights_at(triangle, corner - shift);
}

}  // namespace

SpanBlend::SpanBlend(const Probe& probe) {
  const FragmentTrace& fragment = probe.fragment();
  if (!fragment.piece || !fragment.span) throw NothingToShow{"This pixel was not filled by a span."};
  piece = *fragment.piece;
  span = *fragment.span;
  std::ranges::sort(piece.corners, {},
                    [](const ScreenVertex& corner) { return std::pair(corner.y, corner.x); });

  std::array<vec3, 3> at_vertices{};
  of = find_values(probe, at_vertices);
  const auto [a, b, c] = probe.corners_of(fragment.triangle);
  const bool corrects = probe.drawn.scene.settings.interpolation == Interpolation::perspective;
  dvec3 w(1);
  for (int k = 0; k < 3; ++k) {
    corners[k] = dvec2(piece.corners[k].x, piece.corners[k].y) / double{subpixels};
    const dvec3 on_triangle = weights_of_corner(probe, fragment.triangle, corners[k]);
    values[k] = core::blend(at_vertices, on_triangle);
    if (corrects) w[k] = glm::dot(on_triangle, dvec3(a.w, b.w, c.w));
  }

  const auto corrected = [&](double on_screen, double from_w, double to_w) {
    const auto t = static_cast<float>(on_screen);
    const double on_surface =
        core::correct_perspective({1 - t, t, 0}, {static_cast<float>(from_w), static_cast<float>(to_w), 1}).y;
    is_corrected |= std::abs(on_surface - on_screen) > 0.005;
    return on_surface;
  };
  const dvec2 center = dvec2(probe.traced.pixel) + 0.5;
  const auto crossing = [&](int from, int to) {
    const double t =
        corrected((center.y - corners[from].y) / (corners[to].y - corners[from].y), w[from], w[to]);
    return End{from,
               to,
               {core::x_at(corners[from], corners[to], center.y), center.y},
               t,
               glm::mix(values[from], values[to], static_cast<float>(t))};
  };
  left = crossing(0, 2);
  right = center.y < corners[1].y ? crossing(0, 1) : crossing(1, 2);
  if (right.at.x < left.at.x) std::swap(left, right);

  const auto weights_of = [](const End& end) {
    return glm::mix(dmat3(1)[end.from], dmat3(1)[end.to], end.share);
  };
  share = corrected((center.x - left.at.x) / (right.at.x - left.at.x), glm::dot(weights_of(left), w),
                    glm::dot(weights_of(right), w));
  weights = glm::mix(weights_of(left), weights_of(right), share);
  value = glm::mix(left.value, right.value, static_cast<float>(share));
}

}  // namespace scanlight
