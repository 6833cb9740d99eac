#include "rasterizer/inspect/diagnose/search.h"

#include <algorithm>
#include <numeric>

#include "rasterizer/inspect/diagnose/edges.h"
#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/diff/difference.h"

namespace scanlight {
namespace {

Guess without(Guess guess, std::size_t mistake) {
  guess.erase(mistake);
  return guess;
}

// Guesses are ranked on a part of a large picture's pixels, spread over every row and column.
Image sample_of(Image picture) {
  constexpr std::size_t most = 80'000;
  if (picture.pixels.size() <= most) return picture;
  std::size_t step = picture.pixels.size() / most + 1;
  while (std::gcd(step, picture.width) != 1) ++step;
  Image sample(static_cast<int>(picture.pixels.size() / step), 1);
  for (std::size_t i = 0; i < sample.pixels.size(); ++i) sample.pixels[i] = picture.pixels[i * step];
  return sample;
}

}  // namespace

MistakeSearch::MistakeSearch(const Image& picture, const Scene& scene, Compression compression,
                             Sketchbook* sketchbook)
    : picture_(picture),
      scene_(scene),
      compression_(compression),
      sample_(sample_of(picture)),
      sketchbook_(sketchbook ? *sketchbook : unshared_),
      mistakes_(scene_mistakes(scene, picture, compression)),
      habits_(habits_for(scene)) {
  for (Mistake& mistake : output_mistakes(scene)) mistakes_.push_back(std::move(mistake));
}

Guess MistakeSearch::run() {
  constexpr int most_leads = 4;
  if (is_exact({})) return {};
  // A whole pixel's shift must not pass for a habit.
  bool shifted = false;
  for (std::size_t i = 0; i < mistakes_.size(); ++i)
    shifted |= mistakes_[i].kind == "grid" && score({i}) < score({}) / 20;
  // A blank picture holds too little to tell habits, or two mistakes, by.
  const bool blank = is_blank(picture_);
  if (!blank && !shifted) fit_grid_by_edges();
  if (!blank) fit_habits({}, false);
  // Texels that are out of place move edges too, and can pass for another grid.
  if (std::ranges::any_of(adopted_, [&](std::size_t i) { return habits_[i].kind == "grid"; })) {
    const Guess with_grid = adopted_;
    const double to_beat = 0.9 * score({});
    adopt({});
    fit_habits({}, false);
    if (score({}) >= to_beat) adopt(with_grid);
  }
  if (is_exact({})) return {};

  score({});
  for (std::size_t i = mistakes_.size(); i-- > 0;) {
    if (score({i}) == 0 && is_shown({i})) return {i};
  }
  if (blank) return best_shown();
  try_usual_pairs();
  // A grave mistake hides the habits until it is made too.
  const auto refit = [&] {
    std::vector<Guess> closest = ranked();
    closest.resize(std::min<std::size_t>(closest.size(), 10));
    if (!fit_habits(closest[0], true)) return;
    score({});
    for (const Guess& guess : closest) score(guess);
  };
  refit();
  Guess best = best_shown();
  for (int tried = 0; tried < most_leads && !is_exact(best); ++tried) {
    std::optional<std::size_t> lead = next_lead(best, false);
    if (!lead) {
      lead = next_lead(best, true);
      if (lead && looks_the_same(picture_, draw(best), compression_)) break;
    }
    if (!lead) break;
    try_pairs_with(*lead);
    if (best_shown() != best) refit();
    best = best_shown();
  }
  return best;
}

Guess MistakeSearch::surest_part(const Guess& guess) {
  for (const std::size_t i : guess) {
    if (score(guess) <= score(without(guess, i)) / 3) continue;
    const auto closest = [&](std::size_t one) { return score(without(guess, one)); };
    return surest_part(without(guess, *std::ranges::min_element(guess, {}, closest)));
  }
  return guess;
}

Guess MistakeSearch::output_part(const Guess& guess) const {
  Guess part = guess;
  std::erase_if(part, [&](std::size_t i) { return mistakes_[i].cause.stage != PipelineStage::output; });
  return part;
}

Guess MistakeSearch::with_background(Guess guess) {
  const auto is_background = [&](std::size_t i) { return mistakes_[i].kind == "background"; };
  for (std::size_t i = 0; i < mistakes_.size() && std::ranges::none_of(guess, is_background); ++i) {
    if (!is_background(i)) continue;
    Guess more = guess;
    more.insert(i);
    if (shows_mistake(picture_, draw(more), draw(guess), compression_)) guess = more;
  }
  return guess;
}

Scene MistakeSearch::scene_with(const Guess& guess) const {
  Scene scene = scene_;
  for (const std::size_t i : guess) {
    if (mistakes_[i].change_scene) mistakes_[i].change_scene(scene);
  }
  for (const std::size_t i : adopted_) habits_[i].change_scene(scene);
  return scene;
}

Image MistakeSearch::draw(const Guess& guess) {
  Guess while_drawing = guess;
  std::erase_if(while_drawing, [&](std::size_t i) { return !mistakes_[i].change_scene; });
  const Scene scene = scene_with(guess);
  if (last_drawn_ != while_drawing) render(scene);
  last_drawn_ = while_drawing;
  return written_out(scene, guess);
}

Image MistakeSearch::draw(const Scene& scene, const Guess& guess) {
  render(scene);
  last_drawn_.reset();
  return written_out(scene, guess);
}

std::vector<Cause> MistakeSearch::causes_of(const Guess& guess) const {
  std::vector<Cause> causes;
  causes.reserve(guess.size());
  for (const std::size_t i : guess) causes.push_back(mistakes_[i].cause);
  return causes;
}

std::vector<Cause> MistakeSearch::habits_shown(const Guess& guess) {
  std::vector<Cause> shown;
  const Guess all = adopted_;
  if (all.empty()) return shown;
  const Image with_all = draw(guess);
  for (const std::size_t i : all) {
    adopt(without(all, i));
    if (shows_mistake(picture_, with_all, draw(guess), compression_)) shown.push_back(habits_[i].cause);
  }
  adopt(all);
  return shown;
}

// The list of mistakes depends on the picture, so their numbers will not do.
std::string MistakeSearch::sketch_name(const Guess& guess) const {
  std::string name = std::to_string(picture_.width) + "x" + std::to_string(picture_.height);
  for (const std::size_t i : adopted_) name += " " + std::to_string(i);
  for (const std::size_t i : guess) {
    name += " " + mistakes_[i].cause.name;
    for (std::size_t before = 0; before < i; ++before)
      name += mistakes_[before].cause.name == mistakes_[i].cause.name ? "'" : "";
  }
  return name;
}

double MistakeSearch::score(const Guess& guess) {
  const auto [entry, is_new] = scores_.try_emplace(guess);
  if (is_new) {
    const auto sample = sketchbook_.samples.get(sketch_name(guess), [&] { return sample_of(draw(guess)); });
    entry->second = unlikeness(sample_, *sample, compression_);
  }
  return entry->second;
}

// So close that no further mistake could show.
bool MistakeSearch::is_exact(const Guess& guess) {
  const Image drawn = draw(guess);
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < drawn.pixels.size() && wrong < least_evidence / 2; ++i)
    wrong += gap_between(drawn.pixels[i], picture_.pixels[i]) > default_tolerance;
  return wrong < least_evidence / 2;
}

// Whether the picture shows each of the mistakes, given the other.
bool MistakeSearch::is_shown(const Guess& guess) {
  const auto [entry, is_new] = shown_.try_emplace(guess);
  if (!is_new) return entry->second;
  return entry->second = std::ranges::all_of(guess, [&](std::size_t i) {
           const Guess rest = without(guess, i);
           return score(guess) < score(rest) &&
                  shows_mistake(picture_, draw(guess), draw(rest), compression_);
         });
}

// From the closest. Of two that are as close, the one with fewer mistakes comes first.
std::vector<Guess> MistakeSearch::ranked() const {
  std::vector<Guess> guesses;
  guesses.reserve(scores_.size());
  for (const auto& entry : scores_) guesses.push_back(entry.first);
  std::ranges::stable_sort(guesses, {},
                           [&](const Guess& guess) { return std::pair(scores_.at(guess), guess.size()); });
  return guesses;
}

Guess MistakeSearch::best_shown() {
  for (const Guess& guess : ranked()) {
    if (is_shown(guess)) return guess;
  }
  return {};
}

void MistakeSearch::adopt(const Guess& habits) {
  adopted_ = habits;
  scores_.clear();
  shown_.clear();
  last_drawn_.reset();
}

// Edges tell how the student places vertices and samples, even if every colour is wrong.
void MistakeSearch::fit_grid_by_edges() {
  const Edges theirs(picture_);
  const auto unmatched_now = [&] {
    return unmatched_edges(theirs, *sketchbook_.edges.get(sketch_name({}), [&] { return Edges(draw({})); }));
  };
  Guess best;
  double fewest = 0.97 * unmatched_now();
  for (std::size_t i = 0; i < habits_.size() && fewest > 0; ++i) {
    if (habits_[i].kind != "grid") continue;
    adopt({i});
    const double unmatched = unmatched_now();
    if (unmatched < fewest) best = {i}, fewest = unmatched;
  }
  adopt(best);
}

// Of each kind, takes the habit that brings this guess closest. Tells whether any changed.
bool MistakeSearch::fit_habits(const Guess& guess, bool with_grid) {
  const Guess before = adopted_;
  Guess best = before;
  double closest = score(guess);
  const auto known_scores = scores_;
  for (const std::string_view kind : {"grid", "clamp", "texels", "wrap"}) {
    if (kind == "grid" && !with_grid) continue;
    Guess others = best;
    std::erase_if(others, [&](std::size_t i) { return habits_[i].kind == kind; });
    const auto consider = [&](const Guess& habits, double margin) {
      if (habits == best || closest == 0) return;
      adopt(habits);
      if (score(guess) < closest * margin) best = habits, closest = score(guess);
    };
    consider(others, 1.02);
    for (std::size_t i = 0; i < habits_.size(); ++i) {
      if (habits_[i].kind != kind) continue;
      Guess habits = others;
      habits.insert(i);
      consider(habits, 0.97);
    }
  }
  adopt(best);
  if (best == before) scores_ = known_scores;
  return best != before;
}

// First the members of the best guess, for either may have a better partner. Then, to look
// further afield, the closest single mistake of a kind that has not led yet.
std::optional<std::size_t> MistakeSearch::next_lead(const Guess& best, bool further_afield) const {
  for (const std::size_t i : best) {
    if (!leads_.contains(i)) return i;
  }
  if (!further_afield) return std::nullopt;
  for (const Guess& guess : ranked()) {
    if (guess.size() != 1 || scores_.at(guess) > 0.95 * scores_.at({})) continue;
    const auto same_kind = [&](std::size_t lead) {
      return mistakes_[lead].kind == mistakes_[*guess.begin()].kind;
    };
    if (std::ranges::none_of(leads_, same_kind)) return *guess.begin();
  }
  return std::nullopt;
}

// These go together, and each changes what the other does so much that neither may help by itself.
void MistakeSearch::try_usual_pairs() {
  for (const auto& [first, second] :
       {std::pair{"normal_matrix=model", "renormalize=false"}, {"depth_test=false", "cull=none"}}) {
    Guess pair;
    for (std::size_t i = 0; i < mistakes_.size(); ++i) {
      if (mistakes_[i].cause.name == first || mistakes_[i].cause.name == second) pair.insert(i);
    }
    score(pair);
  }
}

// From the end of the list, where the mistakes are that need no new frame.
void MistakeSearch::try_pairs_with(std::size_t lead) {
  leads_.insert(lead);
  for (std::size_t i = mistakes_.size(); i-- > 0;) {
    if (mistakes_[i].kind != mistakes_[lead].kind && score({lead, i}) == 0) return;
  }
}

void MistakeSearch::render(const Scene& scene) {
  renderer_.render(scene, frame_);
  if (scene.settings.background.a < 1) make_opaque(frame_.picture, scene);
  if (frames_++ == 0) warnings_ = frame_.warnings;
}

Image MistakeSearch::written_out(const Scene& scene, const Guess& guess) const {
  Image drawn = frame_.picture;
  for (const std::size_t i : guess) {
    if (mistakes_[i].change_picture) mistakes_[i].change_picture(drawn, scene);
  }
  return drawn;
}

}  // namespace scanlight
