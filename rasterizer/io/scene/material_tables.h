// A description's [material.NAME] tables, to be found without a search through them all.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "rasterizer/io/scene/description.h"

namespace scanlight {

// Good for as long as the description does not change.
class MaterialTables {
 public:
  explicit MaterialTables(const Description& description);

  // The table that an object means by this name, in any letter case; or null.
  const Section* find(std::string_view name) const;

  // The table of exactly this name; or null.
  const Section* find_exactly(std::string_view name) const;

  // Whether the table is a material of the scene's own, and not changes to a model's of the same name.
  bool is_named_by_object(const Section& table) const { return named_by_objects_.contains(&table); }

 private:
  std::unordered_map<std::string_view, const Section*> by_name_;
  std::unordered_map<std::string, const Section*> by_folded_name_;
  std::unordered_set<const Section*> named_by_objects_;
};

}  // namespace scanlight
