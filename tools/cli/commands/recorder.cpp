#include "tools/cli/commands/recorder.h"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

#include "rasterizer/io/text/text_file.h"
#include "rasterizer/pipeline/buffers.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {
namespace {

// "shots/a.png", "-depth" and ".npy" give "shots/a-depth.npy". No extension keeps the old one.
std::string with_suffix(const std::string& name, std::string_view suffix, std::string_view extension = "") {
  const std::string old = path_to_utf8(path_from_utf8(name).extension());
  return fmt::format("{}{}{}", name.substr(0, name.size() - old.size()), suffix,
                     extension.empty() ? old : extension);
}

// Many pictures cannot share a name, so "spin.png" stands for "spin-%04d.png".
std::string sequence_name(const std::string& name, const FrameOutput& as_typed, int frames) {
  if (frames == 1 || as_typed.is_numbered() || as_typed.is_movie() || as_typed.is_stream()) return name;
  std::string escaped;
  for (const char c : name) escaped.append(c == '%' ? 2 : 1, c);
  return with_suffix(escaped, "-%04d");
}

// Back into the scene file's coordinates. The background, known by its depth, stays 0.
void restore_origin(Frame& frame, dvec3 origin) {
  if (origin == dvec3(0) || !frame.buffers.contains(Buffer::position) ||
      !frame.buffers.contains(Buffer::depth))
    return;
  std::vector<float>& positions = frame.buffers.at(Buffer::position).values;
  const std::vector<float>& depths = frame.buffers.at(Buffer::depth).values;
  for (std::size_t i = 0; i < positions.size(); ++i)
    if (depths[i / 3] != infinity)
      positions[i] = static_cast<float>(positions[i] + origin[static_cast<int>(i % 3)]);
}

}  // namespace

Recorder::Recorder(const Arguments& arguments, int frames)
    : skip_existing_(arguments.has("--skip-existing")) {
  const double rate = arguments.number("--fps", 0.01, 1000).value_or(30);
  const std::string typed = arguments.text("--output"), format = arguments.text("--format");
  const std::string name = sequence_name(typed, FrameOutput(typed, format, rate), frames);
  targets_.push_back({FrameOutput(name, format, rate), std::nullopt});

  if ((name == "-" || name == "/dev/stdout") && is_terminal(stdout))
    throw Error("a picture's bytes would garble the terminal; pipe them into a program, or give -o a file");
  for (const std::string& list : arguments.all("--dump"))
    for (const std::string_view item : list_items(list)) add_dump(item, name, rate);
  for (const Target& target : targets_) {
    if (skip_existing_ && (target.output.is_movie() || target.output.is_stream()))
      throw Error("--skip-existing needs a file for each frame, such as -o frame-%04d.png");
  }
}

void Recorder::add_dump(std::string_view item, const std::string& name, double frames_per_second) {
  if (is_stream()) throw Error("--dump names its files after the output, so -o must be a file");
  const std::size_t dot = std::min(item.find('.'), item.size());
  const Buffer buffer = buffer_named(item.substr(0, dot));
  const std::string_view extension = item.substr(dot);
  const FrameOutput& main = targets_.front().output;
  FrameOutput output(with_suffix(name, fmt::format("-{}", name_of(buffer)), extension),
                     extension.empty() ? main.format() : "", frames_per_second);
  if (main.is_movie() && !output.is_movie())
    throw Error(fmt::format("--dump {} needs a file for each frame, such as -o frame-%04d.png", item));

  const auto is_same = [&](const Target& other) { return other.output.path(0) == output.path(0); };
  if (std::none_of(targets_.begin(), targets_.end(), is_same))
    targets_.push_back({std::move(output), buffer});
}

std::vector<std::filesystem::path> Recorder::paths(int number) const {
  std::vector<std::filesystem::path> all;
  all.reserve(targets_.size());
  for (const Target& target : targets_) all.push_back(target.output.path(number));
  return all;
}

// Files appear whole, so one that is there is finished. An empty one is not ours, and is no picture.
bool Recorder::is_kept(const Target& target, int number) const {
  if (!skip_existing_) return false;
  std::error_code missing;
  return std::filesystem::file_size(target.output.path(number), missing) > 0 && !missing;
}

bool Recorder::prepare(int number) {
  bool needed = false;
  for (Target& target : targets_) {
    if (is_kept(target, number)) continue;
    target.output.prepare(number);
    needed = true;
  }
  return needed;
}

void Recorder::warn_of_losses(const Settings& settings) const {
  for (const Target& target : targets_) {
    const bool is_color = target.dumped.value_or(settings.buffer) == Buffer::color;
    if (is_color && settings.background.a < 1 && !target.output.keeps_alpha())
      warn(fmt::format("{} cannot hold a transparent background; png, tga, bmp, npy and gif can",
                       target.output.format()));
  }
}

std::vector<Buffer> Recorder::buffers_needed(const Settings& settings) const {
  std::vector<Buffer> buffers;
  for (const Target& target : targets_) {
    const Buffer buffer = target.dumped.value_or(settings.buffer);
    const bool is_the_picture = buffer == settings.buffer && !target.output.wants_floats();
    if (!is_the_picture && std::find(buffers.begin(), buffers.end(), buffer) == buffers.end())
      buffers.push_back(buffer);
  }
  if (std::ranges::count(buffers, Buffer::position) > std::ranges::count(buffers, Buffer::depth))
    buffers.push_back(Buffer::depth);
  return buffers;
}

void Recorder::write(Target& target, int number, const Frame& frame, const Settings& settings) const {
  if (is_kept(target, number)) return;
  const Buffer buffer = target.dumped.value_or(settings.buffer);
  if (buffer == settings.buffer && !target.output.wants_floats())
    return target.output.write(number, frame.picture);

  const auto values = frame.buffers.find(buffer);
  if (values == frame.buffers.end()) throw Error(fmt::format("this frame has no {} buffer", name_of(buffer)));
  if (target.output.wants_floats()) return target.output.write(number, values->second);
  target.output.write(number, make_viewable(values->second, buffer, settings.gamma));
}

std::size_t Recorder::most_in_flight(const Settings& settings) const {
  if (!targets_.front().output.is_numbered()) return 1;  // frames must arrive in order
  constexpr std::size_t most_pixels = 32'000'000;
  const std::size_t threads = settings.threads > 0 ? settings.threads : std::thread::hardware_concurrency();
  const std::size_t pixels = targets_.size() * settings.size.x * settings.size.y;
  return std::clamp<std::size_t>(std::min(threads, most_pixels / pixels), 1, 8);
}

std::unique_ptr<Frame> Recorder::wait_for_oldest() {
  auto oldest = std::move(in_flight_.front());
  in_flight_.pop_front();
  return oldest.get();
}

std::unique_ptr<Frame> Recorder::record(int number, std::unique_ptr<Frame> frame, const Settings& settings,
                                        dvec3 origin) {
  restore_origin(*frame, origin);
  auto spare = in_flight_.size() < most_in_flight(settings) ? std::make_unique<Frame>() : wait_for_oldest();
  in_flight_.push_back(
      std::async(std::launch::async, [this, number, settings, drawn = std::move(frame)]() mutable {
        for (Target& target : targets_) write(target, number, *drawn, settings);
        return std::move(drawn);
      }));
  return spare;
}

void Recorder::finish() {
  while (!in_flight_.empty()) wait_for_oldest();
  for (Target& target : targets_) target.output.finish();
}

}  // namespace scanlight::cli
