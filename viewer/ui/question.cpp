// A page's question: its choices or a field for a number, and then why.
#include <imgui.h>
#include <imgui_stdlib.h>

#include <utility>

#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

// A button whose text may take several lines. The text is set first, and the button then goes behind it.
bool choice_button(Desk& desk, std::size_t index, const std::string& words, ImU32 ground) {
  const vec2 corner = to_vec2(ImGui::GetCursorScreenPos()), padding(desk.em(0.5F), desk.em(0.25F));
  const float width = ImGui::GetContentRegionAvail().x;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.ChannelsSplit(2);
  list.ChannelsSetCurrent(1);
  ImGui::SetCursorScreenPos(im(corner + padding));
  ImGui::BeginGroup();
  rich_text(desk, words, padding.x);
  ImGui::EndGroup();
  const vec2 size(width, ImGui::GetItemRectSize().y + padding.y);

  const std::string name = "choice " + std::to_string(index + 1);
  ImGui::SetCursorScreenPos(im(corner));
  const bool pressed = ImGui::InvisibleButton(name.c_str(), im(size));
  describe(desk, name, "");
  list.ChannelsSetCurrent(0);
  list.AddRectFilled(im(corner), im(corner + size),
                     ground == ink::field && ImGui::IsItemHovered() ? ink::hovered : ground, desk.em(0.25F));
  list.ChannelsMerge();
  return pressed;
}

void choice_buttons(Desk& desk, const Question& question, const Attempt& attempt) {
  for (std::size_t i = 0; i < question.choices.size(); ++i) {
    const std::string& choice = question.choices[i];
    const bool is_right = attempt.shows_why() && i == question.right_choice;
    if (attempt.shows_why() && !is_right) continue;  // which makes room for why
    if (choice_button(desk, i, choice,
                      is_right                  ? ink::right
                      : choice == attempt.given ? ink::error
                                                : ink::field))
      desk.session.answer(choice);
  }
}

void number_field(Desk& desk, const Question& question, const Attempt& attempt) {
  const bool is_judged = attempt.verdict != Judgement::unanswered && attempt.given == desk.typed_answer;
  ImGui::PushStyleColor(ImGuiCol_FrameBg, !is_judged                            ? ink::field
                                          : attempt.verdict == Judgement::right ? ink::right
                                                                                : ink::error);
  ImGui::SetNextItemWidth(desk.em(6));
  bool entered = ImGui::InputText("##answer", &desk.typed_answer,
                                  ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  ImGui::PopStyleColor();
  describe(desk, "answer", "A number, such as 0.5 or 1/2");
  ImGui::SameLine();
  text(question.unit);
  ImGui::SameLine();
  entered |= ImGui::Button("Check");
  describe(desk, "check", "");
  if (entered) desk.session.answer(desk.typed_answer);
}

}  // namespace

void draw_question(Desk& desk, const Question& question, const Attempt& attempt) {
  rich_text(desk, question.ask);
  question.choices.empty() ? number_field(desk, question, attempt) : choice_buttons(desk, question, attempt);
  rich_text(desk, attempt.reply(question, question.choices.empty()));  // the right choice is lit
  if (attempt.verdict != Judgement::wrong || attempt.revealed) return;
  if (ImGui::Button("Show the answer")) desk.session.reveal_answer();
  describe(desk, "reveal", "");
}

}  // namespace scanlight::viewer
