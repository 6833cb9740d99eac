// scanlight-view takes pairs of words from `scanlight view`, which has parsed and checked what was typed.
#include <SDL.h>
#include <fmt/core.h>

#include <cstdio>

#include "rasterizer/io/text/text_file.h"
#include "viewer/launch.h"

namespace scanlight::viewer {
namespace {

Launch launch_from(const std::vector<std::string>& words) {
  const char* const usage = "this program is started by 'scanlight view'; see 'scanlight view --help'";
  if (words.size() % 2 != 0) throw Error(usage);
  Launch launch;
  for (std::size_t i = 0; i < words.size(); i += 2) {
    const std::string &name = words[i], &value = words[i + 1];
    if (name == "INPUT") {
      launch.inputs.push_back(value);
    } else if (const std::size_t sign = value.find('='); name == "--set" && sign != std::string::npos) {
      launch.changes.push_back({value.substr(0, sign), value.substr(sign + 1)});
    } else if (name == "--lesson") {
      launch.lesson = value;
    } else if (name == "--exercise") {
      launch.exercise = value;
    } else if (name == "--root") {
      launch.root = Root(path_from_utf8(value));
    } else if (name == "--page") {
      launch.page = std::stoi(value);
    } else if (name == "--text-size") {
      launch.text_size = std::stoi(value);
    } else if (name == "--full-screen") {
      launch.full_screen = true;
    } else if (name == "--report") {
      launch.report = true;
    } else {
      throw Error(usage);
    }
  }
  return launch;
}

}  // namespace
}  // namespace scanlight::viewer

int main(int argc, char** argv) {
  using namespace scanlight::viewer;
  try {
    run_window(launch_from({argv + std::min(argc, 1), argv + argc}));
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "scanlight: error: {}\n", error.what());
    return 2;
  }
}
