// Flat, Gouraud and Phong shading share one equation. They differ only in where it is worked: at the
// polygon's centroid, at the three vertices, or at the pixel.
#include "rasterizer/fast/shade/lighting.h"

SCANLIGHT_LANES_BEGIN
namespace {

template <class Visit>
SCANLIGHT_INLINE void for_each_site(const ShadingJob& job, std::span<Fragment> fragments, Visit visit) {
  if (job.draw.shading == Shading::phong) {
    for (Fragment& fragment : fragments) visit(fragment, fragment);
    return;
  }
  for (Fragment& fragment : fragments) {
    for (Site& site : std::span(fragment.sites).first(job.site_count())) visit(site, fragment);
  }
}

template <class Part>
SCANLIGHT_INLINE Vec3 mean_over_sites(const ShadingJob& job, const Fragment& fragment, Part part) {
  if (job.site_count() == 1) return part(*job.sites_of(fragment));
  const auto& [a, b, c] = fragment.sites;
  return part(a) * fragment.weights.x + part(b) * fragment.weights.y + part(c) * fragment.weights.z;
}

SCANLIGHT_INLINE LitColors colors_of(const ShadingJob& job, const Fragment& fragment) {
  if (job.lit_ahead) return fragment.colors;
  if (job.draw.shading == Shading::unlit) return {job.draw.material->diffuse, Vec3(0.0F)};
  if (job.site_count() == 1) return colors_at(*job.sites_of(fragment), job.draw);
  return {
      mean_over_sites(job, fragment, [&](const Site& site) { return colors_at(site, job.draw).body; }),
      mean_over_sites(job, fragment, [&](const Site& site) { return colors_at(site, job.draw).highlight; })};
}

SCANLIGHT_INLINE Vec3 mapped(const Vec3& color, const Sampler& map, const Vec3& value) {
  return map ? color * value : color;
}

// For buffers and the inspector: the terms one by one, before any clamp.
SCANLIGHT_APART Terms terms_of(const ShadingJob& job, const Fragment& fragment) {
  const Material& material = *job.draw.material;
  const Vec3 emission = mapped(material.emission, job.draw.maps.emission, fragment.emission_map);
  if (job.draw.shading == Shading::unlit)
    return {emission, Vec3(0.0F), fragment.texture * material.diffuse, Vec3(0.0F)};
  const auto mean = [&](Vec3 Site::*part) {
    return mean_over_sites(job, fragment, [&](const Site& site) { return site.*part; });
  };
  return {emission, mean(&Site::ambient) * material.ambient * fragment.texture,
          mean(&Site::diffuse) * material.diffuse * fragment.texture,
          mapped(mean(&Site::specular) * material.specular, job.draw.maps.specular, fragment.specular_map)};
}

}  // namespace

LightingModel::LightingModel(const ShadingJob& job)
    : specular(job.draw.material->specular == vec3(0) ? Specular::none : job.plan.settings.specular),
      shininess(job.draw.shininess),
      eye_falloff(job.plan.settings.eye_falloff),
      embosses(job.plan.settings.bump == Bump::emboss && job.draw.maps.bend_light()) {}

SCANLIGHT_APART SCANLIGHT_FLATTEN void add_light(const ShadingJob& job, const Lamp& shared,
                                                 std::span<Fragment> fragments) {
  const Lamp lamp = shared;  // a copy can stay in registers
  const LightingModel model(job);
  const auto each_site = [&](auto visit) { for_each_site(job, fragments, visit); };

  each_site([&](Site& site, Fragment&) { site.beam = beam_of(lamp, site.position); });
  if (model.specular != Specular::none) {
    each_site(
        [&](Site& site, Fragment&) { site.highlight = alignment(model.specular, site, site.beam.to_light); });
    each_site([&](Site& site, Fragment&) { site.highlight = power(site.highlight, model.shininess); });
  }
  each_site([&](Site& site, Fragment& fragment) {
    const Shares shares = shares_of(model, lamp.shadow >= 0, site, fragment);
    site.diffuse += Vec3(lamp.diffuse) * shares.diffuse;
    site.specular += Vec3(lamp.specular) * shares.specular;
  });
  if (lamp.ambient != vec3(0))
    each_site([&](Site& site, Fragment&) { site.ambient += Vec3(lamp.ambient) * site.beam.reach; });
}

void gather_light(const ShadingJob& job, std::span<Fragment> fragments) {
  for_each_site(job, fragments, [&](Site& site, Fragment&) {
    site.to_eye = to_eye_from(job, site.position);
    site.ambient = job.plan.ambient;
    site.diffuse = site.specular = Vec3(0.0F);
  });
  for (const Lamp& lamp : job.plan.lamps) {
    if (lamp.shadow >= 0) job.find_visibility(lamp, fragments);
    add_light(job, lamp, fragments);
  }
}

SCANLIGHT_FLATTEN void apply_lighting(const ShadingJob& job, std::span<Fragment> fragments) {
  const Draw& draw = job.draw;
  if (draw.shading != Shading::unlit && (!job.lit_ahead || job.keeps_everything))
    gather_light(job, fragments);
  const vec3 emission = clamps_whole(draw) ? vec3(0) : draw.material->emission;
  const bool is_textured = draw.is_textured();
  for (Fragment& fragment : fragments) {
    const LitColors colors = colors_of(job, fragment);
    fragment.color = saturate(mapped(emission, draw.maps.emission, fragment.emission_map) +
                              (is_textured ? fragment.texture * colors.body : colors.body) +
                              mapped(colors.highlight, draw.maps.specular, fragment.specular_map));
  }
  if (!job.keeps_everything) return;
  for (Fragment& fragment : fragments) fragment.terms = terms_of(job, fragment);
}

SCANLIGHT_LANES_END
