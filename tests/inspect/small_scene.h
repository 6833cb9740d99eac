#pragma once

#include "rasterizer/io/scene/scene_document.h"
#include "rasterizer/renderer.h"
#include "tests/support/catch.h"

// A bundled scene that is quick to draw.
inline scanlight::Scene small_scene(const std::string& name,
                                    const std::vector<scanlight::Override>& changes = {}) {
  using namespace scanlight;
  SceneDocument document = SceneDocument::open({name});
  document.set("size", "64x36");
  document.set("shadow_size", "128");
  document.set("samples", "2");
  document.set("buffer", "color");
  for (const Override& change : changes) document.set(change.key, change.value);
  return document.build().scene;
}
