// What package_test.py can do only from within Windows. The first argument chooses; any other makes it an
// ffmpeg.
#include <fcntl.h>
#include <fmt/core.h>

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <iterator>

#include "rasterizer/io/isolation/isolated.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/output/child_process.h"
#include "rasterizer/io/scene/assets.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/windows/api.h"

namespace scanlight {
namespace {

volatile int zero = 0;

int without_end(int depth) {
  volatile int frame[100]{depth};
  return zero != 0 ? 0 : without_end(depth + 1) + frame[0];
}

int misbehave(std::size_t how) {
  if (how == 0) return *reinterpret_cast<volatile int*>(static_cast<std::intptr_t>(zero));
  if (how == 1) return without_end(0);
  if (how == 2) return 100 / zero;
  while (how == 3 && zero == 0) delete[] new volatile char[1000];
  if (how == 4) throw Error("refused");
  return 42;
}

void isolate() {
  for (JobResult<int>& outcome : run_isolated(6, {.seconds = 1, .bytes = 1 << 30}, misbehave)) {
    try {
      fmt::print("{}\n", std::move(outcome).take("file"));
    } catch (const Error& error) {
      fmt::print("{}\n", error.what());
    }
  }
}

// Runs a command on a console with an old code page, and prints what that console then shows.
void read_console(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
  const int report = _dup(_fileno(stdout));
  FreeConsole();
  AllocConsole();
  SetConsoleOutputCP(437);
  for (std::FILE* stream : {stdout, stderr}) std::freopen("CONOUT$", "w+", stream);
  windows::run_in_foreground(program, arguments);
  std::wstring shown(800, L' ');
  DWORD count = 0;
  ReadConsoleOutputCharacterW(windows::handle_of(stdout), shown.data(), 800, {0, 0}, &count);
  const std::string text = path_to_utf8(shown);
  _write(report, text.data(), static_cast<unsigned>(text.size()));
}

// As a double click does, on a console of its own.
void double_click(const std::filesystem::path& program, const std::string& argument) {
  std::wstring line = L"scanlight \"" + windows::to_utf16(argument) + L'"';
  STARTUPINFOW start{};
  start.cb = sizeof start;
  PROCESS_INFORMATION started{};
  CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, FALSE, CREATE_NEW_CONSOLE, nullptr, nullptr,
                 &start, &started);
  WaitForSingleObject(started.hProcess, INFINITE);
  DWORD status = 0;
  GetExitCodeProcess(started.hProcess, &status);
  fmt::print("{}", status);
}

// Says so once it holds the file, and holds it until its input ends.
void hold(const std::filesystem::path& file, bool as_draft) {
  const std::ifstream reader(file);
  std::optional<AtomicFile> draft;
  if (as_draft) draft.emplace(file).write("half");
  write_file("-", "held\n");
  std::cin.get();
  TerminateProcess(GetCurrentProcess(), 1);
}

void save_often(const std::filesystem::path& file) {
  int noticed = 0;
  for (const char* text : {"a", "b", "c", "d"}) {
    const FileStamp before = FileStamp::of(file);
    Sleep(40);
    write_file(file, text);
    noticed += FileStamp::of(file) != before;
  }
  fmt::print("{}", noticed);
}

int be_ffmpeg(const std::vector<std::string>& words) {
  _setmode(_fileno(stdin), _O_BINARY);
  const std::string frames(std::istreambuf_iterator<char>(std::cin), {});
  if (std::getenv("FFMPEG_FAILS")) return std::fputs("no such encoder\n", stderr), 1;
  std::ofstream file(path_from_utf8(words.back().substr(std::string_view("file:").size())), std::ios::binary);
  return (file << frames).flush() ? 0 : 1;
}

int help(const std::vector<std::string>& words) {
  const std::string& job = words.at(0);
  if (job == "isolate") {
    isolate();
  } else if (job == "console") {
    read_console(path_from_utf8(words.at(1)), {words.begin() + 2, words.end()});
  } else if (job == "double-click") {
    double_click(path_from_utf8(words.at(1)), words.at(2));
  } else if (job == "hold" || job == "draft") {
    hold(path_from_utf8(words.at(1)), job == "draft");
  } else if (job == "save") {
    save_often(path_from_utf8(words.at(1)));
  } else if (job == "pass-on") {
    std::vector<std::string> passed = words;
    passed[0] = "echo";
    write_file("-", ChildProcess(windows::module_file(nullptr), passed).wait().output);
  } else if (job == "echo") {
    for (const std::string& word : words) write_file("-", word + '\n');
  } else {
    return be_ffmpeg(words);
  }
  return 0;
}

}  // namespace
}  // namespace scanlight

int main(int argc, char** argv) { return scanlight::help({argv + 1, argv + argc}); }
