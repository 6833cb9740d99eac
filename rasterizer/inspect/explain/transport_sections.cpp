#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/explain/sections.h"

namespace scanlight {
namespace {

constexpr std::size_t paths_listed = 4;
constexpr std::array<const char*, 5> ray_names{"from the eye", "matte", "glossy", "mirrored",
                                               "through glass"};

std::string name_of_bounce(std::size_t bounces) {
  return bounces == 0 ? "direct" : "after " + counted_text(bounces, "bounce");
}

TextSection path_section(const DrawnScene& drawn, const std::vector<PathStep>& steps, std::size_t number) {
  TextSection section{.title = fmt::format("Path {}", number),
                      .columns = {"meets", "at", "carries", "gains"}};
  if (number == 0)
    section.note = "Each row is a ray. It carries a share of the light that is found where it ends.";
  for (const PathStep& step : steps) {
    vec3 gained(0);
    for (const LightShare& gain : step.gains) gained += gain.light;
    const bool escapes = step.triangle < 0;
    section.rows.push_back(
        {ray_names[static_cast<int>(step.ray)],
         {escapes ? "nothing" : drawn.name_of(drawn.locate(step.triangle).object_index),
          escapes ? "" : tuple_text(step.position, 3), channels_text(step.carried), channels_text(gained)},
         swatch_of(gained, drawn.scene.settings.gamma)});
  }
  return section;
}

std::vector<TextSection> sections_of_paths(const DrawnScene& drawn, const TransportTrace& trace) {
  const Gamma gamma = drawn.scene.settings.gamma;
  std::vector<LightShare> by_source;
  std::vector<vec3> by_step;
  for (const std::vector<PathStep>& steps : trace.paths) {
    for (std::size_t i = 0; i < steps.size(); ++i) {
      for (const auto& [source, light] : steps[i].gains) {
        auto known = std::ranges::find(by_source, source, &LightShare::source);
        if (known == by_source.end()) known = by_source.insert(known, {source, vec3(0)});
        by_step.resize(std::max(by_step.size(), i + 1), vec3(0));
        known->light += light / static_cast<float>(trace.paths.size());
        by_step[i] += light / static_cast<float>(trace.paths.size());
      }
    }
  }
  std::vector<TextSection> sections;
  for (std::size_t i = 0; i < std::min(trace.paths.size(), paths_listed); ++i)
    sections.push_back(path_section(drawn, trace.paths[i], i));

  TextSection sum{
      .title = "Light",
      .note = "The mean of " + counted_text(trace.paths.size(), "path") + ", by where they found it."};
  if (drawn.scene.settings.renderer == RendererKind::photon) {
    sum.note += fmt::format(" The global map has {}, and the caustic map {}.",
                            counted_text(trace.photons, "photon"), grouped_text(trace.caustic_photons));
  }
  vec3 total(0);
  for (const auto& [source, light] : by_source) {
    sum.rows.push_back(color_row(std::string(source), light, gamma));
    total += light;
  }
  sum.rows.push_back(color_row("sum", total, gamma, "before fog and gamma"));
  TextSection depth{.title = "The same light, ray by ray"};
  for (std::size_t i = 0; i < by_step.size(); ++i)
    depth.rows.push_back(color_row(fmt::format("at the end of ray {}", i + 1), by_step[i], gamma));
  sections.push_back(std::move(sum));
  if (!by_step.empty()) sections.push_back(std::move(depth));
  return sections;
}

std::vector<TextSection> sections_of_patch(const PatchTrace& patch, Gamma gamma) {
  TextSection where{.title = "Patch",
                    .note = fmt::format("One of {}, which were lit by {}.", grouped_text(patch.patches),
                                        counted_text(patch.shots, "shot"))};
  for (const vec3 corner : patch.corners) where.rows.push_back({"corner", {tuple_text(corner)}});
  TextSection light{
      .title = "Light",
      .note = "The mean radiance that reaches the patch. The pixel blends this with its neighbours'."};
  vec3 total(0);
  for (std::size_t i = 0; i < patch.by_bounce.size(); ++i) {
    light.rows.push_back(color_row(name_of_bounce(i), patch.by_bounce[i], gamma));
    total += patch.by_bounce[i];
  }
  light.rows.push_back(color_row("sum", total, gamma, "Σ F · B"));
  light.rows.push_back(color_row("reflectance", patch.reflectance, gamma));
  light.rows.push_back(color_row("emission", patch.emission, gamma));
  light.rows.push_back(color_row("radiosity", patch.emission + patch.reflectance * total, gamma,
                                 "emission + reflectance · sum"));
  return {where, light};
}

}  // namespace

std::vector<TextSection> transport_sections(const DrawnScene& drawn, const TransportTrace& trace) {
  if (trace.patch) return sections_of_patch(*trace.patch, drawn.scene.settings.gamma);
  return trace.paths.empty() ? std::vector<TextSection>() : sections_of_paths(drawn, trace);
}

}  // namespace scanlight
