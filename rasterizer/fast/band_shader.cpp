#include "rasterizer/fast/band_shader.h"

#include "rasterizer/fast/buffer_writer.h"
#include "rasterizer/fast/develop.h"
#include "rasterizer/fast/shade/interpolate.h"
#include "rasterizer/fast/shade/prefetch.h"
#include "rasterizer/fast/shade/record.h"
#include "rasterizer/fast/shade/shade.h"

SCANLIGHT_LANES_BEGIN

void BandShader::shade_all(const FragmentList& list) const {
  for (const FragmentList::Run& run : list.runs)
    run.draw ? shade_run(list, run) : shade_background(list, run);
}

void BandShader::shade_background(const FragmentList& list, const FragmentList::Run& run) const {
  for (int i = run.first; i < run.first + run.count; i += lanes) {
    const Int pixels = load(&list.pixels[i]);
    const Vec4 color = background_at(plan, pass.shading_rays, pixels);
    film ? film->put(pixels, color)
         : put_pixels(frame.picture, pixels, to_bytes(developed(color, plan.settings.gamma)));
  }
}

void BandShader::shade_run(const FragmentList& list, const FragmentList::Run& run) const {
  const auto find_visibility = [&](const Lamp& lamp, std::span<Fragment> fragments) {
    if (shadow_maps) return shadow_maps->find_visibility(lamp, fragments);
    for (Fragment& fragment : fragments)
      fragment.visibility = 1.0F - to_float(load(list.shadowed_from(lamp.shadow) + fragment.index));
  };
  const ShadingJob job{plan,
                       *run.draw,
                       find_visibility,
                       fixed_view(plan),
                       pass.writes_buffers || trace || run.draw->refracts,
                       lit_ahead.table_of(run.draw - plan.draws.data())};
  Interpolator interpolator(job, pass.shading_rays, shadow_maps != nullptr);

  prefetch_corners(list, run, job.lit_ahead);
  std::array<Fragment, batch_size> batch;
  const int end = run.first + run.count;
  for (int next = run.first; next < end;) {
    const std::span<Fragment> fragments = take_batch(list, run, next, lanes, batch);
    interpolator.interpolate(fragments);
    shade(job, fragments);

    for (Fragment& fragment : fragments) {
      if (run.is_blended) {
        film->add_layers(fragment, &list.nearness[fragment.index], end - fragment.index);
      } else if (film) {
        film->put(fragment.pixel, {fragment.color, 1.0F});
      } else if (pass.sample >= 0) {
        put_pixels(frame.picture, fragment.pixel,
                   to_bytes({with_gamma(fragment.color, plan.settings.gamma), 1.0F}));
      }
      if (pass.writes_buffers) write_buffers(job, fragment, frame);
      if (trace) record(job, fragment);
    }
  }
}

void BandShader::record(const ShadingJob& job, Fragment& fragment) const {
  const ivec2 pixel = frame.pixel->pixel;
  for_each_lane(fragment.pixel == pack_pixel(pixel.x, pixel.y), [&](int lane) {
    for (FragmentTrace& traced : trace->fragments) {
      const bool is_seen = traced.outcome == Outcome::visible || traced.outcome == Outcome::blended;
      if (is_seen && traced.triangle == unpack(fragment.face)[lane] / 2)
        traced.shading = record_shading(job, fragment, lane);
    }
  });
}

void fill_background(const FramePlan& plan, Region band, Image& picture) {
  const Int bytes = to_bytes(developed(background_at(plan, {}, Int(0)), plan.settings.gamma));
  Rgba8* pixel = &picture.at(0, band.top);
  Rgba8* const end = pixel + static_cast<std::ptrdiff_t>(band.bottom - band.top) * picture.width;
  for (; end - pixel >= lanes; pixel += lanes) store(reinterpret_cast<std::int32_t*>(pixel), bytes);
  std::fill(pixel, end, std::bit_cast<Rgba8>(first_of(bytes)));
}

SCANLIGHT_LANES_END
