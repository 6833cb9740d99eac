#pragma once

#include "rasterizer/io/model/fbx/motion.h"

namespace scanlight::fbx {

// The animation stacks that move anything. Where layers drive the same number, the first counts.
std::vector<NodeAnimation> read_takes(const File& file, const Graph& graph,
                                      std::shared_ptr<const Controls> controls, Warnings& warnings);

}  // namespace scanlight::fbx
