// The window's look: quiet greys, so that the picture holds the eye, and one blue for what is chosen.
#pragma once

#include <imgui.h>

#include <vector>

#include "rasterizer/base/image.h"

namespace scanlight::viewer {

namespace ink {
constexpr ImU32 backdrop = IM_COL32(16, 17, 21, 255);
constexpr ImU32 panel = IM_COL32(25, 27, 33, 255);
constexpr ImU32 card = IM_COL32(34, 37, 45, 255);
constexpr ImU32 field = IM_COL32(44, 48, 59, 255);
constexpr ImU32 hovered = IM_COL32(60, 66, 81, 255);
constexpr ImU32 veil = IM_COL32(14, 15, 19, 215);  // behind text on the picture
constexpr ImU32 text = IM_COL32(230, 233, 239, 255);
constexpr ImU32 muted = IM_COL32(156, 164, 180, 255);
constexpr ImU32 chosen = IM_COL32(42, 106, 184, 255);
constexpr ImU32 accent = IM_COL32(120, 184, 250, 255);
constexpr ImU32 mark = IM_COL32(255, 208, 84, 255);
constexpr ImU32 right = IM_COL32(32, 112, 66, 255);
constexpr ImU32 error = IM_COL32(122, 32, 36, 255);
}  // namespace ink

struct Theme {
  float em = 0;  // the height of a line of text, in pixels; every other length is a multiple
  ImFont* regular = nullptr;
  ImFont* bold = nullptr;
  ImFont* heading = nullptr;
  ImFont* small = nullptr;
  ImFont* mono = nullptr;
};

// Sets ImGui's style and fonts. Gives the theme of this size, and then up to two smaller ones, none below
// `least_em`. Call it between frames. Throws Error if the system has no font.
std::vector<Theme> load_themes(float em, float least_em);

inline float size_of(const ImFont* font) {
#if IMGUI_VERSION_NUM >= 19200
  return font->LegacySize;
#else
  return font->FontSize;
#endif
}

inline ImVec2 im(vec2 point) { return {point.x, point.y}; }
inline vec2 to_vec2(ImVec2 point) { return {point.x, point.y}; }
inline ImU32 im(Rgba8 color) { return IM_COL32(color.r, color.g, color.b, color.a); }

}  // namespace scanlight::viewer
