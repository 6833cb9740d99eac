#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "rasterizer/io/scene/loader.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {

void warn_of_model_mismatches(const Loader& loader, const MaterialTables& tables,
                              std::span<const ObjectSpec> objects,
                              std::span<const std::shared_ptr<const Geometry>> geometries) {
  const Description& description = loader.description;
  const bool is_turned = with_entries(Settings{}, description.render).up == UpAxis::z;
  std::set<std::string> own_names;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const Geometry& model = *geometries[i];
    const auto warn = [&](std::string_view text) {
      loader.warn(description.objects[i].line, fmt::format("{}: {}", objects[i].mesh, text));
    };
    if (is_turned && description.file.empty() && (model.camera || !model.lights.empty()))
      warn("up = z turns the model, but not the file's own camera and lights");
    if (objects[i].mesh.empty() || !objects[i].material.empty()) continue;

    const auto is_colored = [](const auto& material) { return name_of(*material) != "default"; };
    bool has_colors = false;
    for (const Object& object : model.objects) {
      has_colors |= std::ranges::any_of(object.materials, is_colored);
      for (const auto& material : object.materials) own_names.insert(name_of(*material));
    }
    if (model.srgb && has_colors && !description.render.has("gamma"))
      warn("its colours are linear, and look too dark until [render] has gamma = \"srgb\"");
  }

  // A table is left spare when an object's material is chosen from outside the file.
  const auto is_dressed_from_outside = [](const Section& object) {
    return object.has("material") && object.line_of("material") == 0;
  };
  if (std::ranges::any_of(description.objects, is_dressed_from_outside)) return;
  const std::vector<std::string_view> candidates(own_names.begin(), own_names.end());
  int hints_left = 20;  // each looks at every name
  for (const Section& table : description.materials) {
    if (table.line == 0 || (table.name == "default" && own_names.empty()) || own_names.contains(table.name) ||
        tables.is_named_by_object(table))
      continue;
    const std::string advice =
        own_names.empty()
            ? fmt::format("; add material = \"{}\" to an [[object]]", table.name)
            : ", and no model has it" + (hints_left-- > 0 ? did_you_mean(table.name, candidates) : "");
    loader.warn(table.line,
                fmt::format("[material.{}] is not used: no object names it{}", table.name, advice));
  }
}

}  // namespace scanlight
