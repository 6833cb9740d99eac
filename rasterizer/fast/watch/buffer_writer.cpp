#include "rasterizer/fast/watch/buffer_writer.h"

#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/watch/terms.h"
#include "rasterizer/fast/watch/texels.h"

SCANLIGHT_LANES_BEGIN
namespace {

void find_mean_visibility(const Job& job, const Batch& batch, Each<Float>& mean) {
  for (int i = 0; i < batch.count; ++i) mean[i] = job.plan.shadow_count == 0 ? 1.0F : 0.0F;
  Each<Float> visible;
  for (const Lamp& lamp : job.plan.lamps) {
    if (lamp.shadow < 0) continue;
    job.find_visibility_of(lamp, batch, visible);
    for (int i = 0; i < batch.count; ++i) mean[i] += visible[i] / static_cast<float>(job.plan.shadow_count);
  }
}

void write_values(const Batch& batch, FloatImage& image, FunctionRef<Vec3(int)> value_at) {
  for (int i = 0; i < batch.count; ++i) {
    const Vec3 value = value_at(i);
    const Unpacked places = unpack((batch.pixel(i) >> 16) * image.width + (batch.pixel(i) & 0xffff));
    for (int c = 0; c < image.channels; ++c) {
      const Unpacked channel = unpack(c == 0 ? value.x : c == 1 ? value.y : value.z);
      for (int lane = 0; lane < lanes; ++lane)
        image.values[static_cast<std::size_t>(places[lane]) * image.channels + c] = channel[lane];
    }
  }
}

}  // namespace

void write_buffers(const Job& job, Batch& batch, Frame& frame) {
  Each<Terms> terms;
  if (std::ranges::any_of(frame.buffers, [](const auto& one) {
        return one.first >= Buffer::ambient && one.first <= Buffer::emission;
      }))
    find_terms(job, batch, terms);
  Each<Float> visible;
  if (frame.buffers.contains(Buffer::shadow)) find_mean_visibility(job, batch, visible);

  const Sampler& map = job.draw.maps.diffuse;
  for (auto& entry : frame.buffers) {
    const Buffer buffer = entry.first;
    if (buffer == Buffer::color || buffer == Buffer::overdraw || buffer == Buffer::shadow_map) continue;
    write_values(batch, entry.second, [&](int i) -> Vec3 {
      switch (buffer) {
        case Buffer::depth: return Vec3(dot(batch.place.point[i], job.plan.forward));
        case Buffer::normal: return batch.sites.normal[i];
        case Buffer::position: return batch.place.point[i] + vec3(job.plan.eye);
        case Buffer::uv: return {batch.maps.footprints[0][i].uv.x, batch.maps.footprints[0][i].uv.y, 0.0F};
        case Buffer::barycentric: return all_three(batch.place.weights[i].uv);
        case Buffer::triangle: return Vec3(to_float(batch.face(i) >> 1));
        case Buffer::mip:
          return Vec3(map.texture ? level_of_detail(map, footprint_on(map, batch, i)) : -1.0F);
        case Buffer::texture: return Vec3(batch.maps.texture[i]);
        case Buffer::ambient: return terms[i].ambient;
        case Buffer::diffuse: return terms[i].diffuse;
        case Buffer::specular: return terms[i].specular;
        case Buffer::emission: return terms[i].emission;
        default: return Vec3(visible[i]);
      }
    });
  }
}

SCANLIGHT_LANES_END
