// Files that appear whole or not at all.
#pragma once

#include <cstdio>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "rasterizer/base/error.h"

namespace scanlight {

// The reader of a pipe has gone, as `head` does once it has enough. Only a program that ignores
// SIGPIPE lives to see this.
class ClosedPipe : public Error {
 public:
  using Error::Error;
};

// Collects bytes in a draft, which commit() puts in place of `path`. Until then an old file stays as it was.
// On Linux and Windows even a killed process leaves no draft behind; elsewhere it leaves a hidden
// file beside `path`. A symbolic link is followed, and a replaced file keeps its permissions.
//
// A device or a pipe cannot be replaced, so it is written directly. The path "-" is standard output.
// Every failure throws an Error that names the file and the cause.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  void commit();

  // A name by which another program can write the draft, in place of write(). Not for a device or pipe.
  std::filesystem::path draft_path() const;

 private:
  void open_stream();
  void open_draft();
  void close();

  std::filesystem::path path_;    // as the user gave it
  std::filesystem::path target_;  // the file to replace; empty for a device or pipe
  std::filesystem::path draft_;   // empty while the draft has no name
  std::FILE* file_ = nullptr;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

// Files in `folder`, which is made if need be. None is put in place until all have been written.
void write_together(const std::filesystem::path& folder,
                    const std::map<std::filesystem::path, std::string>& files);

// Whether `path` is standard output, a device or a pipe.
bool is_stream(const std::filesystem::path& path);

// Throws the Error that writing would, so that long work need not be done first. Changes nothing on disk.
void check_writable(const std::filesystem::path& path);

}  // namespace scanlight
