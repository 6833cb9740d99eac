#include <array>
#include <charconv>
#include <utility>

#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/windows/api.h"

namespace scanlight::windows {
namespace {

// 0 for one that Windows lacks.
UINT number_of_code_page(std::string_view name) {
  constexpr std::pair<std::string_view, UINT> named[]{
      {"GB18030", 54936}, {"EUC-JP", 20932}, {"KOI8-R", 20866}, {"BIG5", 950},
      {"EUC-KR", 949},    {"UHC", 949},      {"TIS-620", 874},  {"MAC-CYRILLIC", 10007}};
  for (const auto& [known, number] : named)
    if (known == name)
      return number == 54936 && !IsValidCodePage(number) ? 936 : number;  // GBK is most of it
  constexpr std::pair<std::string_view, UINT> numbered[]{
      {"CP", 0}, {"IBM", 0}, {"WINDOWS-", 0}, {"ISO-8859-", 28590}};
  for (const auto& [start, first] : numbered) {
    UINT number = 0;
    if (name.starts_with(start))
      std::from_chars(name.data() + start.size(), name.data() + name.size(), number);
    if (number != 0) return first + number;
  }
  return 0;
}

}  // namespace

std::wstring to_utf16(std::string_view bytes, UINT code_page, DWORD flags) {
  const int count = static_cast<int>(bytes.size());
  std::wstring wide(bytes.size(), L'\0');
  wide.resize(MultiByteToWideChar(code_page, flags, bytes.data(), count, wide.data(), count));
  return wide;
}

std::string cause_of(DWORD error) {
  std::array<wchar_t, 512> words{};
  FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, error, 0, words.data(),
                 static_cast<DWORD>(words.size()), nullptr);
  const std::string text = path_to_utf8(words.data());
  return text.empty() ? "error " + std::to_string(error)
                      : text.substr(0, text.find_last_not_of(". \r\n") + 1);
}

std::optional<std::string> from_code_page(std::string_view bytes, std::string_view code_page) {
  const UINT number = number_of_code_page(code_page);
  const std::wstring wide = number == 0 ? L"" : to_utf16(bytes, number, MB_ERR_INVALID_CHARS);
  return wide.empty() ? std::nullopt : std::optional(path_to_utf8(wide));
}

}  // namespace scanlight::windows
