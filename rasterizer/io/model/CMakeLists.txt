option(SCANLIGHT_ASSIMP "Read Collada, 3DS and other formats through Assimp" ON)

pkg_check_modules(nlohmann_json REQUIRED IMPORTED_TARGET GLOBAL nlohmann_json)
scanlight_find_header_library(tinygltf tiny_gltf.h "#define TINYGLTF_IMPLEMENTATION\n#include <tiny_gltf.h>\n"
  PkgConfig::stb PkgConfig::nlohmann_json)

target_sources(scanlight_io PRIVATE
  3mf/model_part.cpp
  3mf/package.cpp
  3mf/painter.cpp
  3mf/xml.cpp
  common/assembly.cpp
  common/exposure.cpp
  common/materials.cpp
  common/mesh_builder.cpp
  common/metal_rough.cpp
  common/node_tree.cpp
  common/reserve.cpp
  common/texture_files.cpp
  common/triangulate.cpp
  download/download.cpp
  fbx/fbx.cpp
  fbx/geometry.cpp
  fbx/graph.cpp
  fbx/motion.cpp
  fbx/records.cpp
  fbx/surfaces.cpp
  fbx/takes.cpp
  gltf/codecs/draco.cpp
  gltf/codecs/meshopt.cpp
  gltf/gltf.cpp
  gltf/gltf_accessor.cpp
  gltf/gltf_animation.cpp
  gltf/gltf_compression.cpp
  gltf/gltf_file.cpp
  gltf/gltf_materials.cpp
  gltf/gltf_mesh.cpp
  gltf/gltf_nodes.cpp
  model.cpp
  obj/mtl.cpp
  obj/obj.cpp
  obj/obj_materials.cpp
  off/off.cpp
  ply/ply.cpp
  ply/ply_tables.cpp
  readers.cpp
  stl/stl.cpp
  xyz/xyz.cpp
)
target_link_libraries(scanlight_io PRIVATE PkgConfig::tinygltf PkgConfig::nlohmann_json)

# Draco's own pkg-config file names folders that do not exist, on Debian 13.
find_path(DRACO_INCLUDE_DIR draco/compression/decode.h)
find_library(DRACO_LIBRARY draco)
if(DRACO_INCLUDE_DIR AND DRACO_LIBRARY)
  add_library(scanlight_draco UNKNOWN IMPORTED GLOBAL)
  set_target_properties(scanlight_draco PROPERTIES
    IMPORTED_LOCATION ${DRACO_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${DRACO_INCLUDE_DIR})
endif()
scanlight_optional_library(DRACO scanlight_draco "glTF under Draco compression")
find_package(meshoptimizer CONFIG QUIET)
scanlight_optional_library(MESHOPT meshoptimizer::meshoptimizer "glTF under meshopt compression")
pkg_check_modules(expat QUIET IMPORTED_TARGET GLOBAL expat)
scanlight_optional_library(3MF PkgConfig::expat "3MF")

if(SCANLIGHT_ASSIMP)
  pkg_check_modules(assimp REQUIRED IMPORTED_TARGET GLOBAL assimp)
  target_sources(scanlight_io PRIVATE assimp/assimp.cpp assimp/assimp_copy.cpp assimp/assimp_import.cpp assimp/studio_groups.cpp)
  target_link_libraries(scanlight_io PRIVATE PkgConfig::assimp)
else()
  target_sources(scanlight_io PRIVATE assimp/assimp_left_out.cpp)
endif()
