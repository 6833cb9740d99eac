#include "tools/exercises/drawing.h"

#include <fmt/core.h>

#include "rasterizer/io/text/text_file.h"
#include "rasterizer/renderer.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "tools/exercises/kit_files.h"
#include "tools/exercises/plug_in.h"

namespace scanlight::exercises {
namespace {

// Well above what the textbook renderer needs.
std::uint64_t memory_for(const Scene& scene) {
  const Settings& settings = scene.settings;
  std::uint64_t bytes = (std::uint64_t{1} << 29) + std::uint64_t{600} * settings.size.x * settings.size.y;
  const std::uint64_t lights = std::max<std::size_t>(scene.lights.size(), 3);
  if (settings.shadows == Shadows::map) bytes += 24 * lights * settings.shadow_size * settings.shadow_size;
  for (const Object& object : scene.objects) {
    bytes += 1000 * object.mesh->triangles.size();
    for (const auto& material : object.materials)
      for (const Map* map : {&material->diffuse_map, &material->specular_map, &material->emission_map,
                             &material->opacity_map, &material->bump_map, &material->displacement_map})
        if (map->image) bytes += (map == &material->displacement_map ? 2000 : 32) * map->image->pixels.size();
  }
  return bytes;
}

void keep_to_pixel(textbook::Stages& stages, ivec2 pixel) {
  stages.scan_triangle = [scan = stages.scan_triangle, pixel](core::Corners<dvec2> corners) {
    std::vector<Span> spans = scan(corners);
    std::erase_if(spans, [&](const Span& span) { return span.y != pixel.y; });
    return spans;
  };
}

void carry_frame(Wire& wire, Frame& frame, const std::vector<Buffer>& buffers) {
  wire.carry(frame.picture.width, frame.picture.height, frame.picture.pixels, frame.stats, frame.warnings);
  for (const Buffer buffer : buffers) {
    FloatImage& image = frame.buffers[buffer];
    wire.carry(image.width, image.height, image.channels, image.values);
  }
}

}  // namespace

Scene within_textbook(Scene scene, Warnings& warnings) {
  const Settings given = scene.settings;
  Settings& settings = scene.settings;
  if (settings.renderer != RendererKind::raster) settings.renderer = RendererKind::textbook;
  settings.aa = Antialiasing::none;
  if (settings.draw == DrawMode::edges) settings.draw = DrawMode::solid;
  if (settings.filter == Filter::anisotropic || settings.filter == Filter::area)
    settings.filter = Filter::trilinear;
  if (settings.shadows == Shadows::pcf || settings.shadows == Shadows::pcss) settings.shadows = Shadows::map;
  if (settings.shadows == Shadows::volume || settings.shadows == Shadows::projected)
    settings.shadows = Shadows::irregular;

  std::string changes;
  for (const Setting& setting : settings_table())
    if (setting.get(settings) != setting.get(given))
      changes += fmt::format("{}{} = {}", changes.empty() ? "" : ", ", setting.name, setting.get(settings));
  if (!changes.empty())
    warnings.push_back("the scene asks for more than the exercises cover, so it is drawn with " + changes +
                       ". Nothing is wrong with your code");
  return scene;
}

Ending draw_apart(const Scene& scene, std::span<const BuiltTask> tasks, const DrawingOrder& order,
                  Frame& frame) {
  const auto work = [&](const Post& post) {
    Scene theirs = scene;
    theirs.settings.renderer = RendererKind::textbook;
    theirs.settings.threads = 1;  // a copy of a process has only the thread that made it
    textbook::Stages stages;
    for (const BuiltTask& built : tasks) {
      plug_in(built.functions(), *built.task, stages, theirs);
    }
    if (order.only_pixel && scene.settings.shadows != Shadows::map) keep_to_pixel(stages, *order.only_pixel);
    Renderer().render(theirs, frame, {.buffers = order.buffers, .stages = &stages});
    post();
  };
  return run_apart({order.seconds, memory_for(scene), order.cancel}, work,
                   [&](Wire& wire) { carry_frame(wire, frame, order.buffers); });
}

std::vector<const Task*> required_tasks_in(const std::filesystem::path& folder) {
  std::vector<const Task*> tasks = tasks_in_kit(folder);
  if (!tasks.empty()) return tasks;
  std::error_code ignored;
  throw Error(fmt::format("{0}: {1}. To make a kit there: scanlight exercise new {0}", path_to_utf8(folder),
                          std::filesystem::is_directory(folder, ignored)
                              ? "it has no task's file, such as " + all_tasks().front().file_name()
                              : "there is no such folder"));
}

Pipeline::Pipeline(const std::filesystem::path& folder) {
  for (BuiltTask& built : build_tasks(folder, required_tasks_in(folder))) {
    if (built.state == BuiltTask::State::broken)
      faults_.push_back(fmt::format("{} does not compile, so ours stands in for it.\n{}",
                                    built.task->file_name(), built.messages));
    if (built.state == BuiltTask::State::built) tasks_.push_back(std::move(built));
  }
}

void Pipeline::draw(const Scene& scene, const DrawingOrder& order, Frame& frame) {
  Warnings changes;
  const Scene plain = within_textbook(scene, changes);
  for (;;) {
    const Ending ending = draw_apart(plain, tasks_, order, frame);
    if (ending.kind != Ending::Kind::failed) {
      frame.warnings.insert(frame.warnings.end(), changes.begin(), changes.end());
      if (!ending.printed.empty())
        frame.warnings.push_back("your code printed:\n" + first_lines(ending.printed));
      return;
    }
    const auto guilty =
        std::ranges::find(tasks_, ending.task, [](const auto& built) { return built.task->number; });
    if (guilty == tasks_.end())
      throw Error(
          fmt::format("the drawing {}\n'scanlight exercise check' finds the task at fault.", ending.how));
    faults_.push_back(fmt::format("{} {}\nOurs stands in for it.", guilty->task->file_name(), ending.how));
    tasks_.erase(guilty);
  }
}

}  // namespace scanlight::exercises
