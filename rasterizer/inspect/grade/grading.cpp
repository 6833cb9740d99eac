#include "rasterizer/inspect/grade/grading.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "rasterizer/base/workers.h"
#include "rasterizer/inspect/diagnose/diagnosis.h"
#include "rasterizer/inspect/diagnose/mistakes.h"
#include "rasterizer/inspect/diagnose/screenshot.h"
#include "rasterizer/inspect/diagnose/sketchbook.h"
#include "rasterizer/inspect/diff/difference.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/renderer.h"
#include "rasterizer/scene/key.h"

namespace scanlight {
namespace {

// Half is for the stages before the one at fault. Half is for the pixels that are right, of those that either
// picture draws on.
double partial_credit(const Diagnosis& diagnosis, Compression compression, Rgba8 background) {
  double drawn = 1, right = 0;
  for (std::size_t i = 0; i < diagnosis.picture.pixels.size(); ++i) {
    const bool matches =
        pixel_error(diagnosis.picture.pixels[i], diagnosis.expected.pixels[i]) < tolerance_for(compression);
    if (matches && diagnosis.expected.pixels[i] == background) continue;
    ++drawn, right += matches;
  }
  if (is_blank(diagnosis.picture)) return 0;
  const double stages = diagnosis.stage ? static_cast<int>(*diagnosis.stage) : 0;
  return (stages / pipeline_stage_count + right / drawn) / 2;
}

// One picture of one student.
class Marking {
 public:
  Marking(const Assignment& assignment, const Scene& scene, const GradingRules& rules, GradedItem& item)
      : document_(assignment.document), scene_(scene), rules_(rules), item_(item) {
    item_ = {.name = assignment.name, .max_score = rules.points};
    scene_.settings.threads = 1;
  }

  void read(const std::filesystem::path& folder, const std::filesystem::path& file) {
    if (file.empty())
      return refuse("missing", fmt::format("There is no {0}.png, nor a picture called {0} in another format.",
                                           item_.name));
    try {
      rules_.root.check(file);
      if (!Root(folder).holds(file))
        return refuse("unreadable", fmt::format("{} is a link to a file outside the submission.",
                                                path_to_utf8(file.filename())));
      picture_ = read_student_picture(file);
    } catch (const Error& error) {
      return refuse("unreadable", fmt::format("The picture cannot be read: {}", error.what()));
    }
    // A tiny picture hides mistakes, and a huge one would hold up the class.
    const ivec2 size(picture_.image.width, picture_.image.height), wanted = scene_.settings.size;
    const ivec2 least = document_.is_given("size") ? wanted : ivec2(32);
    if (size.x < least.x || size.y < least.y ||
        std::max(size.x, size.y) > std::max({wanted.x, wanted.y, 4096}))
      refuse_size();
  }

  void mark(Sketchbook& sketchbook) {
    if (!item_.verdict.empty()) return;
    picture_ = without_window(std::move(picture_), scene_);
    const ivec2 size(picture_.image.width, picture_.image.height), wanted = scene_.settings.size;
    if (size != wanted) {
      if (document_.is_given("size") && std::abs(size.x * wanted.y - size.y * wanted.x) > wanted.x)
        return refuse_size();
      document_.set("size", to_text(size));
      scene_ = document_.build().scene;
      scene_.settings.threads = 1;
    }
    const Compression compression = picture_.compression;
    const Diagnosis diagnosis = diagnose(std::move(picture_), scene_, &sketchbook);
    item_.feedback = diagnosis_text(diagnosis, compression);
    if (diagnosis.verdict == Verdict::right) {
      item_.verdict = "right";
      item_.score = rules_.points;
      return;
    }
    item_.verdict = diagnosis.stage ? name_of(*diagnosis.stage) : "unknown";
    if (rules_.partial_credit) {
      const double credit = partial_credit(diagnosis, compression, stored_background(scene_.settings));
      item_.score = std::floor(100 * rules_.points * credit) / 100;
    }
    if (!rules_.with_pictures) return;
    item_.pictures = {
        {"Handed in", diagnosis.picture},
        {"Expected", diagnosis.expected},
        {"Wrong pixels", heat_map(diagnosis.picture, diagnosis.expected, tolerance_for(compression) - 1)}};
  }

 private:
  void refuse(const char* verdict, const std::string& reason) {
    item_.verdict = verdict;
    item_.feedback = reason + "\n";
    picture_ = {};
  }

  void refuse_size() {
    refuse("wrong size", fmt::format("The picture is {}x{}, but the scene asks for {}.", picture_.image.width,
                                     picture_.image.height, to_text(scene_.settings.size)));
  }

  SceneDocument document_;
  Scene scene_;
  const GradingRules& rules_;
  GradedItem& item_;
  StudentPicture picture_;
};

}  // namespace

std::vector<Submission> grade(const std::vector<HandedIn>& handed_in,
                              const std::vector<Assignment>& assignments, const GradingRules& rules,
                              const std::function<void()>& on_graded) {
  std::vector<Scene> scenes;
  for (const Assignment& assignment : assignments) {
    scenes.push_back(assignment.document.build().scene);
    Renderer().render(
        scenes.back());  // a faulty scene is the staff's to mend, and must cost no student a score
  }
  std::vector<Submission> submissions;
  submissions.reserve(handed_in.size());
  for (const HandedIn& one : handed_in)
    submissions.push_back({one.student, std::vector<GradedItem>(assignments.size())});

  Workers workers;
  workers.prepare(scenes.empty() ? 1 : scenes[0].settings.threads, nullptr);
  std::mutex progress;
  // Some formats are decoded in a child process, so pictures are read while no other thread works.
  const std::size_t at_once = std::size_t{16} * workers.count();
  for (std::size_t scene = 0; scene < scenes.size(); ++scene) {
    Sketchbook sketchbook;
    for (std::size_t first = 0; first < handed_in.size(); first += at_once) {
      std::vector<Marking> batch;
      for (std::size_t i = first; i < std::min(first + at_once, handed_in.size()); ++i) {
        batch.emplace_back(assignments[scene], scenes[scene], rules, submissions[i].items[scene])
            .read(handed_in[i].folder, handed_in[i].pictures[scene]);
      }
      workers.for_each(static_cast<int>(batch.size()), [&](int job, int) {
        batch[job].mark(sketchbook);
        const std::scoped_lock lock(progress);
        on_graded();
      });
    }
  }
  return submissions;
}

}  // namespace scanlight
