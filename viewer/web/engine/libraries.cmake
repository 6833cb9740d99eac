# The libraries, under the names by which the library's own CMake files look for them. Those that are only headers
# are the host's, and the others are compiled from SCANLIGHT_SOURCES. What is not here is left out.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
# The host's whole include folder would hide Emscripten's C library.
foreach(name hwy glm toml++ nlohmann stb tiny_gltf.h spirv)
  find_path(folder_of_${name} ${name} PATHS ${SCANLIGHT_EMSCRIPTEN}/include /usr/include
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${folder_of_${name}}/${name} ${headers}/${name} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${headers} ${headers}/stb)
set(SCANLIGHT_stb_FOLDER ${headers}/stb CACHE PATH "")
set(SCANLIGHT_tinygltf_FOLDER ${headers} CACHE PATH "")
set(SPIRV_HEADERS_FOLDER ${headers} CACHE PATH "")
add_compile_definitions(TOML_HEADER_ONLY=0)

file(CONFIGURE OUTPUT toml.cpp CONTENT "#define TOML_IMPLEMENTATION\n#include <toml++/toml.h>\n")
add_library(toml STATIC ${PROJECT_BINARY_DIR}/toml.cpp)
add_library(tomlplusplus::tomlplusplus ALIAS toml)
add_library(fmt STATIC ${SCANLIGHT_SOURCES}/fmtlib/src/format.cc)
target_include_directories(fmt SYSTEM PUBLIC ${SCANLIGHT_SOURCES}/fmtlib/include)
add_library(fmt::fmt ALIAS fmt)

file(GLOB deflate_sources ${SCANLIGHT_SOURCES}/libdeflate/lib/*.c)
add_library(deflate STATIC ${deflate_sources})
target_include_directories(deflate SYSTEM PUBLIC ${SCANLIGHT_SOURCES}/libdeflate)
target_compile_options(deflate PRIVATE -Os)
add_library(PkgConfig::libdeflate ALIAS deflate)

foreach(target glm::glm hwy::hwy TBB::tbb Threads::Threads PkgConfig::nlohmann_json nlohmann_json::nlohmann_json
    glslang::SPIRV)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
endforeach()
foreach(package glm hwy TBB Threads fmt tomlplusplus nlohmann_json)
  file(CONFIGURE OUTPUT ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}Config.cmake CONTENT "")
endforeach()
# The toolchain file keeps pkg-config from the host's own folders, but for those of this variable.
set(ENV{PKG_CONFIG_PATH} ${PROJECT_BINARY_DIR}/pkgconfig)
foreach(package libdeflate nlohmann_json)
  file(CONFIGURE OUTPUT pkgconfig/${package}.pc CONTENT "Name: ${package}\nDescription: ${package}\nVersion: 1\n")
endforeach()
