# A project of its own, since it needs clang, and only the readers. docs/models.md shows its use.
cmake_minimum_required(VERSION 3.22)
project(scanlight_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
find_package(glm REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libraries REQUIRED IMPORTED_TARGET fmt stb tinygltf nlohmann_json)

add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
  -fsanitize=fuzzer-no-link,address,undefined)
add_link_options(-fsanitize=fuzzer,address,undefined)

cmake_path(SET library NORMALIZE ${PROJECT_SOURCE_DIR}/../../rasterizer)
file(GLOB_RECURSE sources ${library}/io/model/*.cpp ${library}/io/text/*.cpp)
list(FILTER sources EXCLUDE REGEX "/io/model/assimp/")
add_library(readers STATIC ${sources} ${library}/io/model/assimp/assimp_left_out.cpp
  ${library}/io/image/netpbm.cpp ${library}/io/image/read_image.cpp
  ${library}/scene/geometry/normals.cpp ${library}/scene/geometry/weld.cpp)
set_target_properties(readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
target_include_directories(readers PUBLIC ${library}/..)
target_link_libraries(readers PUBLIC glm::glm PkgConfig::libraries)

foreach(format obj mtl ply stl off gltf ppm)
  add_executable(fuzz_${format} model_fuzzer.cpp)
  target_compile_definitions(fuzz_${format} PRIVATE FUZZED_EXTENSION="${format}")
  target_link_libraries(fuzz_${format} PRIVATE readers)
endforeach()
