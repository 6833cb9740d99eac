#pragma once

#include <map>

#include "tests/io/model/model_files.h"

namespace scanlight {

// A glTF file of the unit triangle, in accessor 0, for a test to add to. Its JSON is written with ' for ".
class Gltf {
 public:
  Gltf() { add(packed<float>({0, 0, 0, 1, 0, 0, 0, 1, 0}), 5126, 3, "VEC3"); }

  // A buffer view and an accessor, both with the next number.
  Gltf& add(const std::string& bytes, int component_type, long count, const std::string& type,
            const std::string& more = "", const std::string& more_of_view = "") {
    append("bufferViews", "{'buffer':0,'byteOffset':" + std::to_string(buffer.size()) +
                              ",'byteLength':" + std::to_string(bytes.size()) + more_of_view + "}");
    append("accessors", "{'bufferView':" + std::to_string(views_++) +
                            ",'componentType':" + std::to_string(component_type) +
                            ",'count':" + std::to_string(count) + ",'type':'" + type + "'" + more + "}");
    buffer += bytes + std::string((4 - bytes.size() % 4) % 4, '\0');
    return *this;
  }

  Gltf& append(const std::string& list, const std::string& item) {
    std::string& items = members_[list];
    items = items.empty() ? "[" + item + "]" : items.substr(0, items.size() - 1) + "," + item + "]";
    return *this;
  }

  Gltf& set(const std::string& member, const std::string& value) {
    members_[member] = value;
    return *this;
  }

  Gltf& primitive(const std::string& members) {
    return set("meshes", "[{'primitives':[{" + members + "}]}]");
  }

  Gltf& material(const std::string& members) {
    return primitive("'attributes':{'POSITION':0},'material':0").set("materials", "[{" + members + "}]");
  }

  std::string json(const std::string& uri = "model.bin") const {
    std::string text = "{'buffers':[{'byteLength':" + std::to_string(buffer.size()) +
                       (uri.empty() ? "" : ",'uri':'" + uri + "'") + "}]";
    for (const auto& [member, value] : members_)
      text.append(",\n'").append(member).append("':").append(value);
    return replaced(text + "}", "'", "\"");
  }

  std::string glb() const {
    const std::string text = json("");
    const auto size = [](std::size_t bytes) { return packed({static_cast<std::uint32_t>(bytes)}); };
    return "glTF" + size(2) + size(28 + text.size() + buffer.size()) + size(text.size()) + "JSON" + text +
           size(buffer.size()) + "BIN" + '\0' + buffer;
  }

  Model read() const { return files.read("model.glb", glb()); }
  std::string refusal() const { return files.refusal("model.glb", glb()); }

  ModelFiles files;
  std::string buffer;

 private:
  int views_ = 0;
  std::map<std::string, std::string> members_ = {
      {"asset", "{'version':'2.0'}"},
      {"scenes", "[{'nodes':[0]}]"},
      {"nodes", "[{'mesh':0}]"},
      {"meshes", "[{'primitives':[{'attributes':{'POSITION':0}}]}]"}};
};

}  // namespace scanlight
