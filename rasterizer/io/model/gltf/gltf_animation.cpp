// See appendix C of the glTF specification, "Animation Sampler Interpolation Modes".
#include "rasterizer/io/model/gltf/gltf_animation.h"

#include <fmt/core.h>

#include <glm/gtc/quaternion.hpp>
#include <set>

#include "rasterizer/io/model/common/keyframes.h"
#include "rasterizer/io/model/gltf/gltf_nodes.h"

namespace scanlight {
namespace {

using SharedNumbers = std::shared_ptr<const std::vector<double>>;

struct GltfTrack {
  SharedNumbers times;
  SharedNumbers values;  // for a cubic, each key has the slopes in, the values and the slopes out
  std::size_t width = 0;
  Easing easing = Easing::linear;

  double number(std::size_t key, std::size_t i, int side = 0) const {
    return (*values)[(easing == Easing::cubic ? 3 * key + 1 + side : key) * width + i];
  }

  double number_at(const KeySpan& span, std::size_t i) const {
    const double from = number(span.from, i), to = number(span.to, i);
    if (easing == Easing::cubic) return span.cubic(from, number(span.from, i, 1), to, number(span.to, i, -1));
    return easing == Easing::step ? from : glm::mix(from, to, span.share);
  }

  dvec4 vector_at(double time, dvec4 otherwise) const {
    if (!times) return otherwise;
    const KeySpan span(*times, time);
    if (width == 4 && easing == Easing::linear) {
      const auto turn = [&](std::size_t key) {
        return glm::normalize(glm::dquat(number(key, 3), number(key, 0), number(key, 1), number(key, 2)));
      };
      const glm::dquat between = glm::slerp(turn(span.from), turn(span.to), span.share);
      return {between.x, between.y, between.z, between.w};
    }
    for (std::size_t i = 0; i < width; ++i) otherwise[static_cast<int>(i)] = number_at(span, i);
    return otherwise;
  }
};

struct GltfNodeMotion {
  GltfTrs rest;
  GltfTrack translation, rotation, scale, weights;

  void move(double time, NodeState& state) const {
    if (translation.times || rotation.times || scale.times) {
      state.to_parent = GltfTrs{translation.vector_at(time, rest.translation),
                                rotation.vector_at(time, rest.rotation), scale.vector_at(time, rest.scale)}
                            .matrix();
    }
    if (!weights.times) return;
    const KeySpan span(*weights.times, time);
    state.morph_weights.resize(weights.width);
    for (std::size_t i = 0; i < weights.width; ++i) state.morph_weights[i] = weights.number_at(span, i);
  }
};

class GltfAnimationReader {
 public:
  explicit GltfAnimationReader(const GltfFile& file) : file_(file) {}

  std::optional<NodeAnimation> read(const GltfAnimation& source) {
    std::map<int, GltfNodeMotion> motions;
    double seconds = 0;
    for (const GltfChannel& channel : source.channels) {
      if (channel.node < 0 || !is_keyword(channel.path, {"translation", "rotation", "scale", "weights"}))
        continue;
      GltfNodeMotion& motion = motions[channel.node];
      motion.rest = GltfTrs::of(file_.at(file_.content().nodes, channel.node, "node"));
      const GltfTrack track = read_track(channel);
      (channel.path == "weights"    ? motion.weights
       : channel.path == "rotation" ? motion.rotation
       : channel.path == "scale"    ? motion.scale
                                    : motion.translation) = track;
      seconds = std::max(seconds, track.times->back());
    }
    if (motions.empty()) return std::nullopt;
    return NodeAnimation{source.name, seconds,
                         [motions = std::move(motions)](double time, std::span<NodeState> states) {
                           for (const auto& [node, motion] : motions) motion.move(time, states[node]);
                         }};
  }

 private:
  GltfTrack read_track(const GltfChannel& channel) {
    GltfTrack track{numbers(channel.times), numbers(channel.values)};
    if (channel.interpolation == "STEP") track.easing = Easing::step;
    if (channel.interpolation == "CUBICSPLINE") track.easing = Easing::cubic;
    if (track.times->empty() ||
        (checked_times_.insert(channel.times).second && !std::ranges::is_sorted(*track.times))) {
      checked_times_.erase(channel.times);
      file_.fail(fmt::format("the times in accessor {} are missing or out of order", channel.times));
    }
    const std::size_t rows = track.times->size() * (track.easing == Easing::cubic ? 3 : 1);
    track.width = channel.path == "weights"    ? track.values->size() / rows
                  : channel.path == "rotation" ? 4
                                               : 3;
    if (track.values->size() != rows * track.width)
      file_.fail(fmt::format("accessor {} does not have one value for each of {} keys", channel.values,
                             track.times->size()));
    return track;
  }

  // Channels often share their times.
  SharedNumbers numbers(int index) {
    SharedNumbers& known = numbers_[index];
    if (known) return known;
    const GltfAccessor accessor(file_, index);
    const int components = std::min(accessor.components(), 4);
    if ((total_ += accessor.size() * components) > 16 * file_.buffer_bytes() + (1 << 20))
      file_.fail("its keys promise more numbers than the file holds");
    std::vector<double> all;
    for (std::size_t i = 0; i < accessor.size(); ++i) {
      const dvec4 element = accessor.at(i);
      for (int c = 0; c < components; ++c) all.push_back(element[c]);
    }
    if (!std::ranges::all_of(all, [](double number) { return std::isfinite(number); }))
      file_.fail(fmt::format("accessor {} holds a number that is NaN or infinite", index));
    return known = std::make_shared<const std::vector<double>>(std::move(all));
  }

  const GltfFile& file_;
  std::map<int, SharedNumbers> numbers_;
  std::set<int> checked_times_;
  std::size_t total_ = 0;
};

}  // namespace

std::vector<NodeAnimation> read_gltf_animations(const GltfFile& file, Warnings& warnings) {
  GltfAnimationReader reader(file);
  std::vector<NodeAnimation> animations;
  for (const GltfAnimation& source : file.animations()) {
    try {
      if (std::optional<NodeAnimation> animation = reader.read(source))
        animations.push_back(std::move(*animation));
    } catch (const Error& error) {
      warnings.push_back(
          fmt::format("{}; the animation {} is left out", error.what(), in_quotes(source.name)));
    }
  }
  return animations;
}

}  // namespace scanlight
