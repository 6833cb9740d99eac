#include "rasterizer/io/scene/material_tables.h"

#include "rasterizer/scene/keys/words.h"

namespace scanlight {

MaterialTables::MaterialTables(const Description& description) {
  for (const Section& table : description.materials) {
    by_name_.try_emplace(table.name, &table);
    by_folded_name_.try_emplace(folded_word(table.name), &table);
  }
  for (const Section& object : description.objects) {
    if (const Entry* named = object.find("material")) named_by_objects_.insert(find(named->text));
  }
}

const Section* MaterialTables::find(std::string_view name) const {
  if (const Section* table = find_exactly(name)) return table;
  const auto found = by_folded_name_.find(folded_word(name));
  return found == by_folded_name_.end() ? nullptr : found->second;
}

const Section* MaterialTables::find_exactly(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

}  // namespace scanlight
