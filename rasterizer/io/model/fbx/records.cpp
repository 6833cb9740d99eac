#include "rasterizer/io/model/fbx/records.h"

#include <fmt/core.h>
#include <libdeflate.h>

#include <memory>

#include "rasterizer/io/model/common/binary_number.h"

namespace scanlight::fbx {
namespace {

constexpr int deepest = 32;
constexpr std::string_view too_deep = "the file is damaged: its records are nested past the limit of 32 deep";

// 0 for a letter that is no type of number.
std::size_t size_of_type(char type) {
  switch (lower_case(type)) {
    case 'b':
    case 'c': return 1;
    case 'y': return 2;
    case 'i':
    case 'f': return 4;
    case 'l':
    case 'd': return 8;
    default: return 0;
  }
}

double binary_number(const char* bytes, char type) {
  switch (lower_case(type)) {
    case 'y': return number_at<std::int16_t>(bytes);
    case 'i': return number_at<std::int32_t>(bytes);
    case 'f': return number_at<float>(bytes);
    case 'l': return static_cast<double>(number_at<std::int64_t>(bytes));
    case 'd': return number_at<double>(bytes);
    default: return *bytes;
  }
}

class BinaryParser {
 public:
  BinaryParser(const File& file, std::string_view bytes) : file_(file), bytes_(bytes) {
    take(23);
    is_wide_ = word() >= 7500;
  }

  // Up to a record of zeros, or to `end`.
  void read_children(Record& parent, std::uint64_t end, int depth) {
    if (depth > deepest) file_.fail({}, too_deep);
    while (at_ < end) {
      const std::uint64_t own_end = offset(), count = offset();
      offset();
      const std::string_view name = take(static_cast<unsigned char>(take(1)[0]));
      if (own_end == 0) return;
      if (own_end > bytes_.size()) file_.fail({}, "the file is cut short");
      Record& record = parent.children.emplace_back(Record{name});
      for (std::uint64_t i = 0; i < count; ++i) record.values.push_back(value());
      read_children(record, own_end, depth + 1);
      if (at_ > own_end) file_.fail({}, "the file is damaged: a record is longer than it says");
      at_ = own_end;
    }
  }

 private:
  std::string_view take(std::size_t count) {
    if (count > bytes_.size() - at_) file_.fail({}, "the file is cut short");
    at_ += count;
    return bytes_.substr(at_ - count, count);
  }
  std::uint32_t word() { return number_at<std::uint32_t>(take(4).data()); }
  std::uint64_t offset() { return is_wide_ ? number_at<std::uint64_t>(take(8).data()) : word(); }

  Value value() {
    const char type = take(1)[0];
    if (type == 'S' || type == 'R')
      return {.kind = type == 'S' ? Value::Kind::text : Value::Kind::raw_bytes, .bytes = take(word())};
    if (size_of_type(type) == 0) file_.fail({}, "the file is damaged: a value is of no known type");
    if (type != lower_case(type)) {
      const std::string_view bytes = take(size_of_type(type));
      return {.bytes = bytes, .number = binary_number(bytes.data(), type)};
    }
    const std::uint32_t count = word(), is_deflated = word();
    return {is_deflated ? Value::Kind::deflated_array : Value::Kind::binary_array, type, count, take(word())};
  }

  const File& file_;
  std::string_view bytes_;
  std::size_t at_ = 0;
  bool is_wide_ = false;
};

// `Name: value, value { children }`, where an array is `*count { a: number, number }`.
class TextParser {
 public:
  TextParser(const File& file, std::string_view text) : file_(file), rest_(text) {}

  void read_children(Record& parent, int depth) {
    if (depth > deepest) file_.fail(rest_, too_deep);
    while (more()) {
      if (rest_[0] == '}' && depth > 0) return rest_.remove_prefix(1);
      if (rest_[0] == '"' && !parent.children.empty()) {
        take(1);
        parent.children.back().values.push_back({.kind = Value::Kind::text, .bytes = take_through('"')});
        continue;
      }
      const std::string_view word =
          take(rest_[0] == '{' ? 1 : std::min(rest_.find_first_of(" \t\r\n,:;{}\""), rest_.size()));
      if (!word.empty() && rest_.starts_with(':')) {
        take(1);
        parent.children.push_back({word});
      } else if (word.empty() || parent.children.empty()) {
        file_.fail(rest_, rest_.empty() ? "the file is cut short"
                                        : "this is not FBX, or it is damaged: expected a name and a colon");
      } else if (word == "{") {
        read_children(parent.children.back(), depth + 1);
      } else {
        parent.children.back().values.push_back(word[0] == '*' ? array() : scalar(word));
      }
    }
    if (depth > 0) file_.fail(rest_, "the file is cut short");
  }

 private:
  bool more() {
    while (!rest_.empty() && (is_blank(rest_[0]) || rest_[0] == ',' || rest_[0] == ';'))
      take(rest_[0] == ';' ? std::min(rest_.find_first_of("\r\n"), rest_.size()) : 1);
    return !rest_.empty();
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  std::string_view take_through(char end) {
    const std::size_t length = rest_.find(end);
    if (length == rest_.npos) file_.fail(rest_, "the file is cut short");
    return take(length + 1).substr(0, length);
  }

  Value array() {
    const std::string_view body = take_through('}');
    return {.kind = Value::Kind::text_array,
            .bytes = body.substr(std::min(body.find(':'), body.size() - 1) + 1)};
  }

  static Value scalar(std::string_view word) {
    const std::optional<double> number = Words(word).number();
    return {.kind = number ? Value::Kind::number : Value::Kind::text,
            .bytes = word,
            .number = number.value_or(0)};
  }

  const File& file_;
  std::string_view rest_;
};

std::vector<double> text_numbers(std::string_view text, const File& file) {
  std::vector<double> numbers;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    const std::string_view item = text.substr(start, end - start);
    Words words(item);
    if (!words.more()) continue;
    const std::optional<double> number = words.number();
    if (!number) file.fail(item, "expected a number but found " + in_quotes(words.peek()));
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace

const Record& Record::operator[](std::string_view child) const {
  static const Record none;
  const auto found = std::ranges::find(children, child, &Record::name);
  return found == children.end() ? none : *found;
}

File::File(Input& input) : name_(input.name()), is_binary_(input.peek(18) == "Kaydara FBX Binary") {
  if (!is_binary_) input.begin_text();
  bytes_ = input.take_string(input.remaining());
  if (is_binary_) {
    BinaryParser(*this, bytes_).read_children(root_, ~0ULL, 0);
  } else {
    TextParser(*this, bytes_).read_children(root_, 0);
  }
}

std::vector<double> File::numbers(const Record& record) const {
  std::vector<double> numbers;
  if (record.values.empty()) return numbers;
  const Value& array = record.values[0];
  if (array.kind == Value::Kind::text_array) return text_numbers(array.bytes, *this);
  if (array.element == 0) {  // before version 7, an array was as many values
    for (const Value& value : record.values) numbers.push_back(value.number);
    return numbers;
  }

  const std::size_t width = size_of_type(array.element), size = width * array.count;
  const char* bytes = array.bytes.data();
  std::unique_ptr<char[]> inflated;
  bool is_whole = array.bytes.size() >= size;
  const bool may_be_whole = size <= 1032 * array.bytes.size();  // deflate packs no tighter
  // Nor does it pack a whole model nearly as tight as a run of zeros.
  if (may_be_whole && (numbers_unpacked_ += array.count) > 8'000'000 + 32 * std::uint64_t{bytes_.size()})
    fail({}, "the arrays unpack past the limit of 32 numbers for each byte of the file");
  if (array.kind == Value::Kind::deflated_array && may_be_whole) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    inflated = std::make_unique_for_overwrite<char[]>(size);
    is_whole = libdeflate_zlib_decompress(inflater.get(), bytes, array.bytes.size(), inflated.get(), size,
                                          nullptr) == LIBDEFLATE_SUCCESS;
    bytes = inflated.get();
  }
  if (!is_whole && size > 0)
    fail({}, fmt::format("the file is damaged: {} does not hold the {} numbers promised",
                         in_quotes(record.name), array.count));
  numbers.reserve(array.count);
  for (std::size_t at = 0; at < size; at += width)
    numbers.push_back(binary_number(bytes + at, array.element));
  return numbers;
}

void File::fail(std::string_view place, std::string_view cause) const {
  if (is_binary_ || place.data() == nullptr) throw Error(fmt::format("{}: {}", name_, cause));
  throw Error(fmt::format("{}:{}: {}", name_, 1 + std::count(bytes_.data(), place.data(), '\n'), cause));
}

}  // namespace scanlight::fbx
