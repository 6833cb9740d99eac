#include "rasterizer/io/model/fbx/takes.h"

#include <bit>
#include <set>

#include "rasterizer/io/model/common/keyframes.h"

namespace scanlight::fbx {
namespace {

struct Curve {
  struct Key {
    double value = 0;
    Easing easing = Easing::linear;  // toward the next
    double slope_out = 0;
    double next_slope_in = 0;
  };

  std::vector<double> times;
  std::vector<Key> keys;

  double at(double time) const {
    const KeySpan span(times, time);
    const Key &from = keys[span.from], &to = keys[span.to];
    if (from.easing == Easing::cubic)
      return span.cubic(from.value, from.slope_out, to.value, from.next_slope_in);
    return from.easing == Easing::step ? from.value : glm::mix(from.value, to.value, span.share);
  }

  // Through its neighbours, but level at a peak and at the ends, so that the curve does not overshoot.
  double automatic_slope(std::size_t i) const {
    if (i == 0 || i + 1 >= keys.size() || !(times[i + 1] > times[i - 1])) return 0;
    const double rise = keys[i].value - keys[i - 1].value, next_rise = keys[i + 1].value - keys[i].value;
    return rise * next_rise > 0 ? (rise + next_rise) / (times[i + 1] - times[i - 1]) : 0;
  }
};

std::uint32_t bits_of(double number) {
  return std::abs(number) < 5e9 ? static_cast<std::uint32_t>(static_cast<std::int64_t>(number)) : 0;
}

class TakeReader {
 public:
  TakeReader(const File& file, std::shared_ptr<const Controls> controls, Warnings& warnings)
      : file_(file), controls_(std::move(controls)), warnings_(warnings) {
    const bool has_new_clock =
        file.root()["FBXHeaderExtension"]["OtherFlags"]["TCDefinition"].number_or(127) != 127;
    ticks_a_second_ = has_new_clock ? 141'120'000.0 : 46'186'158'000.0;
  }

  std::optional<NodeAnimation> read(const Item& stack) {
    Drivers drivers;
    for (const Item* layer : stack.parts_of_class("AnimationLayer")) {
      if (!seen_.insert(layer).second) continue;
      for (const Item* bundle : layer->parts_of_class("AnimationCurveNode")) {
        if (seen_.insert(bundle).second) add_drivers(*bundle, drivers);
      }
    }
    double first = infinity, last = -infinity;
    for (const auto& [place, curve] : drivers) {
      first = std::min(first, curve->times.front());
      last = std::max(last, curve->times.back());
    }
    if (drivers.empty()) return std::nullopt;
    const double start = stack.properties.number_or("LocalStart", 0) / ticks_a_second_;
    const double stop = stack.properties.number_or("LocalStop", 0) / ticks_a_second_;
    if (stop > start) std::tie(first, last) = std::pair(start, stop);

    const auto move = [controls = controls_, drivers = std::move(drivers), first](
                          double time, std::span<NodeState> states) {
      std::vector<double> numbers = controls->at_rest();
      for (const auto& [place, curve] : drivers) numbers[place] = curve->at(first + time);
      for (std::size_t node = 0; node < states.size(); ++node)
        states[node] = controls->state_of(node, numbers);
    };
    return NodeAnimation{std::string(stack.name), last - first, move};
  }

 private:
  using Drivers = std::map<std::size_t, std::shared_ptr<const Curve>>;  // by the place of the number

  // A bundle has up to three curves, named "d|X" to "d|Z", or one named after its property.
  void add_drivers(const Item& bundle, Drivers& drivers) {
    std::array<std::shared_ptr<const Curve>, 3> curves;
    for (const auto& [part, name] : bundle.parts) {
      if (part->record.name == "AnimationCurve")
        curves[name == "d|Y" ? 1 : name == "d|Z" ? 2 : 0] = curve_of(*part);
    }
    for (const Link& owner : bundle.owners) {
      const std::vector<std::size_t> places = controls_->places_of(owner);
      for (std::size_t axis = 0; axis < places.size(); ++axis) {
        if (curves[axis]) drivers.try_emplace(places[axis], curves[axis]);
      }
    }
  }

  // Null if it has no keys.
  std::shared_ptr<const Curve> curve_of(const Item& source) {
    const auto [known, is_new] = curves_.try_emplace(&source);
    if (!is_new) return known->second;
    Curve curve{file_.numbers(source.record["KeyTime"]), {}};
    for (double& time : curve.times) time /= ticks_a_second_;
    for (const double value : file_.numbers(source.record["KeyValueFloat"])) curve.keys.push_back({value});
    if (curve.keys.size() != curve.times.size() || !std::ranges::is_sorted(curve.times) ||
        !std::ranges::all_of(curve.times, [](double time) { return std::abs(time) < 1e9; })) {
      warn_once(warnings_, file_.name(),
                "animation curves whose times are missing or out of order are left out");
      return nullptr;
    }
    read_easings(source.record, curve);
    return curve.keys.empty() ? nullptr : known->second = std::make_shared<const Curve>(std::move(curve));
  }

  // Runs of keys share their flags and four numbers, of which the first two are slopes.
  void read_easings(const Record& record, Curve& curve) const {
    constexpr std::uint32_t is_constant = 0x2, is_cubic = 0x8, has_own_slopes = 0x400 | 0x800;
    const std::vector<double> flags = file_.numbers(record["KeyAttrFlags"]),
                              lengths = file_.numbers(record["KeyAttrRefCount"]),
                              data = file_.numbers(record["KeyAttrDataFloat"]);
    const auto slope = [&](std::size_t i) -> double {  // text may give a float's bits as a whole number
      return !file_.is_binary() && std::abs(data[i]) > 1e8 ? std::bit_cast<float>(bits_of(data[i])) : data[i];
    };
    std::size_t i = 0;
    for (std::size_t run = 0; run < std::min({flags.size(), lengths.size(), data.size() / 4}); ++run) {
      const std::uint32_t bits = bits_of(flags[run]);
      for (const std::size_t end = std::min(i + bits_of(lengths[run]), curve.keys.size()); i < end; ++i) {
        Curve::Key& key = curve.keys[i];
        key.easing = bits & is_constant ? Easing::step : bits & is_cubic ? Easing::cubic : Easing::linear;
        key.slope_out = bits & has_own_slopes ? slope(4 * run) : curve.automatic_slope(i);
        key.next_slope_in = bits & has_own_slopes ? slope(4 * run + 1) : curve.automatic_slope(i + 1);
      }
    }
  }

  const File& file_;
  std::shared_ptr<const Controls> controls_;
  Warnings& warnings_;
  double ticks_a_second_;
  std::map<const Item*, std::shared_ptr<const Curve>> curves_;
  std::set<const Item*> seen_;  // a layer or bundle belongs to one take, however it is connected
};

}  // namespace

std::vector<NodeAnimation> read_takes(const File& file, const Graph& graph,
                                      std::shared_ptr<const Controls> controls, Warnings& warnings) {
  TakeReader reader(file, std::move(controls), warnings);
  std::vector<NodeAnimation> takes;
  for (const Item& item : graph.items()) {
    if (item.record.name != "AnimationStack") continue;
    if (std::optional<NodeAnimation> take = reader.read(item)) takes.push_back(std::move(*take));
  }
  for (const Record& take : file.root()["Takes"].children) {
    if (take["Model"])
      warn_once(warnings, file.name(), "animations in FBX 6 are not read; export it as FBX 7 or glTF");
  }
  return takes;
}

}  // namespace scanlight::fbx
