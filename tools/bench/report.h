#pragma once

#include "tools/bench/race.h"
#include "tools/bench/scaling.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::bench {

// With `stages`, a table also has scanlight's time for each stage.
std::string race_table(std::span<const Race> races, bool stages);
std::string scaling_table(std::span<const Scaling> scalings, bool stages);

cli::Json race_json(std::span<const Race> races);
cli::Json scaling_json(std::span<const Scaling> scalings);

}  // namespace scanlight::bench
