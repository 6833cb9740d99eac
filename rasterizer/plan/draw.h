#pragma once

#include "rasterizer/core/lighting.h"
#include "rasterizer/plan/clusters.h"
#include "rasterizer/plan/edge_table.h"
#include "rasterizer/plan/facets.h"
#include "rasterizer/scene/object.h"
#include "rasterizer/texture/texture.h"

namespace scanlight {

namespace glsl {
struct DrawShaders;
}

// A power that many numbers will be raised to.
struct Exponent {
  explicit Exponent(float power);

  float value;
  unsigned whole;    // the same, if it is a small whole number that squaring can reach; otherwise 0
  float least_base;  // anything smaller gives as good as nothing
  float most_base;   // anything larger could overflow; only a normal that is too long gets there
};

// A material's maps, ready to sample. Those that the settings leave unused are absent.
struct Maps {
  Sampler diffuse, specular, emission, opacity, normal, bump, metal_rough, occlusion;

  bool bend_light() const { return normal || bump; }
  bool use_uv() const {
    return some([](const Sampler& map) { return map.texture != nullptr; });
  }
  bool use_second_uvs() const {
    return some([](const Sampler& map) { return map.uv_set == 1; });
  }
  bool use_position() const {
    return some([](const Sampler& map) { return map.solid != nullptr; });
  }

  template <class Holds>
  bool some(Holds holds) const {
    return holds(diffuse) || holds(specular) || holds(emission) || holds(opacity) || holds(normal) ||
           holds(bump) || holds(metal_rough) || holds(occlusion);
  }
};

// See core::Microsurface.
struct Microfacets {
  float metallic = 0, roughness = 1;
  vec3 reflectance{0};
};

// An object that is given in clip space brings its own z. These give it from a point of the mesh.
struct OwnDepth {
  dvec4 z;
  dvec4 nearness;  // times w
};

// One part of one object: triangles with one transform and one material.
struct Draw {
  const Mesh* mesh = nullptr;
  const ClusteredMesh* clustered = nullptr;
  const PartSummary* summary = nullptr;
  const Facet* facets = nullptr;  // under flat shading
  const Side* sides = nullptr;    // for shadow volumes
  MeshPart part{};
  int number_offset = 0;  // a triangle's number in the scene, less its index in the mesh

  dmat4 precise_to_world{1};
  mat4 to_world{1};
  mat3 normal_matrix{1};
  bool keeps_angles = true;  // and normal_matrix keeps lengths, so normals stay unit
  bool mirrored = false;
  Bounds bounds{};  // in the world
  std::optional<OwnDepth> own_depth{};
  float least_w = 0;  // affine interpolation takes a nearer corner to be this far away

  const Material* material = nullptr;
  Maps maps{};
  core::Finish finish{};
  Exponent shininess{1};
  Microfacets microfacets{};
  Specular specular = Specular::none;  // none where there would be nothing to see
  Shading shading = Shading::phong;
  AlphaMode alpha = AlphaMode::opaque;  // never `automatic`
  float hole_below = 0;                 // where the maps' alpha is less, there is a hole; 0 for none
  bool embosses = false;                // its bumps change the diffuse term alone
  bool has_shader = false;              // a fragment shader of the program's own
  bool shows_environment = false;       // by reflection or refraction
  bool refracts = false;                // shows the environment through it, in place of blending
  int decal_layer = 0;                  // a higher layer wins over a coplanar lower one
  bool casts_shadow = true;
  bool clamps_corners = true;  // under Gouraud shading

  const glsl::DrawShaders* glsl = nullptr;
  bool writes_depth = false;  // by gl_FragDepth; it is then drawn as a cut-out

  int first_number() const { return number_offset + static_cast<int>(part.first); }
  int end_number() const { return first_number() + static_cast<int>(part.count); }
  const Triangle& triangle(int number) const { return mesh->triangles[number - number_offset]; }
  bool is_blended() const { return alpha == AlphaMode::blend && !refracts; }

  bool has_microfacets() const {
    return specular == Specular::ggx && shading != Shading::unlit && !has_shader;
  }

  // Whether t of the lighting equation can be anything but 1.
  bool is_textured() const { return maps.diffuse || !mesh->colors.empty(); }

  // Whether something after the lighting treats its terms apart; see clamped() in core/shading.h.
  bool keeps_parts() const {
    return !clamps_corners || is_textured() || maps.specular || maps.emission || shows_through();
  }
  bool shows_through() const {
    return alpha == AlphaMode::blend && (material->ior != 1 || material->roughness > 0);
  }

  bool has_area() const { return part.topology == Topology::triangles; }

  Topology shown_as(DrawMode mode) const {
    if (mode == DrawMode::points) return Topology::points;
    return mode == DrawMode::wireframe && has_area() ? Topology::lines : part.topology;
  }

  // By the camera.
  bool is_culled(Cull cull, bool is_back) const {
    return has_area() && (is_back ? cull == Cull::back || material->single_sided : cull == Cull::front);
  }
};

}  // namespace scanlight
