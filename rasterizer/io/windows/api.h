// Windows's own interface, for this folder alone.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <io.h>
#include <windows.h>

#include <memory>

#include "rasterizer/io/windows/system.h"

namespace scanlight::windows {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

// Null for either of Windows's two ways to say that there is none.
inline Handle owned(HANDLE handle) {
  return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle};
}

inline HANDLE handle_of(std::FILE* stream) {
  return _fileno(stream) < 0 ? INVALID_HANDLE_VALUE
                             : reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
}

constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

// Empty if the bytes are refused.
std::wstring to_utf16(std::string_view bytes, UINT code_page = CP_UTF8, DWORD flags = 0);

// The system's words for an error code.
std::string cause_of(DWORD error);

}  // namespace scanlight::windows
