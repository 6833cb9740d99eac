// The library's values as JSON, in the shapes of ../src/protocol.ts.
#pragma once

#include <nlohmann/json.hpp>
#include <span>

#include "rasterizer/inspect/common/text_section.h"
#include "viewer/session/box.h"

namespace scanlight::viewer::web {

using Json = nlohmann::json;

Json json_of(vec2 point);
Json json_of(vec3 point);
Json json_of(const Box& box);
Json json_of(Rgba8 color);  // for CSS
Json json_of(std::span<const TextSection> sections);

// Only where its pixels lie, so it must outlast the reply.
Json json_of(const Image& image);

Json markup_json(std::string_view source);

vec2 vec2_in(const Json& pair);
vec3 vec3_in(const Json& triple);

// Bytes that are not UTF-8, as in a model's names, are replaced.
std::string text_of(const Json& json);

}  // namespace scanlight::viewer::web
