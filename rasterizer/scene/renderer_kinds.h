// What the renderers have in common. `ray` is in neither group.
#pragma once

#include "rasterizer/scene/settings.h"

namespace scanlight {

constexpr bool scan_converts(RendererKind kind) {
  return kind == RendererKind::raster || kind == RendererKind::textbook;
}
constexpr bool solves_transport(RendererKind kind) {
  return kind == RendererKind::path || kind == RendererKind::radiosity || kind == RendererKind::photon;
}

}  // namespace scanlight
