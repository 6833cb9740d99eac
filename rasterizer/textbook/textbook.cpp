// The textbook renderer as Renderer sees it: shadows, then the loop of draw.cpp, then bytes.
#include "rasterizer/pipeline/engine.h"
#include "rasterizer/textbook/draw.h"
#include "rasterizer/textbook/refusals.h"
#include "rasterizer/textbook/shadows.h"

namespace scanlight {
namespace textbook {
namespace {

Visibility find_shadows(const Stages& stages, const FramePlan& plan, const std::atomic<bool>* cancel) {
  if (plan.shadow_count == 0) return {};
  if (plan.settings.shadows == Shadows::map) return draw_shadow_maps(stages, plan, cancel);
  return draw_irregular_z_buffers(stages, plan, draw_scene(stages, plan, {}, cancel), cancel);
}

// Draws the scene again for each place of a grid within the pixel, and takes each pixel's mean.
std::vector<vec4> supersample(const Stages& stages, FramePlan plan, Visibility shadows,
                              const std::atomic<bool>* cancel) {
  const int n = plan.settings.supersample;
  const ivec2 size = plan.settings.size;
  const vec2 corner = plan.settings.pixel_center - 0.5F;
  std::vector<vec4> means(static_cast<std::size_t>(size.x) * size.y, vec4(0));
  for (int sample = 0; sample < n * n && !(cancel && *cancel); ++sample) {
    plan.settings.pixel_center = corner + (vec2(sample % n, sample / n) + 0.5F) / static_cast<float>(n);
    if (plan.settings.shadows == Shadows::irregular) shadows = find_shadows(stages, plan, cancel);
    const Framebuffer drawn = draw_scene(stages, plan, shadows, cancel);
    for (int i = 0; i < size.x * size.y; ++i)
      means[i] += drawn.color_at({i % size.x, i / size.x}) / static_cast<float>(n * n);
  }
  return means;
}

void store_pixel(const Stages& stages, const FramePlan& plan, const Framebuffer& drawn, vec4 blended, int x,
                 int y, Frame& frame) {
  const vec3 plain = without_alpha(blended);
  const vec4 color(plan.settings.gamma == Gamma::srgb ? stages.encode_srgb(plain) : plain,
                   saturate(blended.a));
  const auto byte = [&](float channel) {
    return static_cast<std::uint8_t>(stages.to_byte(saturate(channel)));
  };
  frame.picture.at(x, y) = {byte(color.r), byte(color.g), byte(color.b), byte(color.a)};

  for (auto& [buffer, image] : frame.buffers) {
    const Layer nearest = drawn.layers_at({x, y}).back();
    for (int c = 0; buffer == Buffer::color && c < image.channels; ++c) image.at(x, y, c) = color[c];
    if (buffer == Buffer::triangle) image.at(x, y) = static_cast<float>(nearest.triangle);
    if (buffer == Buffer::depth && nearest.triangle >= 0) image.at(x, y) = dot(nearest.point, plan.forward);
  }
}

class Textbook : public Engine {
 public:
  bool fills(Buffer buffer) const override {
    return buffer == Buffer::color || buffer == Buffer::depth || buffer == Buffer::triangle;
  }

  bool traces_pixels() const override { return false; }
  bool traces_geometry() const override { return false; }

  void draw(const FramePlan& plan, const FrameRequest& request, Workers&, Frame& frame) override {
    refuse_the_rest(plan);
    const Stages& stages = request.stages ? *request.stages : from_core_;
    StageClock clock;
    clock.start();

    const Visibility shadows = find_shadows(stages, plan, request.cancel);
    clock.lap(Stage::shadows);
    const Framebuffer drawn = draw_scene(stages, plan, shadows, request.cancel);
    std::vector<vec4> means;
    if (plan.settings.supersample > 1) means = supersample(stages, plan, shadows, request.cancel);
    clock.lap(Stage::shade);
    for (int y = 0; y < frame.picture.height; ++y) {
      for (int x = 0; x < frame.picture.width; ++x) {
        const vec4 color = means.empty() ? drawn.color_at({x, y}) : means[y * frame.picture.width + x];
        store_pixel(stages, plan, drawn, color, x, y, frame);
      }
    }
    clock.lap(Stage::resolve);
    frame.stats.stage_ms = clock.ms;
    frame.stats.triangles_drawn = drawn.counts.triangles;
    frame.stats.fragments = drawn.counts.tested;
    frame.stats.fragments_shaded = drawn.counts.stored;
  }

 private:
  Stages from_core_;
};

}  // namespace
}  // namespace textbook

std::unique_ptr<Engine> make_textbook() { return std::make_unique<textbook::Textbook>(); }

}  // namespace scanlight
