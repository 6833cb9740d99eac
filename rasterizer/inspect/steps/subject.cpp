#include "rasterizer/inspect/steps/subject.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/steps/fill_order.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

constexpr float fewest_showcase_rows = 7;
constexpr float most_showcase_rows = 14;

struct Candidate {
  float score = 0;
  vec2 middle{0};
  float rows = 0;  // its height, or what its width comes to on a wide slide
};

// The best triangle to show is whole, visible, plump, tilted, and about a dozen pixels high.
Candidate rate(const ScreenTriangle& piece, const FloatImage& visible) {
  const auto [a, b, c] = corners_of(piece);
  const vec2 size(visible.width, visible.height), middle = (a + b + c) / 3.0F;
  const vec2 low = glm::min(a, glm::min(b, c)), high = glm::max(a, glm::max(b, c)), extent = high - low;
  if (middle != glm::clamp(middle, vec2(0), size - 0.5F) || extent.y <= 0) return {};
  const float rows = std::max(extent.y, extent.x / 1.6F);
  const float area = std::abs(cross_of(b - a, c - a)) / 2;
  const float flattest = std::min({std::abs(a.y - b.y), std::abs(b.y - c.y), std::abs(c.y - a.y)}) / extent.y;

  const float plumpness = area / (rows * std::max(rows, extent.x));
  float score = plumpness * plumpness * (0.6F - std::abs(flattest - 0.28F));
  if (rows > most_showcase_rows) score *= 0.3F;
  if (rows < fewest_showcase_rows + 2) score *= std::pow(rows / (fewest_showcase_rows + 2), 4.0F);
  if (low != glm::max(low, vec2(0)) || high != glm::min(high, size)) score *= 0.01F;
  if (visible.at(static_cast<int>(middle.x), static_cast<int>(middle.y)) != static_cast<float>(piece.number))
    score *= 0.001F;
  return {score, middle, rows};
}

std::optional<Showcase> pick_showcase(Scene scene, const std::vector<ScreenTriangle>& pieces,
                                      const FloatImage& visible) {
  Candidate best;
  for (const ScreenTriangle& piece : pieces)
    if (const Candidate candidate = rate(piece, visible); candidate.score > best.score) best = candidate;

  const vec2 full_size = scene.settings.size;
  if (best.score == 0) best.rows = full_size.y;  // every triangle is mostly off the picture
  if (best.rows > most_showcase_rows)
    scene.settings.size = glm::max(ivec2(glm::round(full_size * (most_showcase_rows - 3) / best.rows)),
                                   glm::min(scene.settings.size, 9));
  FillPlayer player(scene);
  if (best.score == 0 || !player.seek_pixel(best.middle * vec2(scene.settings.size) / full_size))
    player.seek(player.length() / 2 + 1);
  const std::optional<FillCursor> cursor = player.cursor();
  if (!cursor) return std::nullopt;
  return Showcase{Projector(scene.camera, scene.settings.size), *cursor, player.describe()};
}

}  // namespace

Subject::Subject(Renderer& renderer, const Scene& scene) : given(scene), drawn(renderer, scene) {
  std::set<const Material*> seen;
  for (const Object& object : drawn.scene.objects)
    for (const MeshPart& part : object.mesh->parts)
      if (seen.insert(&object.material_of(part)).second) materials.push_back(&object.material_of(part));
  for (std::size_t i = drawn.scene.lights.size(); i-- > 0;)
    if (drawn.casts_shadows(drawn.scene.lights[i])) shadow_light = i;

  Scene solid = one_sample_raster(drawn.scene);
  solid.settings.draw = DrawMode::solid;
  Frame frame =
      renderer.render(solid, {.buffers = {Buffer::depth, Buffer::triangle, Buffer::overdraw, Buffer::shadow},
                              .trace_geometry = true});
  warnings = frame.warnings;
  geometry = take_geometry(frame);
  stages_clipping = near_plane_to_show_clipping(geometry.fates, frame.buffers.at(Buffer::depth)).has_value();
  for (const Fate fate : geometry.fates) ++fates[static_cast<int>(fate)];
  for (const float count : frame.buffers.at(Buffer::overdraw).values)
    fragments += static_cast<std::uint64_t>(count);
  for (const float visibility : frame.buffers.at(Buffer::shadow).values) shadowed_pixels += visibility < 1;
  for (const float depth : frame.buffers.at(Buffer::depth).values) {
    if (!std::isfinite(depth)) continue;
    ++covered_pixels;
    nearest = std::min(nearest, depth);
    farthest = std::max(farthest, depth);
  }
  solid.settings.shadows = Shadows::none;
  showcase = pick_showcase(solid, geometry.pieces, frame.buffers.at(Buffer::triangle));
}

bool Subject::uses(StepKind step) const {
  const Scene& scene = drawn.scene;
  const auto some_material = [&](const auto& has) {
    return std::ranges::any_of(materials, [&](const Material* material) { return has(*material); });
  };
  const auto some_light = [&](vec3 Light::*color) {
    return std::ranges::any_of(scene.lights, [&](const Light& light) {
      return light.type != LightType::ambient && light.intensity * (light.*color) != vec3(0);
    });
  };
  const bool shows = fragments > 0, lit = shows && scene.settings.shading != Shading::unlit;
  switch (step) {
    case StepKind::result: return true;
    case StepKind::triangle: return showcase.has_value();
    case StepKind::wireframe:
    case StepKind::fill: return shows;
    case StepKind::depth: return shows && scene.settings.depth_test;
    case StepKind::normals:
    case StepKind::ambient: return lit;
    case StepKind::diffuse: return lit && some_light(&Light::diffuse);
    case StepKind::specular:
      return lit && scene.settings.specular != Specular::none && some_light(&Light::specular) &&
             some_material([&](const Material& m) {
               return m.specular != vec3(0) || (m.metallic && scene.settings.specular == Specular::ggx);
             });
    case StepKind::texture:
      return shows && some_material([](const Material& m) {
               return m.diffuse_map || m.specular_map || m.emission_map;
             });
    case StepKind::bump:
      return lit && scene.settings.bump != Bump::off &&
             some_material([](const Material& m) { return m.bump_map || m.normal_map; });
    case StepKind::reflection:
      return lit && scene.environment && some_material([](const Material& m) {
               return m.reflectivity > 0 || (m.ior != 1 && m.opacity < 1);
             });
    case StepKind::light_view:
    case StepKind::shadows: return lit && shadow_light.has_value();
    case StepKind::fog: return shows && scene.fog.mode != FogMode::none;
    default: return drawn.triangle_count() > 0;
  }
}

}  // namespace scanlight
