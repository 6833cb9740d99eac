// What the commands that take a scene share: INPUT, --set, --root and a flag for every setting.
#pragma once

#include "rasterizer/io/scene/scene_document.h"
#include "tools/cli/command.h"

namespace scanlight::cli {

// A command's own options with those added. Its own positional words come before INPUT.
std::vector<Option> with_scene_options(std::vector<Option> own);

Option root_option();
Root read_root(const Arguments& arguments);

// The value of --pixel.
ivec2 read_pixel(const std::string& text);

// What --set or a setting's flag asks for; nothing for any other option. Throws Error for a bad value.
std::optional<KeyAndValue> change_in(const Arguments::Given& given);

// Opens INPUT, and applies the flags and --set in the order they were typed.
SceneDocument open_document(const Arguments& arguments);

// Builds the scene and prints its warnings.
BuiltScene build_scene(const SceneDocument& document);

// Throws Error if the scene reads one of these files.
void refuse_to_replace_inputs(const std::vector<std::filesystem::path>& outputs, const BuiltScene& built);

}  // namespace scanlight::cli
