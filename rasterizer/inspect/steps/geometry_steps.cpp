// The words of the steps from the model to the z-buffer.
#include <fmt/core.h>

#include <set>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/steps/cut_geometry.h"
#include "rasterizer/inspect/steps/diagrams.h"
#include "rasterizer/inspect/steps/subject.h"

namespace scanlight {
namespace {

constexpr std::size_t most_matrices = 2;

Step model_step(const Subject& subject) {
  const Scene& scene = subject.drawn.scene;
  TextSection meshes{.title = "Meshes", .columns = {"vertices", "triangles"}};
  for (const std::size_t object : objects_shown_as_models(scene)) {
    const Mesh& mesh = *scene.objects[object].mesh;
    meshes.rows.push_back({subject.drawn.name_of(object),
                           {grouped_text(mesh.vertices.size()), grouped_text(mesh.triangles.size())}});
  }
  std::set<const Mesh*> all;
  for (const Object& object : scene.objects) all.insert(object.mesh.get());
  if (all.size() > meshes.rows.size())
    meshes.note = fmt::format("The first {} of {}.", meshes.rows.size(), all.size());
  return {.title = "Model space",
          .explanation =
              "A mesh is a list of vertices, and of triangles that join them. Its coordinates are its "
              "own: it knows nothing yet of where it will stand, or who will look at it. Each is "
              "shown here on its own axes, scaled to fit.",
          .formulas = {"model = (x, y, z, 1)"},
          .facts = {meshes},
          .sources = {"rasterizer/scene/mesh.h"},
          .outside = OutsideKind::model};
}

Step world_step(const Subject& subject) {
  const Scene& scene = subject.drawn.scene;
  std::vector<TextSection> facts;
  // A matrix that does something says more than the identity.
  for (std::size_t i = 0; i < scene.objects.size() && facts.size() < most_matrices; ++i)
    if (scene.objects[i].local_to_world != mat4(1))
      facts.push_back(matrix_section("M of " + subject.drawn.name_of(i), scene.objects[i].local_to_world));
  if (facts.empty()) facts.push_back(matrix_section("M of " + subject.drawn.name_of(0), dmat4(1)));
  facts.push_back({.title = "The scene",
                   .rows = {{"objects", {grouped_text(scene.objects.size())}},
                            {"triangles", {grouped_text(subject.drawn.triangle_count())}},
                            {"lights", {grouped_text(scene.lights.size())}}}});
  return {.title = "World space",
          .explanation =
              "Each object's model matrix M scales, turns and moves its mesh into one shared world. "
              "The camera and the lights are placed in the same coordinates.",
          .formulas = {"world = M · model", "M = T · Rz · Ry · Rx · S"},
          .facts = facts,
          .sources = {"rasterizer/core/transform.h"},
          .outside = OutsideKind::world};
}

Step view_step(const Subject& subject) {
  const Camera& camera = subject.drawn.scene.camera;
  return {.title = "View space",
          .explanation =
              "The view matrix V moves the whole world so that the camera sits at the origin and looks "
              "down −z, with x to its right and y up. Its rows are the camera's three axes.",
          .formulas = {"view = V · world", "depth = −view.z"},
          .facts = {matrix_section("V", subject.geometry.world_to_view),
                    {.title = "The camera, in the world",
                     .rows = {{"position", {tuple_text(camera.position)}},
                              {"target", {tuple_text(camera.target)}},
                              {"up", {tuple_text(camera.up)}}}}},
          .sources = {"rasterizer/core/transform.h"},
          .outside = OutsideKind::view};
}

Step frustum_step(const Subject& subject) {
  const Projector& projector = subject.drawn.projector;
  const Camera& camera = subject.drawn.scene.camera;
  const double aspect =
      camera.aspect ? *camera.aspect : static_cast<double>(projector.size.x) / projector.size.y;
  const TextRow opening = projector.perspective ? TextRow{"field of view", {number_text(camera.fov) + "°"}}
                                                : TextRow{"height", {number_text(camera.height)}};
  return {
      .title = projector.perspective ? "The frustum" : "The view volume",
      .explanation = projector.perspective
                         ? "The camera sees a pyramid, cut off by the near and far planes. Any cut across it "
                           "holds the picture. The projection matrix P puts each vertex's depth into w, so "
                           "that being inside is six comparisons."
                         : "An orthographic camera sees a box between the near and far planes. Its rays are "
                           "parallel, so the projection matrix P only scales and moves, and w stays 1.",
      .formulas = {"clip = P · view", "inside:  −w ≤ x, y, z ≤ w"},
      .facts = {matrix_section("P", subject.geometry.view_to_clip),
                {.title = "The lens",
                 .rows = {opening,
                          {"aspect", {number_text(aspect)}},
                          {"near", {number_text(projector.range.near_plane)}},
                          {"far", {number_text(projector.range.far_plane)}}}}},
      .sources = {"rasterizer/core/transform.h"},
      .outside = OutsideKind::frustum};
}

Step device_step(const Subject& subject) {
  const Projector& projector = subject.drawn.projector;
  TextSection depths{.title = "Where depths land", .columns = {"depth", "device z"}};
  const auto add = [&](const char* label, double depth) {
    const dvec4 clip = subject.geometry.view_to_clip * dvec4(0, 0, -depth, 1);
    depths.rows.push_back({label, {number_text(depth), fmt::format("{:.4f}", clip.z / clip.w)}});
  };
  add("near plane", projector.range.near_plane);
  if (subject.covered_pixels > 0) add("nearest pixel", subject.nearest);
  if (subject.covered_pixels > 0) add("farthest pixel", subject.farthest);
  add("far plane", projector.range.far_plane);
  return {.title = projector.perspective ? "The perspective divide" : "Device coordinates",
          .explanation =
              projector.perspective
                  ? "Dividing by w turns the frustum into a cube, and the camera's rays into parallel "
                    "lines. Far things shrink, which is perspective. Depth is squeezed too: the closer "
                    "the near plane, the more the scene crowds against the far side."
                  : "The view volume has become the cube from −1 to 1. With w = 1 the divide changes "
                    "nothing, so far things keep their size.",
          .formulas = {"device = (x / w, y / w, z / w)"},
          .facts = {depths},
          .sources = {"rasterizer/core/transform.h"},
          .outside = OutsideKind::device};
}

Step clip_step(const Subject& subject) {
  constexpr std::array meanings{"outside the frustum", "culled", "between pixel centres", "clipped",
                                "drawn whole"};
  const Cull cull = subject.drawn.scene.settings.cull;
  Step step{.title = "Clipping and culling",
            .explanation =
                "A triangle wholly outside the frustum is dropped. One that crosses the near or far "
                "plane is cut there, before the divide. At the sides, spans simply stop at the "
                "picture's edge. ",
            .formulas = {"inside the near plane: d = w + z > 0", "cut an edge at t = d₀ / (d₀ − d₁)",
                         "front:  (b − a) × (c − a) > 0"},
            .facts = {{.title = counted_text(subject.geometry.fates.size(), "triangle")}},
            .sources = {"rasterizer/core/clip.h"},
            .outside = OutsideKind::fates};
  step.explanation += cull == Cull::none
                          ? "Culling is off here; cull = back would drop the faces that look away."
                      : cull == Cull::back ? "Faces that look away from the camera are culled."
                                           : "Faces that look toward the camera are culled.";
  if (subject.stages_clipping)
    step.facts[0].note = "This frame clips none, so the picture moves the near plane in.";
  for (int fate = 4; fate >= 0; --fate) {
    step.facts[0].rows.push_back(
        {meanings[fate],
         {grouped_text(subject.fates[fate]), share_text(subject.fates[fate], subject.geometry.fates.size())},
         fate_colors[fate]});
    if (subject.fates[fate] > 0 || fate == 0 || (subject.stages_clipping && Fate(fate) == Fate::clipped))
      step.legend.push_back({fate_colors[fate], meanings[fate]});
  }
  return step;
}

Step wireframe_step(const Subject& subject) {
  const dvec2 half = dvec2(subject.drawn.projector.size) / 2.0;
  dmat4 viewport(1);
  viewport[0][0] = half.x;
  viewport[1][1] = -half.y;
  viewport[3] = dvec4(half, 0, 1);
  return {.title = "On the screen",
          .explanation =
              "The viewport stretches the cube's face over the picture, with y running down. Vertices "
              "snap to 1/256 of a pixel, and from here on coverage is exact integer arithmetic. "
              "Nothing hides anything yet.",
          .formulas = {"x = (1 + device.x) · width / 2", "y = (1 − device.y) · height / 2"},
          .facts = {matrix_section("The viewport", viewport),
                    {.title = "To the scan converter",
                     .rows = {{"triangles",
                               {grouped_text(subject.count(Fate::drawn) + subject.count(Fate::clipped))}},
                              {"as pieces", {grouped_text(subject.geometry.pieces.size())}}}}},
          .sources = {"rasterizer/core/transform.h"}};
}

Step triangle_step(const Subject& subject) {
  Step step{.title = "One triangle",
            .explanation =
                "Walk down the left and right edges, a scanline at a time. The pixels whose centres lie "
                "between them are a span. Each takes its values from the corners, as these colours and "
                "depths do. A centre on a shared edge goes to one triangle only.",
            .formulas = {"next x = x + dx / dy", "value = a · A + b · B + c · C"},
            .legend = {{palette::sky, "left edge"},
                       {palette::orange, "right edge"},
                       {palette::yellow, "this span"}},
            .sources = {"rasterizer/core/scan.h"}};
  if (!subject.showcase) return step;
  step.facts = subject.showcase->sections;
  step.facts[0] = {.title = step.facts[0].title};  // the picture shows its corners
  const ivec2 size = subject.showcase->projector.size;
  if (size != subject.drawn.projector.size)
    step.facts[0].note =
        fmt::format("In a frame of {}×{}, so that its pixels can be counted.", size.x, size.y);
  return step;
}

Step fill_step(const Subject& subject) {
  std::uint64_t spans = 0, fragments = 0;
  for (const ScreenTriangle& piece : subject.geometry.pieces) {
    for (const Span span : spans_of(piece, subject.drawn.projector.size)) {
      spans += span.end > span.begin;
      fragments += span.end - span.begin;
    }
  }
  return {
      .title = "Scanline fill",
      .explanation =
          "Triangles are filled in the order they were given, near or far. Each pixel of a span is a "
          "fragment, and goes to the depth test. The fill is stopped halfway here, with the z-buffer "
          "so far in the corner. Colours are shown early: the renderer shades only what stays visible.",
      .formulas = {"for each triangle", "  for each scanline", "    for x from left to right",
                   "      test and keep the depth"},
      .facts = {{.title = "The whole fill",
                 .rows = {{"triangles", {grouped_text(subject.geometry.pieces.size())}},
                          {"spans", {grouped_text(spans)}},
                          {"fragments", {grouped_text(fragments)}}}}},
      .legend = {{palette::yellow, "the current triangle and scanline"}, {palette::muted, "still to fill"}},
      .sources = {"rasterizer/core/scan.h", "rasterizer/textbook/draw.cpp"}};
}

Step depth_step(const Subject& subject) {
  const ivec2 size = subject.drawn.projector.size;
  const std::uint64_t lost = subject.fragments - std::min(subject.covered_pixels, subject.fragments);
  Step step{.title = "The z-buffer",
            .explanation =
                "Each pixel keeps only its nearest fragment so far, so the order of triangles does not "
                "matter. It is compared by nearness, which unlike depth is linear across the screen.",
            .formulas = {subject.drawn.projector.perspective ? "nearness = near / depth"
                                                             : "nearness = (far − depth) / (far − near)",
                         "keep if nearness > z[x, y]"},
            .facts = {{.title = "The depth test",
                       .rows = {{"fragments", {grouped_text(subject.fragments)}},
                                {"lost", {grouped_text(lost), share_text(lost, subject.fragments)}},
                                {"pixels covered",
                                 {grouped_text(subject.covered_pixels),
                                  share_text(subject.covered_pixels,
                                             static_cast<std::uint64_t>(size.x) * size.y)}}}}},
            .sources = {"rasterizer/core/depth.h"}};
  if (subject.covered_pixels > 0)
    step.legend = {{{255, 255, 255}, "nearest: " + number_text(subject.nearest)},
                   {{38, 38, 38}, "farthest: " + number_text(subject.farthest)},
                   {{0, 0, 0}, "nothing"}};
  return step;
}

}  // namespace

Step describe_geometry_step(const Subject& subject, StepKind kind) {
  constexpr std::array steps{model_step,  world_step,     view_step,     frustum_step, clip_step,
                             device_step, wireframe_step, triangle_step, fill_step,    depth_step};
  return steps.at(static_cast<int>(kind))(subject);
}

}  // namespace scanlight
