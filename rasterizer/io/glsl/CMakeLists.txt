# Debian 12's glslang package names the first three without looking for them, and fails without glslang-tools.
if(SCANLIGHT_GLSL OR NOT DEFINED SCANLIGHT_GLSL)
  find_package(Threads REQUIRED)
  find_package(SPIRV-Tools-opt CONFIG QUIET)
  find_package(SPIRV-Tools-link CONFIG QUIET)
  find_package(glslang CONFIG QUIET)
  find_path(SPIRV_HEADERS_FOLDER spirv/unified1/spirv.hpp)
endif()
if(SPIRV_HEADERS_FOLDER AND TARGET glslang::SPIRV)
  set(compiler glslang::SPIRV)
elseif(SPIRV_HEADERS_FOLDER AND TARGET glslang::glslang)  # since version 15 the other is a stub, to be dropped
  set(compiler glslang::glslang)
else()
  set(compiler not_found)
endif()
scanlight_optional_library(GLSL ${compiler} "GLSL shaders")

target_sources(scanlight_io PRIVATE link.cpp)
if(SCANLIGHT_GLSL AND TARGET ${compiler})
  target_sources(scanlight_io PRIVATE compile.cpp flow.cpp functions.cpp interface.cpp module.cpp operations.cpp
    textures.cpp variables.cpp)
  target_include_directories(scanlight_io SYSTEM PRIVATE ${SPIRV_HEADERS_FOLDER})
  if(NOT EMSCRIPTEN)  # where glslang.cpp is a module of its own
    target_sources(scanlight_io PRIVATE glslang.cpp)
    target_link_libraries(scanlight_io PRIVATE glslang::glslang glslang::glslang-default-resource-limits)
  endif()
else()
  target_sources(scanlight_io PRIVATE glslang_left_out.cpp)
endif()
