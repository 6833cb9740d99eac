// The parts of the interface, by the file that draws each.
#pragma once

#include "viewer/session/controls.h"
#include "viewer/ui/desk.h"

namespace scanlight::viewer {

// layout.cpp: the whole window, and the room that it needs beside the pictures.
void draw_interface(Desk& desk);
ivec2 margins(const Desk& desk, const Setup& setup);

// menu_bar.cpp
void draw_menu_bar(Desk& desk);
void draw_key_list(Desk& desk);

// sidebar.cpp, and inspector.cpp for two of its tabs
void draw_sidebar(Desk& desk);
void draw_inspect_tab(Desk& desk);
void draw_frame_tab(Desk& desk);

// controls.cpp: a labelled control for any key of the scene
void draw_control(Desk& desk, const Control& control, float label_share = 0.37F);

// lesson_panel.cpp, with the strip of the page's controls under the pictures, and question.cpp
void draw_lesson(Desk& desk);
void draw_page_controls(Desk& desk);
int rows_of_page_controls(const Desk& desk, int width);
void draw_question(Desk& desk, const Question& question, const Attempt& attempt);

// transport.cpp: the strip under the steps and the fill
void draw_step_strip(Desk& desk);
void draw_step_legend(const Desk& desk, const Step& step);
void draw_fill_strip(Desk& desk);

// pictures.cpp
void draw_pictures(Desk& desk, const Drawing& drawing);
Box box_of_pane(const Desk& desk, const Drawing& drawing, std::size_t pane);
Box on_screen(const Desk& desk, const Drawing& drawing, Box in_area);

// shapes.cpp
void draw_marks(Desk& desk, vec2 origin, std::optional<vec2> pointer);

// mouse.cpp
void follow_mouse(Desk& desk, const Drawing& drawing);

// file_dialog.cpp
void ask_for_file(Desk& desk, FileDialog::Purpose purpose);
void draw_file_dialog(Desk& desk, FileDialog& dialog);

}  // namespace scanlight::viewer
