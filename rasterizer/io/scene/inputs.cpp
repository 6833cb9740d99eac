#include "rasterizer/io/scene/inputs.h"

#include <fmt/core.h>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/io/scene/parse_toml.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

bool is_scene_file(const std::filesystem::path& file) {
  return same_word(path_to_utf8(file.extension()), ".toml");
}

// A file wins over a bundled scene of the same name, unless it may not be read.
std::filesystem::path file_for_input(const std::string& input, const Root& root) {
  std::filesystem::path file = path_from_utf8(input);
  std::error_code ignored;
  const bool exists = std::filesystem::exists(file, ignored);
  if (exists && !std::filesystem::is_directory(file, ignored) && root.holds(file)) return file;
  if (const auto bundled = find_bundled_scene(input)) return *bundled;
  if (exists) root.check(file);
  if (exists) throw Error(input + ": this is a folder; name a scene or model file in it");
  if (file.has_extension() || file.has_parent_path()) throw Error(input + ": no such file");
  const std::vector<std::string> names = bundled_scene_names();
  const std::vector<std::string_view> candidates(names.begin(), names.end());
  throw Error(fmt::format("{}: no such file or bundled scene{}", input, did_you_mean(input, candidates)));
}

Description describe_scene_file(const std::filesystem::path& file, const Root& root, LoadLog& log) {
  log.watch(file);
  Warnings warnings;
  const std::string text = read_text(file, warnings);
  const std::string_view content = without_spaces_around(text);
  const std::string name = path_to_utf8(file);
  if (content.empty()) throw Error(name + ": the file is empty");
  if (content.starts_with('<'))
    throw Error(name + ": this is a web page (HTML), not a scene; download the raw file");
  if (content.starts_with("version https://git-lfs"))
    throw Error(name + ": this is a Git LFS pointer, not a scene; run git lfs pull");
  if (is_lesson_text(text))
    throw Error(name + ": this is a lesson, not a scene; open it with scanlight view");
  Description description = read_description(text, file);
  description.root = root;
  description.warnings.insert(description.warnings.begin(), warnings.begin(), warnings.end());
  return description;
}

// The section that gives `spec`: every key whose value is not the default.
template <class Spec>
Section section_giving(SectionKind kind, Spec spec, dvec3 origin) {
  spec.from = dvec3(spec.position) + origin;
  spec.toward = dvec3(spec.target) + origin;
  Section section{kind};
  for (const Key<Spec>& key : key_table<Spec>()) {
    if (key.replaces.empty() && key.get(spec) != key.default_value) section.put(key.name, key.get(spec));
  }
  return section;
}

// The models' own camera, lights and settings become keys, to be changed and saved like any others.
void adopt_from_models(Description& description, Assets& assets, LoadLog& log) {
  const auto models = load_geometries({description, assets, log}, object_specs(description));
  for (const auto& model : models) {
    if (model->srgb) {
      description.render.put("gamma", "srgb");
      description.render.put("background", "#1f2024");  // the usual grey, under either gamma
      description.render.put("specular", "ggx");
      description.environment.put("image", "auto");  // a metal is black with nothing to mirror
    }
    if (model->is_pixel_art && models.size() == 1) description.render.put("filter", "nearest");
    if (model->camera && models.size() == 1) {
      description.camera = section_giving(SectionKind::camera, CameraSpec{*model->camera}, model->origin);
      if (model->camera->projection == Projection::perspective) description.camera.erase("height");
    }
    for (const Light& light : model->lights)
      description.lights.push_back(section_giving(SectionKind::light, LightSpec{light}, model->origin));
  }
  if (description.lights.size() > limits::lights)
    throw Error(
        fmt::format("the models' {} lights pass the limit of {}", description.lights.size(), limits::lights));
}

}  // namespace

bool is_lesson_text(const std::string& text) {
  if (text.find("page") == std::string::npos) return false;
  try {
    return parse_toml(text)["page"].is_array();
  } catch (const toml::parse_error&) {
    return ("\n" + text).find("\n[[page]]") != std::string::npos;
  }
}

Description describe_inputs(const std::vector<std::string>& inputs, const Root& root, Assets& assets,
                            LoadLog& log) {
  if (inputs.empty()) return describe_inputs({"default"}, root, assets, log);
  Description description{.root = root};
  std::vector<std::filesystem::path> shaders;
  for (const std::string& input : inputs) {
    const std::filesystem::path file = file_for_input(input, root);
    if (is_scene_file(file) && inputs.size() == 1) return describe_scene_file(file, root, log);
    if (is_scene_file(file))
      throw Error(input + ": a scene must be the only input; only model files can be given together");
    if (is_shader_file(file)) {
      shaders.push_back(file);
    } else {
      description.objects.emplace_back(Section{SectionKind::object}).put("mesh", input);
    }
  }
  if (!shaders.empty()) describe_lone_shaders(shaders, description);
  adopt_from_models(description, assets, log);
  return description;
}

}  // namespace scanlight
