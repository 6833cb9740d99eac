#include "rasterizer/fast/buffer_writer.h"

#include "rasterizer/fast/shade/maps.h"

SCANLIGHT_LANES_BEGIN
namespace {

Float mean_visibility(const ShadingJob& job, Fragment& fragment) {
  if (job.plan.shadow_count == 0) return 1.0F;
  Float sum = 0.0F;
  for (const Lamp& lamp : job.plan.lamps) {
    if (lamp.shadow < 0) continue;
    job.find_visibility(lamp, {&fragment, 1});
    sum += fragment.visibility;
  }
  return sum / static_cast<float>(job.plan.shadow_count);
}

// False for a buffer that is not made of fragments' values.
bool find_value(Buffer buffer, const ShadingJob& job, Fragment& fragment, Vec3& value) {
  const Sampler& map = job.draw.maps.diffuse;
  switch (buffer) {
    case Buffer::depth: value = Vec3(dot(fragment.point, job.plan.forward)); break;
    case Buffer::normal: value = fragment.normal; break;
    case Buffer::position: value = fragment.point + vec3(job.plan.eye); break;
    case Buffer::uv: value = {fragment.footprint.uv.x, fragment.footprint.uv.y, 0.0F}; break;
    case Buffer::barycentric: value = fragment.weights; break;
    case Buffer::triangle: value = Vec3(to_float(fragment.face >> 1)); break;
    case Buffer::mip:
      value = Vec3(map.texture ? level_of_detail(map, footprint_on(map, fragment)) : -1.0F);
      break;
    case Buffer::texture: value = fragment.texture; break;
    case Buffer::ambient: value = fragment.terms.ambient; break;
    case Buffer::diffuse: value = fragment.terms.diffuse; break;
    case Buffer::specular: value = fragment.terms.specular; break;
    case Buffer::emission: value = fragment.terms.emission; break;
    case Buffer::shadow: value = Vec3(mean_visibility(job, fragment)); break;
    default: return false;
  }
  return true;
}

}  // namespace

void write_buffers(const ShadingJob& job, Fragment& fragment, Frame& frame) {
  for (auto& [buffer, image] : frame.buffers) {
    Vec3 value;
    if (!find_value(buffer, job, fragment, value)) continue;
    const Unpacked places = unpack((fragment.pixel >> 16) * image.width + (fragment.pixel & 0xffff));
    for (int c = 0; c < image.channels; ++c) {
      const Unpacked channel = unpack(c == 0 ? value.x : c == 1 ? value.y : value.z);
      for (int lane = 0; lane < lanes; ++lane)
        image.values[static_cast<std::size_t>(places[lane]) * image.channels + c] = channel[lane];
    }
  }
}

SCANLIGHT_LANES_END
