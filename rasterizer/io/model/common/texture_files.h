#pragma once

#include "rasterizer/io/image/read_textures.h"
#include "rasterizer/io/text/references.h"

namespace scanlight {

// Reads the images that materials refer to, each of them once.
class TextureFiles {
 public:
  // Guesses and failures go to `warnings`, and the name of each file read goes to `files`.
  TextureFiles(Root root, Warnings& warnings, std::vector<std::filesystem::path>& files)
      : finder_(std::move(root)), warnings_(warnings), files_(files) {}

  // Decodes on all cores the images that `make_materials` asks for. It gets absent maps meanwhile, so what it
  // makes is thrown away, as are the warnings that it is given to add to.
  void preload(const std::function<void(Warnings&)>& make_materials);

  // `second` if the image is there, in any format, and not in `first` under the name given. Otherwise
  // `first`.
  std::filesystem::path folder_with(std::string_view reference, const std::filesystem::path& first,
                                    const std::filesystem::path& second);

  // The map of an image in or near `folder`. One that is missing or unreadable gives an absent map and
  // one warning, which begins with `where`. One that is past the size limit or outside the root is refused.
  Map load(const std::filesystem::path& folder, std::string_view reference, std::string_view where,
           TextureUse use = TextureUse::color, Channel channel = Channel::gray);

  // The same for an image that is part of the model's own file, where no other has its number.
  Map decode(std::size_t number, TextureRequest request, std::string_view where);

 private:
  struct Pending {
    Map* map;
    std::string where;
  };

  std::optional<std::filesystem::path> locate(const std::filesystem::path& folder, std::string_view reference,
                                              std::string_view where);
  Map get(const std::string& source, TextureRequest request, std::string shown_name, std::string_view where);
  void decode_pending();

  FileFinder finder_;
  Warnings& warnings_;
  std::vector<std::filesystem::path>& files_;
  std::map<std::pair<std::filesystem::path, std::string>, std::optional<std::filesystem::path>> located_;
  std::map<std::tuple<std::string, TextureUse, Channel>, Map> maps_;
  std::vector<TextureRequest> requests_;
  std::vector<Pending> pending_;  // one a request
  bool is_preloading_ = false;
  std::size_t guess_count_ = 0;    // of names that were not found as written
  std::size_t guess_warning_ = 0;  // the one warning that tells of them
};

}  // namespace scanlight
