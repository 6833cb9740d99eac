cmake_minimum_required(VERSION 3.22)
project(scanlight VERSION 0.2.0 LANGUAGES CXX DESCRIPTION "A software rasterizer for teaching the graphics pipeline")

option(SCANLIGHT_PROGRAM "Build the scanlight program" ${PROJECT_IS_TOP_LEVEL})
option(SCANLIGHT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SCANLIGHT_OSMESA "Build the OpenGL benchmark and tests, if EGL is found" ${PROJECT_IS_TOP_LEVEL})
option(SCANLIGHT_VIEWER "Build the window, which needs SDL2 and Dear ImGui" ${PROJECT_IS_TOP_LEVEL})
option(SCANLIGHT_INSTALL "Build what cmake --install and CPack need" ${PROJECT_IS_TOP_LEVEL})
string(COMPARE NOTEQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" inside_another_project)
option(SCANLIGHT_QUICK_BUILD "Shorten the first build by compiling each folder as one unit" ${inside_another_project})
option(SCANLIGHT_FILE_BY_FILE "Compile the installed library file by file, but for its lane code" OFF)
option(SCANLIGHT_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

include(cmake/configure_target.cmake)
include(cmake/embed.cmake)

add_subdirectory(rasterizer)

if(SCANLIGHT_PROGRAM)
  add_subdirectory(viewer/session)
  add_subdirectory(viewer/handout)
  add_subdirectory(tools/exercises)
  add_subdirectory(tools/cli)
endif()

if(SCANLIGHT_PROGRAM AND SCANLIGHT_VIEWER)
  add_subdirectory(viewer)
endif()

if(SCANLIGHT_PROGRAM AND SCANLIGHT_OSMESA)
  add_subdirectory(tools/bench)
endif()

if(SCANLIGHT_TESTS AND SCANLIGHT_PROGRAM AND UNIX)
  add_subdirectory(viewer/web/bindings)
  add_subdirectory(tools/png_bench)
endif()

if(SCANLIGHT_TESTS AND SCANLIGHT_ASSIMP AND UNIX)
  add_subdirectory(tools/load_bench)
endif()

if(SCANLIGHT_TESTS)
  add_subdirectory(tools/examples)
endif()

if(SCANLIGHT_INSTALL)
  include(cmake/install.cmake)
endif()

if(SCANLIGHT_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()

if(SCANLIGHT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(WIN32 AND PROJECT_IS_TOP_LEVEL)
  add_subdirectory(tests/windows)
endif()

if(SCANLIGHT_QUICK_BUILD)
  include(cmake/quick_build.cmake)
  scanlight_build_quickly()
endif()

if(SCANLIGHT_FILE_BY_FILE)
  set_target_properties(scanlight_core scanlight scanlight_io PROPERTIES UNITY_BUILD OFF)
endif()
