#include "viewer/ui/widgets.h"

#include <fmt/core.h>

#include <algorithm>

namespace scanlight::viewer {
namespace {

float width_in(ImFont* font, std::string_view words) {
  return font->CalcTextSizeA(size_of(font), FLT_MAX, 0, words.data(), words.data() + words.size()).x;
}

void swatch(const Desk& desk, Rgba8 color) {
  const vec2 corner = to_vec2(ImGui::GetCursorScreenPos()) + vec2(0, desk.em(0.08F));
  const vec2 size(desk.em(0.75F));
  color.a = 255;
  ImGui::GetWindowDrawList()->AddRectFilled(im(corner - 1.0F), im(corner + size + 1.0F), ink::hovered);
  ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + size), im(color));
  ImGui::Dummy(im(size));
  ImGui::SameLine();
}

// The widest text of the labels, and then of each column.
std::vector<float> column_widths(const Desk& desk, const TextSection& section) {
  std::vector<float> widths(1);
  const auto widen = [&](std::size_t column, float width) {
    widths.resize(std::max(widths.size(), column + 1));
    widths[column] = std::max(widths[column], width + desk.em(0.7F));
  };
  for (std::size_t i = 0; i < section.columns.size(); ++i)
    widen(i + 1, width_in(desk.theme.small, section.columns[i]));
  for (const TextRow& row : section.rows) {
    if (!row.label.empty())
      widen(0, width_in(desk.theme.small, row.label) + (row.swatch ? desk.em(1.2F) : 0));
    for (std::size_t i = 0; i < row.cells.size(); ++i) widen(i + 1, width_in(desk.theme.small, row.cells[i]));
  }
  return widths;
}

// A row of a table that is too wide for the panel: its cells run on like words, each after its heading.
void running_row(const Desk& desk, const TextSection& section, const TextRow& row) {
  ImGui::Indent(desk.em(1.2F));
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (row.cells[i].empty()) continue;
    const std::string name = i < section.columns.size() ? section.columns[i] : "";
    ImGui::SameLine(0, desk.em(0.8F));
    if (width_in(desk.theme.small, name + "  " + row.cells[i]) > ImGui::GetContentRegionAvail().x)
      ImGui::NewLine();
    if (!name.empty()) {
      text(name, ink::muted);
      ImGui::SameLine(0, desk.em(0.3F));
    }
    wrapped_text(row.cells[i]);
  }
  ImGui::Unindent(desk.em(1.2F));
}

void section_table(const Desk& desk, const TextSection& section) {
  const std::vector<float> widths = column_widths(desk, section);
  std::vector<float> starts{ImGui::GetCursorPosX()};
  for (const float width : widths) starts.push_back(starts.back() + width);
  const float least_for_last = std::min(widths.back(), desk.em(9)) - desk.em(0.7F);  // it may wrap
  const bool fits =
      starts[widths.size() - 1] - starts[0] + least_for_last <= ImGui::GetContentRegionAvail().x;

  const auto cells = [&](const std::vector<std::string>& words, ImU32 color) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      ImGui::SameLine();
      const float to_right = section.is_matrix ? widths[i + 1] - width_in(desk.theme.small, words[i]) : 0;
      ImGui::SetCursorPosX(starts[i + 1] + to_right);
      wrapped_text(words[i], color);
    }
  };
  if (fits && !section.columns.empty()) {
    text("");
    cells(section.columns, ink::muted);
  }
  for (const TextRow& row : section.rows) {
    if (row.swatch) swatch(desk, *row.swatch);
    text(row.label, fits ? ink::muted : ink::accent);
    fits ? cells(row.cells, ink::text) : running_row(desk, section, row);
  }
}

}  // namespace

void text(std::string_view words, ImU32 color, ImFont* font) {
  if (words.empty()) words = "";  // never a null pointer
  ImGui::PushFont(font != nullptr ? font : ImGui::GetFont());
  ImGui::PushStyleColor(ImGuiCol_Text, color);
  ImGui::TextUnformatted(words.data(), words.data() + words.size());
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

void wrapped_text(std::string_view words, ImU32 color, ImFont* font) {
  ImGui::PushTextWrapPos(0);
  text(words, color, font);
  ImGui::PopTextWrapPos();
}

void shortened_text(std::string_view words, float room, ImU32 color) {
  ImFont* font = ImGui::GetFont();
  if (width_in(font, words) <= room) return text(words, color);
  const char* rest = nullptr;
  font->CalcTextSizeA(size_of(font), room - width_in(font, "…"), 0, words.data(), words.data() + words.size(),
                      &rest);
  text(std::string(words.data(), rest) + "…", color);
}

void gap(const Desk& desk, float ems) { ImGui::Dummy({0, desk.em(ems)}); }

void heading(const Desk& desk, std::string_view words) {
  gap(desk, 0.3F);
  wrapped_text(words, ink::text, desk.theme.bold);
}

void text_sections(Desk& desk, std::span<const TextSection> sections) {
  for (const TextSection& section : sections) {
    heading(desk, section.title);
    ImGui::PushFont(desk.theme.small);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {desk.em(0.45F), desk.em(0.2F)});
    if (!section.note.empty()) wrapped_text(section.note, ink::muted);
    section_table(desk, section);
    ImGui::PopStyleVar();
    ImGui::PopFont();
  }
}

void describe(Desk& desk, std::string_view name, std::string_view help) {
  if (ImGui::IsItemHovered() || ImGui::IsItemActive()) desk.hint = help;
  if (desk.places && !name.empty() && ImGui::IsItemVisible())
    (*desk.places)[std::string(name)] = {to_vec2(ImGui::GetItemRectMin()), to_vec2(ImGui::GetItemRectSize())};
}

float width_of_segments(std::span<const std::string_view> labels) {
  float width = 0;
  for (const std::string_view label : labels)
    width += width_in(ImGui::GetFont(), label) + 0.7F * ImGui::GetFontSize();
  return width;
}

std::optional<int> segments(Desk& desk, std::string_view name, std::span<const std::string_view> labels,
                            int chosen, float width, std::string_view help) {
  constexpr float seam = 2;
  const auto count = static_cast<int>(labels.size());
  const float spare = (width - width_of_segments(labels) - seam * (count - 1)) / count;
  std::optional<int> pressed;
  ImGui::PushID(name.data(), name.data() + name.size());
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  for (int i = 0; i < count; ++i) {
    if (i > 0) ImGui::SameLine(0, seam);
    ImGui::PushStyleColor(ImGuiCol_Button, i == chosen ? ink::chosen : ink::field);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, i == chosen ? ink::chosen : ink::hovered);
    const float own = std::round(width_of_segments(labels.subspan(i, 1)) + spare);
    if (ImGui::Button(std::string(labels[i]).c_str(), {std::max(own, 1.0F), 0})) pressed = i;
    ImGui::PopStyleColor(2);
    describe(desk, fmt::format("{}={}", name, labels[i]), help);
  }
  ImGui::PopStyleVar();
  ImGui::PopID();
  return pressed;
}

float row_label(Desk& desk, std::string_view label, std::string_view help, float share) {
  const float start = ImGui::GetCursorPosX(), room = ImGui::GetContentRegionAvail().x;
  const float label_width = std::round(share * room);
  ImGui::AlignTextToFramePadding();
  text(label, ink::muted);
  describe(desk, "", help);
  if (ImGui::GetItemRectSize().x + desk.em(0.2F) <= label_width) ImGui::SameLine();
  ImGui::SetCursorPosX(start + label_width);
  return room - label_width;
}

void begin_panel(const char* name, Box box, ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(im(box.origin));
  ImGui::SetNextWindowSize(im(box.size));
  ImGui::Begin(name, nullptr,
               flags | ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                   ImGuiWindowFlags_NoFocusOnAppearing);
}

void begin_scrolling(float height) {
  const float width = ImGui::GetContentRegionAvail().x;
  const vec2 corner = to_vec2(ImGui::GetWindowPos());
  ImGui::PushClipRect(im(corner), im(corner + to_vec2(ImGui::GetWindowSize())), false);
  ImGui::SetNextWindowContentSize({width, 0});
  ImGui::BeginChild("scrolling", {width + ImGui::GetStyle().WindowPadding.x, height});
}

void end_scrolling() {
  ImGui::EndChild();
  ImGui::PopClipRect();
}

Box badge(const Desk& desk, vec2 place, vec2 anchor, std::string_view title, std::string_view detail,
          ImU32 ground, float room) {
  const vec2 padding(desk.em(0.45F), desk.em(0.25F));
  room -= 2 * padding.x;
  const std::string bold(title), plain(detail);
  ImFont* plain_font = title.empty() ? desk.theme.regular : desk.theme.small;
  const auto measure = [&](ImFont* font, const std::string& words) {
    return words.empty() ? vec2(0)
                         : to_vec2(font->CalcTextSizeA(size_of(font), FLT_MAX, room, words.c_str()));
  };
  const vec2 bold_size = measure(desk.theme.bold, bold);
  const vec2 plain_at(0, bold_size.y);
  const vec2 size = glm::max(bold_size, plain_at + measure(plain_font, plain)) + 2.0F * padding;
  const vec2 corner = glm::round(place - anchor * size);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(im(corner), im(corner + size), ground, desk.em(0.3F));
  list.AddText(desk.theme.bold, desk.em(), im(corner + padding), ink::text, bold.c_str(), nullptr, room);
  list.AddText(plain_font, size_of(plain_font), im(corner + padding + plain_at),
               ground == ink::veil && !title.empty() ? ink::muted : ink::text, plain.c_str(), nullptr, room);
  return {corner, size};
}

}  // namespace scanlight::viewer
