#include "rasterizer/io/text/input.h"

#include <fmt/core.h>

#include <cerrno>

#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

constexpr std::size_t refill_size = 1 << 16;
constexpr std::size_t longest_line = 64 << 20;

// The line up to its final backslash, if it has one that is not in a comment.
std::optional<std::string_view> before_continuation(std::string_view line) {
  while (!line.empty() && is_blank(line.back())) line.remove_suffix(1);
  if (!line.ends_with('\\') || line.find('#') != line.npos) return std::nullopt;
  return line.substr(0, line.size() - 1);
}

}  // namespace

Input::Input(const std::filesystem::path& path, Root root) : Input(path, "", std::move(root)) {
  root_.check(path);
  unread_ = size_of_file(path);
  file_.open(path, std::ios::binary);
  if (!file_) fail("cannot be read: " + std::generic_category().message(errno));
}

Input::Input(const std::filesystem::path& path, std::string bytes, Root root)
    : path_(path), name_(path_to_utf8(path)), root_(std::move(root)), buffer_(std::move(bytes)) {}

SCANLIGHT_APART void Input::refill() {
  buffer_.erase(0, at_);
  at_ = 0;
  const std::size_t kept = buffer_.size();
  const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(unread_, refill_size));
  buffer_.resize(kept + count);
  if (!file_.read(&buffer_[kept], static_cast<std::streamsize>(count)))
    fail("reading stopped before the end");
  unread_ -= count;
}

std::string Input::take_string(std::size_t count) {
  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(std::min<std::uint64_t>(count, remaining())));
  while (bytes.size() < count && remaining() > 0) bytes += take(std::min(count - bytes.size(), refill_size));
  return bytes;
}

void Input::begin_text() {
  if (is_wide_text(peek(512))) {
    buffer_ = wide_to_utf8(peek(remaining()));
    at_ = 0;
  }
  while (peek(utf8_mark.size()) == utf8_mark) take(utf8_mark.size());
}

std::optional<std::string_view> Input::line() {
  if (remaining() == 0) return std::nullopt;
  ++line_number_;
  // Look through a window that widens until it holds the whole line and its ending.
  for (std::size_t width = 256; width <= longest_line; width *= 4) {
    const std::string_view window = peek(width);
    std::string_view text = window.substr(0, window.find('\n'));
    text = text.substr(0, text.find('\r'));
    if (text.size() + 2 > width) continue;
    const std::string_view ending = window.substr(text.size(), 2);
    at_ += text.size() + (ending == "\r\n" ? 2 : !ending.empty());
    ended_mid_line_ = ending.empty();
    return text;
  }
  fail("this is not text: the line is past the limit of 64 MiB");
}

SCANLIGHT_FLATTEN std::optional<std::string_view> Input::continued_line() {
  std::optional<std::string_view> text = line();
  if (!text || !before_continuation(*text)) return text;
  joined_.clear();
  for (; text; text = line()) {
    const std::optional<std::string_view> part = before_continuation(*text);
    joined_.append(part.value_or(*text)).push_back(' ');
    if (!part) break;
  }
  return joined_;
}

std::string Input::where() const { return line_number_ ? fmt::format("{}:{}", name_, line_number_) : name_; }

SCANLIGHT_APART void Input::fail(std::string_view cause) const {
  throw Error(fmt::format("{}: {}", where(), cause));
}

void Input::fail_expecting(std::string_view expected, std::string_view found) const {
  if (remaining() == 0 && found.empty())
    fail(fmt::format("the file is cut short: it ends where {} should be", expected));
  fail(fmt::format("expected {} but found {}{}", expected,
                   found.empty() ? "the end of the line" : in_quotes(found),
                   ended_mid_line_ ? "; the file may be cut short" : ""));
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 120;
  std::string shown = legacy_to_utf8(text.substr(0, longest));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return c != ' ' && is_blank(c); }, '?');
  return "'" + shown + (text.size() > longest ? "...'" : "'");
}

void warn_once(Warnings& warnings, std::string_view where, std::string_view what) {
  const auto says_it = [&](const std::string& warning) { return warning.ends_with(what); };
  // Only the first are shown, so a flood need not be searched from end to end.
  const auto few = std::min<std::ptrdiff_t>(std::ssize(warnings), 64);
  if (std::none_of(warnings.begin(), warnings.begin() + few, says_it) &&
      std::none_of(warnings.end() - few, warnings.end(), says_it))
    warnings.push_back(fmt::format("{}: {}", where, what));
}

}  // namespace scanlight
