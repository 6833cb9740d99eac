#include "rasterizer/io/model/fbx/graph.h"

#include <unordered_map>

namespace scanlight::fbx {
namespace {

// Text has "Model::name", and a binary file "name\0\1Model".
std::string_view without_class(std::string_view name) {
  if (const std::size_t end = name.find('\0'); end != name.npos) return name.substr(0, end);
  const std::size_t start = name.find("::");
  return start == name.npos ? name : name.substr(start + 2);
}

}  // namespace

// A property is its name, two or three words on its type, and then its values.
Properties::Properties(const Record& owner, const Properties* defaults) : defaults_(defaults) {
  for (const auto& [list, first] : {std::pair{"Properties70", 4U}, {"Properties60", 3U}}) {
    for (const Record& property : owner[list].children) {
      if (property.values.size() > first)
        values_[property.text()] = std::span(property.values).subspan(first);
    }
  }
}

std::span<const Value> Properties::find(std::string_view name) const {
  if (const auto found = values_.find(name); found != values_.end()) return found->second;
  return defaults_ != nullptr ? defaults_->find(name) : std::span<const Value>();
}

dvec3 Properties::vector_or(std::string_view name, dvec3 missing) const {
  const std::span<const Value> values = find(name);
  for (int i = 0; i < 3 && i < std::ssize(values); ++i) {
    if (std::abs(values[i].number) < 1e30) missing[i] = values[i].number;
  }
  return missing;
}

std::vector<const Item*> Item::parts_of_class(std::string_view class_name,
                                              std::string_view only_subclass) const {
  std::vector<const Item*> found;
  for (const auto& [part, property] : parts) {
    if (part->record.name == class_name && (only_subclass.empty() || part->subclass == only_subclass))
      found.push_back(part);
  }
  return found;
}

Graph::Graph(const File& file) {
  const Record &root = file.root(), &objects = root["Objects"];
  if (!objects || !root["Connections"]) {
    file.fail({}, "the file is cut short, or from before FBX 6: it lacks Objects or Connections");
  }
  settings_ =
      Properties(root["GlobalSettings"] ? root["GlobalSettings"] : objects["GlobalSettings"], nullptr);
  for (const Record& type : root["Definitions"].children)
    templates_[type.text()] = Properties(type["PropertyTemplate"], nullptr);

  // An object is known by its first value: a number since version 7, and its name before.
  std::unordered_map<std::string_view, std::size_t> numbers;
  for (const Record& record : objects.children) {
    if (record.values.empty() || !numbers.try_emplace(record.text(), items_.size()).second) continue;
    const std::size_t name = record.values[0].kind == Value::Kind::number;
    items_.push_back({record, without_class(record.text(name)), record.text(name + 1),
                      Properties(record, &templates_[record.name])});
  }
  for (const Record& connection : root["Connections"].children) {
    const auto part = numbers.find(connection.text(1)), owner = numbers.find(connection.text(2));
    if (part == numbers.end() || owner == numbers.end()) continue;
    items_[owner->second].parts.push_back({&items_[part->second], connection.text(3)});
    items_[part->second].owners.push_back({&items_[owner->second], connection.text(3)});
  }
}

}  // namespace scanlight::fbx
