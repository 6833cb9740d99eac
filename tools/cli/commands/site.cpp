#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/encoding.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/site/draft_folder.h"
#include "tools/cli/site/own_work.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/interrupt.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

namespace fs = std::filesystem;

bool holds_site(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / "engine.wasm", ignored) && fs::exists(folder / "site.json", ignored);
}

// It is beside the program in a checkout's build folder, and beside the scenes once installed.
fs::path built_site() {
  if (const char* chosen = std::getenv("SCANLIGHT_SITE"); chosen && *chosen) {
    if (holds_site(path_from_utf8(chosen))) return path_from_utf8(chosen);
    throw Error(fmt::format("SCANLIGHT_SITE names '{}', which is not a site that tools/web wrote", chosen));
  }
  for (const fs::path& folder : {running_program().parent_path() / "web", bundled_folder() / "web"}) {
    if (folder.is_absolute() && holds_site(folder)) return folder;
  }
  throw Error(
      "this scanlight came without the site. Run tools/web in a checkout, and then install again, or set "
      "SCANLIGHT_SITE to its build/web");
}

std::vector<OwnWork> read_own_works(const Arguments& arguments) {
  const Root root = read_root(arguments);
  std::vector<OwnWork> works;
  for (const std::string& input : arguments.all("INPUT")) {
    Warnings warnings;
    const OwnWork work = read_own_work(path_from_utf8(input), root, warnings);
    warn(warnings);
    const auto twin = std::ranges::find_if(works, [&](const OwnWork& other) {
      return other.is_lesson == work.is_lesson && same_word(other.name, work.name);
    });
    if (twin == works.end()) {
      works.push_back(work);
    } else if (twin->file != work.file) {
      throw Error(fmt::format("{} and {} would both be called {}; rename one", path_to_utf8(twin->file),
                              path_to_utf8(work.file), work.name));
    }
  }
  return works;
}

void refuse_to_lose_files(const fs::path& folder, const fs::path& site, const std::vector<OwnWork>& works) {
  const std::string name = path_to_utf8(folder);
  if (!fs::exists(folder)) return;
  if (!fs::is_directory(folder))
    throw Error(fmt::format("cannot write the site to {}: that is a file", name));
  if (fs::equivalent(folder, site))
    throw Error(fmt::format("cannot write the site to {}: it is copied from there", name));
  std::vector<fs::path> replaced{folder / "own"};
  for (const fs::directory_entry& entry : fs::directory_iterator(site))
    replaced.push_back(folder / entry.path().filename());
  for (const fs::path& entry : replaced) {
    if (!holds_site(folder) && fs::exists(entry))
      throw Error(fmt::format(
          "{} is not part of a site that scanlight wrote, and would be replaced; name another folder",
          path_to_utf8(entry)));
    if (!fs::is_directory(entry)) continue;
    for (const OwnWork& work : works) {
      if (std::ranges::any_of(work.files, [&](const fs::path& file) { return Root(entry).holds(file); }))
        throw Error(
            fmt::format("{} would be replaced, and {} reads files in it; keep your originals elsewhere",
                        path_to_utf8(entry), work.name));
    }
  }
}

// Whatever the original allows, a web server must be able to read the copy, and a later run to replace it.
void copy_into_draft(const fs::path& from, const fs::path& to) {
  if (DeferredInterrupt::requested()) throw Error("interrupted");
  fs::create_directories(to.parent_path());
  fs::copy_file(from, to, fs::copy_options::skip_existing);
  fs::permissions(to, fs::perms::owner_write | fs::perms::group_read | fs::perms::others_read,
                  fs::perm_options::add);
}

// A browser has only the copies, so the work must open from those alone.
void check_copy(const OwnWork& work, const fs::path& around, const fs::path& own) {
  try {
    Warnings said_already;
    const OwnWork copy = read_own_work(own / work.file.lexically_relative(around), Root(own), said_already);
    if (copy.files.size() == work.files.size()) return;
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): it would name the draft
  }
  throw Error(
      path_to_utf8(work.file) +
      ": it does not open from a copy of its files. Name each by a path from the file that uses it, such as "
      "meshes/ring.obj, and not by a full one");
}

Json site_index(const std::vector<OwnWork>& works, const fs::path& around) {
  const auto address = [&](const fs::path& file) {
    const std::u8string text = file.lexically_relative(around).generic_u8string();
    if (!is_utf8(std::string(text.begin(), text.end())))
      throw Error(path_to_utf8(file) +
                  ": a browser cannot ask for this name, which is not UTF-8; rename the file");
    return std::string(text.begin(), text.end());
  };
  Json scenes = Json::array(), lessons = Json::array();
  for (const OwnWork& work : works) {
    (work.is_lesson ? lessons : scenes)
        .add(Json::object({{"name", work.name},
                           {"title", work.title},
                           {"description", work.description},
                           {"file", address(work.file)},
                           {"files", json_list(work.files, address)}}));
  }
  return Json::object({{"scenes", scenes}, {"lessons", lessons}});
}

void write_site(const fs::path& folder, const fs::path& site, const std::vector<OwnWork>& works,
                const Json& index) {
  const DeferredInterrupt interrupt;
  const fs::path whole = fs::weakly_canonical(fs::absolute(folder));
  DraftFolder draft(whole.has_filename() ? whole : whole.parent_path());
  for (auto entry = fs::recursive_directory_iterator(site); entry != fs::end(entry); ++entry) {
    const fs::path place = entry->path().lexically_relative(site);
    if (place == "own") entry.disable_recursion_pending();
    if (entry->is_regular_file()) copy_into_draft(entry->path(), draft.path() / place);
  }
  const fs::path around = folder_around(works), own = draft.path() / "own";
  for (const OwnWork& work : works) {
    for (const fs::path& file : work.files) copy_into_draft(file, own / file.lexically_relative(around));
    check_copy(work, around, own);
  }
  write_file(draft.path() / "site.json", index.text() + "\n");
  draft.commit("own");
}

ExitStatus run_site(const Arguments& arguments) {
  const std::string output = arguments.text("--output");
  if (output.empty() || output == "-") throw Error("--output must name a folder");
  const fs::path site = built_site(), folder = path_from_utf8(output);
  const std::vector<OwnWork> works = read_own_works(arguments);
  Json index = site_index(works, folder_around(works));
  if (arguments.has("--title")) index.set("title", arguments.text("--title"));
  try {
    refuse_to_lose_files(folder, site, works);
    write_site(folder, site, works, index);
  } catch (const fs::filesystem_error& error) {
    throw Error(fmt::format("cannot write the site to {}: {}", output, error.code().message()));
  }
  if (arguments.has("--json")) {
    index.set("folder", output);
    index.set("warnings", warnings_so_far());
    print_json(index);
  }
  return exit_done;
}

}  // namespace

Command site_command() {
  return {
      .name = "site",
      .summary = "Write the web site, with your own scenes and lessons",
      .details =
          "The site is plain files, for any web server. It has every bundled scene and lesson, and a copy of "
          "each file that yours read. Writing it again replaces it, and keeps the folder's other files.",
      .options = {{.name = "INPUT",
                   .help = "Your scene files, models, shaders and lessons, each of which the site lists",
                   .repeats = true,
                   .completion = Completion::file},
                  {.name = "--output",
                   .value = "DIR",
                   .help = "The folder to write",
                   .letter = "-o",
                   .required = true,
                   .completion = Completion::folder},
                  {.name = "--title",
                   .value = "TEXT",
                   .help = "The site's heading, such as your course's name"},
                  root_option(),
                  json_option()},
      .examples = {{"-o public", "Write the site as it comes"},
                   {"week1.toml teapot.obj --title 'Graphics 101' -o public", "Add a lesson and a model"}},
      .run = run_site};
}

}  // namespace scanlight::cli
