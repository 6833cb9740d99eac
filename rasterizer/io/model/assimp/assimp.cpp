// FBX, Collada, 3DS and whatever else Assimp reads. Their cameras and lights are left out: Assimp
// gives them in each format's own axes and units.
#include <assimp/scene.h>

#include <map>

#include "rasterizer/io/model/assimp/assimp_import.h"
#include "rasterizer/io/model/assimp/assimp_materials.h"
#include "rasterizer/io/model/common/assembly.h"
#include "rasterizer/io/model/readers.h"

namespace scanlight {
namespace {

dvec3 from_assimp(const aiVector3D& vector) { return {vector.x, vector.y, vector.z}; }

dmat4 from_assimp(const aiMatrix4x4& matrix) {
  dmat4 result(1);
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 4; ++column) result[column][row] = matrix[row][column];
  }
  return result;
}

// An FBX file says which axis is up, but only newer versions of Assimp turn the root to suit.
dmat4 upright_turn(const aiScene& scene) {
  std::int32_t axis = 1;
  std::int32_t sign = 1;
  const aiMatrix4x4& root = scene.mRootNode->mTransformation;
  const bool root_is_unturned = root.b1 == 0 && root.b3 == 0 && root.b2 > 0;
  if (!root_is_unturned || !scene.mMetaData || !scene.mMetaData->Get("UpAxis", axis)) return dmat4(1);
  scene.mMetaData->Get("UpAxisSign", sign);
  const double s = sign < 0 ? -1 : 1;
  if (axis == 2) return dmat3(1, 0, 0, 0, 0, -s, 0, s, 0);
  if (axis == 0) return dmat3(0, s, 0, -s, 0, 0, 0, 0, 1);
  return dmat3(1, 0, 0, 0, s, 0, 0, 0, s);
}

class AssimpReader {
 public:
  AssimpReader(const aiScene& scene, const Input& input, Model& model)
      : scene_(scene),
        input_(input),
        model_(model),
        materials_(scene, input, model),
        assembly_(model, input.name()) {}

  void read() && {
    check_triangle_limit(count_triangles(*scene_.mRootNode, 1), input_.name());
    place(*scene_.mRootNode, upright_turn(scene_));
    std::move(assembly_).finish();
  }

 private:
  std::uint64_t count_triangles(const aiNode& node, int depth) const {
    check_node_depth(depth, input_.name());
    std::uint64_t count = 0;
    for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes))
      count += scene_.mMeshes[mesh]->mNumFaces;
    for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
      count += count_triangles(*child, depth + 1);
    return count;
  }

  void place(const aiNode& node, const dmat4& parent_to_world) {
    const dmat4 to_world = parent_to_world * from_assimp(node.mTransformation);
    for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
      const auto [entry, is_new] = meshes_.try_emplace(mesh);
      if (is_new) entry->second = convert(*scene_.mMeshes[mesh]);
      assembly_.add_object(node.mName.C_Str(), entry->second, to_world);
    }
    for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) place(*child, to_world);
  }

  PaintedMesh convert(const aiMesh& source) {
    MeshBuilder builder(input_.name());
    Mesh& mesh = builder.mesh;
    const unsigned uv_set = materials_.uv_set(source.mMaterialIndex);
    const aiVector3D* uvs = source.mTextureCoords[source.HasTextureCoords(uv_set) ? uv_set : 0];
    mesh.has_uv = uvs != nullptr;
    for (unsigned i = 0; i < source.mNumVertices; ++i) {
      const vec3 uv = uvs ? from_assimp(uvs[i]) : dvec3(0);
      const vec3 normal = source.mNormals ? from_assimp(source.mNormals[i]) : dvec3(0);
      mesh.vertices.push_back({.u = uv.x, .normal = normal, .v = uv.y});
      if (const aiColor4D* colors = source.mColors[0])
        mesh.colors.emplace_back(colors[i].r, colors[i].g, colors[i].b, colors[i].a);
    }
    tidy_colors(mesh.colors);
    builder.set_positions([&](std::size_t i) { return from_assimp(source.mVertices[i]); });
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces))
      builder.add_face({face.mIndices, face.mNumIndices});
    const std::shared_ptr<const Material> material =
        materials_.get(source.mMaterialIndex, !mesh.colors.empty());
    return {std::move(builder).finish(model_.warnings), {material}};
  }

  // Exporters leave a channel at zero where they mean that there is none.
  static void tidy_colors(std::vector<vec4>& colors) {
    vec4 most(0);
    for (const vec4 color : colors) most = glm::max(most, color);
    if (vec3(most) == vec3(0)) colors.clear();
    const float white = std::max({most.r, most.g, most.b}) > 2 ? 255 : 1;
    for (vec4& color : colors)
      color = vec4(vec3(color) / white, most.a > 0 ? color.a / (most.a > 2 ? 255.0F : 1.0F) : 1);
  }

  const aiScene& scene_;
  const Input& input_;
  Model& model_;
  AssimpMaterials materials_;
  Assembly assembly_;
  std::map<unsigned, PaintedMesh> meshes_;
};

}  // namespace

void read_with_assimp(Input& input, Model& model) {
  Assimp::Importer importer;
  AssimpReader(import_scene(importer, input), input, model).read();
}

bool assimp_reads(const std::string& extension) { return Assimp::Importer().IsExtensionSupported(extension); }

}  // namespace scanlight
