// Stands in for the Assimp reader in a build without it.
#include "rasterizer/io/model/readers.h"
#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {

void read_with_assimp(Input& input, Model& /*model*/) {
  input.fail(left_out_of_build("the formats of Assimp", "ASSIMP") +
             ". Or convert the model to OBJ, PLY, STL or glTF");
}

bool assimp_reads(const std::string& extension) {
  return is_keyword(extension, {".3ds", ".ac", ".amf", ".ase", ".blend", ".dae", ".dxf", ".ifc", ".lwo",
                                ".md2", ".md3", ".md5mesh", ".ms3d", ".x", ".x3d"});
}

}  // namespace scanlight
