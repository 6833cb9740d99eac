#pragma once

#include "rasterizer/io/model/common/binary_number.h"
#include "rasterizer/io/model/gltf/gltf_file.h"

namespace scanlight {

// A glTF array of scalars, vectors or matrices, however it is stored: interleaved, quantised or sparse.
// The constructor checks that all of it lies within its buffer.
class GltfAccessor {
 public:
  GltfAccessor(const GltfFile& file, int index);

  std::size_t size() const { return count_; }
  int components() const { return components_; }

  // Throws an Error unless the accessor has `count` elements or more.
  void require(std::size_t count) const;

  // Components that the accessor lacks come from `missing`. A matrix has four columns.
  dvec4 at(std::size_t element, dvec4 missing = dvec4(0), int column = 0) const;

 private:
  void read_sparse(const tinygltf::Accessor& accessor);
  const char* checked_start(int view, std::size_t offset, std::size_t count, std::size_t stride,
                            std::size_t width) const;

  const GltfFile* file_;
  int index_;
  std::size_t count_ = 0;
  NumberType type_ = NumberType::float32;
  int components_ = 0;
  double unit_ = 0;              // the integer that stands for 1, or 0 if numbers mean themselves
  const char* start_ = nullptr;  // null where all elements are zero
  std::size_t stride_ = 0;
  std::vector<std::pair<std::size_t, const char*>> replaced_;  // by rising element
};

}  // namespace scanlight
