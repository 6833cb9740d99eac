// Tasks 10 to 17: two right solutions and at least three wrong ones for each. None uses the core.
#include "tests/exercises/attempts.h"

namespace kit::shading {
namespace {

template <Slip slip>
dvec3 vertex_normal(const std::vector<Corners<dvec3>>& faces) {
  dvec3 sum(0);
  for (const Corners<dvec3>& p : faces) {
    const dvec3 normal = slip == 1 ? cross(p[2] - p[0], p[1] - p[0]) : cross(p[2] - p[1], p[0] - p[1]);
    sum += slip == 2 ? normal : normalize(normal);
  }
  return slip == 3 ? sum / faces.size() : normalize(sum / faces.size());
}

dvec3 by_newell(const std::vector<Corners<dvec3>>& faces) {
  dvec3 sum(0);
  for (const Corners<dvec3>& p : faces)
    sum += normalize(cross(p[0], p[1]) + cross(p[1], p[2]) + cross(p[2], p[0]));
  return sum / length(sum);
}

TEST_CASE("exercise: vertex normals") {
  passes("10", {.vertex_normal = vertex_normal<0>});
  passes("10", {.vertex_normal = by_newell});
  fails("10", {.vertex_normal = vertex_normal<1>}, "in that order");
  fails("10", {.vertex_normal = vertex_normal<2>}, "larger face");
  fails("10", {.vertex_normal = vertex_normal<3>}, "normalize the sum");
}

template <Slip slip>
dvec3 lighting(const Material& material, dvec3 ambient, const std::vector<Lamp>& lamps, Site site, dvec3 v,
               bool uses_halfway) {
  dvec3 diffuse(0), specular(0);
  for (const Lamp& lamp : lamps) {
    const dvec3 n = site.normal, l = normalize(lamp.position - site.position);
    const double d = slip == 1 ? length(l) : length(lamp.position - site.position);
    const double fading = lamp.attenuation.x + d * (lamp.attenuation.y + d * lamp.attenuation.z);
    const double sigma = uses_halfway ? dot(n, normalize(l + v)) : dot(reflect(slip == 2 ? l : -l, n), v);
    diffuse += lamp.diffuse * max(dot(n, l), 0) / fading;
    if (slip == 3 || dot(n, l) > 0)
      specular += lamp.specular * pow(max(sigma, 0), material.shininess) / fading;
  }
  return specular * material.specular + diffuse * material.diffuse + ambient * material.ambient +
         material.emission;
}

// By angles, with the eye mirrored in place of the lamp.
dvec3 by_angles(const Material& material, dvec3 ambient, const std::vector<Lamp>& lamps, Site site, dvec3 v,
                bool uses_halfway) {
  const auto cosine = [](dvec3 a, dvec3 b) { return cos(atan2(length(cross(a, b)), dot(a, b))); };
  dvec3 color = material.emission + material.ambient * ambient;
  for (const Lamp& lamp : lamps) {
    const dvec3 way = lamp.position - site.position;
    const double d = length(way), facing = cosine(site.normal, way);
    const double sigma =
        uses_halfway ? cosine(site.normal, way + d * v) : cosine(reflect(-v, site.normal), way);
    const double gloss = sigma > 0 ? exp(material.shininess * log(sigma)) : 0;
    if (facing > 0)
      color += (facing * lamp.diffuse * material.diffuse + gloss * lamp.specular * material.specular) /
               dot(dvec3(1, d, d * d), lamp.attenuation);
  }
  return color;
}

TEST_CASE("exercise: the lighting equation") {
  passes("11", {.lighting = lighting<0>});
  passes("11", {.lighting = by_angles});
  fails("11", {.lighting = lighting<1>}, "before normalizing");
  fails("11", {.lighting = lighting<2>}, "r = 2 (n·l) n − l");
  fails("11", {.lighting = lighting<3>}, "makes no highlight");
}

// The second right way, with Slip -1, blends by a matrix.
template <Slip slip>
dvec3 blend(const Corners<dvec3>& at, dvec3 w) {
  return slip < 0 ? dmat3(at[0], at[1], at[2]) * w : at[0] + w.y * (at[1] - at[0]) + w.z * (at[2] - at[0]);
}

template <Slip slip>
table::Functions shadings() {
  return {.flat =
              [](const Corners<dvec3>& p, const Light& light) {
                const dvec3 normal =
                    slip < 0 ? cross(p[2] - p[1], p[0] - p[2]) : cross(p[1] - p[0], p[2] - p[0]);
                return light({slip == 1 ? p[0] : blend<slip>(p, dvec3(1) / 3), normalize(normal)});
              },
          .light_corners =
              [](const Corners<Site>& corners, const Light& light) {
                Corners<dvec3> colors{light(corners[0]), light(corners[1]), light(corners[2])};
                for (dvec3& color : colors) color = slip == 2 ? color : min(max(color, 0.0), 1.0);
                return colors;
              },
          .gouraud = blend<slip>,
          .phong =
              [](const Corners<Site>& at, dvec3 w, const Light& light) {
                if (slip == 4) return blend<slip>({light(at[0]), light(at[1]), light(at[2])}, w);
                const dvec3 normal = blend<slip>({at[0].normal, at[1].normal, at[2].normal}, w);
                return light({blend<slip>({at[0].position, at[1].position, at[2].position}, w),
                              slip == 3 ? normal : normalize(normal)});
              }};
}

TEST_CASE("exercise: flat, Gouraud and Phong") {
  passes("12", shadings<0>());
  passes("12", shadings<-1>());
  fails("12", shadings<1>(), "mean of the three positions");
  fails("12", shadings<2>(), "Clamp each corner");
  fails("12", shadings<3>(), "too short");
  fails("12", shadings<4>(), "Gouraud's way");
}

template <Slip slip>
dvec4 bilinear(const Texel& texel, dvec2 size, dvec2 uv) {
  const dvec2 p = uv * size - (slip == 1 ? 0.0 : 0.5);
  const ivec2 at = slip == 2 ? p : floor(p);
  const double s = slip == 3 ? p.y - at.y : p.x - at.x, t = slip == 3 ? p.x - at.x : p.y - at.y;
  return mix(mix(texel(at.x, at.y), texel(at.x, at.y + 1), t),
             mix(texel(at.x + 1, at.y), texel(at.x + 1, at.y + 1), t), s);
}

dvec4 by_tent(const Texel& texel, dvec2 size, dvec2 uv) {
  const ivec2 inside = floor(uv * size);
  dvec4 sum(0);
  for (int i = 0; i < 9; ++i) {
    const ivec2 at = inside + ivec2(i % 3 - 1, i / 3 - 1);
    const dvec2 weight = max(1.0 - abs(dvec2(at) + 0.5 - uv * size), 0.0);
    if (weight.x * weight.y > 0) sum += weight.x * weight.y * texel(at.x, at.y);
  }
  return sum;
}

TEST_CASE("exercise: bilinear filtering") {
  passes("13", {.bilinear = bilinear<0>});
  passes("13", {.bilinear = by_tent});
  fails("13", {.bilinear = bilinear<1>}, "size − ½");
  fails("13", {.bilinear = bilinear<2>}, "floor()");
  fails("13", {.bilinear = bilinear<3>}, "on the right");
}

template <Slip slip>
double mip_level(dvec2 size, dvec2 per_x, dvec2 per_y) {
  const double a = length(per_x * size), b = length(per_y * size), width = slip == 1 ? min(a, b) : max(a, b);
  return slip == 2 ? max(log(width), 0) : slip == 3 ? log2(width) : max(log2(width), 0);
}

double by_hypot(dvec2 size, dvec2 x, dvec2 y) {
  return log(max({1.0, hypot(x.s * size.s, x.t * size.t), hypot(y.s * size.s, y.t * size.t)})) / log(2);
}

TEST_CASE("exercise: the mip level") {
  passes("14", {.mip_level = mip_level<0>});
  passes("14", {.mip_level = by_hypot});
  fails("14", {.mip_level = mip_level<1>}, "longer of the two");
  fails("14", {.mip_level = mip_level<2>}, "log2()");
  fails("14", {.mip_level = mip_level<3>}, "never less");
}

template <Slip slip>
dvec2 downhill(const Height& height) {
  const dvec2 rise(height({1, 0}) - height({-1, 0}), height({0, 1}) - height({0, -1}));
  return slip == 1 ? rise : -rise;
}

template <Slip slip>
dvec3 bumped(dvec3 n, const Tangents& along, dvec2 slope) {
  const dvec3 u = normalize(slip == 1 ? along.u : along.u - dot(along.u, n) * n);
  const dvec3 v = slip == 2 ? cross(n, u) : normalize(along.v - dot(along.v, n) * n);
  return normalize(slope.y * v + slope.x * u + n);
}

dvec3 by_double_cross(dvec3 n, const Tangents& along, dvec2 slope) {
  const auto level = [&](dvec3 way) { return cross(normalize(cross(n, way)), n); };
  return normalize(dmat3(level(along.u), level(along.v), n) * dvec3(slope, 1));
}

TEST_CASE("exercise: bump") {
  passes("15", {.downhill = downhill<0>, .bumped = bumped<0>});
  passes("15", {.downhill = downhill<0>, .bumped = by_double_cross});
  fails("15", {.downhill = downhill<1>, .bumped = bumped<0>}, "one texel before, less");
  fails("15", {.downhill = downhill<0>, .bumped = bumped<1>}, "not level");
  fails("15", {.downhill = downhill<0>, .bumped = bumped<2>}, "mirrored");
}

template <Slip slip>
dvec3 lifted(dvec3 point, dvec3 side, double width) {
  return point + side * (slip == 1 ? 0.8 : 4 * width / 5);
}

template <Slip slip>
double shadow_map_test(double depth, double held) {
  return slip == 1 ? depth > held : slip == 2 ? depth < held : depth <= held + (slip == 3 ? 0.005 : 0);
}

TEST_CASE("exercise: the shadow-map test") {
  passes("16", {.lifted = lifted<0>, .shadow_map_test = shadow_map_test<0>});
  passes("16", {.lifted = [](dvec3 point, dvec3 side,
                             double width) { return mix(point, point + width * side, 0.8); },
                .shadow_map_test = [](double depth, double held) { return glm::step(depth, held); }});
  fails("16", {.lifted = lifted<1>, .shadow_map_test = shadow_map_test<0>}, "with texel_width");
  fails("16", {.lifted = lifted<0>, .shadow_map_test = shadow_map_test<1>}, "gets 0");
  fails("16", {.lifted = lifted<0>, .shadow_map_test = shadow_map_test<2>}, "the point itself");
  fails("16", {.lifted = lifted<0>, .shadow_map_test = shadow_map_test<3>}, "no bias");
}

// Möller and Trumbore's test, with a ray from the sample toward the lamp.
template <Slip slip>
bool hides(const Corners<dvec3>& p, dvec3 sample) {
  const dvec3 ray(0, 0, -1), first = p[1] - p[0], second = p[2] - p[0], from = sample - p[0];
  const double determinant = dot(first, cross(ray, second));
  if (slip == 1 ? determinant <= 0 : determinant == 0) return false;
  const double u = dot(from, cross(ray, second)) / determinant,
               v = dot(ray, cross(from, first)) / determinant;
  const double t = dot(second, cross(from, first)) / determinant;
  return u >= 0 && v >= 0 && (slip == 2 ? u + v < 1 : u + v <= 1) && (slip == 3 || t > 0);
}

bool by_plane(const Corners<dvec3>& p, dvec3 sample) {
  const dvec3 normal = cross(p[1] - p[0], p[2] - p[0]);
  for (int i = 0; i < 3; ++i)
    if (cross(p[(i + 1) % 3] - p[i], sample - p[i]).z * normal.z < 0) return false;
  return dot(normal, sample - p[0]) * normal.z > 0;
}

TEST_CASE("exercise: the irregular z-buffer's test") {
  passes("17", {.hides = hides<0>});
  passes("17", {.hides = by_plane});
  fails("17", {.hides = hides<1>}, "faces the other way");
  fails("17", {.hides = hides<2>}, "through an edge");
  fails("17", {.hides = hides<3>}, "Compare the depths");
}

}  // namespace
}  // namespace kit::shading
