#include <fmt/core.h>

#include <set>

#include "rasterizer/io/scene/loader.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/scene/framing.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

// Null if the model has no such animation. Blender calls one "Armature|Walk", and "Walk" will do for that.
const ModelAnimation* chosen_animation(const Model& model, const std::string& choice) {
  const std::vector<ModelAnimation>& all = model.animations;
  if (all.empty() || same_word(choice, "none")) return nullptr;
  if (same_word(choice, "first")) return all.data();
  if (const auto exact = std::ranges::find(all, choice, &ModelAnimation::name); exact != all.end())
    return &*exact;
  for (const ModelAnimation& animation : all) {
    const std::string_view name = animation.name;
    if (same_word(name, choice) || same_word(name.substr(name.rfind('|') + 1), choice)) return &animation;
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (choice == std::to_string(i)) return &all[i];
  }
  return nullptr;
}

std::vector<vec3> sweep_of(const ModelAnimation& animation) {
  constexpr int moments = 12;
  std::vector<vec3> points;
  for (int i = 0; i <= moments; ++i) {
    const std::vector<Object> objects = animation.objects_at(animation.seconds * i / moments);
    for (const Object& object : objects) {
      const auto add = [&](vec3 point) { points.emplace_back(object.local_to_world * vec4(point, 1)); };
      if (objects.size() <= 16) {
        std::ranges::for_each(silhouette_points(*object.mesh), add);
      } else {
        for (int corner = 0; corner < 8; ++corner) add(object.mesh->bounds.corner(corner));
      }
    }
  }
  return points;
}

// An asset is known by its animation's address, so it keeps the model alive, and no other can come to lie
// there.
template <class Value, class Make>
std::shared_ptr<const Value> kept_with(const Loader& loader, const std::shared_ptr<const Geometry>& geometry,
                                       const std::string& key, Make make) {
  using Kept = std::pair<std::shared_ptr<const Geometry>, Value>;
  const auto kept =
      loader.assets.get<Kept>(key, loader.log, [&](LoadLog&) { return Kept(geometry, make()); });
  return {kept, &kept->second};
}

}  // namespace

std::optional<PosedGeometry> pose_geometry(const Loader& loader,
                                           const std::shared_ptr<const Geometry>& geometry,
                                           const Settings& settings) {
  const ModelAnimation* animation = chosen_animation(*geometry, settings.animation);
  if (animation == nullptr || (!settings.time && same_word(settings.animation, "first"))) return std::nullopt;
  double time = settings.time.value_or(0);
  if (static_cast<float>(time) > static_cast<float>(animation->seconds))
    time = animation->seconds > 0 ? std::fmod(time, animation->seconds) : 0;
  const void* address = animation;
  return PosedGeometry{
      kept_with<std::vector<Object>>(loader, geometry, fmt::format("pose {} {}", address, time),
                                     [&] { return animation->objects_at(time); }),
      kept_with<std::vector<vec3>>(loader, geometry, fmt::format("sweep {}", address),
                                   [&] { return sweep_of(*animation); })};
}

void list_animations(const Loader& loader, std::span<const std::shared_ptr<const Geometry>> geometries,
                     BuiltScene& built) {
  const Settings& settings = built.scene.settings;
  std::vector<std::string_view> names;
  std::set<const Geometry*> seen;
  bool is_found = same_word(settings.animation, "first") || same_word(settings.animation, "none");
  const bool shaders_move = has_moving_shaders(built.scene);
  const bool asks_for_motion = !is_found || (settings.time && !shaders_move);
  for (const auto& geometry : geometries) {
    if (geometry->animations.empty() || !seen.insert(geometry.get()).second) continue;
    for (const ModelAnimation& animation : geometry->animations) {
      built.animations.push_back({animation.name, animation.seconds});
      names.emplace_back(animation.name);
    }
    if (const ModelAnimation* chosen = chosen_animation(*geometry, settings.animation)) {
      built.loop_seconds = std::max(built.loop_seconds, chosen->seconds);
      is_found = true;
    }
  }
  if (shaders_move && built.loop_seconds == 0) built.loop_seconds = 2 * std::numbers::pi;  // as sin(time) has
  const Section& render = loader.description.render;
  if (names.empty() && asks_for_motion) {
    const char* key = is_found ? "time" : "animation";
    loader.warn(render.line_of(key), fmt::format("{} has no effect, as no model has an animation", key));
  } else if (!is_found) {
    loader.description.refuse(render.line_of("animation"),
                              fmt::format("there is no animation '{}'{}", settings.animation,
                                          did_you_mean(settings.animation, names)));
  }
}

}  // namespace scanlight
