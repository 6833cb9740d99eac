#include <fcntl.h>
#include <fmt/core.h>

#include <array>
#include <random>
#include <utility>

#include "rasterizer/io/output/child_process.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/windows/api.h"

namespace scanlight {
namespace windows {
namespace {

[[noreturn]] void refuse_start(const std::filesystem::path& program) {
  const std::string cause = cause_of(GetLastError());
  throw Error(fmt::format("cannot start {}: {}", path_to_utf8(program), cause));
}

// Windows passes one line, which the other program splits again. Backslashes count only before a quote.
std::wstring as_passed(const std::wstring& word) {
  std::wstring text = L"\"";
  std::size_t backslashes = 0;
  for (const wchar_t letter : word) {
    if (letter == L'"') text.append(backslashes + 1, L'\\');
    backslashes = letter == L'\\' ? backslashes + 1 : 0;
    text += letter;
  }
  return text.append(backslashes, L'\\') + L'"';
}

// The processes in it are killed when ours ends, in whatever way.
HANDLE job_of_children() {
  static HANDLE job = [] {
    HANDLE made = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
    SetInformationJobObject(made, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return made;
  }();
  return job;
}

Handle inheritable_copy(HANDLE handle) {
  HANDLE copy = nullptr;
  if (handle != INVALID_HANDLE_VALUE)
    DuplicateHandle(GetCurrentProcess(), handle, GetCurrentProcess(), &copy, 0, TRUE, DUPLICATE_SAME_ACCESS);
  return owned(copy);
}

Handle start_program(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                     DWORD flags, HANDLE input, HANDLE output, HANDLE errors) {
  std::wstring line = as_passed(program.native());
  for (const std::string& argument : arguments) line += L' ' + as_passed(to_utf16(argument));
  const std::array streams{inheritable_copy(input), inheritable_copy(output), inheritable_copy(errors)};
  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdInput = streams[0].get();
  start.hStdOutput = streams[1].get();
  start.hStdError = streams[2].get();
  PROCESS_INFORMATION started{};
  if (!CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, flags, nullptr, nullptr, &start,
                      &started))
    refuse_start(program);
  CloseHandle(started.hThread);
  AssignProcessToJobObject(job_of_children(), started.hProcess);
  return owned(started.hProcess);
}

DWORD exit_status_of(const Handle& process) {
  DWORD status = 1;
  WaitForSingleObject(process.get(), INFINITE);
  GetExitCodeProcess(process.get(), &status);
  return status;
}

std::FILE* stream_of(Handle handle, const char* mode) {
  return _fdopen(_open_osfhandle(reinterpret_cast<std::intptr_t>(handle.release()), _O_BINARY), mode);
}

}  // namespace

unsigned run_in_foreground(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
  return exit_status_of(
      start_program(program, arguments, 0, handle_of(stdin), handle_of(stdout), handle_of(stderr)));
}

}  // namespace windows

// Beside this program, and then along the PATH. Not in the current folder, which may hold anyone's files, and
// no batch file, since a shell would read its arguments.
std::optional<std::filesystem::path> find_program(std::string_view name) {
  const wchar_t* variable = _wgetenv(L"PATH");
  std::wstring folders =
      windows::module_file(nullptr).parent_path().native() + L';' + (variable ? variable : L"");
  std::erase(folders, L'"');
  std::array<wchar_t, 4096> found{};
  const std::wstring file = windows::to_utf16(name);
  const DWORD length =
      SearchPathW(folders.c_str(), file.c_str(), L".exe", found.size(), found.data(), nullptr);
  if (length == 0 || length >= found.size()) return std::nullopt;
  return found.data();
}

// `id_` is the process's handle, of which only 32 bits count.
ChildProcess::ChildProcess(const std::filesystem::path& program, std::vector<std::string> arguments) {
  using namespace windows;
  // tmpfile() would try the root of the drive, where few may write.
  const std::filesystem::path log_file =
      std::filesystem::temp_directory_path() / fmt::format("scanlight-{:08x}.log", std::random_device()());
  Handle log = owned(CreateFileW(log_file.c_str(), GENERIC_READ | GENERIC_WRITE, share_all, nullptr,
                                 CREATE_NEW, FILE_FLAG_DELETE_ON_CLOSE, nullptr));
  HANDLE ends[2];
  if (!log || !CreatePipe(&ends[0], &ends[1], nullptr, 1 << 20)) refuse_start(program);
  const Handle reading = owned(ends[0]);
  input_.reset(stream_of(owned(ends[1]), "wb"));
  log_.reset(stream_of(std::move(log), "rb"));
  HANDLE printed = handle_of(log_.get());
  id_ = HandleToLong(
      start_program(program, arguments, CREATE_NO_WINDOW, reading.get(), printed, printed).release());
}

ChildProcess::~ChildProcess() {
  if (id_ == 0) return;
  TerminateProcess(LongToHandle(id_), 1);
  wait();
}

ChildProcess::Outcome ChildProcess::wait() {
  input_.reset();
  const DWORD status = windows::exit_status_of(windows::owned(LongToHandle(std::exchange(id_, 0))));
  return {status == 0, printed()};
}

}  // namespace scanlight
