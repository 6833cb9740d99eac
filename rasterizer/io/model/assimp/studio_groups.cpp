// The smoothing groups of a 3DS file, whose chunks are each a number, a length and data.
#include <map>

#include "rasterizer/io/model/assimp/assimp_import.h"
#include "rasterizer/io/model/common/binary_number.h"

namespace scanlight {
namespace {

std::string_view after(std::string_view bytes, std::size_t count) {
  return bytes.substr(std::min(count, bytes.size()));
}
std::string_view name_at(std::string_view bytes) { return bytes.substr(0, bytes.find('\0')); }
std::string_view after_name(std::string_view bytes) { return after(bytes, name_at(bytes).size() + 1); }

std::vector<std::string_view> chunks_in(std::string_view bytes, std::uint16_t wanted) {
  std::vector<std::string_view> found;
  while (bytes.size() >= 6) {
    const std::uint32_t length = std::max<std::uint32_t>(number_at<std::uint32_t>(&bytes[2]), 6);
    if (number_at<std::uint16_t>(bytes.data()) == wanted) found.push_back(bytes.substr(6, length - 6));
    bytes = after(bytes, length);
  }
  return found;
}

// The groups of an object's faces, in order, by the name of their material.
std::map<std::string_view, std::vector<std::uint32_t>> groups_by_material(std::string_view faces) {
  const std::size_t count = faces.size() < 2 ? 0 : number_at<std::uint16_t>(faces.data());
  const std::string_view details = after(faces, 2 + 8 * count);
  std::vector<std::string_view> materials(std::min(count, faces.size()));
  for (const std::string_view list : chunks_in(details, 0x4130)) {
    for (std::string_view rest = after(after_name(list), 2); rest.size() >= 2; rest.remove_prefix(2)) {
      if (const std::size_t face = number_at<std::uint16_t>(rest.data()); face < materials.size())
        materials[face] = name_at(list);
    }
  }
  const std::vector<std::string_view> masks = chunks_in(details, 0x4150);
  std::map<std::string_view, std::vector<std::uint32_t>> groups;
  for (std::size_t i = 0; i < materials.size(); ++i) {
    const bool has_mask = !masks.empty() && 4 * i + 4 <= masks[0].size();
    groups[materials[i]].push_back(has_mask ? number_at<std::uint32_t>(&masks[0][4 * i]) : 0);
  }
  return groups;
}

// Assimp makes a mesh for each material of each object, and keeps the objects and the faces in order.
void restore_object(std::string_view faces, ImportedScene& scene, std::size_t& next_mesh) {
  auto groups = groups_by_material(faces);
  std::size_t unseen = 0;
  for (const auto& [material, list] : groups) unseen += list.size();
  while (next_mesh < scene.meshes.size() && unseen > 0 &&
         scene.meshes[next_mesh].face_sizes.size() <= unseen) {
    ImportedMesh& mesh = scene.meshes[next_mesh++];
    unseen -= mesh.face_sizes.size();
    const std::string_view material = scene.materials.at(mesh.material).name;
    const std::vector<std::uint32_t>& own = groups[groups.contains(material) ? material : ""];
    if (own.size() != mesh.face_sizes.size() || std::ranges::count(own, 0U) == 0) continue;
    mesh.smoothing_groups = own;
    for (Vertex& vertex : mesh.vertices) vertex.normal = vec3(0);
  }
}

}  // namespace

void restore_3ds_smoothing_groups(std::string_view file, ImportedScene& scene) {
  std::vector<std::string_view> level{file};
  for (const std::uint16_t step :
       {0x4D4D, 0x3D3D, 0x4000, 0x4100, 0x4120}) {  // file, editor, object, mesh, faces
    std::vector<std::string_view> below;
    for (const std::string_view parent : level) {
      for (const std::string_view chunk : chunks_in(parent, step))
        below.push_back(step == 0x4000 ? after_name(chunk) : chunk);
    }
    level = std::move(below);
  }
  std::size_t next_mesh = 0;
  for (const std::string_view faces : level) restore_object(faces, scene, next_mesh);
}

}  // namespace scanlight
