#include "rasterizer/io/archive/archive.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "rasterizer/io/text/input.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/text/wrong_file.h"

scanlight::UnpackingRoom scanlight::UnpackingRoom::for_archive_of(std::uint64_t size) {
  return {std::min<std::uint64_t>((256 << 20) + 100 * size, 2ULL << 30)};
}

void scanlight::UnpackingRoom::take(std::uint64_t size, const UnpackingRoom& at_first,
                                    const std::string& name) {
  if (files-- == 0)
    throw Error(fmt::format("{}: the archive is past the limit of {} files", name, at_first.files));
  if (size > bytes)
    throw Error(fmt::format("{}: the archive unpacks past the limit of {} MiB for one of its size", name,
                            at_first.bytes >> 20));
  bytes -= size;
}

#if SCANLIGHT_ARCHIVE
#include <archive.h>
#include <archive_entry.h>

#include <clocale>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace scanlight {
namespace {

// libarchive turns names that are marked as Unicode into the locale's encoding, and loses them under "C".
#ifdef _WIN32
struct Utf8Locale {};
#else
class Utf8Locale {
 public:
  Utf8Locale() {
    for (const char* name : {"C.UTF-8", "en_US.UTF-8"}) {
      if (own_ == locale_t{}) own_ = newlocale(LC_CTYPE_MASK, name, locale_t{});
    }
    before_ = uselocale(own_);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(before_);
    if (own_ != locale_t{}) freelocale(own_);
  }

 private:
  locale_t own_{};
  locale_t before_{};
};
#endif

class ArchiveCursor {
 public:
  ArchiveCursor(std::string_view bytes, const std::string& name)
      : name_(name), archive_(archive_read_new(), archive_read_free) {
    for (const auto support :
         {archive_read_support_format_zip, archive_read_support_format_7zip, archive_read_support_format_rar,
          archive_read_support_format_rar5, archive_read_support_format_tar, archive_read_support_format_raw,
          archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
          archive_read_support_filter_xz})
      support(archive_.get());
    check(archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()));
  }

  bool next() {
    const int status = archive_read_next_header(archive_.get(), &entry_);
    if (status == ARCHIVE_EOF) return false;
    check(status == ARCHIVE_WARN ? ARCHIVE_OK : status);
    if (is_single_file() && archive_filter_count(archive_.get()) < 2) check(ARCHIVE_FATAL);
    if (archive_entry_is_encrypted(entry_)) check(ARCHIVE_FATAL);
    return true;
  }

  bool is_ordinary_file() const {
    return is_single_file() ||
           (archive_entry_filetype(entry_) == AE_IFREG && archive_entry_hardlink(entry_) == nullptr);
  }

  std::string entry_name() const {
    if (is_single_file()) return path_to_utf8(path_from_utf8(name_).stem());
    const char* name = archive_entry_pathname(entry_);
    if (name == nullptr) name = archive_entry_pathname_utf8(entry_);
    return name != nullptr ? name : "";
  }

  // Where the header does not tell, it is counted until it is past `most`.
  std::uint64_t size(std::uint64_t most) {
    if (archive_entry_size_is_set(entry_)) return static_cast<std::uint64_t>(archive_entry_size(entry_));
    std::string piece(1 << 16, '\0');
    std::uint64_t total = 0;
    for (std::size_t got = 1; got > 0 && total <= most; total += got) got = read(piece.data(), piece.size());
    return total;
  }

  std::string content(std::uint64_t size) {
    std::string bytes;
    for (std::size_t got = 1; got > 0;) {  // memory is taken only as the promise is kept
      const std::size_t had = bytes.size();
      bytes.resize(had + std::min<std::uint64_t>(size + 1 - had, 1 << 20));
      got = read(bytes.data() + had, bytes.size() - had);
      bytes.resize(had + got);
      if (bytes.size() > size)
        throw Error(name_ + ": the archive is damaged: a file is larger than its header says");
    }
    return bytes;
  }

 private:
  bool is_single_file() const { return archive_format(archive_.get()) == ARCHIVE_FORMAT_RAW; }

  std::size_t read(char* target, std::size_t count) {
    const la_ssize_t got = archive_read_data(archive_.get(), target, count);
    check(got < 0 ? ARCHIVE_FATAL : ARCHIVE_OK);
    return static_cast<std::size_t>(got);
  }

  void check(int status) const {
    if (status == ARCHIVE_OK) return;
    // This also knows of a list of files that is itself encrypted, where there is no entry to ask.
    if (archive_read_has_encrypted_entries(archive_.get()) > 0)
      throw Error(name_ + ": the archive has a password; unpack it first");
    const char* reason = archive_error_string(archive_.get());
    throw Error(name_ + ": the archive is damaged or cut short, or packed in a way that is not read" +
                (reason != nullptr ? "; libarchive says " + in_quotes(reason) : ""));
  }

  const std::string& name_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
  archive_entry* entry_ = nullptr;
};

}  // namespace

void for_each_in_archive(std::string_view archive, const std::string& name, UnpackingRoom& room,
                         const std::function<void(std::string, std::string)>& visit) {
  [[maybe_unused]] const Utf8Locale locale;
  const UnpackingRoom limit = room;
  std::vector<std::uint64_t> sizes;
  for (ArchiveCursor cursor(archive, name); cursor.next();) {
    sizes.push_back(cursor.size(room.bytes));
    room.take(sizes.back(), limit, name);
  }
  ArchiveCursor cursor(archive, name);
  for (const std::uint64_t size : sizes) {
    if (cursor.next() && cursor.is_ordinary_file()) visit(cursor.entry_name(), cursor.content(size));
  }
}

}  // namespace scanlight

#else

#include "rasterizer/io/archive/zip.h"

void scanlight::for_each_in_archive(std::string_view archive, const std::string& name, UnpackingRoom& room,
                                    const std::function<void(std::string, std::string)>& visit) {
  if (!archive.starts_with("PK"))
    throw Error(name + ": " + left_out_of_build("archives other than zip", "ARCHIVE"));
  for_each_in_zip(archive, name, room, visit);
}

#endif
