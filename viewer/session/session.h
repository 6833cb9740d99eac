// All that the window shows and can do, without the window. Nothing here waits:
//
//   a control --Edit--> Loader --Snapshot--> Session --Request--> Studio --Drawing--> Session --> the screen
#pragma once

#include <map>

#include "rasterizer/io/scene/assets.h"
#include "viewer/session/loader.h"
#include "viewer/session/mailbox.h"
#include "viewer/session/studio.h"

namespace scanlight::viewer {

struct OpenLesson {
  Lesson lesson;
  std::size_t index = 0;
  FileStamp stamp{};

  const LessonPage& page() const { return lesson.pages[index]; }
};

// What Space sets going: the models move or the camera circles, the steps follow each other, or the fill
// runs.
struct Playback {
  bool playing = false;
  FillUnit unit = FillUnit::triangle;
  float speed = 1;     // 1 is a pace that the eye can follow
  double carried = 0;  // seconds or units that have not yet made a whole step
};

class Session {
 public:
  // `ring` may be called on any thread, and must lead to update() on this one.
  Session(Snapshot first, std::function<void()> ring);

  // Takes in what the other threads have finished. True if the window should show it.
  bool update();

  // Moves whatever is playing on by this long.
  void play(double seconds);

  const Snapshot& snapshot() const { return *snapshot_; }
  const Setup& setup() const { return snapshot_->setup; }
  const std::shared_ptr<const Drawing>& drawing() const { return drawing_; }  // null until the first
  const Focus& focus() const { return focus_; }
  const std::optional<OpenLesson>& lesson() const { return lesson_; }
  bool is_loading() const { return edits_done_ != edits_asked_; }
  bool is_drawing() const { return requests_done_ != requests_asked_; }
  bool is_settled() const { return !is_loading() && !is_drawing(); }

  // What went wrong, or nothing. The last good picture stays meanwhile.
  const std::string& error() const;
  void show_error(std::string error) { edit_error_ = std::move(error); }
  void dismiss_error();

  void edit(Edit edit);
  void open(const std::vector<std::string>& inputs);
  void reset();  // to the files as they are, or the lesson's page
  void set_area(ivec2 area);
  void set_mode(ViewMode mode);

  // A key as the controls show it: with a change that is still on its way. Empty if the key is gone.
  std::string value(const std::string& key);
  void set(const std::string& key, const std::string& value);
  const std::vector<SectionKeys>& sections();

  // The camera that a drag moves: the scene's, or the one that sees a step from outside.
  Camera camera() const;
  void steer(const Camera& camera);
  void reframe();
  void set_moving(bool moving) { moving_ = moving; }

  void pick(std::optional<Pick> pick);
  void show_stage(const std::string& name);
  bool step_stage(int count);  // false at either end
  void move_fill(FillMove move);
  void step_fill(FillUnit unit, std::int64_t count);
  void seek_fill(double share);
  void set_inset_width(int width);
  void toggle_playing();

  void open_lesson(const Lesson& lesson);
  void adopt_lesson(const Lesson& lesson, std::size_t page);  // whose setup the session started with
  void turn_to(std::size_t page);
  void close_lesson() { lesson_.reset(); }

  Playback playback;
  bool shows_lights = false;

 private:
  void receive(const EditOutcome& outcome);
  void receive(const DrawOutcome& outcome);
  void redraw();
  void focus_on(const LessonPage& page);
  bool reload_lesson_if_saved();
  void replace_setup(std::function<Setup()> make, std::function<void()> then);
  void begin_fill(double share);
  bool is_outside() const;
  const Root& root() const { return setup().document.root(); }

  std::shared_ptr<const Snapshot> snapshot_;
  std::shared_ptr<const Drawing> drawing_;
  Focus focus_;
  std::optional<OpenLesson> lesson_;
  std::vector<FillMove> fill_moves_;
  ivec2 area_;
  int inset_width_ = 0;
  bool moving_ = false;

  std::string edit_error_;  // until the next thing that the user does
  std::string file_error_;  // until the file is mended
  std::string draw_error_;

  std::optional<Camera> steered_;  // this and `asked_` are ahead of the snapshot
  std::map<std::string, std::string> asked_;
  std::map<std::string, std::string> values_;  // this and `sections_` were read from it
  std::optional<std::vector<SectionKeys>> sections_;

  std::uint64_t edits_asked_ = 0;
  std::uint64_t edits_done_ = 0;
  std::uint64_t requests_asked_ = 0;
  std::uint64_t requests_done_ = 0;

  Mailbox mailbox_;
  Loader loader_;
  Studio studio_;
};

}  // namespace scanlight::viewer
