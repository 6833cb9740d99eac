#include "rasterizer/inspect/grade/submissions.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "rasterizer/base/error.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/text/encoding.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

namespace fs = std::filesystem;

// Of two pictures with one name, the first here counts.
constexpr std::array<std::string_view, 16> picture_extensions{"png",  "ppm",  "tga", "bmp", "pnm", "pgm",
                                                              "tif",  "tiff", "exr", "hdr", "psd", "dds",
                                                              "webp", "gif",  "jpg", "jpeg"};

std::size_t rank_of_format(const fs::path& file) {
  return std::ranges::find(picture_extensions, extension_of(file)) - picture_extensions.begin();
}

struct Listing {
  std::vector<fs::path> pictures, folders;
};

// A folder that cannot be read is empty. Hidden files are left out, and so is what macOS adds to a zip file.
Listing listing_of(const fs::path& folder) {
  Listing listing;
  std::error_code failure, unknown;
  for (fs::directory_iterator entry(folder, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    const std::string name = path_to_utf8(entry->path().filename());
    if (name.starts_with('.') || name == "__MACOSX") continue;
    if (entry->is_directory(unknown)) {
      listing.folders.push_back(entry->path());
    } else if (rank_of_format(entry->path()) < picture_extensions.size()) {
      listing.pictures.push_back(entry->path());
    }
  }
  std::ranges::sort(listing.folders);
  std::ranges::sort(listing.pictures);
  return listing;
}

// The nearest to the top wins.
HandedIn handed_in_at(const fs::path& folder, const std::vector<std::string>& names, int depth) {
  const fs::path whole = fs::absolute(folder / "").lexically_normal();
  HandedIn found{path_to_utf8(whole.parent_path().filename()), folder, std::vector<fs::path>(names.size())};
  std::vector<fs::path> level{folder};
  for (; depth >= 0; --depth) {
    std::vector<fs::path> next;
    for (const fs::path& one : level) {
      Listing listing = listing_of(one);
      std::ranges::stable_sort(listing.pictures, {}, rank_of_format);
      for (const fs::path& picture : listing.pictures) {
        const std::string stem = lower_case(path_to_utf8(picture.stem()));
        for (std::size_t i = 0; i < names.size(); ++i) {
          if (found.pictures[i].empty() && stem == lower_case(names[i])) found.pictures[i] = picture;
        }
      }
      std::error_code unknown;
      for (const fs::path& inner : listing.folders) {
        if (!fs::is_symlink(inner, unknown)) next.push_back(inner);
      }
    }
    level = std::move(next);
  }
  return found;
}

bool has_any_picture(const HandedIn& handed_in) {
  return !std::ranges::all_of(handed_in.pictures, &fs::path::empty);
}

}  // namespace

std::vector<HandedIn> find_submissions(const fs::path& folder, const std::vector<std::string>& names,
                                       FolderLayout layout) {
  constexpr int deepest = 3;
  std::error_code failure;
  if (const fs::directory_iterator trial(folder, failure); failure)
    throw Error(fmt::format("cannot read the folder {}: {}", path_to_utf8(folder), failure.message()));

  const Listing listing = listing_of(folder);
  std::vector<HandedIn> all;
  if (layout == FolderLayout::pictures) {
    if (names.size() != 1)
      throw Error("a folder with one picture for each student is graded against one scene");
    for (const fs::path& picture : listing.pictures)
      all.push_back({path_to_utf8(picture.stem()), folder, {picture}});
  } else if (layout != FolderLayout::student) {
    for (const fs::path& inner : listing.folders) all.push_back(handed_in_at(inner, names, deepest));
  }
  const bool seems_one =
      has_any_picture(handed_in_at(folder, names, 0)) || std::ranges::none_of(all, has_any_picture);
  if (layout == FolderLayout::student || (layout == FolderLayout::automatic && seems_one))
    return {handed_in_at(folder, names, deepest)};
  if (all.empty()) {
    throw Error(fmt::format("{} holds no {}", path_to_utf8(folder),
                            layout == FolderLayout::pictures ? "pictures" : "folders of students"));
  }
  return all;
}

}  // namespace scanlight
