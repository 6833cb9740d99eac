// Finding students' pictures in a folder.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace scanlight {

enum class FolderLayout {
  automatic,  // `students` if the pictures lie in subfolders alone, and otherwise `student`
  student,    // one student's
  students,   // a subfolder for each
  pictures,   // a picture for each, of the one scene, under any name
};

struct HandedIn {
  std::string student;
  std::filesystem::path folder;                 // nothing outside it counts as theirs
  std::vector<std::filesystem::path> pictures;  // one for each name; empty if it is missing
};

// In the order of the students' names. A picture is NAME.png or the like, in any letter case, and may lie a
// few folders down. Throws Error if `folder` cannot be read.
std::vector<HandedIn> find_submissions(const std::filesystem::path& folder,
                                       const std::vector<std::string>& names, FolderLayout layout);

}  // namespace scanlight
