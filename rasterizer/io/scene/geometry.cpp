#include <fmt/core.h>

#include <unordered_set>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/obj/obj_materials.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/io/text/references.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/framing.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

Geometry measured(Model model) {
  Geometry geometry{std::move(model), {}};
  const bool many = geometry.objects.size() > 256;  // then their boxes say enough
  for (const Object& object : geometry.objects) {
    geometry.triangles += object.mesh->triangles.size();
    geometry.silhouettes.push_back(many ? std::vector<vec3>{} : silhouette_points(*object.mesh));
  }
  return geometry;
}

bool is_formula(const ObjectSpec& object) { return object.mesh.empty() && object.shape < ShapeName::polygon; }

std::shared_ptr<const Geometry> load_model_file(const Loader& loader, const std::string& reference,
                                                int line) {
  const std::optional<std::filesystem::path> file = loader.locate(reference, line);
  if (!file) loader.description.refuse(line, fmt::format("cannot find the mesh '{}'", reference));
  auto geometry = loader.assets.get<Geometry>("model " + path_to_utf8(*file), loader.log, [&](LoadLog& log) {
    log.watch(*file);
    Model model = read_model(*file, loader.description.root);
    for (const std::filesystem::path& other : model.files) log.watch(other);
    return measured(std::move(model));
  });
  for (const std::string& warning : geometry->warnings) {
    // A scene that has materials of its own needs no hint on how to get one.
    if (loader.description.materials.empty() || warning.find(without_library) == std::string::npos)
      loader.log.warnings.add(warning);
  }
  return geometry;
}

std::shared_ptr<const Geometry> load_shape(const Loader& loader, const ObjectSpec& object) {
  const std::string variety = variety_of(object);
  std::string recipe = "shape " + variety;
  for (const Key<ObjectSpec>& key : key_table<ObjectSpec>()) {
    if (!key.only_for.empty() && is_for(key, variety)) recipe += " " + key.get(object);
  }
  return loader.assets.get<Geometry>(recipe, loader.log, [&](LoadLog& log) {
    Warnings warnings;
    Model model;
    if (is_formula(object))
      model.objects.push_back({.mesh = std::make_shared<const Mesh>(make_shape(object))});
    if (!is_formula(object)) model.objects = written_objects(object, warnings);
    log.warnings.add(warnings);
    const auto material = std::make_shared<const Material>(bare_material_for(*model.objects[0].mesh));
    for (Object& made : model.objects) {
      made.name = variety;
      made.materials = {material};
    }
    return measured(std::move(model));
  });
}

}  // namespace

std::optional<std::filesystem::path> Loader::locate(const std::string& reference, int line) const {
  using Found = std::optional<std::filesystem::path>;
  const auto find = [&](LoadLog& own) -> Found {
    std::filesystem::path plain = description.file.parent_path() / path_from_utf8(reference);
    own.watch(plain);
    std::error_code ignored;
    if (std::filesystem::exists(plain, ignored)) {
      description.root.check(plain);
      return plain;
    }
    Warnings guesses;
    Found found = FileFinder(description.root).find(description.folder(), reference, &guesses);
    own.warnings.add(guesses);
    if (found) own.watch(*found);
    return found;
  };
  return description.at_line(line, [&] { return *assets.get<Found>("place " + reference, log, find); });
}

std::string variety_of(const ObjectSpec& object) {
  return object.mesh.empty() ? key_of<ObjectSpec>("shape").get(object) : "file";
}

std::vector<ObjectSpec> object_specs(const Description& description) {
  std::unordered_set<std::string> parents;
  for (const Section& section : description.objects) {
    if (const Entry* parent = section.find("parent")) parents.insert(folded_word(parent->text));
  }
  std::vector<ObjectSpec> objects;
  for (const Section& section : description.objects) {
    ObjectSpec& object = objects.emplace_back(with_entries(ObjectSpec{}, section));
    const bool is_pivot =
        !section.has("mesh") && !section.has("shape") && parents.contains(folded_word(object.name));
    if (is_pivot) object.visible = false;
    if (!is_pivot && section.has("mesh") == section.has("shape"))
      description.refuse(section.line,
                         "an object needs either a mesh or a shape, unless it is only a parent");
    if (is_formula(object)) object.kind = static_cast<ShapeKind>(object.shape);
  }
  return objects;
}

std::vector<std::shared_ptr<const Geometry>> load_geometries(const Loader& loader,
                                                             std::span<const ObjectSpec> objects) {
  const Description& description = loader.description;
  std::vector<std::shared_ptr<const Geometry>> geometries(objects.size());
  double triangles = 0;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const Section& section = description.objects[i];
    if (!objects[i].mesh.empty())
      geometries[i] = load_model_file(loader, objects[i].mesh, section.line_of("mesh"));
    if (geometries[i]) triangles += static_cast<double>(geometries[i]->triangles);
    if (is_formula(objects[i])) triangles += most_triangles(objects[i]);
    if (triangles > limits::triangles)
      description.refuse(section.line, "the scene passes the limit of 200 million triangles");
  }
  for (std::size_t i = 0; i < objects.size(); ++i) {
    if (geometries[i]) continue;
    geometries[i] =
        description.at_line(description.objects[i].line, [&] { return load_shape(loader, objects[i]); });
  }
  return geometries;
}

}  // namespace scanlight
