// glTF 2 and GLB: what each node of the scene places.
#include <fmt/core.h>

#include <set>

#include "rasterizer/io/model/gltf/gltf_animation.h"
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
  if (near_plane > 0 || camera.projection == Projection::orthographic) camera.near_plane = near_plane;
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
        content_(file_.content()),
        nodes_(file_),
        textures_(input.root(), model.warnings, model.files),
        materials_(file_, textures_, model.warnings) {}

  void read() && {
    NodeTree tree = nodes_.bare_tree();
    const std::vector<int> in_scene = nodes_.in_scene();
    survey_meshes(in_scene);
    textures_.preload([&](Warnings& ignored) {
      GltfMaterials materials(file_, textures_, ignored);
      for (const auto& [index, use] : meshes_) {
        for (const tinygltf::Primitive& part : content_.meshes[index].primitives)
          materials.get(part.material, false);
      }
    });
    for (const int index : in_scene) furnish(nodes_[index], tree.nodes[index]);
    add_node_tree(model_, file_.name(), std::move(tree), read_gltf_animations(file_, model_.warnings));
    model_.srgb = true;
    model_.is_pixel_art = materials_.is_pixel_art();
  }

 private:
  struct UsedMesh {
    bool is_morphed = false;
    std::shared_ptr<const PaintedMesh> painted{};
    std::size_t joints_needed = 0;
  };

  const std::vector<double>& weights_of(const tinygltf::Node& node) const {
    return node.weights.empty() ? content_.meshes[node.mesh].weights : node.weights;
  }

  void survey_meshes(const std::vector<int>& in_scene) {
    std::set<int> morphing;
    for (const GltfAnimation& animation : file_.animations()) {
      for (const GltfChannel& channel : animation.channels) {
        if (channel.path == "weights") morphing.insert(channel.node);
      }
    }
    for (const int index : in_scene) {
      if (nodes_[index].mesh < 0) continue;
      meshes_[nodes_[index].mesh].is_morphed |=
          morphing.contains(index) ||
          std::ranges::any_of(weights_of(nodes_[index]), [](double weight) { return weight != 0; });
    }
  }

  void furnish(const tinygltf::Node& source, Node& node) {
    if (source.camera >= 0) node.camera = gltf_camera(file_.at(content_.cameras, source.camera, "camera"));
    if (const GltfValue light = GltfValue(source.extensions, "KHR_lights_punctual")["light"])
      node.light = gltf_light(file_.at(content_.lights, light.index_or(-1), "light"));
    if (source.mesh < 0) return;

    const UsedMesh& used = mesh(source.mesh);
    const std::string& mesh_name = content_.meshes[source.mesh].name;
    node.name = !source.name.empty() ? source.name
                : !mesh_name.empty() ? mesh_name
                                     : fmt::format("mesh{}", source.mesh);
    node.mesh = used.painted;
    node.rest.morph_weights = weights_of(source);
    const GltfInstances instances(file_, source);
    for (std::size_t i = 0; i < instances.size(); ++i)
      node.mesh_to_node.push_back(instances.instance_to_node(i));

    if (source.skin < 0 || used.joints_needed == 0) return;
    node.skin = skin(source.skin);
    if (used.joints_needed > node.skin->joints.size())
      file_.fail(fmt::format("joint {} does not exist: the skin has {}", used.joints_needed - 1,
                             node.skin->joints.size()));
  }

  const UsedMesh& mesh(int index) {
    UsedMesh& used = meshes_[index];
    if (used.painted) return used;
    used.painted = std::make_shared<const PaintedMesh>(
        read_gltf_mesh(file_, content_.meshes[index], used.is_morphed, materials_, model_.warnings));
    if (const auto& rig = used.painted->centered.rig) {
      for (const JointWeight& weight : rig->weights)
        used.joints_needed = std::max<std::size_t>(used.joints_needed, weight.joint + 1);
    }
    return used;
  }

  std::shared_ptr<const Skin> skin(int index) {
    std::shared_ptr<const Skin>& known = skins_[index];
    if (known) return known;
    const tinygltf::Skin& source = file_.at(content_.skins, index, "skin");
    for (const int joint : source.joints) file_.at(content_.nodes, joint, "node");
    Skin made{source.joints, std::vector(source.joints.size(), dmat4(1))};
    if (source.inverseBindMatrices >= 0) {
      const GltfAccessor inverse_binds(file_, source.inverseBindMatrices);
      inverse_binds.require(made.joints.size());
      for (std::size_t i = 0; i < made.joints.size(); ++i) {
        for (int column = 0; column < 4; ++column)
          made.mesh_to_joint[i][column] = inverse_binds.at(i, dmat4(1)[column], column);
      }
    }
    return known = std::make_shared<const Skin>(std::move(made));
  }

  Model& model_;
  GltfFile file_;
  const tinygltf::Model& content_;
  GltfNodes nodes_;
  TextureFiles textures_;
  GltfMaterials materials_;
  std::map<int, UsedMesh> meshes_;
  std::map<int, std::shared_ptr<const Skin>> skins_;
};

}  // namespace

void read_gltf(Input& input, Model& model) { GltfReader(input, model).read(); }

}  // namespace scanlight
