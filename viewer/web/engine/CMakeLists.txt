# The library as WebAssembly: engine.js and engine.wasm, and what they fetch later: engine-rest.wasm and glsl.wasm.
# tools/web configures this folder under Emscripten.
cmake_minimum_required(VERSION 3.24)
project(scanlight_web LANGUAGES C CXX)

cmake_path(SET checkout NORMALIZE ${PROJECT_SOURCE_DIR}/../../../)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/out)

# Everything is made small, but for what a frame waits for. conda-forge's binaryen is too old for a link at -O2.
set(CMAKE_BUILD_TYPE Web)
add_compile_options(-Oz -DNDEBUG)
add_link_options(-O1 -sASSERTIONS=0 -sSUPPORT_LONGJMP=0 --no-entry -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=4MB)
# An optimised link puts the stack after the static data, which an overflow would spoil unseen. First, it traps.
add_link_options(-Wl,--stack-first)
# Emscripten would spend minutes on building a C library. The one that it comes with differs only by its assertions.
add_link_options(-nodefaultlibs)
set(c_libraries -lstubs-debug -lnoexit -lc-debug -lmalloc -lcompiler_rt)

add_subdirectory(glsl)

add_compile_options(-msimd128 -fwasm-exceptions)
include(libraries.cmake)
set(SCANLIGHT_EMBREE OFF CACHE BOOL "")
set(SCANLIGHT_ASSIMP OFF CACHE BOOL "")
set(SCANLIGHT_ICONV OFF CACHE BOOL "")
add_subdirectory(${checkout} scanlight EXCLUDE_FROM_ALL)
set_source_files_properties(${checkout}rasterizer/io/scene/bundled.cpp TARGET_DIRECTORY scanlight_io PROPERTIES
  COMPILE_DEFINITIONS SCANLIGHT_SOURCE_MODELS="/models")
add_subdirectory(${checkout}viewer/session session)

file(GLOB bindings CONFIGURE_DEPENDS ../bindings/*.cpp)
add_executable(engine glsl_bridge.cpp ${bindings})
scanlight_configure(engine)
target_link_libraries(engine PRIVATE scanlight_session PkgConfig::nlohmann_json ${c_libraries} -lc++ -lc++abi -lunwind)
target_link_options(engine PRIVATE -fwasm-exceptions -sMAXIMUM_MEMORY=4GB -sINITIAL_HEAP=32MB
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=worker,node -sFORCE_FILESYSTEM
  -sEXPORTED_FUNCTIONS=_scanlight_call,_malloc,_free -sEXPORTED_RUNTIME_METHODS=FS,HEAPU8,UTF8ToString,stringToNewUTF8
  --js-library=${PROJECT_SOURCE_DIR}/late_files.js --embed-file=${checkout}models@/models --exclude-file=*.py)
file(GLOB_RECURSE models CONFIGURE_DEPENDS ${checkout}models/*)
set_target_properties(engine PROPERTIES RUNTIME_OUTPUT_DIRECTORY linked
  LINK_DEPENDS "${models};${PROJECT_SOURCE_DIR}/late_files.js;${PROJECT_SOURCE_DIR}/split.mjs")
target_link_options(engine PRIVATE --profiling-funcs -Wl,--no-demangle)  # the names that split.mjs goes by
add_custom_command(TARGET engine POST_BUILD COMMAND node ${PROJECT_SOURCE_DIR}/split.mjs ${PROJECT_BINARY_DIR})

scanlight_build_quickly()
get_property(targets GLOBAL PROPERTY scanlight_targets)
set_target_properties(${targets} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
foreach(target IN LISTS targets)
  target_compile_options(${target} PRIVATE -Wno-unused-command-line-argument)
  if(target MATCHES "^scanlight_wasm")
    target_compile_options(${target} PRIVATE -O2)
  elseif(target MATCHES "^scanlight(_core|_off.*|_rays|_map_reader)?$")
    target_compile_options(${target} PRIVATE -Os)
  endif()
endforeach()

# Half of a unit's time would go into the standard library's headers.
foreach(target scanlight_core scanlight scanlight_wasm scanlight_off scanlight_io scanlight_inspect)
  set_target_properties(${target} PROPERTIES DISABLE_PRECOMPILE_HEADERS OFF)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory>
    <optional> <set> <span> <string> <unordered_map> <vector> ${checkout}rasterizer/base/math.h)
  target_compile_options(${target} PRIVATE "SHELL:-Xclang -fno-pch-timestamp")  # for ccache
endforeach()
