#pragma once

#include <fstream>
#include <random>

#include "rasterizer/io/scene/scene_document.h"
#include "rasterizer/io/text/text_file.h"
#include "tests/support/catch.h"

namespace scanlight {

inline const std::string a_box = "[[object]]\nshape = \"box\"\n";
inline const std::string a_triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

struct SceneFolder {
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("scanlight-scene-" + std::to_string(std::random_device()()));

  ~SceneFolder() { std::filesystem::remove_all(path); }

  std::string save(const std::string& name, const std::string& bytes) const {
    const std::filesystem::path file = path / path_from_utf8(name);
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return path_to_utf8(file);
  }
};

inline std::string red_picture(int width, int height) {
  std::string ppm = "P6\n" + std::to_string(width) + " " + std::to_string(height) + "\n255\n";
  for (int i = 0; i < width * height; ++i) ppm += {'\xFF', '\0', '\0'};
  return ppm;
}

inline Scene scene_from(const std::string& toml) { return SceneDocument::parse(toml).build().scene; }

inline std::string refusal_of(const std::string& toml) {
  return error_of([&] { scene_from(toml); });
}

inline vec3 placed(const Object& object, vec3 point) { return object.local_to_world * vec4(point, 1); }

inline bool same_map(const Map& a, const Map& b) {
  const auto solid = [](const Map& map) {
    const SolidTexture s = map.solid.value_or(SolidTexture{.scale = 0});
    return std::tuple(s.kind, s.base, s.vein, s.scale, s.turbulence, s.seed);
  };
  const auto placement = [](const Map& m) { return std::tie(m.uv_transform, m.wrap_u, m.wrap_v, m.channel); };
  return (a.image && b.image ? *a.image == *b.image : a.image == b.image) && solid(a) == solid(b) &&
         placement(a) == placement(b);
}

inline bool same_material(const Material& a, const Material& b) {
  const auto values = [](const Material& m) {
    return std::tie(m.ambient, m.diffuse, m.specular, m.emission, m.shininess, m.bump_strength,
                    m.displacement, m.opacity, m.alpha_mode, m.alpha_cutoff, m.reflectivity, m.ior,
                    m.roughness);
  };
  for (const auto map :
       {&Material::diffuse_map, &Material::specular_map, &Material::emission_map, &Material::opacity_map,
        &Material::normal_map, &Material::bump_map, &Material::displacement_map}) {
    if (!same_map(a.*map, b.*map)) return false;
  }
  return values(a) == values(b);
}

inline bool same_object(const Object& a, const Object& b) {
  const auto values = [](const Object& o) {
    return std::tuple(o.local_to_world, o.local_to_clip, o.decal, o.casts_shadow, o.mesh->triangles.size(),
                      o.mesh->bounds.low, o.mesh->bounds.high, o.mesh->colors);
  };
  const auto same = [](const auto& x, const auto& y) { return same_material(*x, *y); };
  return values(a) == values(b) &&
         std::equal(a.materials.begin(), a.materials.end(), b.materials.begin(), b.materials.end(), same);
}

// To the last bit, in all that a frame depends on.
inline void check_same_scene(const Scene& a, const Scene& b) {
  const auto camera = [](const Camera& c) {
    return std::tie(c.position, c.target, c.up, c.projection, c.fov, c.height, c.near_plane, c.far_plane,
                    c.aspect, c.shift);
  };
  const auto light = [](const Light& l) {
    return std::tie(l.type, l.position, l.target, l.ambient, l.diffuse, l.specular, l.intensity,
                    l.attenuation, l.cutoff, l.exponent, l.radius, l.shadow);
  };
  const auto fog = [](const Fog& f) {
    return std::tie(f.mode, f.color, f.start, f.end, f.density, f.distance, f.per);
  };
  const auto environment = [](const Environment& e) {
    return std::tuple(e.image ? e.image->values : std::vector<float>(), e.layout, e.hdr, e.intensity,
                      e.rotate, e.background);
  };
  CHECK((a.settings == b.settings));
  CHECK((camera(a.camera) == camera(b.camera)));
  CHECK((fog(a.fog) == fog(b.fog)));
  CHECK((environment(a.environment) == environment(b.environment)));
  CHECK(std::ranges::equal(a.lights, b.lights, {}, light, light));
  CHECK(std::ranges::equal(a.objects, b.objects, same_object));
}

}  // namespace scanlight
