#include <fmt/core.h>

#include "rasterizer/color/srgb.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/explain/sections.h"

namespace scanlight {
namespace {

int explained_sample(const Explanation& explanation) {
  return explanation.winner ? explanation.fragments[*explanation.winner].sample : 0;
}

std::string bytes_text(Rgba8 c) {
  if (c.a < 255) return fmt::format("({}, {}, {}) with alpha {}", c.r, c.g, c.b, c.a);
  return fmt::format("({0}, {1}, {2})  #{0:02x}{1:02x}{2:02x}", c.r, c.g, c.b);
}

TextSection samples_section(const Explanation& explanation, Gamma gamma) {
  TextSection section{
      .title = "Samples",
      .note = fmt::format("The pixel is the mean of {} samples. What follows is about sample {}.",
                          explanation.samples.size(), explained_sample(explanation)),
      .columns = {"offset", "colour", "shows"}};
  for (const SampleTrace& sample : explanation.samples) {
    std::string shows;
    for (const FragmentTrace& fragment : sample.fragments)
      if (fragment.outcome == Outcome::visible || fragment.outcome == Outcome::blended)
        shows += fmt::format("{}{}", shows.empty() ? "triangle " : ", ", fragment.triangle);
    section.rows.push_back(
        {fmt::format("sample {}", section.rows.size()),
         {tuple_text(sample.offset), channels_text(sample.color), shows.empty() ? "the background" : shows},
         swatch_of(sample.color, gamma)});
  }
  return section;
}

TextSection fragments_section(const Settings& settings, const Explanation& explanation) {
  const bool by_ray = settings.renderer == RendererKind::ray;
  TextSection section{.title = by_ray ? "Hits" : "Fragments"};
  for (const ExplainedFragment& fragment : explanation.fragments) {
    if (fragment.sample != explained_sample(explanation)) continue;
    TextRow row{fmt::format("triangle {}", fragment.trace.triangle),
                {fragment.object_name, number_text(fragment.trace.depth, 6)}};
    if (!by_ray) row.cells.push_back(number_text(fragment.trace.nearness, 7));
    row.cells.push_back(fragment.reason);
    section.rows.push_back(std::move(row));
  }
  if (section.rows.empty()) {
    section.note = by_ray ? "The pixel's ray meets nothing."
                          : "No triangle that is left after clipping and culling covers the sample.";
  } else if (by_ray) {
    section.note = "What the pixel's ray meets. Depth is distance along the view axis.";
    section.columns = {"object", "depth", "outcome"};
  } else {
    section.note = "In the order drawn. Depth is distance along the view axis; the z-buffer holds nearness, ";
    section.note += settings.depth_test ? "and keeps the largest." : "but the depth test is off.";
    section.columns = {"object", "depth", "nearness", "outcome"};
  }
  return section;
}

void add_blending_rows(const DrawnScene& drawn, const Explanation& explanation, TextSection& section) {
  const SampleTrace& sample = explanation.samples[explained_sample(explanation)];
  const std::vector<const FragmentTrace*> layers = drawn.layers_in(sample);

  const auto add = [&](std::string label, vec3 color, std::string remark) {
    section.rows.push_back(color_row(std::move(label), color, drawn.scene.settings.gamma, std::move(remark)));
  };
  if (layers.empty() || layers.front()->outcome != Outcome::visible)
    add("background", sample.background, sample.background.a < 1 ? "transparent" : "");
  bool blends = false;
  for (const FragmentTrace* layer : layers) {
    if (!layer->shading) continue;
    const bool translucent = layer->outcome == Outcome::blended;
    add(fmt::format("triangle {}", layer->triangle), layer->shading->color,
        translucent ? "laid over that with alpha " + number_text(layer->shading->alpha) : "");
    blends |= translucent;
  }
  if (blends) add("blended", sample.color, "alpha · front + (1 − alpha) · behind");
}

}  // namespace

std::vector<TextSection> contest_sections(const DrawnScene& drawn, const Explanation& explanation) {
  std::vector<TextSection> sections{
      {.title = pixel_title(explanation.pixel),
       .note = explanation.summary,
       .rows = {{"colour", {bytes_text(explanation.color)}, explanation.color}}}};
  if (explanation.samples.size() > 1)
    sections.push_back(samples_section(explanation, drawn.scene.settings.gamma));
  sections.push_back(fragments_section(drawn.scene.settings, explanation));
  return sections;
}

TextSection result_section(const DrawnScene& drawn, const Explanation& explanation) {
  const Settings& settings = drawn.scene.settings;
  TextSection section{.title = "Result"};
  add_blending_rows(drawn, explanation, section);

  vec4 mean(0);
  for (const SampleTrace& sample : explanation.samples)
    mean += sample.color / static_cast<float>(explanation.samples.size());
  const auto add = [&](const char* label, vec3 color, std::string remark) {
    section.rows.push_back(
        {label, {channels_text(color), std::move(remark)}, swatch_of(mean, settings.gamma)});
  };
  if (explanation.samples.size() > 1)
    add("mean", mean, "of the " + counted_text(explanation.samples.size(), "sample"));
  if (mean.a > 0 && mean.a < 0.9999F) {
    mean = vec4(vec3(mean) / mean.a, mean.a);
    add("over alpha", mean, fmt::format("divided by {}, as files keep it", number_text(mean.a)));
  }
  if (settings.gamma == Gamma::srgb) add("encoded", linear_to_srgb(vec3(mean)), "from linear light to sRGB");
  section.rows.push_back(
      {"stored",
       {fmt::format("({}, {}, {})", explanation.color.r, explanation.color.g, explanation.color.b),
        "round(255 · c)"},
       explanation.color});
  return section;
}

}  // namespace scanlight
