#include "viewer/session/setup.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/scene/variant_warnings.h"
#include "rasterizer/io/text/shell_word.h"
#include "rasterizer/io/text/text_file.h"
#include "viewer/session/exercise.h"
#include "viewer/session/figures.h"
#include "viewer/session/grid.h"
#include "viewer/session/orbit.h"

namespace scanlight::viewer {
namespace {

std::string label_of(const Setup& setup, const Pane& pane) {
  if (!pane.label.empty()) return pane.label;
  std::string label;
  for (const auto& [key, value] : pane.changes)
    label += fmt::format("{}{} {}", label.empty() ? "" : ", ", key, value);
  const bool has_rival = std::ranges::count_if(setup.panes, &Pane::shows_scene) > 1;
  return label.empty() && pane.shows_scene() && has_rival ? "as set for all" : label;
}

// Panes that the user sets side by side close in on the subject. A lesson's keep the view that its text
// speaks of.
bool closes_in(const Setup& setup) {
  return setup.columns == best_fit && setup.mode == ViewMode::picture && !setup.exercise &&
         setup.panes.size() > 1 && setup.kept_rows && std::ranges::all_of(setup.panes, &Pane::shows_scene);
}

float kept_height(const Setup& setup) {
  constexpr float least = 0.55F;
  const vec2 rows = setup.kept_rows.value_or(vec2(0));
  return closes_in(setup) ? std::max(rows[1] - rows[0], least) : 1;
}

Box cell_of(const Setup& setup, std::size_t pane) {
  const std::size_t count = setup.panes.size();
  if (setup.mode == ViewMode::fill) return grid_cells(setup.area, 2).front();
  if (setup.mode == ViewMode::steps || count == 1 || setup.layout == PaneLayout::wipe)
    return {{}, setup.area};
  if (setup.columns <= plain_row && count == 2 && setup.panes.front().shows_scene() &&
      setup.panes.back().figure)
    return picture_and_figure_cells(setup.area)[pane];
  const bool is_grid = setup.layout == PaneLayout::grid;  // or else each other pane against the first
  const std::size_t cells = is_grid ? count : count - 1;
  const int columns = setup.columns == best_fit
                          ? best_columns(setup.area, cells, setup.kept_width.value_or(1) / kept_height(setup))
                          : setup.columns;
  return grid_cells(setup.area, cells, columns)[is_grid || pane == 0 ? pane : pane - 1];
}

// What runs out of a wide picture is floor or wall, and all else is the subject.
void measure_subject(Setup& setup, const Scene& scene) {
  constexpr float widest = 16 / 9.0F, margin = 1.06F;
  const Lens lens(scene.camera);
  const std::size_t samples = std::max<std::size_t>(20000 / (scene.objects.size() + 1), 8);
  Bounds subject;
  for (const Object& object : scene.objects) {
    const std::vector<Vertex>& vertices = object.mesh->vertices;
    Bounds own;
    for (std::size_t i = 0; i < vertices.size(); i += vertices.size() / samples + 1) {
      const vec3 point(object.local_to_world * vec4(vertices[i].position, 1));
      const vec2 place = lens.project(point).value_or(vec2(infinity));
      own.add(vec3(2 * std::abs(place.x), place.y, 0));
    }
    if (own.high.x < widest * margin) subject.add(own);
  }
  const bool has_subject = subject.high.x > 0;
  if (!setup.kept_width) setup.kept_width = has_subject ? std::min(subject.high.x * margin, widest) : 1;
  setup.kept_rows = vec2(-0.5F, 0.5F);
  if (has_subject && scene.camera.shift == vec2(0))
    setup.kept_rows = glm::clamp(vec2(subject.low.y - 0.04F, subject.high.y + 0.02F), -0.5F, 0.5F);
}

void widen(SceneDocument& document, float widening, float lowering) {
  Camera camera = document.build().scene.camera;
  camera.shift.y -= 2 * lowering / widening;
  if (camera.projection == Projection::orthographic) {
    camera.height *= widening;
  } else {
    camera.fov = glm::degrees(2 * std::atan(widening * std::tan(glm::radians(camera.fov) / 2)));
  }
  document.set_camera(camera);
}

std::string size_text(ivec2 cell, int pixel_size) { return to_text(glm::max(cell / pixel_size, 1)); }

// A camera with an aspect of its own would stretch to fill a pane, so its picture keeps the shape of `size`.
std::optional<double> own_aspect(const SceneDocument& document) {
  if (document.get("camera.aspect") == "auto") return std::nullopt;
  ivec2 size(1);
  read_value(document.info("size"), document.get("size"), size);
  return static_cast<double>(size.x) / size.y;
}

BuiltPane build_pane(const Setup& setup, std::size_t index, std::vector<Warnings>& warnings) {
  const Pane& pane = setup.panes[index];
  // A figure tells of the pixels of the picture beside it.
  const auto picture = std::ranges::find_if(setup.panes, &Pane::shows_scene);
  Box cell =
      cell_of(setup, pane.figure && picture != setup.panes.end() ? picture - setup.panes.begin() : index);
  SceneDocument document = setup.document;
  for (const auto& [key, value] : pane.changes) document.set(key, value);
  // The field of view is vertical, so a narrow pane would lose the sides of the subject.
  std::optional<double> aspect = own_aspect(document);
  const float for_sides = setup.kept_width.value_or(0) * cell.size.y / cell.size.x;
  // But beside a figure, which may give the camera's numbers, the picture gets lower.
  if (!aspect && for_sides > 1 &&
      std::ranges::any_of(setup.panes, [](const Pane& one) { return one.figure.has_value(); }) &&
      setup.mode == ViewMode::picture)
    aspect = setup.kept_width;
  const float widening = aspect ? 1 : std::max(for_sides, kept_height(setup));
  const vec2 rows = !aspect && closes_in(setup) ? setup.kept_rows.value_or(vec2(0)) : vec2(0);
  const float lowering = (rows[0] + rows[1]) / 2;
  if (widening != 1 || lowering != 0) widen(document, widening, lowering);
  if (aspect) cell = fitted_within(cell, *aspect);
  document.set("size", size_text(cell.size, setup.pixel_size));

  BuiltScene built = document.build();
  if (setup.exercise) built.scene = setup.exercise->within_reach(built.scene, built.warnings);
  warnings.push_back(std::move(built.warnings));

  // Whole pixels only, so that all are equally large.
  const ivec2 filled = built.scene.settings.size * setup.pixel_size;
  cell = {cell.origin + (cell.size - filled) / 2, filled};
  std::string label = label_of(setup, pane);
  if (setup.exercise) {
    if (index == 0 && setup.mode == ViewMode::picture) built.scene.settings.renderer = RendererKind::textbook;
    label = (index == 0 ? "Yours" : "Ours") + (pane.changes.empty() ? "" : ": " + label);
  }
  BuiltPane made{.label = std::move(label),
                 .document = std::move(document),
                 .scene = std::move(built.scene),
                 .cell = cell,
                 .widening = widening,
                 .nodes = std::move(built.nodes),
                 .origin = built.origin,
                 .lowering = lowering};
  if (setup.mode != ViewMode::picture) return made;
  check_figures(pane);
  made.picture = setup.picture_at(pane.picture);
  made.figure = pane.figure;
  made.overlay = pane.overlay;
  if (!made.shows_scene()) made.cell = cell_of(setup, index);
  return made;
}

void read_picture(Setup& setup, const std::filesystem::path& file) {
  if (file.empty()) return;
  setup.document.root().check(file);
  setup.pictures[file] = std::make_shared<const Image>(read_image(file));
}

PaneSet pane_set(std::string_view title, const char* key,
                 std::initializer_list<std::pair<const char*, const char*>> labelled) {
  PaneSet set{title, {}};
  for (const auto& [label, value] : labelled) set.panes.push_back({label, {{key, value}}});
  return set;
}

}  // namespace

std::shared_ptr<const Image> Setup::picture_at(const std::filesystem::path& file) const {
  const auto found = pictures.find(file);
  return found == pictures.end() ? nullptr : found->second;
}

const KeyInfo& Setup::info(const std::string& key) const {
  return key.starts_with(figure_prefix) ? figure_key(*this, key) : document.info(key);
}

void Setup::set(const std::string& key, const std::string& value) {
  if (key.starts_with(figure_prefix)) return set_figure_value(*this, key, value);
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

void Setup::remove_light(int index) {
  document.remove_light(index);
  // The later lights get new numbers, which the panes' changes would mistake.
  for (Pane& pane : panes)
    std::erase_if(pane.changes, [](const Override& change) { return change.key.starts_with("light."); });
}

std::span<const PaneSet> comparisons() {
  static const PaneSet sets[]{
      pane_set("Flat, Gouraud and Phong", "shading",
               {{"Flat", "flat"}, {"Gouraud", "gouraud"}, {"Phong", "phong"}}),
      pane_set("Shadow map and irregular z-buffer", "shadows",
               {{"Shadow map", "map"}, {"Irregular z-buffer", "irregular"}}),
      pane_set("Rasterized and ray traced", "renderer", {{"Rasterized", "raster"}, {"Ray traced", "ray"}})};
  return sets;
}

void toggle_comparison(Setup& setup, const std::vector<Pane>& panes) {
  const bool is_shown = setup.mode == ViewMode::picture &&
                        std::ranges::equal(setup.panes, panes, {}, &Pane::changes, &Pane::changes);
  setup.set_panes(is_shown ? std::vector{Pane{}} : panes);
  setup.mode = ViewMode::picture;
  setup.columns = best_fit;
}

Setup setup_for(const Lesson& lesson, std::size_t page_index, const Root& root) {
  const LessonPage& page = lesson.pages[page_index];
  try {
    Setup setup{.document = SceneDocument::open({page.scene}, root),
                .layout = page.layout,
                .columns = page.columns,
                .mode = page.mode,
                .pixel_size = page.pixel_size,
                .from_lesson = true};
    for (const auto& [key, value] : page.changes) setup.document.set(key, value);
    setup.set_panes(page.panes);
    read_picture(setup, page.picture);
    for (const Pane& pane : page.panes) read_picture(setup, pane.picture);
    for (const std::string& key : page.controls) setup.info(key);
    build_snapshot(setup);  // so that a pane's mistake is blamed on the lesson too
    return setup;
  } catch (const Error& error) {
    throw Error(fmt::format("{}:{}: {}", path_to_utf8(lesson.file), page.line, error.what()));
  }
}

std::size_t Snapshot::lead_index() const {
  return std::min<std::size_t>(std::max(setup.chosen_pane, 0), panes.size() - 1);
}

Box Snapshot::z_buffer_cell() const {
  return panes.front().cell.moved(grid_cells(setup.area, 2).back().origin);
}

Snapshot build_snapshot(Setup setup) {
  const auto is_plain = [](const Pane& pane) { return pane.shows_scene() && !pane.overlay; };
  if (!std::ranges::all_of(setup.panes, is_plain)) setup.layout = PaneLayout::grid;
  setup.document.set("size", size_text(setup.area, setup.pixel_size));  // a fitted camera depends on it
  BuiltScene shared = setup.document.build();
  const bool is_narrowed = setup.from_lesson || cell_of(setup, 0).size != setup.area;
  if (!is_narrowed) {
    setup.kept_width.reset();
    setup.kept_rows.reset();
  } else if (!setup.kept_width || !setup.kept_rows) {
    measure_subject(setup, shared.scene);
  }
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

std::string render_command(const SceneDocument& document) {
  std::vector<std::string> words = document.arguments();
  for (std::size_t i = 0; i < document.inputs().size(); ++i)
    if (words[i].starts_with('-')) words[i].insert(0, "./");
  std::string command = "scanlight render";
  for (const std::string& word : words) command.append(" ").append(shell_word(word));
  return command + " -o picture.png";
}

}  // namespace scanlight::viewer
