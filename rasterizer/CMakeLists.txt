# The core links only glm, Highway and oneTBB. `scanlight_core` is the scene model, and `scanlight` draws it.
find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
include(../cmake/lanes.cmake)

add_library(scanlight_core STATIC)
scanlight_configure(scanlight_core)
target_include_directories(scanlight_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(scanlight_core PUBLIC glm::glm PRIVATE hwy::hwy TBB::tbb)
add_subdirectory(scene)
add_subdirectory(color)
target_sources(scanlight_core PRIVATE base/workers.cpp scene/shader.cpp pipeline/buffers.cpp
  glsl/builder.cpp glsl/evaluate.cpp glsl/program.cpp glsl/supplied.cpp)

add_library(scanlight STATIC
  engines.cpp
  renderer.cpp
  simd/dispatch.cpp
  texture/area_filter.cpp
  texture/environment_blur.cpp
  texture/environment_map.cpp
  texture/texture.cpp
  plan/advice.cpp
  plan/check.cpp
  plan/clusters.cpp
  plan/edge_table.cpp
  plan/facets.cpp
  plan/lens.cpp
  plan/planner.cpp
  plan/scene_completer.cpp
  fast/geometry/assemble.cpp
  fast/geometry/bresenham.cpp
  fast/geometry/clip.cpp
  plan/viewport.cpp
  plan/light_view.cpp
  shadow/volume/volume_mesh.cpp
  occlusion/occlusion.cpp
  pipeline/outputs.cpp
  fast/pass.cpp
  glsl/advice.cpp
  glsl/moved_part.cpp
  glsl/routine.cpp
  glsl/schedule.cpp
  glsl/specialize.cpp
  glsl/stage.cpp
  glsl/view_cut.cpp
  textbook/draw.cpp
  textbook/framebuffer.cpp
  textbook/interpolate.cpp
  textbook/irregular.cpp
  textbook/maps.cpp
  textbook/pieces.cpp
  textbook/project.cpp
  textbook/refusals.cpp
  textbook/shadow_map.cpp
  textbook/surface.cpp
  textbook/textbook.cpp
)
scanlight_configure(scanlight)
target_link_libraries(scanlight PUBLIC scanlight_core PRIVATE hwy::hwy TBB::tbb)

set(lane_sources
  fast/band_shader.cpp
  fast/film.cpp
  fast/rasterizer.cpp
  fast/geometry/cluster_culling.cpp
  fast/geometry/project.cpp
  fast/glsl/fragments.cpp
  fast/glsl/machine.cpp
  fast/glsl/vertices.cpp
  fast/scan/collect.cpp
  fast/scan/visibility.cpp
  fast/shade/exact_points.cpp
  fast/shade/set_up.cpp
  fast/watch/buffer_writer.cpp
  fast/watch/fragments.cpp
  fast/watch/record.cpp
  fast/watch/terms.cpp
  fast/watch/texels.cpp
  fast/watch/watch.cpp
  occlusion/screen.cpp
  shadow/method.cpp
  shadow/irregular/irregular.cpp
  shadow/irregular/sample_grid.cpp
  shadow/map/shadow_lookup.cpp
  shadow/map/shadow_map.cpp
  shadow/projected/projected.cpp
  shadow/volume/volume.cpp
)
set(shading_sources
  fast/shade/bump.cpp
  fast/shade/environment_lookup.cpp
  fast/shade/filter.cpp
  fast/shade/finish.cpp
  fast/shade/interpolate.cpp
  fast/shade/lighting.cpp
  fast/shade/long_spans.cpp
  fast/shade/maps.cpp
  fast/shade/microfacets.cpp
  fast/shade/own_shader.cpp
  fast/shade/program.cpp
  fast/shade/runner.cpp
  fast/shade/shading.cpp
  fast/shade/smoothness.cpp
  fast/shade/solid.cpp
)
foreach(instruction_set ${lane_targets} off)
  scanlight_add_lanes(scanlight_${instruction_set} ${instruction_set} ${lane_sources})
  scanlight_add_lanes(scanlight_${instruction_set}_shading ${instruction_set} FUSED ${shading_sources})
  list(APPEND built_targets ${instruction_set})
endforeach()
foreach(instruction_set ${lane_targets})
  scanlight_link_lanes(${instruction_set} scanlight_${instruction_set} scanlight_${instruction_set}_shading)
endforeach()

scanlight_add_lanes(scanlight_trace off fast/watch/spans.cpp)

# The header lists them for dispatch.cpp and engines.cpp.
list(JOIN built_targets ") SCANLIGHT_FOR_TARGET(" built_targets)
file(CONFIGURE OUTPUT generated/scanlight_targets.h CONTENT "#define SCANLIGHT_TARGETS SCANLIGHT_FOR_TARGET(${built_targets})\n")
target_include_directories(scanlight PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_subdirectory(transport)
add_subdirectory(io)
add_subdirectory(inspect EXCLUDE_FROM_ALL)  # only the programs use it

# What other projects link: the renderer and its files together.
add_library(scanlight_library INTERFACE)
target_link_libraries(scanlight_library INTERFACE scanlight scanlight_io)
add_library(scanlight::scanlight ALIAS scanlight_library)
