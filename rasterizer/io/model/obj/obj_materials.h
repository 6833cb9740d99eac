#pragma once

#include <map>

#include "rasterizer/io/model/model.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

// Begins the warning that hints at a picture to try.
constexpr std::string_view without_library = "there are texture coordinates and pictures, but no MTL file";

// The `mtllib` and `usemtl` lines of an OBJ file. They are resolved at its end, so they may come in any
// order.
class ObjMaterials {
 public:
  void add_library(std::string_view reference, const Input& input);

  // The number that MeshPart::material is to hold. The empty name is that of faces with no `usemtl`.
  std::uint32_t number_of(const std::string& name, const Input& input);

  // The materials by number.
  std::vector<Material> resolve(const Input& input, const Mesh& mesh, Model& model) const;

 private:
  struct Mention {
    std::string name;
    std::string where;
  };

  std::vector<std::filesystem::path> find_libraries(const Input& input, Warnings& warnings) const;

  std::vector<Mention> libraries_;
  std::vector<Mention> used_;
  std::map<std::string, std::uint32_t> numbers_;
};

}  // namespace scanlight
