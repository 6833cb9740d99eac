# A project of its own, since it needs clang, and only the readers. docs/development.md shows its use.
cmake_minimum_required(VERSION 3.22)
project(scanlight_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
find_package(glm REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libraries REQUIRED IMPORTED_TARGET fmt stb tinygltf nlohmann_json libdeflate libarchive expat libtiff-4 uchardet)
find_package(meshoptimizer CONFIG REQUIRED)
find_package(tomlplusplus REQUIRED)

add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
  -fsanitize=fuzzer-no-link,address,undefined)
# The tables of keys lie beside code that builds scenes, which is never called here.
add_link_options(-fsanitize=fuzzer,address,undefined -no-pie LINKER:--unresolved-symbols=ignore-in-object-files)

cmake_path(SET library NORMALIZE ${PROJECT_SOURCE_DIR}/../../rasterizer)
file(GLOB_RECURSE sources ${library}/io/archive/*.cpp ${library}/io/image/formats/*.cpp ${library}/io/isolation/*.cpp
  ${library}/io/model/*.cpp ${library}/io/text/*.cpp ${library}/io/scene/*_keys.cpp ${library}/io/scene/*_toml.cpp
  ${library}/scene/keys/*.cpp ${library}/color/*.cpp)
list(FILTER sources EXCLUDE REGEX "/io/model/assimp/assimp(_copy|_import)?\\.cpp|idle_keys")
list(APPEND sources io/image/read_image.cpp io/image/write_image.cpp io/scene/list_values.cpp
  io/scene/read_description.cpp io/scene/specs.cpp io/scene/uniforms.cpp scene/geometry/flat_faces.cpp
  scene/geometry/normals.cpp scene/geometry/pose.cpp scene/geometry/weld.cpp)
list(TRANSFORM sources PREPEND ${library}/ REGEX "^(io|scene)/")

add_executable(fuzz fuzzer.cpp ${sources})
target_include_directories(fuzz PRIVATE ${library}/..)
target_link_libraries(fuzz PRIVATE glm::glm PkgConfig::libraries meshoptimizer::meshoptimizer
  tomlplusplus::tomlplusplus)
# Nothing runs in a child process here, so the libraries that need one to be safe are left out.
target_compile_definitions(fuzz PRIVATE FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  SCANLIGHT_3MF SCANLIGHT_ARCHIVE SCANLIGHT_ICONV SCANLIGHT_MESHOPT SCANLIGHT_TIFF SCANLIGHT_UCHARDET
  SCANLIGHT_DRACO=0 SCANLIGHT_EXR=0 SCANLIGHT_WEBP=0)
include(../../cmake/quick_build.cmake)
scanlight_unite_folders(fuzz)
