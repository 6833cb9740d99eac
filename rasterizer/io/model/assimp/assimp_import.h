#pragma once

#include <assimp/Importer.hpp>

#include "rasterizer/io/text/input.h"

namespace scanlight {

// The file as Assimp reads it, with every index checked. The scene lives as long as `importer`.
const aiScene& import_scene(Assimp::Importer& importer, Input& input);

}  // namespace scanlight
