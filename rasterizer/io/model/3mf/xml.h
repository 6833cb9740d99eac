// XML, an element at a time, through Expat.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace scanlight {

// The names of elements and attributes come without their prefixes. An attribute with none wins over a
// vendor's of that name.
struct XmlElement {
  std::string_view name;
  const char** attributes;  // names and values by turns, and then null

  std::string_view text(std::string_view attribute) const;  // empty if it is missing

  // These throw Error for what is no such number, and number() for what is missing.
  double number(std::string_view attribute) const;
  std::optional<std::uint32_t> index(std::string_view attribute) const;
};

// Calls `visit` with each start tag. Its Error, like any other, gains `name` and the line.
void for_each_xml_element(std::string_view xml, const std::string& name,
                          const std::function<void(const XmlElement&)>& visit);

}  // namespace scanlight
