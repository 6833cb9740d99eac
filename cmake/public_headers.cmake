# The headers that are installed, under rasterizer/. One that has been released stays: if it moves, leave a forwarder.
# tests/install compiles each alone, so whatever one includes must be here too.
set(public_headers
  base/bounds.h
  base/error.h
  base/function_ref.h
  base/image.h
  base/math.h
  base/stage.h
  color/parse_color.h
  io/image/read_image.h
  io/image/write_image.h
  io/model/model.h
  io/scene/scene_document.h
  io/text/root.h
  pipeline/fate.h
  pipeline/frame.h
  pipeline/screen_triangle.h
  pipeline/shading_trace.h
  pipeline/texel_trace.h
  pipeline/trace.h
  renderer.h
  scanlight.h
  scene/camera.h
  scene/environment.h
  scene/fog.h
  scene/framing.h
  scene/key.h
  scene/light.h
  scene/material.h
  scene/mesh.h
  scene/object.h
  scene/scene.h
  scene/settings.h
  scene/shader.h
  scene/shapes.h

  # Forwarders.
  raster/fate.h
  raster/screen_triangle.h
  shading/shading_trace.h
  texture/texel_trace.h
)
