#pragma once

#include <functional>
#include <optional>
#include <string>

namespace scanlight {

// Runs `attempt` in a copy of this process, where a crash or an endless loop does no harm. Returns its
// answer, or nothing if it crashed or used up its processor time. Where processes cannot be copied, as on
// Windows, it is not run, and the answer is empty.
std::optional<std::string> rehearse(const std::function<std::string()>& attempt, unsigned seconds);

}  // namespace scanlight
