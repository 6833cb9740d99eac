// Libraries crash, hang or take all memory on some damaged files. So they read in copies of this process,
// which send back plain values. Where processes cannot be copied, as on Windows, they read in this one.
#pragma once

#include <cstdint>
#include <functional>
#include <new>

#include "rasterizer/base/error.h"
#include "rasterizer/io/isolation/wire.h"

namespace scanlight {

// What one job may use up.
struct Allowance {
  std::uint64_t seconds;  // of processor time
  std::uint64_t bytes;    // of memory; held to only on Linux
};

template <class Value>
struct JobResult {
  enum class End { crashed, done, refused, out_of_memory };

  End end = End::crashed;  // which includes running out of time
  Value value{};
  std::string refusal{};  // the message of the Error that the job threw

  auto fields() { return std::tie(end, value, refusal); }

  // Throws the job's own Error, or else one that begins with `name`.
  Value take(const std::string& name, const char* cause_of_crash = "the file is damaged or cut short") && {
    if (end == End::done) return std::move(value);
    if (end == End::refused) throw Error(refusal);
    if (end == End::out_of_memory)
      throw Error(name + ": there is not enough memory for what its header promises");
    throw Error(name + ": " + cause_of_crash + "; its reader crashed or hung");
  }
};

// What run_isolated() needs done, whatever the type of the values.
struct IsolatedJobs {
  std::size_t count;
  Allowance allowance;
  std::function<void(std::size_t)> work;
  std::function<void(std::size_t, Wire&)> carry;
  std::function<void(std::size_t)> forget;

  void run() const;
};

// The outcome of work(i) for each i below `count`, on several cores. What else `work` changes is lost.
template <class Work>
auto run_isolated(std::size_t count, Allowance allowance, Work work) {
  using Result = JobResult<decltype(work(count))>;
  std::vector<Result> outcomes(count);
  const auto attempt = [&](std::size_t i) {
    try {
      outcomes[i] = {.end = Result::End::done, .value = work(i)};
    } catch (const Error& error) {
      outcomes[i] = {.end = Result::End::refused, .refusal = error.what()};
    } catch (const std::bad_alloc&) {
      outcomes[i].end = Result::End::out_of_memory;
    } catch (const std::exception&) {
      outcomes[i].end = Result::End::crashed;
    }
  };
  IsolatedJobs{count, allowance, attempt, [&](std::size_t i, Wire& wire) { wire.carry(outcomes[i]); },
               [&](std::size_t i) { outcomes[i] = Result(); }}
      .run();
  return outcomes;
}

template <class Work>
auto run_isolated(Allowance allowance, Work work) {
  return std::move(run_isolated(1, allowance, [&](std::size_t) { return work(); })[0]);
}

}  // namespace scanlight
