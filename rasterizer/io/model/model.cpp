#include "rasterizer/io/model/model.h"

#include <fmt/core.h>

#include "rasterizer/io/model/readers.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {
namespace {

using Reader = void (*)(Input&, Model&);

// For a file whose name tells nothing, such as "model.obj.txt" or "download".
Reader reader_by_text(std::string_view start) {
  Input text({}, std::string(start));
  text.begin_text();
  while (const std::optional<std::string_view> line = text.line()) {
    Words words(*line);
    const std::string_view word = words.word();
    if (text.line_number() == 1 && word.starts_with('{')) return read_gltf;
    if (text.line_number() == 1 && is_keyword(word, "ply")) return read_ply;
    if (text.line_number() == 1 && is_keyword(word, {"off", "coff", "noff"})) return read_off;
    if (word.starts_with("<COLLADA")) return read_with_assimp;
    if (word == "FBXHeaderExtension:") return read_fbx;
    if (is_keyword(word, "facet") && is_keyword(words.word(), "normal")) return read_stl;
    if (is_keyword(word, "v") && words.number() && words.number() && words.number()) return read_obj;
  }
  return nullptr;
}

Reader choose_reader(Input& input, Archives archives) {
  const std::string extension = lower_case(path_to_utf8(input.path().extension()));
  const std::string_view start = input.peek(4096);
  const bool is_meant_as_archive =
      is_keyword(extension, {".3mf", ".amf", ".zae", ".blend", ".ifczip", ".pk3", ".zgl"});
  if (!is_meant_as_archive && is_archive(start) && archives == Archives::open) return read_download;
  if (!is_meant_as_archive || !is_archive(start)) refuse_failed_download(start, input.name());

  // A sure sign in the file beats its name.
  using namespace std::string_view_literals;
  if (start.starts_with("glTF\2\0"sv)) return read_gltf;
  if (start.starts_with("Kaydara FBX Binary")) return read_fbx;
  if (start.starts_with("ply\n") || start.starts_with("ply\r")) return read_ply;
  if (start.starts_with("\x89PNG") || start.starts_with("\xFF\xD8\xFF"))
    input.fail("this is an image, not a model");

  if (extension == ".obj") return read_obj;
  if (extension == ".ply") return read_ply;
  if (extension == ".stl") return read_stl;
  if (extension == ".off") return read_off;
  if (extension == ".fbx") return read_fbx;
  if (extension == ".3mf") return read_3mf;
  if (is_keyword(extension, {".xyz", ".xyzn", ".xyzrgb", ".pts"})) return read_xyz;
  if (is_keyword(extension, {".gltf", ".glb", ".vrm"})) return read_gltf;
  if (extension == ".mtl") input.fail("this is a material library; open the OBJ file that uses it");
  if (!extension.empty() && assimp_reads(extension)) return read_with_assimp;
  if (const Reader reader = reader_by_text(start)) return reader;
  input.fail(fmt::format(
      "the format {} is not known; models are OBJ, PLY, STL, glTF, GLB, FBX, 3MF, Collada, 3DS and the like",
      extension.empty() ? "of this file" : in_quotes(extension)));
}

// The warnings tell why a file with faces has none that can be drawn.
[[noreturn]] void refuse_as_empty(const std::string& name, const Warnings& warnings) {
  std::string message = name + ": the file is empty of anything to draw: no faces, lines or points";
  for (std::size_t i = 0; i < std::min<std::size_t>(warnings.size(), 4); ++i) message += "\n  " + warnings[i];
  throw Error(message);
}

void shorten_warnings(Warnings& warnings, const std::string& name) {
  constexpr std::size_t most = 40;
  if (warnings.size() <= most + 1) return;
  warnings[most] = fmt::format("{}: there are {} more warnings", name, warnings.size() - most);
  warnings.resize(most + 1);
}

}  // namespace

Model read_model(Input& input, Archives archives) {
  Model model;
  model.files.push_back(input.path());
  try {
    choose_reader(input, archives)(input, model);
  } catch (const std::bad_alloc&) {
    throw Error(input.name() + ": there is not enough memory for this model");
  }
  if (model.objects.empty()) refuse_as_empty(input.name(), model.warnings);
  shorten_warnings(model.warnings, input.name());
  return model;
}

Model read_model(const std::filesystem::path& path, const Root& root) {
  Input input(path, root);
  return read_model(input);
}

}  // namespace scanlight
