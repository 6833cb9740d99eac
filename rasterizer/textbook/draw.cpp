// The whole pipeline, as a lecture gives it. Start reading here.
//
// Each stages.name() in this folder is the function of that name in core/. There, read Float, Int, Mask and
// Vec3 as float, int, bool and vec3, and select(m, a, b) as m ? a : b. The capitals and SCANLIGHT_LANES_BEGIN
// only let the fast renderer compile the same text for many pixels at once.
#include "rasterizer/textbook/draw.h"

namespace scanlight::textbook {

Framebuffer draw_scene(const Stages& stages, const FramePlan& plan, const Visibility& shadows,
                       const std::atomic<bool>* cancel) {
  const View camera = camera_view(stages, plan);
  Framebuffer framebuffer(stages, plan.settings);

  for (const Draw& draw : plan.draws) {  // one mesh with one material
    for (int number = draw.first_number(); number < draw.end_number() && !(cancel && *cancel); ++number) {
      // Stages 1 and 2: transform, clip and cull.
      const WorldTriangle triangle = in_world(draw, number);
      const Outline outline = project(stages, camera, triangle);
      if (outline.corners.empty() || draw.is_culled(plan.settings.cull, outline.is_back)) continue;
      const Surface surface(stages, plan, triangle, outline.is_back);
      ++framebuffer.counts.triangles;

      // Stage 3: scan-convert. Clipping can leave more than one piece, and so do the lines of a wireframe.
      for (const Piece& piece : scan(stages, camera, triangle, outline)) {
        for (const Span& span : piece.spans) {
          for (ivec2 pixel(span.begin, span.y); pixel.x < span.end; ++pixel.x) {
            // Stage 4: the z-test.
            const double depth = depth_on(stages, piece, pixel);
            if (!framebuffer.passes(pixel, depth)) continue;

            // Stage 5: where on the triangle is this pixel?
            const Fragment fragment = interpolate(stages, camera, triangle, piece, pixel);

            // Stages 6 to 10: read the textures, ask the shadows, and shade. A cut-out may have a hole here.
            const std::optional<vec4> color = surface.color_at(fragment, shadows);

            // Stage 11: store it.
            if (color) framebuffer.put(pixel, {depth, *color, number, fragment.point}, draw.is_blended());
          }
        }
      }
    }
  }
  return framebuffer;
}

}  // namespace scanlight::textbook
