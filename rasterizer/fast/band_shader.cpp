#include "rasterizer/fast/band_shader.h"

#include "rasterizer/fast/develop.h"
#include "rasterizer/fast/shade/finish.h"

SCANLIGHT_LANES_BEGIN
namespace {

Int coverage_at(const FragmentList& list, int index) {
  return list.is_multisampled ? load(&list.coverage[index]) : Int(1);
}

}  // namespace

void BandShader::shade_all(FragmentList& list) const {
  for (const FragmentList::Run& run : list.runs)
    run.draw ? shade_run(list, run) : shade_background(list, run);
}

void BandShader::shade_background(const FragmentList& list, const FragmentList::Run& run) const {
  for (int i = run.first; i < run.first + run.count; i += lanes) {
    const Int pixels = load(&list.pixels[i]);
    const Vec4 color = background_at(plan, pass.rays, pixels);
    if (film) {
      film->put(pixels, coverage_at(list, i), color);
    } else if (edges && i >= run.first_crossed) {
      edges->add(pixels, coverage_at(list, i), color);
    } else {
      put_pixels(picture, pixels, to_bytes(developed(color, plan.settings.gamma)));
    }
  }
}

void BandShader::shade_run(FragmentList& list, const FragmentList::Run& run) const {
  const auto ask_shadows = [&](const Lamp& lamp, const Batch& batch, Each<Float>& visible) {
    shadows.find_visibility(lamp, list, batch, visible);
  };
  const FindVisibility find_visibility = ask_shadows;
  const Job job{plan, *run.draw, pass.rays, &find_visibility};
  const Program program = shading_program(job, std::max(shadows.detail(), watch.detail()), plan.is_affine());

  const auto shade_each_pixel = [&](const FragmentList::Run& fragments) {
    runner.shade(job, program, list, fragments, [&](Batch& batch) {
      if (pass.sample >= 0) put_shaded(list, run, batch);
      watch.after_shading(job, batch);
    });
  };
  const std::optional<SpanProgram> for_spans = span_program(job, shadows.detail());
  if (!for_spans || pass.sample < 0) return shade_each_pixel(run);

  // A watcher wants every pixel's values, and yet must leave the picture as it would be.
  const bool is_watched = watch.detail() != Detail::none;
  if (is_watched) shade_each_pixel(run);
  const FragmentList::Run rest =
      spans.shade(job, *for_spans, runner, list, run, [&](Batch& batch) { put_shaded(list, run, batch); });
  if (!is_watched) shade_each_pixel(rest);
}

SCANLIGHT_APART SCANLIGHT_FLATTEN void BandShader::put_shaded(const FragmentList& list,
                                                              const FragmentList::Run& run,
                                                              const Batch& batch) const {
  if (run.is_blended) return film->add_layers(batch, list, run.first + run.count - batch.index);
  const Each<Vec3>& colors = batch.result.color;
  const int direct = film    ? 0
                     : edges ? std::clamp((run.first_crossed - batch.index) / lanes, 0, batch.count)
                             : batch.count;
  const int whole = std::clamp((run.first_crossed - batch.index) / lanes, 0, direct);
  const std::int32_t* const pixels = batch.pixels;
  Rgba8* const first = picture.pixels.data();
  const std::ptrdiff_t gap = pack_pixel(0, 1) - picture.width;
  const auto put_all = [&](Gamma gamma) {
    const auto bytes = [&](int i) { return to_bytes({with_gamma(colors[i], gamma), 1.0F}); };
    for (int i = 0; i < whole; ++i) {
      const std::ptrdiff_t pixel = pixels[i * lanes];
      store(reinterpret_cast<std::int32_t*>(first + (pixel - (pixel >> 16) * gap)), bytes(i));
    }
    for (int i = whole; i < direct; ++i) put_pixels(picture, batch.pixel(i), bytes(i));
  };
  plan.settings.gamma == Gamma::srgb ? put_all(Gamma::srgb) : put_all(Gamma::off);
  for (int i = direct; i < batch.count; ++i) {
    const Int coverage = coverage_at(list, batch.index + i * lanes);
    film ? film->put(batch.pixel(i), coverage, {colors[i], 1.0F})
         : edges->add(batch.pixel(i), coverage, {colors[i], 1.0F});
  }
}

void fill_background(const FramePlan& plan, Region band, Image& picture) {
  const Int bytes = to_bytes(developed(background_at(plan, {}, Int(0)), plan.settings.gamma));
  Rgba8* pixel = &picture.at(0, band.top);
  Rgba8* const end = pixel + static_cast<std::ptrdiff_t>(band.bottom - band.top) * picture.width;
  for (; end - pixel >= lanes; pixel += lanes) store(reinterpret_cast<std::int32_t*>(pixel), bytes);
  std::fill(pixel, end, std::bit_cast<Rgba8>(first_of(bytes)));
}

SCANLIGHT_LANES_END
