#include "rasterizer/io/model/gltf/codecs/codecs.h"

#if SCANLIGHT_DRACO
#include <draco/compression/decode.h>

#include "rasterizer/io/text/input.h"

namespace scanlight {
namespace {

// 0 if glTF has none.
int component_type_of(draco::DataType type) {
  switch (type) {
    case draco::DT_INT8: return 5120;
    case draco::DT_UINT8: return 5121;
    case draco::DT_INT16: return 5122;
    case draco::DT_UINT16: return 5123;
    case draco::DT_INT32: return 5124;
    case draco::DT_UINT32: return 5125;
    case draco::DT_FLOAT32: return 5126;
    default: return 0;
  }
}

}  // namespace

std::vector<DracoArray> decode_draco(const DracoStream& stream, const std::string& name) {
  draco::DecoderBuffer buffer;
  buffer.Init(stream.bytes.data(), stream.bytes.size());
  auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!decoded.ok())
    throw Error(name + ": its Draco data is damaged; Draco says " +
                in_quotes(decoded.status().error_msg_string()));
  const draco::Mesh& mesh = *decoded.value();

  std::vector<DracoArray> arrays{
      {"", component_type_of(draco::DT_UINT32), 1, std::size_t{3} * mesh.num_faces()}};
  for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face)
    arrays[0].bytes.append(reinterpret_cast<const char*>(mesh.face(face).data()), 3 * sizeof(std::uint32_t));

  for (const auto& [attribute, number] : stream.attributes) {
    const draco::PointAttribute* values = mesh.GetAttributeByUniqueId(number);
    if (values == nullptr || attribute.empty() || component_type_of(values->data_type()) == 0)
      throw Error(name + ": its Draco data lacks the attribute " + in_quotes(attribute));
    DracoArray array{attribute, component_type_of(values->data_type()), values->num_components(),
                     mesh.num_points()};
    const auto size = static_cast<std::size_t>(array.components) * draco::DataTypeLength(values->data_type());
    for (draco::PointIndex point(0); point < mesh.num_points(); ++point)
      array.bytes.append(reinterpret_cast<const char*>(values->GetAddressOfMappedIndex(point)), size);
    arrays.push_back(std::move(array));
  }
  return arrays;
}

}  // namespace scanlight

#else

std::vector<scanlight::DracoArray> scanlight::decode_draco(const DracoStream&, const std::string&) {
  return {};
}

#endif
