#include "tests/pipeline/support.h"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <sstream>

#include "rasterizer/scene/keys/settings_table.h"

namespace scanlight::test {

Image Random::image(int width, int height) {
  Image made(width, height);
  for (Rgba8& pixel : made.pixels) pixel = to_rgba8(vec4(point(0, 1), 1));
  return made;
}

Scene with(Scene scene, const std::string& settings) {
  std::istringstream words(settings);
  for (std::string word; words >> word;) {
    const std::size_t equals = word.find('=');
    setting_named(word.substr(0, equals)).set(scene.settings, word.substr(equals + 1));
  }
  return scene;
}

Scene screen_scene(int width, int height) {
  const vec2 middle = vec2(width, height) / 2.0F;
  return {.camera = {.position = on_screen(middle.x, middle.y, 10),
                     .target = on_screen(middle.x, middle.y),
                     .projection = Projection::orthographic,
                     .height = static_cast<float>(height)},
          .settings = {.size = {width, height}, .shading = Shading::unlit, .background = {0, 0, 0, 1}}};
}

Material plain(vec3 color, float opacity) { return {.ambient = color, .diffuse = color, .opacity = opacity}; }

Map map_of(Image image, Wrap wrap) {
  return {.image = std::make_shared<Image>(std::move(image)), .wrap_u = wrap, .wrap_v = wrap};
}

Light sun_from(vec3 direction) { return {.type = LightType::directional, .position = direction}; }

Object object_of(Mesh mesh, const Material& material) {
  mesh.finish();
  return {.mesh = std::make_shared<Mesh>(std::move(mesh)),
          .materials = {std::make_shared<Material>(material)}};
}

Object triangles_of(const std::vector<vec3>& corners, const Material& material) {
  Mesh mesh;
  for (const vec3 corner : corners) mesh.vertices.push_back({.position = corner});
  for (std::uint32_t i = 0; i + 2 < corners.size(); i += 3) mesh.triangles.push_back({{i, i + 1, i + 2}});
  return object_of(std::move(mesh), material);
}

Object shape_of(ShapeKind kind, vec3 place, vec3 scale, const Material& material) {
  const bool is_round = kind == ShapeKind::sphere || kind == ShapeKind::torus;
  Object object = object_of(make_shape(is_round ? Shape{kind, 14, 8} : Shape{kind}), material);
  object.local_to_world = glm::scale(glm::translate(mat4(1), place), scale);
  return object;
}

Object quad_of(vec3 corner, vec3 along_u, vec3 along_v, const Material& material) {
  Mesh mesh;
  mesh.has_uv = true;
  const vec3 normal = glm::normalize(glm::cross(dvec3(along_u), dvec3(along_v)));
  add_sheet(mesh, 1, 1, [&](float u, float v) {
    return Vertex{corner + u * along_u + v * along_v, u, normal, v};
  });
  return object_of(std::move(mesh), material);
}

Object level_square(vec3 center, float half_side, const Material& material) {
  return quad_of(center + vec3(-half_side, 0, half_side), {2 * half_side, 0, 0}, {0, 0, -2 * half_side},
                 material);
}

Object screen_box(vec2 top_left, vec2 bottom_right, const Material& material, float z) {
  const vec2 size = bottom_right - top_left;
  return quad_of(on_screen(top_left.x, bottom_right.y, z), {size.x, 0, 0}, {0, size.y, 0}, material);
}

mat4 turned(float degrees, vec3 axis) { return glm::rotate(mat4(1), glm::radians(degrees), axis); }

Scene transformed(Scene scene, const mat4& transform) {
  const auto move = [&](vec3& point) { point = transform * vec4(point, 1); };
  move(scene.camera.position);
  move(scene.camera.target);
  scene.camera.up = glm::normalize(mat3(transform) * scene.camera.up);
  scene.camera.height *= glm::length(transform[1]);
  for (Light& light : scene.lights) {
    move(light.position);
    move(light.target);
    light.radius *= glm::length(transform[1]);
  }
  for (Object& object : scene.objects) object.local_to_world = transform * object.local_to_world;
  return scene;
}

namespace {

// One for all tests, so that whatever a frame leaves behind gets its chance to spoil the next.
Renderer& shared_renderer() {
  static Renderer renderer;
  return renderer;
}

}  // namespace

Image picture_of(const Scene& scene) { return shared_renderer().render(scene).picture; }

FloatImage buffer_of(const Scene& scene, Buffer buffer) {
  return shared_renderer().render(scene, {.buffers = {buffer}}).buffers.at(buffer);
}

vec3 value_at(const FloatImage& image, int x, int y) {
  vec3 value(0);
  for (int c = 0; c < std::min(image.channels, 3); ++c) value[c] = image.at(x, y, c);
  return value;
}

vec3 value_at(const Scene& scene, Buffer buffer, int x, int y) {
  return value_at(buffer_of(scene, buffer), x, y);
}

int count_of(const FloatImage& image, float value) {
  return static_cast<int>(std::count(image.values.begin(), image.values.end(), value));
}

int count_not_a_number(const FloatImage& image) {
  return static_cast<int>(
      std::count_if(image.values.begin(), image.values.end(), [](float value) { return std::isnan(value); }));
}

int count_apart(const FloatImage& a, const FloatImage& b, float tolerance) {
  if (a.values.size() != b.values.size()) return std::numeric_limits<int>::max();
  int count = 0;
  for (std::size_t i = 0; i < a.values.size(); ++i)
    count += a.values[i] != b.values[i] && !(std::abs(a.values[i] - b.values[i]) <= tolerance);
  return count;
}

int count_apart(const Image& a, const Image& b, int levels) {
  if (a.pixels.size() != b.pixels.size()) return std::numeric_limits<int>::max();
  int count = 0;
  for (std::size_t i = 0; i < a.pixels.size(); ++i) {
    const Rgba8 p = a.pixels[i], q = b.pixels[i];
    count += std::max({std::abs(p.r - q.r), std::abs(p.g - q.g), std::abs(p.b - q.b), std::abs(p.a - q.a)}) >
             levels;
  }
  return count;
}

bool operator==(vec3 found, const Near& wanted) {
  return glm::all(glm::lessThanEqual(glm::abs(found - wanted.value), vec3(wanted.tolerance)));
}

std::ostream& operator<<(std::ostream& stream, const Near& wanted) {
  return stream << wanted.value << " within " << wanted.tolerance;
}

}  // namespace scanlight::test

std::ostream& glm::operator<<(std::ostream& stream, vec3 value) {
  return stream << '(' << value.x << ", " << value.y << ", " << value.z << ')';
}
