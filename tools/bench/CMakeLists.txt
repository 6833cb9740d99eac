find_package(fmt REQUIRED)
find_package(OpenGL QUIET COMPONENTS OpenGL EGL)
if(NOT TARGET OpenGL::EGL)
  # The cached option stays on, so that installing EGL later is enough.
  message(STATUS "Building without EGL: leaving out the OpenGL benchmark and tests")
  set(SCANLIGHT_OSMESA OFF PARENT_SCOPE)
  return()
endif()

add_subdirectory(opengl)

add_executable(scanlight_bench
  cases.cpp chart.cpp main.cpp race.cpp report.cpp scaling.cpp subdivide.cpp timing.cpp)
scanlight_configure(scanlight_bench)
set_target_properties(scanlight_bench PROPERTIES OUTPUT_NAME scanlight-bench UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(scanlight_bench PRIVATE SCANLIGHT_BENCH_SCENES="${CMAKE_CURRENT_SOURCE_DIR}/scenes")
scanlight_embed(scanlight_bench chart.css)
target_link_libraries(scanlight_bench PRIVATE scanlight scanlight_command_line scanlight_inspect scanlight_opengl)

find_package(embree QUIET)
find_package(TBB REQUIRED)
if(embree_FOUND AND (SCANLIGHT_EMBREE OR NOT DEFINED SCANLIGHT_EMBREE))
  target_sources(scanlight_bench PRIVATE shadow_rays.cpp)
  target_compile_definitions(scanlight_bench PRIVATE SCANLIGHT_BENCH_EMBREE=${embree_VERSION_MAJOR})
  target_link_libraries(scanlight_bench PRIVATE embree TBB::tbb)
endif()
