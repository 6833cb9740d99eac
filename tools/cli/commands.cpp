#include "tools/cli/command.h"

// Each NAME here has a file NAME.cpp that defines `Command NAME_command()`.
// clang-format off
#define SCANLIGHT_COMMANDS(COMMAND) \
  COMMAND(view)                     \
  COMMAND(render)                   \
  COMMAND(compare)                  \
  COMMAND(diff)                     \
  COMMAND(diagnose)                 \
  COMMAND(grade)                    \
  COMMAND(steps)                    \
  COMMAND(explain)                  \
  COMMAND(figure)                   \
  COMMAND(handout)                  \
  COMMAND(exercise)                 \
  COMMAND(site)                     \
  COMMAND(color)                    \
  COMMAND(info)                     \
  COMMAND(list)                     \
  COMMAND(bench)
// clang-format on

#define SCANLIGHT_DECLARE_COMMAND(name) Command name##_command();
#define SCANLIGHT_DESCRIBE_COMMAND(name) name##_command(),

namespace scanlight::cli {

SCANLIGHT_COMMANDS(SCANLIGHT_DECLARE_COMMAND)

const std::vector<Command>& all_commands() {
  static const std::vector<Command> commands{SCANLIGHT_COMMANDS(SCANLIGHT_DESCRIBE_COMMAND)};
  return commands;
}

}  // namespace scanlight::cli
