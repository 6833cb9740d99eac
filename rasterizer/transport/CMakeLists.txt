option(SCANLIGHT_EMBREE "Trace rays with Embree 3 or 4, if it is found, which is faster than our own tree" ON)
if(SCANLIGHT_EMBREE)
  find_package(embree CONFIG QUIET)
endif()

target_sources(scanlight PRIVATE
  box_tree.cpp
  group_member.cpp
  common/exposure.cpp
  common/sources.cpp
  common/surface_point.cpp
  common/tracer.cpp
  common/world.cpp
  path/path_tracer.cpp
  path/ray_occlusion.cpp
  photon/emission.cpp
  photon/photon_engine.cpp
  photon/photon_map.cpp
  photon/photon_mapping.cpp
  radiosity/display.cpp
  radiosity/hemicube.cpp
  radiosity/patch_trace.cpp
  radiosity/patches.cpp
  radiosity/radiosity.cpp
  radiosity/radiosity_engine.cpp
  radiosity/shooter.cpp
)
scanlight_add_lanes(scanlight_map_reader off common/map_reader.cpp)
# The ray tracer shades with the rasterizer's own code, one lane wide.
scanlight_add_lanes(scanlight_rays off ray_scene.cpp ray_tracer.cpp surface.cpp whitted.cpp)

if(SCANLIGHT_EMBREE AND embree_FOUND)
  target_sources(scanlight PRIVATE ray_group.cpp)
  target_link_libraries(scanlight PRIVATE embree)
  target_compile_definitions(scanlight PRIVATE SCANLIGHT_EMBREE_VERSION=${embree_VERSION_MAJOR})
else()
  message(STATUS "Building without Embree: rays will be slower")
  target_sources(scanlight PRIVATE without_embree.cpp)
endif()
