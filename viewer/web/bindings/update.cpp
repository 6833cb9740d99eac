// What the page is told of a view, but for its frame.
#include <algorithm>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/text/text_file.h"
#include "viewer/session/controls.h"
#include "viewer/session/marks.h"
#include "viewer/session/names.h"
#include "viewer/web/bindings/view.h"

namespace scanlight::viewer::web {
namespace {

std::string_view input_for(KeyType type) {
  switch (type) {
    case KeyType::boolean: return "boolean";
    case KeyType::choice: return "choice";
    case KeyType::integer: return "integer";
    case KeyType::number: return "number";
    case KeyType::vector2:
    case KeyType::vector3: return "vector";
    case KeyType::color: return "color";
    default: return "text";
  }
}

Json numbers_of(const Control& control) {
  const KeyType type = control.info->type;
  if (type == KeyType::integer || type == KeyType::number) return Json::array({control.number});
  if (type == KeyType::color) return json_of(control.color().value_or(vec3(0.12F)));
  if (type == KeyType::vector2 || type == KeyType::vector3) return control.components();
  return Json::array();
}

Json control_json(const Control& control, std::string_view group = "") {
  const KeyInfo& info = *control.info;
  const Range range = closed_range(info);
  Json json{{"key", control.key},
            {"label", control.label},
            {"help", control.help},
            {"group", group},
            {"type", input_for(info.type)},
            {"value", control.value},
            {"choices", info.choices},
            {"word", info.word},
            {"numbers", numbers_of(control)},
            {"range", Json::array({range.low, range.high})},
            {"logarithmic", control.logarithmic},
            {"step", control.step}};
  if (control.slider) json["slider"] = Json::array({control.slider->low, control.slider->high});
  return json;
}

Json listed_controls(View& view) {
  Json list = Json::array();
  if (!view.listed_keys) {
    for (const Control& control : page_controls(view.session)) list.push_back(control_json(control));
    return list;
  }
  for (const std::string& key : *view.listed_keys) {
    try {
      view.session.setup().info(key);  // says what is wrong with it
      if (const std::optional<Control> control = control_for(view.session, key))
        list.push_back(control_json(*control));
    } catch (const Error& error) {
      if (!view.session.is_loading()) view.opening_error = std::string("controls: ") + error.what();
    }
  }
  return list;
}

// The stage gives the size, and a worker has one thread.
Json settings_json(Session& session) {
  Json list = Json::array();
  for (const Setting* setting : settings_by_group())
    if (setting->name != "size" && setting->name != "threads" && setting->name != "simd")
      list.push_back(control_json(control_for(session, *setting), setting->group));
  return list;
}

Json section_json(Session& session, const std::string& name) {
  Json list = name == "render" ? settings_json(session) : Json::array();
  for (const SectionKeys& section : session.sections()) {
    if (section.name != name || name == "render") continue;
    for (const auto& [key, info] : section.items) {
      // A map's own keys carry its name.
      std::string label = key.substr(std::min(name.size() + 1, key.size()));
      std::ranges::replace(label, '.', ' ');
      list.push_back(control_json(control_for(session, key, *info, label)));
    }
  }
  return {{"name", name}, {"controls", std::move(list)}};
}

Json question_json(const Question& question, const Attempt& attempt) {
  Json choices = Json::array();
  for (const std::string& choice : question.choices)
    choices.push_back({{"given", choice}, {"text", markup_json(choice)}});
  const char* const verdict = attempt.verdict == Judgement::right   ? "right"
                              : attempt.revealed                    ? "revealed"
                              : attempt.verdict == Judgement::wrong ? "wrong"
                                                                    : "none";
  return {{"ask", markup_json(question.ask)},
          {"choices", std::move(choices)},
          {"unit", question.unit},
          {"given", attempt.given},
          {"verdict", verdict},
          {"reply", markup_json(attempt.reply(question, true))}};
}

Json lesson_json(const std::optional<OpenLesson>& open) {
  if (!open) return nullptr;
  const LessonPage& page = open->page();
  Json json{{"name", open->lesson.name},      {"title", open->lesson.title},    {"index", open->index},
            {"text", markup_json(page.text)}, {"task", markup_json(page.task)}, {"caption", page.caption}};
  for (const LessonPage& each : open->lesson.pages) json["pages"].push_back(each.title);
  if (open->picture) json["picture"] = json_of(*open->picture);
  if (page.question) json["question"] = question_json(*page.question, open->attempt());
  return json;
}

// The scene file first, and then the shaders of every pane.
std::vector<std::string> sources_of(const Snapshot& snapshot) {
  static constexpr std::array extensions{"toml", "vert", "frag", "glsl", "vs", "fs", "vsh", "fsh"};
  std::vector<std::string> sources;
  const auto add = [&](const BuiltScene& built) {
    for (const std::filesystem::path& file : built.files) {
      const std::string path = path_to_utf8(file.lexically_normal());
      if (std::ranges::count(extensions, extension_of(file)) > 0 && std::ranges::count(sources, path) == 0)
        sources.push_back(path);
    }
  };
  add(snapshot.shared);
  const auto names_shader = [](const Override& change) { return change.key.ends_with("_shader"); };
  const auto has_shader = [&](const Pane& pane) { return std::ranges::any_of(pane.changes, names_shader); };
  if (std::ranges::any_of(snapshot.setup.panes, has_shader))
    for (const BuiltPane& pane : snapshot.panes) add(pane.document.build());
  return sources;
}

Json status_json(View& view) {
  Session& session = view.session;
  const Setup& setup = session.setup();
  Json status{{"title", setup.document.title()},
              {"description", setup.document.description()},
              {"error", session.error().empty() ? view.opening_error : session.error()},
              {"mode", word_for(setup.mode, mode_names)},
              {"layout", word_for(setup.layout, layout_names)},
              {"chosenPane", setup.chosen_pane},
              {"pixelSize", setup.pixel_size},
              {"figure", ""},
              {"overlay", ""},
              {"playing", session.playback.playing},
              {"unit", word_for(session.playback.unit, unit_names)},
              {"speed", session.playback.speed},
              {"movesThings", session.moves_things},
              {"canUndo", session.can_undo()},
              {"canRedo", session.can_redo()},
              {"sections", Json::array()}};
  try {
    status["sources"] = sources_of(session.snapshot());
  } catch (const Error&) {
    status["sources"] = view.sent["status"].value("sources", Json::array());  // a shader is being mended
  }
  for (const Pane& pane : setup.panes) {
    status["panes"].push_back(pane.label);
    if (pane.figure) status["figure"] = pane.figure->name;
    if (pane.overlay) status["overlay"] = pane.overlay->name;
  }
  for (const SectionKeys& section : session.sections())
    if (section.name != "render")
      status["sections"].push_back({{"name", section.name}, {"label", section.label}});
  return status;
}

Json marks_json(const View& view) {
  const Drawing* drawing = view.session.drawing().get();
  const float em = std::min(view.em, static_cast<float>(view.session.setup().area.x) / 36);  // on a phone
  // Their text needs the fonts, which a plain picture must not wait for.
  const bool has_marks =
      drawing != nullptr && (drawing->explanation || drawing->fill || drawing->first_figure() != nullptr ||
                             !view.hand.grips().empty());
  return {{"wipe", view.hand.wipe_edges()},
          {"svg", has_marks ? to_svg(marks_of(view.session, view.hand, view.pointer, em, view.fonts)) : ""},
          {"hint", view.hand.hint(view.pointer)}};
}

}  // namespace

Json update_of(View& view) {
  Session& session = view.session;
  Json update = Json::object();
  const auto offer = [&](const char* name, Json part) {
    if (!view.sent.contains(name) || view.sent[name] != part)
      update[name] = view.sent[name] = std::move(part);
  };
  if (view.sent.empty() || session.drawing() != view.sent_drawing) {
    view.sent_drawing = session.drawing();
    update["frame"] = view.sent_drawing ? frame_json(*view.sent_drawing, session.shows_times) : Json();
  }
  offer("marks", marks_json(view));
  offer("state", state_of(view));
  if (view.hand.is_holding()) return update;  // the rest can wait, and the frames cannot
  offer("lesson", lesson_json(session.lesson()));
  offer("controls", listed_controls(view));
  offer("section", section_json(session, view.listed_section));
  offer("status", status_json(view));
  return update;
}

}  // namespace scanlight::viewer::web
