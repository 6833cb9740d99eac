// A control for each type of key.
#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "rasterizer/scene/keys/words.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

using NewValue = std::optional<std::string>;

struct Row : Control {
  Desk& desk;
  float width;
};

NewValue drop_down(const Row& control, float width, ImGuiComboFlags flags = 0) {
  NewValue chosen;
  ImGui::SetNextItemWidth(width);
  if (!ImGui::BeginCombo("##choices", control.value.c_str(), flags | ImGuiComboFlags_HeightLargest))
    return chosen;
  for (const std::string_view choice : control.info->choices) {
    if (ImGui::Selectable(std::string(choice).c_str(), same_word(choice, control.value))) chosen = choice;
    describe(control.desk, fmt::format("{}={}", control.key, choice), control.help);
  }
  ImGui::EndCombo();
  return chosen;
}

NewValue choice_control(const Row& control) {
  const auto& choices = control.info->choices;
  if (width_of_segments(choices) > control.width) return drop_down(control, control.width);
  const auto chosen =
      std::ranges::find_if(choices, [&](std::string_view one) { return same_word(one, control.value); });
  const auto pressed = segments(control.desk, control.key, choices,
                                static_cast<int>(chosen - choices.begin()), control.width, control.help);
  return pressed ? NewValue(choices[*pressed]) : std::nullopt;
}

NewValue switch_control(const Row& control) {
  bool on = control.value == "true";
  return ImGui::Checkbox("##switch", &on) ? NewValue(to_text(on)) : std::nullopt;
}

NewValue number_control(const Row& control) {
  const KeyInfo& info = *control.info;
  const bool given = number_in(control.value).has_value();
  double number = control.number;
  const char* format = !given ? "" : info.type == KeyType::integer ? "%.0f" : "%.4g";
  bool changed = false;
  ImGui::SetNextItemWidth(control.width);
  if (control.slider) {
    const auto [low, high, open] = *control.slider;
    const ImGuiSliderFlags flags = control.logarithmic ? ImGuiSliderFlags_Logarithmic : 0;
    changed = ImGui::SliderScalar("##number", ImGuiDataType_Double, &number, &low, &high, format, flags);
  } else {
    changed = ImGui::DragScalar("##number", ImGuiDataType_Double, &number, static_cast<float>(control.step),
                                nullptr, nullptr, format);
  }
  return changed ? NewValue(number_text(info, number)) : std::nullopt;
}

NewValue vector_control(const Row& control) {
  std::vector<double> numbers = control.components();
  ImGui::SetNextItemWidth(control.width);
  if (!ImGui::DragScalarN("##vector", ImGuiDataType_Double, numbers.data(), static_cast<int>(numbers.size()),
                          static_cast<float>(control.step), nullptr, nullptr, "%.2f",
                          ImGuiSliderFlags_NoRoundToFormat))
    return std::nullopt;
  std::string list;
  for (const double number : numbers)
    list.append(list.empty() ? "[" : ", ").append(number_text(*control.info, number));
  return list + "]";
}

// A swatch that opens a picker, and a slider for how bright it is.
NewValue color_control(const Row& control) {
  const std::optional<vec3> given = control.color();
  vec3 color = given.value_or(vec3(0.5F));
  const float most = control.info->range.high > 1 ? 2 : 1;
  bool changed = ImGui::ColorEdit3("##color", &color.x,
                                   ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_Float |
                                       ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoOptions |
                                       ImGuiColorEditFlags_NoDragDrop | ImGuiColorEditFlags_NoSidePreview);
  describe(control.desk, "", control.help);

  const float before = std::max({color.r, color.g, color.b});
  float level = before;
  ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
  ImGui::SetNextItemWidth(control.width - ImGui::GetFrameHeight() - ImGui::GetStyle().ItemInnerSpacing.x);
  if (ImGui::SliderFloat("##level", &level, 0, most, given ? "%.2f" : "")) {
    // Nearly black still has a hue, so a drag to the end and back loses nothing.
    color = before > 0 ? color / before * std::max(level, 1e-6F) : vec3(level);
    changed = true;
  }
  return changed ? NewValue(to_text(glm::clamp(color, 0.0F, static_cast<float>(control.info->range.high))))
                 : std::nullopt;
}

NewValue text_control(const Row& control) {
  const float arrow = control.info->choices.empty() ? 0 : ImGui::GetFrameHeight() + 2;
  std::string typed = control.value;
  ImGui::SetNextItemWidth(control.width - arrow);
  if (ImGui::InputText("##text", &typed,
                       ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll))
    return typed;
  if (arrow == 0) return std::nullopt;
  describe(control.desk, "", control.help);
  ImGui::SameLine(0, 2);
  return drop_down(control, arrow, ImGuiComboFlags_NoPreview | ImGuiComboFlags_PopupAlignLeft);
}

NewValue typed_control(const Row& control) {
  switch (control.info->type) {
    case KeyType::boolean: return switch_control(control);
    case KeyType::choice: return choice_control(control);
    case KeyType::integer:
    case KeyType::number: return number_control(control);
    case KeyType::vector2:
    case KeyType::vector3: return vector_control(control);
    case KeyType::color: return color_control(control);
    default: return text_control(control);
  }
}

// The button for a word that may stand in for the value: "auto", "off", "transparent".
NewValue word_button(Row& control) {
  const std::string_view word[]{control.info->word == "transparent" ? "none" : control.info->word};
  const bool is_on = is_word(*control.info, control.value);
  const float width = std::round(width_of_segments(word));
  const bool pressed =
      segments(control.desk, control.key, word, is_on ? 0 : -1, width, control.help).has_value();
  ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
  control.width -= width + ImGui::GetStyle().ItemInnerSpacing.x;
  if (!pressed) return std::nullopt;
  if (!is_on) return std::string(control.info->word);
  return control.info->type == KeyType::color ? "0.12" : number_text(*control.info, control.number);
}

}  // namespace

void draw_control(Desk& desk, const Control& described, float label_share) {
  const std::string &key = described.key, &help = described.help;
  const KeyInfo& info = *described.info;
  ImGui::PushID(key.c_str());
  Row control{described, desk,
              row_label(desk, described.label, help + ". Right-click the name for the default", label_share)};
  NewValue changed = ImGui::IsItemClicked(ImGuiMouseButton_Right) ? NewValue("") : std::nullopt;
  if (!info.word.empty() && info.type != KeyType::list)
    if (NewValue word = word_button(control)) changed = std::move(word);
  if (NewValue typed = typed_control(control)) changed = std::move(typed);
  const bool is_dragged = info.type == KeyType::vector2 || info.type == KeyType::vector3 ||
                          (info.type == KeyType::number && !info.slider);
  if (is_dragged && ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  describe(desk, key, is_dragged ? help + ". Drag sideways, or double-click to type" : help);
  ImGui::PopID();
  if (changed) desk.session.set(key, *changed);
}

}  // namespace scanlight::viewer
