#include "rasterizer/fast/shade/reflection.h"

#include "rasterizer/fast/shade/lighting.h"

SCANLIGHT_LANES_BEGIN

void reflect_environment(const ShadingJob& job, std::span<Fragment> fragments) {
  const Material& material = *job.draw.material;
  for (Fragment& fragment : fragments) {
    // The true direction, since one for all would make a flat mirror one colour.
    const Vec3 to_eye = job.plan.lens.parallel ? Vec3(-job.plan.forward) : -normalize(fragment.position);
    const Vec3 normal = normalize(fragment.normal);
    if (job.draw.refracts) {
      // A highlight is a reflection, so it lies on top of glass, however clear that is.
      const Vec3 behind = environment_toward(job.plan, refracted(to_eye, normal, 1 / material.ior));
      fragment.color = mix(behind + saturate(fragment.terms.specular), fragment.color, fragment.alpha);
      fragment.alpha = 1.0F;
    }
    if (material.reflectivity > 0) {
      // A reflection lies on top of the surface, however clear that is.
      fragment.alpha = mix(fragment.alpha, 1.0F, material.reflectivity);
      fragment.color = mix(fragment.color, environment_toward(job.plan, mirrored(to_eye, normal)),
                           material.reflectivity / fragment.alpha);
    }
    fragment.lit = fragment.color = saturate(fragment.color);
  }
}

SCANLIGHT_LANES_END
