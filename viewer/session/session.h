// All that the window shows and can do, without the window. With threads, nothing here waits:
//
//   a control --Edit--> Loader --Snapshot--> Session --Request--> Studio --Drawing--> Session --> the screen
#pragma once

#include <map>

#include "rasterizer/io/scene/assets.h"
#include "viewer/session/loader.h"
#include "viewer/session/mailbox.h"
#include "viewer/session/prepared_pages.h"
#include "viewer/session/studio.h"

namespace scanlight::viewer {

// What was done about a page's question.
struct Attempt {
  std::string given{};
  Judgement verdict = Judgement::unanswered;
  bool revealed = false;

  bool shows_why() const { return revealed || verdict == Judgement::right; }
  // In a lesson's markup. With `names_answer`, an answer that was revealed is spelled out.
  std::string reply(const Question& question, bool names_answer) const;
};

struct OpenLesson {
  Lesson lesson;
  std::size_t index = 0;
  FileStamp stamp{};
  std::shared_ptr<const Image> picture{};  // under the page's text, once it is read
  std::map<std::size_t, Attempt> attempts{};

  const LessonPage& page() const { return lesson.pages[index]; }
  Attempt attempt() const;
};

// What Space sets going: the models move or the camera circles, the steps follow each other, or the fill
// runs.
struct Playback {
  bool playing = false;
  FillUnit unit = FillUnit::triangle;
  float speed = 1;     // 1 is a pace that the eye can follow
  double carried = 0;  // seconds or units that have not yet made a whole step
};

// What an arrow key moves the fill by.
inline FillUnit unit_of_arrow(ivec2 direction, bool shift) {
  return shift ? FillUnit::triangle : direction.y != 0 ? FillUnit::scanline : FillUnit::pixel;
}

enum class Threads { own, none };

class Session {
 public:
  // `ring` may be called on any thread, and must lead to update() on this one. With no threads it is called
  // from pump(), also in the middle of a slow frame; it may then call update() itself, or be empty.
  Session(Snapshot first, std::function<void()> ring, Threads threads = Threads::own);
  ~Session();

  // For a session with no threads. Does one piece of work (an edit, a coarse drawing or a whole one) and
  // takes it in. Gives the milliseconds until the next is due, or nothing once it is at rest.
  std::optional<int> pump();
  void finish();  // pumps until then

  // A session with threads does this by itself.
  void look_at_files();

  // Takes in what the other threads have finished. True if the window should show it.
  bool update();

  // Moves whatever is playing on by this long.
  void play(double seconds);

  const Snapshot& snapshot() const { return *snapshot_; }
  const Setup& setup() const { return snapshot_->setup; }
  // Null until the first, and from the turn of a page until its own first.
  const std::shared_ptr<const Drawing>& drawing() const { return drawing_; }
  const Focus& focus() const { return focus_; }
  const std::optional<OpenLesson>& lesson() const { return lesson_; }
  bool is_loading() const { return edits_done_ != edits_asked_; }
  bool is_turning() const { return is_turning_; }  // the setup is still that of another page
  bool is_drawing() const { return requests_done_ != requests_asked_; }
  bool is_settled() const { return !is_loading() && !is_drawing(); }

  // What went wrong, or nothing. The last good picture stays meanwhile.
  const std::string& error() const;
  void show_error(std::string error) { edit_error_ = std::move(error); }
  void dismiss_error();

  // A step that can be undone. While things are moving, edits on one topic make one step.
  void edit(Edit edit);
  void undo();
  void redo();
  bool can_undo() const { return !setup().past.empty(); }
  bool can_redo() const { return !setup().future.empty(); }

  // A scene file that gives the lead pane's very picture when it is saved in `folder`.
  std::string scene_text(const std::filesystem::path& folder) const;

  void open(const std::vector<std::string>& inputs);
  void reset();  // to the files as they are, or the lesson's page
  void set_area(ivec2 area);
  void set_mode(ViewMode mode);
  void choose_pane(int pane);

  // A key as the controls show it: with a change that is still on its way. Empty if the key is gone.
  std::string value(const std::string& key);
  void set(const std::string& key, const std::string& value);
  void next_choice(const std::string& key);  // after the last comes the first
  const std::vector<SectionKeys>& sections();

  // The camera that a drag in a pane moves: the scene's, or one that sees a step or a figure from outside.
  Camera camera(std::size_t pane = 0) const;
  void steer(const Camera& camera, std::size_t pane = 0);
  void reframe();
  void set_moving(bool moving);

  // Beside the picture, or over it.
  void show_figure(const std::string& name, bool as_overlay = false);
  void close_figures();
  void set_figure_style(FigureStyle style);

  // The first figure, drawn again at the size of a slide. Throws Error if none shows.
  Figure figure_for_slide() const;

  void set_focus(Focus focus);
  void pick(std::optional<Pick> pick);
  void move_pick(ivec2 by);  // in pixels
  void show_stage(const std::string& name);
  bool step_stage(int count);  // false at either end
  void move_fill(FillMove move);
  void step_fill(FillUnit unit, std::int64_t count);
  void seek_fill(double share);
  void set_inset_width(int width);
  void toggle_playing();

  void open_lesson(const Lesson& lesson, std::size_t page = 0);
  void adopt_lesson(const Lesson& lesson, std::size_t page);  // whose setup the session started with
  void turn_to(std::size_t page);
  void close_lesson();

  // With threads, gets a page ready that may be turned to soon. The open page's neighbours need no asking.
  void expect(const Lesson& lesson, std::size_t page = 0);
  bool is_preparing() const { return prepared_ && prepared_->is_busy(); }

  void answer(const std::string& given);
  void reveal_answer();

  Playback playback;
  bool shows_lights = false;
  bool moves_things = false;  // objects and vertices have grips too
  bool shows_times = false;   // a fast frame's time is mostly noise, and may rank the methods wrongly

 private:
  void receive(const EditOutcome& outcome);
  void receive(const DrawOutcome& outcome);
  void submit(Edit edit);  // with no step to undo
  void redraw();
  void load_page(std::size_t page, const std::shared_ptr<PreparedPage>& prepared = nullptr);
  void expect_neighbours();
  void focus_on(const LessonPage& page);
  bool reload_lesson_if_saved();
  void replace_setup(std::function<Setup()> make, std::function<void()> then);
  void begin_fill(double share);
  bool is_outside() const;
  std::optional<Camera> figure_camera(std::size_t pane) const;
  const Root& root() const { return setup().document.root(); }

  std::shared_ptr<const Snapshot> snapshot_;
  std::shared_ptr<const Drawing> drawing_;
  Focus focus_;
  std::optional<OpenLesson> lesson_;
  std::vector<FillMove> fill_moves_;
  ivec2 area_;
  FigureStyle figure_style_;
  int inset_width_ = 0;
  bool moving_ = false;
  bool is_turning_ = false;
  bool is_awaited_ = true;  // the first drawing, of the session or the page
  bool has_new_neighbours_ = false;
  std::uint64_t gesture_ = 0;
  std::string gesture_topic_;  // empty once it has ended

  std::string edit_error_;  // until the next thing that the user does
  std::string file_error_;  // until the file is mended
  std::string draw_error_;

  std::optional<Camera> steered_;  // this and `asked_` are ahead of the snapshot
  std::map<std::string, std::string> asked_;
  std::map<std::string, std::string> values_;  // this and `sections_` were read from it
  std::optional<std::vector<SectionKeys>> sections_;

  std::uint64_t setups_asked_ = 0;
  std::uint64_t edits_asked_ = 0;
  std::uint64_t edits_done_ = 0;
  std::uint64_t requests_asked_ = 0;
  std::uint64_t requests_done_ = 0;
  std::uint64_t requests_abandoned_ = 0;

  Mailbox mailbox_;
  Loader loader_;
  Studio studio_;
  std::optional<PreparedPages> prepared_;
  std::optional<WorkThread> loading_thread_;
  std::optional<WorkThread> drawing_thread_;
};

}  // namespace scanlight::viewer
