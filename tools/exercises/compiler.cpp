#include "tools/exercises/compiler.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <future>
#include <random>
#include <sstream>
#include <thread>

#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/output/child_process.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/exercises/kit_files.h"

#ifndef _WIN32
#include <dlfcn.h>
#endif

namespace scanlight::exercises {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_source = 1 << 20;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

void add_words(std::vector<std::string>& words, const std::string& line) {
  std::istringstream stream(line);
  for (std::string word; stream >> word;) words.push_back(word);
}

std::string digest(const std::string& text) { return fmt::format("{:016x}", std::hash<std::string>()(text)); }

// A folder that is removed with all in it.
struct Scratch {
  explicit Scratch(const fs::path& parent) {
    std::error_code error;
    fs::create_directories(parent, error);
    const fs::path name = parent / fmt::format("scanlight-{:08x}", std::random_device()());
    if (!fs::create_directory(name, error)) return;
    fs::permissions(path = name, fs::perms::owner_all, error);
  }
  Scratch(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    if (!path.empty()) fs::remove_all(path, ignored);
  }

  fs::path path;  // empty if it could not be made
};

// Where there is no home to write in, as in some graders, it lasts for this run.
fs::path cache_folder() {
  const fs::path given = variable("XDG_CACHE_HOME"), home = variable("HOME");
  fs::path usual = (given.is_absolute() ? given : home / ".cache") / "scanlight";
  if (usual.is_absolute() && !Scratch(usual).path.empty()) return usual;
  static const Scratch for_this_run(fs::temp_directory_path());
  if (for_this_run.path.empty()) throw Error("cannot make a folder to build in; set XDG_CACHE_HOME to one");
  return for_this_run.path;
}

std::vector<std::string> compiler_words() {
#ifdef _WIN32
  run_apart({}, {});  // refuses, before the user installs a compiler in vain
#endif
  std::vector<std::string> words;
  add_words(words, variable("CXX"));
  for (const char* name : {"c++", "g++", "clang++"})
    if (words.empty() && find_program(name)) words.emplace_back(name);
  if (words.empty())
    throw Error(
        "the exercises need a C++ compiler, and none is on the PATH. On Debian or Ubuntu: "
        "sudo apt install g++ libglm-dev. CXX can name another.");
  // Fused products would move a centre that is right on an edge, on some processors only.
  add_words(words,
            "-std=c++20 -O1 -fPIC -fvisibility=hidden -ffp-contract=off -D_GLIBCXX_ASSERTIONS -Wall "
            "-Wno-sign-compare -Wno-narrowing -Wno-psabi -Werror=return-type -fdiagnostics-color=never");
  add_words(words, variable("CXXFLAGS"));
  return words;
}

std::string as_literal(const std::string& text) {
  std::string literal = "\"";
  for (const char letter : text)
    literal += letter == '\n' ? "\\n" : std::string(letter == '"' || letter == '\\', '\\') + letter;
  return literal + '"';
}

// The student's text is pasted in, so that a save during the build cannot change what is built.
std::string unit_of(const Task& task, const fs::path& file, const std::string& source) {
  std::string unit = fmt::format(
      "#line 1 {}\n{}\n\n#line 1 \"keep the names and parameters that the kit gave its functions\"\n"
      "extern \"C\" [[gnu::visibility(\"default\")]] void scanlight_fill(kit::table::Functions& table) {{\n",
      as_literal(path_to_utf8(file)), source);
  for (const std::string_view name : task.functions)
    unit +=
        fmt::format("kit::table::fill(table.{0}, [](auto&... given) {{ return ::{0}(given...); }});\n", name);
  return unit + "}\n";
}

Functions load_library([[maybe_unused]] const fs::path& library) {
  Functions functions;
#ifndef _WIN32
  void* const handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* const fill = handle ? dlsym(handle, "scanlight_fill") : nullptr;
  if (!fill) throw std::runtime_error(fmt::format("it cannot be loaded: {}", dlerror()));
  reinterpret_cast<void (*)(Functions&)>(fill)(functions);
#endif
  return functions;
}

// The compiler's words, and plain ones for what newcomers to C++ and glm most often trip over.
std::string errors_explained(const std::string& messages) {
  std::string errors = first_lines(messages);
  const auto say = [&](std::string_view words) { return errors.find(words) != std::string::npos; };
  if (say("return-type"))
    return errors + "Likely cause: Some way through the function ends without a return.";
  if (say("glm::") && (say("conver") || say("operator") || say("operands") || say("no matching")))
    return errors +
           "Likely cause: A vector stands where a number should, or two sizes of vector are mixed. "
           "a * b multiplies component by component: for a·b write dot(a, b), and for a × b cross(a, b).";
  return errors;
}

class Compiler {
 public:
  Compiler() {
    std::string identity = std::string(carried_text("kit.h")).append(carried_text("functions.h"));
    const std::string header_text = identity;
    std::error_code ignored;
    for (const std::string& word : words_) identity += word + '\n';
    const fs::path program = find_program(words_[0]).value_or(words_[0]);
    identity += fmt::format("{}", fs::last_write_time(program, ignored).time_since_epoch().count());
    folder_ = cache_folder() / ("exercises-" + digest(identity));
    header_ = folder_ / "kit.h";
    fs::create_directories(folder_, ignored);
    if (!fs::exists(header_, ignored)) write_file(header_, header_text);
  }

  // glm and the standard library take most of a task's time, so they are compiled once.
  void precompile() const {
    if (std::error_code ignored; fs::exists(precompiled(), ignored)) return;
    const Ending ending = compile({"-x", "c++-header", header_.string()}, precompiled());
    if (ending.kind != Ending::Kind::failed) return;
    if (ending.printed.find("glm/glm.hpp") != std::string::npos)
      throw Error(
          "the exercises need glm, and the compiler does not find it. On Debian or Ubuntu: sudo apt "
          "install libglm-dev. If it lies elsewhere, say where: CXXFLAGS=-I/opt/homebrew/include");
    throw Error(fmt::format("{} cannot compile kit.h, which needs C++20. CXX can name another compiler.\n{}",
                            words_[0], first_lines(ending.printed)));
  }

  void build(const fs::path& kit, const std::string& source, BuiltTask& built) const {
    const fs::path file = (kit / built.task->file_name()).lexically_normal();
    const std::string unit = unit_of(*built.task, file, source);
    std::string contents = unit;
    for (const fs::path& header : sources_of(file)) contents += read_bytes(header, longest_source);
    const fs::path home = folder_ / digest(fs::weakly_canonical(file).string());
    const fs::path library = home / (digest(contents) + ".so"), log = fs::path(library).concat(".log");

    std::error_code ignored;
    if (!fs::exists(library, ignored) || !fs::exists(log, ignored)) {
      const Scratch scratch(home);
      if (scratch.path.empty()) throw Error("cannot make a folder in " + path_to_utf8(home));
      write_file(scratch.path / "task.cpp", unit);
      std::vector<std::string> words{"-shared", "-include", header_.string(), "-iquote", kit.string()};
      // A student may hand in the tasks without kit.h.
      words.insert(words.end(), {"-iquote", folder_.string(), (scratch.path / "task.cpp").string()});
#ifdef __linux__
      words.emplace_back("-Wl,--no-undefined");  // so that the linker names a helper that has no body
#endif
      const Ending ending = compile(words, library);
      if (ending.kind != Ending::Kind::done) {
        // A header that the system has changed since would make Clang refuse every task.
        if (ending.printed.find("precompiled header") != std::string::npos)
          fs::remove(precompiled(), ignored);
        built.messages =
            ending.printed.empty() ? "the compiler " + ending.how : errors_explained(ending.printed);
        return;
      }
      write_file(log, first_lines(ending.printed));
      forget_old_builds(home);
    }
    built.state = BuiltTask::State::built;
    built.messages = read_bytes(log);
    built.load = [library] { return load_library(library); };
    for (const fs::path& used : {library, log}) fs::last_write_time(used, Clock::now(), ignored);
  }

 private:
  using Clock = fs::file_time_type::clock;

  fs::path precompiled() const { return fs::path(header_).concat(".gch"); }

  // Another run may be reading the output, so it appears whole or not at all.
  Ending compile(const std::vector<std::string>& inputs, const fs::path& output) const {
    const Scratch scratch(output.parent_path());
    if (scratch.path.empty()) throw Error("cannot make a folder in " + path_to_utf8(output.parent_path()));
    std::vector<std::string> words = words_;
    words.insert(words.end(), inputs.begin(), inputs.end());
    words.insert(words.end(), {"-o", (scratch.path / "output").string()});
    Ending ending = run_program_apart({.seconds = 60, .bytes = std::uint64_t{2} << 30}, words);
    if (ending.kind == Ending::Kind::done) fs::rename(scratch.path / "output", output);
    return ending;
  }

  // Not at once, since a window may still be drawing with one.
  static void forget_old_builds(const fs::path& home) {
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(home, ignored))
      if (entry.last_write_time(ignored) < Clock::now() - std::chrono::hours(24))
        fs::remove_all(entry, ignored);
  }

  std::vector<std::string> words_ = compiler_words();
  fs::path folder_, header_;
};

void add_sources(const fs::path& file, std::set<fs::path>& found) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored) || found.size() > 100 || !found.insert(file).second) return;
  std::istringstream text(read_bytes(file, longest_source));
  for (std::string line; std::getline(text, line);) {
    const std::size_t word = line.find("include"), open = line.find('"'), close = line.find('"', open + 1);
    if (line.find('#') < word && word < open && close != std::string::npos)
      add_sources((file.parent_path() / line.substr(open + 1, close - open - 1)).lexically_normal(), found);
  }
}

// Empty, with the state set, if there is nothing to build.
std::string source_to_build(const fs::path& file, BuiltTask& built) {
  if (std::error_code ignored; !fs::exists(fs::symlink_status(file, ignored))) return "";
  built.state = BuiltTask::State::broken;
  try {
    if (size_of_file(file) > longest_source) throw Error(path_to_utf8(file) + ": it is larger than 1 MB");
    Warnings ignored;
    const std::string source = read_text(file, ignored);
    if (source != carried_text(built.task->file_name())) return source + '\n';
    built.state = BuiltTask::State::untouched;
  } catch (const Error& error) {
    built.messages = error.what();
  }
  return "";
}

}  // namespace

// The first error is the one to mend, and the notes after it are seldom worth reading.
std::string first_lines(const std::string& messages) {
  std::istringstream stream(messages);
  std::string kept;
  int count = 0;
  for (std::string line; count < 16 && std::getline(stream, line); ++count) {
    const std::string_view words = without_spaces_around(line);
    if (line.find(": note: candidate") != std::string::npos || words.starts_with("cc1plus: some warnings"))
      break;
    if (words.starts_with("In file included from") || words.starts_with("from /")) continue;
    kept += line.substr(0, 300) + '\n';
  }
  return kept;
}

std::set<fs::path> sources_of(const fs::path& file) {
  std::set<fs::path> found;
  add_sources(file.lexically_normal(), found);
  return found;
}

void warm_compiler() { Compiler().precompile(); }

std::vector<BuiltTask> build_tasks(const fs::path& folder, const std::vector<const Task*>& tasks) {
  std::vector<BuiltTask> built(tasks.size());
  std::vector<std::pair<std::size_t, std::string>> jobs;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    built[i].task = tasks[i];
    if (std::string source = source_to_build(folder / tasks[i]->file_name(), built[i]); !source.empty())
      jobs.emplace_back(i, std::move(source));
  }
  if (jobs.empty()) return built;

  const Compiler compiler;
  compiler.precompile();
  std::atomic<std::size_t> next = 0;
  const auto take_jobs = [&] {
    for (std::size_t job = next++; job < jobs.size(); job = next++)
      compiler.build(folder, jobs[job].second, built[jobs[job].first]);
  };
  std::vector<std::future<void>> others(std::clamp(std::thread::hardware_concurrency(), 1U, 8U) - 1);
  for (std::future<void>& other : others) other = std::async(std::launch::async, take_jobs);
  take_jobs();
  for (std::future<void>& other : others) other.get();
  return built;
}

}  // namespace scanlight::exercises
