#pragma once

#include <tiny_gltf.h>

#include <string>
#include <string_view>
#include <vector>

#include "rasterizer/io/model/model.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

// Where an image lies: in a file, in a data URI, or else in a buffer view.
struct GltfImageSource {
  std::string uri;
  int view = -1;
};

// One property of one node, and the accessors that say how it changes.
struct GltfChannel {
  int node = -1;
  std::string path;
  int times = -1;
  int values = -1;
  std::string interpolation;
};

struct GltfAnimation {
  std::string name;
  std::vector<GltfChannel> channels;
};

// A glTF or GLB file as tinygltf parses it. Buffers and images are fetched by our own code, which finds
// files as it does for every other format, and checks sizes before it takes memory.
class GltfFile {
 public:
  GltfFile(Input& input, Model& model);

  const std::string& name() const { return name_; }
  const std::filesystem::path& folder() const { return folder_; }
  const Root& root() const { return root_; }
  const tinygltf::Model& content() const { return content_; }
  const std::vector<GltfImageSource>& images() const { return images_; }
  const std::vector<GltfAnimation>& animations() const { return animations_; }

  // The bytes of a buffer view, and how many all the buffers hold.
  std::string_view view(int index) const;
  std::size_t buffer_bytes() const { return buffer_bytes_; }

  // list[index], or an Error such as "mesh 7 does not exist".
  template <class Item>
  const Item& at(const std::vector<Item>& list, int index, std::string_view noun) const {
    if (index < 0 || static_cast<std::size_t>(index) >= list.size())
      fail_as_missing(noun, index, list.size());
    return list[static_cast<std::size_t>(index)];
  }

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  [[noreturn]] void fail_as_missing(std::string_view noun, int index, std::size_t count) const;
  std::string unpack_glb(Input& input, std::string& binary_chunk) const;
  std::string fetch_buffer(const std::string& uri, std::size_t length, Model& model) const;

  std::string name_;
  std::filesystem::path folder_;
  Root root_;
  tinygltf::Model content_;
  std::vector<std::string> buffers_;
  std::size_t buffer_bytes_ = 0;
  std::vector<GltfImageSource> images_;
  std::vector<GltfAnimation> animations_;
};

// The bytes of "data:...;base64,...", or none if it is damaged.
std::string decode_data_uri(std::string_view uri);

// An extension's values, which tinygltf leaves untyped. What is missing or of another type reads as absent.
class GltfValue {
 public:
  GltfValue(const tinygltf::ExtensionMap& extensions, const std::string& name) {
    if (const auto found = extensions.find(name); found != extensions.end()) value_ = &found->second;
  }

  explicit operator bool() const { return value_ != nullptr; }
  GltfValue operator[](const std::string& key) const {
    return GltfValue(value_ && value_->Has(key) ? &value_->Get(key) : nullptr);
  }

  bool is_false() const { return value_ && value_->IsBool() && !value_->Get<bool>(); }
  int index_or(int missing) const { return value_ && value_->IsInt() ? value_->GetNumberAsInt() : missing; }
  float number_or(float missing) const {
    const bool is_sound = value_ && value_->IsNumber() && std::abs(value_->GetNumberAsDouble()) < 1e30;
    return is_sound ? static_cast<float>(value_->GetNumberAsDouble()) : missing;
  }
  vec4 vector_or(vec4 missing) const {
    for (int i = 0; value_ && i < 4 && static_cast<std::size_t>(i) < value_->ArrayLen(); ++i) {
      missing[i] = GltfValue(&value_->Get(i)).number_or(missing[i]);
    }
    return missing;
  }

 private:
  explicit GltfValue(const tinygltf::Value* value) : value_(value) {}

  const tinygltf::Value* value_ = nullptr;
};

// The first numbers of a list, in place of those of `missing`.
inline dvec4 vector_or(const std::vector<double>& numbers, dvec4 missing) {
  for (int i = 0; i < 4 && static_cast<std::size_t>(i) < numbers.size(); ++i) missing[i] = numbers[i];
  return missing;
}

}  // namespace scanlight
