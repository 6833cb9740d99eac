#include "tools/cli/site/own_work.h"

#include <algorithm>

#include "rasterizer/io/lesson/lesson.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/text/words.h"
#include "viewer/session/setup.h"

namespace scanlight::cli {
namespace {

std::filesystem::path full_path(const std::filesystem::path& file) {
  return std::filesystem::absolute(file).lexically_normal();
}

void add_files_of_page(const Lesson& lesson, std::size_t index, const Root& root, OwnWork& work,
                       Warnings& warnings) {
  const LessonPage& page = lesson.pages[index];
  const bool shows_bundled_scene = !path_from_utf8(page.scene).has_extension();
  const auto add = [&](const BuiltScene& built) {
    warnings.insert(warnings.end(), built.warnings.begin(), built.warnings.end());
    for (const std::filesystem::path& file : built.files) {
      if (!shows_bundled_scene || !Root(bundled_folder()).holds(file)) work.files.insert(full_path(file));
    }
  };
  const viewer::Snapshot snapshot = viewer::build_snapshot(viewer::setup_for(lesson, index, root));
  add(snapshot.shared);
  for (const viewer::BuiltPane& pane : snapshot.panes) add(pane.document.build());
  if (!page.picture.empty()) work.files.insert(full_path(page.picture));
  for (const Pane& pane : page.panes) {
    if (!pane.picture.empty()) work.files.insert(full_path(pane.picture));
  }
}

bool browser_lacks_reader_for(const std::filesystem::path& file) {
  return is_keyword(path_to_utf8(file.extension()),
                    {".3ds", ".3mf", ".7z",  ".ac",  ".amf",  ".ase",  ".blend", ".bz2",     ".dae",
                     ".dxf", ".exr", ".gz",  ".ifc", ".lwo",  ".md2",  ".md3",   ".md5mesh", ".ms3d",
                     ".rar", ".tar", ".tgz", ".tif", ".tiff", ".webp", ".x",     ".x3d",     ".xz"});
}

}  // namespace

OwnWork read_own_work(const std::filesystem::path& file, const Root& root, Warnings& warnings) {
  std::error_code ignored;
  if (!std::filesystem::exists(file, ignored) && find_bundled_scene(path_to_utf8(file)))
    throw Error(path_to_utf8(file) + ": the site has every bundled scene already; name files of your own");
  OwnWork work{.is_lesson = is_lesson_file(file, root), .file = full_path(file), .files = {full_path(file)}};
  if (work.is_lesson) {
    const Lesson lesson = read_lesson(file, root);
    work.name = lesson.name;
    work.title = lesson.title;
    work.description = lesson.summary;
    for (std::size_t page = 0; page < lesson.pages.size(); ++page)
      add_files_of_page(lesson, page, root, work, warnings);
  } else {
    const SceneDocument document = SceneDocument::open({path_to_utf8(file)}, root);
    const BuiltScene built = document.build();
    work.name = path_to_utf8(file.stem());
    work.title = document.title();
    work.description = document.description();
    for (const std::filesystem::path& read : built.files) work.files.insert(full_path(read));
    warnings.insert(warnings.end(), built.warnings.begin(), built.warnings.end());
  }
  for (const std::filesystem::path& read : work.files) {
    if (browser_lacks_reader_for(read))
      warnings.push_back(
          path_to_utf8(read.filename()) +
          ": scanlight in a browser cannot read this format; convert it to glTF, OBJ, PNG or JPEG");
  }
  return work;
}

std::filesystem::path folder_around(const std::vector<OwnWork>& works) {
  if (works.empty()) return {};
  std::filesystem::path around = works[0].file.parent_path();
  for (const OwnWork& work : works) {
    for (const std::filesystem::path& file : work.files) {
      if (file.root_path() != around.root_path())
        throw Error(path_to_utf8(file) + ": it is on another drive than " + path_to_utf8(works[0].file));
      while (*file.lexically_relative(around).begin() == "..") around = around.parent_path();
    }
  }
  return around;
}

}  // namespace scanlight::cli
