// Draco and meshopt, which downloads use to be a tenth of their size.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

namespace scanlight {

// Whether an entry of "buffers" only repeats what can be decompressed.
bool is_needless_fallback(const nlohmann::json& buffer);

// Decodes what is compressed into further buffers, and points the views and accessors at those.
// Throws an Error that begins with `name`.
void decompress_gltf(nlohmann::json& root, std::vector<std::string>& buffers, const std::string& name);

}  // namespace scanlight
