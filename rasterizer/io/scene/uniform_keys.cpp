// A uniform as a key, for --animate and for the window's controls.
#include <bit>
#include <mutex>

#include "rasterizer/io/glsl/compile.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

// Keys are handed out by reference, as those of the tables are, so one of each name and type is kept for
// good.
const NamedKey& lasting_key(const std::string& name, KeyType type) {
  struct Kept {
    KeyInfo info;
    NamedKey key;
  };
  static std::mutex mutex;
  static std::map<std::pair<std::string, KeyType>, Kept> all;
  const std::scoped_lock lock(mutex);
  const auto [found, is_new] = all.try_emplace({name, type});
  auto& [info, key] = found->second;
  if (!is_new) return key;
  key = {name, &info};
  info = {.name = key.name, .help = "A uniform of the material's GLSL shaders", .type = type};
  if (type == KeyType::color) info.range = {0, 16};
  return key;
}

KeyType key_type_for(const glsl::Variable& uniform, const glsl::UniformValue& value) {
  using Kind = glsl::Type::Kind;
  const glsl::Type& type = uniform.type;
  if (type.is_sampler()) return KeyType::file;
  if (type.size() == 1)
    return type.kind == Kind::real      ? KeyType::number
           : type.kind == Kind::boolean ? KeyType::boolean
                                        : KeyType::integer;
  if (type.kind != Kind::real || type.size() > 3) return KeyType::list;
  const bool is_color = glsl::meaning_of(uniform.name) == glsl::Meaning::color &&
                        std::ranges::all_of(value.words, [](glsl::Word word) {
                          return word <= std::bit_cast<glsl::Word>(16.0F);
                        });
  return type.rows == 2 ? KeyType::vector2 : is_color ? KeyType::color : KeyType::vector3;
}

std::string uniform_text(const glsl::Type& type, const glsl::UniformValue& value) {
  std::string text;
  for (int i = 0; i < type.size(); ++i) {
    const double number = value.words.empty() ? 0 : type.number_for(value.words[i]);
    text += i == 0 ? "" : ", ";
    text += type.kind == glsl::Type::Kind::boolean ? to_text(number != 0)
            : type.kind == glsl::Type::Kind::real  ? to_text(static_cast<float>(number))
                                                   : std::to_string(std::llround(number));
  }
  return type.size() == 1 ? text : "[" + text + "]";
}

}  // namespace

const NamedKey& untyped_uniform_key(std::string_view entry_name) {
  return lasting_key(uniform_entry_name(entry_name.substr(uniforms_prefix.size())), KeyType::text);
}

std::vector<UniformKey> uniform_keys(const Loader& loader, const Section& material) {
  constexpr std::size_t most_keys = 256;
  std::shared_ptr<const glsl::Binding> binding;
  try {
    binding = load_binding(loader, material);
  } catch (const Error&) {
    return {};  // building the scene tells of it
  }
  std::vector<UniformKey> keys;
  const auto add = [&](const glsl::Shader& shader, const std::vector<glsl::UniformValue>& values) {
    for (std::size_t i = 0; i < values.size() && keys.size() < most_keys; ++i) {
      const glsl::Variable& uniform = shader.uniforms[i];
      if (!uniform.is_used || values[i].supplier || values[i].materials_map) continue;
      const std::string name = uniform_entry_name(uniform.name);
      const NamedKey& key = lasting_key(name, key_type_for(uniform, values[i]));
      const Entry* given = material.find(key.name);
      if (std::ranges::count(keys, &key, &UniformKey::key) > 0) continue;
      keys.push_back({&key, !uniform.type.is_sampler() ? uniform_text(uniform.type, values[i])
                            : given                    ? given->text
                                                       : ""});
    }
  };
  if (binding) add(*binding->program->vertex, binding->vertex_uniforms);
  if (binding) add(*binding->program->fragment, binding->fragment_uniforms);
  return keys;
}

}  // namespace scanlight
