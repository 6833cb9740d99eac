#include <fcntl.h>

#include <cerrno>
#include <chrono>
#include <cstdlib>

#include "rasterizer/io/windows/api.h"

namespace scanlight::windows {
namespace {

constexpr DWORD longest_path = 32768;

// The name that one of Windows's functions writes into a buffer; empty if it fails.
std::wstring name_from(const std::function<DWORD(wchar_t*)>& write) {
  std::wstring name(longest_path, L'\0');
  const DWORD length = write(name.data());
  return name.substr(0, length < longest_path ? length : 0);
}

// Windows takes ".." away by the letters alone, before it follows any link.
std::wstring full_path(const std::filesystem::path& path) {
  return name_from(
      [&](wchar_t* name) { return GetFullPathNameW(path.c_str(), longest_path, name, nullptr); });
}

void set_vanishing(HANDLE file, bool vanishes) {
  FILE_DISPOSITION_INFO disposition{vanishes};
  SetFileInformationByHandle(file, FileDispositionInfo, &disposition, sizeof disposition);
}

int open_descriptor(const std::filesystem::path& path, DWORD rights, DWORD creation) {
  HANDLE file =
      CreateFileW(path.c_str(), rights, share_all, nullptr, creation, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (file != INVALID_HANDLE_VALUE) return _open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_BINARY);
  const DWORD error = GetLastError();
  errno = error == ERROR_DISK_FULL ? ENOSPC : error == ERROR_PATH_NOT_FOUND ? ENOENT : EACCES;
  return -1;
}

}  // namespace

std::filesystem::path module_file(const void* address) {
  HMODULE holder = nullptr;
  if (address)
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       static_cast<LPCWSTR>(address), &holder);
  return name_from([&](wchar_t* name) { return GetModuleFileNameW(holder, name, longest_path); });
}

std::filesystem::path real_path(const std::filesystem::path& path) {
  const std::wstring whole = full_path(path);
  for (std::size_t end = whole.size(); end != 0 && end != std::wstring::npos;
       end = whole.rfind(L'\\', end - 1)) {
    const std::wstring start = whole.substr(0, end) + (whole[end - 1] == L':' ? L"\\" : L"");
    const Handle file = owned(CreateFileW(start.c_str(), 0, share_all, nullptr, OPEN_EXISTING,
                                          FILE_FLAG_BACKUP_SEMANTICS, nullptr));
    if (!file && GetLastError() != ERROR_FILE_NOT_FOUND && GetLastError() != ERROR_PATH_NOT_FOUND) break;
    if (!file) continue;
    const std::wstring real = name_from([&](wchar_t* name) {
      return GetFinalPathNameByHandleW(file.get(), name, longest_path, VOLUME_NAME_NT);
    });
    if (real.empty()) break;
    return real.substr(0, real.find_last_not_of(L'\\') + 1) + whole.substr(end);
  }
  return {};
}

// It serves to tell one time from another, so its zero is of no account.
std::filesystem::file_time_type time_of_change(const std::filesystem::path& file) {
  using Time = std::filesystem::file_time_type;
  WIN32_FILE_ATTRIBUTE_DATA data{};
  if (!GetFileAttributesExW(file.c_str(), GetFileExInfoStandard, &data)) return Time::min();
  const FILETIME& written = data.ftLastWriteTime;
  return Time(Time::duration(std::int64_t{written.dwHighDateTime} << 32 | written.dwLowDateTime));
}

bool is_device(const std::filesystem::path& path) { return full_path(path).starts_with(LR"(\\.\)"); }

std::FILE* open_vanishing(const std::filesystem::path& path) {
  const int descriptor = open_descriptor(path, GENERIC_WRITE | DELETE, CREATE_NEW);
  std::FILE* file = descriptor < 0 ? nullptr : _fdopen(descriptor, "wb");
  if (file) set_vanishing(handle_of(file), true);
  return file;
}

void keep(std::FILE* file) { set_vanishing(handle_of(file), false); }

// Few programs can open a file while another has the right to delete it.
bool share(std::FILE* file, const std::filesystem::path& path) {
  keep(file);
  const int plain = open_descriptor(path, GENERIC_WRITE, OPEN_EXISTING);
  if (plain < 0) return false;
  const bool is_swapped = _dup2(plain, _fileno(file)) == 0;
  _close(plain);
  return is_swapped;
}

std::string replace_file(const std::filesystem::path& from, const std::filesystem::path& to) {
  // A virus scanner or the search index may hold either file for a moment.
  for (int tries = 0; tries < 20; ++tries, Sleep(50)) {
    if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING)) return "";
    const DWORD error = GetLastError();
    if (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION) return cause_of(error);
  }
  return "another program has it open, or you may not replace it";
}

bool is_pipe(std::FILE* stream) { return GetFileType(handle_of(stream)) == FILE_TYPE_PIPE; }

}  // namespace scanlight::windows
