// glTF 2 and GLB: what each node of the scene places.
#include <fmt/core.h>

#include "rasterizer/io/model/gltf/gltf_mesh.h"
#include "rasterizer/io/model/gltf/gltf_nodes.h"
#include "rasterizer/io/model/readers.h"

namespace scanlight {
namespace {

Camera gltf_camera(const tinygltf::Camera& source) {
  const auto distance = [](double value) { return static_cast<float>(std::clamp(value, 0.0, 1e30)); };
  Camera camera;
  float near_plane = distance(source.perspective.znear);
  float far_plane = distance(source.perspective.zfar);
  if (source.type == "orthographic") {
    camera.projection = Projection::orthographic;
    if (const float half = distance(std::abs(source.orthographic.ymag)); half > 0) camera.height = 2 * half;
    near_plane = distance(source.orthographic.znear);
    far_plane = distance(source.orthographic.zfar);
  } else {
    camera.fov = static_cast<float>(std::clamp(glm::degrees(source.perspective.yfov), 0.01, 179.0));
  }
  if (near_plane > 0) camera.near_plane = near_plane;
  if (far_plane > near_plane) camera.far_plane = far_plane;
  return camera;
}

Light gltf_light(const tinygltf::Light& source) {
  Light light;
  light.diffuse = light.specular = glm::clamp(vector_or(source.color, dvec4(1)), 0.0, 1.0);
  light.intensity = static_cast<float>(std::clamp(source.intensity, 0.0, 1e30));
  if (source.type == "directional") light.type = LightType::directional;
  if (source.type != "spot") return light;

  // glTF's spot fades between two cones. Ours is given the exponent that halves it midway between them,
  // and less of that the harder the edge is.
  const double outer = std::clamp(source.spot.outerConeAngle, 1e-3, std::numbers::pi / 2);
  const double inner = std::clamp(source.spot.innerConeAngle, 0.0, outer);
  light.type = LightType::spot;
  light.cutoff = static_cast<float>(glm::degrees(outer));
  light.exponent =
      static_cast<float>((1 - inner / outer) * std::log(0.5) / std::log(std::cos((inner + outer) / 2)));
  return light;
}

class GltfReader {
 public:
  GltfReader(Input& input, Model& model)
      : model_(model),
        file_(input, model),
        nodes_(file_),
        materials_(file_, model),
        assembly_(model, input.name()) {}

  void read() && {
    const tinygltf::Model& content = file_.content();
    nodes_.for_each([&](const tinygltf::Node& node, const dmat4& to_world) {
      if (node.camera >= 0)
        assembly_.add_camera(gltf_camera(file_.at(content.cameras, node.camera, "camera")), to_world);
      if (const GltfValue light = GltfValue(node.extensions, "KHR_lights_punctual")["light"]) {
        assembly_.add_light(gltf_light(file_.at(content.lights, light.index_or(-1), "light")), to_world);
      }
      if (node.mesh >= 0) place_mesh(node, to_world);
    });
    std::move(assembly_).finish();
    model_.srgb = true;
    model_.is_pixel_art = materials_.is_pixel_art();
  }

 private:
  void place_mesh(const tinygltf::Node& node, const dmat4& to_world) {
    const tinygltf::Mesh& mesh = file_.at(file_.content().meshes, node.mesh, "mesh");
    const std::vector<double>& weights = node.weights.empty() ? mesh.weights : node.weights;
    const auto has_joints = [](const tinygltf::Primitive& part) {
      return part.attributes.contains("JOINTS_0");
    };
    const int skin = node.skin >= 0 && std::any_of(mesh.primitives.begin(), mesh.primitives.end(), has_joints)
                         ? node.skin
                         : -1;
    const auto [entry, is_new] = meshes_.try_emplace({node.mesh, skin, weights});
    if (is_new)
      entry->second =
          read_gltf_mesh(file_, mesh, {weights, joint_matrices(skin)}, materials_, model_.warnings);

    const std::string name = !node.name.empty()   ? node.name
                             : !mesh.name.empty() ? mesh.name
                                                  : fmt::format("mesh{}", node.mesh);
    const GltfInstances instances(file_, node);
    for (std::size_t i = 0; i < instances.size(); ++i) {
      // A skin's joints have put the mesh in the world already.
      assembly_.add_object(name, entry->second,
                           (skin < 0 ? to_world : dmat4(1)) * instances.instance_to_node(i));
    }
  }

  std::vector<dmat4> joint_matrices(int index) const {
    std::vector<dmat4> matrices;
    if (index < 0) return matrices;
    const tinygltf::Skin& skin = file_.at(file_.content().skins, index, "skin");
    for (const int joint : skin.joints) matrices.push_back(nodes_.node_to_world(joint));
    if (skin.inverseBindMatrices < 0) return matrices;
    const GltfAccessor inverse_binds(file_, skin.inverseBindMatrices);
    inverse_binds.require(matrices.size());
    for (std::size_t i = 0; i < matrices.size(); ++i) {
      dmat4 mesh_to_joint(1);
      for (int column = 0; column < 4; ++column)
        mesh_to_joint[column] = inverse_binds.at(i, mesh_to_joint[column], column);
      matrices[i] *= mesh_to_joint;
    }
    return matrices;
  }

  Model& model_;
  GltfFile file_;
  GltfNodes nodes_;
  GltfMaterials materials_;
  Assembly assembly_;
  std::map<std::tuple<int, int, std::vector<double>>, PaintedMesh>
      meshes_;  // by mesh, skin and morph weights
};

}  // namespace

void read_gltf(Input& input, Model& model) { GltfReader(input, model).read(); }

}  // namespace scanlight
