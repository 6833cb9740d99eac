#include "rasterizer/io/windows/api.h"

namespace scanlight::windows {

// _isatty() would say yes to NUL too.
bool is_console(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

bool write_to_console(std::FILE* stream, std::string_view text) {
  HANDLE console = handle_of(stream);
  DWORD mode = 0, written = 0;
  if (!GetConsoleMode(console, &mode)) return false;
  const std::wstring wide = to_utf16(text);
  SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);  // for colours
  WriteConsoleW(console, wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr);
  SetConsoleMode(console, mode);
  return true;
}

bool leave_own_console() {
  DWORD process = 0;
  return is_console(stdout) && is_console(stderr) && GetConsoleProcessList(&process, 1) == 1 && FreeConsole();
}

void show_error_box(std::string_view message) {
  MessageBoxW(nullptr, to_utf16(message).c_str(), L"scanlight", MB_ICONERROR);
}

}  // namespace scanlight::windows
