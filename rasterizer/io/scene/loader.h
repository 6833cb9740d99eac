// The steps from a description to a scene. Each lives in the file named after it.
#pragma once

#include "rasterizer/io/model/model.h"
#include "rasterizer/io/scene/assets.h"
#include "rasterizer/io/scene/material_tables.h"
#include "rasterizer/io/scene/scene_document.h"
#include "rasterizer/io/scene/specs.h"

namespace scanlight {

struct Loader {
  const Description& description;
  Assets& assets;
  LoadLog& log;

  // The file that the description refers to, if it can be found. Throws Error if it lies outside the root.
  std::optional<std::filesystem::path> locate(const std::string& reference, int line) const;
  void warn(int line, const std::string& warning) const {
    log.warnings.add(description.place(line) + warning);
  }
};

// geometry.cpp

// A model file or a shape, as it is before it is placed.
struct Geometry : Model {
  std::vector<std::vector<vec3>> silhouettes;  // of each of the objects' meshes, for framing
  std::size_t triangles = 0;
};

// One for each of the description's objects. Throws Error before making more triangles than the limit.
std::vector<std::shared_ptr<const Geometry>> load_geometries(const Loader& loader,
                                                             std::span<const ObjectSpec> objects);
std::vector<ObjectSpec> object_specs(const Description& description);

// What KeyInfo::only_for calls the object: its shape, or "file".
std::string variety_of(const ObjectSpec& object);

// transforms.cpp

// Each object with its transforms, but none of the scene's yet. Throws Error for a parent that cannot be.
std::vector<ObjectNode> object_nodes(const Description& description, std::span<const ObjectSpec> objects);

// poses.cpp

// A model's objects at one moment of an animation.
struct PosedGeometry {
  std::shared_ptr<const std::vector<Object>> objects;
  std::shared_ptr<const std::vector<vec3>>
      sweep;  // outlines from all through it, so that the framing holds still
};

// Absent if the settings leave the model at rest.
std::optional<PosedGeometry> pose_geometry(const Loader& loader,
                                           const std::shared_ptr<const Geometry>& geometry,
                                           const Settings& settings);

// Fills in what `built` tells of animations. Throws Error if its settings choose one that no model has.
void list_animations(const Loader& loader, std::span<const std::shared_ptr<const Geometry>> geometries,
                     BuiltScene& built);

// written_mesh.cpp

// What an object's vertices and faces spell out, with no materials. That is one mesh, unless a vertex has a
// w.
std::vector<Object> written_objects(const ObjectSpec& object, Warnings& warnings);

// materials.cpp

// "default" for a material with no name of its own.
std::string name_of(const Material& material);

// The values of a table, over a model's material or else over the defaults.
MaterialSpec material_spec(const Section& section, const Material* base);
MapSpec map_spec(const Section& section, const MaterialSpec& material, const MapSlot& slot);
Material load_material(const Loader& loader, const Section& section, const Material* base);

// model_advice.cpp

// Where the description and its model files disagree in a way that changes the picture.
void warn_of_model_mismatches(const Loader& loader, const MaterialTables& tables,
                              std::span<const ObjectSpec> objects,
                              std::span<const std::shared_ptr<const Geometry>> geometries);

// idle_keys.cpp

// Values that were given but change nothing, as the rest of the scene stands.
void warn_of_idle_keys(const Loader& loader);

// idle_settings.cpp
void warn_of_idle_settings(const Loader& loader, const Scene& scene);

// slips.cpp
void warn_of_slips(const Loader& loader, const MaterialTables& tables, const Scene& scene, dvec3 origin);

// linear_colors.cpp

bool works_in_linear_light(const Description& description);

// These turn every colour into plain numbers that are linear.
void make_colors_linear(Section& section);
Description with_linear_colors(Description description);

// environment.cpp
Environment load_environment(const Loader& loader);
bool has_automatic_studio(const Description& description);  // as a bare glTF file has

// build_scene.cpp

// The camera is not checked, so that one that can make no picture can still be read and mended.
BuiltScene build_scene(const Loader& loader);

}  // namespace scanlight
