// What is slow to make or read is kept, so that building a scene again costs next to nothing.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "rasterizer/io/text/warning_list.h"

namespace scanlight {

// Enough of a file's state to tell that it was saved again. A missing file has one too.
struct FileStamp {
  std::filesystem::file_time_type time{};
  std::uintmax_t size = 0;

  static FileStamp of(const std::filesystem::path& file);
  bool exists() const { return size != static_cast<std::uintmax_t>(-1); }
  bool operator==(const FileStamp&) const = default;
};

// What came of loading, beside the thing itself.
struct LoadLog {
  WarningList warnings;
  std::map<std::filesystem::path, FileStamp> files;

  // Call before reading, so that a save during the read is not missed.
  void watch(const std::filesystem::path& file) { files.try_emplace(file, FileStamp::of(file)); }
  bool is_stale() const;
  void add(const LoadLog& other);
};

// Safe to share between threads.
class Assets {
 public:
  // The value kept under `key`, or else the one that `make(LoadLog&)` gives. Either way `log` learns its
  // warnings and files; it learns the files also when `make` throws.
  template <class Value, class Make>
  std::shared_ptr<const Value> get(const std::string& key, LoadLog& log, Make make) {
    return std::static_pointer_cast<const Value>(
        get_any(key, log, [&](LoadLog& own) { return std::make_shared<const Value>(make(own)); }));
  }

  // The same assets, less those whose files have changed.
  std::shared_ptr<Assets> unchanged() const;

  // Call after each build. Drops what no scene holds and no recent build asked for, unless it came from a
  // file.
  void sweep();

 private:
  struct Asset {
    std::shared_ptr<const void> value;
    LoadLog log;
    std::uint64_t last_used = 0;
  };

  std::shared_ptr<const void> get_any(const std::string& key, LoadLog& log,
                                      const std::function<std::shared_ptr<const void>(LoadLog&)>& make);

  mutable std::mutex mutex_;
  std::map<std::string, Asset> assets_;
  std::uint64_t builds_ = 0;
};

}  // namespace scanlight
