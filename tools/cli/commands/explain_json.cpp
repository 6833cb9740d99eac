#include "tools/cli/commands/explain_json.h"

namespace scanlight::cli {
namespace {

Json corner_json(const CornerJourney& corner) {
  return Json::object({{"model", corner.model},
                       {"world", corner.world},
                       {"view", corner.view},
                       {"clip", corner.clip},
                       {"device", corner.device ? Json(*corner.device) : Json()},
                       {"screen", corner.screen ? Json(*corner.screen) : Json()},
                       {"normal", corner.normal},
                       {"uv", corner.uv}});
}

Json texel_json(const TexelTrace& texel) {
  return Json::object(
      {{"level", texel.level}, {"texel", texel.texel}, {"color", texel.color}, {"weight", texel.weight}});
}

Json traced_light_json(const LightTrace& light) {
  return Json::object({{"light", light.light},
                       {"l", light.to_light},
                       {"r", light.reflected},
                       {"h", light.halfway},
                       {"distance", light.distance},
                       {"k", light.reach},
                       {"n_dot_l", light.n_dot_l},
                       {"sigma", light.alignment},
                       {"s", light.visibility},
                       {"ambient", light.ambient},
                       {"diffuse", light.diffuse},
                       {"specular", light.specular}});
}

Json site_json(const SiteTrace& site) {
  return Json::object({{"position", site.position},
                       {"n", site.normal},
                       {"v", site.to_eye},
                       {"weight", site.weight},
                       {"lights", json_list(site.lights, traced_light_json)}});
}

Json verdict_json(const ShadowVerdict& verdict) {
  const std::optional<Blocker>& blocker = verdict.blocker;
  return Json::object({{"light", verdict.light},
                       {"tested", verdict.tested},
                       {"visibility", verdict.visibility},
                       {"blocker", blocker ? Json::object({{"triangle", blocker->triangle},
                                                           {"distance", blocker->distance},
                                                           {"position", blocker->position}})
                                           : Json()}});
}

Json shading_json(const ShadingTrace& shading) {
  return Json::object({{"weights", shading.weights},
                       {"position", shading.position},
                       {"normal", shading.normal},
                       {"back_face", shading.back_face},
                       {"uv", shading.uv},
                       {"mip", shading.mip},
                       {"texels", json_list(shading.texels, texel_json)},
                       {"texture", shading.texture},
                       {"sites", json_list(shading.sites, site_json)},
                       {"terms", Json::object({{"emission", shading.emission},
                                               {"ambient", shading.ambient},
                                               {"diffuse", shading.diffuse},
                                               {"specular", shading.specular},
                                               {"clamped", shading.clamped},
                                               {"environment", shading.environment}})},
                       {"lit", shading.lit},
                       {"fog", shading.fog},
                       {"color", shading.color},
                       {"alpha", shading.alpha}});
}

Json shader_event_json(const ShaderEvent& event) {
  constexpr std::array kinds{"uniform", "input", "assignment", "condition", "result", "discard", "output"};
  return Json::object({{"kind", kinds[static_cast<int>(event.kind)]},
                       {"line", event.line},
                       {"name", event.name},
                       {"type", event.type},
                       {"value", event.values}});
}

Json shader_run_json(const ShaderRun& run) {
  Json json = Json::object(
      {{"file", run.file}, {"events", json_list(run.events, shader_event_json)}, {"left_out", run.left_out}});
  if (run.vertex >= 0) json.set("vertex", run.vertex);
  return json;
}

Json fragment_json(const ExplainedFragment& fragment) {
  constexpr std::array outcomes{"visible", "blended", "hidden", "tied", "replaced", "cut-out"};
  const FragmentTrace& trace = fragment.trace;
  Json json = Json::object({{"triangle", trace.triangle},
                            {"depth", trace.depth},
                            {"visible", fragment.shows()},
                            {"outcome", outcomes[static_cast<int>(trace.outcome)]},
                            {"reason", fragment.reason},
                            {"sample", fragment.sample},
                            {"object", fragment.object_name},
                            {"material", fragment.material_name},
                            {"corners", json_list(fragment.corners, corner_json)}});
  if (const std::optional<Span>& span = trace.span)
    json.set("span", Json::object({{"y", span->y}, {"begin", span->begin}, {"end", span->end}}));
  if (trace.shading && fragment.shows()) json.set("shading", shading_json(*trace.shading));
  if (trace.shading && trace.shading->shaders) {
    const ShaderTrace& shaders = *trace.shading->shaders;
    json.set("shaders", Json::object({{"vertices", json_list(shaders.vertices, shader_run_json)},
                                      {"fragment", shader_run_json(shaders.fragment)}}));
  }
  if (!fragment.shadows.empty()) json.set("shadows", json_list(fragment.shadows, verdict_json));
  return json;
}

Json sample_json(const SampleTrace& sample) {
  return Json::object(
      {{"offset", sample.offset}, {"background", sample.background}, {"color", sample.color}});
}

Json share_json(const LightShare& share) {
  return Json::object({{"source", std::string(share.source)}, {"light", share.light}});
}

Json path_step_json(const PathStep& step) {
  constexpr std::array<const char*, 5> rays{"camera", "matte", "gloss", "mirror", "glass"};
  return Json::object({{"ray", rays[static_cast<int>(step.ray)]},
                       {"triangle", step.triangle},
                       {"position", step.position},
                       {"carried", step.carried},
                       {"gains", json_list(step.gains, share_json)}});
}

Json transport_json(const TransportTrace& trace) {
  const auto as_json = [](vec3 vector) { return Json(vector); };
  if (const std::optional<PatchTrace>& patch = trace.patch) {
    return Json::object({{"corners", json_list(patch->corners, as_json)},
                         {"reflectance", patch->reflectance},
                         {"emission", patch->emission},
                         {"by_bounce", json_list(patch->by_bounce, as_json)}});
  }
  const auto path_json = [](const std::vector<PathStep>& steps) { return json_list(steps, path_step_json); };
  return Json::object({{"paths", json_list(trace.paths, path_json)}});
}

}  // namespace

Json explanation_json(const Explanation& explanation) {
  const Rgba8 color = explanation.color;
  return Json::object(
      {{"pixel", explanation.pixel},
       {"color", std::vector<int>{color.r, color.g, color.b}},
       {"alpha", int{color.a}},
       {"summary", explanation.summary},
       {"winner", explanation.winner ? Json(*explanation.winner) : Json()},
       {"fragments", json_list(explanation.fragments, fragment_json)},
       {"samples", json_list(explanation.samples, sample_json)},
       {"transport", explanation.transport ? transport_json(*explanation.transport) : Json()}});
}

}  // namespace scanlight::cli
