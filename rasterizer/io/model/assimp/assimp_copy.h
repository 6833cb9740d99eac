#pragma once

#include "rasterizer/io/model/assimp/assimp_import.h"

struct aiScene;

namespace scanlight {

// Throws an Error that begins with `name` for what is past a limit.
ImportedScene copy_of(const aiScene& scene, const std::string& name);

}  // namespace scanlight
