#include "rasterizer/inspect/compare/comparison.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/base/limits.h"
#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/io/scene/variant_warnings.h"
#include "rasterizer/renderer.h"

namespace scanlight {
namespace {

using Changes = std::vector<Override>;

constexpr std::size_t most_panels = 256;

// Keys and choices as the tables spell them, so that the same change always looks the same.
Override spelt_out(SceneDocument document, const Override& change) {
  document.set(change.key, change.value);
  const KeyType type = document.info(change.key).type;
  const bool is_named = type == KeyType::choice || type == KeyType::boolean;
  return {document.full_name(change.key), is_named ? document.get(change.key) : change.value};
}

SceneDocument changed(SceneDocument document, const Changes& changes) {
  for (const auto& [key, value] : changes) document.set(key, value);
  return document;
}

// `changes` followed by `later`, which replace any that have the same key.
Changes followed_by(const SceneDocument& document, Changes changes, const Changes& later) {
  for (const Override& typed : later) {
    Override change = spelt_out(changed(document, changes), typed);
    std::erase_if(changes, [&](const Override& old) { return old.key == change.key; });
    changes.push_back(std::move(change));
  }
  return changes;
}

std::vector<std::string> values_of(const SceneDocument& document, const Variation& variation) {
  if (!variation.values.empty()) return variation.values;
  const KeyInfo& key = document.info(variation.key);
  if (key.type == KeyType::boolean) return {"false", "true"};
  if (key.type == KeyType::choice) return {key.choices.begin(), key.choices.end()};
  throw Error(
      fmt::format("{0} has no fixed choices, so list the values to compare: {0}=A,B,C", variation.key));
}

// What each panel changes, row by row.
std::vector<Changes> combinations(const SceneDocument& document, const std::vector<Variation>& variations) {
  if (variations.size() > 2) throw Error("a sheet has columns and rows, so at most two keys can be varied");
  std::vector<Changes> all(1);
  for (const Variation& variation : variations) {
    const std::vector<std::string> values = values_of(document, variation);
    if (all.size() * values.size() > most_panels) {
      throw Error(fmt::format("{} panels are past the limit of {}", all.size() * values.size(), most_panels));
    }
    std::vector<Changes> longer;
    for (const std::string& value : values) {
      for (const Changes& start : all) {
        longer.push_back(followed_by(document, start, {{variation.key, value}}));
        if (longer.back().size() == start.size()) throw Error(variation.key + " is varied twice");
      }
    }
    all = std::move(longer);
  }
  return all;
}

// Builds and draws each set of changes once, however often it is asked for.
class Studio {
 public:
  Studio(const SceneDocument& document, const CompareRequest& request)
      : document_(document), request_(request) {}

  Warnings warnings() const {
    std::vector<Warnings> variants;
    variants.reserve(takes_.size());
    for (const Take& one : takes_) variants.push_back(one.warnings);
    return warnings_of_variants(variants);
  }

  ivec2 prepare(const Changes& changes) { return take(changes).scene.settings.size; }

  const Panel& panel(const Changes& changes) {
    Take& found = take(changes);
    if (!found.panel.ms) draw(found);
    return found.panel;
  }

 private:
  struct Take {
    Scene scene;
    Panel panel;
    Warnings warnings;
  };

  Take& take(const Changes& changes) {
    for (Take& known : takes_) {
      if (std::ranges::is_permutation(known.panel.settings, changes)) return known;
    }
    BuiltScene built = changed(document_, changes).build();
    if (request_.on_files) request_.on_files(built.files);
    return takes_.emplace_back(
        Take{std::move(built.scene), {.settings = changes}, std::move(built.warnings)});
  }

  // A first frame also starts threads and makes mip levels, which says nothing about the settings.
  void draw(Take& take) {
    constexpr int most_frames = 5;
    constexpr double enough_ms = 100, too_slow_to_repeat_ms = 1000;
    Frame frame = renderer_.render(take.scene);
    double quickest = frame.stats.total_ms, spent = 0;
    for (int i = 1; i < most_frames && spent < enough_ms && quickest < too_slow_to_repeat_ms; ++i) {
      renderer_.render(take.scene, frame);
      quickest = std::min(quickest, frame.stats.total_ms);
      spent += frame.stats.total_ms;
    }
    take.warnings.insert(take.warnings.end(), frame.warnings.begin(), frame.warnings.end());
    take.panel.picture = std::move(frame.picture);
    take.panel.ms = quickest;
    take.panel.work = work_text(take.scene, frame.stats);
  }

  const SceneDocument& document_;
  const CompareRequest& request_;
  Renderer renderer_;
  std::vector<Take> takes_;
};

// A picture that several panels share is labelled with only what their references have in common.
std::size_t add_reference(std::vector<Panel>& references, const Panel& reference) {
  const auto same = std::ranges::find(references, reference.picture, &Panel::picture);
  if (same == references.end()) {
    references.push_back(reference);
    return references.size() - 1;
  }
  std::erase_if(same->settings,
                [&](const Override& change) { return std::ranges::count(reference.settings, change) == 0; });
  return same - references.begin();
}

void require_room(const std::vector<ivec2>& sizes) {
  double pixels = 0;
  for (const ivec2 size : sizes) pixels += static_cast<double>(size.x) * size.y;
  if (pixels <= static_cast<double>(limits::image_side) * limits::image_side) return;
  throw Error(fmt::format("these {} panels are past the limit of {} pixels a side; choose a smaller size",
                          sizes.size(), limits::image_side));
}

// "640×360, floor = true"
std::string shared_settings(const SceneDocument& document, const std::vector<Panel>& panels) {
  const auto varies = [&](std::string_view key) {
    return std::ranges::count(panels[0].settings, key, &Override::key) > 0;
  };
  Panel shared{.settings = document.overrides()};
  std::erase_if(shared.settings,
                [&](const Override& change) { return change.key == "size" || varies(change.key); });
  if (varies("size")) return shared.label();
  const std::string size = fmt::format("{}×{}", panels[0].picture.width, panels[0].picture.height);
  return shared.settings.empty() ? size : size + ", " + shared.label();
}

}  // namespace

std::string Panel::label() const {
  std::string text = name;
  for (const auto& [key, value] : settings)
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", key, value);
  return text;
}

std::string Comparison::cost_of(const Panel& panel) const {
  if (!shows_times || !panel.ms) return panel.work;
  return panel.work + (panel.work.empty() ? "" : ", ") + time_text(*panel.ms);
}

void Comparison::measure(Panel& panel, std::size_t reference) const {
  const Image& truth = references[reference].picture;
  panel.error = {reference, measure_difference(panel.picture, truth, tolerance),
                 structural_similarity(panel.picture, truth)};
}

Comparison compare(const SceneDocument& document, const CompareRequest& request) {
  std::vector<Variation> variations = request.variations;
  if (variations.empty()) variations = {{"shading", {"flat", "gouraud", "phong"}}};
  Comparison result{.title = document.title(), .tolerance = request.tolerance};
  if (variations.size() > 1) result.columns = static_cast<int>(values_of(document, variations[0]).size());

  Studio studio(document, request);
  const std::vector<Changes> all = combinations(document, variations);
  std::vector<ivec2> sizes;
  for (const Changes& changes : all) {
    sizes.push_back(studio.prepare(changes));
    if (studio.prepare(followed_by(document, changes, request.against)) != sizes.back()) {
      throw Error("a reference must have the size of its panel");
    }
  }
  require_room(sizes);
  if (request.on_start) request.on_start(sizes);

  for (const Changes& changes : all) {
    Panel& panel = result.panels.emplace_back(studio.panel(changes));
    panel.settings = changes;
    if (!request.against.empty()) {
      const Panel& reference = studio.panel(followed_by(document, changes, request.against));
      result.measure(panel, add_reference(result.references, reference));
    }
    if (request.on_panel) request.on_panel();
  }

  result.warnings = studio.warnings();
  result.subtitle = shared_settings(document, result.panels);
  if (all.size() > 1 &&
      std::ranges::count(result.panels, result.panels[0].picture, &Panel::picture) == std::ssize(all)) {
    result.warnings.emplace_back(
        "every panel has the same picture: these values change nothing in this scene");
  }
  return result;
}

}  // namespace scanlight
