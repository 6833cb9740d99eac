#include "rasterizer/io/model/3mf/xml.h"

#include <fmt/core.h>

#include <exception>
#include <memory>

#include "rasterizer/io/text/input.h"
#include "rasterizer/io/text/wrong_file.h"

#if SCANLIGHT_3MF
#include <expat.h>
#endif

namespace scanlight {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view XmlElement::text(std::string_view attribute) const {
  std::string_view prefixed;
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (pair[0] == attribute) return pair[1];
    if (without_prefix(pair[0]) == attribute) prefixed = pair[1];
  }
  return prefixed;
}

double XmlElement::number(std::string_view attribute) const {
  if (const std::optional<double> value = Words(text(attribute)).number()) return *value;
  throw Error(fmt::format("expected a number for {} but found {}", attribute, in_quotes(text(attribute))));
}

std::optional<std::uint32_t> XmlElement::index(std::string_view attribute) const {
  Words words(text(attribute));
  if (!words.more()) return std::nullopt;
  const std::int64_t value = words.integer().value_or(-1);
  if (value >= 0 && value < 1LL << 31 && !words.more()) return static_cast<std::uint32_t>(value);
  throw Error(fmt::format("expected an index for {} but found {}", attribute, in_quotes(text(attribute))));
}

#if SCANLIGHT_3MF

void for_each_xml_element(std::string_view xml, const std::string& name,
                          const std::function<void(const XmlElement&)>& visit) {
  struct Reading {
    const std::function<void(const XmlElement&)>& visit;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{XML_ParserCreate(nullptr), XML_ParserFree};
    std::exception_ptr failure{};  // which must not pass through C
  } reading{visit};
  XML_Parser parser = reading.parser.get();
  XML_SetUserData(parser, &reading);
  XML_SetStartElementHandler(parser, [](void* data, const char* element, const char** attributes) {
    Reading& own = *static_cast<Reading*>(data);
    try {
      own.visit({without_prefix(element), attributes});
    } catch (...) {
      own.failure = std::current_exception();
      XML_StopParser(own.parser.get(), XML_FALSE);
    }
  });
  // 3MF forbids them, and their entities can make a small file huge.
  XML_SetStartDoctypeDeclHandler(parser, [](void* data, const char*, const char*, const char*, int) {
    Reading& own = *static_cast<Reading*>(data);
    own.failure = std::make_exception_ptr(Error("a DOCTYPE is not allowed"));
    XML_StopParser(own.parser.get(), XML_FALSE);
  });

  try {
    do {
      const std::string_view piece = xml.substr(0, 16 << 20);
      xml.remove_prefix(piece.size());
      if (XML_Parse(parser, piece.data(), static_cast<int>(piece.size()), xml.empty()) == XML_STATUS_OK)
        continue;
      if (reading.failure) std::rethrow_exception(reading.failure);
      throw Error(
          fmt::format("the XML is damaged or cut short ({})", XML_ErrorString(XML_GetErrorCode(parser))));
    } while (!xml.empty());
  } catch (const Error& error) {
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
    const auto line = XML_GetCurrentLineNumber64(parser);
#else
    const auto line = XML_GetCurrentLineNumber(parser);
#endif
    throw Error(fmt::format("{}:{}: {}", name, line, error.what()));
  }
}

#else

void for_each_xml_element(std::string_view, const std::string& name,
                          const std::function<void(const XmlElement&)>&) {
  throw Error(name + ": " + left_out_of_build("3MF", "3MF"));
}

#endif

}  // namespace scanlight
