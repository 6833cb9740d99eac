#pragma once

#include "rasterizer/io/model/common/node_tree.h"
#include "rasterizer/io/model/gltf/gltf_file.h"

namespace scanlight {

// One that is faulty is left out, with a warning.
std::vector<NodeAnimation> read_gltf_animations(const GltfFile& file, Warnings& warnings);

}  // namespace scanlight
