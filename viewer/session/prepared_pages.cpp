#include "viewer/session/prepared_pages.h"

#include <algorithm>

namespace scanlight::viewer {

Focus focus_of(const LessonPage& page) {
  return {.stage = page.stage, .pick = page.pick ? std::optional(Pick{0, *page.pick}) : std::nullopt};
}

Setup PreparedPage::setup() {
  const std::scoped_lock lock(loading_);
  if (!setup_) setup_ = setup_for(lesson_, index_, root_);
  return *setup_;
}

void PreparedPage::prepare(ivec2 area, FigureStyle style) {
  try {
    const LessonPage& page = lesson_.pages[index_];
    Setup sized = setup();
    sized.area = area;
    const Request request{.snapshot = std::make_shared<const Snapshot>(build_snapshot(std::move(sized))),
                          .focus = focus_of(page),
                          .moves = {seek_to(page.filled)},
                          .figure_style = style};
    const std::atomic<bool> cancel = false;
    if (std::optional<Drawing> drawing = Artist().draw(request, Effort::sketch, cancel, {}))
      sketch_ = std::make_shared<const Drawing>(std::move(*drawing));
  } catch (const std::exception&) {
    sketch_.reset();
  }
  is_prepared_ = true;
}

void PreparedPages::want(const Lesson& lesson, std::size_t index, const Root& root, ivec2 area,
                         FigureStyle style) {
  constexpr std::size_t most = 4;
  std::shared_ptr<PreparedPage> page = find(lesson, index);
  if (!page) page = std::make_shared<PreparedPage>(lesson, index, root);
  const std::scoped_lock lock(mutex_);
  std::erase(pages_, page);
  pages_.insert(pages_.begin(), page);
  pages_.resize(std::min(pages_.size(), most));
  area_ = area;
  style_ = style;
  thread_.wake();
}

std::shared_ptr<PreparedPage> PreparedPages::find(const Lesson& lesson, std::size_t index) const {
  const std::scoped_lock lock(mutex_);
  const auto found = std::ranges::find_if(pages_, [&](const auto& page) { return page->is(lesson, index); });
  return found == pages_.end() ? nullptr : *found;
}

bool PreparedPages::is_busy() const {
  const std::scoped_lock lock(mutex_);
  return !std::ranges::all_of(pages_, &PreparedPage::is_prepared);
}

Clock::time_point PreparedPages::work() {
  std::unique_lock lock(mutex_);
  const auto next = std::ranges::find_if_not(pages_, &PreparedPage::is_prepared);
  if (next == pages_.end()) return never;
  const auto [page, area, style] = std::tuple(*next, area_, style_);
  lock.unlock();
  page->prepare(area, style);
  ring_();
  return Clock::now();
}

}  // namespace scanlight::viewer
