#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/root.h"
#include "rasterizer/io/text/words.h"

namespace scanlight {

// A file read from front to back, as lines or as bytes, through a small buffer: a model of a gigabyte
// never lies in memory as text. A view that a call returns is good until the next call.
class Input {
 public:
  // The file, and those that it refers to, must lie inside `root`.
  Input(const std::filesystem::path& path, Root root);
  Input(const std::filesystem::path& path, std::string bytes, Root root = {});

  const std::filesystem::path& path() const { return path_; }
  const std::string& name() const { return name_; }
  const Root& root() const { return root_; }
  std::uint64_t remaining() const { return unread_ + (buffer_.size() - at_); }

  // The next `count` bytes, or as many as are left. Only take() moves on.
  std::string_view peek(std::size_t count) {
    while (buffer_.size() - at_ < count && unread_ > 0) refill();
    return std::string_view(buffer_).substr(at_, count);
  }
  std::string_view take(std::size_t count) {
    const std::string_view bytes = peek(count);
    at_ += bytes.size();
    return bytes;
  }

  // As take(), for a large run of bytes that is to be kept.
  std::string take_string(std::size_t count);

  // Skips a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.
  void begin_text();

  // The next line without its ending, which may be LF, CR LF or CR.
  std::optional<std::string_view> line();

  // The same, but a line that ends in a backslash goes on in the next.
  std::optional<std::string_view> continued_line();

  // The last line had no ending, as when a download broke off.
  bool ended_mid_line() const { return ended_mid_line_; }

  std::size_t line_number() const { return line_number_; }
  void stop_counting_lines() { line_number_ = 0; }

  // "model.obj:12", or only the name where no line has been read.
  std::string where() const;
  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail_expecting(std::string_view expected, std::string_view found) const;

  // The next word, which must be a number.
  double number(Words& words) const {
    const std::optional<double> value = words.number();
    if (!value) fail_expecting("a number", words.peek());
    return *value;
  }

  // The same for a count or an index. `expected` names it in the message.
  std::uint64_t whole_number(Words& words, std::string_view expected) const {
    const std::string_view word = words.peek();
    words.more();
    const std::optional<std::int64_t> value = words.integer();
    if (!value || *value < 0 || !words.at_end_of_word()) fail_expecting(expected, word);
    return static_cast<std::uint64_t>(*value);
  }

 private:
  void refill();

  std::filesystem::path path_;
  std::string name_;
  Root root_;
  std::ifstream file_;
  std::uint64_t unread_ = 0;  // bytes of the file that are not in the buffer yet
  std::string buffer_;
  std::size_t at_ = 0;
  std::string joined_;
  std::size_t line_number_ = 0;
  bool ended_mid_line_ = false;
};

// Text from a file, fit for a message: in quotes, short, valid UTF-8 and free of control characters.
std::string in_quotes(std::string_view text);

// Adds "where: what", unless the same has been said of another place.
void warn_once(Warnings& warnings, std::string_view where, std::string_view what);

}  // namespace scanlight
