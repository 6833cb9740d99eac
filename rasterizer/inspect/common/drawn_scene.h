// A scene as the renderer draws it, with the look-ups that turn its numbers back into things.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rasterizer/renderer.h"

namespace scanlight {

// From the world to a camera's picture, in double precision.
struct Projector {
  // The camera must have its near and far planes.
  Projector(const Camera& camera, ivec2 picture_size);

  // In pixels from the top left; nothing for a point behind the eye.
  std::optional<dvec2> to_screen(dvec3 world) const;
  dvec2 device_to_screen(dvec3 device) const;

  // To (x, y, depth) · w, with x and y in pixels.
  dmat4 world_to_picture() const;

  // The corners of a cut across the frustum, in view space, round from the bottom left.
  std::array<vec3, 4> section(double depth) const;

  // The distance along the view axis that a z-buffer value stands for.
  double depth_of(double nearness) const;

  ivec2 size;
  bool perspective;
  DepthRange range;
  dmat4 view;        // world to view
  dmat4 projection;  // view to clip
};

struct LocatedTriangle {
  int object_index;
  std::uint32_t index;  // within the object's mesh
  const Object* object;
  const MeshPart* part;

  const Triangle& triangle() const { return object->mesh->triangles[index]; }
  const Material& material() const { return object->material_of(*part); }
  const Vertex& vertex(int corner) const { return object->mesh->vertices[triangle().corners[corner]]; }

  // Where the point with these weights falls on a map's image, from its bottom left. It is not wrapped.
  dvec2 uv_on(const Map& map, dvec3 weights, bool flip_v) const;
};

class DrawnScene {
 public:
  DrawnScene(Renderer& renderer, const Scene& given);

  std::int64_t first_triangle_of(std::size_t object) const { return firsts_[object]; }
  std::int64_t triangle_count() const { return firsts_.back(); }
  LocatedTriangle locate(std::int64_t triangle) const;

  // "teapot", or "object 2" for one with no name.
  std::string name_of(std::size_t object) const;

  // "light 0 (spot)"
  std::string name_of_light(std::size_t light) const;

  // Whether the renderer looks for this light's shadows.
  bool casts_shadows(const Light& light) const;

  // The scene's own, and that of its ambient lights.
  vec3 ambient_light() const;

  // From a point to the eye, or along the view axis if the rays are parallel. It is not of unit length.
  vec3 way_to_eye(vec3 point) const {
    return scene.camera.position - (projector.perspective ? point : scene.camera.target);
  }

  // What shows in a sample, from the back to the front.
  std::vector<const FragmentTrace*> layers_in(const SampleTrace& sample) const;

  Scene scene;  // drawing it adds nothing more, so its triangles keep their numbers
  Projector projector;

 private:
  std::vector<std::int64_t> firsts_;
};

// Throws Error if it lies outside a picture of that size.
void check_pixel(ivec2 pixel, ivec2 size);

// The word that a setting has in a scene file: "gouraud" for "shading".
std::string setting_text(const Settings& settings, std::string_view name);

}  // namespace scanlight
