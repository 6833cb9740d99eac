#include "viewer/session/setup.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/scene/variant_warnings.h"
#include "rasterizer/io/text/shell_word.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/exercises/drawing.h"
#include "viewer/session/orbit.h"

namespace scanlight::viewer {
namespace {

std::string label_of(const Pane& pane) {
  if (!pane.label.empty()) return pane.label;
  std::string label;
  for (const auto& [key, value] : pane.changes)
    label += fmt::format("{}{} {}", label.empty() ? "" : ", ", key, value);
  return label.empty() ? "as set for all" : label;
}

Box cell_of(const Setup& setup, std::size_t pane) {
  const std::size_t count = setup.panes.size();
  if (setup.mode == ViewMode::fill) return grid_cells(setup.area, 2).front();
  if (setup.mode == ViewMode::steps || count == 1 || setup.layout == PaneLayout::wipe)
    return {{}, setup.area};
  if (setup.layout == PaneLayout::grid) return grid_cells(setup.area, count)[pane];
  return grid_cells(setup.area, count - 1)[pane == 0 ? 0 : pane - 1];  // each other pane against the first
}

// How wide the scene's subject is, in picture heights. What runs out of a wide picture is floor or wall.
float subject_width(const Scene& scene) {
  constexpr float widest = 16 / 9.0F, margin = 1.06F;
  const Lens lens(scene.camera);
  const std::size_t samples = std::max<std::size_t>(20000 / (scene.objects.size() + 1), 8);
  float width = 0;
  for (const Object& object : scene.objects) {
    const std::vector<Vertex>& vertices = object.mesh->vertices;
    float own = 0;
    for (std::size_t i = 0; i < vertices.size(); i += vertices.size() / samples + 1) {
      const vec3 point(object.local_to_world * vec4(vertices[i].position, 1));
      own = std::max(own, 2 * std::abs(lens.project(point).value_or(vec2(infinity)).x));
    }
    if (own < widest * margin) width = std::max(width, own);
  }
  return width == 0 ? 1 : std::min(width * margin, widest);
}

void widen(SceneDocument& document, float widening) {
  Camera camera = document.build().scene.camera;
  if (camera.projection == Projection::orthographic) {
    camera.height *= widening;
  } else {
    camera.fov = glm::degrees(2 * std::atan(widening * std::tan(glm::radians(camera.fov) / 2)));
  }
  document.set_camera(camera);
}

ivec2 picture_size(ivec2 cell, int pixel_size) { return glm::max(cell / pixel_size, 1); }

std::string size_text(ivec2 cell, int pixel_size) { return to_text(picture_size(cell, pixel_size)); }

// A camera with an aspect of its own would stretch to fill a pane, so its picture keeps the shape of `size`.
std::optional<double> own_aspect(const SceneDocument& document) {
  if (document.get("camera.aspect") == "auto") return std::nullopt;
  ivec2 size(1);
  read_value(document.info("size"), document.get("size"), size);
  return static_cast<double>(size.x) / size.y;
}

Box fitted_within(Box cell, double aspect) {
  const ivec2 size =
      glm::clamp(ivec2(cell.size.y * aspect, cell.size.x / aspect), ivec2(1), glm::max(cell.size, 1));
  return {cell.origin + (cell.size - size) / 2, size};
}

BuiltPane build_pane(const Setup& setup, std::size_t index, std::vector<Warnings>& warnings) {
  const Pane& pane = setup.panes[index];
  Box cell = cell_of(setup, index);
  SceneDocument document = setup.document;
  for (const auto& [key, value] : pane.changes) document.set(key, value);
  // The field of view is vertical, so a narrow pane would lose the sides of the subject.
  const std::optional<double> aspect = own_aspect(document);
  const float widening =
      aspect ? 1 : std::max(setup.kept_width.value_or(0) * cell.size.y / cell.size.x, 1.0F);
  if (widening > 1) widen(document, widening);
  if (aspect) cell = fitted_within(cell, *aspect);
  document.set("size", size_text(cell.size, setup.pixel_size));

  BuiltScene built = document.build();
  if (setup.exercise) built.scene = exercises::within_textbook(built.scene, built.warnings);
  warnings.push_back(std::move(built.warnings));

  // Whole pixels only, so that all are equally large.
  const ivec2 filled = built.scene.settings.size * setup.pixel_size;
  cell = {cell.origin + (cell.size - filled) / 2, filled};
  std::string label = label_of(pane);
  if (setup.exercise) {
    if (index == 0 && setup.mode == ViewMode::picture) built.scene.settings.renderer = RendererKind::textbook;
    label = (index == 0 ? "Yours" : "Ours") + (pane.changes.empty() ? "" : ": " + label);
  }
  return {std::move(label), std::move(document), std::move(built.scene), cell, widening};
}

}  // namespace

void Setup::set(const std::string& key, const std::string& value) {
  const std::string name = document.full_name(key);
  const auto forget = [&](Pane& pane) {
    const auto is_undone = [&](const Override& change) {
      return change.key == name && change.value != value;
    };
    if (std::ranges::any_of(pane.changes, is_undone)) pane.label.clear();  // it would no longer be true
    std::erase_if(pane.changes, [&](const Override& change) { return change.key == name; });
  };
  if (chosen_pane == every_pane) {
    document.set(name, value);
    std::ranges::for_each(panes, forget);
  } else {
    forget(panes[chosen_pane]);
    if (!value.empty()) panes[chosen_pane].changes.push_back({name, value});
  }
}

void Setup::set_panes(std::vector<Pane> others) {
  panes = std::move(others);
  for (Pane& pane : panes)
    for (Override& change : pane.changes) change.key = document.full_name(change.key);
  chosen_pane = every_pane;
}

void Setup::resize_panes(std::size_t count) {
  const bool grows = count > panes.size();
  panes.resize(std::clamp<std::size_t>(count, 1, most_panes));
  chosen_pane = grows ? static_cast<int>(panes.size()) - 1 : every_pane;
  if (panes.size() == 1) panes.front() = {};
}

void Setup::adopt_default_lights() {
  if (document.light_count() > 0) return;
  for (const Light& light : default_lights(document.build().scene.camera)) {
    const std::string prefix = fmt::format("light.{}.", document.add_light(light.type));
    document.set_point(prefix + "position", light.position);
    document.set_point(prefix + "target", light.target);
    document.set(prefix + "diffuse", to_text(light.diffuse));
    document.set(prefix + "specular", to_text(light.specular));
    document.set(prefix + "intensity", to_text(light.intensity));
    document.set(prefix + "radius", to_text(light.radius));
    document.set(prefix + "shadow", to_text(light.shadow));
  }
}

void toggle_comparison(Setup& setup, const std::vector<Pane>& panes) {
  const bool is_shown = setup.mode == ViewMode::picture &&
                        std::ranges::equal(setup.panes, panes, {}, &Pane::changes, &Pane::changes);
  setup.set_panes(is_shown ? std::vector{Pane{}} : panes);
  setup.mode = ViewMode::picture;
}

Setup setup_for(const Lesson& lesson, std::size_t page_index, const Root& root) {
  const LessonPage& page = lesson.pages[page_index];
  try {
    Setup setup{.document = SceneDocument::open({page.scene}, root),
                .layout = page.layout,
                .mode = page.mode,
                .pixel_size = page.pixel_size,
                .from_lesson = true};
    for (const auto& [key, value] : page.changes) setup.document.set(key, value);
    for (const std::string& key : page.controls) setup.document.info(key);
    setup.set_panes(page.panes);
    build_snapshot(setup);  // so that a pane's mistake is blamed on the lesson too
    return setup;
  } catch (const Error& error) {
    throw Error(fmt::format("{}:{}: {}", path_to_utf8(lesson.file), page.line, error.what()));
  }
}

std::size_t Snapshot::lead_index() const {
  return std::min<std::size_t>(std::max(setup.chosen_pane, 0), panes.size() - 1);
}

Snapshot build_snapshot(Setup setup) {
  setup.document.set("size", size_text(setup.area, setup.pixel_size));  // a fitted camera depends on it
  BuiltScene shared = setup.document.build();
  const bool is_narrowed = setup.from_lesson || cell_of(setup, 0).size != setup.area;
  if (!is_narrowed) setup.kept_width.reset();
  if (is_narrowed && !setup.kept_width) setup.kept_width = subject_width(shared.scene);
  std::vector<BuiltPane> panes;
  std::vector<Warnings> warnings;
  if (setup.mode == ViewMode::picture) {
    for (std::size_t i = 0; i < setup.panes.size(); ++i) panes.push_back(build_pane(setup, i, warnings));
  } else {
    panes.push_back(build_pane(setup, std::max(setup.chosen_pane, 0), warnings));
  }
  shared.warnings = warnings_of_variants(warnings);
  return {std::move(setup), std::move(shared), std::move(panes)};
}

std::vector<Box> grid_cells(ivec2 area, std::size_t count) {
  constexpr int seam = 2;
  const int cells = static_cast<int>(count);
  const ivec2 grid = cells == 4 ? ivec2(2, 2) : 4 * area.x >= 3 * area.y ? ivec2(cells, 1) : ivec2(1, cells);
  const ivec2 size = glm::max((area - seam * (grid - 1)) / grid, 1);
  std::vector<Box> boxes(count);
  for (int i = 0; i < cells; ++i) boxes[i] = {ivec2(i % grid.x, i / grid.x) * (size + seam), size};
  return boxes;
}

std::string render_command(const SceneDocument& document) {
  std::vector<std::string> words = document.arguments();
  for (std::size_t i = 0; i < document.inputs().size(); ++i)
    if (words[i].starts_with('-')) words[i].insert(0, "./");
  std::string command = "scanlight render";
  for (const std::string& word : words) command.append(" ").append(shell_word(word));
  return command + " -o picture.png";
}

}  // namespace scanlight::viewer
