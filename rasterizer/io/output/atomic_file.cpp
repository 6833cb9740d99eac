#include "rasterizer/io/output/atomic_file.h"

#include <fmt/core.h>

#include <cerrno>
#include <list>
#include <random>
#include <system_error>
#include <utility>

#include "rasterizer/io/text/text_file.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>

#include "rasterizer/io/windows/system.h"
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace scanlight {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void refuse_output(const fs::path& path, std::string_view cause) {
  throw Error(
      fmt::format("cannot write {}: {}", path == "-" ? "standard output" : path_to_utf8(path), cause));
}

[[noreturn]] void refuse_with_errno(const fs::path& path) {
#ifdef _WIN32
  if (errno == EINVAL && path == "-" && windows::is_pipe(stdout)) errno = EPIPE;  // as Windows puts it
#endif
  if (errno == EPIPE) throw ClosedPipe(path_to_utf8(path) + " was closed by its reader");
  refuse_output(path, std::generic_category().message(errno));
}

#ifdef _WIN32

std::FILE* open_device(const fs::path& path) { return _wfopen(path.c_str(), L"wb"); }
std::FILE* open_named_draft(const fs::path& path) { return windows::open_vanishing(path); }
bool is_device(const fs::path& path) { return windows::is_device(path); }
bool may_write(const fs::path& path) { return is_device(path) || _waccess(path.c_str(), 2) == 0; }

#else

std::FILE* open_device(const fs::path& path) { return std::fopen(path.c_str(), "ab"); }
std::FILE* open_named_draft(const fs::path& path) { return std::fopen(path.c_str(), "wbx"); }
bool may_write(const fs::path& path) { return access(path.c_str(), W_OK) == 0; }

bool is_device(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

#endif

bool is_standard_output(const fs::path& path) { return path == "-" || path == "/dev/stdout"; }

// Such as /dev/fd/3, which stands for a file that is already open, perhaps for appending.
bool is_descriptor(const fs::path& path) {
  const fs::path folder = path.parent_path();
  return folder == "/dev/fd" || folder == "/proc/self/fd";
}

// Where a chain of symbolic links ends, whether or not a file is there yet.
fs::path follow_links(const fs::path& path) {
  constexpr int most_links = 40;
  fs::path end = path;
  std::error_code ignored;
  for (int links = 0; !is_descriptor(end) && fs::is_symlink(end, ignored); ++links) {
    if (links == most_links) refuse_output(path, "its symbolic links form a loop");
    end = end.parent_path() / fs::read_symlink(end, ignored);
  }
  return end;
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

// It has no picture's extension, so that *.png never matches it.
fs::path hidden_name_beside(const fs::path& file) {
  std::random_device random;
  return folder_of(file) / fmt::format(".scanlight-{:08x}{:08x}.part", random(), random());
}

#ifdef O_TMPFILE

fs::path descriptor_path(std::FILE* file) {
  std::error_code ignored;
  return fs::canonical("/proc/self", ignored) / "fd" / std::to_string(fileno(file));
}

// Null where the file system has no such files (NFS), or there is no /proc to give them a name through.
std::FILE* open_nameless(const fs::path& folder) {
  if (access("/proc/self/fd", X_OK) != 0) return nullptr;
  const int descriptor = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  return descriptor < 0 ? nullptr : fdopen(descriptor, "wb");
}

bool link_nameless(std::FILE* file, const fs::path& name) {
  return linkat(AT_FDCWD, descriptor_path(file).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

#else

fs::path descriptor_path(std::FILE*) { return {}; }
std::FILE* open_nameless(const fs::path&) { return nullptr; }
bool link_nameless(std::FILE*, const fs::path&) { return false; }

#endif

}  // namespace

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  if (is_stream(path_)) {
    open_stream();
  } else {
    open_draft();
  }
  if (!file_) refuse_with_errno(path_);
}

AtomicFile::~AtomicFile() {
  if (file_ && file_ != stdout) std::fclose(file_);
  std::error_code ignored;
  if (!draft_.empty()) fs::remove(draft_, ignored);
}

void AtomicFile::open_stream() {
  file_ = is_standard_output(path_) ? stdout : open_device(path_);
#ifdef _WIN32
  if (file_ == stdout) _setmode(_fileno(stdout), _O_BINARY);
#endif
}

void AtomicFile::open_draft() {
  if (path_.empty()) throw Error("the name of the output file is empty");
  target_ = follow_links(path_);
  std::error_code failure;
  const fs::file_status old = fs::status(target_, failure);
  if (!fs::status_known(old)) refuse_output(path_, failure.message());
  if (fs::is_directory(old)) refuse_output(path_, "it is a folder");
  // Renaming would get past a read-only file, but its owner meant to keep it.
  if (fs::exists(old) && !may_write(target_)) refuse_with_errno(path_);
  if (!fs::is_directory(folder_of(target_), failure))
    refuse_output(path_, fmt::format("there is no folder {}", path_to_utf8(folder_of(target_))));

  file_ = open_nameless(folder_of(target_));
  if (file_) return;
  draft_ = hidden_name_beside(target_);
  file_ = open_named_draft(draft_);
}

void AtomicFile::write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size() || std::fflush(file_) != 0)
    refuse_with_errno(path_);
}

fs::path AtomicFile::draft_path() const {
#ifdef _WIN32
  if (!windows::share(file_, draft_)) refuse_with_errno(path_);
#endif
  return draft_.empty() ? descriptor_path(file_) : fs::absolute(draft_);
}

// A network file system may report a full disk only now.
void AtomicFile::close() {
  std::FILE* file = std::exchange(file_, nullptr);
  if (file != stdout && std::fclose(file) != 0) refuse_with_errno(path_);
}

void AtomicFile::commit() {
  if (target_.empty()) return close();
  if (draft_.empty()) {
    if (link_nameless(file_, target_)) return close();
    // A link cannot replace a file, so the finished draft takes a name for the instant before the rename.
    draft_ = hidden_name_beside(target_);
    if (!link_nameless(file_, draft_)) refuse_with_errno(path_);
  }
#ifdef _WIN32
  windows::keep(file_);
  close();
  if (const std::string cause = windows::replace_file(draft_, target_); !cause.empty())
    refuse_output(path_, cause);
#else
  close();

  std::error_code failure;
  if (const fs::file_status old = fs::status(target_, failure); fs::exists(old))
    fs::permissions(draft_, old.permissions(), failure);
  fs::rename(draft_, target_, failure);
  if (failure) refuse_output(path_, failure.message());
#endif
  draft_.clear();
}

void write_file(const fs::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

void write_together(const fs::path& folder, const std::map<fs::path, std::string>& files) {
  std::error_code error;
  const bool is_new = fs::create_directories(folder, error);
  if (error) throw Error(fmt::format("cannot make the folder {}: {}", path_to_utf8(folder), error.message()));
  try {
    std::list<AtomicFile> drafts;
    for (const auto& [path, bytes] : files) drafts.emplace_back(path).write(bytes);
    for (AtomicFile& draft : drafts) draft.commit();
  } catch (const Error&) {
    if (is_new) fs::remove(folder, error);
    throw;
  }
}

bool is_stream(const fs::path& path) {
  return is_standard_output(path) || is_device(path) || is_descriptor(follow_links(path));
}

void check_writable(const fs::path& path) {
  if (!is_stream(path)) {
    const AtomicFile trial(path);
  } else if (!is_standard_output(path) && !may_write(path)) {
    // Opening a named pipe to try it would wait for a reader, and then hand that reader nothing.
    refuse_with_errno(path);
  }
}

}  // namespace scanlight
