// Collada, 3DS and whatever else Assimp reads. Their cameras and lights are left out: Assimp gives them in
// each format's own axes and units.
#include "rasterizer/io/model/assimp/assimp_import.h"
#include "rasterizer/io/model/common/assembly.h"
#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/model/readers.h"

namespace scanlight {
namespace {

class AssimpReader {
 public:
  AssimpReader(Input& input, Model& model)
      : input_(input),
        model_(model),
        scene_(import_scene(input)),
        textures_(input.root(), model.warnings, model.files) {}

  void read() && {
    textures_.preload([&](Warnings&) {
      for (const ImportedObject& object : scene_.objects) {
        for (const ImportedMap& map : scene_.materials.at(scene_.meshes.at(object.mesh).material).maps)
          map_of(map);
      }
    });
    Assembly assembly(model_, input_.name());
    std::map<std::uint32_t, PaintedMesh> meshes;
    for (const ImportedObject& object : scene_.objects) {
      const auto [entry, is_new] = meshes.try_emplace(object.mesh);
      if (is_new) entry->second = convert(scene_.meshes[object.mesh]);
      assembly.add_object(object.name, entry->second, object.to_world);
    }
    std::move(assembly).finish();
  }

 private:
  PaintedMesh convert(const ImportedMesh& source) {
    MeshBuilder builder(input_.name());
    Mesh& mesh = builder.mesh;
    mesh.has_uv = source.has_uv;
    mesh.vertices = source.vertices;
    mesh.colors = source.colors;
    tidy_exported_colors(mesh.colors);
    builder.set_positions([&](std::size_t i) { return dvec3(source.vertices[i].position); });
    std::span<const std::uint32_t> corners = source.corners;
    const auto is_stray = [&](std::uint32_t corner) { return corner >= mesh.vertices.size(); };
    if (std::ranges::any_of(corners, is_stray)) input_.fail("the file is damaged: an index is out of range");
    for (std::size_t i = 0; i < source.face_sizes.size() && source.face_sizes[i] <= corners.size(); ++i) {
      if (!source.smoothing_groups.empty()) builder.use_smoothing_group(source.smoothing_groups[i]);
      builder.add_face(corners.first(source.face_sizes[i]));
      corners = corners.subspan(source.face_sizes[i]);
    }
    std::shared_ptr<const Material>& material = materials_[{source.material, mesh.colors.empty()}];
    if (!material) material = std::make_shared<const Material>(make(scene_.materials[source.material], mesh));
    return {std::move(builder).finish(model_.warnings), {material}};
  }

  Material make(const ImportedMaterial& source, const Mesh& mesh) {
    StatedMaterial stated{.ambient = source.ambient,
                          .diffuse = source.diffuse,
                          .emission = source.emission,
                          .shininess = source.shininess,
                          .where = input_.name()};
    Material& material = stated.material;
    material.name = legacy_to_utf8(source.name);
    for (const ImportedMap& map : source.maps) {
      material.*map.slot = map_of(map);
      stated.names_diffuse_map |= map.slot == &Material::diffuse_map;
      stated.names_emission_map |= map.slot == &Material::emission_map;
    }

    // Where a file has no material, Assimp makes up a grey one.
    const vec3 diffuse = source.diffuse.value_or(vec3(0));
    const bool is_made_up =
        source.name.empty() || source.name == "DefaultMaterial" || source.name == "%%%DEFAULT";
    if (is_made_up && !material.diffuse_map && diffuse == vec3(diffuse.r)) return bare_material_for(mesh);

    stated.specular = source.specular.value_or(vec3(material.specular_map ? 1 : 0)) *
                      std::clamp(source.specular_strength.value_or(1), 0.0F, 1.0F);
    if (source.bump_strength != 0.0F) material.bump_strength = source.bump_strength.value_or(1);
    material.opacity = source.opacity.value_or(1);
    material.ior = std::clamp(source.ior.value_or(1), 1.0F, 4.0F);
    return as_exported(std::move(stated), model_.warnings);
  }

  Map map_of(const ImportedMap& source) {
    const TextureUse use = source.slot == &Material::bump_map     ? TextureUse::heights
                           : source.slot == &Material::normal_map ? TextureUse::numbers
                                                                  : TextureUse::color;
    const auto bytes = [this, number = source.embedded] { return scene_.pictures.at(number); };
    Map map =
        source.embedded < 0
            ? textures_.load(input_.path().parent_path(), source.name, input_.name(), use)
            : textures_.decode(source.embedded, {legacy_to_utf8(source.name), bytes, use}, input_.name());
    map.uv_transform = source.uv_transform;
    map.wrap_u = source.wrap_u;
    map.wrap_v = source.wrap_v;
    return map;
  }

  const Input& input_;
  Model& model_;
  ImportedScene scene_;
  TextureFiles textures_;
  std::map<std::pair<std::uint32_t, bool>, std::shared_ptr<const Material>> materials_;
};

}  // namespace

void read_with_assimp(Input& input, Model& model) { AssimpReader(input, model).read(); }

}  // namespace scanlight
