#include "rasterizer/io/model/gltf/gltf_compression.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "rasterizer/io/isolation/isolated.h"
#include "rasterizer/io/model/gltf/codecs/codecs.h"
#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {
namespace {

using Json = nlohmann::json;

// Null if it has none of them.
const Json* find_extension(const Json& owner, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (owner.contains("extensions") && owner["extensions"].contains(name)) return &owner["extensions"][name];
  }
  return nullptr;
}

const Json* meshopt_of(const Json& owner) {
  return find_extension(owner, {"EXT_meshopt_compression", "KHR_meshopt_compression"});
}

class GltfDecompressor {
 public:
  GltfDecompressor(Json& root, std::vector<std::string>& buffers, const std::string& name)
      : root_(root), buffers_(buffers), name_(name) {
    std::uint64_t bytes = 0;
    for (const std::string& buffer : buffers) bytes += buffer.size();
    allowance_ = {.seconds = 2 + bytes / 100'000, .bytes = (512 << 20) + 1024 * bytes};
  }

  void expand_meshopt() {
    if (!root_.contains("bufferViews")) return;
    std::vector<Json*> views;
    std::vector<MeshoptStream> streams;
    double total = 0;
    for (Json& view : root_["bufferViews"]) {
      const Json* packed = meshopt_of(view);
      if (packed == nullptr || (!SCANLIGHT_MESHOPT && !buffers_.at(view.at("buffer")).empty())) continue;
      if (!SCANLIGHT_MESHOPT) fail(left_out_of_build("meshopt compression", "MESHOPT"));
      views.push_back(&view);
      streams.push_back({bytes_of(*packed), packed->at("count"), packed->at("byteStride"), packed->at("mode"),
                         packed->value("filter", "NONE")});
      total += static_cast<double>(streams.back().count) * static_cast<double>(streams.back().stride);
    }
    if (total > static_cast<double>(allowance_.bytes))
      fail("its meshopt data promises more than the file holds");
    auto outcomes = run_isolated(streams.size(), allowance_,
                                 [&](std::size_t i) { return decode_meshopt(streams[i], name_); });
    for (std::size_t i = 0; i < views.size(); ++i)
      views[i]->update(add_buffer(std::move(outcomes[i]).take(name_)));
  }

  void expand_draco() {
    if (!root_.contains("meshes")) return;
    std::vector<Json*> primitives;
    std::vector<DracoStream> streams;
    for (Json& mesh : root_["meshes"]) {
      if (!mesh.contains("primitives")) continue;
      for (Json& primitive : mesh["primitives"]) {
        const Json* packed = find_extension(primitive, {"KHR_draco_mesh_compression"});
        if (packed == nullptr) continue;
        if (!SCANLIGHT_DRACO && accessor_of(primitive, "POSITION").contains("bufferView")) continue;
        if (!SCANLIGHT_DRACO) fail(left_out_of_build("Draco compression", "DRACO"));
        primitives.push_back(&primitive);
        streams.push_back({bytes_of(root_.at("bufferViews").at(packed->at("bufferView").get<std::size_t>())),
                           packed->at("attributes")});
      }
    }
    auto outcomes = run_isolated(streams.size(), allowance_,
                                 [&](std::size_t i) { return decode_draco(streams[i], name_); });
    for (std::size_t i = 0; i < primitives.size(); ++i) {
      Json& primitive = *primitives[i];
      for (DracoArray& array : std::move(outcomes[i]).take(name_)) {
        if (array.attribute.empty()) {
          primitive["mode"] = 4;
          primitive["indices"] = add_accessor(array, false);
        } else if (primitive.at("attributes").contains(array.attribute)) {
          primitive["attributes"][array.attribute] =
              add_accessor(array, accessor_of(primitive, array.attribute).value("normalized", false));
        }
      }
      primitive.erase("extensions");
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw Error(name_ + ": " + cause); }

  const Json& accessor_of(const Json& primitive, const std::string& attribute) const {
    return root_.at("accessors").at(primitive.at("attributes").at(attribute).get<std::size_t>());
  }

  std::string_view bytes_of(const Json& view) const {
    const std::size_t buffer = view.at("buffer"), offset = view.value("byteOffset", std::size_t{0}),
                      length = view.at("byteLength");
    if (buffer >= buffers_.size() || offset > buffers_[buffer].size() ||
        length > buffers_[buffer].size() - offset)
      fail("compressed data is out of range: it reaches past the end of its buffer");
    return std::string_view(buffers_[buffer]).substr(offset, length);
  }

  // Gives a view of it all.
  Json add_buffer(std::string bytes) {
    buffers_.push_back(std::move(bytes));
    return {{"buffer", buffers_.size() - 1}, {"byteOffset", 0}, {"byteLength", buffers_.back().size()}};
  }

  std::size_t add_accessor(DracoArray& array, bool is_normalized) {
    Json &views = root_["bufferViews"], &accessors = root_["accessors"];
    views.push_back(add_buffer(std::move(array.bytes)));
    accessors.push_back(
        {{"bufferView", views.size() - 1},
         {"componentType", array.component_type},
         {"count", array.count},
         {"normalized", is_normalized},
         {"type", array.components == 1 ? "SCALAR" : fmt::format("VEC{}", array.components)}});
    return accessors.size() - 1;
  }

  Json& root_;
  std::vector<std::string>& buffers_;
  const std::string& name_;
  Allowance allowance_{};
};

}  // namespace

bool is_needless_fallback(const Json& buffer) {
  const Json* meshopt = meshopt_of(buffer);
  return SCANLIGHT_MESHOPT && meshopt != nullptr && meshopt->contains("fallback") &&
         (*meshopt)["fallback"] == true;
}

void decompress_gltf(Json& root, std::vector<std::string>& buffers, const std::string& name) {
  const auto refuse = [&] {
    throw Error(name + ": this is not valid glTF: a compressed part lacks a value, or has a wrong one");
  };
  try {
    GltfDecompressor decompressor(root, buffers, name);
    decompressor.expand_meshopt();
    decompressor.expand_draco();
  } catch (const Json::exception&) {
    refuse();
  } catch (const std::out_of_range&) {
    refuse();
  }
}

}  // namespace scanlight
