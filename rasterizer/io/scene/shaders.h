// A material's GLSL shaders, and its table of uniforms. That table's entries are named
// "uniforms.lamps.0.color".
#pragma once

#include "rasterizer/glsl/program.h"
#include "rasterizer/io/scene/loader.h"

namespace scanlight {

constexpr std::string_view uniforms_prefix = "uniforms.";

// shaders.cpp

// Null if the table names no shader.
std::shared_ptr<const glsl::Program> load_program(const Loader& loader, const Section& material);

bool is_shader_file(const std::filesystem::path& file);

// Puts shaders that were given as inputs on the description's objects, or else on a shape.
void describe_lone_shaders(const std::vector<std::filesystem::path>& files, Description& description);

// uniforms.cpp

std::shared_ptr<const glsl::Binding> load_binding(const Loader& loader, const Section& material);

// Whether the shaders of any material read the time.
bool has_moving_shaders(const Scene& scene);

// The entry's name for "lamps[0].color".
std::string uniform_entry_name(std::string_view glsl_name);

// uniform_keys.cpp

// A key that takes any text. What a uniform accepts is checked when the scene is built.
const NamedKey& untyped_uniform_key(std::string_view entry_name);

struct UniformKey {
  const NamedKey* key;
  std::string value;
};

// A key of the right type for each uniform that is used and not supplied. None if the shaders have an error.
std::vector<UniformKey> uniform_keys(const Loader& loader, const Section& material);

}  // namespace scanlight
