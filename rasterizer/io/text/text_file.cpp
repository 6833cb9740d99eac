#include "rasterizer/io/text/text_file.h"

#include <algorithm>
#include <cerrno>
#include <fstream>

#include "rasterizer/io/text/encoding.h"

namespace scanlight {
namespace {

void unify_line_endings(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::filesystem::path path_from_utf8(std::string_view text) {
#ifdef _WIN32
  if (!is_utf8(text)) return path_from_utf8(legacy_to_utf8(text));  // a name cannot be mere bytes there
#endif
  return std::u8string(text.begin(), text.end());
}

std::string path_to_utf8(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

std::uintmax_t size_of_file(const std::filesystem::path& path) {
  using std::filesystem::file_type;
  std::error_code error;
  const file_type type = std::filesystem::status(path, error).type();
  const std::string name = path_to_utf8(path);
  if (type == file_type::not_found) throw Error(name + ": no such file");
  if (type == file_type::directory) throw Error(name + ": this is a folder, not a file");
  if (!error && type != file_type::regular) throw Error(name + ": this is a device or a pipe, not a file");
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) throw Error(name + ": cannot be read: " + error.message());
  return size;
}

std::string read_bytes(const std::filesystem::path& path, std::size_t most) {
  std::string bytes(std::min<std::uintmax_t>(size_of_file(path), most), '\0');
  std::ifstream file(path, std::ios::binary);
  if (!file || !file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
    throw Error(path_to_utf8(path) + ": cannot be read: " + std::generic_category().message(errno));
  }
  return bytes;
}

std::string decode_text(std::string bytes, std::string_view name, Warnings& warnings) {
  if (is_wide_text(bytes)) bytes = wide_to_utf8(bytes);
  while (bytes.starts_with(utf8_mark)) bytes.erase(0, utf8_mark.size());
  if (!is_utf8(bytes)) {
    warnings.push_back(std::string(name) + ": the text is not UTF-8, so it was read as Windows-1252");
    bytes = legacy_to_utf8(bytes);
  }
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end-of-file mark of DOS
  unify_line_endings(bytes);
  return bytes;
}

std::string read_text(const std::filesystem::path& path, Warnings& warnings) {
  return decode_text(read_bytes(path), path_to_utf8(path), warnings);
}

}  // namespace scanlight
