// What the page can ask of a view: the type Command of ../src/protocol.ts.
#include <algorithm>

#include "viewer/session/names.h"
#include "viewer/session/orbit.h"
#include "viewer/web/bindings/view.h"

namespace scanlight::viewer::web {
namespace {

int whole_number(const Json& command, int low, int high) {
  return static_cast<int>(std::clamp<double>(command.at("number"), low, high));
}

// "shading=flat,gouraud" gives a pane for each value. Values in brackets may hold commas.
std::vector<Pane> panes_for(const std::string& text) {
  for (const PaneSet& set : comparisons())
    if (set.title == text) return set.panes;
  const std::size_t equals = text.find('=');
  const std::string values = equals == std::string::npos ? "" : "[" + text.substr(equals + 1) + "]";
  std::vector<Pane> panes;
  for (const std::string_view value : list_items(values))
    panes.push_back({.changes = {{text.substr(0, equals), std::string(value)}}});
  if (panes.size() < 2 || panes.size() > most_panes)
    throw Error("compare takes a key and two to four values, as in shading=flat,gouraud");
  return panes;
}

void step(Session& session, FillUnit unit, int count) {
  session.playback.playing = false;
  if (session.setup().mode == ViewMode::fill) return session.step_fill(unit, count);
  session.step_stage(count);
}

// Through the fill or the steps, to the next pixel, or else around the scene.
void press_arrow(Session& session, ivec2 by, bool shift) {
  constexpr float radians = pi / 36, heights = 0.04F;
  const ViewMode mode = session.setup().mode;
  if (mode == ViewMode::fill || (mode == ViewMode::steps && !shift)) {
    step(session, unit_of_arrow(by, shift), by.x + by.y);
  } else if (session.focus().pick && mode == ViewMode::picture) {
    session.move_pick(by * (shift ? 10 : 1));
  } else if (shift && mode == ViewMode::picture) {
    session.steer(panned(session.camera(), heights * vec2(by)));
  } else {
    session.steer(orbited(session.camera(), radians * vec2(by)));
  }
}

void show_figure(Session& session, const std::string& name, bool as_overlay) {
  name.empty() ? session.close_figures() : session.show_figure(name, as_overlay);
}

void dismiss(View& view) {
  view.opening_error.clear();
  view.session.dismiss_error();
}

void escape(View& view) {
  Session& session = view.session;
  if (!view.opening_error.empty() || !session.error().empty()) return dismiss(view);
  if (session.setup().mode != ViewMode::picture) return session.set_mode(ViewMode::picture);
  if (session.focus().pick) session.pick(std::nullopt);
}

// The middle of the area may be a seam, or a figure.
void pick(View& view, vec2 point, bool anywhere) {
  if (view.hand.grip_at(point) && !anywhere) return;
  const Box cell = view.session.snapshot().lead().cell;
  view.hand.pick(anywhere ? vec2(cell.origin + cell.size / 2) : point);
}

void list(View& view, const Json& command) {
  view.listed_section = command.value("section", "");
  view.listed_keys.reset();
  if (command.contains("keys")) view.listed_keys = command["keys"].get<std::vector<std::string>>();
  view.session.set_inset_width(command.value("inset", 0));
}

void move_wipe_edge(Hand& hand, std::size_t edge, float share) {
  std::vector<float> edges = hand.wipe_edges();
  if (edge >= edges.size()) return;
  edges[edge] = share;
  hand.set_wipe_edges(edges);
}

bool obey_pointer(View& view, const std::string& op, const Json& command) {
  Hand& hand = view.hand;
  if (command.contains("at")) view.pointer = vec2_in(command["at"]);
  if (op == "press") {
    hand.press(view.pointer, command.at("pans"));
  } else if (op == "move") {
    hand.move(view.pointer);
  } else if (op == "release") {
    hand.release();
  } else if (op == "wheel") {
    hand.wheel(view.pointer, command.at("turns"));
  } else if (op == "pick") {
    pick(view, view.pointer, !command.contains("at"));
  } else if (op == "wipe") {
    move_wipe_edge(hand, command.at("edge"), command.at("share"));
  } else {
    return op == "hover";
  }
  return true;
}

// Those that change the setup, each as a step to undo.
std::optional<Edit> edit_for(const std::string& op, const Json& command) {
  if (op == "compare")
    return Edit{[panes = panes_for(command.at("text"))](Setup& setup) { toggle_comparison(setup, panes); }};
  if (op == "panes")
    return Edit{[count = whole_number(command, 1, most_panes)](Setup& setup) { setup.resize_panes(count); }};
  if (op == "layout")
    return Edit{[layout = named<PaneLayout>(command.at("name"), layout_names)](Setup& setup) {
      setup.layout = layout;
    }};
  if (op == "label")
    return Edit{[label = command.at("text").get<std::string>()](Setup& setup) { setup.set_label(label); }};
  if (op == "pixelSize")
    return Edit{
        [size = whole_number(command, 1, largest_pixel_size)](Setup& setup) { setup.pixel_size = size; }, op};
  if (op == "addLight")
    return Edit{[type = named<LightType>(command.at("name"), light_names)](Setup& setup) {
      setup.document.add_light(type);
    }};
  if (op == "removeLight")
    return Edit{[index = command.at("number").get<int>()](Setup& setup) { setup.remove_light(index); }};
  if (op == "adoptLights") return Edit{&Setup::adopt_default_lights};
  return std::nullopt;
}

}  // namespace

void obey(View& view, const std::string& op, const Json& command) {
  Session& session = view.session;
  if (obey_pointer(view, op, command)) return;
  if (std::optional<Edit> edit = edit_for(op, command)) return session.edit(std::move(*edit));
  if (op == "set") return session.set(command.at("key"), command.at("value"));
  if (op == "cycle") return session.next_choice(command.at("name"));
  if (op == "list") return list(view, command);
  if (op == "write") return session.look_at_files();
  if (op == "moving") return session.set_moving(command.at("on"));
  if (op == "undo") return session.undo();
  if (op == "redo") return session.redo();
  if (op == "dismiss") return dismiss(view);
  if (op == "escape") return escape(view);
  if (op == "arrow") return press_arrow(session, vec2_in(command.at("by")), command.at("shift"));
  if (op == "reframe") return session.reframe();
  if (op == "choosePane") return session.choose_pane(command.at("number"));
  if (op == "mode") return session.set_mode(named<ViewMode>(command.at("name"), mode_names));
  if (op == "step") return step(session, session.playback.unit, command.at("number"));
  if (op == "seek") return session.seek_fill(command.at("number"));
  if (op == "play") return session.toggle_playing();
  if (op == "tick") return session.play(command.at("number"));
  if (op == "answer") return session.answer(command.at("text"));
  if (op == "reveal") return session.reveal_answer();
  if (op == "area") {
    session.set_area(area_in(command));
    set_density(view, command.at("density"));
  } else if (op == "stage") {
    if (session.setup().mode != ViewMode::steps) session.set_mode(ViewMode::steps);
    session.show_stage(command.at("name"));
  } else if (op == "figure" || op == "overlay") {
    show_figure(session, command.at("name"), op == "overlay");
  } else if (op == "movesThings") {
    session.moves_things = command.at("on");
  } else if (op == "unit") {
    session.playback.unit = named<FillUnit>(command.at("name"), unit_names);
  } else if (op == "speed") {
    session.playback.speed = command.at("number");
  } else {
    throw Error("there is no command '" + op + "'");
  }
}

void set_density(View& view, float density) {
  view.em = 16 * std::clamp(density, 0.5F, 4.0F);
  view.hand.reach = 1.2F * view.em;
  view.session.set_figure_style({.is_painted = false});
}

ivec2 area_in(const Json& request) { return glm::clamp(vec2_in(request.at("size")), 1.0F, 1e6F); }

}  // namespace scanlight::viewer::web
