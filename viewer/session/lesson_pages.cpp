// The session's lesson: its pages, and the answers to their questions.
#include <algorithm>
#include <utility>

#include "viewer/session/session.h"

namespace scanlight::viewer {

std::string Attempt::reply(const Question& question, bool names_answer) const {
  if (verdict == Judgement::right) return "**Right.** " + question.why;
  if (revealed) return (names_answer ? "**" + right_answer(question) + ".** " : "") + question.why;
  if (verdict == Judgement::wrong) return "**Not quite.** " + question.hint;
  return verdict == Judgement::not_a_number ? "Type a number, such as `0.5` or `1/2`." : "";
}

Attempt OpenLesson::attempt() const {
  const auto made = attempts.find(index);
  return made == attempts.end() ? Attempt{} : made->second;
}

void Session::open_lesson(const Lesson& lesson, std::size_t page) {
  lesson_ = OpenLesson{lesson, 0, FileStamp::of(lesson.file)};
  turn_to(page);
}

void Session::adopt_lesson(const Lesson& lesson, std::size_t page) {
  lesson_ = OpenLesson{lesson, page, FileStamp::of(lesson.file)};
  focus_on(lesson.pages[page]);
  redraw();
}

void Session::turn_to(std::size_t page) {
  if (!lesson_) return;
  studio_.abandon();
  requests_abandoned_ = requests_done_ = requests_asked_;
  const std::shared_ptr<PreparedPage> prepared = prepared_ ? prepared_->find(lesson_->lesson, page) : nullptr;
  drawing_ = prepared ? prepared->sketch() : nullptr;
  draw_error_.clear();
  is_turning_ = is_awaited_ = true;
  lesson_->picture.reset();
  load_page(page, prepared);
}

void Session::load_page(std::size_t page, const std::shared_ptr<PreparedPage>& prepared) {
  if (!lesson_) return;
  page = lesson_->index = std::min(page, lesson_->lesson.pages.size() - 1);
  replace_setup([lesson = lesson_->lesson, page, root = root(),
                 prepared] { return prepared ? prepared->setup() : setup_for(lesson, page, root); },
                [this, shown = lesson_->page()] { focus_on(shown); });
}

void Session::expect(const Lesson& lesson, std::size_t page) {
  if (prepared_ && page < lesson.pages.size()) prepared_->want(lesson, page, root(), area_, figure_style_);
}

void Session::expect_neighbours() {
  if (!lesson_ || !prepared_) return;
  if (lesson_->index > 0) expect(lesson_->lesson, lesson_->index - 1);
  expect(lesson_->lesson, lesson_->index + 1);
}

void Session::close_lesson() {
  lesson_.reset();
  if (std::exchange(is_turning_, false)) redraw();
}

void Session::focus_on(const LessonPage& page) {
  focus_ = focus_of(page);
  has_new_neighbours_ = true;
  shows_lights = page.lights;
  moves_things = page.movable;
  shows_times = page.times;
  if (lesson_) lesson_->picture = setup().picture_at(page.picture);
  if (page.mode == ViewMode::fill) begin_fill(page.filled);
}

void Session::answer(const std::string& given) {
  if (!lesson_) return;
  if (const std::optional<Question>& question = lesson_->page().question)
    lesson_->attempts[lesson_->index] = {given, judge(*question, given)};
}

void Session::reveal_answer() {
  if (lesson_) lesson_->attempts[lesson_->index].revealed = true;
}

bool Session::reload_lesson_if_saved() {
  if (!lesson_) return false;
  const FileStamp stamp = FileStamp::of(lesson_->lesson.file);
  if (std::exchange(lesson_->stamp, stamp) == stamp) return false;
  try {
    lesson_->lesson = read_lesson(lesson_->lesson.file, root());
    lesson_->attempts.clear();
    load_page(lesson_->index);
  } catch (const Error& error) {
    file_error_ = error.what();
  }
  return true;
}

}  // namespace scanlight::viewer
