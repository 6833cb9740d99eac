#include <fmt/core.h>

#include <set>

#include "rasterizer/io/text/text_file.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

// Every instance of a mesh counts.
struct Inventory {
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  std::size_t lines = 0;
  std::size_t points = 0;
  std::vector<const Material*> materials;
};

Inventory take_inventory(const Scene& scene) {
  Inventory found;
  std::set<const Material*> seen;
  for (const Object& object : scene.objects) {
    found.vertices += object.mesh->vertices.size();
    for (const MeshPart& part : object.mesh->parts) {
      if (part.topology == Topology::triangles) found.triangles += part.count;
      if (part.topology == Topology::lines) found.lines += part.count;
      if (part.topology == Topology::points) found.points += part.count;
      const Material* material = &object.material_of(part);
      if (seen.insert(material).second) found.materials.push_back(material);
    }
  }
  return found;
}

std::vector<std::pair<std::string_view, const Map*>> maps_of(const Material& material) {
  std::vector<std::pair<std::string_view, const Map*>> maps{{"diffuse_map", &material.diffuse_map},
                                                            {"specular_map", &material.specular_map},
                                                            {"emission_map", &material.emission_map},
                                                            {"opacity_map", &material.opacity_map},
                                                            {"normal_map", &material.normal_map},
                                                            {"bump_map", &material.bump_map},
                                                            {"displacement_map", &material.displacement_map},
                                                            {"metal_rough_map", &material.metal_rough_map},
                                                            {"occlusion_map", &material.occlusion_map}};
  std::erase_if(maps, [](const auto& named) { return !*named.second; });
  return maps;
}

Json material_json(const Material& material) {
  Json json = Json::object({{"name", material.name},
                            {"ambient", material.ambient},
                            {"diffuse", material.diffuse},
                            {"specular", material.specular},
                            {"shininess", material.shininess},
                            {"emission", material.emission},
                            {"opacity", material.opacity}});
  for (const auto& [key, map] : maps_of(material)) json.set(key, map->name);
  return json;
}

// A point of the built scene, in the coordinates of its files.
dvec3 in_file_space(const BuiltScene& built, vec3 point) { return built.origin + dvec3(point); }

Json info_json(const SceneDocument& document, const BuiltScene& built) {
  const Scene& scene = built.scene;
  const Inventory inventory = take_inventory(scene);
  const Bounds bounds = scene.bounds();
  Json materials = Json::array(), animations = Json::array();
  for (const auto& [name, seconds] : built.animations)
    animations.add(Json::object({{"name", name}, {"seconds", seconds}}));
  for (const Material* material : inventory.materials) materials.add(material_json(*material));
  return Json::object(
      {{"title", document.title()},
       {"objects", scene.objects.size()},
       {"triangles", inventory.triangles},
       {"lines", inventory.lines},
       {"points", inventory.points},
       {"vertices", inventory.vertices},
       {"lights", scene.lights.size()},
       {"bounds", bounds.empty() ? Json()
                                 : Json::object({{"min", in_file_space(built, bounds.low)},
                                                 {"max", in_file_space(built, bounds.high)}})},
       {"camera", Json::object({{"position", in_file_space(built, scene.camera.position)},
                                {"target", in_file_space(built, scene.camera.target)}})},
       {"materials", materials},
       {"animations", animations},
       {"files", json_list(built.files, path_to_utf8)},
       {"warnings", built.warnings}});
}

std::string triple_text(dvec3 v, int digits) {
  return fmt::format("[{1:.{0}g}, {2:.{0}g}, {3:.{0}g}]", digits, v.x, v.y, v.z);
}

std::string material_text(const Material& material) {
  std::string text = fmt::format("  {}: diffuse {}", material.name.empty() ? "(unnamed)" : material.name,
                                 triple_text(material.diffuse, 3));
  if (material.specular != vec3(0))
    text +=
        fmt::format(", specular {}, shininess {:g}", triple_text(material.specular, 3), material.shininess);
  if (material.emission != vec3(0)) text += ", emission " + triple_text(material.emission, 3);
  if (material.opacity < 1) text += fmt::format(", opacity {:g}", material.opacity);
  for (const auto& [key, map] : maps_of(material)) {
    text += fmt::format("\n    {} {}", key, map->name);
    if (map->image) text += fmt::format(" ({}x{})", map->image->width, map->image->height);
  }
  return text + "\n";
}

std::string info_text(const SceneDocument& document, const BuiltScene& built) {
  const Scene& scene = built.scene;
  const Inventory inventory = take_inventory(scene);
  std::string text = document.title() + "\n";
  const auto row = [&](std::string_view label, const auto& value) {
    text += fmt::format("{:11}{}\n", label, value);
  };
  const auto place = [&](vec3 point) {
    return triple_text(in_file_space(built, point), built.origin == dvec3(0) ? 5 : 12);
  };

  row("objects", scene.objects.size());
  row("triangles", inventory.triangles);
  if (inventory.lines > 0) row("lines", inventory.lines);
  if (inventory.points > 0) row("points", inventory.points);
  row("vertices", inventory.vertices);
  if (const Bounds bounds = scene.bounds(); !bounds.empty()) {
    row("bounds", place(bounds.low) + " to " + place(bounds.high));
    row("size", triple_text(bounds.size(), 5));
  }
  row("camera", place(scene.camera.position) + " looking at " + place(scene.camera.target));
  row("lights", scene.lights.empty() ? "the default rig" : std::to_string(scene.lights.size()));
  row("materials", inventory.materials.size());
  for (const Material* material : inventory.materials) text += material_text(*material);
  if (!built.animations.empty()) row("animations", built.animations.size());
  for (const auto& [name, seconds] : built.animations) text += fmt::format("  {}: {:.3g} s\n", name, seconds);
  row("files", built.files.size());
  for (const auto& file : built.files) text += "  " + path_to_utf8(file) + "\n";
  row("warnings", built.warnings.size());
  return text;
}

ExitStatus run_info(const Arguments& arguments) {
  const SceneDocument document = open_document(arguments);
  const BuiltScene built = build_scene(document);
  if (arguments.has("--json")) {
    print_json(info_json(document, built));
  } else {
    print(info_text(document, built));
  }
  return exit_done;
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .summary = "Show a scene's counts, bounds, materials and warnings",
          .options = with_scene_options({json_option()}),
          .examples = {{"model.obj", "See what a model holds, and what had to be guessed or skipped"}},
          .run = run_info};
}

}  // namespace scanlight::cli
