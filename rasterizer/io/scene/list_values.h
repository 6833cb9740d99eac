// The lists that some keys take, in the manner of the plain values in scene/key.h.
#pragma once

#include "rasterizer/io/scene/specs.h"

namespace scanlight {

void read_value(const KeyInfo& key, std::string_view text, std::vector<vec2>& list);
void read_value(const KeyInfo& key, std::string_view text, std::vector<vec3>& list);  // points or colours
void read_value(const KeyInfo& key, std::string_view text, std::vector<vec4>& list);  // w may be left out
void read_value(const KeyInfo& key, std::string_view text, dmat4& matrix);            // by rows
void read_value(const KeyInfo& key, std::string_view text, std::vector<FaceIndices>& list);
void read_value(const KeyInfo& key, std::string_view text, std::vector<std::string>& list);

std::string write_value(const KeyInfo& key, const std::vector<vec2>& list);
std::string write_value(const KeyInfo& key, const std::vector<vec3>& list);
std::string write_value(const KeyInfo& key, const std::vector<vec4>& list);
std::string write_value(const KeyInfo& key, const dmat4& matrix);
std::string write_value(const KeyInfo& key, const std::vector<FaceIndices>& list);
std::string write_value(const KeyInfo& key, const std::vector<std::string>& list);

}  // namespace scanlight
