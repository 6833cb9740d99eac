#include "rasterizer/io/lesson/question.h"

#include <cmath>

#include "rasterizer/scene/key.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

std::optional<double> typed_number(std::string_view text) {
  constexpr std::string_view minus_sign = "−";  // as it is copied from a page
  text = without_spaces_around(text);
  if (text.starts_with(minus_sign)) return number_in(std::string("-").append(text.substr(minus_sign.size())));
  return number_in(text);
}

std::optional<double> typed_fraction(std::string_view text) {
  const std::size_t bar = text.find('/');
  if (bar == std::string_view::npos) return typed_number(text);
  const auto above = typed_number(text.substr(0, bar)), below = typed_number(text.substr(bar + 1));
  return above && below && *below != 0 ? std::optional(*above / *below) : std::nullopt;
}

}  // namespace

Judgement judge(const Question& question, std::string_view given) {
  if (without_spaces_around(given).empty()) return Judgement::unanswered;
  if (!question.choices.empty())
    return given == question.choices[question.right_choice] ? Judgement::right : Judgement::wrong;

  given = without_spaces_around(given);
  if (given.ends_with(question.unit)) given.remove_suffix(question.unit.size());
  const std::optional<double> number = typed_fraction(given);
  if (!number) return Judgement::not_a_number;
  // In binary, 0.51 - 0.5 is a hair more than 0.01.
  const double hair = 1e-12 * (std::abs(question.number) + question.tolerance);
  return std::abs(*number - question.number) <= question.tolerance + hair ? Judgement::right
                                                                          : Judgement::wrong;
}

std::string right_answer(const Question& question) {
  if (!question.choices.empty()) return question.choices[question.right_choice];
  const bool is_joined = question.unit.empty() || question.unit == "°" || question.unit == "%";
  return to_text(question.number) + (is_joined ? "" : " ") + question.unit;
}

}  // namespace scanlight
