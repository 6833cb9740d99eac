option(SCANLIGHT_ASSIMP "Read FBX, Collada, 3DS and other formats through Assimp" ON)

pkg_check_modules(nlohmann_json REQUIRED IMPORTED_TARGET GLOBAL nlohmann_json)
scanlight_find_header_library(tinygltf tiny_gltf.h "#define TINYGLTF_IMPLEMENTATION\n#include <tiny_gltf.h>\n"
  PkgConfig::stb PkgConfig::nlohmann_json)

target_sources(scanlight_io PRIVATE
  common/assembly.cpp
  gltf/gltf.cpp
  gltf/gltf_accessor.cpp
  gltf/gltf_file.cpp
  gltf/gltf_materials.cpp
  gltf/gltf_mesh.cpp
  gltf/gltf_nodes.cpp
  common/materials.cpp
  common/mesh_builder.cpp
  common/metal_rough.cpp
  model.cpp
  obj/mtl.cpp
  obj/obj.cpp
  obj/obj_materials.cpp
  off/off.cpp
  ply/ply.cpp
  ply/ply_tables.cpp
  readers.cpp
  common/reserve.cpp
  stl/stl.cpp
  common/texture_files.cpp
  common/triangulate.cpp
)
target_link_libraries(scanlight_io PRIVATE PkgConfig::tinygltf PkgConfig::nlohmann_json)

if(SCANLIGHT_ASSIMP)
  pkg_check_modules(assimp REQUIRED IMPORTED_TARGET GLOBAL assimp)
  target_sources(scanlight_io PRIVATE assimp/assimp.cpp assimp/assimp_import.cpp assimp/assimp_materials.cpp assimp/rehearsal.cpp)
  target_link_libraries(scanlight_io PRIVATE PkgConfig::assimp)
else()
  target_sources(scanlight_io PRIVATE assimp/assimp_left_out.cpp)
endif()
