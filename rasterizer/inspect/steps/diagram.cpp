#include "rasterizer/inspect/steps/diagram.h"

#include "rasterizer/scene/shapes.h"

namespace scanlight {
namespace {

Material glowing(Rgba8 color) {
  const vec4 value = to_vec4(color);
  return {.ambient = vec3(0), .diffuse = vec3(0), .emission = value, .opacity = value.a};
}

Object furniture(Mesh mesh, Material material) {
  mesh.finish();
  return {.mesh = std::make_shared<const Mesh>(without_edges(std::move(mesh))),
          .materials = {std::make_shared<const Material>(std::move(material))}};
}

Mesh quad_of(const std::array<vec3, 4>& corners) {
  Mesh mesh;
  add_sheet(mesh, 1, 1, [&](int column, int row) {
    return Vertex{.position = corners[row == 0 ? column : 3 - column],
                  .u = static_cast<float>(column),
                  .v = static_cast<float>(row)};
  });
  mesh.has_uv = true;
  return mesh;
}

}  // namespace

Mesh without_edges(Mesh mesh) {
  for (Triangle& triangle : mesh.triangles)
    if (triangle.corners[1] != triangle.corners[2])  // a line would vanish
      triangle.flags |= Triangle::inner_edge(0) | Triangle::inner_edge(1) | Triangle::inner_edge(2);
  return mesh;
}

Bounds Diagram::framed_bounds() const {
  Bounds bounds;
  for (const vec3 point : framed) bounds.add(point);
  return bounds;
}

void Diagram::add_outline(const std::array<vec3, 4>& corners, Rgba8 color, float weight) {
  for (int i = 0; i < 4; ++i) add_rod(corners[i], corners[(i + 1) % 4], color, weight);
}

void Diagram::add_pane(const std::array<vec3, 4>& corners, Rgba8 color) {
  scene.objects.push_back(furniture(quad_of(corners), glowing(color)));
}

void Diagram::add_picture(const std::array<vec3, 4>& corners, Image picture) {
  Material material = glowing({255, 255, 255});
  material.emission_map = {.image = std::make_shared<const Image>(std::move(picture)),
                           .wrap_u = Wrap::clamp,
                           .wrap_v = Wrap::clamp};
  scene.objects.push_back(furniture(quad_of(corners), std::move(material)));
}

void Diagram::add_axes(vec3 origin, const mat3& axes, bool named) {
  for (int axis = 0; axis < 3; ++axis) {
    add_arrow(origin, origin + axes[axis], theme.axes[axis], 1.3F);
    framed.push_back(origin + 1.15F * axes[axis]);
    if (named) labels.push_back({std::string(1, "xyz"[axis]), framed.back(), theme.axes[axis]});
  }
}

}  // namespace scanlight
