// A libFuzzer target for the reader of one format, which FUZZED_EXTENSION names. A file must be refused
// with an Error, or give a model that the renderer can trust.
#include <cstdlib>

#include "rasterizer/io/image/netpbm.h"
#include "rasterizer/io/model/obj/mtl.h"
#include "rasterizer/io/model/readers.h"
#include "rasterizer/scene/geometry/normals.h"

namespace {

using namespace scanlight;

void require(bool holds) {
  if (!holds) std::abort();
}

void check_mesh(const Mesh& mesh) {
  require(!mesh.triangles.empty());
  require(mesh.colors.empty() || mesh.colors.size() == mesh.vertices.size());
  require(mesh.smoothing_groups.empty() || mesh.smoothing_groups.size() == mesh.triangles.size());
  for (const Vertex& vertex : mesh.vertices) {
    require(fits_float(vertex.position) && fits_float(vec3(vertex.uv(), 0)));
    require(vertex.normal == vec3(0) || std::abs(glm::length(vertex.normal) - 1) < 1e-3F);
  }
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t corner : triangle.corners) require(corner < mesh.vertices.size());
  }
  std::size_t covered = 0;
  for (const MeshPart& part : mesh.parts) {
    require(part.first == covered);
    covered += part.count;
  }
  require(covered == mesh.triangles.size());
}

void check_material(const Material& material) {
  for (const vec3 color : {material.ambient, material.diffuse, material.specular, material.emission}) {
    require(fits_float(color) && color == glm::abs(color));
  }
  require(material.opacity >= 0 && material.opacity <= 1 && material.shininess > 0);
}

void fuzz_model(Input& input) {
  const Model model = read_model(input);
  for (const Object& object :
       std::span(model.objects).first(std::min<std::size_t>(model.objects.size(), 8))) {
    check_mesh(*object.mesh);
    for (const MeshPart& part : object.mesh->parts) require(part.material < object.materials.size());
    for (const auto& material : object.materials) check_material(*material);
    const Mesh smooth = with_normals(*object.mesh, Normals::file, 60);
    check_mesh(smooth);
    require(!lacks_normals(smooth));
  }
}

void fuzz_library(Input& input) {
  Model model;
  TextureFiles textures({}, model.warnings, model.files);
  MaterialLibrary library;
  library.read(input, input.path().parent_path(), model.warnings);
  for (const std::string& name : library.names()) {
    const std::optional<Material> material = library.make(name, textures, model.warnings);
    require(material.has_value());
    if (material) check_material(*material);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  Input input("no-such-folder/model." FUZZED_EXTENSION, std::string(bytes, size));
  try {
    if (input.path().extension() == ".mtl") {
      fuzz_library(input);
    } else if (input.path().extension() == ".ppm") {
      if (is_netpbm({bytes, size})) require(!decode_netpbm({bytes, size}, input.name()).values.empty());
    } else {
      fuzz_model(input);
    }
  } catch (const Error& error) {
    require(std::string_view(error.what()).starts_with("no-such-folder"));
  }
  return 0;
}
