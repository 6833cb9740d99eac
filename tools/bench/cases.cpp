#include "tools/bench/cases.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "rasterizer/io/text/text_file.h"
#include "tools/cli/parsing/scene_input.h"

namespace scanlight::bench {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> scene_files_in(const fs::path& folder) {
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == ".toml") files.push_back(path_to_utf8(entry.path()));
  }
  if (files.empty()) throw Error(fmt::format("{}: this folder has no .toml files", path_to_utf8(folder)));
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::vector<std::string> list_inputs(const cli::Arguments& arguments) {
  const fs::path own = path_from_utf8(SCANLIGHT_BENCH_SCENES);
  if (!arguments.has("INPUT")) return scene_files_in(own);
  std::vector<std::string> inputs;
  for (const std::string& word : arguments.all("INPUT")) {
    const fs::path path = path_from_utf8(word);
    const fs::path benchmark_scene = own / path_from_utf8(word + ".toml");
    if (fs::is_directory(path)) {
      std::ranges::copy(scene_files_in(path), std::back_inserter(inputs));
    } else {
      inputs.push_back(!fs::exists(path) && fs::exists(benchmark_scene) ? path_to_utf8(benchmark_scene)
                                                                        : word);
    }
  }
  return inputs;
}

Case load_case(const std::string& input, const cli::Arguments& arguments) {
  cli::Arguments one = arguments;
  std::erase_if(one.given, [](const cli::Arguments::Given& given) { return given.name == "INPUT"; });
  one.given.push_back({"INPUT", input});

  SceneDocument document = cli::open_document(one);
  for (const SectionKeys& section : document.sections()) {
    if (!section.name.starts_with("material.")) continue;
    for (const std::string& shader : arguments.all("--shader")) {
      document.set(section.name + (shader.ends_with(".vert") ? ".vertex_shader" : ".fragment_shader"),
                   shader);
      document.set(section.name + ".uv_scale", "");  // an OpenGL sampler has none
    }
  }
  const Scene shared = document.build().scene;
  for (const std::string& change : arguments.all("--ours")) {
    const auto [key, value] = cli::split_assignment("--ours KEY=VALUE", change);
    document.set(key, value);
  }
  const BuiltScene ours = document.build();
  return {path_to_utf8(path_from_utf8(input).stem()), shared, ours.scene, ours.warnings};
}

}  // namespace scanlight::bench
