#include "rasterizer/io/model/common/texture_files.h"

#include <fmt/core.h>

#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/text/input.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {

namespace {

// Images are often converted for a download, while the model goes on naming the originals.
std::optional<std::filesystem::path> find_in_any_format(const Root& root, const std::filesystem::path& folder,
                                                        const std::string& name, Warnings& guesses) {
  if (auto file = find_referenced_file(root, folder, name, &guesses)) return file;
  const std::size_t dot = name.rfind('.');
  const std::string stem = dot != name.npos && name.size() - dot <= 5 ? name.substr(0, dot) : name;
  for (const char* extension : {".png", ".jpg", ".jpeg", ".tga"}) {
    if (auto file = find_referenced_file(root, folder, stem + extension)) {
      guesses.push_back(fmt::format("{} was taken to mean {}", in_quotes(name), path_to_utf8(*file)));
      return file;
    }
  }
  return std::nullopt;
}

}  // namespace

Map TextureFiles::load(const std::filesystem::path& folder, std::string_view reference,
                       std::string_view where) {
  const std::string name = legacy_to_utf8(reference);
  const auto [known, is_new] = by_reference_.try_emplace(folder / path_from_utf8(name));
  if (!is_new) return known->second;

  Warnings guesses;
  const std::optional<std::filesystem::path> file = find_in_any_format(root_, folder, name, guesses);
  if (!guesses.empty() && ++guess_count_ == 1) {
    guess_warning_ = warnings_.size();
    warnings_.push_back(fmt::format("{}: {}", where, guesses[0]));
  } else if (!guesses.empty() && guess_count_ == 2) {
    warnings_[guess_warning_] += ", and other textures were found likewise";
  }
  if (!file) {
    warnings_.push_back(
        fmt::format("{}: the texture {} was not found, and is left out", where, in_quotes(name)));
    return {};
  }

  const auto [read, is_unread] = by_file_.try_emplace(file->lexically_normal());
  if (is_unread) {
    files_.push_back(*file);
    try {
      read->second = {.image = std::make_shared<const Image>(read_image(*file)),
                      .name = legacy_to_utf8(path_to_utf8(file->filename()))};
    } catch (const ImageTooLarge& error) {
      throw Error(fmt::format("{}: {}", where, error.what()));
    } catch (const Error& error) {
      warnings_.push_back(fmt::format("{}: a texture is left out: {}", where, error.what()));
    }
  }
  return known->second = read->second;
}

Map TextureFiles::decode(std::string_view bytes, const std::string& name, std::string_view where) {
  try {
    return {.image = std::make_shared<const Image>(decode_image(bytes, name)), .name = name};
  } catch (const ImageTooLarge& error) {
    throw Error(fmt::format("{}: {}", where, error.what()));
  } catch (const Error& error) {
    warnings_.push_back(fmt::format("{}: a texture is left out: {}", where, error.what()));
    return {};
  }
}

}  // namespace scanlight
