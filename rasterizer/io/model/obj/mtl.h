#pragma once

#include <map>

#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

// The statements of an MTL library. Images are read only for the materials that are asked for.
class MaterialLibrary {
 public:
  // Adds the materials of one file. Its textures are looked for beside it, and then in `model_folder`.
  void read(Input& input, const std::filesystem::path& model_folder, Warnings& warnings);

  // Names match exactly or, failing that, in any letter case and with blanks as underscores.
  std::optional<Material> make(const std::string& name, TextureFiles& textures, Warnings& warnings) const;

  std::vector<std::string> names() const;

 private:
  struct Statement {
    std::string where;
    std::string text;
  };
  struct Entry {
    std::string where;
    std::filesystem::path folder;
    std::vector<Statement> statements;
  };

  std::filesystem::path model_folder_;
  std::map<std::string, Entry> entries_;
  std::map<std::string, std::string> by_loose_name_;
};

}  // namespace scanlight
