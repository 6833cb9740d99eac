#include "viewer/ui/theme.h"

#include <cmath>
#include <cstring>
#include <initializer_list>
#include <map>

#include "rasterizer/inspect/draw/fonts.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight::viewer {
namespace {

// Latin, Greek and Cyrillic, and the signs that formulas use.
constexpr ImWchar letters[]{0x0020, 0x017F, 0x0370, 0x045F, 0x1D40, 0x1D40, 0x2010, 0x2033,
                            0x2070, 0x209C, 0x2190, 0x2195, 0x21D0, 0x21D4, 0x2200, 0x222B,
                            0x2248, 0x2248, 0x2260, 0x2265, 0x2295, 0x2299, 0x22A4, 0x22A5,
                            0x2308, 0x230B, 0x25A0, 0x25CF, 0xFFFD, 0xFFFD, 0};

ImFont* add_font(Face face, float height) {
  const std::string bytes = read_bytes(font_path(face));
  void* owned = IM_ALLOC(bytes.size());  // the atlas frees it
  std::memcpy(owned, bytes.data(), bytes.size());
  ImFontConfig config;
  config.OversampleH = 1;  // each letter is copied pixel for pixel
  config.PixelSnapH = true;
  config.RasterizerMultiply = 1.15F;
  return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(owned, static_cast<int>(bytes.size()), std::round(height),
                                                    &config, letters);
}

void set_colors(ImGuiStyle& style) {
  ImGui::StyleColorsDark(&style);
  const auto set = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
  };
  set(ink::text, {ImGuiCol_Text});
  set(ink::muted, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
  set(ink::panel, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg});
  set(ink::card, {ImGuiCol_PopupBg, ImGuiCol_TableHeaderBg});
  set(ink::field, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator, ImGuiCol_TableBorderLight});
  set(ink::hovered,
      {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
       ImGuiCol_Border, ImGuiCol_ScrollbarGrab, ImGuiCol_ScrollbarGrabHovered});
  set(ink::chosen, {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_SliderGrab,
                    ImGuiCol_SliderGrabActive, ImGuiCol_TextSelectedBg});
  set(ink::accent, {ImGuiCol_CheckMark});
  set(0, {ImGuiCol_ScrollbarBg, ImGuiCol_ModalWindowDimBg, ImGuiCol_NavHighlight});
}

void set_lengths(ImGuiStyle& style, float em) {
  const auto length = [&](float ems) { return std::round(ems * em); };
  style.WindowPadding = {length(0.8F), length(0.7F)};
  style.FramePadding = {length(0.45F), length(0.25F)};
  style.ItemSpacing = {length(0.45F), length(0.35F)};
  style.ItemInnerSpacing = {length(0.2F), length(0.2F)};
  style.CellPadding = {length(0.35F), length(0.1F)};
  style.ScrollbarSize = style.GrabMinSize = length(0.65F);
  style.FrameRounding = style.GrabRounding = style.ChildRounding = style.ScrollbarRounding = length(0.25F);
  style.PopupRounding = length(0.35F);
  style.WindowBorderSize = style.ChildBorderSize = 0;
  style.WindowMinSize = {1, 1};
  style.DisplaySafeAreaPadding = {0, 0};
  style.AntiAliasedLinesUseTex = false;  // paint.cpp has no textured triangles
}

}  // namespace

std::vector<Theme> load_themes(float em, float least_em) {
  ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
  set_colors(style);
  set_lengths(style, em);
  ImGui::GetIO().Fonts->Clear();
  std::map<std::pair<Face, float>, ImFont*> fonts;
  const auto font = [&](Face face, float height) {
    ImFont*& known = fonts[{face, std::round(height)}];
    return known != nullptr ? known : known = add_font(face, height);
  };
  constexpr float smaller = 0.88F;
  std::vector<Theme> themes;
  for (float size = em; themes.empty() || (themes.size() < 3 && size >= least_em); size *= smaller) {
    themes.push_back({.em = std::round(size),
                      .regular = font(Face::regular, size),
                      .bold = font(Face::bold, size),
                      .heading = font(Face::bold, themes.empty() ? 1.3F * size : themes.back().em),
                      .small = font(Face::regular, smaller * size),
                      .mono = font(Face::mono, smaller * size)});
  }
  return themes;
}

}  // namespace scanlight::viewer
