#include "rasterizer/inspect/explain/explain.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/palette.h"
#include "rasterizer/inspect/explain/blocker.h"
#include "rasterizer/inspect/explain/sections.h"
#include "rasterizer/inspect/explain/surface_view.h"
#include "rasterizer/scene/renderer_kinds.h"

namespace scanlight {
namespace {

constexpr std::size_t most_layers_detailed = 3;

CornerJourney journey_of(const Vertex& vertex, const Object& object, const Projector& projector) {
  CornerJourney corner{.model = vertex.position, .normal = vertex.normal, .uv = vertex.uv()};
  corner.world = dmat4(object.local_to_world) * dvec4(corner.model, 1);
  corner.view = projector.view * dvec4(corner.world, 1);
  corner.clip = projector.projection * dvec4(corner.view, 1);
  if (object.local_to_clip) corner.clip = *object.local_to_clip * dvec4(corner.model, 1);
  if (corner.clip.w > 0) {
    corner.device = dvec3(corner.clip) / corner.clip.w;
    corner.screen = projector.device_to_screen(*corner.device);
  }
  return corner;
}

std::string reason_for(const FragmentTrace& fragment, const SampleTrace& sample, const DrawnScene& drawn) {
  const auto winner = std::ranges::find(sample.fragments, Outcome::visible, &FragmentTrace::outcome);
  const bool known = winner != sample.fragments.end();
  const std::string other = known ? fmt::format("triangle {}", winner->triangle) : "another triangle";
  switch (fragment.outcome) {
    case Outcome::visible: return drawn.scene.settings.depth_test ? "visible" : "visible: drawn last";
    case Outcome::blended: return "blended: it is translucent";
    case Outcome::tied: return fmt::format("lost a tie: {} is as near, and came first", other);
    case Outcome::replaced: return fmt::format("drawn over by {}", other);
    case Outcome::cut_out:
      return fragment.shading ? "discarded by its shader" : "cut out: its alpha is below the cutoff";
    case Outcome::hidden: break;
  }
  if (!known) return "hidden";
  if (drawn.locate(winner->triangle).object->decal) return fmt::format("hidden under {}, a decal", other);
  return fmt::format("hidden: {} is {} nearer", other, number_text(fragment.depth - winner->depth, 3));
}

std::vector<ShadowVerdict> verdicts_for(const ShadingTrace& shading, int triangle, const DrawnScene& drawn) {
  std::vector<ShadowVerdict> verdicts;
  if (shading.sites.empty()) return verdicts;
  for (std::size_t slot = 0; slot < shading.sites.front().lights.size(); ++slot) {
    const LightTrace& traced = shading.sites.front().lights[slot];
    const Light& light = drawn.scene.lights[traced.light];
    ShadowVerdict verdict{
        .light = traced.light, .tested = drawn.casts_shadows(light), .visibility = traced.visibility};
    verdict.reached = std::ranges::any_of(shading.sites, [&](const SiteTrace& site) {
      return site.lights[slot].n_dot_l > 0 && site.lights[slot].reach > 0;
    });
    if (verdict.tested) verdict.blocker = find_blocker(drawn, shading.position, triangle, light);
    verdicts.push_back(verdict);
  }
  return verdicts;
}

ExplainedFragment explain_fragment(const FragmentTrace& trace, const SampleTrace& sample,
                                   const DrawnScene& drawn) {
  const LocatedTriangle where = drawn.locate(trace.triangle);
  ExplainedFragment fragment{.trace = trace,
                             .object = where.object_index,
                             .object_name = drawn.name_of(where.object_index),
                             .material_name = where.material().name,
                             .reason = reason_for(trace, sample, drawn)};
  for (int c = 0; c < 3; ++c)
    fragment.corners[c] = journey_of(where.vertex(c), *where.object, drawn.projector);
  return fragment;
}

// The fragments that show in one sample, from the front.
std::vector<std::size_t> layers_of(const Explanation& explanation, int sample, bool depth_test) {
  std::vector<std::size_t> layers;
  for (std::size_t i = explanation.fragments.size(); i-- > 0;)
    if (explanation.fragments[i].sample == sample && explanation.fragments[i].shows()) layers.push_back(i);
  if (depth_test)
    std::ranges::stable_sort(layers, {}, [&](std::size_t i) { return explanation.fragments[i].trace.depth; });
  return layers;
}

// The layers of the first sample to show the triangle that most samples have in front.
std::vector<std::size_t> layers_to_detail(const Explanation& explanation, bool depth_test) {
  std::map<int, int> votes;
  std::map<int, std::vector<std::size_t>> first_seen;
  std::vector<std::size_t> chosen;
  int most = 0;
  for (int sample = 0; sample < std::ssize(explanation.samples); ++sample) {
    const std::vector<std::size_t> layers = layers_of(explanation, sample, depth_test);
    if (layers.empty()) continue;
    const int front = explanation.fragments[layers.front()].trace.triangle;
    first_seen.emplace(front, layers);
    if (++votes[front] <= most) continue;
    most = votes[front];
    chosen = first_seen[front];
  }
  return chosen;
}

// Of those that a shader discarded in front of what shows.
const ExplainedFragment* nearest_discarded(const Explanation& explanation) {
  const ExplainedFragment* nearest = nullptr;
  for (const ExplainedFragment& fragment : explanation.fragments) {
    if (fragment.trace.shading && (!nearest || fragment.trace.depth < nearest->trace.depth))
      nearest = &fragment;
  }
  return nearest && !nearest->shows() ? nearest : nullptr;
}

std::string summary_of(const Explanation& explanation) {
  if (!explanation.winner) return "It shows the background.";
  const ExplainedFragment& winner = explanation.fragments[*explanation.winner];
  std::string text = fmt::format("It shows triangle {} of {}", winner.trace.triangle, winner.object_name);
  const auto rivals =
      std::ranges::count(explanation.fragments, winner.sample, &ExplainedFragment::sample) - 1;
  if (winner.trace.outcome == Outcome::blended) {
    text += ", which is translucent";
  } else if (rivals > 0) {
    text += fmt::format(", which won over {}", counted_text(rivals, "other fragment"));
  }
  const auto shadowed = std::ranges::find_if(
      winner.shadows, [](const ShadowVerdict& verdict) { return verdict.reached && verdict.visibility < 1; });
  if (shadowed == winner.shadows.end()) return text + ".";
  return text + fmt::format(". Light {} is {}shadowed there.", shadowed->light,
                            shadowed->visibility > 0 ? "partly " : "");
}

std::vector<PictureLine> lines_of(const TransportTrace& trace, const Projector& projector) {
  constexpr std::size_t paths_drawn = 12;
  std::vector<PictureLine> lines;
  const auto add = [&](vec3 from, vec3 to, Rgba8 color, bool ends_on_surface) {
    const auto start = projector.to_screen(from), end = projector.to_screen(to);
    if (start && end) lines.push_back({*start, *end, color, ends_on_surface});
  };
  for (int c = 0; c < 3 && trace.patch; ++c)
    add(trace.patch->corners[c], trace.patch->corners[(c + 1) % 3], palette::yellow, false);
  for (std::size_t i = 0; i < std::min(trace.paths.size(), paths_drawn); ++i) {
    const std::vector<PathStep>& steps = trace.paths[i];
    for (std::size_t k = 1; k < steps.size(); ++k) {
      const Rgba8 color = k == 1 ? palette::yellow : palette::faded(palette::sky, k == 2 ? 0.9F : 0.5F);
      add(steps[k - 1].position, steps[k].position, color, steps[k].triangle >= 0);
    }
  }
  return lines;
}

// The rasterizer found the fragments, but its colours are not the pixel's.
void explain_transport(const DrawnScene& drawn, Explanation& explanation) {
  for (ExplainedFragment& fragment : explanation.fragments) fragment.trace.shading.reset();
  explanation.summary = summary_of(explanation);
  explanation.sections = contest_sections(drawn, explanation);
  if (!explanation.transport) return;
  std::ranges::move(transport_sections(drawn, *explanation.transport),
                    std::back_inserter(explanation.sections));
  explanation.lines = lines_of(*explanation.transport, drawn.projector);
}

}  // namespace

Explanation explain_pixel(Renderer& renderer, const Scene& scene, ivec2 pixel, const Image* finished) {
  check_pixel(pixel, scene.settings.size);
  Scene in_color = scene;
  in_color.settings.buffer = Buffer::color;
  const bool is_transport = solves_transport(scene.settings.renderer);
  const bool spares = is_transport && finished && scene.settings.buffer == Buffer::color;
  Frame frame = renderer.render(in_color, {.trace_pixel = pixel,
                                           .reuse = spares ? Reuse::same_effort : Reuse::nothing,
                                           .only_traced_pixel = spares});
  if (spares) frame.picture = *finished;
  if (!frame.pixel || frame.pixel->samples.empty()) throw Error("the renderer kept no trace of the pixel");
  const DrawnScene drawn(renderer, in_color);

  Explanation explanation{.pixel = pixel,
                          .color = frame.picture.at(pixel.x, pixel.y),
                          .samples = std::move(frame.pixel->samples),
                          .transport = std::move(frame.transport),
                          .picture = std::move(frame.picture),
                          .warnings = std::move(frame.warnings)};
  if (is_transport) explanation.samples.resize(1);
  for (int sample = 0; sample < std::ssize(explanation.samples); ++sample) {
    for (const FragmentTrace& trace : explanation.samples[sample].fragments) {
      explanation.fragments.push_back(explain_fragment(trace, explanation.samples[sample], drawn));
      explanation.fragments.back().sample = sample;
    }
  }

  std::vector<std::size_t> layers = layers_to_detail(explanation, scene.settings.depth_test);
  layers.resize(std::min(layers.size(), most_layers_detailed));
  if (!layers.empty()) explanation.winner = layers.front();
  if (is_transport) {
    explain_transport(drawn, explanation);
    return explanation;
  }
  std::vector<TextSection> details;
  if (const ExplainedFragment* discarded = nearest_discarded(explanation)) {
    details = geometry_sections(drawn, *discarded);
    for (TextSection& section : details) section.title += " (discarded)";
  }
  for (const std::size_t layer : layers) {
    ExplainedFragment& fragment = explanation.fragments[layer];
    std::ranges::move(geometry_sections(drawn, fragment), std::back_inserter(details));
    if (!fragment.trace.shading) continue;
    const ShadingTrace& shading = *fragment.trace.shading;
    fragment.shadows = verdicts_for(shading, fragment.trace.triangle, drawn);
    std::ranges::move(shading_sections(drawn, fragment, shading), std::back_inserter(details));
    if (layer != layers.front()) continue;
    explanation.point = shading.position;
    explanation.arrows = surface_arrows(shading, fragment.trace.depth, drawn.projector, pixel);
    explanation.main_light = main_light_of(shading);
  }

  explanation.summary = summary_of(explanation);
  explanation.sections = contest_sections(drawn, explanation);
  std::ranges::move(details, std::back_inserter(explanation.sections));
  explanation.sections.push_back(result_section(drawn, explanation));
  return explanation;
}

}  // namespace scanlight
