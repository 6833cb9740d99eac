#include "tools/cli/commands/animation.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "rasterizer/io/scene/variant_warnings.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

// Turns the camera about the upright axis through its target, by Rodrigues' formula.
vec3 orbit_position(const Camera& camera, double degrees) {
  if (degrees == 0) return camera.position;
  const dvec3 axis = glm::normalize(dvec3(camera.up));
  const dvec3 arm = dvec3(camera.position) - dvec3(camera.target);
  const dvec3 along = axis * glm::dot(axis, arm);
  const double angle = glm::radians(degrees);
  return dvec3(camera.target) + along + (arm - along) * std::cos(angle) +
         glm::cross(axis, arm) * std::sin(angle);
}

}  // namespace

Animation::Animation(SceneDocument document, const Arguments& arguments, int frames)
    : document_(std::move(document)), frames_(frames) {
  const std::optional<double> orbit = arguments.number("--orbit", -1e6, 1e6);
  for (const std::string& text : arguments.all("--animate")) tracks_.push_back(read_track(text));
  start_ = document_at(0).build();
  if (arguments.has("--frames") && tracks_.empty() && start_.loop_seconds > 0) play_models(arguments);
  orbit_degrees_ = orbit.value_or(tracks_.empty() ? 360 : 0);
  if (!tracks_.empty()) hold_camera();
  // A bad last value should not turn up an hour into the run.
  last_warnings_ = tracks_.empty() ? start_.warnings : document_at(1).build().warnings;
  warn_of(start_);
}

// A value that is idle in one frame may act in another.
void Animation::warn_of(const BuiltScene& frame) const {
  warn(warnings_of_variants(std::array{start_.warnings, frame.warnings, last_warnings_}));
}

// Like an orbit, a loop stops one step short.
void Animation::play_models(const Arguments& arguments) {
  const double step = 1 / arguments.number("--fps", 0.01, 1000).value_or(frames_ / start_.loop_seconds);
  const double first = start_.scene.settings.time.value_or(0);
  tracks_.push_back({"time", to_text(first), to_text(first + step * (frames_ - 1))});
  start_ = document_at(0).build();
}

Animation::Track Animation::read_track(const std::string& text) const {
  constexpr std::string_view usage = "--animate KEY=FROM..TO";
  const auto [key, ends] = split_assignment(usage, text);
  const std::size_t dots = ends.find("..");
  if (dots == 0 || dots == std::string::npos || dots + 2 == ends.size())
    throw Error(fmt::format("'{}' does not fit {}", text, usage));
  const KeyInfo& info = document_.info(key);
  if (!can_interpolate(info))
    throw Error(
        fmt::format("{} cannot be animated: it is {}, with nothing in between", key, accepted_values(info)));
  // Only the document knows what numbers a named colour stands for under its gamma.
  const auto in_numbers = [this, &info, name = key](const std::string& value) {
    if (info.type != KeyType::color) return value;
    SceneDocument document = document_;
    document.set(name, value);
    return document.get(name);
  };
  return {document_.full_name(key), in_numbers(ends.substr(0, dots)), in_numbers(ends.substr(dots + 2))};
}

SceneDocument Animation::document_at(double t) const {
  SceneDocument document = document_;
  for (const Track& track : tracks_)
    document.set(track.key, interpolate(document.info(track.key), track.from, track.to, t));
  return document;
}

// A camera that was fitted afresh to every frame would follow a moving object, and hide its motion. It is
// held in the document's coordinates, since each frame's scene may have an origin of its own.
void Animation::hold_camera() {
  const auto moves_camera = [](const Track& track) {
    return track.key.starts_with("camera.") || track.key == "size";
  };
  if (std::ranges::any_of(tracks_, moves_camera)) return;
  const Camera& camera = start_.scene.camera;
  const auto hold = [&](std::string_view key, const std::string& value) {
    if (!document_.is_given(key)) document_.set(key, value);
  };
  hold("camera.position", to_text(dvec3(camera.position) + start_.origin));
  hold("camera.target", to_text(dvec3(camera.target) + start_.origin));
  if (camera.projection == Projection::orthographic) hold("camera.height", to_text(camera.height));
}

BuiltScene Animation::scene_at(int frame) const {
  // A track ends on its last value. An orbit stops one step short, so that a full turn loops smoothly.
  BuiltScene built = tracks_.empty() || frame == 0 ? start_ : document_at(frame / (frames_ - 1.0)).build();
  warn_of(built);
  built.scene.camera.position = orbit_position(built.scene.camera, orbit_degrees_ * frame / frames_);
  return built;
}

}  // namespace scanlight::cli
