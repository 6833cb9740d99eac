// An archive as it was downloaded. It is unpacked into a folder of its own, which is the root for what it
// holds.
#include <fmt/core.h>

#include <random>

#include "rasterizer/io/archive/archive.h"
#include "rasterizer/io/model/readers.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/text/wrong_file.h"
#include "rasterizer/io/windows/system.h"

namespace scanlight {
namespace {

namespace fs = std::filesystem;

// Gone with this object.
class ScratchFolder {
 public:
  explicit ScratchFolder(const Input& input) {
    std::error_code error;
    std::random_device random;
    path_ = fs::temp_directory_path(error) / fmt::format("scanlight-{:08x}{:08x}", random(), random());
    if (error || !fs::create_directory(path_, error))
      input.fail("there is no temporary folder to unpack it in: " + error.message());
    fs::permissions(path_, fs::perms::owner_all, error);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

// Empty for a name that would lead out of its folder, and for what macOS adds to an archive.
fs::path confined_path(std::string name) {
#ifndef __linux__  // only there may a name be any bytes
  name = legacy_to_utf8(name);
#endif
  if (is_utf8(name)) std::ranges::replace(name, '\\', '/');
  std::ranges::replace(name, ':', '_');
#ifdef _WIN32
  std::ranges::replace_if(
      name, [](char c) { return std::string_view("<>\"|?*").find(c) != std::string_view::npos; }, '_');
#endif
  fs::path path;
  int depth = 0;
  for (const fs::path& step : path_from_utf8(name).relative_path()) {
    if (step == ".." || step == "__MACOSX" || path_to_utf8(step).starts_with("._") || ++depth > 32) return {};
#ifdef _WIN32
    if (windows::is_device(step)) return {};
#endif
    if (step != ".") path /= step;
  }
  return path.has_filename() ? path : fs::path();
}

// The lower, the more of a model the format keeps; absent for what is no model.
std::optional<std::size_t> rank_of(const fs::path& file) {
  constexpr std::string_view best_first[] = {".glb", ".gltf", ".vrm", ".obj", ".fbx",     ".dae", ".3mf",
                                             ".ply", ".stl",  ".3ds", ".off", ".lwo",     ".x",   ".x3d",
                                             ".ase", ".ms3d", ".md2", ".md3", ".md5mesh", ".amf", ".ac",
                                             ".ifc", ".dxf",  ".xyz", ".pts", ".blend"};
  const auto* found = std::ranges::find(best_first, lower_case(path_to_utf8(file.extension())));
  return found == std::end(best_first) ? std::nullopt : std::optional<std::size_t>(found - best_first);
}

// Gives the models' paths, within `folder`. An archive with none may hold an archive that has.
std::vector<std::string> unpack_into(const fs::path& folder, std::string_view archive,
                                     const std::string& name, UnpackingRoom& room, int depth) {
  std::vector<std::string> models;
  std::vector<fs::path> inner_archives;
  for_each_in_archive(archive, name, room, [&](std::string entry, const std::string& bytes) {
    const fs::path path = confined_path(std::move(entry));
    if (path.empty()) return;
    std::error_code ignored;
    fs::create_directories((folder / path).parent_path(), ignored);
    std::ofstream file(folder / path, std::ios::binary);
    if (!file.write(bytes.data(), std::ssize(bytes)).flush())
      throw Error(
          fmt::format("{}: {} cannot be unpacked; is the disk full?", name, in_quotes(path_to_utf8(path))));
    if (rank_of(path)) {
      models.push_back(path_to_utf8(folder / path));
    } else if (is_archive(bytes)) {
      inner_archives.push_back(folder / path);
    }
  });
  for (const fs::path& inner : inner_archives) {
    if (models.empty() && depth < 2)
      models = unpack_into(inner.parent_path(), read_bytes(inner), path_to_utf8(inner), room, depth + 1);
  }
  return models;
}

void read_best_model(Input& input, const fs::path& folder, Model& model) {
  UnpackingRoom room = UnpackingRoom::for_archive_of(input.remaining());
  const auto unpack = [&] {
    return unpack_into(folder, input.take_string(input.remaining()), input.name(), room, 0);
  };
  const std::vector<std::string> found =
      run_isolated(room.allowance(), unpack).take(input.name(), "the archive is damaged");
  if (found.empty()) input.fail("the archive holds no model of a format that is read");

  const fs::path best = path_from_utf8(std::ranges::min(found, {}, [](const std::string& name) {
    const fs::path file = path_from_utf8(name);
    return std::tuple(rank_of(file), ~size_of_file(file), name);
  }));
  Input inner(best, Root(folder));
  model = read_model(inner, Archives::refuse);
  model.files = {input.path()};
  if (found.size() == 1) return;
  model.warnings.insert(
      model.warnings.begin(),
      fmt::format("{}: of its {} models, {} is shown; unpack it to open the others", input.name(),
                  found.size(), in_quotes(path_to_utf8(best.lexically_relative(folder)))));
}

}  // namespace

void read_download(Input& input, Model& model) {
  const ScratchFolder scratch(input);
  const auto with_archive_name = [&, folder = path_to_utf8(scratch.path())](std::string message) {
    for (std::size_t at = 0; (at = message.find(folder, at)) != message.npos; at += input.name().size())
      message.replace(at, folder.size(), input.name());
    return legacy_to_utf8(message);
  };
  try {
    read_best_model(input, scratch.path(), model);
  } catch (const Error& error) {
    throw Error(with_archive_name(error.what()));
  }
  for (std::string& warning : model.warnings) warning = with_archive_name(warning);
}

}  // namespace scanlight
