#include "rasterizer/fast/watch/watch.h"

#include "rasterizer/fast/shade/finish.h"
#include "rasterizer/fast/watch/buffer_writer.h"
#include "rasterizer/fast/watch/fragments.h"
#include "rasterizer/fast/watch/record.h"
#include "rasterizer/pipeline/outputs.h"

SCANLIGHT_LANES_BEGIN

Watch::Watch(const FramePlan& plan, const FrameRequest& request, Frame& frame)
    : plan_(plan), request_(request), frame_(frame) {
  if (request.trace_pixel)
    frame.pixel = {*request.trace_pixel, std::vector<SampleTrace>(sample_places(plan.settings).size())};
}

Watch::Band Watch::over(const Pass& pass, Region region) const {
  const bool is_traced = frame_.pixel && pass.sample >= 0 && region.contains(frame_.pixel->pixel);
  return {plan_, pass, region, frame_,
          is_traced ? std::span(frame_.pixel->samples).subspan(pass.sample, pass.shifts.size())
                    : std::span<SampleTrace>()};
}

void Watch::Band::after_scan(std::span<const ZBuffer> z_buffers) const {
  if (FloatImage* overdraw = find_buffer(frame, Buffer::overdraw); overdraw && pass.writes_buffers)
    count_overdraw(pass, region, *overdraw);
  for (std::size_t i = 0; i < traces.size(); ++i)
    traces[i].fragments = trace_fragments(plan, pass, frame.pixel->pixel, static_cast<int>(i), z_buffers[i]);
}

void Watch::Band::after_shading(const Job& job, Batch& batch) const {
  if (pass.writes_buffers) write_buffers(job, batch, frame);
  if (traces.empty()) return;
  const ivec2 pixel = frame.pixel->pixel;
  for (int i = 0; i < batch.count * lanes; ++i) {
    if (batch.pixels[i] != pack_pixel(pixel.x, pixel.y)) continue;
    for (SampleTrace& sample : traces) {
      for (FragmentTrace& traced : sample.fragments) {
        const bool is_seen = traced.outcome == Outcome::visible || traced.outcome == Outcome::blended;
        if (is_seen && traced.triangle == batch.faces[i] / 2) traced.shading = record_shading(job, batch, i);
      }
    }
  }
}

void Watch::Band::after_blending(const Film& film) const {
  for (int i = 0; i < std::ssize(traces); ++i) {
    const ivec2 pixel = frame.pixel->pixel;
    traces[i].offset = pass.place_of(i);
    traces[i].background = lane_of(background_at(plan, pass.rays, Int(pack_pixel(pixel.x, pixel.y))), 0);
    traces[i].color = film.sample_at(pixel, i);
  }
}

void Watch::after_frame() const {
  if (request_.trace_geometry) frame_.geometry = trace_geometry(plan_);
}

SCANLIGHT_LANES_END
