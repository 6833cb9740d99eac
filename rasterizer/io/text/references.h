// Finding the file that a reference means, however an exporter wrote it.
#pragma once

#include <map>
#include <span>
#include <tuple>
#include <unordered_map>

#include "rasterizer/io/text/text_file.h"

namespace scanlight {

// find_referenced_file() for many references. Each folder is listed once.
class FileFinder {
 public:
  explicit FileFinder(Root root) : root_(std::move(root)) {}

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
