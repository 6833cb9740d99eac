// A view as the state that a link holds, and back. Anybody may have written a link.
#include <algorithm>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/text/text_file.h"
#include "viewer/session/names.h"
#include "viewer/web/bindings/view.h"

namespace scanlight::viewer::web {
namespace {

Json overrides_json(const std::vector<Override>& changes) {
  Json list = Json::array();
  for (const auto& [key, value] : changes) list.push_back(Json::array({key, value}));
  return list;
}

std::vector<Override> overrides_in(const Json& owner) {
  std::vector<Override> changes;
  for (const Json& change : owner.value("set", Json::array()))
    changes.push_back({change.at(0), change.at(1)});
  return changes;
}

Json panes_json(const std::vector<Pane>& panes) {
  const auto use_json = [](const FigureUse& use) { return Json::array({use.name, use.parameters}); };
  Json list = Json::array();
  for (const Pane& pane : panes) {
    Json& entry = list.emplace_back(Json::object());
    if (!pane.label.empty()) entry["label"] = pane.label;
    if (!pane.changes.empty()) entry["set"] = overrides_json(pane.changes);
    if (pane.figure) entry["figure"] = use_json(*pane.figure);
    if (pane.overlay) entry["overlay"] = use_json(*pane.overlay);
    if (!pane.picture.empty()) entry["picture"] = path_to_utf8(pane.picture);
  }
  return list;
}

std::vector<Pane> panes_in(const Json& list) {
  if (list.empty() || list.size() > most_panes) throw Error("there must be one to four panes");
  const auto use_in = [](const Json& entry, const char* key) -> std::optional<FigureUse> {
    if (!entry.contains(key)) return std::nullopt;
    return FigureUse{entry[key].at(0), entry[key].at(1)};
  };
  std::vector<Pane> panes;
  for (const Json& entry : list)
    panes.push_back({entry.value("label", ""), overrides_in(entry), use_in(entry, "figure"),
                     use_in(entry, "overlay"), path_from_utf8(entry.value("picture", ""))});
  return panes;
}

Json camera_json(const std::optional<Camera>& given) {
  if (!given) return nullptr;
  const Camera& camera = *given;
  return Json::array({json_of(camera.position), json_of(camera.target), json_of(camera.up),
                      camera.projection == Projection::orthographic, camera.fov, camera.height});
}

std::optional<Camera> camera_in(const Json& list) {
  if (list.is_null()) return std::nullopt;
  return Camera{.position = vec3_in(list.at(0)),
                .target = vec3_in(list.at(1)),
                .up = vec3_in(list.at(2)),
                .projection = list.at(3).get<bool>() ? Projection::orthographic : Projection::perspective,
                .fov = list.at(4),
                .height = list.at(5)};
}

// All but the scene's keys. What the drawing holds is absent while it is as at first.
Json look_of(const View& view) {
  const Session& session = view.session;
  const Setup& setup = session.setup();
  const Focus& focus = session.focus();
  Json look{{"panes", panes_json(setup.panes)},
            {"layout", word_for(setup.layout, layout_names)},
            {"columns", setup.columns},
            {"mode", word_for(setup.mode, mode_names)},
            {"chosen", setup.chosen_pane},
            {"pixelSize", setup.pixel_size},
            {"width", setup.kept_width ? Json(*setup.kept_width) : Json()},
            {"rows", setup.kept_rows ? json_of(*setup.kept_rows) : Json()},
            {"stage", focus.stage},
            {"outside", camera_json(focus.outside)},
            {"pick", focus.pick ? Json::array({focus.pick->pane, json_of(focus.pick->place)}) : Json()},
            {"move", session.moves_things},
            {"ownFigure", setup.has_own_figure}};
  for (const std::optional<Camera>& camera : focus.figure_cameras)
    look["cameras"].push_back(camera_json(camera));
  const std::vector<float> edges = view.hand.wipe_edges();
  for (std::size_t i = 0; i < edges.size(); ++i)
    if (edges[i] != static_cast<float>(i + 1) / static_cast<float>(edges.size() + 1)) look["wipe"] = edges;
  if (const Drawing* drawing = session.drawing().get(); drawing && drawing->fill && !drawing->coarse) {
    const auto filled = static_cast<double>(drawing->fill->position);
    const auto length = static_cast<double>(drawing->fill->length);
    const float at_first = session.lesson() ? session.lesson()->page().filled : LessonPage{}.filled;
    if (filled != std::round(at_first * length)) look["filled"] = filled / length;
  }
  if (session.lesson()) look["answer"] = session.lesson()->attempt().given;
  return look;
}

void restore_setup(Setup& setup, const Json& look) {
  const int chosen = look.at("chosen");
  setup.set_panes(panes_in(look.at("panes")));
  setup.layout = named<PaneLayout>(look.at("layout"), layout_names);
  setup.columns = std::clamp<int>(look.at("columns"), best_fit, most_panes);
  setup.mode = named<ViewMode>(look.at("mode"), mode_names);
  setup.chosen_pane = std::clamp(chosen, every_pane, static_cast<int>(setup.panes.size()) - 1);
  setup.pixel_size = std::clamp<int>(look.at("pixelSize"), 1, largest_pixel_size);
  if (look.at("width").is_number()) setup.kept_width = std::clamp<float>(look["width"], 0, 2);
  if (look.at("rows").is_array()) setup.kept_rows = glm::clamp(vec2_in(look["rows"]), -0.5F, 0.5F);
  setup.has_own_figure = look.at("ownFigure");
  setup.past.clear();
}

void restore_focus(View& view, const Json& look) {
  Session& session = view.session;
  Focus focus{.stage = look.at("stage"), .outside = camera_in(look.at("outside"))};
  for (std::size_t i = 0; i < most_panes; ++i) focus.figure_cameras[i] = camera_in(look.at("cameras").at(i));
  if (const Json& pick = look.at("pick"); !pick.is_null())
    focus.pick = Pick{std::min(pick.at(0).get<std::size_t>(), most_panes - 1),
                      glm::clamp(vec2_in(pick.at(1)), -100.0F, 100.0F)};
  session.set_focus(focus);
  session.moves_things = look.at("move");
  view.hand.set_wipe_edges(look.value("wipe", std::vector<float>()));
  if (look.contains("filled")) session.seek_fill(std::clamp<double>(look["filled"], 0, 1));
  if (const std::string given = look.value("answer", ""); !given.empty()) session.answer(given);
}

// A part that is wrong is passed over, so that the rest still shows.
void restore(View& view, const Json& state) {
  Session& session = view.session;
  const auto tolerate = [&view](const auto& work) {
    try {
      work();
    } catch (const Error& error) {
      view.opening_error = error.what();
    } catch (const Json::exception&) {
      view.opening_error = "a part of this link is damaged";
    }
  };
  const std::vector<Override> changes = overrides_in(state);
  const Json given = state.value("view", Json::object());
  if (changes.empty() && given.empty()) return;
  Json look = view.first_look;
  look.update(given);
  session.edit({[&](Setup& setup) {
    for (const Override& change : changes) tolerate([&] { setup.document.set(change.key, change.value); });
    tolerate([&] { restore_setup(setup, look); });
  }});
  while (session.is_loading()) session.pump();
  if (!session.error().empty()) view.opening_error = session.error();
  if (session.setup().mode == ViewMode::fill && view.first_look["mode"] != "fill")
    session.seek_fill(LessonPage{}.filled);
  tolerate([&] { restore_focus(view, look); });
}

// Of the files that were dropped together, the lesson, or the scene, or else the models and shaders.
Json source_among(const std::vector<std::string>& paths) {
  constexpr std::array companions{"",    "mtl", "bin",  "txt",  "md",  "pdf", "html", "url",
                                  "png", "jpg", "jpeg", "bmp",  "tga", "gif", "ppm",  "pgm",
                                  "psd", "tif", "tiff", "webp", "dds", "hdr", "exr"};
  std::vector<std::string> scenes, models;
  for (const std::string& path : paths) {
    const std::string extension = extension_of(path_from_utf8(path));
    if (extension == "toml" && is_lesson_file(path_from_utf8(path))) return {{"lesson", path}};
    if (std::ranges::count(companions, extension) == 0)
      (extension == "toml" ? scenes : models).push_back(path);
  }
  if (scenes.empty() && !models.empty()) return {{"inputs", models}};
  return {{"inputs", Json::array({scenes.empty() ? paths.at(0) : scenes.front()})}};
}

struct Source {
  Setup setup;
  std::optional<Lesson> lesson{};
  std::size_t page = 0;
};

Source source_of(const Json& state) {
  if (state.contains("dropped")) return source_of(source_among(state["dropped"]));
  if (!state.contains("lesson")) return {Setup{SceneDocument::open(state.at("inputs"))}};
  Lesson lesson = open_lesson(state["lesson"]);
  const auto page = static_cast<std::size_t>(
      std::clamp(state.value("page", 1.0), 1.0, static_cast<double>(lesson.pages.size())) - 1);
  return {setup_for(lesson, page, {}), std::move(lesson), page};
}

}  // namespace

std::unique_ptr<View> open_view(const Json& state, ivec2 area, std::function<void()> ring) {
  Source source = source_of(state);
  source.setup.area = area;
  // A phone's picture is narrow, so it keeps the subject's sides as a lesson's does, unless its size is
  // given.
  source.setup.from_lesson |= std::ranges::count(overrides_in(state), "size", &Override::key) == 0;
  auto view = std::make_unique<View>(build_snapshot(std::move(source.setup)), std::move(ring));
  if (source.lesson) view->session.adopt_lesson(*source.lesson, source.page);
  view->first_overrides = view->session.setup().document.overrides();
  view->first_look = look_of(*view);
  restore(*view, state);
  return view;
}

Json state_of(const View& view) {
  const Session& session = view.session;
  std::vector<Override> changes = session.setup().document.overrides();
  std::erase_if(changes, [&](const Override& change) {
    return change.key == "size" || std::ranges::count(view.first_overrides, change) > 0;
  });
  Json state{{"set", overrides_json(changes)}, {"view", Json::object()}};
  const Json look = look_of(view);
  for (const auto& [key, value] : look.items())
    if (view.first_look.value(key, Json()) != value) state["view"][key] = value;
  if (const std::optional<OpenLesson>& open = session.lesson()) {
    const std::string file = path_to_utf8(open->lesson.file);
    state["lesson"] = file.starts_with("/models/") ? open->lesson.name : file;
    state["page"] = open->index + 1;
  } else {
    state["inputs"] = session.setup().document.inputs();
  }
  return state;
}

SceneDocument document_of(const Json& state) {
  SceneDocument document =
      state.contains("lesson") ? source_of(state).setup.document : SceneDocument::open(state.at("inputs"));
  for (const auto& [key, value] : overrides_in(state)) document.set(key, value);
  return document;
}

}  // namespace scanlight::viewer::web
