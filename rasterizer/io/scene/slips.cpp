// Scenes that are valid, but hardly what a beginner meant.
#include <fmt/core.h>

#include <numbers>

#include "rasterizer/io/scene/loader.h"
#include "rasterizer/scene/geometry/displace.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

constexpr double half_turn = std::numbers::pi;

// Bits for the ways in which a point is out of view. The frustum's four sides have the lowest.
constexpr unsigned before_near = 16, past_far = 32, behind_eye = 64, every_way = 127;

unsigned ways_out_of_view(dvec4 clip) {
  return (clip.x < -clip.w ? 1U : 0U) | (clip.x > clip.w ? 2U : 0U) | (clip.y < -clip.w ? 4U : 0U) |
         (clip.y > clip.w ? 8U : 0U) | (clip.z < -clip.w ? before_near : 0U) |
         (clip.z > clip.w && clip.w > 0 ? past_far : 0U) | (clip.w <= 0 ? behind_eye : 0U);
}

// The ways that all of a mesh's vertices share. With none, it may be in view.
unsigned ways_out_of_view(const Mesh& mesh, const dmat4& to_clip) {
  unsigned ways = every_way;
  for (int corner = 0; corner < 8; ++corner)
    ways &= ways_out_of_view(to_clip * dvec4(mesh.bounds.corner(corner), 1));
  if (ways != 0) return ways;
  ways = every_way;
  for (std::size_t i = 0; i < mesh.vertices.size() && ways != 0; ++i)
    ways &= ways_out_of_view(to_clip * dvec4(mesh.vertices[i].position, 1));
  return ways;
}

bool may_be_elsewhere(const Object& object) {
  return object.local_to_clip || is_displaced(object) ||
         std::ranges::any_of(object.materials,
                             [](const auto& material) { return material->glsl != nullptr; });
}

std::string rounded_point(dvec3 point) {
  point = glm::round(point * 1000.0) / 1000.0 + 0.0;
  return fmt::format("[{}, {}, {}]", point.x, point.y, point.z);
}

void check_view(const Loader& loader, const Scene& scene, dvec3 middle) {
  const Camera& camera = scene.camera;
  const dvec2 size = scene.settings.size;
  dmat4 to_clip;
  try {
    to_clip =
        view_to_clip(camera, depth_range(camera, scene.bounds()), size.x / size.y) * world_to_view(camera);
  } catch (const Error&) {
    return;  // drawing refuses this camera, and says why
  }
  unsigned shared = every_way;
  for (const Object& object : scene.objects) {
    const unsigned ways = ways_out_of_view(*object.mesh, to_clip * dmat4(object.local_to_world));
    if (ways == 0) return;
    shared &= ways;
  }
  const auto warn = [&](std::string_view key, const std::string& text) {
    loader.warn(loader.description.camera.line_of(key), text);
  };
  const std::string aim = "; the scene's middle is at camera.target = " + rounded_point(middle);
  if ((shared & behind_eye) != 0) {
    warn("target", "the camera faces away from every object" + aim);
  } else if ((shared & past_far) != 0 && camera.far_plane) {
    warn("far", fmt::format("every object lies beyond camera.far = {}; raise it, or leave it out",
                            *camera.far_plane));
  } else if ((shared & before_near) != 0 && camera.near_plane) {
    warn("near", fmt::format("every object is nearer than camera.near = {}; lower it, or leave it out",
                             *camera.near_plane));
  } else {
    warn("target", "no object is in the camera's view" + aim);
  }
}

void warn_of_radians(const Loader& loader, const Entry& entry, std::string_view table, double angle) {
  loader.warn(entry.line,
              fmt::format("{}.{} is in degrees, and {:g} looks like radians; that angle is {:.0f} degrees",
                          table, entry.name, angle, glm::degrees(angle)));
}

// A long lens is meant if the camera was put far enough away for it, or if a flag zooms in by a round number.
void check_field_of_view(const Loader& loader, const Scene& scene) {
  const Section& section = loader.description.camera;
  const Camera& camera = scene.camera;
  const Entry* fov = section.find("fov");
  if (fov == nullptr || camera.projection != Projection::perspective || camera.fov > half_turn) return;
  if (fov->line == 0 && camera.fov == std::round(camera.fov)) return;
  const Bounds bounds = scene.bounds();
  const float seen = glm::radians(camera.fov) * glm::distance(camera.position, bounds.center());
  if (!section.has("position") || bounds.radius() > 4 * seen)
    warn_of_radians(loader, *fov, "camera", camera.fov);
}

void check_rotations(const Loader& loader) {
  const auto is_usual_in_radians = [](double angle) {
    return std::ranges::any_of(std::array{30, 45, 60, 90, 180, 270, 360}, [&](double degrees) {
      return std::abs(std::abs(angle) - glm::radians(degrees)) < 0.005;
    });
  };
  for (int number = 0; const Section& object : loader.description.objects) {
    const Entry* rotate = object.find("rotate");
    ++number;
    if (rotate == nullptr || rotate->line == 0) continue;  // an animation passes through every angle
    const std::vector<double> angles = numbers_in(rotate->text);
    const auto suspect = std::ranges::find_if(angles, is_usual_in_radians);
    if (suspect != angles.end() &&
        std::ranges::all_of(angles, [](double angle) { return std::abs(angle) < 6.3; }))
      warn_of_radians(loader, *rotate, fmt::format("object.{}", number - 1), *suspect);
  }
}

bool cone_misses(const Light& spot, const Bounds& bounds) {
  const vec3 to_middle = bounds.center() - spot.position;
  const float distance = glm::length(to_middle);
  if (distance <= bounds.radius()) return false;
  const float cosine = glm::dot(to_middle / distance, glm::normalize(spot.target - spot.position));
  return std::acos(glm::clamp(cosine, -1.0F, 1.0F)) - std::asin(bounds.radius() / distance) >
         glm::radians(spot.cutoff);
}

void check_lamps(const Loader& loader, const Scene& scene, std::optional<dvec3> middle) {
  for (std::size_t i = 0; i < scene.lights.size(); ++i) {
    const Light& light = scene.lights[i];
    const Section& section = loader.description.lights[i];
    // A dark lamp serves to switch off the default ones.
    const bool is_dark = light.intensity * (light.diffuse + light.specular) == vec3(0);
    if (light.type == LightType::ambient || is_dark || section.line == 0) continue;
    const std::string name = fmt::format("light.{}", i);
    const bool is_spot = light.type == LightType::spot;
    if (!section.has("position")) {
      loader.warn(
          section.line,
          name + " has no position, so it shines from [0, 1, 0]; add one, such as position = [2, 5, 3]");
    } else if (is_spot && light.cutoff > 0 && light.cutoff < half_turn / 2 && section.line_of("cutoff") > 0) {
      warn_of_radians(loader, *section.find("cutoff"), name, light.cutoff);
    } else if (is_spot && middle && !scene.settings.floor && cone_misses(light, scene.bounds())) {
      loader.warn(
          section.line_of("target"),
          fmt::format("the cone of {0} misses every object; the scene's middle is at {0}.target = {1}", name,
                      rounded_point(*middle)));
    }
  }
}

void check_material(const Loader& loader, const Section& table, const Material& material) {
  if (material.glsl) return;  // a shader may use any value in any way
  const auto needs = [&](std::string_view key, bool is_there, std::string_view lack,
                         std::string_view remedy) {
    if (const Entry* entry = table.find(key); entry != nullptr && !is_there)
      loader.warn(entry->line, fmt::format("material.{}.{} has no effect with no {}; add {}", table.name, key,
                                           lack, remedy));
  };
  const auto has_map = [&](const MapSlot& slot) { return material.*slot.map || table.has(slot.name); };
  needs("shininess", table.has("specular") || material.specular != vec3(0), "specular colour",
        "specular = 0.5");
  needs("bump_strength",
        material.bump_map || material.normal_map || table.has("bump_map") || table.has("normal_map"), "bumps",
        "a bump_map or a normal_map");
  needs("displacement", material.displacement_map || table.has("displacement_map"), "heights",
        "a displacement_map");
  for (const std::string_view key : {"uv_scale", "uv_offset", "wrap"})
    needs(key, std::ranges::any_of(map_slots(), has_map), "map", "a diffuse_map");
}

}  // namespace

void warn_of_slips(const Loader& loader, const MaterialTables& tables, const Scene& scene, dvec3 origin) {
  if (scene.objects.empty()) return;
  std::optional<dvec3> middle;  // absent if the objects do not tell where all that is drawn will be
  if (std::ranges::none_of(scene.objects, may_be_elsewhere)) middle = dvec3(scene.bounds().center()) + origin;
  if (middle) check_view(loader, scene, *middle);
  check_field_of_view(loader, scene);
  check_rotations(loader);
  check_lamps(loader, scene, middle);
  std::unordered_set<const Section*> checked;
  for (const Object& object : scene.objects) {
    for (const auto& material : object.materials) {
      const Section* table = tables.find_exactly(name_of(*material));
      if (table != nullptr && checked.insert(table).second) check_material(loader, *table, *material);
    }
  }
}

}  // namespace scanlight
