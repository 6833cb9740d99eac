#include "rasterizer/inspect/diagnose/diagnosis.h"

#include <algorithm>

#include "rasterizer/inspect/diagnose/edges.h"
#include "rasterizer/inspect/diagnose/search.h"
#include "rasterizer/inspect/diagnose/survey.h"

namespace scanlight {
namespace {

void write_out(Image& picture, const std::vector<Mistake>& flips, const Scene& scene) {
  for (const Mistake& flip : flips) flip.change_picture(picture, scene);
}

// The flips that bring the picture's edges onto the scene's. Undone first, they hide no other mistake.
std::vector<Mistake> flips_in(const Image& picture, const Image& expected, const Scene& scene) {
  const Edges ours(expected);
  double best = std::max(edge_agreement(Edges(picture), ours) + 0.25, 0.5);
  std::vector<Mistake> found;
  if (best > 1) return found;
  const auto [vertical, horizontal] = flip_mistakes();
  for (const std::vector<Mistake>& flips : {std::vector{vertical}, {horizontal}, {vertical, horizontal}}) {
    Image turned = picture;
    write_out(turned, flips, scene);
    const double agreement = edge_agreement(Edges(turned), ours);
    if (agreement > best) best = agreement, found = flips;
  }
  return found;
}

bool is_usual_culling(const Cause& cause) { return cause.name == "cull=back" || cause.name == "cull=none"; }

std::optional<PipelineStage> first_stage_of(std::vector<Cause> causes) {
  // With a depth test, it would not show whether a closed shape's back is culled.
  if (std::ranges::count(causes, PipelineStage::depth, &Cause::stage) > 0)
    std::erase_if(causes, is_usual_culling);
  if (causes.empty()) return std::nullopt;
  return std::ranges::min(causes, {}, &Cause::stage).stage;
}

class Examination {
 public:
  Examination(const Image& picture, const Scene& scene, Compression compression, Sketchbook* sketchbook)
      : picture_(picture), compression_(compression), search_(picture, scene, compression, sketchbook) {}

  Diagnosis run() {
    const Guess best = without_idle_culling(search_.run());
    Diagnosis diagnosis{.habits = search_.habits_shown(best), .expected = search_.draw({})};
    if (explains(best)) {
      diagnosis.verdict = Verdict::explained;
      diagnosis.causes = search_.causes_of(best);
      diagnosis.reproduced = search_.draw(best);
    } else {
      locate(search_.with_background(search_.surest_part(best)), diagnosis);
    }
    diagnosis.frames = search_.frames();
    diagnosis.warnings = search_.warnings();
    return diagnosis;
  }

 private:
  Survey::Painter painter_for(const Guess& guess) {
    return [this, guess](const Scene& scene) { return search_.draw(scene, guess); };
  }

  // Habits that are not known can still move everything by up to a pixel.
  bool explains(const Guess& guess) {
    const Image drawn = search_.draw(guess);
    if (looks_the_same(picture_, drawn, compression_)) return true;
    return compression_ != Compression::jpeg &&
           are_stray(
               wrong_pixels(picture_, drawn, search_.scene_with(guess), painter_for(guess), compression_),
               drawn);
  }

  // Whole-pixel vertices turn some slivers round, so culling or not changes a few pixels of any outline.
  Guess without_idle_culling(const Guess& guess) {
    Guess rest = guess;
    std::erase_if(rest, [&](std::size_t i) { return is_usual_culling(search_.causes_of({i})[0]); });
    const bool snaps = search_.scene_with(guess).settings.vertex_snap != VertexSnap::subpixel;
    return snaps && rest != guess && explains(rest) ? rest : guess;
  }

  // The fault that is left once these mistakes are made.
  std::optional<Finding> examine(const Guess& guess) {
    const Scene scene = search_.scene_with(guess);
    // JPEG rings around every edge, which would pass for a shape out of place.
    if (compression_ == Compression::jpeg) return std::nullopt;
    if (is_blank(picture_) || scene.settings.buffer != Buffer::color) return std::nullopt;
    const Survey survey(picture_, scene, compression_, search_.renderer(), painter_for(guess));
    if (survey.all_wrong < least_evidence) return std::nullopt;
    for (const auto find : {find_shader_mistake, find_output_fault, find_shape_fault, find_color_fault}) {
      if (std::optional<Finding> finding = find(survey)) return finding;
    }
    return std::nullopt;
  }

  void locate(Guess hints, Diagnosis& diagnosis) {
    // A hint may be a mere likeness of the true mistake, so the picture is first examined without it.
    const Guess written = search_.output_part(hints);
    std::optional<Finding> finding = examine(written);
    if (finding && finding->reproduced) hints = written;
    if (hints != written) {
      const PipelineStage hinted = *first_stage_of(search_.causes_of(hints));
      if (!finding || finding->cause.stage != hinted) {
        // What a hint leaves is most often the same mistake, made a little otherwise.
        const std::optional<Finding> rest = examine(hints);
        const bool is_earlier =
            rest && finding && rest->cause.stage == finding->cause.stage && rest->cause.stage < hinted;
        finding = is_earlier || (rest && rest->reproduced) ? rest : std::nullopt;
      }
    }
    diagnosis.hints = search_.causes_of(hints);
    diagnosis.reproduced = finding && finding->reproduced ? *finding->reproduced : search_.draw(hints);
    std::vector<Cause> faults = diagnosis.hints;
    if (finding) faults.push_back(finding->cause);
    diagnosis.stage = first_stage_of(faults);
    // An error in writing out says nothing of the stages before it.
    if (!finding && (hints == written || compression_ == Compression::jpeg)) diagnosis.stage.reset();
    diagnosis.verdict = diagnosis.stage ? Verdict::located : Verdict::unknown;

    if (!finding) {
      if (is_blank(picture_))
        diagnosis.evidence = "The picture is all one colour, which any stage can cause.";
    } else if (finding->cause.name.empty()) {
      diagnosis.evidence = finding->cause.advice;
    } else if (finding->reproduced && looks_the_same(picture_, diagnosis.reproduced, compression_)) {
      diagnosis.verdict = Verdict::explained;
      diagnosis.causes = faults;
      diagnosis.hints.clear();
    } else {
      diagnosis.causes = {finding->cause};
    }
    if (diagnosis.causes.empty() && hints != written && diagnosis.stage == first_stage_of(diagnosis.hints))
      std::swap(diagnosis.causes, diagnosis.hints);
  }

  const Image& picture_;
  Compression compression_;
  MistakeSearch search_;
};

}  // namespace

Diagnosis diagnose(StudentPicture handed_in, Scene scene, Sketchbook* sketchbook) {
  Image& picture = handed_in.image;
  if (scene.settings.buffer == Buffer::shadow_map)
    throw Error("a picture of a shadow map cannot be diagnosed");
  scene.settings.size = {picture.width, picture.height};
  make_opaque(picture, scene);
  Image plain = Renderer().render(scene).picture;
  make_opaque(plain, scene);
  const std::vector<Mistake> flips = flips_in(picture, plain, scene);
  Image upright = picture;
  write_out(upright, flips, scene);

  Diagnosis diagnosis = Examination(upright, scene, handed_in.compression, sketchbook).run();
  for (const std::string& habit : handed_in.habits) diagnosis.habits.push_back({habit});
  write_out(diagnosis.reproduced, flips, scene);
  diagnosis.picture = std::move(picture);
  const bool explained = diagnosis.verdict == Verdict::explained;
  for (const Mistake& flip : flips) {
    (explained ? diagnosis.causes : diagnosis.hints).push_back(flip.cause);
    if (diagnosis.stage) diagnosis.stage = std::min(*diagnosis.stage, flip.cause.stage);
  }
  if (explained) diagnosis.stage = first_stage_of(diagnosis.causes);
  if (explained && diagnosis.causes.empty()) diagnosis.verdict = Verdict::right;
  return diagnosis;
}

}  // namespace scanlight
