#pragma once

#include <deque>
#include <future>
#include <memory>
#include <optional>
#include <vector>

#include "rasterizer/io/output/frame_output.h"
#include "rasterizer/pipeline/frame.h"
#include "tools/cli/parsing/arguments.h"

namespace scanlight::cli {

// Writes frames as -o and --dump ask. They are encoded on other threads while the next are drawn, and only
// a few are ever in flight, so memory does not grow with the length of a sequence.
class Recorder {
 public:
  Recorder(const Arguments& arguments, int frames);

  bool is_stream() const { return targets_.front().output.is_stream(); }
  std::vector<std::filesystem::path> paths(int number) const;

  // False if --skip-existing finds all of this frame's files. Throws Error if one cannot be written.
  bool prepare(int number);

  void warn_of_losses(const Settings& settings) const;
  std::vector<Buffer> buffers_needed(const Settings& settings) const;

  // Starts to write a frame, and gives back another to draw into. Throws the Error that an earlier one met.
  // `origin` is what the scene had taken off its positions.
  std::unique_ptr<Frame> record(int number, std::unique_ptr<Frame> frame, const Settings& settings,
                                dvec3 origin);
  void finish();

 private:
  struct Target {
    FrameOutput output;
    std::optional<Buffer> dumped;  // absent for -o, which gets the `buffer` setting
  };

  void add_dump(std::string_view item, const std::string& name, double frames_per_second);
  bool is_kept(const Target& target, int number) const;
  void write(Target& target, int number, const Frame& frame, const Settings& settings) const;
  std::size_t most_in_flight(const Settings& settings) const;
  std::unique_ptr<Frame> wait_for_oldest();

  bool skip_existing_;
  std::vector<Target> targets_;
  std::deque<std::future<std::unique_ptr<Frame>>> in_flight_;  // after targets_, so that it ends first
};

}  // namespace scanlight::cli
