#include "rasterizer/plan/check.h"

#include "rasterizer/renderer.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/scene/shapes.h"
#include "tests/support/catch.h"

using namespace scanlight;

namespace {

std::string refusal_of(const Settings& settings) {
  return error_of([&] { check_scene({.settings = settings}); });
}

}  // namespace

TEST_CASE("a program's settings are held to each range of the table") {
  for (const Setting& setting : settings_table()) {
    if (!setting.range.has_low() || setting.type == KeyType::color) continue;
    INFO(setting.name);
    Setting unchecked = setting;
    unchecked.range = {};
    const auto refusal_at = [&](double number) {
      Settings settings;
      const std::string text = to_text(number);
      unchecked.set(settings, setting.type == KeyType::size ? "1x" + text : text);
      return refusal_of(settings);
    };
    CHECK(refusal_at(setting.range.low).empty() != setting.range.open);
    CHECK(refusal_at(setting.range.low - 1).starts_with(std::string(setting.name) + " must be"));
    if (!setting.range.has_high()) continue;
    CHECK(refusal_at(setting.range.high).empty() != setting.range.open);
    CHECK(refusal_at(setting.range.high + 1).starts_with(std::string(setting.name) + " must be"));
  }
}

TEST_CASE("what no text could give is refused too") {
  CHECK(refusal_of({.shading = static_cast<Shading>(40)}).starts_with("shading must be"));
  CHECK(refusal_of({.ambient = {0, NAN, 0}}).starts_with("ambient must be"));
  CHECK(refusal_of({.shadow_bias = NAN}).starts_with("shadow_bias must be"));
  CHECK(refusal_of({.ambient = vec3(1.5F), .seed = -7}).empty());
}

TEST_CASE("a program's displaced triangles count toward the limit") {
  const Material hilly{.displacement_map = {.image = std::make_shared<Image>(64, 64)}};
  const Object plane{.mesh = std::make_shared<Mesh>(make_shape({ShapeKind::plane})),
                     .materials = {std::make_shared<Material>(hilly)}};
  // Each is cut into two triangles a texel at least: 25,000 times 8,192 pass 200 million.
  const Scene scene{.objects = std::vector(25'000, plane)};
  CHECK(error_of([&] { Renderer().as_drawn(scene); }).ends_with("limit of 200000000"));
}
