#include "viewer/ui/commands.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/text/text_file.h"
#include "viewer/ui/parts.h"

namespace scanlight::viewer {
namespace {

void set_and_tell(Desk& desk, const std::string& key, std::string_view value) {
  desk.session.set(key, std::string(value));
  desk.tell(fmt::format("{}: {}", key, value));
}

void next_choice(Desk& desk, const std::string& key) {
  desk.session.next_choice(key);
  desk.tell(fmt::format("{}: {}", key, desk.session.value(key)));
}

void toggle_z_buffer(Desk& desk) {
  set_and_tell(desk, "buffer", desk.session.value("buffer") == "depth" ? "color" : "depth");
}

template <std::size_t which>
void compare(Desk& desk) {
  desk.session.edit({[](Setup& setup) { toggle_comparison(setup, comparisons()[which].panes); }});
}

void add_pane(Desk& desk) {
  desk.show_tab(Tab::settings);
  desk.session.edit({[](Setup& setup) {
    setup.mode = ViewMode::picture;
    setup.resize_panes(setup.panes.size() + 1);
  }});
}

void remove_pane(Desk& desk) {
  desk.session.edit({[](Setup& setup) { setup.resize_panes(setup.panes.size() - 1); }});
}

void next_layout(Desk& desk) {
  if (desk.session.is_settled() && desk.session.setup().panes.size() == 1)
    return desk.tell("Set up some panes first, as with C or X");
  desk.session.edit({[](Setup& setup) {
    setup.layout = static_cast<PaneLayout>((static_cast<int>(setup.layout) + 1) % 3);
  }});
}

void toggle_mode(Desk& desk, ViewMode mode) {
  switch_mode(desk, desk.session.setup().mode == mode ? ViewMode::picture : mode);
}

void toggle_sidebar(Desk& desk) {
  desk.shows_sidebar = !desk.shows_sidebar;
  if (desk.session.focus().pick || desk.session.setup().mode != ViewMode::picture) desk.tab = Tab::inspect;
}

void copy_command_line(Desk& desk) {
  const std::string command = render_command(desk.session.snapshot().lead().document);
  SDL_SetClipboardText(command.c_str());
  desk.tell("Copied: " + command);
}

void scale_text(Desk& desk, int percent) {
  desk.text_size = std::clamp(percent, 50, 300);
  desk.tell(fmt::format("Text size {}%", desk.text_size));
}

// Undoes the most recent thing that is in the way.
void escape(Desk& desk) {
  Session& session = desk.session;
  if (desk.has_open_menu) {
    desk.closes_menu = true;
  } else if (desk.shows_keys) {
    desk.shows_keys = false;
  } else if (!session.error().empty()) {
    session.dismiss_error();
  } else if (session.setup().mode != ViewMode::picture) {
    switch_mode(desk, ViewMode::picture);
  } else if (session.focus().pick) {
    session.pick(std::nullopt);
  } else if (desk.window.is_full_screen()) {
    desk.window.toggle_full_screen();
  }
}

void press_arrow(Desk& desk, ivec2 direction, bool shift) {
  Session& session = desk.session;
  const int count = direction.x + direction.y;
  if (session.setup().mode == ViewMode::fill) {
    session.playback.playing = false;
    session.step_fill(unit_of_arrow(direction, shift), count);
  } else if (session.setup().mode == ViewMode::steps) {
    session.step_stage(count);
  } else if (session.focus().pick) {
    session.move_pick(direction);
  } else {
    turn_page(desk, direction.x);
  }
}

void go_to_end(Desk& desk, int end) {
  if (desk.session.setup().mode == ViewMode::fill) return desk.session.seek_fill(end);
  desk.session.step_stage(end == 0 ? -1000 : 1000);
}

}  // namespace

std::span<const Command> all_commands() {
  using Purpose = FileDialog::Purpose;
  static const Command commands[]{
      {"File", "Open…", {SDLK_o, true}, [](Desk& desk) { ask_for_file(desk, Purpose::open); }},
      {"File", "Save the scene…", {SDLK_s, true}, [](Desk& desk) { ask_for_file(desk, Purpose::save); }},
      {"File", "Copy the command line", {SDLK_c, true}, copy_command_line},
      {"File", "Save the picture", {SDLK_F12}, [](Desk& desk) { desk.wanted_shot = Shot::picture; }},
      {"File",
       "Save the whole window",
       {SDLK_F12, false, true},
       [](Desk& desk) { desk.wanted_shot = Shot::window; }},
      {"File", "Undo", {SDLK_z, true}, [](Desk& desk) { desk.session.undo(); }},
      {"File", "Redo", {SDLK_z, true, true}, [](Desk& desk) { desk.session.redo(); }},
      {"File", "Undo all changes", {SDLK_r, true}, [](Desk& desk) { desk.session.reset(); }},
      {"File", "Quit", {SDLK_q, true}, [](Desk& desk) { desk.quitting = true; }},

      {"View", "Step through the stages", {SDLK_t}, [](Desk& desk) { toggle_mode(desk, ViewMode::steps); }},
      {"View", "Watch the fill", {SDLK_f}, [](Desk& desk) { toggle_mode(desk, ViewMode::fill); }},
      {"View", "Play or pause", {SDLK_SPACE}, [](Desk& desk) { desk.session.toggle_playing(); }},
      {"View", "Frame the scene", {SDLK_RETURN}, [](Desk& desk) { desk.session.reframe(); }},
      {"View",
       "Show the lights",
       {SDLK_l},
       [](Desk& desk) { desk.session.shows_lights = !desk.session.shows_lights; }},
      {"View",
       "Show the times",
       {SDLK_t, false, true},
       [](Desk& desk) { desk.session.shows_times = !desk.session.shows_times; }},
      {"View",
       "Move objects and vertices",
       {SDLK_m},
       [](Desk& desk) { desk.session.moves_things = !desk.session.moves_things; }},
      {"View", "Show the side panel", {SDLK_TAB}, toggle_sidebar},
      {"View", "Full screen", {SDLK_F11}, [](Desk& desk) { desk.window.toggle_full_screen(); }},
      {"View", "Larger text", {SDLK_PLUS, true}, [](Desk& desk) { scale_text(desk, desk.text_size + 25); }},
      {"View", "Smaller text", {SDLK_MINUS, true}, [](Desk& desk) { scale_text(desk, desk.text_size - 25); }},
      {"View", "List the keys", {SDLK_h}, [](Desk& desk) { desk.shows_keys = !desk.shows_keys; }},

      {"Draw", "Flat shading", {SDLK_1}, [](Desk& desk) { set_and_tell(desk, "shading", "flat"); }},
      {"Draw", "Gouraud shading", {SDLK_2}, [](Desk& desk) { set_and_tell(desk, "shading", "gouraud"); }},
      {"Draw", "Phong shading", {SDLK_3}, [](Desk& desk) { set_and_tell(desk, "shading", "phong"); }},
      {"Draw", "No lighting", {SDLK_4}, [](Desk& desk) { set_and_tell(desk, "shading", "unlit"); }},
      {"Draw", "Solid, wireframe, edges, points", {SDLK_w}, [](Desk& desk) { next_choice(desk, "draw"); }},
      {"Draw", "Next kind of shadow", {SDLK_s}, [](Desk& desk) { next_choice(desk, "shadows"); }},
      {"Draw", "Show the z-buffer", {SDLK_z}, toggle_z_buffer},
      {"Draw", "Rasterize or ray trace", {SDLK_r}, [](Desk& desk) { next_choice(desk, "renderer"); }},

      {"Compare", comparisons()[0].title, {SDLK_c}, compare<0>},
      {"Compare", comparisons()[1].title, {SDLK_x}, compare<1>},
      {"Compare", comparisons()[2].title, {SDLK_r, false, true}, compare<2>},
      {"Compare", "Grid, wipe or difference", {SDLK_v}, next_layout},
      {"Compare", "Add a pane", {SDLK_n}, add_pane},
      {"Compare", "Remove the last pane", {SDLK_n, false, true}, remove_pane},
  };
  return commands;
}

std::string shortcut_name(const Shortcut& shortcut) {
  return fmt::format("{}{}{}", shortcut.control ? "Ctrl+" : "", shortcut.shift ? "Shift+" : "",
                     shortcut.key == SDLK_RETURN ? "Enter" : SDL_GetKeyName(shortcut.key));
}

void press_key(Desk& desk, const SDL_KeyboardEvent& event) {
  const SDL_Keysym& key = event.keysym;
  Shortcut pressed{key.sym, (key.mod & (KMOD_CTRL | KMOD_GUI)) != 0, (key.mod & KMOD_SHIFT) != 0};
  if ((key.mod & KMOD_ALT) != 0) return;  // the desktop's
  if (desk.dialog && key.sym == SDLK_ESCAPE) desk.dialog->cancelled = true;
  if ((ImGui::GetIO().WantTextInput || desk.dialog) && pressed != Shortcut{SDLK_q, true}) return;

  switch (key.sym) {
    case SDLK_LEFT: return press_arrow(desk, {-1, 0}, pressed.shift);
    case SDLK_RIGHT: return press_arrow(desk, {1, 0}, pressed.shift);
    case SDLK_UP: return press_arrow(desk, {0, -1}, pressed.shift);
    case SDLK_DOWN: return press_arrow(desk, {0, 1}, pressed.shift);
    case SDLK_PAGEUP: return turn_page(desk, -1);
    case SDLK_PAGEDOWN: return turn_page(desk, 1);
    case SDLK_HOME: return go_to_end(desk, 0);
    case SDLK_END: return go_to_end(desk, 1);
    case SDLK_ESCAPE: return escape(desk);
    case SDLK_F1: pressed.key = SDLK_h; break;
    case SDLK_y:
      if (pressed.control) pressed = {SDLK_z, true, true};
      break;
    case SDLK_KP_ENTER: pressed.key = SDLK_RETURN; break;
    case SDLK_KP_MINUS: pressed.key = SDLK_MINUS; break;
    case SDLK_PLUS:
    case SDLK_EQUALS:
    case SDLK_KP_PLUS: pressed = {SDLK_PLUS, pressed.control}; break;
    default: break;
  }
  for (const Command& command : all_commands())
    if (command.shortcut == pressed && event.repeat == 0) command.run(desk);
}

void switch_mode(Desk& desk, ViewMode mode) {
  desk.session.set_mode(mode);
  if (mode != ViewMode::picture) {
    desk.show_tab(Tab::inspect);
  } else if (desk.tab == Tab::inspect && !desk.session.focus().pick) {
    desk.tab = Tab::settings;
  }
}

// A presenter's clicker sends these keys, so with no lesson they move through the steps.
void turn_page(Desk& desk, int count) {
  const std::optional<OpenLesson>& open = desk.session.lesson();
  if (!open) {
    desk.session.step_stage(count);
  } else if (const std::size_t page = open->index + count; count != 0 && page < open->lesson.pages.size()) {
    desk.session.turn_to(page);
  }
}

std::filesystem::path unused_name(const std::filesystem::path& folder, const std::string& stem,
                                  const std::string& extension) {
  std::filesystem::path name = path_from_utf8(stem + extension);
  std::error_code ignored;
  for (int number = 2; std::filesystem::exists(folder / name, ignored); ++number)
    name = path_from_utf8(fmt::format("{}-{}{}", stem, number, extension));
  return name;
}

void take_shot(Desk& desk) {
  const Shot shot = std::exchange(desk.wanted_shot, Shot::none);
  const Drawing& drawing = *desk.session.drawing();
  const bool is_plain = drawing.panes.size() == 1 && !drawing.explanation && !drawing.fill &&
                        !drawing.panes.front().overlay && drawing.snapshot->setup.pixel_size == 1;
  const std::filesystem::path file = unused_name(".", "scanlight", ".png");
  if (shot == Shot::window) {
    write_image(file, desk.window.capture({{}, desk.window.size()}));
  } else {
    write_image(file, is_plain ? *drawing.panes.front().image : desk.window.capture(desk.area));
  }
  desk.tell("Saved " + path_to_utf8(std::filesystem::absolute(file)));
}

}  // namespace scanlight::viewer
