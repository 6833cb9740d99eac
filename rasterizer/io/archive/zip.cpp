// The offsets are those of PKWARE's APPNOTE.TXT, section 4.3.
#include "rasterizer/io/archive/zip.h"

#include <libdeflate.h>

#include <memory>
#include <utility>

#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {
namespace {

constexpr std::uint64_t look_in_zip64 = 0xFFFFFFFF;

struct ZipEntry {
  std::string_view name;
  std::uint64_t method, checksum, size, packed_size, offset;
  bool is_ordinary_file;
};

class ZipFile {
 public:
  ZipFile(std::string_view bytes, const std::string& name) : bytes_(bytes), name_(name) {}

  // From the central directory, which alone has the sizes of a zip file that was written to a pipe.
  std::vector<ZipEntry> entries(UnpackingRoom& room) const {
    const std::uint64_t end = bytes_.rfind("PK\5\6");
    if (end == std::string_view::npos) refuse_damage();
    std::uint64_t count = number(end + 10, 2), at = number(end + 16, 4);
    if (end >= 20 && piece(end - 20, 4) == "PK\6\7") {
      const std::uint64_t end64 = number(end - 12, 8);
      count = number(end64 + 32, 8);
      at = number(end64 + 48, 8);
    }
    const UnpackingRoom at_first = room;
    std::vector<ZipEntry> found;
    for (; found.size() < count; at += 46 + number(at + 28, 2) + number(at + 30, 2) + number(at + 32, 2))
      room.take(found.emplace_back(entry_at(at)).size, at_first, name_);
    return found;
  }

  std::string content(const ZipEntry& entry) const {
    constexpr std::uint64_t stored = 0, deflated = 8, best_ratio = 1032;
    if (entry.method != stored && entry.method != deflated)
      throw Error(name_ + ": " + left_out_of_build("zip files under other methods than deflate", "ARCHIVE"));
    const std::uint64_t at = entry.offset;
    if (piece(at, 4) != "PK\3\4") refuse_damage();
    const std::string_view packed =
        piece(at + 30 + number(at + 26, 2) + number(at + 28, 2), entry.packed_size);
    if (entry.size > best_ratio * packed.size()) refuse_damage();
    std::string bytes = entry.method == stored ? std::string(packed) : inflated(packed, entry.size);
    if (bytes.size() != entry.size || libdeflate_crc32(0, bytes.data(), bytes.size()) != entry.checksum)
      refuse_damage();
    return bytes;
  }

 private:
  [[noreturn]] void refuse_damage() const { throw Error(name_ + ": the archive is damaged or cut short"); }

  std::string_view piece(std::uint64_t at, std::uint64_t size) const {
    if (at > bytes_.size() || size > bytes_.size() - at) refuse_damage();
    return bytes_.substr(static_cast<std::size_t>(at), static_cast<std::size_t>(size));
  }

  std::uint64_t number(std::uint64_t at, int size) const {
    const std::string_view digits = piece(at, size);
    std::uint64_t value = 0;
    while (size-- > 0) value = value << 8 | static_cast<unsigned char>(digits[size]);
    return value;
  }

  ZipEntry entry_at(std::uint64_t at) const {
    if (piece(at, 4) != "PK\1\2") refuse_damage();
    if (number(at + 8, 2) & 1) throw Error(name_ + ": the archive has a password; unpack it first");
    const std::string_view name = piece(at + 46, number(at + 28, 2));
    const bool is_link = number(at + 40, 2) >> 12 == 0xA;  // by its Unix mode
    ZipEntry entry{.name = name,
                   .method = number(at + 10, 2),
                   .checksum = number(at + 16, 4),
                   .size = number(at + 24, 4),
                   .packed_size = number(at + 20, 4),
                   .offset = number(at + 42, 4),
                   .is_ordinary_file = !is_link && !name.ends_with('/') && !name.ends_with('\\')};
    const std::uint64_t extras = at + 46 + name.size(), extras_end = extras + number(at + 30, 2);
    for (std::uint64_t extra = extras; extra + 4 <= extras_end; extra += 4 + number(extra + 2, 2)) {
      if (number(extra, 2) != 1) continue;
      std::uint64_t next = extra + 4;
      for (std::uint64_t* field : {&entry.size, &entry.packed_size, &entry.offset}) {
        if (*field == look_in_zip64) *field = number(std::exchange(next, next + 8), 8);
      }
    }
    return entry;
  }

  std::string inflated(std::string_view packed, std::uint64_t size) const {
    std::string bytes(static_cast<std::size_t>(size), '\0');
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) throw std::bad_alloc();
    if (size > 0 && libdeflate_deflate_decompress(inflater.get(), packed.data(), packed.size(), bytes.data(),
                                                  bytes.size(), nullptr) != LIBDEFLATE_SUCCESS)
      refuse_damage();
    return bytes;
  }

  std::string_view bytes_;
  const std::string& name_;
};

}  // namespace

void for_each_in_zip(std::string_view archive, const std::string& name, UnpackingRoom& room,
                     const std::function<void(std::string, std::string)>& visit) {
  const ZipFile zip(archive, name);
  for (const ZipEntry& entry : zip.entries(room)) {
    if (entry.is_ordinary_file) visit(std::string(entry.name), zip.content(entry));
  }
}

}  // namespace scanlight
