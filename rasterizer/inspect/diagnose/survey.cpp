#include "rasterizer/inspect/diagnose/survey.h"

#include <algorithm>
#include <glm/vector_relational.hpp>

#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

// Spreads the picks evenly, and falls in with no pattern of rows or texels.
bool is_picked(std::size_t pixel, double one_in) {
  auto mixed = static_cast<std::uint32_t>(pixel) * 0x9E3779B1U;
  mixed = (mixed ^ mixed >> 15) * 0x85EBCA77U;
  return (mixed >> 8) * one_in < 1 << 24;
}

}  // namespace

float SeenFace::screen_area() const {
  const vec2 a = on_screen[1] - on_screen[0], b = on_screen[2] - on_screen[0];
  return crosses_near ? infinity : std::abs(cross_of(a, b)) / 2;
}

Survey::Survey(const Image& picture, const Scene& wanted, Compression compression, Renderer& renderer,
               Painter painter)
    : theirs(picture),
      tolerance(tolerance_for(compression)),
      paint(std::move(painter)),
      scene(renderer.as_drawn(wanted)),
      ours(paint(scene)),
      face_of_pixel_(picture.pixels.size()) {
  Scene empty = scene;
  empty.objects.clear();
  backdrop = paint(empty);
  renderer.render(one_sample_raster(scene), buffers_,
                  {.buffers = {Buffer::triangle, Buffer::barycentric, Buffer::normal, Buffer::texture,
                               Buffer::ambient, Buffer::diffuse, Buffer::specular, Buffer::shadow}});
  plan = &planner_.plan(scene);

  const std::vector<bool> wrong = wrong_pixels(picture, ours, scene, paint, compression);
  const std::vector<float>& numbers = buffers_.buffers.at(Buffer::triangle).values;
  double all_right = 0;
  SeenFace* face = nullptr;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    all_wrong += wrong[i];
    if (numbers[i] < 0) continue;
    if (!face || numbers[i] != numbers[i - 1]) {
      const auto [entry, is_new] = faces.try_emplace(static_cast<int>(numbers[i]));
      if (is_new) entry->second = face_numbered(entry->first);
      face = &entry->second;
    }
    face_of_pixel_[i] = face;
    ++face->pixels;
    face->colors.add(ours.pixels[i]);
    face->differing += gap_between(picture.pixels[i], ours.pixels[i]) > tolerance;
    all_right += !wrong[i];
  }

  constexpr double most_spots = 4000;  // of each kind
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const double stands_for = std::max((wrong[i] ? all_wrong : all_right) / most_spots, 1.0);
    if ((!wrong[i] && numbers[i] < 0) || !is_picked(i, stands_for)) continue;
    Spot& spot = spots.emplace_back(spot_at(ivec2(i % picture.width, i / picture.width)));
    spot.area = stands_for;
    spot.wrong = wrong[i];
    spot.contrast = LevelRange(ours, spot.pixel - 1, spot.pixel + 1).contrast();
  }
}

double Survey::area(SpotTest test) const {
  double sum = 0;
  for (const Spot& spot : spots) sum += test(spot) ? spot.area : 0;
  return sum;
}

double Survey::wrong_area(SpotTest test) const {
  return area([&](const Spot& spot) { return spot.wrong && test(spot); });
}

const SeenFace* Survey::face_at(ivec2 pixel) const {
  pixel = glm::clamp(pixel, ivec2(0), scene.settings.size - 1);
  return face_of_pixel_[static_cast<std::size_t>(pixel.y) * ours.width + pixel.x];
}

bool Survey::differs_at(ivec2 pixel) const {
  return gap_between(clamped_at(theirs, pixel), clamped_at(ours, pixel)) > tolerance;
}

Spot Survey::spot_at(ivec2 pixel) const {
  pixel = glm::clamp(pixel, ivec2(0), scene.settings.size - 1);
  Spot spot{.pixel = pixel,
            .face = face_at(pixel),
            .theirs = theirs.at(pixel.x, pixel.y),
            .ours = ours.at(pixel.x, pixel.y),
            .differs = differs_at(pixel)};
  if (!spot.face) return spot;
  const auto three_of = [&](Buffer buffer) {
    const float* values =
        &buffers_.buffers.at(buffer).values[3 * (static_cast<std::size_t>(pixel.y) * ours.width + pixel.x)];
    return vec3(values[0], values[1], values[2]);
  };
  spot.weights = three_of(Buffer::barycentric);
  spot.position =
      mat3(spot.face->positions[0], spot.face->positions[1], spot.face->positions[2]) * spot.weights;
  spot.normal = three_of(Buffer::normal);
  spot.texture = three_of(Buffer::texture);
  spot.ambient = three_of(Buffer::ambient);
  spot.diffuse = three_of(Buffer::diffuse);
  spot.specular = three_of(Buffer::specular);
  spot.visible = buffers_.buffers.at(Buffer::shadow).at(pixel.x, pixel.y);
  return spot;
}

SeenFace Survey::face_numbered(int number) const {
  const Draw& draw = plan->draw_of(number);
  SeenFace face{.draw = &draw, .source = draw.triangle(number)};
  const dmat4 to_screen = world_to_screen(plan->lens, scene.settings.size);
  for (int i = 0; i < 3; ++i) {
    const dvec4 position =
        draw.precise_to_world * dvec4(draw.mesh->vertices[face.source.corners[i]].position, 1);
    const vec4 projected = to_screen * position;
    face.positions[i] = position;
    face.w[i] = projected.w;
    face.on_screen[i] = vec2(projected) / projected.w;
    face.crosses_near |= projected.z > projected.w;
    face.leaves_picture |= face.crosses_near || glm::any(glm::lessThan(face.on_screen[i], vec2(0))) ||
                           glm::any(glm::greaterThan(face.on_screen[i], vec2(scene.settings.size)));
  }
  const vec3 across =
      glm::cross(face.positions[1] - face.positions[0], face.positions[2] - face.positions[0]);
  if (glm::length(across) > 0) face.normal = glm::normalize(draw.mirrored ? -across : across);
  return face;
}

}  // namespace scanlight
