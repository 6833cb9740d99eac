// The libraries that decompress glTF. Each function throws an Error that begins with `name`, and gives
// nothing in a build without its library.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace scanlight {

// As EXT_meshopt_compression describes a buffer view.
struct MeshoptStream {
  std::string_view bytes;
  std::size_t count;
  std::size_t stride;
  std::string mode;
  std::string filter;
};

std::string decode_meshopt(const MeshoptStream& stream, const std::string& name);

// As KHR_draco_mesh_compression describes a primitive.
struct DracoStream {
  std::string_view bytes;
  std::map<std::string, std::uint32_t> attributes;  // Draco's numbers for them
};

struct DracoArray {
  std::string attribute{};  // empty for the indices
  int component_type = 0;   // glTF's code
  int components = 0;
  std::size_t count = 0;
  std::string bytes{};

  auto fields() { return std::tie(attribute, component_type, components, count, bytes); }
};

std::vector<DracoArray> decode_draco(const DracoStream& stream, const std::string& name);

}  // namespace scanlight
