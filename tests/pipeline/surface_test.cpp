// Filters, wrap modes, bumps and the environment.
#include <glm/ext/matrix_transform.hpp>

#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

Material showing(const Map& map) { return {.diffuse = white, .diffuse_map = map}; }

Scene filled_with(const Material& material, int width, int height) {
  Scene scene = screen_scene(width, height);
  scene.objects = {screen_box({0, 0}, vec2(width, height), material)};
  return scene;
}

vec3 texel_of(const Image& image, Wrap wrap, int column, int row_from_bottom) {
  const auto wrapped = [&](int i, int size) {
    if (wrap == Wrap::clamp) return std::clamp(i, 0, size - 1);
    i = (i + 100 * size) % (2 * size);
    return wrap == Wrap::mirror && i >= size ? 2 * size - 1 - i : i % size;
  };
  return to_vec4(
      image.at(wrapped(column, image.width), image.height - 1 - wrapped(row_from_bottom, image.height)));
}

Environment six_colors() {
  const std::array colors{red, green + blue, green, red + blue, blue, red + green};  // +x, -x, +y, -y, +z, -z
  FloatImage image(4, 24, 3);
  for (int i = 0; i < 4 * 24 * 3; ++i) image.values[i] = colors[i / 48][i % 3];
  return {std::make_shared<FloatImage>(image), Environment::Layout::cube};
}

}  // namespace

TEST_CASE("on a checkered floor to the horizon, each better filter has less error") {
  // A level camera one unit up, with a focal length of 100 pixels. The squares are half a unit wide.
  constexpr int width = 160, height = 100;
  Image checker(64, 64);
  for (int i = 0; i < 64 * 64; ++i)
    checker.pixels[i] = to_rgba8(vec4(vec3((i % 64 / 32 + i / 64 / 32) % 2), 1));
  Map map = map_of(checker);
  map.uv_transform = glm::mat3x2(2000);
  Scene scene = screen_scene(width, height);
  scene.camera = {.position = {0, 1, 0}, .target = {0, 1, -1}, .fov = glm::degrees(2 * std::atan(0.5F))};
  scene.objects = {level_square({0, 0, 0}, 1000, showing(map))};

  FloatImage reference(width, height, 1);
  for (int y = 8 * height / 2; y < 8 * height; ++y) {
    for (int x = 0; x < 8 * width; ++x) {
      // Rook-like offsets within the 8 × 8 grid keep the samples from lining up with the squares.
      const double right = (x + (y * 3 % 8 + 0.5) / 8) / 8 - width / 2.0;
      const double down = (y + (x * 5 % 8 + 0.5) / 8) / 8 - height / 2.0;
      const auto square = static_cast<long>(std::floor(2 * right / down) + std::floor(200 / down));
      reference.at(x / 8, y / 8) += square % 2 == 0 ? 1.0F / 64 : 0;
    }
  }
  const auto error = [&](const std::string& filter) {
    const FloatImage color = buffer_of(with(scene, "filter=" + filter), Buffer::color);
    double sum = 0;
    for (int y = height / 2; y < height; ++y) {
      for (int x = 0; x < width; ++x) sum += std::pow(color.at(x, y) - reference.at(x, y), 2);
    }
    return 255 * std::sqrt(sum / (width * height / 2.0));
  };
  CHECK(error("nearest") > error("bilinear"));
  CHECK(error("bilinear") > error("trilinear"));
  CHECK(error("trilinear") > error("anisotropic"));
  CHECK(error("anisotropic") >= error("area"));
  CHECK(error("area") < 8);
}

TEST_CASE("a magnified texture of any size repeats, clamps or mirrors") {
  Random random(1);
  for (const ivec2 size : {ivec2(1, 1), ivec2(3, 5), ivec2(4, 4), ivec2(7, 1)}) {
    for (const Wrap wrap : {Wrap::repeat, Wrap::clamp, Wrap::mirror}) {
      const Image image = random.image(size.x, size.y);
      Map map = map_of(image, wrap);
      map.uv_transform = {vec2(5, 0), vec2(0, 5), vec2(-2)};
      FloatImage nearest(40, 40, 3), bilinear(40, 40, 3);
      for (int i = 0; i < 40 * 40; ++i) {
        const vec2 place = ((vec2(i % 40, 39 - i / 40) + 0.5F) / 8.0F - 2.0F) * vec2(size);
        const ivec2 under = glm::floor(place), first = glm::floor(place - 0.5F);
        const vec2 share = glm::fract(place - 0.5F);
        const auto row = [&](int y) {
          return glm::mix(texel_of(image, wrap, first.x, y), texel_of(image, wrap, first.x + 1, y), share.x);
        };
        const vec3 one = texel_of(image, wrap, under.x, under.y),
                   four = glm::mix(row(first.y), row(first.y + 1), share.y);
        std::copy_n(&one.x, 3, &nearest.values[3 * i]);
        std::copy_n(&four.x, 3, &bilinear.values[3 * i]);
      }
      for (const std::string settings : {"filter=nearest", "filter=bilinear", "filter=trilinear",
                                         "filter=anisotropic", "filter=bilinear simd=off", "renderer=ray"}) {
        CAPTURE(size.x, size.y, wrap, settings);
        const FloatImage color = buffer_of(with(filled_with(showing(map), 40, 40), settings), Buffer::color);
        CHECK(count_apart(color, settings == "filter=nearest" ? nearest : bilinear, 1.5F / 255) == 0);
      }
    }
  }
}

TEST_CASE("from far away a texture of any size shows its mean") {
  Random random(2);
  for (const ivec2 size : {ivec2(8, 8), ivec2(3, 3), ivec2(13, 6), ivec2(1, 37)}) {
    Map map = map_of(random.image(size.x, size.y));
    map.uv_transform = glm::mat3x2(400);
    vec3 mean(0);
    for (const Rgba8 texel : map.image->pixels)
      mean += vec3(to_vec4(texel)) / static_cast<float>(size.x * size.y);
    for (const char* filter : {"filter=trilinear", "filter=anisotropic", "filter=area"}) {
      CAPTURE(size.x, size.y, filter);
      CHECK(color_at(with(filled_with(showing(map), 4, 4), filter), 1, 2) == Near{mean, 0.01F});
    }
  }
}

TEST_CASE("the area filter weighs each texel by its share of the pixel") {
  Random random(3);
  const Image image = random.image(5, 5);
  // The top left of four pixels covers two and a half texels each way.
  vec3 sum(0);
  for (int i = 0; i < 25; ++i) sum += vec3(to_vec4(image.at(i % 5 / 2, i / 5 / 2)));
  CHECK(color_at(with(filled_with(showing(map_of(image)), 2, 2), "filter=area"), 0, 0) == Near{sum / 25.0F});
}

TEST_CASE("the mip level is log2 of the texels to a pixel, and flip_v turns a texture over") {
  Random random(4);
  const Material material = showing(map_of(random.image(64, 64)));
  CHECK(buffer_of(filled_with(material, 16, 16), Buffer::mip).at(3, 3) == Approx(2).margin(0.02));
  CHECK(buffer_of(filled_with(material, 64, 8), Buffer::mip).at(3, 3) == Approx(3).margin(0.02));
  const Scene scene = filled_with(material, 64, 64);
  CHECK(picture_of(scene) == *material.diffuse_map.image);
  CHECK(picture_of(with(scene, "flip_v=true")).at(5, 0) == material.diffuse_map.image->at(5, 63));
}

TEST_CASE("specular and emission maps multiply their own terms") {
  const Material material{.ambient = black,
                          .diffuse = black,
                          .specular = vec3(0.5F),
                          .emission = vec3(0.25F),
                          .specular_map = map_of(Image(1, 1, {255, 0, 51})),
                          .emission_map = map_of(Image(1, 1, {0, 255, 255}))};
  Scene scene = filled_with(material, 4, 4);
  scene.lights = {sun_from({0, 0, 1})};
  for (const std::string settings :
       {"shading=phong", "shading=gouraud", "shading=flat", "shading=phong renderer=ray"})
    CHECK(color_at(with(scene, settings), 1, 1) == Near{{0.5F, 0.25F, 0.35F}});
}

TEST_CASE("a bump map tilts the normal by its gradient, and emboss only lightens and darkens") {
  // The height rises by 8/255 a texel along u, and by 4/255 along v.
  Image ramp(16, 16);
  for (int i = 0; i < 256; ++i)
    ramp.pixels[i] = to_rgba8(vec4(vec3(glm::dot(vec2(ivec2(i % 16, 15 - i / 16)), vec2(8, 4)) / 255), 1));
  Scene scene = with(filled_with({.diffuse = white, .bump_map = map_of(ramp), .bump_strength = 5}, 16, 16),
                     "shading=phong");
  scene.lights = {sun_from({-3, 0, 4})};
  const vec3 tilted = glm::normalize(vec3(-5 * 16 / 255.0F, -5 * 8 / 255.0F, 1));

  for (const std::string settings :
       {"filter=trilinear", "filter=nearest", "filter=area", "gamma=srgb", "renderer=ray"}) {
    CAPTURE(settings);
    CHECK(value_at(with(scene, settings), Buffer::normal, 8, 8) == Near{tilted});
    CHECK(value_at(with(scene, settings), Buffer::diffuse, 8, 8) ==
          Near{vec3(glm::dot(tilted, vec3(-0.6, 0, 0.8)))});
  }
  CHECK(value_at(with(scene, "bump=off"), Buffer::normal, 8, 8) == Near{{0, 0, 1}});

  const float change = 0.6F * 5 * 16 / 255;  // the height's fall toward the light
  for (const char* shading : {"shading=phong", "shading=gouraud", "shading=flat"}) {
    CAPTURE(shading);
    Scene embossed = with(with(scene, "bump=emboss"), shading);
    CHECK(value_at(embossed, Buffer::normal, 8, 8) == Near{{0, 0, 1}});
    CHECK(value_at(embossed, Buffer::diffuse, 8, 8) == Near{vec3(0.8F + change)});
    embossed.lights = {sun_from({3, 0, 4})};
    CHECK(value_at(embossed, Buffer::diffuse, 8, 8) == Near{vec3(0.8F - change)});
  }
}

TEST_CASE("a normal map follows u and v through mirrors, turns and stretches") {
  const vec3 stored(0.48F, 0.36F, 0.8F);
  const Material material{.normal_map = map_of(Image(2, 2, to_rgba8(vec4(stored / 2.0F + 0.5F, 1))))};
  for (const std::string& renderer : both_renderers()) {
    const auto normal_of = [&](const glm::mat2& mesh_uv, const glm::mat2& map_uv, const mat4& transform) {
      Mesh mesh = *quad_of({-50, -50, 0}, {100, 0, 0}, {0, 100, 0}).mesh;
      for (Vertex& vertex : mesh.vertices) {
        const vec2 uv = mesh_uv * vertex.uv();
        vertex.u = uv.x;
        vertex.v = uv.y;
      }
      Material mapped = material;
      mapped.normal_map.uv_transform = glm::mat3x2(map_uv);
      Scene scene = with(screen_scene(4, 4), renderer + " shading=phong");
      scene.objects = {object_of(mesh, mapped)};
      scene.objects[0].local_to_world = transform;
      return value_at(scene, Buffer::normal, 1, 1);
    };
    const auto toward = [](float x, float y, float z) { return Near{glm::normalize(vec3(x, y, z)), 0.01F}; };
    const glm::mat2 same(1), mirror_u(-1, 0, 0, 1), quarter_turn(0, -1, 1, 0);  // u = y and v = -x
    CAPTURE(renderer);
    CHECK(normal_of(same, same, mat4(1)) == toward(0.48F, 0.36F, 0.8F));
    CHECK(normal_of(mirror_u, same, mat4(1)) == toward(-0.48F, 0.36F, 0.8F));
    CHECK(normal_of(same, mirror_u, mat4(1)) == toward(-0.48F, 0.36F, 0.8F));
    CHECK(normal_of(quarter_turn, same, mat4(1)) == toward(-0.36F, 0.48F, 0.8F));
    CHECK(normal_of(same, quarter_turn, mat4(1)) == toward(-0.36F, 0.48F, 0.8F));
    CHECK(normal_of(same, same, glm::scale(mat4(1), {-1, 1, 1})) == toward(-0.48F, 0.36F, 0.8F));
    CHECK(normal_of(same, same, glm::scale(mat4(1), {4, 1, 2})) == toward(0.12F, 0.36F, 0.4F));
    // From behind, the front's normal is reversed.
    CHECK(normal_of(same, same, turned(180, {0, 1, 0})) == toward(0.48F, -0.36F, 0.8F));
  }
}

TEST_CASE("a normal map's slopes turn round in its mirrored tiles") {
  Map map = map_of(Image(1, 1, to_rgba8({0.74F, 0.68F, 0.9F, 1})), Wrap::mirror);
  map.uv_transform = glm::mat3x2(2);
  const FloatImage normal =
      buffer_of(with(filled_with({.normal_map = map}, 2, 2), "shading=phong"), Buffer::normal);
  CHECK(value_at(normal, 0, 1) == Near{{0.48F, 0.36F, 0.8F}, 0.01F});
  CHECK(value_at(normal, 1, 1) == Near{{-0.48F, 0.36F, 0.8F}, 0.01F});
  CHECK(value_at(normal, 0, 0) == Near{{0.48F, -0.36F, 0.8F}, 0.01F});
}

TEST_CASE("a displacement map really moves the surface") {
  const Material material{.displacement_map = map_of(Image(4, 4, {102, 102, 102})), .displacement = 5};
  CHECK(buffer_of(filled_with(material, 8, 8), Buffer::depth).at(3, 4) == Approx(10 - 0.4 * 5));
}

TEST_CASE("the environment is the background in every direction") {
  // A panorama whose red is the column and whose green is the row, both from 0 to 1.
  FloatImage panorama(64, 32, 3);
  for (int i = 0; i < 64 * 32; ++i) {
    panorama.at(i % 64, i / 64, 0) = (i % 64 + 0.5F) / 64;
    panorama.at(i % 64, i / 64, 1) = std::floor(i / 64.0F) / 32 + 0.5F / 32;
  }
  for (const std::string& renderer : both_renderers()) {
    CAPTURE(renderer);
    Scene scene = with(screen_scene(3, 3), renderer);
    const auto seen_toward = [&](vec3 direction) {
      scene.camera = {.position = vec3(0), .target = direction};
      return color_at(scene, 1, 1);
    };
    scene.environment = six_colors();
    for (const vec3 axis : {red, green, blue}) {
      CHECK(seen_toward(axis) == Near{axis});
      CHECK(seen_toward(-axis) == Near{white - axis});
    }
    scene.environment.rotate = 90;  // takes +x to -z
    CHECK(seen_toward({0, 0, -1}) == Near{red});

    scene.environment = {std::make_shared<FloatImage>(panorama)};
    CHECK(seen_toward({0, 0, -1}) == Near{{0.5F, 0.5F, 0}});
    CHECK(seen_toward({1, 1, 0}) == Near{{0.75F, 0.25F, 0}});
    scene.environment.background = false;
    CHECK(seen_toward({0, 0, -1}) == Near{black});

    scene.environment = {
        .image = std::make_shared<FloatImage>(4, 2, 3, 2.0F), .hdr = true, .intensity = 0.25F};
    scene = with(scene, "gamma=srgb");
    CHECK(seen_toward({0, 0, -1}) == Near{vec3(0.7354F)});
  }
}

TEST_CASE("mirrors and glass show the environment, also through a mapped normal") {
  for (const std::string& renderer : both_renderers()) {
    const auto seen_in = [&](const Material& material, float degrees) {
      Scene scene = with(screen_scene(3, 3), renderer + " shading=phong");
      scene.camera.position = {0, 0, 5};
      scene.camera.target = vec3(0);
      scene.lights = {sun_from({0, 0, 1})};
      scene.environment = six_colors();
      scene.objects = {quad_of({-3, -2, 0}, {5, 0, 0}, {0, 5, 0}, material)};
      scene.objects[0].local_to_world = turned(degrees, {0, 1, 0});
      return color_at(scene, 1, 1);
    };
    CAPTURE(renderer);
    Material mirror{.ambient = black, .diffuse = black, .reflectivity = 0.6F};
    CHECK(seen_in(mirror, 0) == Near{0.6F * blue});
    CHECK(seen_in(mirror, 45) == Near{0.6F * red});
    mirror.normal_map = map_of(Image(1, 1, {128, 218, 218}));
    CHECK(seen_in(mirror, 0) == Near{0.6F * green});

    // Facing the light, clear glass has its whole highlight.
    CHECK(seen_in({.specular = 0.5F * blue, .opacity = 0, .ior = 1.5F}, 0) == Near{{1, 1, 0.5F}});

    // Met at 80°, an index of 10 bends the ray by 74°, from -z to nearly -x.
    CHECK(seen_in({.opacity = 0, .ior = 1.01F}, 80) == Near{red + green});
    CHECK(seen_in({.opacity = 0, .ior = 10}, 80) == Near{green + blue});
  }
}

}  // namespace scanlight::test
