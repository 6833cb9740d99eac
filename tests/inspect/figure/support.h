#pragma once

#include <algorithm>

#include "rasterizer/inspect/explain/explain.h"
#include "rasterizer/inspect/figure/figure.h"
#include "tests/support/catch.h"

using namespace scanlight;

inline BuiltScene built_from(const std::string& toml, const std::vector<Override>& changes = {}) {
  SceneDocument document =
      toml.find('=') == toml.npos ? SceneDocument::open({toml}) : SceneDocument::parse(toml);
  if (!document.is_given("size")) document.set("size", "160x90");
  for (const Override& change : changes) document.set(change.key, change.value);
  return document.build();
}

// A figure, and its numbers by name.
struct Drawn : Figure {
  Drawn(const char* name, const BuiltScene& built, FigureParameters parameters = {},
        std::optional<ivec2> picked = {})
      : Figure(draw_figure(
            shared_renderer(), figure_named(name), built,
            {.size = {400, 300}, .pixel = picked, .parameters = std::move(parameters), .smooth = false})) {}

  static Renderer& shared_renderer() {
    static Renderer renderer;
    return renderer;
  }

  bool has(const std::string& name) const {
    return std::ranges::count(numbers, name, &FigureNumber::name) > 0;
  }

  const std::vector<double>& all(const std::string& name) const {
    INFO(name << " " << missing);
    REQUIRE(has(name));
    return std::ranges::find(numbers, name, &FigureNumber::name)->values;
  }
  double one(const std::string& name) const { return all(name).at(0); }
  vec3 triple(const std::string& name, std::size_t index = 0) const {
    return {all(name).at(3 * index), all(name).at(3 * index + 1), all(name).at(3 * index + 2)};
  }

  Explanation explained(const BuiltScene& built) const {
    return explain_pixel(shared_renderer(), built.scene, pixel.value_or(ivec2(-1)));
  }
};

inline ShadingTrace front_shading(const Explanation& explanation) {
  return explanation.fragments.at(explanation.winner.value_or(-1)).trace.shading.value_or(ShadingTrace{});
}

inline void check_values(const std::vector<double>& found, const std::vector<double>& expected,
                         double within = 1e-4) {
  REQUIRE(found.size() == expected.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    INFO("value " << i);
    CHECK(found[i] == Approx(expected[i]).margin(within));
  }
}
