// Finding the file that a reference means, however an exporter wrote it.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <unordered_map>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/root.h"

namespace scanlight {

// Each folder is listed once, so one finder should serve all the references of a file.
class FileFinder {
 public:
  explicit FileFinder(Root root) : root_(std::move(root)) {}

  // The file that a model or scene in `folder` refers to. The reference may have quotes, backslashes,
  // URI escapes, any code page or the wrong letter case, or be a path on its author's disk: then ever shorter
  // tails of it are looked for in `folder` and in folders such as textures/, and a match is noted in
  // `warnings`. Throws Error if it names a file outside the root, and never guesses at one.
  std::optional<std::filesystem::path> find(const std::filesystem::path& folder, std::string_view reference,
                                            Warnings* warnings = nullptr);

 private:
  enum class Likeness { same_letters, same_skeleton };

  // A folder's entries, by what their names may be taken for.
  struct Listing {
    std::unordered_map<std::string, std::vector<std::filesystem::path>> by_letters, by_skeleton;
    bool is_whole = false;  // a folder may let its files be opened, and not listed
  };

  const Listing& list(const std::filesystem::path& folder);
  std::optional<std::filesystem::path> follow(std::filesystem::path path, std::span<const std::string> steps,
                                              Likeness likeness);
  const std::vector<std::filesystem::path>& folders_near(const std::filesystem::path& folder,
                                                         const std::vector<std::string>& steps,
                                                         Likeness likeness);
  std::optional<std::filesystem::path> search_near(const std::filesystem::path& folder,
                                                   std::string_view reference, Likeness likeness);

  Root root_;
  using Name = std::filesystem::path::string_type;  // which compares faster than a path
  std::map<Name, Listing> listings_;
  std::map<std::tuple<Name, std::vector<std::string>, Likeness>, std::vector<std::filesystem::path>>
      folders_near_;
};

}  // namespace scanlight
