#include "rasterizer/io/model/assimp/assimp_copy.h"

#include <assimp/scene.h>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/model/common/assembly.h"

namespace scanlight {
namespace {

vec3 from_assimp(const aiVector3D& vector) { return {vector.x, vector.y, vector.z}; }

dmat4 from_assimp(const aiMatrix4x4& matrix) {
  dmat4 result(1);
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 4; ++column) result[column][row] = matrix[row][column];
  }
  return result;
}

// Assimp's AI_MATKEY_ macros stand for all three of `key`, `type` and `index`.
std::optional<float> assimp_number(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
  ai_real value = 0;
  if (source.Get(key, type, index, value) != AI_SUCCESS || !std::isfinite(value)) return std::nullopt;
  return static_cast<float>(value);
}

std::optional<vec3> assimp_color(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
  aiColor3D value;
  if (source.Get(key, type, index, value) != AI_SUCCESS) return std::nullopt;
  const vec3 color(value.r, value.g, value.b);
  return fits_float(color) ? std::optional(glm::max(color, 0.0F)) : std::nullopt;
}

Wrap assimp_wrap(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
  int mode = aiTextureMapMode_Wrap;
  source.Get(key, type, index, mode);
  if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal) return Wrap::clamp;
  return mode == aiTextureMapMode_Mirror ? Wrap::mirror : Wrap::repeat;
}

// It scales, turns about the image's centre, and then shifts.
glm::mat3x2 assimp_uv_transform(const aiMaterial& source, aiTextureType type) {
  aiUVTransform stated;
  source.Get(AI_MATKEY_UVTRANSFORM(type, 0), stated);
  const float c = std::cos(stated.mRotation), s = std::sin(stated.mRotation);
  const vec2 x_axis(c, s), y_axis(-s, c);
  const vec2 shift = vec2(stated.mTranslation.x, stated.mTranslation.y) + 0.5F * (1.0F - x_axis - y_axis);
  const glm::mat3x2 result(x_axis * stated.mScaling.x, y_axis * stated.mScaling.y, shift);
  return fits_float(vec3(result * vec3(1), 0)) ? result : glm::mat3x2(1);
}

ImportedMaterial copy_material(const aiScene& scene, const aiMaterial& source) {
  aiString name;
  source.Get(AI_MATKEY_NAME, name);
  ImportedMaterial material{name.C_Str(),
                            assimp_color(source, AI_MATKEY_COLOR_AMBIENT),
                            assimp_color(source, AI_MATKEY_COLOR_DIFFUSE),
                            assimp_color(source, AI_MATKEY_COLOR_SPECULAR),
                            assimp_color(source, AI_MATKEY_COLOR_EMISSIVE),
                            assimp_number(source, AI_MATKEY_SHININESS),
                            assimp_number(source, AI_MATKEY_SHININESS_STRENGTH),
                            assimp_number(source, AI_MATKEY_BUMPSCALING),
                            assimp_number(source, AI_MATKEY_OPACITY),
                            assimp_number(source, AI_MATKEY_REFRACTI)};
  for (const auto& [type, slot] : {std::pair{aiTextureType_DIFFUSE, &Material::diffuse_map},
                                   {aiTextureType_BASE_COLOR, &Material::diffuse_map},
                                   {aiTextureType_SPECULAR, &Material::specular_map},
                                   {aiTextureType_EMISSIVE, &Material::emission_map},
                                   {aiTextureType_EMISSION_COLOR, &Material::emission_map},
                                   {aiTextureType_OPACITY, &Material::opacity_map},
                                   {aiTextureType_NORMALS, &Material::normal_map},
                                   {aiTextureType_NORMAL_CAMERA, &Material::normal_map},
                                   {aiTextureType_HEIGHT, &Material::bump_map}}) {
    if (!material.maps.empty() && material.maps.back().slot == slot) continue;
    if (source.Get(AI_MATKEY_TEXTURE(type, 0), name) != AI_SUCCESS || name.length == 0) continue;
    material.maps.push_back({slot, name.C_Str(), scene.GetEmbeddedTextureAndIndex(name.C_Str()).second,
                             assimp_uv_transform(source, type),
                             assimp_wrap(source, AI_MATKEY_MAPPINGMODE_U(type, 0)),
                             assimp_wrap(source, AI_MATKEY_MAPPINGMODE_V(type, 0))});
  }
  return material;
}

ImportedMesh copy_mesh(const aiScene& scene, const aiMesh& source) {
  int uv_set = 0;
  scene.mMaterials[source.mMaterialIndex]->Get(AI_MATKEY_UVWSRC_DIFFUSE(0), uv_set);
  const aiVector3D* uvs = source.mTextureCoords[source.HasTextureCoords(uv_set) ? uv_set : 0];
  ImportedMesh mesh{source.mMaterialIndex, uvs != nullptr};
  for (unsigned i = 0; i < source.mNumVertices; ++i) {
    const vec3 uv = uvs ? from_assimp(uvs[i]) : vec3(0);
    const vec3 normal = source.mNormals ? from_assimp(source.mNormals[i]) : vec3(0);
    mesh.vertices.push_back({from_assimp(source.mVertices[i]), uv.x, normal, uv.y});
    if (const aiColor4D* colors = source.mColors[0])
      mesh.colors.emplace_back(colors[i].r, colors[i].g, colors[i].b, colors[i].a);
  }
  for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
    mesh.corners.insert(mesh.corners.end(), face.mIndices, face.mIndices + face.mNumIndices);
    mesh.face_sizes.push_back(face.mNumIndices);
  }
  return mesh;
}

// With no height, it is a file of mWidth bytes. Bare texels are those of a TGA file, and need only its
// header.
std::string copy_picture(const aiTexture& texture, const std::string& name) {
  const auto* bytes = reinterpret_cast<const char*>(texture.pcData);
  const unsigned width = texture.mWidth, height = texture.mHeight;
  if (height == 0) return {bytes, width};
  if (std::max(width, height) > limits::image_side)
    throw Error(name + ": a texture is past the limit of 16384 pixels a side");
  const std::array<unsigned, 18> header{
      0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, width & 255, width >> 8, height & 255, height >> 8, 32, 0x28};
  return std::string(header.begin(), header.end()).append(bytes, sizeof(aiTexel) * width * height);
}

void copy_objects(const aiNode& node, const dmat4& parent_to_world, int depth, const std::string& name,
                  std::vector<ImportedObject>& objects) {
  check_node_depth(depth, name);
  const dmat4 to_world = parent_to_world * from_assimp(node.mTransformation);
  for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes))
    objects.push_back({node.mName.C_Str(), mesh, to_world});
  for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
    copy_objects(*child, to_world, depth + 1, name, objects);
}

}  // namespace

ImportedScene copy_of(const aiScene& scene, const std::string& name) {
  ImportedScene copy;
  copy_objects(*scene.mRootNode, dmat4(1), 1, name, copy.objects);
  std::uint64_t triangles = 0;
  for (const ImportedObject& object : copy.objects) triangles += scene.mMeshes[object.mesh]->mNumFaces;
  check_triangle_limit(triangles, name);
  for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes))
    copy.meshes.push_back(copy_mesh(scene, *mesh));
  for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials))
    copy.materials.push_back(copy_material(scene, *material));
  for (const aiTexture* texture : std::span(scene.mTextures, scene.mNumTextures))
    copy.pictures.push_back(copy_picture(*texture, name));
  return copy;
}

}  // namespace scanlight
