#include "rasterizer/inspect/steps/cut_geometry.h"

#include <fmt/core.h>

#include <algorithm>
#include <glm/matrix.hpp>
#include <map>

#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

constexpr std::int64_t most_cut_triangles = 1'500'000;  // each takes about a hundred bytes

struct CutCorner {
  dvec3 world;
  dvec3 normal;
  dvec4 clip;
  dvec4 color;
};
using CutPolygon = std::vector<CutCorner>;

// Sutherland and Hodgman's clipper, but it hands over what it cuts off.
template <class Offcut>
void cut_to_frustum(CutPolygon& polygon, const Offcut& offcut) {
  for (int side = 0; side < 6; ++side) {
    const auto inside = [&](const CutCorner& c) { return c.clip.w + (side % 2 ? -1 : 1) * c.clip[side / 2]; };
    if (std::ranges::all_of(polygon, [&](const CutCorner& c) { return inside(c) >= 0; })) continue;
    CutPolygon kept, lost;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const CutCorner &a = polygon[i], &b = polygon[(i + 1) % polygon.size()];
      (inside(a) >= 0 ? kept : lost).push_back(a);
      if ((inside(a) >= 0) == (inside(b) >= 0)) continue;
      const double t = inside(a) / (inside(a) - inside(b));
      kept.push_back({glm::mix(a.world, b.world, t), glm::mix(a.normal, b.normal, t),
                      glm::mix(a.clip, b.clip, t), glm::mix(a.color, b.color, t)});
      lost.push_back(kept.back());
    }
    offcut(lost);
    polygon = std::move(kept);
  }
}

// Calls visit(number, where, polygon) for the scene's triangles, or for a fair sample of too many.
template <class Visit>
void visit_triangles(Diagram& diagram, const DrawnScene& drawn, const Visit& visit) {
  const std::int64_t stride = drawn.triangle_count() / most_cut_triangles + 1;
  if (stride > 1) diagram.caption = fmt::format("One triangle in {} is shown", stride);
  const dmat4 world_to_clip = drawn.projector.projection * drawn.projector.view;
  CutPolygon polygon;
  for (std::int64_t number = 0; number < drawn.triangle_count(); number += stride) {
    const LocatedTriangle where = drawn.locate(number);
    const Mesh& mesh = *where.object->mesh;
    const dmat4 placement = where.object->local_to_world;
    // The cofactors are (M⁻¹)ᵀ times the determinant, and exist for a flattened object too.
    const dmat3 m = placement,
                cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
    polygon.clear();
    for (const std::uint32_t index : where.triangle().corners) {
      const dvec4 world = placement * dvec4(mesh.vertices[index].position, 1);
      polygon.push_back({world, cofactors * dvec3(mesh.vertices[index].normal), world_to_clip * world,
                         mesh.colors.empty() ? dvec4(1) : dvec4(mesh.colors[index])});
    }
    visit(number, where, polygon);
  }
}

// Gathers coloured polygons, lines and points, one mesh for each kind.
class Collage {
 public:
  void add(const CutPolygon& polygon, Topology topology) {
    if (polygon.size() < 3) return;
    Mesh& mesh = meshes_[topology];
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (const CutCorner& corner : polygon) {
      const double length = glm::length(corner.normal);
      mesh.vertices.push_back(
          {.position = corner.world, .normal = length > 0 ? corner.normal / length : dvec3(0)});
      mesh.colors.emplace_back(vec3(corner.color), 1);
    }
    for (std::uint32_t i = first + 2; i < mesh.vertices.size(); ++i) {
      if (topology == Topology::triangles) mesh.triangles.push_back({{first, i - 1, i}});
      if (topology == Topology::lines) mesh.triangles.push_back({{first, i - 1, i - 1}});
      if (topology == Topology::points) mesh.triangles.push_back({{first, first, first}});
    }
  }

  void move_into(Diagram& diagram) {
    const auto white = std::make_shared<const Material>(Material{.ambient = vec3(1), .diffuse = vec3(0.75F)});
    for (auto& [topology, mesh] : meshes_) {
      mesh.parts = {{.count = static_cast<std::uint32_t>(mesh.triangles.size()), .topology = topology}};
      mesh.finish();
      diagram.scene.objects.push_back(
          {.mesh = std::make_shared<const Mesh>(std::move(mesh)), .materials = {white}});
    }
  }

 private:
  std::map<Topology, Mesh> meshes_;
};

}  // namespace

void add_by_fate(Diagram& diagram, const DrawnScene& drawn, const std::vector<Fate>& fates) {
  Collage collage;
  visit_triangles(diagram, drawn,
                  [&](std::int64_t number, const LocatedTriangle& where, CutPolygon& polygon) {
                    const auto add = [&](CutPolygon& part, Fate fate) {
                      for (CutCorner& corner : part)
                        corner.color = to_vec4(fate_colors[static_cast<int>(fate)]);
                      collage.add(part, where.part->topology);
                    };
                    const Fate fate = fates.at(number);
                    if (fate != Fate::outside)
                      cut_to_frustum(polygon, [&](CutPolygon& lost) { add(lost, Fate::outside); });
                    add(polygon, fate);
                  });
  collage.move_into(diagram);
}

void add_warped(Diagram& diagram, const DrawnScene& drawn, const dmat4& warp) {
  // A tangent plane, and so a normal, goes through a projection by its inverse transpose.
  const dmat4 plane_warp = glm::transpose(glm::inverse(warp));
  std::map<const Material*, vec3> colors;
  Collage collage;
  visit_triangles(diagram, drawn, [&](std::int64_t, const LocatedTriangle& where, CutPolygon& polygon) {
    const Material& material = where.material();
    if (!colors.contains(&material))
      colors[&material] =
          glm::clamp(overall_color(material, drawn.scene.settings.gamma) + material.emission, 0.15F, 1.0F);
    cut_to_frustum(polygon, [](const CutPolygon&) {});
    for (CutCorner& corner : polygon) {
      corner.normal = dvec3(plane_warp * dvec4(corner.normal, -glm::dot(corner.normal, corner.world)));
      const dvec4 warped = warp * dvec4(corner.world, 1);
      corner.world = dvec3(warped) / warped.w;
      corner.color *= dvec4(colors[&material], 1);
    }
    collage.add(polygon, where.part->topology);
  });
  collage.move_into(diagram);
}

}  // namespace scanlight
