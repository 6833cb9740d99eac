#include "rasterizer/io/text/code_pages.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>

#include "rasterizer/io/text/encoding.h"
#include "rasterizer/io/windows/system.h"

#if SCANLIGHT_ICONV
#include <iconv.h>
#endif
#if SCANLIGHT_UCHARDET
#include <uchardet.h>
#endif

namespace scanlight {
namespace {

std::optional<std::string> converted([[maybe_unused]] std::string bytes,
                                     [[maybe_unused]] const char* code_page) {
#if defined(_WIN32)
  return windows::from_code_page(bytes, code_page);
#elif SCANLIGHT_ICONV
  // Opening one loads its tables anew unless another is open, and an archive may have thousands of names.
  using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)>;
  thread_local std::vector<std::pair<std::string, Converter>> opened;
  auto known = std::ranges::find(opened, code_page, [](const auto& entry) { return entry.first; });
  if (known == opened.end()) {
    iconv_t fresh = iconv_open("UTF-8", code_page);
    known = opened.emplace(
        opened.end(), code_page,
        Converter(reinterpret_cast<std::intptr_t>(fresh) == -1 ? nullptr : fresh, iconv_close));
  }
  iconv_t converter = known->second.get();
  if (converter == nullptr) return std::nullopt;
  std::string text(4 * bytes.size() + 4, '\0');
  char *in = bytes.data(), *out = text.data();
  std::size_t unread = bytes.size(), room = text.size();
  iconv(converter, &in, &unread, &out, &room);
  iconv(converter, nullptr, nullptr, &out, &room);  // a letter may be waiting for an accent
  if (unread == 0) return text.substr(0, text.size() - room);
#endif
  return std::nullopt;
}

}  // namespace

std::vector<std::string> readings_of(std::string_view name) {
  std::vector<std::string> readings{legacy_to_utf8(name)};
  if (is_utf8(name)) return readings;
  // Those of Windows, then those of DOS, which zip files use.
  for (const char* code_page :
       {"GB18030", "CP932", "CP950", "CP949", "EUC-JP", "CP1251", "CP1250", "CP1253", "CP1254", "CP1255",
        "CP1256", "CP1257", "CP1258", "CP874", "KOI8-R", "CP866", "CP437", "CP850", "CP852"}) {
    const std::optional<std::string> reading = converted(std::string(name), code_page);
    if (reading && std::ranges::find(readings, *reading) == readings.end()) readings.push_back(*reading);
  }
  return readings;
}

std::string guess_code_page([[maybe_unused]] std::string_view names) {
#if SCANLIGHT_UCHARDET
  const auto is_beyond_ascii = [](char c) { return (c & 0x80) != 0; };
  // Accented letters stand alone among ASCII ones, and are too few to judge by. Other scripts come in runs.
  std::size_t bytes = 0, runs = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    bytes += is_beyond_ascii(names[i]);
    runs += is_beyond_ascii(names[i]) && (i == 0 || !is_beyond_ascii(names[i - 1]));
  }
  if (bytes < 4 || 2 * bytes < 3 * runs || is_utf8(names)) return "";
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), names.data(), std::min<std::size_t>(names.size(), 1 << 16));
  uchardet_data_end(detector.get());
  std::string found = uchardet_get_charset(detector.get());
  if (found == "SHIFT_JIS") return "CP932";  // which keeps the backslash
  if (found != "WINDOWS-1252") return found;
#endif
  return "";
}

std::string code_page_to_utf8(std::string_view bytes, const std::string& code_page) {
  if (code_page.empty() || is_utf8(bytes)) return legacy_to_utf8(bytes);
  return converted(std::string(bytes), code_page.c_str()).value_or(legacy_to_utf8(bytes));
}

}  // namespace scanlight
