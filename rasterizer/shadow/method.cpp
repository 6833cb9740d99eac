#include "rasterizer/shadow/irregular/irregular.h"
#include "rasterizer/shadow/map/shadow_map.h"
#include "rasterizer/shadow/projected/projected.h"
#include "rasterizer/shadow/volume/volume.h"

SCANLIGHT_LANES_BEGIN

void ShadowMethod::find_visibility(const Lamp& lamp, const FragmentList& list, const Batch& batch,
                                   Each<Float>& visible) const {
  const std::uint8_t* verdicts = list.shadowed_from(lamp.shadow) + batch.index;
  for (int i = 0; i < batch.count; ++i)
    visible[i] = 1.0F - to_float(load(verdicts + i * lanes)) / float{FragmentList::all_in_shadow};
}

std::unique_ptr<ShadowMethod> make_shadow_method(Shadows shadows) {
  switch (shadows) {
    case Shadows::map:
    case Shadows::pcf:
    case Shadows::pcss: return std::make_unique<ShadowMaps>();
    case Shadows::irregular: return std::make_unique<IrregularZBuffer>();
    case Shadows::volume: return std::make_unique<ShadowVolumes>();
    case Shadows::projected: return std::make_unique<ProjectedShadows>();
    case Shadows::none: break;
  }
  return std::make_unique<ShadowMethod>();
}

SCANLIGHT_LANES_END
