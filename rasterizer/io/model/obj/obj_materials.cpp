#include "rasterizer/io/model/obj/obj_materials.h"

#include <fmt/core.h>

#include <utility>

#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/obj/mtl.h"
#include "rasterizer/io/text/code_pages.h"
#include "rasterizer/io/text/references.h"
#include "rasterizer/io/text/shell_word.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {
namespace {

// A line may name several libraries, and a name may have spaces: so split only behind ".mtl".
std::vector<std::string> split_library_names(std::string_view line) {
  std::vector<std::string> names(1);
  for (const char c : line) {
    const std::string_view name = names.back();
    const std::string ending = lower_case(name.substr(name.size() - std::min<std::size_t>(name.size(), 5)));
    if (is_blank(c) && (ending.ends_with(".mtl") || ending == ".mtl\"")) {
      names.emplace_back();
    } else if (!is_blank(c) || !name.empty()) {
      names.back() += c;
    }
  }
  return names;
}

// Some sites hand out a model and its pictures, but not the library that ties them together.
void hint_at_pictures(const Input& input, const std::string& material, Warnings& warnings) {
  namespace fs = std::filesystem;
  std::optional<fs::path> best;
  const auto rank = [](const fs::path& file) {
    const std::string name = lower_case(path_to_utf8(file.filename()));
    const auto is_in_name = [&](const char* word) { return name.find(word) != name.npos; };
    return std::pair(std::ranges::none_of(std::array{"diff", "albedo", "colo", "base"}, is_in_name), file);
  };
  for (const char* place : {"", "textures"}) {
    const fs::path folder = input.path().parent_path() / place;
    std::error_code error;
    fs::directory_iterator entry(folder.empty() ? "." : folder, error);
    for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
      const fs::path file = folder / entry->path().filename();
      const bool is_picture =
          is_keyword(path_to_utf8(file.extension()),
                     {".png", ".jpg", ".jpeg", ".tga", ".bmp", ".webp", ".tif", ".tiff", ".dds"});
      if (is_picture && (!best || rank(file) < rank(*best)) && input.root().holds(file)) best = file;
    }
  }
  if (!best) return;
  const std::string key = "material." + material;
  warnings.push_back(fmt::format("{}: {}; to try one, add --set {} --set {}", input.name(), without_library,
                                 shell_word(key + ".diffuse_map=" + path_to_utf8(*best)),
                                 shell_word(key + ".color=1")));
}

}  // namespace

void ObjMaterials::add_library(std::string_view reference, const Input& input) {
  for (const std::string& name : split_library_names(reference)) {
    const auto same = [&](const Mention& library) { return library.name == name; };
    if (name.empty() || std::any_of(libraries_.begin(), libraries_.end(), same)) continue;
    if (libraries_.size() == 4096) input.fail("the file is past the limit of 4096 material libraries");
    libraries_.push_back({name, input.where()});
  }
}

std::uint32_t ObjMaterials::number_of(const std::string& name, const Input& input) {
  const auto [entry, is_new] =
      numbers_.try_emplace(legacy_to_utf8(name), static_cast<std::uint32_t>(used_.size()));
  if (is_new) used_.push_back({name, input.where()});
  return entry->second;
}

std::vector<std::filesystem::path> ObjMaterials::find_libraries(const Input& input,
                                                                Warnings& warnings) const {
  const std::filesystem::path folder = input.path().parent_path();
  std::vector<std::filesystem::path> files;
  std::vector<const Mention*> missing;
  FileFinder finder(input.root());
  for (const Mention& library : libraries_) {
    Warnings guesses;
    const auto file = finder.find(folder, library.name, &guesses);
    for (const std::string& guess : guesses) warn_once(warnings, library.where, guess);
    if (file) files.push_back(*file);
    if (!file) missing.push_back(&library);
  }

  // A model and its library are often renamed together, without a look inside.
  const bool wants_materials = !missing.empty() || used_.size() > numbers_.count("");
  if (files.empty() && wants_materials) {
    if (const auto file = finder.find(folder, path_to_utf8(input.path().stem()) + ".mtl")) {
      const std::string cause =
          missing.empty() ? "no material library is named" : in_quotes(missing[0]->name) + " was not found";
      warnings.push_back(fmt::format("{}: {}, so {} is used", input.name(), cause, path_to_utf8(*file)));
      return {*file};
    }
  }
  for (const Mention* library : missing) {
    warnings.push_back(
        fmt::format("{}: the material library {} was not found", library->where, in_quotes(library->name)));
  }
  return files;
}

std::vector<Material> ObjMaterials::resolve(const Input& input, const Mesh& mesh, Model& model) const {
  Warnings& warnings = model.warnings;
  MaterialLibrary library;
  std::size_t libraries_read = 0;
  for (const std::filesystem::path& file : find_libraries(input, warnings)) {
    model.files.push_back(file);
    try {
      Input text(file, input.root());
      refuse_failed_download(text.peek(1024), text.name());
      library.read(text, input.path().parent_path(), warnings);
      ++libraries_read;
    } catch (const Error& error) {
      warnings.push_back(fmt::format("{}: a material library is left out: {}", input.name(), error.what()));
    }
  }

  TextureFiles textures(input.root(), warnings, model.files);
  textures.preload([&](Warnings& ignored) {
    for (const Mention& use : used_) library.make(legacy_to_utf8(use.name), textures, ignored);
  });
  std::string all_names;
  for (const Mention& use : used_) all_names += use.name + " ";
  const std::string code_page = guess_code_page(all_names);

  std::vector<Material> materials;
  bool missing_told = libraries_read < libraries_.size();  // a missing library explains missing materials
  for (const Mention& use : used_) {
    std::optional<Material> material = library.make(legacy_to_utf8(use.name), textures, warnings);
    if (!material && use.name.empty() && used_.size() == 1 && library.names().size() == 1) {
      material = library.make(library.names()[0], textures, warnings);
      warnings.push_back(input.name() + ": there is no usemtl, so the library's only material is used");
    }
    if (!material) {
      material = bare_material_for(mesh);
      if (!use.name.empty()) material->name = legacy_to_utf8(use.name);
      if (!is_keyword(use.name, {"", "(null)", "none", "default"}) && !std::exchange(missing_told, true)) {
        warnings.push_back(fmt::format("{}: the material {} is not defined; undefined ones are drawn plain",
                                       use.where, in_quotes(use.name)));
      }
    }
    if (!is_utf8(use.name)) material->name = code_page_to_utf8(use.name, code_page);
    materials.push_back(std::move(*material));
  }

  if (libraries_read == 0 && mesh.has_uv && !materials.empty())
    hint_at_pictures(input, materials[0].name, warnings);
  if (std::all_of(materials.begin(), materials.end(), [](const Material& m) { return m.opacity == 0; })) {
    for (Material& material : materials) material.opacity = 1;
    if (!materials.empty())
      warnings.push_back(input.name() + ": d 0 would hide the whole model, and was read as opaque");
  }
  return materials;
}

}  // namespace scanlight
