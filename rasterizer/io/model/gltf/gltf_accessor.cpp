#include "rasterizer/io/model/gltf/gltf_accessor.h"

#include <fmt/core.h>

#include "rasterizer/io/model/common/mesh_builder.h"

namespace scanlight {
namespace {

NumberType gltf_number_type(int component_type, const GltfFile& file) {
  if (component_type == TINYGLTF_COMPONENT_TYPE_DOUBLE) return NumberType::float64;
  if (component_type < TINYGLTF_COMPONENT_TYPE_BYTE || component_type > TINYGLTF_COMPONENT_TYPE_FLOAT) {
    file.fail(fmt::format("componentType {} is unknown", component_type));
  }
  return static_cast<NumberType>(component_type - TINYGLTF_COMPONENT_TYPE_BYTE);  // they are in one order
}

}  // namespace

GltfAccessor::GltfAccessor(const GltfFile& file, int index) : file_(&file), index_(index) {
  const tinygltf::Accessor& accessor = file.at(file.content().accessors, index, "accessor");
  count_ = accessor.count;
  type_ = gltf_number_type(accessor.componentType, file);
  components_ = tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(accessor.type));
  stride_ = components_ * size_in_bytes(type_);
  if (accessor.normalized && is_integer(type_)) {
    unit_ = std::array{127.0, 255.0, 32767.0, 65535.0, 2147483647.0, 4294967295.0}[static_cast<int>(type_)];
  }
  if (accessor.sparse.isSparse) read_sparse(accessor);
  if (accessor.bufferView >= 0) {
    const std::size_t width = stride_;
    stride_ =
        std::max(width, file.at(file.content().bufferViews, accessor.bufferView, "buffer view").byteStride);
    start_ = checked_start(accessor.bufferView, accessor.byteOffset, count_, stride_, width);
  } else if (count_ > file.buffer_bytes() + 65536) {
    file.fail(fmt::format("accessor {} has no data, and promises {} elements: more than the file holds{}",
                          index, count_, past_triangle_limit(count_ / 3)));
  }
}

const char* GltfAccessor::checked_start(int view, std::size_t offset, std::size_t count, std::size_t stride,
                                        std::size_t width) const {
  const std::string_view bytes = file_->view(view);
  if (count == 0) return nullptr;
  if (offset > bytes.size() || width > bytes.size() - offset ||
      count - 1 > (bytes.size() - offset - width) / stride) {
    file_->fail(
        fmt::format("accessor {} is out of range: it promises {} elements, more than its buffer view holds{}",
                    index_, count, past_triangle_limit(count / 3)));
  }
  return bytes.data() + offset;
}

void GltfAccessor::read_sparse(const tinygltf::Accessor& accessor) {
  const auto& sparse = accessor.sparse;
  const auto count = static_cast<std::size_t>(sparse.count);
  const NumberType index_type = gltf_number_type(sparse.indices.componentType, *file_);
  const std::size_t index_size = size_in_bytes(index_type);
  const char* indices =
      checked_start(sparse.indices.bufferView, sparse.indices.byteOffset, count, index_size, index_size);
  const char* values =
      checked_start(sparse.values.bufferView, sparse.values.byteOffset, count, stride_, stride_);
  for (std::size_t i = 0; i < count; ++i) {
    const double element = number_at(indices + i * index_size, index_type);
    if (!(element >= 0 && element < static_cast<double>(std::min<std::size_t>(count_, ~0U)))) {
      file_->fail(fmt::format("accessor {} has a sparse index {} that is out of range", index_, element));
    }
    replaced_.emplace_back(static_cast<std::size_t>(element), values + i * stride_);
  }
  std::sort(replaced_.begin(), replaced_.end());
}

void GltfAccessor::require(std::size_t count) const {
  if (count_ >= count) return;
  file_->fail(fmt::format("accessor {} has {} elements where {} are needed", index_, count_, count));
}

dvec4 GltfAccessor::at(std::size_t element, dvec4 missing, int column) const {
  const char* bytes = start_ ? start_ + element * stride_ : nullptr;
  const auto replaced =
      std::lower_bound(replaced_.begin(), replaced_.end(), element,
                       [](const auto& entry, std::size_t wanted) { return entry.first < wanted; });
  if (replaced != replaced_.end() && replaced->first == element) bytes = replaced->second;
  for (int i = 0; i < 4 && 4 * column + i < components_; ++i) {
    const double stored = bytes ? number_at(bytes + (4 * column + i) * size_in_bytes(type_), type_) : 0;
    missing[i] = unit_ > 0 ? std::max(stored / unit_, -1.0) : stored;
  }
  return missing;
}

}  // namespace scanlight
