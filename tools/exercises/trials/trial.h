// How one function is tried: on worked inputs, from the simplest up, and then on seeded random ones.
#pragma once

#include <optional>
#include <random>
#include <string_view>

#include "tools/exercises/functions.h"
#include "tools/exercises/trials/values.h"

namespace scanlight::exercises {

using kit::table::Functions;

// The numbers that a random input is made from. They are kept, so that simpler ones can be tried in their
// place, and whatever is made from those is still a sound input.
class Dice {
 public:
  struct Throw {
    double value, low, high;
  };

  explicit Dice(unsigned seed) : random_(seed), step_(seed < 60 ? 0.5 : 1 / 16.0) {}
  explicit Dice(std::vector<Throw> fixed) : fixed_(std::move(fixed)) {}

  // A multiple of 1/16, so that it is exact and short to print.
  double between(double low, double high);
  int count(int low, int high) { return static_cast<int>(between(low, high + 0.5)); }
  dvec2 place(double low, double high) { return {between(low, high), between(low, high)}; }
  dvec3 point(double low, double high) {
    return {between(low, high), between(low, high), between(low, high)};
  }
  dvec3 direction();  // of length 1
  dvec3 weights();    // of a point in a triangle

  const std::vector<Throw>& thrown() const { return thrown_; }

 private:
  std::minstd_rand random_;
  double step_ = 1;
  std::optional<std::vector<Throw>> fixed_;
  std::vector<Throw> thrown_;
};

// One input, ready to be given to anybody's function.
struct Case {
  std::vector<std::string> arguments;
  std::function<Answer(const Functions&)> run;
};

// What makes the cases of one function: `call(a, b)`.
template <class Result, class... Arguments>
auto caller(Result (*Functions::*slot)(Arguments...)) {
  return [slot](const std::decay_t<Arguments>&... given) {
    return Case{{text_of(given)...},
                [=](const Functions& whose) { return answer_of((whose.*slot)(given...)); }};
  };
}

struct Worked {
  Case input;
  std::string_view cause;  // of failing here, having passed those before
};

// A function that gives the same answers as this one has made the same mistake.
struct Mistake {
  std::string_view cause;
  Functions like;
};

struct Trial {
  std::string_view function;
  std::vector<std::string_view> parameters;
  std::vector<Worked> worked;
  std::function<std::optional<Case>(Dice&)> random;  // none where right solutions could differ
  std::string_view cause;                            // of failing only on a random input
  std::vector<Mistake> mistakes{};
};

std::vector<Trial> geometry_trials();
std::vector<Trial> shading_trials();
const Trial& trial_of(std::string_view function);

// Told the input before each call, in case the call never returns.
using Trying = std::function<void(const std::string&)>;

// False while it says `throw not_written;`.
bool is_written(const Trial& trial, const Functions& functions, int task, const Trying& trying = {});

// What is wrong with the function, or nothing.
std::string find_fault(const Trial& trial, const Functions& functions, int task, const Trying& trying);

}  // namespace scanlight::exercises
