// The objects of an FBX file, with their properties and the connections between them.
#pragma once

#include <map>

#include "rasterizer/base/math.h"
#include "rasterizer/io/model/fbx/records.h"

namespace scanlight::fbx {

class Properties {
 public:
  Properties() = default;
  Properties(const Record& owner, const Properties* defaults);

  bool has(std::string_view name) const { return !find(name).empty(); }
  std::string_view text(std::string_view name) const { return has(name) ? find(name)[0].bytes : ""; }

  // What is missing or too large for a float gives `missing`.
  dvec3 vector_or(std::string_view name, dvec3 missing) const;
  double number_or(std::string_view name, double missing) const { return vector_or(name, dvec3(missing)).x; }

 private:
  std::span<const Value> find(std::string_view name) const;

  std::map<std::string_view, std::span<const Value>> values_;
  const Properties* defaults_ = nullptr;
};

struct Item;

struct Link {
  const Item* item;
  std::string_view property;  // of the owner; empty for the owner as a whole
};

struct Item {
  const Record& record;  // its name is the class: Model, Geometry, Material, Deformer, ...
  std::string_view name;
  std::string_view subclass;  // Mesh, LimbNode, Skin, Cluster, ...
  Properties properties;
  std::vector<Link> parts{};
  std::vector<Link> owners{};

  // In the order of their connections. Any subclass will do unless one is given.
  std::vector<const Item*> parts_of_class(std::string_view class_name,
                                          std::string_view only_subclass = {}) const;
};

class Graph {
 public:
  explicit Graph(const File& file);
  Graph(const Graph&) = delete;

  const std::vector<Item>& items() const { return items_; }
  std::size_t number_of(const Item& item) const { return static_cast<std::size_t>(&item - items_.data()); }
  const Properties& settings() const { return settings_; }

 private:
  std::map<std::string_view, Properties> templates_;  // by class
  std::vector<Item> items_;
  Properties settings_;
};

}  // namespace scanlight::fbx
