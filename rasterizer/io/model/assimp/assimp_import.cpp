#include "rasterizer/io/model/assimp/assimp_import.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "rasterizer/io/isolation/isolated.h"
#include "rasterizer/io/model/assimp/assimp_copy.h"
#include "rasterizer/io/model/readers.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

// Every file that Assimp reads is opened here, so that none lies outside the root.
class ServedFiles : public Assimp::IOSystem {
 public:
  explicit ServedFiles(Input& input) : name_(input.name()), root_(input.root()) {
    if (input.peek(2) != "\xFF\xFE" && input.peek(2) != "\xFE\xFF") return;
    input.begin_text();  // Assimp misreads UTF-16
    text_ = input.take_string(input.remaining());
  }

  Assimp::IOStream* Open(const char* name, const char* mode) override {
    if (text_ && name == name_)
      return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(text_->data()), text_->size());
    return Exists(name) ? disk_.Open(name, mode) : nullptr;
  }

  // Assimp's own test opens the file.
  bool Exists(const char* name) const override {
    std::error_code ignored;
    const std::filesystem::path file = path_from_utf8(name);
    if (!std::filesystem::is_regular_file(file, ignored)) return false;
    try {
      root_.check(file);
      return true;
    } catch (const Error& error) {
      refusal_ = error.what();  // Assimp would catch it, and go on without the file
      return false;
    }
  }

  void Close(Assimp::IOStream* file) override { disk_.Close(file); }
  char getOsSeparator() const override { return disk_.getOsSeparator(); }
  bool ComparePaths(const char* a, const char* b) const override { return disk_.ComparePaths(a, b); }

  const std::string& refusal() const { return refusal_; }

 private:
  Assimp::DefaultIOSystem disk_;  // Assimp 6 forbids deriving from it
  std::string name_;
  Root root_;
  std::optional<std::string> text_;  // of the model's own file, where it had to be transcoded
  mutable std::string refusal_;
};

// Assimp would draw as much of a DXF file as there is.
void check_end_of_dxf(const Input& input) {
  if (!is_keyword(path_to_utf8(input.path().extension()), ".dxf")) return;
  Input again(input.path(), input.root());
  again.begin_text();
  while (again.remaining() > 4096) again.take(std::min<std::uint64_t>(again.remaining() - 4096, 1 << 16));
  if (again.peek(4096).find("EOF") == std::string_view::npos)
    input.fail("the file is cut short: it ends with no EOF");
}

ImportedScene import_here(Input& input) {
  Assimp::Importer importer;
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  auto* files = new ServedFiles(input);
  importer.SetIOHandler(files);  // which then owns it
  const aiScene* scene =
      importer.ReadFile(input.name(), aiProcess_ValidateDataStructure | aiProcess_GenUVCoords |
                                          aiProcess_JoinIdenticalVertices);
  if (!files->refusal().empty()) input.fail(files->refusal());
  if (scene && scene->mRootNode) return copy_of(*scene, input.name());
  const std::string reason = importer.GetErrorString();
  if (reason.find("bad_alloc") != reason.npos) throw std::bad_alloc();
  input.fail("the file is damaged, cut short or of a version that is not read; Assimp says " +
             in_quotes(reason));
}

}  // namespace

ImportedScene import_scene(Input& input) {
  check_end_of_dxf(input);
  const std::uint64_t size = input.remaining();
  const bool is_3ds = input.peek(2) == "MM";
  ImportedScene scene = run_isolated({.seconds = 3 + size / 100'000, .bytes = (800 << 20) + 200 * size}, [&] {
                          return import_here(input);
                        }).take(input.name(), "the file is damaged or cut short, or its nodes form a cycle");
  if (is_3ds) restore_3ds_smoothing_groups(read_bytes(input.path()), scene);
  return scene;
}

bool assimp_reads(const std::string& extension) { return Assimp::Importer().IsExtensionSupported(extension); }

}  // namespace scanlight
