// The window's loop. It sleeps until something happens, and paints no more often than the screen does.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <utility>

#include "rasterizer/io/text/text_file.h"
#include "viewer/kit.h"
#include "viewer/report.h"
#include "viewer/ui/commands.h"
#include "viewer/ui/parts.h"

namespace scanlight::viewer {
namespace {

using namespace std::chrono_literals;

class App {
 public:
  App(Desk& desk, bool reports) : desk_(desk), session_(desk.session), window_(desk.window) {
    if (reports) desk.places.emplace();
  }

  void run() {
    while (!desk_.quitting) {
      const Clock::time_point due =
          frames_owed_ > 0 ? next_frame_ : Clock::now() + (session_.is_settled() ? 500ms : 50ms);
      const auto wait = std::chrono::ceil<std::chrono::milliseconds>(due - Clock::now());
      take_events(static_cast<int>(std::max(wait, 0ms).count()));
      take_news();
      if (std::exchange(must_paint_, false) || (frames_owed_ > 0 && Clock::now() >= next_frame_)) paint();
    }
  }

  void fit_theme() {
    const float em =
        std::round(Desk::usual_em * window_.density() * static_cast<float>(desk_.text_size) / 100);
    if (em == desk_.theme.em) return;
    desk_.themes = load_themes(em, std::round(Desk::usual_em * window_.density()));
    desk_.theme = desk_.themes.front();
    window_.load_font_atlas();
  }

 private:
  // ImGui needs a frame to see what happened, and up to two more to lay out what follows from it.
  void owe_frames(int count = 3) { frames_owed_ = std::max(frames_owed_, count); }

  void take_events(int wait_ms) {
    SDL_Event event;
    for (bool any = SDL_WaitEventTimeout(&event, wait_ms) != 0; any;
         any = !must_paint_ && SDL_PollEvent(&event) != 0) {
      if (event.type == SDL_USEREVENT) continue;
      must_paint_ = Window::needs_own_frame(event);
      if (must_paint_ && has_moved_) paint();  // a drag ends where the button came up, not a frame earlier
      has_moved_ = has_moved_ || event.type == SDL_MOUSEMOTION;
      window_.feed(event);
      owe_frames();
      guarded([&] { handle(event); });
      note_turn();
    }
  }

  void handle(const SDL_Event& event) {
    switch (event.type) {
      case SDL_QUIT: desk_.quitting = true; break;
      case SDL_KEYDOWN: press_key(desk_, event.key); [[fallthrough]];
      case SDL_KEYUP:
      case SDL_MOUSEBUTTONDOWN:
      case SDL_MOUSEBUTTONUP:
      case SDL_MOUSEWHEEL: ++tally_.inputs; break;
      case SDL_DROPFILE:
        dropped_.emplace_back(event.drop.file);
        SDL_free(event.drop.file);
        break;
      case SDL_DROPTEXT: SDL_free(event.drop.file); break;
      case SDL_DROPCOMPLETE:
        if (!dropped_.empty()) session_.open(std::exchange(dropped_, {}));
        break;
      default: break;
    }
  }

  void take_news() {
    const Clock::time_point now = Clock::now();
    if (session_.is_settled()) desk_.last_news = now;
    if (session_.update()) owe_frames(2);
    if (!session_.is_settled() && now - desk_.last_news > 300ms && now - painted_ > 300ms)
      owe_frames(1);  // to say so
    if (!desk_.notice.empty() && now - desk_.noticed > 5s) {
      desk_.notice.clear();
      owe_frames(1);
    }
  }

  void paint() {
    const Clock::time_point now = Clock::now();
    const auto period = std::chrono::duration_cast<Clock::duration>(0.97s / window_.refresh_rate());
    next_frame_ = std::clamp(next_frame_ + period, now, now + period);
    session_.play(std::min(std::chrono::duration<double>(now - std::exchange(painted_, now)).count(), 0.1));
    const bool is_new = take_drawing();

    fit_theme();
    window_.set_title(
        (session_.lesson() ? session_.lesson()->lesson.title : session_.setup().document.title()) +
        " – scanlight");
    window_.begin_frame();
    draw_interface(desk_);
    note_turn();
    window_.end_frame(is_new);
    has_moved_ = false;
    if (is_new && shown_ == session_.drawing() && turned_) {
      tally_.turn_ms =
          std::chrono::duration<double, std::milli>(Clock::now() - *std::exchange(turned_, {})).count();
      tally_.turn_cpu_ms = 1000.0 * static_cast<double>(std::clock() - cpu_at_turn_) / CLOCKS_PER_SEC;
    }
    frames_owed_ = std::max(frames_owed_ - 1, 0);
    if (session_.playback.playing) owe_frames(2);

    if (desk_.wanted_shot != Shot::none && session_.drawing() &&
        (session_.playback.playing || (session_.is_settled() && frames_owed_ == 0))) {
      guarded([&] { take_shot(desk_); });
      owe_frames(1);
    }
    if (desk_.places && frames_owed_ == 0 && session_.is_settled()) {
      fmt::print("{}\n", report_of(desk_, tally_));
      std::fflush(stdout);
    }
  }

  void note_turn() {
    if (!session_.is_turning() || turned_) return;
    turned_ = Clock::now();
    cpu_at_turn_ = std::clock();
  }

  // True if there is a new one.
  bool take_drawing() {
    ++tally_.frames;
    if (shown_ == session_.drawing()) return false;
    shown_ = session_.drawing();
    if (!shown_) return false;
    desk_.last_news = Clock::now();
    ++tally_.drawings;
    if (shown_->coarse) ++tally_.coarse;
    return true;
  }

  // A mistake must not close the window in the middle of a lecture.
  void guarded(const std::function<void()>& action) {
    try {
      action();
    } catch (const std::exception& error) {
      session_.show_error(error.what());
    }
  }

  Desk& desk_;
  Session& session_;
  Window& window_;
  int frames_owed_ = 3;
  bool must_paint_ = false;
  bool has_moved_ = false;  // the mouse, since the last frame
  Clock::time_point next_frame_ = Clock::now();
  Clock::time_point painted_ = Clock::now();
  std::optional<Clock::time_point> turned_;  // a page, whose first picture is yet to show
  std::clock_t cpu_at_turn_ = 0;
  std::shared_ptr<const Drawing> shown_;
  std::vector<std::string> dropped_;
  Tally tally_;
};

std::optional<Lesson> lesson_of(const Launch& launch) {
  std::optional<Lesson> lesson;
  if (!launch.lesson.empty()) {
    lesson = open_lesson(launch.lesson, launch.root);
  } else if (launch.inputs.size() == 1 &&
             is_lesson_file(path_from_utf8(launch.inputs.front()), launch.root)) {
    lesson = read_lesson(path_from_utf8(launch.inputs.front()), launch.root);
  }
  if (lesson && launch.page > std::ssize(lesson->pages))
    throw Error(fmt::format("there is no page {}: the lesson has {}", launch.page, lesson->pages.size()));
  return lesson;
}

// The window opens at the scene's size. A very small one gets large pixels.
void fit_area(Setup& setup) {
  const ivec2 size = setup.document.build().scene.settings.size;
  const int times = std::min(1280 / size.x, 720 / size.y);
  if (times >= 3 && setup.pixel_size == 1) setup.pixel_size = std::min(times, largest_pixel_size);
  setup.area = times >= 3 ? size * setup.pixel_size : glm::min(size, 4096);
}

}  // namespace

void run_window(const Launch& launch) {
  const std::optional<Lesson> lesson = lesson_of(launch);
  Setup setup = lesson                     ? setup_for(*lesson, launch.page - 1, launch.root)
                : !launch.exercise.empty() ? exercise_setup(launch)
                                           : Setup{SceneDocument::open(launch.inputs, launch.root)};
  for (const auto& [key, value] : launch.changes) setup.document.set(key, value);
  fit_area(setup);
  const Snapshot first = build_snapshot(setup);
  for (const std::string& warning : first.shared.warnings)
    fmt::print(stderr, "scanlight: warning: {}\n", warning);

  Window window;
  Session session(first, Window::ring);
  if (lesson) session.adopt_lesson(*lesson, launch.page - 1);
  Desk desk{.session = session, .window = window, .text_size = launch.text_size, .shows_sidebar = !lesson};
  App app(desk, launch.report);
  app.fit_theme();
  window.show(setup.area + margins(desk, setup));
  if (launch.full_screen) window.toggle_full_screen();
  app.run();

  if (session.is_settled() && !session.is_preparing()) return;
  window.hide();
  std::_Exit(0);  // a file that is still being read is not worth waiting for
}

}  // namespace scanlight::viewer
