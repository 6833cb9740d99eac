#include <fmt/core.h>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/explain/sections.h"

namespace scanlight {
namespace {

TextSection corners_section(const ExplainedFragment& fragment, const LocatedTriangle& where) {
  TextSection section{
      .title = fmt::format("Triangle {}", fragment.trace.triangle),
      .note = fmt::format(
          "Triangles are numbered through the whole scene. Within {} it is number {}, with {}.",
          fragment.object_name, where.index,
          fragment.material_name.empty() ? "an unnamed material" : "material " + fragment.material_name),
      .columns = {"corner 0", "corner 1", "corner 2"}};
  if (where.part->topology == Topology::lines) section.note += " It stands for a line, from corner 0 to 1.";
  if (where.part->topology == Topology::points) section.note += " It stands for a point.";
  const auto add = [&](const char* label, const auto& text_of) {
    TextRow row{label};
    for (const CornerJourney& corner : fragment.corners) row.cells.push_back(text_of(corner));
    section.rows.push_back(std::move(row));
  };
  add("model", [](const CornerJourney& c) { return tuple_text(c.model); });
  add("world", [](const CornerJourney& c) { return tuple_text(c.world); });
  add("view", [](const CornerJourney& c) { return tuple_text(c.view); });
  add("clip", [](const CornerJourney& c) { return tuple_text(c.clip); });
  add("device", [](const CornerJourney& c) { return c.device ? tuple_text(*c.device) : "behind the eye"; });
  add("screen", [](const CornerJourney& c) {
    return c.screen ? fmt::format("({:.2f}, {:.2f})", c.screen->x, c.screen->y) : "behind the eye";
  });
  if (where.part->topology == Topology::triangles)
    add("normal", [](const CornerJourney& c) { return tuple_text(c.normal); });
  if (where.object->mesh->has_uv) add("u, v", [](const CornerJourney& c) { return tuple_text(c.uv); });
  return section;
}

TextSection span_section(const Settings& settings, const ScreenTriangle& piece, Span span) {
  TextSection section{.title = "Span",
                      .note =
                          "The scan converter gets the triangle, or a clipped piece of it, with its "
                          "corners snapped to 1/256 pixel."};
  if (settings.vertex_snap != VertexSnap::subpixel)
    section.note += " Its vertices were first moved to whole pixels.";
  if (settings.aa != Antialiasing::none || settings.supersample > 1)
    section.note += " They are shifted so that this sample lies at the pixel's centre.";
  TextRow corners{"corners"}, nearness{"nearness"};
  for (const ScreenVertex& corner : piece.corners) {
    corners.cells.push_back(fmt::format("({:.3f}, {:.3f})", static_cast<double>(corner.x) / subpixels,
                                        static_cast<double>(corner.y) / subpixels));
    nearness.cells.push_back(number_text(corner.nearness, 7));
  }
  section.rows = {corners,
                  nearness,
                  {"span",
                   {fmt::format("scanline {}, x from {} to {}: {}", span.y, span.begin, span.end - 1,
                                counted_text(span.end - span.begin, "pixel"))}}};
  return section;
}

TextSection interpolation_section(const Settings& settings, const Mesh& mesh, const ShadingTrace& shading) {
  TextSection section{.title = "Interpolation",
                      .note = "Each value is the corners' values times their weights"};
  if (settings.renderer == RendererKind::ray) {
    section.note += ", which the ray's hit gives.";
  } else if (settings.interpolation == Interpolation::affine) {
    section.note += ", here taken on the screen with no correction for perspective.";
  } else {
    section.note += ", which are corrected for perspective.";
  }
  section.rows = {
      {"weights", {tuple_text(shading.weights)}},
      {"position", {tuple_text(shading.position), "in world space, as are all directions below"}},
      {"normal", {tuple_text(shading.normal), shading.back_face ? "reversed: this is a back face" : ""}}};
  if (mesh.has_uv) section.rows.push_back({"u, v", {tuple_text(shading.uv)}});
  return section;
}

TextSection sphere_section(const ExplainedFragment& fragment, const Object& object) {
  TextSection section{
      .title = "Sphere",
      .note = fmt::format("The ray tracer draws {} as an exact sphere, so there are no corners to "
                          "interpolate. It goes by the number of its first triangle.",
                          fragment.object_name),
      .rows = {{"centre", {tuple_text(vec3(object.local_to_world[3]))}}}};
  if (const std::optional<ShadingTrace>& shading = fragment.trace.shading) {
    section.rows.push_back(
        {"position", {tuple_text(shading->position), "in world space, as are all directions below"}});
    section.rows.push_back({"normal", {tuple_text(shading->normal)}});
    section.rows.push_back({"u, v", {tuple_text(shading->uv)}});
  }
  return section;
}

}  // namespace

std::vector<TextSection> geometry_sections(const DrawnScene& drawn, const ExplainedFragment& fragment) {
  const FragmentTrace& trace = fragment.trace;
  const LocatedTriangle where = drawn.locate(trace.triangle);
  if (trace.shading && trace.shading->shaders) return shader_sections(fragment, *trace.shading->shaders);
  if (trace.shading && trace.shading->weights == vec3(0)) return {sphere_section(fragment, *where.object)};
  std::vector<TextSection> sections{corners_section(fragment, where)};
  if (trace.piece && trace.span)
    sections.push_back(span_section(drawn.scene.settings, *trace.piece, *trace.span));
  if (trace.shading)
    sections.push_back(interpolation_section(drawn.scene.settings, *where.object->mesh, *trace.shading));
  return sections;
}

}  // namespace scanlight
