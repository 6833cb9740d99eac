// What the page asks with no view: the lists, a picture, and a diagnosis.
#include <fmt/core.h>

#include "rasterizer/inspect/diagnose/diagnosis.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "viewer/web/bindings/view.h"

namespace scanlight::viewer::web {
namespace {

Json entry_json(std::string_view name, std::string_view title, std::string_view description) {
  return {{"name", name}, {"title", title}, {"description", description}};
}

std::string headline_of(const Diagnosis& diagnosis) {
  if (diagnosis.verdict == Verdict::right) return "The picture is right";
  if (!diagnosis.stage) return "No known mistake explains it";
  return fmt::format("A fault in {}", name_of(*diagnosis.stage));
}

}  // namespace

Json catalog_json() {
  Json catalog{
      {"title", ""},
  };
  for (const SceneTopic& topic : bundled_topics()) {
    Json scenes = Json::array();
    for (const BundledScene& scene : topic.scenes)
      scenes.push_back(entry_json(scene.name, scene.title, scene.description));
    catalog["topics"].push_back({{"title", topic.title}, {"scenes", std::move(scenes)}});
  }
  for (const Lesson& lesson : bundled_lessons())
    catalog["lessons"].push_back(entry_json(lesson.name, lesson.title, lesson.summary));
  for (const PaneSet& set : comparisons()) catalog["comparisons"].push_back(set.title);
  return catalog;
}

Json figures_json() {
  Json list = Json::array();
  for (const FigureKind& kind : figure_kinds())
    list.emplace_back(entry_json(kind.name, kind.title, kind.summary))["overlays"] = kind.overlays;
  return list;
}

// The benchmark asks for several frames, and reads their times.
Json render_json(const Json& request, std::vector<Image>& pictures) {
  static Renderer renderer;  // keeps its working memory from one picture to the next
  const Scene scene = document_of(request.at("state")).build().scene;
  Frame frame;
  std::vector<double> times;
  for (int left = request.value("frames", 1); left > 0; --left) {
    renderer.render(scene, frame);
    times.push_back(frame.stats.total_ms);
  }
  Json json = json_of(pictures.emplace_back(std::move(frame.picture)));
  json["ms"] = times;
  return json;
}

Json diagnosis_json(const Json& state, const std::string& path, std::vector<Image>& pictures) {
  SceneDocument document = document_of(state);
  StudentPicture picture = read_student_picture(path_from_utf8(path));
  const auto size_of_picture = [&] { return to_text(ivec2(picture.image.width, picture.image.height)); };
  if (size_of_picture() != document.get("size"))
    picture = without_window(std::move(picture), document.build().scene);
  document.set("size", size_of_picture());  // a fitted camera depends on it

  const Compression compression = picture.compression;
  const Diagnosis diagnosis = diagnose(std::move(picture), document.build().scene);
  Json json{{"headline", headline_of(diagnosis)}, {"text", diagnosis_text(diagnosis, compression)}};
  const auto show = [&](const char* label, Image image) {
    json["pictures"].push_back(
        {{"label", label}, {"picture", json_of(pictures.emplace_back(std::move(image)))}});
  };
  show("Yours", diagnosis.picture);
  show("Correct", diagnosis.expected);
  if (diagnosis.verdict != Verdict::right)
    show("Where they differ", heat_map(diagnosis.expected, diagnosis.picture));
  if (diagnosis.verdict == Verdict::explained) show("Ours, with your mistake", diagnosis.reproduced);
  return json;
}

}  // namespace scanlight::viewer::web
