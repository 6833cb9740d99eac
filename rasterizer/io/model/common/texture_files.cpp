#include "rasterizer/io/model/common/texture_files.h"

#include <fmt/core.h>

#include "rasterizer/io/text/input.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

// Images are often converted for a download, while the model goes on naming the originals.
std::optional<std::filesystem::path> find_in_any_format(FileFinder& finder,
                                                        const std::filesystem::path& folder,
                                                        std::string_view name, Warnings& guesses) {
  if (auto file = finder.find(folder, name, &guesses)) return file;
  const std::size_t dot = name.rfind('.');
  const std::string stem(dot != name.npos && name.size() - dot <= 5 ? name.substr(0, dot) : name);
  for (const char* extension : {".png", ".jpg", ".jpeg", ".tga", ".webp", ".dds", ".tif"}) {
    if (auto file = finder.find(folder, stem + extension)) {
      guesses.push_back(
          fmt::format("{} was taken to mean {}", in_quotes(name), legacy_to_utf8(path_to_utf8(*file))));
      return file;
    }
  }
  return std::nullopt;
}

}  // namespace

void TextureFiles::preload(const std::function<void(Warnings&)>& make_materials) {
  Warnings ignored;
  is_preloading_ = true;
  make_materials(ignored);
  is_preloading_ = false;
  decode_pending();
}

std::filesystem::path TextureFiles::folder_with(std::string_view reference,
                                                const std::filesystem::path& first,
                                                const std::filesystem::path& second) {
  if (first == second || finder_.find(first, reference)) return first;
  Warnings ignored;
  return find_in_any_format(finder_, second, reference, ignored) ? second : first;
}

std::optional<std::filesystem::path> TextureFiles::locate(const std::filesystem::path& folder,
                                                          std::string_view reference,
                                                          std::string_view where) {
  const auto [known, is_new] = located_.try_emplace({folder, std::string(reference)});
  if (!is_new) return known->second;

  Warnings guesses;
  const std::optional<std::filesystem::path> file = find_in_any_format(finder_, folder, reference, guesses);
  if (!guesses.empty() && ++guess_count_ == 1) {
    guess_warning_ = warnings_.size();
    warnings_.push_back(fmt::format("{}: {}", where, guesses[0]));
  } else if (!guesses.empty() && guess_count_ == 2) {
    warnings_[guess_warning_] += ", and other textures were found likewise";
  }
  if (file) {
    files_.push_back(*file);
  } else {
    warnings_.push_back(
        fmt::format("{}: the texture {} was not found, and is left out", where, in_quotes(reference)));
  }
  return known->second = file;
}

Map TextureFiles::load(const std::filesystem::path& folder, std::string_view reference,
                       std::string_view where, TextureUse use, Channel channel) {
  const std::optional<std::filesystem::path> file = locate(folder, reference, where);
  if (!file) return {};
  return get("file " + path_to_utf8(file->lexically_normal()),
             {legacy_to_utf8(path_to_utf8(*file)), [path = *file] { return read_bytes(path); }, use,
              use == TextureUse::heights ? channel : Channel::gray},
             legacy_to_utf8(path_to_utf8(file->filename())), where);
}

Map TextureFiles::decode(std::size_t number, TextureRequest request, std::string_view where) {
  std::string name = request.name;
  return get(std::to_string(number), std::move(request), std::move(name), where);
}

Map TextureFiles::get(const std::string& source, TextureRequest request, std::string shown_name,
                      std::string_view where) {
  const auto [known, is_new] = maps_.try_emplace({source, request.use, request.channel});
  if (is_new) {
    known->second.name = std::move(shown_name);
    requests_.push_back(std::move(request));
    pending_.push_back({&known->second, std::string(where)});
    if (!is_preloading_) decode_pending();
  }
  return known->second;
}

void TextureFiles::decode_pending() {
  const std::vector<TexturePixels> decoded = read_textures(requests_);
  for (std::size_t i = 0; i < decoded.size(); ++i) {
    const auto& [map, where] = pending_[i];
    if (decoded[i].is_too_large) throw Error(fmt::format("{}: {}", where, decoded[i].failure));
    map->image = decoded[i].image;
    map->heights = decoded[i].heights;
    if (map->image) continue;
    *map = {};
    warn_once(warnings_, where, "a texture is left out: " + decoded[i].failure);
  }
  requests_.clear();
  pending_.clear();
}

}  // namespace scanlight
