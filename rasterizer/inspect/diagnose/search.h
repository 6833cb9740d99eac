// Makes the known mistakes on purpose, to find those that give the student's picture.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "rasterizer/inspect/diagnose/mistakes.h"
#include "rasterizer/inspect/diagnose/sketchbook.h"
#include "rasterizer/renderer.h"

namespace scanlight {

// None, one or two mistakes, as indices into the list of them.
using Guess = std::set<std::size_t>;

// There are over a thousand pairs of mistakes. But one of the two that were made nearly always brings
// the picture closer by itself, so only the pairs of the few most promising are tried.
class MistakeSearch {
 public:
  MistakeSearch(const Image& picture, const Scene& scene, Compression compression, Sketchbook* sketchbook);

  // The closest guess that the picture shows. It also finds the student's habits, which every later drawing
  // has.
  Guess run();

  // What is left of a guess once each mistake in it must take away two thirds of the difference.
  Guess surest_part(const Guess& guess);

  // Those of its mistakes that come after the colours were found.
  Guess output_part(const Guess& guess) const;

  // With a background of another colour, if the picture shows one.
  Guess with_background(Guess guess);

  Scene scene_with(const Guess& guess) const;
  Image draw(const Guess& guess);
  Image draw(const Scene& scene, const Guess& guess);  // that scene as it is, then written out as guessed

  std::vector<Cause> causes_of(const Guess& guess) const;
  std::vector<Cause> habits_shown(const Guess& guess);

  Renderer& renderer() { return renderer_; }
  int frames() const { return frames_; }
  const Warnings& warnings() const { return warnings_; }

 private:
  std::string sketch_name(const Guess& guess) const;
  double score(const Guess& guess);
  bool is_exact(const Guess& guess);
  bool is_shown(const Guess& guess);
  std::vector<Guess> ranked() const;
  Guess best_shown();

  void adopt(const Guess& habits);
  void fit_grid_by_edges();
  bool fit_habits(const Guess& guess, bool with_grid);

  std::optional<std::size_t> next_lead(const Guess& best, bool further_afield) const;
  void try_usual_pairs();
  void try_pairs_with(std::size_t lead);

  void render(const Scene& scene);
  Image written_out(const Scene& scene, const Guess& guess) const;

  const Image& picture_;
  const Scene& scene_;
  Compression compression_;
  Image sample_;  // of the picture
  Sketchbook unshared_{SketchShelf<Image>(0), SketchShelf<Edges>(0)};
  Sketchbook& sketchbook_;
  std::vector<Mistake> mistakes_, habits_;

  Guess adopted_;  // of habits_
  std::map<Guess, double> scores_;
  std::map<Guess, bool> shown_;
  std::set<std::size_t> leads_;

  Renderer renderer_;
  Frame frame_;
  std::optional<Guess> last_drawn_;
  int frames_ = 0;
  Warnings warnings_;
};

}  // namespace scanlight
