#include "tools/exercises/trials/reference.h"

#include "rasterizer/scene/geometry/polygons.h"
#include "rasterizer/textbook/stages.h"
#include "tools/exercises/conversions.h"

namespace scanlight::exercises {
namespace {

using kit::Corners;

dvec3 lit_by_core(const kit::Material& material, dvec3 ambient, const std::vector<kit::Lamp>& lamps,
                  kit::Site site, dvec3 v, bool uses_halfway) {
  std::vector<core::LightSource> sources;
  sources.reserve(lamps.size());
  for (const kit::Lamp& lamp : lamps) {
    sources.push_back({.position = lamp.position,
                       .diffuse = lamp.diffuse,
                       .specular = lamp.specular,
                       .attenuation = lamp.attenuation});
  }
  const core::Finish finish{material.emission, material.ambient, material.diffuse, material.specular,
                            static_cast<float>(material.shininess)};
  const core::Lit lit = core::light({ambient, sources, uses_halfway}, finish, {site.position, site.normal}, v,
                                    std::vector<float>(lamps.size(), 1));
  return lit.emission + lit.matte + lit.gloss;
}

auto as_equation(const kit::Light& light) {
  return [&](const core::Site& site) { return core::Lit{vec3(0), light(to_kit(site)), vec3(0)}; };
}

dvec3 face_normal(const Corners<dvec3>& face) {
  return unit_or_zero(cross(face[1] - face[0], face[2] - face[0]));
}

kit::table::Functions from_core() {
  using Sites = Corners<kit::Site>;
  kit::table::Functions ours{.model_matrix = core::model_matrix,
                             .look_at = core::look_at,
                             .perspective = core::perspective,
                             .viewport = core::viewport,
                             .is_back_face = core::is_back_face,
                             .is_nearer = core::is_nearer,
                             .lighting = lit_by_core};
  ours.clip = [](const std::vector<kit::ClipVertex>& polygon, dvec4 plane) {
    return as_polygon<kit::ClipVertex>(core::clip(as_polygon<core::ClipVertex>(polygon), plane));
  };
  ours.scan_line = [](dvec2 a, dvec2 b) { return as_spans<kit::Span>(core::scan_line(a, b)); };
  ours.scan_triangle = [](Corners<dvec2> corners) {
    return as_spans<kit::Span>(core::scan_triangle(corners));
  };
  ours.depth_at = [](const Corners<double>& depths, dvec3 weights) {
    return core::depth_at(depths, weights);
  };
  ours.barycentric = [](const Corners<dvec2>& corners, dvec2 point) -> dvec3 {
    return core::barycentric(each_as<vec2>(corners), point);
  };
  ours.correct_perspective = [](dvec3 on_screen, const Corners<double>& w) -> dvec3 {
    return core::correct_perspective(on_screen, each_as<float>(w));
  };
  ours.vertex_normal = [](const std::vector<Corners<dvec3>>& faces) -> dvec3 {
    dvec3 sum(0);
    for (const Corners<dvec3>& face : faces) sum += face_normal(face);
    return unit_or_zero(sum);
  };
  ours.flat = [](const Corners<dvec3>& face, const kit::Light& light) -> dvec3 {
    const core::Site middle{(face[0] + face[1] + face[2]) / 3.0, face_normal(face)};
    return core::flat(middle, as_equation(light)).color.matte;
  };
  ours.light_corners = [](const Sites& corners, const kit::Light& light) -> Corners<dvec3> {
    const auto [a, b, c] = core::gouraud(as_sites<core::Site>(corners), as_equation(light), false).colors;
    return {a.matte, b.matte, c.matte};
  };
  ours.gouraud = [](const Corners<dvec3>& colors, dvec3 weights) -> dvec3 {
    return core::blend(each_as<vec3>(colors), weights);
  };
  ours.phong = [](const Sites& corners, dvec3 weights, const kit::Light& light) -> dvec3 {
    return core::shade(core::phong(as_sites<core::Site>(corners)), weights, as_equation(light)).matte;
  };
  ours.bilinear = [](const kit::Texel& texel, dvec2 size, dvec2 uv) -> dvec4 {
    return core::bilinear([&](int x, int y) { return vec4(texel(x, y)); }, size, uv);
  };
  ours.mip_level = [](dvec2 size, dvec2 per_x, dvec2 per_y) -> double {
    return core::mip_level(size, per_x, per_y);
  };
  ours.downhill = [](const kit::Height& height) -> dvec2 { return core::downhill(std::cref(height)); };
  ours.bumped = [](dvec3 normal, const kit::Tangents& along, dvec2 slope) -> dvec3 {
    return core::bumped(normal, {along.u, along.v}, slope);
  };
  ours.lifted = [](dvec3 point, dvec3 lit_side, double texel_width) {
    return point + dvec3(core::lifted(vec3(0), lit_side, static_cast<float>(texel_width), 0));
  };
  ours.shadow_map_test = [](double depth, double held) -> double {
    return core::shadow_map_test(static_cast<float>(depth), static_cast<float>(held));
  };
  ours.hides = [](const Corners<dvec3>& triangle, dvec3 sample) {
    return core::hides(core::occluder_of(each_as<vec3>(triangle), true, 0),
                       {sample, static_cast<float>(sample.z)}, true);
  };
  return ours;
}

}  // namespace

const kit::table::Functions& reference() {
  static const kit::table::Functions ours = from_core();
  return ours;
}

}  // namespace scanlight::exercises
