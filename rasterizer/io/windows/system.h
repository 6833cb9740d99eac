// What the other folders need of Windows. Only this one includes <windows.h>, whose macros take names such as
// `near` and `far`.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scanlight::windows {

// As UTF-8; absent if the bytes are not of that code page, which has iconv's name.
std::optional<std::string> from_code_page(std::string_view bytes, std::string_view code_page);

// The program or library that holds `address`; for null, the program.
std::filesystem::path module_file(const void* address);

// A file's one true name, whatever links, junctions, letter case or short names lead to it. It is for
// comparing, and cannot be opened. The file need not exist. Empty if the system cannot tell.
std::filesystem::path real_path(const std::filesystem::path& path);

// MinGW's own last_write_time() gives whole seconds.
std::filesystem::file_time_type time_of_change(const std::filesystem::path& file);

// Such as NUL, CON or \\.\pipe\name.
bool is_device(const std::filesystem::path& path);

// A new file that vanishes when it is closed, even by the death of this process, unless keep() came first.
// Null, with errno set, if it cannot be made.
std::FILE* open_vanishing(const std::filesystem::path& path);
void keep(std::FILE* file);

// Keeps such a file, and lets other programs open it. False, with errno set, if it fails.
bool share(std::FILE* file, const std::filesystem::path& path);

// Empty if it worked, or else the cause.
std::string replace_file(const std::filesystem::path& from, const std::filesystem::path& to);

bool is_pipe(std::FILE* stream);
bool is_console(std::FILE* stream);

// UTF-8, whatever the console's code page. False if `stream` is no console.
bool write_to_console(std::FILE* stream, std::string_view text);

// Closes the console if it was opened for this program alone, as after a double click, and says whether it
// did.
bool leave_own_console();
void show_error_box(std::string_view message);

// Runs a program on our console and standard streams, and gives its exit status. It dies if we do. Throws
// Error.
unsigned run_in_foreground(const std::filesystem::path& program, const std::vector<std::string>& arguments);

// Runs `work` on a thread that is ended, and false returned, if it crashes or takes more processor time than
// `seconds`. The memory that it held is then lost.
bool run_guarded(std::uint64_t seconds, const std::function<void()>& work);

}  // namespace scanlight::windows
