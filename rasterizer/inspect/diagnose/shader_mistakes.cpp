// Mistakes between a pixel's weights and its colour. No setting makes them, so a small shader of their own
// does, on the survey's spots alone.
#include <algorithm>
#include <array>
#include <cmath>

#include "rasterizer/color/srgb.h"
#include "rasterizer/core/texture.h"
#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/diagnose/survey.h"

namespace scanlight {
namespace {

enum class Slip {
  none,
  weights_swapped,
  weights_times_w,
  weights_undivided,
  one_corner,
  uv_swapped,
  u_flipped,
  texture_bgr,
  texture_ignored,
  texture_unlit,
  normals_untransformed,
  normals_moved,
  normals_of_faces,
  light_reversed,
  light_not_unit,
  light_in_view_space,
  eye_in_view_space,
  eye_not_unit,
  halfway_not_unit,
  diffuse_negative,
  diffuse_absolute,
  shininess_zero,
  highlights_textured,
  lit_at_vertices,
  lit_once,
};

struct KnownSlip {
  Slip slip;
  int ways;  // in which it can be made
  const char* name;
  PipelineStage stage;
  const char* advice;
};

using enum PipelineStage;

constexpr std::array known_slips{
    KnownSlip{Slip::none, 1, "overflow", output,
              "The brightest colours wrap round to dark: clamp each channel before it becomes a byte."},
    KnownSlip{Slip::weights_swapped, 10, "weights-swapped", interpolation,
              "The barycentric weights go to the wrong corners: a corner's weight is the area opposite it."},
    KnownSlip{Slip::weights_times_w, 1, "weights-times-w", interpolation,
              "The weights were multiplied by w: divide each by its corner's w."},
    KnownSlip{Slip::weights_undivided, 1, "weights-not-normalized", interpolation,
              "Values were divided by w, but not then by the interpolated 1/w."},
    KnownSlip{Slip::one_corner, 4, "not-interpolated", interpolation,
              "A pixel takes the values of one corner: blend all three by its weights."},
    KnownSlip{Slip::uv_swapped, 2, "uv-swapped", texture,
              "u and v are exchanged: u runs along a row of texels."},
    KnownSlip{Slip::u_flipped, 2, "flip-u", texture, "Textures are mirrored: u = 0 is the left."},
    KnownSlip{Slip::texture_bgr, 1, "texture-red-blue", texture,
              "Red and blue are swapped in textures alone: TGA, BMP and OpenCV hold BGR."},
    KnownSlip{Slip::texture_ignored, 1, "no-texture", texture,
              "Textures were ignored: multiply the ambient and diffuse terms by the texel."},
    KnownSlip{Slip::texture_unlit, 1, "texture-not-lit", texture,
              "The texel replaces the lit colour: multiply the ambient and diffuse terms by it."},
    KnownSlip{
        Slip::normals_untransformed, 2, "normals-in-another-space", lighting,
        "The normals are not in the lights' space: transform them by the inverse transpose of the matrix "
        "that the positions went through."},
    KnownSlip{Slip::normals_moved, 1, "normals-translated", lighting,
              "Normals were transformed as points: a direction has w = 0."},
    KnownSlip{Slip::normals_of_faces, 1, "face-normals", lighting,
              "Each triangle is lit with its own normal: interpolate those of the vertices."},
    KnownSlip{Slip::light_reversed, 1, "light-reversed", lighting,
              "The wrong side is lit: l points from the surface to the light, and n points outward."},
    KnownSlip{Slip::light_not_unit, 2, "light-not-unit", lighting,
              "The vector to the light is not of unit length: normalise it."},
    KnownSlip{Slip::light_in_view_space, 1, "light-in-another-space", lighting,
              "Points are in view space, but the light is still in the world: transform it too."},
    KnownSlip{Slip::eye_in_view_space, 2, "eye-in-another-space", lighting,
              "The eye is not in the space of the points: it is at (0, 0, 0) in view space, and only there."},
    KnownSlip{Slip::eye_not_unit, 1, "view-not-unit", lighting,
              "The vector to the eye is not of unit length: normalise it."},
    KnownSlip{Slip::halfway_not_unit, 2, "halfway-not-unit", lighting,
              "The half vector is not of unit length: h = normalize(l + v)."},
    KnownSlip{Slip::diffuse_negative, 1, "negative-diffuse", lighting,
              "The unlit side is darker than the ambient term: use max(n·l, 0)."},
    KnownSlip{Slip::diffuse_absolute, 1, "absolute-diffuse", lighting,
              "The side away from the light is lit too: use max(n·l, 0), not |n·l|."},
    KnownSlip{Slip::shininess_zero, 2, "shininess-zero", lighting,
              "Highlights cover everything, as the exponent is 0: read the material's shininess."},
    KnownSlip{Slip::highlights_textured, 1, "textured-highlights", lighting,
              "The texture darkens the highlights: add the specular term after multiplying by it."},
    KnownSlip{Slip::lit_at_vertices, 2, "shading=gouraud", lighting,
              "Only the vertices were lit: interpolate the normal and light each pixel."},
    KnownSlip{Slip::lit_once, 4, "shading=flat", lighting,
              "Each triangle was lit once: interpolate over it."},
};

class SlippingShader {
 public:
  SlippingShader(const Survey& survey, Slip slip, int way, bool wraps)
      : plan_(*survey.plan), to_view_(plan_.lens.world_to_view), slip_(slip), way_(way), wraps_(wraps) {}

  Rgba8 color_at(const Spot& spot) const {
    const SeenFace& face = *spot.face;
    const Draw& draw = *face.draw;
    const vec3 weights = weights_at(spot);
    mat3 normals;
    glm::mat3x2 uvs;
    for (int i = 0; i < 3; ++i) {
      const Vertex& vertex = draw.mesh->vertices[face.source.corners[i]];
      normals[i] = normal_of(face, vertex.normal);
      uvs[i] = vertex.uv();
    }
    const mat3 positions(face.positions[0], face.positions[1], face.positions[2]);
    core::Lit lit{};
    if (is(Slip::lit_once)) {
      lit = way_ < 2 ? light(draw, positions * vec3(1 / 3.0F), face.normal, spot.visible)
                     : light(draw, positions[0], normals[0], spot.visible);
    } else if (draw.shading == Shading::gouraud || is(Slip::lit_at_vertices)) {
      for (int i = 0; i < 3; ++i) {
        const core::Lit corner = light(draw, positions[i], normals[i], spot.visible);
        lit.matte += glm::min(corner.matte, 1.0F) * weights[i];
        lit.gloss += glm::min(corner.gloss, 1.0F) * weights[i];
      }
    } else if (draw.shading == Shading::flat) {
      lit = light(draw, positions * vec3(1 / 3.0F), face.normal, spot.visible);
    } else {
      lit = light(draw, positions * weights, glm::normalize(normals * weights), spot.visible);
    }
    const vec3 t = texel_at(draw.maps.diffuse, uvs * weights);
    const bool one_color = (is(Slip::lit_once) || is(Slip::lit_at_vertices)) && way_ % 2 == 1;
    if (is(Slip::highlights_textured) || one_color) lit.gloss *= t;
    return stored(
        is(Slip::texture_unlit) && draw.maps.diffuse ? t : draw.finish.emission + t * lit.matte + lit.gloss);
  }

 private:
  bool is(Slip slip) const { return slip_ == slip; }

  vec3 weights_at(const Spot& spot) const {
    const vec3 w = spot.face->w;
    const auto summing_to_one = [](vec3 weights) { return weights / (weights.x + weights.y + weights.z); };
    const vec3 on_screen = summing_to_one(spot.weights * w);
    if (is(Slip::weights_times_w)) return summing_to_one(on_screen * w);
    if (is(Slip::weights_undivided)) return on_screen / w;
    if (is(Slip::one_corner)) {
      const int nearest = on_screen.x > std::max(on_screen.y, on_screen.z) ? 0
                          : on_screen.y > on_screen.z                      ? 1
                                                                           : 2;
      return mat3(1)[way_ < 3 ? way_ : nearest];
    }
    if (!is(Slip::weights_swapped)) return spot.weights;
    constexpr std::array<std::array<int, 3>, 5> orders{
        {{0, 2, 1}, {1, 0, 2}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}}};
    const auto [a, b, c] = orders[way_ % 5];
    return way_ < 5 ? vec3(spot.weights[a], spot.weights[b], spot.weights[c])
                    : summing_to_one(vec3(on_screen[a], on_screen[b], on_screen[c]) / w);
  }

  vec3 normal_of(const SeenFace& face, vec3 local) const {
    if (is(Slip::normals_of_faces)) return face.normal;
    if (is(Slip::normals_moved))
      return glm::normalize(vec3(face.draw->to_world * vec4(local, 1)) + vec3(plan_.eye));
    if (is(Slip::normals_untransformed) && way_ == 0) return local;
    const vec3 normal = glm::normalize(face.draw->normal_matrix * local);
    return is(Slip::normals_untransformed) ? normal * to_view_ : normal;
  }

  vec3 texel_at(const Sampler& map, vec2 uv) const {
    if (!map.texture || is(Slip::texture_ignored) || !(glm::length(uv) < 1e4F)) return vec3(1);
    if (map.uv_transform) uv = *map.uv_transform * vec3(uv, 1);
    if (is(Slip::uv_swapped)) uv = way_ == 0 ? vec2(uv.y, uv.x) : 1.0F - vec2(uv.y, uv.x);
    if (is(Slip::u_flipped)) uv = {1 - uv.x, way_ == 0 ? uv.y : 1 - uv.y};
    const auto texel = [&](int x, int y) {
      const vec4 color = to_vec4(map.texture->texel(0, x, y));
      return map.texture->format.srgb ? vec4(srgb_to_linear(vec3(color)), 1) : color;
    };
    const vec2 size = map.texture->size;
    const vec3 t =
        map.filter == Filter::nearest ? core::nearest(texel, size, uv) : core::bilinear(texel, size, uv);
    return is(Slip::texture_bgr) ? vec3(t.b, t.g, t.r) : t;
  }

  core::Lit light(const Draw& draw, vec3 position, vec3 n, float visible) const {
    const vec3 world_eye = plan_.eye;
    vec3 v = -position;
    if (is(Slip::eye_in_view_space)) v += way_ == 0 ? world_eye * to_view_ : -world_eye;
    if (!is(Slip::eye_not_unit)) v = plan_.fixed_view.value_or(glm::normalize(v));

    core::Lit lit{vec3(0), plan_.lighting.ambient * draw.finish.ambient, vec3(0)};
    for (core::LightSource source : plan_.lighting.sources) {
      if (is(Slip::light_in_view_space))
        source.position = (source.position + world_eye) * to_view_, source.axis = source.axis * to_view_;
      const core::Beam beam = core::beam_of(source, position);
      vec3 l = is(Slip::light_reversed) ? -beam.to_light : beam.to_light;
      const float length = is(Slip::light_not_unit) && beam.distance < infinity ? beam.distance : 1;
      float facing = glm::dot(n, l) * length;
      if (way_ == 0) l *= length;
      const vec3 h = is(Slip::halfway_not_unit) ? (l + v) * (way_ == 0 ? 1 : 0.5F) : glm::normalize(l + v);
      const float alignment = plan_.lighting.uses_halfway ? glm::dot(n, h) : glm::dot(glm::reflect(-l, n), v);
      const bool everywhere = is(Slip::shininess_zero) && way_ == 1;
      const float shininess = is(Slip::shininess_zero) ? 0 : draw.finish.shininess;
      const float highlight = facing > 0 || everywhere ? std::pow(std::max(alignment, 0.0F), shininess) : 0;
      if (!is(Slip::diffuse_negative))
        facing = is(Slip::diffuse_absolute) ? std::abs(facing) : std::max(facing, 0.0F);
      lit.matte += beam.reach * (source.ambient * draw.finish.ambient +
                                 visible * facing * source.diffuse * draw.finish.diffuse);
      lit.gloss += beam.reach * visible * std::min(highlight, 1e6F) * source.specular * draw.finish.specular;
    }
    return lit;
  }

  Rgba8 stored(vec3 color) const {
    if (plan_.settings.gamma == Gamma::srgb) color = linear_to_srgb(glm::max(color, 0.0F));
    if (wraps_) color = glm::mod(color * 255.0F, 256.0F) / 255.0F;
    return to_rgba8(vec4(color, 1));
  }

  const FramePlan& plan_;
  mat3 to_view_;  // a vector times this goes the other way
  Slip slip_;
  int way_;
  bool wraps_;  // bytes are not clamped
};

// Wherever the small shader is a fair copy of the renderer.
Image drawn_by(const SlippingShader& shader, const Survey& survey) {
  const SlippingShader faithful(survey, Slip::none, 0, false);
  Image drawn = survey.ours;
  for (int y = 0; y < drawn.height; ++y) {
    for (int x = 0; x < drawn.width; ++x) {
      if (!survey.face_at({x, y})) continue;
      const Spot spot = survey.spot_at({x, y});
      if (gap_between(faithful.color_at(spot), spot.ours) <= 24) drawn.at(x, y) = shader.color_at(spot);
    }
  }
  return drawn;
}

}  // namespace

std::optional<Finding> find_shader_mistake(const Survey& survey) {
  // The small shader knows no fog, bumps or mip maps, so it is judged only where those do not show.
  const SlippingShader faithful(survey, Slip::none, 0, false);
  std::vector<const Spot*> spots;
  double wrong = 0;
  const std::size_t step = survey.spots.size() / 2500 + 1;
  for (std::size_t i = 0; i < survey.spots.size(); i += step) {
    const Spot& spot = survey.spots[i];
    if (!spot.face || gap_between(faithful.color_at(spot), spot.ours) > 3) continue;
    spots.push_back(&spot);
    wrong += spot.wrong ? spot.area : 0;
  }
  if (wrong * step < survey.all_wrong / 2) return std::nullopt;

  double fewest = wrong / 4;
  const KnownSlip* found = nullptr;
  int found_way = 0;
  bool found_wraps = false;
  for (const KnownSlip& known : known_slips) {
    for (int way = 0; way < known.ways; ++way) {
      for (const bool wraps : {false, true}) {
        if (wraps && known.stage < lighting) continue;
        const SlippingShader shader(survey, known.slip, way, wraps);
        double misses = 0;
        for (auto next = spots.begin(); next != spots.end() && misses < fewest; ++next) {
          const Spot& spot = **next;
          const Rgba8 color = shader.color_at(spot);
          const bool changed = gap_between(color, spot.ours) >= survey.tolerance - 1;
          const bool fits =
              changed ? gap_around(survey.theirs, spot.pixel, color) <= survey.tolerance : !spot.wrong;
          misses += fits ? 0 : spot.area;
        }
        if (misses < fewest) fewest = misses * 0.9, found = &known, found_way = way, found_wraps = wraps;
      }
    }
  }
  if (!found) return std::nullopt;
  return Finding{{found->name, found->stage, found->advice},
                 drawn_by(SlippingShader(survey, found->slip, found_way, found_wraps), survey)};
}

}  // namespace scanlight
