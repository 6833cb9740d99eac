// A question on a lesson's page, and the checking of an answer.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace scanlight {

struct Question {
  std::string ask{};
  std::vector<std::string> choices{};  // with none, the answer is a number
  std::size_t right_choice = 0;
  double number = 0;
  double tolerance = 0;
  std::string unit{};
  std::string why{};
  std::string hint{};  // for after a wrong answer
};

enum class Judgement { unanswered, right, wrong, not_a_number };

// `given` is a choice's text, or a number as people type one: "0.5", "0,5", "1/2", with or without the unit.
Judgement judge(const Question& question, std::string_view given);

// The choice's text, or the number with its unit.
std::string right_answer(const Question& question);

}  // namespace scanlight
