#include "rasterizer/io/model/readers.h"

#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {

void add_only_object(Model& model, const Input& input, MeshBuilder builder, std::vector<Material> materials) {
  const CenteredMesh centered = std::move(builder).finish(model.warnings);
  if (!centered.mesh) return;
  if (materials.empty()) materials.push_back(bare_material_for(*centered.mesh));
  Object object{.name = legacy_to_utf8(path_to_utf8(input.path().stem())), .mesh = centered.mesh};
  for (Material& material : materials) {
    object.materials.push_back(std::make_shared<const Material>(std::move(material)));
  }
  model.objects.push_back(std::move(object));
  model.origin = centered.origin;
}

}  // namespace scanlight
