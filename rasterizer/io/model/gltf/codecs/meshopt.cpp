#include "rasterizer/io/model/gltf/codecs/codecs.h"

#if SCANLIGHT_MESHOPT
#include <meshoptimizer.h>

#include "rasterizer/base/error.h"

std::string scanlight::decode_meshopt(const MeshoptStream& stream, const std::string& name) {
  const auto require = [&](bool holds) {
    if (!holds) throw Error(name + ": its meshopt data is damaged, or of a version that is not read");
  };
  const auto& [bytes, count, stride, mode, filter] = stream;
  const bool is_vertices = mode == "ATTRIBUTES", is_triangles = mode == "TRIANGLES";
  require(is_vertices ? stride > 0 && stride <= 256 && stride % 4 == 0
                      : (stride == 2 || stride == 4) && (is_triangles ? count % 3 == 0 : mode == "INDICES"));
  require(count <= 1024 * bytes.size() / stride);

  std::string result(count * stride, '\0');
  const auto decode = is_vertices ? meshopt_decodeVertexBuffer
                      : is_triangles
                          ? static_cast<decltype(&meshopt_decodeVertexBuffer)>(meshopt_decodeIndexBuffer)
                          : static_cast<decltype(&meshopt_decodeVertexBuffer)>(meshopt_decodeIndexSequence);
  require(decode(result.data(), count, stride, reinterpret_cast<const unsigned char*>(bytes.data()),
                 bytes.size()) == 0);
  if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
    meshopt_decodeFilterOct(result.data(), count, stride);
  } else if (filter == "QUATERNION" && stride == 8) {
    meshopt_decodeFilterQuat(result.data(), count, stride);
  } else if (filter == "EXPONENTIAL" && is_vertices) {
    meshopt_decodeFilterExp(result.data(), count, stride);
  } else {
    require(filter == "NONE");
  }
  return result;
}

#else

std::string scanlight::decode_meshopt(const MeshoptStream&, const std::string&) { return {}; }

#endif
