#include "tools/exercises/trials/trial.h"

#include <fmt/core.h>

#include <stdexcept>

#include "tools/exercises/apart.h"
#include "tools/exercises/trials/reference.h"

namespace scanlight::exercises {
namespace {

constexpr unsigned random_cases = 250;

std::string labelled(std::string_view label, std::string_view text) {
  std::string lines = fmt::format("  {:<13}", label);
  for (const char letter : text)
    lines += letter == '\n' ? '\n' + std::string(15, ' ') : std::string(1, letter);
  return lines + '\n';
}

std::string input_text(const Trial& trial, const Case& input) {
  std::string text;
  for (std::size_t i = 0; i < input.arguments.size(); ++i)
    text += labelled(trial.parameters[i], input.arguments[i]);
  return text;
}

// Those that are simpler than the value, the simplest first.
std::vector<double> simpler_than(const Dice::Throw& thrown) {
  const double value = thrown.value;
  std::vector<double> simpler;
  for (const double other : {0.0, 1.0, -1.0, 2.0, 3.0, 4.0, 45.0, 90.0, std::trunc(value), std::round(value),
                             std::round(value * 2) / 2, std::round(value * 4) / 4}) {
    if (other == value) break;
    if (other >= thrown.low && other <= thrown.high) simpler.push_back(other);
  }
  return simpler;
}

class Examiner {
 public:
  Examiner(const Trial& trial, const Functions& functions, int task, const Trying& trying)
      : trial_(trial), functions_(functions), task_(task), trying_(trying) {}

  std::string fault() const {
    for (const Worked& worked : trial_.worked)
      if (fails(worked.input)) return report(worked.input, worked.cause);
    for (unsigned seed = 1; seed <= random_cases; ++seed) {
      Dice dice(seed);
      if (const std::optional<Case> input = trial_.random(dice); input && fails(*input))
        return report(shrunk(*input, dice.thrown()), trial_.cause);
    }
    return "";
  }

 private:
  Answer ask(const Case& input) const {
    trying_(input_text(trial_, input));
    forget_printed();
    const Calling calling(task_);
    return input.run(functions_);
  }

  bool fails(const Case& input) const { return !ask(input).agrees_with(input.run(reference())); }

  Case shrunk(Case failing, std::vector<Dice::Throw> throws) const {
    for (int round = 0; round < 3; ++round) {
      for (std::size_t i = 0; i < throws.size(); ++i) {
        for (const double value : simpler_than(throws[i])) {
          std::vector<Dice::Throw> changed = throws;
          changed[i].value = value;
          Dice dice(changed);
          const std::optional<Case> input = trial_.random(dice);
          if (!input || !fails(*input)) continue;
          failing = *input;
          throws = dice.thrown();
          break;
        }
      }
    }
    return failing;
  }

  // Whether `like` explains this answer, and those to all the worked inputs.
  bool acts_as(const Case& failing, const std::function<Answer(const Case&)>& like) const {
    const auto matches = [&](const Case& input) { return ask(input).agrees_with(like(input)); };
    return matches(failing) && std::ranges::all_of(trial_.worked, matches, &Worked::input);
  }

  std::string_view likely_cause(const Case& failing, std::string_view otherwise) const {
    for (const Mistake& mistake : trial_.mistakes)
      if (acts_as(failing, [&](const Case& input) { return input.run(mistake.like); })) return mistake.cause;
    const auto transposed = [](const Case& input) {
      Answer answer = input.run(reference());
      for (int i = 0; i < 16; ++i)
        if (i / 4 < i % 4) std::swap(answer.numbers[i], answer.numbers[i % 4 * 4 + i / 4]);
      return answer;
    };
    if (failing.run(reference()).text.starts_with("│") && acts_as(failing, transposed))
      return "The matrix is transposed. glm's own dmat4(...) and m[i][j] go by columns; from_rows() takes "
             "rows.";
    return otherwise;
  }

  std::string report(const Case& failing, std::string_view cause) const {
    cause = likely_cause(failing, cause);
    const Answer given = ask(failing);  // last, so that what it prints is what is shown
    const Answer right = failing.run(reference());
    const bool is_finite = std::ranges::all_of(given.numbers, [](double n) { return std::isfinite(n); });
    return fmt::format(
        "{}() is wrong for\n{}It gives\n{}{}Likely cause: {}{}", trial_.function, input_text(trial_, failing),
        labelled("yours", given.shown_beside(right, true)),
        labelled("expected", right.shown_beside(given, false)), cause,
        is_finite ? "" : " NaN or inf comes from dividing by 0, or normalizing a zero vector.");
  }

  const Trial& trial_;
  const Functions& functions_;
  int task_;
  const Trying& trying_;
};

}  // namespace

double Dice::between(double low, double high) {
  double value = 0;
  if (!fixed_) {
    // The standard's distributions differ between libraries, and its generators do not.
    random_.discard(2);
    const double step = high - low >= 2 ? step_ : 1 / 16.0;
    value = std::round((low + (high - low) * static_cast<double>(random_() % 4093) / 4092) / step) * step;
  } else if (thrown_.size() < fixed_->size()) {
    value = (*fixed_)[thrown_.size()].value;
  }
  return thrown_.emplace_back(Throw{std::clamp(value, low, high), low, high}).value;
}

dvec3 Dice::direction() {
  const dvec3 way = point(-2, 2);
  return way == dvec3(0) ? dvec3(0, 0, 1) : normalize(way);
}

dvec3 Dice::weights() {
  const double second = between(0, 1), third = between(0, 1 - second);
  return {1 - second - third, second, third};
}

const Trial& trial_of(std::string_view function) {
  static const std::array<std::vector<Trial>, 2> lists{geometry_trials(), shading_trials()};
  for (const std::vector<Trial>& list : lists)
    if (const auto found = std::ranges::find(list, function, &Trial::function); found != list.end())
      return *found;
  throw std::logic_error(fmt::format("{} has no trial", function));
}

bool is_written(const Trial& trial, const Functions& functions, int task, const Trying& trying) {
  if (trying) trying(input_text(trial, trial.worked.front().input));
  const Calling calling(task);
  try {
    trial.worked.front().input.run(functions);
  } catch (const char* message) {
    if (std::string_view(message) != kit::not_written) throw;
    return false;
  }
  return true;
}

std::string find_fault(const Trial& trial, const Functions& functions, int task, const Trying& trying) {
  return Examiner(trial, functions, task, trying).fault();
}

}  // namespace scanlight::exercises
