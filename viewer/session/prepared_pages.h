// The pages that may be turned to next, loaded and sketched while the present one is being read. Making a
// sky or a texture can take longer than a turn should.
#pragma once

#include "rasterizer/io/scene/assets.h"
#include "viewer/session/artist.h"
#include "viewer/session/work_thread.h"

namespace scanlight::viewer {

// Any thread may use it.
class PreparedPage {
 public:
  PreparedPage(Lesson lesson, std::size_t index, Root root)
      : lesson_(std::move(lesson)),
        index_(index),
        root_(std::move(root)),
        stamp_(FileStamp::of(lesson_.file)) {}

  bool is(const Lesson& lesson, std::size_t index) const {
    return lesson.file == lesson_.file && index == index_ && FileStamp::of(lesson.file) == stamp_;
  }

  // Loads it, or waits for the thread that does. Throws Error as setup_for does.
  Setup setup();

  // A mistake is left for the turn to find.
  void prepare(ivec2 area, FigureStyle style);

  bool is_prepared() const { return is_prepared_; }
  std::shared_ptr<const Drawing> sketch() const { return is_prepared_ ? sketch_ : nullptr; }

 private:
  Lesson lesson_;
  std::size_t index_;
  Root root_;
  FileStamp stamp_;

  std::mutex loading_;
  std::optional<Setup> setup_;
  std::shared_ptr<const Drawing> sketch_;
  std::atomic<bool> is_prepared_ = false;
};

class PreparedPages {
 public:
  // `ring` is called on its thread, after each page.
  explicit PreparedPages(std::function<void()> ring)
      : ring_(std::move(ring)), thread_([this] { return work(); }) {}

  // The latest to be wanted is prepared first, and only the last few are kept.
  void want(const Lesson& lesson, std::size_t index, const Root& root, ivec2 area, FigureStyle style);
  std::shared_ptr<PreparedPage> find(const Lesson& lesson, std::size_t index) const;  // or null
  bool is_busy() const;

 private:
  Clock::time_point work();

  std::function<void()> ring_;
  mutable std::mutex mutex_;
  std::vector<std::shared_ptr<PreparedPage>> pages_;
  ivec2 area_{1};
  FigureStyle style_;
  WorkThread thread_;
};

// What a page looks at, at first.
Focus focus_of(const LessonPage& page);

}  // namespace scanlight::viewer
