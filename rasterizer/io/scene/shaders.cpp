#include "rasterizer/io/scene/shaders.h"

#include <fmt/core.h>

#include "rasterizer/io/glsl/compile.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

using glsl::ShaderStage;
using ShaderFile = std::optional<std::filesystem::path>;

// By its extension, or by the one before ".glsl".
std::optional<ShaderStage> stage_of(const std::filesystem::path& file) {
  const std::string extension = folded_word(path_to_utf8(file.extension()));
  if (extension == ".glsl") {
    const bool says_vertex = folded_word(path_to_utf8(file.stem())).find("vert") != std::string::npos;
    return stage_of(file.stem()).value_or(says_vertex ? ShaderStage::vertex : ShaderStage::fragment);
  }
  if (extension == ".vert" || extension == ".vs" || extension == ".vsh") return ShaderStage::vertex;
  if (extension == ".frag" || extension == ".fs" || extension == ".fsh") return ShaderStage::fragment;
  return std::nullopt;
}

ShaderFile bundled_shader(std::string_view key, std::string_view name) {
  for (const std::string_view choice : key_of<MaterialSpec>(key).choices) {
    if (same_word(choice, name))
      return bundled_folder() / "shaders" /
             fmt::format("{}.{}", choice, key == "vertex_shader" ? "vert" : "frag");
  }
  return std::nullopt;
}

ShaderFile shader_file(const Loader& loader, const Section& material, std::string_view key) {
  const Entry* entry = material.find(key);
  if (entry == nullptr || same_word(entry->text, "none")) return std::nullopt;
  if (ShaderFile bundled = bundled_shader(key, entry->text)) return bundled;
  if (ShaderFile file = loader.locate(entry->text, entry->line)) return file;
  const bool is_path = entry->text.find_first_of("./\\") != std::string::npos;
  loader.description.refuse(
      entry->line, fmt::format("cannot find the {} '{}'{}", key, entry->text,
                               is_path ? "" : did_you_mean(entry->text, key_of<MaterialSpec>(key).choices)));
}

std::shared_ptr<const glsl::Shader> load_shader(Assets& assets, LoadLog& log,
                                                const std::filesystem::path& file, ShaderStage stage) {
  const std::string name = path_to_utf8(file);
  return assets.get<glsl::Shader>(
      fmt::format("shader {} {}", static_cast<int>(stage), name), log, [&](LoadLog& own) {
        own.watch(file);
        Warnings warnings;
        glsl::Shader shader = glsl::compile(read_text(file, warnings), name, stage);
        own.warnings.add(warnings);
        own.warnings.add(shader.warnings);
        return shader;
      });
}

// own.vert for own.frag, own.vs for own.fs, and the other way round.
ShaderFile partner_of(std::filesystem::path file, const Root& root) {
  constexpr std::array<std::string_view, 6> extensions{".vert", ".frag", ".vs", ".fs", ".vsh", ".fsh"};
  const auto own = std::ranges::find(extensions, path_to_utf8(file.extension()));
  if (own == extensions.end()) return std::nullopt;
  file.replace_extension(extensions[(own - extensions.begin()) ^ 1]);
  std::error_code ignored;
  return root.holds(file) && std::filesystem::is_regular_file(file, ignored) ? ShaderFile(file)
                                                                             : std::nullopt;
}

}  // namespace

std::shared_ptr<const glsl::Program> load_program(const Loader& loader, const Section& material) {
  ShaderFile vertex = shader_file(loader, material, "vertex_shader");
  const ShaderFile fragment = shader_file(loader, material, "fragment_shader");
  if (!fragment && !vertex) return nullptr;
  if (!fragment)
    loader.description.refuse(material.line_of("vertex_shader"),
                              "a vertex_shader needs a fragment_shader too");
  if (!material.has("vertex_shader"))
    vertex = bundled_shader("vertex_shader", material.find("fragment_shader")->text);

  const std::string key =
      fmt::format("program {}\n{}", path_to_utf8(vertex.value_or("")), path_to_utf8(*fragment));
  return loader.assets.get<glsl::Program>(key, loader.log, [&](LoadLog& log) {
    log.watch(*fragment);  // even if the other has an error
    const auto first = vertex ? load_shader(loader.assets, log, *vertex, ShaderStage::vertex) : nullptr;
    Warnings warnings;
    glsl::Program program =
        glsl::link(first, load_shader(loader.assets, log, *fragment, ShaderStage::fragment), warnings);
    log.warnings.add(warnings);
    return program;
  });
}

bool is_shader_file(const std::filesystem::path& file) { return stage_of(file).has_value(); }

void describe_lone_shaders(const std::vector<std::filesystem::path>& files, Description& description) {
  ShaderFile vertex, fragment;
  for (const std::filesystem::path& file : files) {
    ShaderFile& slot = stage_of(file) == ShaderStage::vertex ? vertex : fragment;
    if (slot)
      throw Error(path_to_utf8(file) + ": give one vertex shader and one fragment shader, and no more");
    slot = file;
  }
  if (!vertex) vertex = partner_of(*fragment, description.root);
  if (!fragment) fragment = partner_of(*vertex, description.root);
  if (!fragment) throw Error(path_to_utf8(*vertex) + ": a vertex shader needs a fragment shader too");

  Warnings ignored;
  const bool fills =
      !vertex && description.objects.empty() && glsl::is_shadertoy(read_text(*fragment, ignored));
  description.header.put("title", path_to_utf8(fragment->filename()));
  Section& material = description.materials.emplace_back(Section{SectionKind::material, "own"});
  material.put("color", "[0.8, 0.45, 0.25]");
  material.put("specular", "0.5");
  material.put("fragment_shader", path_to_utf8(*fragment));
  if (vertex || fills) material.put("vertex_shader", vertex ? path_to_utf8(*vertex) : "fill");
  if (description.objects.empty())
    description.objects.emplace_back(Section{SectionKind::object})
        .put("shape", fills ? "plane" : "torus-knot");
  for (Section& object : description.objects) object.put("material", "own");
}

}  // namespace scanlight
