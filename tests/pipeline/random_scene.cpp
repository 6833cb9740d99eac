#include "tests/pipeline/random_scene.h"

#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/scene/shader.h"
#include "rasterizer/simd/dispatch.h"

namespace scanlight::test {
namespace {

Map odd_map(Random& random) {
  if (!random.one_in(4)) return {};
  if (random.one_in(5))
    return {.solid = SolidTexture{.kind = static_cast<SolidTexture::Kind>(random.below(2))}};
  const int width = 1 + random.below(9);
  Image image = random.image(width, 1 + random.below(9));
  if (random.one_in(2)) {
    for (Rgba8& texel : image.pixels) texel.a = random.one_in(2) ? 255 : 0;
  }
  Map map = map_of(image, static_cast<Wrap>(random.below(3)));
  map.uv_transform = glm::mat3x2(random.pick(std::array{1.0F, 1.0F, -3.0F, 0.0F, 1e6F}));
  map.channel = static_cast<Channel>(random.below(5));
  return map;
}

Material odd_material(Random& random) {
  const auto often = [&](float usual, float low, float high) {
    return random.one_in(4) ? random.between(low, high) : usual;
  };
  Material material{.diffuse = random.point(0, 1),
                    .specular = random.point(0, 1),
                    .shininess = random.pick(std::array{0.0F, 0.5F, 32.0F, 1e5F}),
                    .diffuse_map = odd_map(random),
                    .specular_map = odd_map(random),
                    .emission_map = odd_map(random),
                    .opacity_map = odd_map(random),
                    .normal_map = odd_map(random),
                    .bump_map = odd_map(random),
                    .bump_strength = often(1, -20, 20),
                    .opacity = random.one_in(12) ? 0 : often(1, 0, 1),
                    .alpha_mode = static_cast<AlphaMode>(random.below(4)),
                    .reflectivity = often(0, 0, 1),
                    .ior = often(1, 0.1F, 3),
                    .roughness = often(0, 0, 1)};
  if (random.one_in(10)) material.displacement_map = map_of(random.image(2, 2));
  if (random.one_in(10)) {
    material.shader = std::make_shared<Shader>(Shader{.fragment = [](const ShaderFragment& fragment) {
      return fragment.normal * vec3(fragment.sample(fragment.material.bump_map, fragment.uv));
    }});
  }
  return material;
}

// Whole coordinates make triangles with no area, coplanar ones, and ones seen edge on.
vec3 odd_point(Random& random) {
  return random.one_in(2) ? glm::round(random.point(-2, 2)) : random.point(-3, 3);
}

Mesh odd_mesh(Random& random) {
  if (random.one_in(2)) return make_shape({static_cast<ShapeKind>(random.below(6)), 3 + random.below(6), 3});
  Mesh mesh;
  mesh.has_uv = random.one_in(2);
  const bool has_normals = random.one_in(2), has_colors = random.one_in(3);
  for (int i = 0; i < 8; ++i) {
    const vec3 uv = mesh.has_uv ? odd_point(random) : vec3(0);
    mesh.vertices.push_back(
        {odd_point(random), uv.x, has_normals ? vec3(0, i % 2 * 2 - 1, 0) : vec3(0), uv.y});
    if (has_colors) mesh.colors.emplace_back(random.point(0, 1), i % 3 != 0);
  }
  const auto topology = random.one_in(3) ? static_cast<Topology>(random.below(3)) : Topology::triangles;
  for (int count = random.below(10); count > 0; --count) {
    const std::uint32_t a = random.below(8), b = topology == Topology::points ? a : random.below(8);
    mesh.triangles.push_back({{a, b, topology == Topology::triangles ? random.below(8) : b}});
  }
  mesh.parts = {{.count = static_cast<std::uint32_t>(mesh.triangles.size()), .topology = topology}};
  return mesh;
}

}  // namespace

int seeds(int usual) {
  const char* factor = std::getenv("SCANLIGHT_SEEDS");
  return factor ? static_cast<int>(std::ceil(usual * std::stod(factor))) : usual;
}

std::string random_value(Random& random, const Setting& setting) {
  const std::string_view name = setting.name;
  if (name == "renderer") return random.one_in(2) ? "ray" : "raster";
  if (name == "simd") return std::string(name_of(random.pick(usable_simd())));
  if (setting.group == "Shaders") return name == "watch" ? "downward" : "true";  // of every_setting.frag
  if (name == "animation") return random.pick(std::array{"first", "none", "fall"});
  if (name == "supersample") return to_text(1 + random.below(3));
  if (name == "shadow_size") return to_text(random.pick(std::array{1, 7, 64, 150}));
  if (name == "crease_angle") return to_text(random.pick(std::array{0, 60, 180}));
  if (name == "line_width" || name == "point_size") return to_text(random.pick(std::array{0.5F, 2.0F, 5.0F}));
  if (!setting.word.empty() && random.one_in(3)) return std::string(setting.word);
  switch (setting.type) {
    case KeyType::boolean: return to_text(random.one_in(2));
    case KeyType::choice: return std::string(random.pick(setting.choices));
    case KeyType::integer:
      return to_text(static_cast<int>(std::max(setting.range.low, 0.0)) + random.below(4));
    case KeyType::size: return to_text(ivec2{30 + random.below(20), 24 + random.below(12)});
    default: return to_text(static_cast<float>(random.below(5)) / 4);
  }
}

Settings random_settings(Random& random) {
  Settings settings{.size = {40, 30}, .shadow_size = 100, .samples = 2, .bounces = 3};
  for (const Setting& setting : settings_table()) {
    const int rarity = setting.name == "shadows" ? 1 : setting.name == "supersample" ? 8 : 2;
    if (random.one_in(rarity)) setting.set(settings, random_value(random, setting));
  }
  settings.watch.clear();  // an error in a scene without that variable
  return settings;
}

std::string describe(const Settings& settings) {
  std::string text;
  for (const Setting& setting : settings_table()) {
    if (setting.get(settings) != setting.default_value)
      text += std::string(setting.name) + "=" + setting.get(settings) + " ";
  }
  return text;
}

Scene showcase(Random& random) {
  const auto shiny = [&] {
    return Material{.ambient = random.point(0.2F, 0.4F),
                    .diffuse = random.point(0.2F, 0.5F),
                    .specular = vec3(0.3F),
                    .shininess = 3};
  };
  Material tiled = shiny(), bumpy = shiny(), frosted = shiny();
  tiled.diffuse_map = bumpy.diffuse_map = map_of(random.image(64, 64));
  bumpy.bump_map = map_of(random.image(8, 8));
  bumpy.reflectivity = 0.3F;
  frosted.opacity = 0.5F;
  frosted.ior = 1.3F;
  frosted.roughness = 0.3F;

  Scene scene{.camera = {.position = vec3(0.5, 3, 6) + random.point(-0.5F, 0.5F), .target = {0, 0.5, 0}},
              .lights = {{.type = static_cast<LightType>(random.below(3)),
                          .position = vec3(-3, 5, 3) + random.point(-1, 1),
                          .radius = 0.7F}},
              .objects = {shape_of(ShapeKind::torus, {-1.2, 1, 0.5}, {1, 2, 0.6}, bumpy),
                          shape_of(ShapeKind::sphere, {1.3, 1.1, 0.8}, {0.6, 1, 0.7}, shiny()),
                          shape_of(ShapeKind::box, {0.3, 0.9, -1}, vec3(0.8F), tiled),
                          shape_of(ShapeKind::box, {0, 0.5, 2}, vec3(0.4F), frosted),
                          quad_of({-1, 1, -1.5}, {-1.5, 0, 0}, {0, 1.5, 0}, shiny()),  // seen from behind
                          level_square({0, 0, 0}, 2.5F, tiled)}};
  scene.fog = {.mode = static_cast<FogMode>(random.below(4)), .end = 30, .density = 0.05F};
  return scene;
}

Scene odd_scene(Random& random) {
  Scene scene{.camera = {.position = odd_point(random) * 2.0F,
                         .target = {0, 0, 0.5},
                         .projection = random.one_in(4) ? Projection::orthographic : Projection::perspective,
                         .fov = random.between(5, 150)}};
  if (random.one_in(4)) scene.camera.near_plane = random.between(0.001F, 2);
  for (int count = random.below(4); count > 0; --count) {
    scene.lights.push_back({.type = static_cast<LightType>(random.below(4)),
                            .position = odd_point(random),
                            .target = {0, 0.5, 0},
                            .attenuation = glm::round(random.point(0, 1)),
                            .cutoff = random.pick(std::array{0.0F, 30.0F, 70.0F, 90.0F}),
                            .exponent = random.pick(std::array{0.0F, 2.5F}),
                            .radius = random.pick(std::array{0.0F, 0.3F, 20.0F}),
                            .shadow = !random.one_in(4)});
  }
  for (int count = random.below(6); count > 0; --count) {
    const Material material = odd_material(random);
    Object& object = scene.objects.emplace_back(object_of(odd_mesh(random), material));
    if (random.one_in(2)) object.local_to_world = glm::translate(mat4(1), odd_point(random));
    if (random.one_in(3)) object.local_to_world *= turned(random.between(0, 360), {1, 2, 3});
    if (random.one_in(2)) object.local_to_world = glm::scale(object.local_to_world, odd_point(random));
    object.decal = random.one_in(8);
  }
  scene.fog = {.mode = static_cast<FogMode>(random.below(4)),
               .start = 2,
               .end = random.pick(std::array{2.0F, 9.0F}),
               .distance = static_cast<FogDistance>(random.below(2)),
               .per = static_cast<FogPer>(random.below(2))};
  if (random.one_in(3)) {
    scene.environment = {std::make_shared<FloatImage>(2, 12, 3, 0.7F),
                         static_cast<Environment::Layout>(random.below(2)), random.one_in(2)};
  }
  return transformed(scene,
                     glm::scale(mat4(1), vec3(random.pick(std::array{1.0F, 1.0F, 1.0F, 1e-4F, 1e5F}))));
}

}  // namespace scanlight::test
