// A libFuzzer target for the reader of one format, which the variable FORMAT names. A file must be
// refused with an Error within a second, or give a model that the renderer can trust.
#include <cstdlib>
#include <ctime>

#include "rasterizer/io/image/formats/decoders.h"
#include "rasterizer/io/model/assimp/assimp_import.h"
#include "rasterizer/io/model/obj/mtl.h"
#include "rasterizer/io/model/readers.h"
#include "rasterizer/io/scene/description.h"
#include "rasterizer/scene/geometry/normals.h"

namespace {

using namespace scanlight;

void require(bool holds) {
  if (!holds) std::abort();
}

void check_mesh(const Mesh& mesh) {
  require(!mesh.triangles.empty());
  require(mesh.colors.empty() || mesh.colors.size() == mesh.vertices.size());
  require(mesh.second_uvs.empty() || mesh.second_uvs.size() == mesh.vertices.size());
  require(mesh.tangents.empty() || mesh.tangents.size() == mesh.vertices.size());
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

void check_objects(std::span<const Object> objects) {
  for (const Object& object : objects.first(std::min<std::size_t>(objects.size(), 8))) {
    require(object.local_to_world * vec4(0) == vec4(0));
    check_mesh(*object.mesh);
    for (const MeshPart& part : object.mesh->parts) require(part.material < object.materials.size());
    for (const auto& material : object.materials) check_material(*material);
    const Mesh smooth = with_normals(*object.mesh, Normals::file, 60);
    check_mesh(smooth);
    require(!lacks_normals(smooth));
  }
}

void fuzz_model(Input& input) {
  const Model model = read_model(input);
  check_objects(model.objects);
  for (const ModelAnimation& animation :
       std::span(model.animations).first(std::min<std::size_t>(model.animations.size(), 2))) {
    require(animation.seconds >= 0 && animation.seconds < infinity);
    check_objects(animation.objects_at(0.4 * animation.seconds));
  }
}

void check_picture(const DecodedImage& picture) {
  require(picture.image.pixels.empty() != picture.exact.values.empty());
}

void fuzz_smoothing_groups(std::string_view bytes) {
  ImportedScene scene{.meshes = {{.face_sizes = {3, 3}}, {.face_sizes = {3}}}, .materials = {{.name = "a"}}};
  restore_3ds_smoothing_groups(bytes, scene);
  for (const ImportedMesh& mesh : scene.meshes)
    require(mesh.smoothing_groups.empty() || mesh.smoothing_groups.size() == mesh.face_sizes.size());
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
  static const std::string format = std::getenv("FORMAT") != nullptr ? std::getenv("FORMAT") : "obj";
  Input input("no-such-folder/model." + format, std::string(bytes, size));
  const EncodedImage picture{{bytes, size}, input.name(), true};
  const std::clock_t start = std::clock();
  try {
    if (format == "toml") {
      read_description(picture.bytes, input.path());
    } else if (format == "mtl") {
      fuzz_library(input);
    } else if (format == "ppm") {
      if (is_netpbm(picture.bytes)) check_picture(decode_netpbm(picture));
    } else if (format == "dds") {
      check_picture(decode_dds(picture));
    } else if (format == "tiff") {
      check_picture(decode_tiff(picture));
    } else if (format == "3ds") {
      fuzz_smoothing_groups(picture.bytes);
    } else {
      fuzz_model(input);
    }
  } catch (const Error& error) {
    require(std::string_view(error.what()).starts_with("no-such-folder"));
    require(std::clock() - start < CLOCKS_PER_SEC);
  }
  return 0;
}
