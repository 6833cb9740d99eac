// Faults that change which surface a pixel shows: those of transform, clipping, coverage and depth.
#include <algorithm>
#include <cmath>
#include <set>

#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/diagnose/mistakes.h"
#include "rasterizer/inspect/diagnose/survey.h"

namespace scanlight {
namespace {

using enum PipelineStage;

Finding misplaced() {
  return finding_of("misplaced-geometry", transform,
                    "The outlines of the shapes are not where the scene has them.");
}

// Whether some pixel within `reach` passes.
bool any_near(ivec2 pixel, int reach, FunctionRef<bool(ivec2)> test) {
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      if (test(pixel + ivec2(x, y))) return true;
    }
  }
  return false;
}

bool is_near_shape(const Survey& survey, const Spot& spot, int reach) {
  return spot.face ||
         any_near(spot.pixel, reach, [&](ivec2 pixel) { return survey.face_at(pixel) != nullptr; });
}

bool shows_backdrop(const Survey& survey, const Spot& spot) {
  return gap_between(spot.theirs, survey.backdrop.at(spot.pixel.x, spot.pixel.y)) < survey.tolerance;
}

// Of the objects that have a fair part of the picture, the highest share of wrong pixels among these.
double worst_object(const Survey& survey, SpotTest among) {
  std::map<int, dvec2> areas;  // all, and wrong
  for (const Spot& spot : survey.spots) {
    if (spot.face && among(spot)) areas[spot.face->draw->number_offset] += spot.area * dvec2(1, spot.wrong);
  }
  double worst = areas.empty() ? 1 : 0;
  for (const auto& [object, area] : areas) worst = std::max(worst, area.y / std::max(area.x, 100.0));
  return worst;
}

// The share of the pixels between a shape's outline and its triangles' boxes that the student filled, and the
// share of the spill that lies there.
dvec2 boxes_filled(const Survey& survey) {
  const ivec2 size = survey.scene.settings.size;
  std::vector<bool> in_box(survey.ours.pixels.size());
  for (const auto& [number, face] : survey.faces) {
    if (face.crosses_near) continue;
    const auto& [a, b, c] = face.on_screen;
    const ivec2 low = glm::clamp(glm::min(glm::min(a, b), c) - 1.0F, vec2(0), vec2(size - 1)),
                high = glm::clamp(glm::max(glm::max(a, b), c) + 1.0F, vec2(0), vec2(size - 1));
    for (int y = low.y; y <= high.y; ++y)
      std::fill_n(in_box.begin() + std::ptrdiff_t{y} * size.x + low.x, high.x - low.x + 1, true);
  }
  double room = 1, filled = 0, spill = 1;
  for (std::size_t i = 0; i < in_box.size(); ++i) {
    const ivec2 pixel(i % size.x, i / size.x);
    if (survey.face_at(pixel)) continue;
    const bool spilt = survey.differs_at(pixel);
    room += in_box[i], filled += in_box[i] && spilt, spill += spilt;
  }
  return {filled / room, filled / spill};
}

// Something was drawn where the scene has nothing.
Finding explain_spill(const Survey& survey, double spill) {
  const auto any_face = [&](bool SeenFace::*flag) {
    return std::ranges::any_of(survey.faces, [&](const auto& entry) { return entry.second.*flag; });
  };
  const double holes =
      survey.wrong_area([&](const Spot& spot) { return spot.face && shows_backdrop(survey, spot); });
  const double close =
      survey.wrong_area([&](const Spot& spot) { return !spot.face && is_near_shape(survey, spot, 4); });
  const dvec2 boxes = boxes_filled(survey);
  const bool only_more = holes < spill / 20;
  if (only_more && boxes.x > 0.7 && boxes.y > 0.9)
    return finding_of("boxes-filled", coverage,
                      "Pixels outside a triangle are filled, out to its bounding box.");

  const auto is_inside = [](const Spot& spot) { return !spot.face->leaves_picture; };
  const double worst_whole = worst_object(survey, [](const Spot& spot) { return !spot.face->crosses_near; });
  const bool is_clipped = any_face(&SeenFace::crosses_near);
  if (only_more && worst_whole < 0.5 &&
      (close > 0.9 * spill || boxes.y > 0.95 || (is_clipped && worst_whole > 0.03)))
    return finding_of("fat-triangles", coverage,
                      "The shapes are in place, but they reach beyond their edges.");
  if (is_clipped && worst_whole < 0.3) {
    return finding_of(
        "near-plane-not-clipped", clipping,
        "Triangles that cross the near plane are drawn in the wrong place, and the others are right.");
  }
  if (any_face(&SeenFace::leaves_picture) && worst_object(survey, is_inside) < 0.05) {
    return finding_of(
        "sides-not-clipped", clipping,
        "Triangles that leave the picture are drawn in the wrong place, and the others are right.");
  }
  return misplaced();
}

// What a wrong pixel shows in place of the nearest surface.
enum class Behind { nothing_known, backdrop, other_object, inside };

class HiddenSurfaces {
 public:
  explicit HiddenSurfaces(const Survey& survey)
      : survey_(survey), shown_(survey.spots.size()), has_object_behind_(survey.spots.size()) {
    match(survey.backdrop, Behind::backdrop);
    // Each object alone, from the front and from within. Many objects are drawn a few at a time.
    const std::size_t groups = std::min<std::size_t>(survey.scene.objects.size(), 6);
    for (std::size_t group = 0; group < groups; ++group) {
      Scene part = survey.scene;
      part.objects.clear();
      for (std::size_t i = group; i < survey.scene.objects.size(); i += groups)
        part.objects.push_back(survey.scene.objects[i]);
      match(survey.paint(part), Behind::other_object);
      part.settings.cull = Cull::front;
      match(survey.paint(part), Behind::inside);
      part.objects = with_reversed_normals(part.objects);
      match(survey.paint(part), Behind::inside);
    }
    // A shape can hide a part of itself.
    Scene unsorted = survey.scene;
    unsorted.settings.depth_test = false;
    unsorted.settings.cull = Cull::back;
    match(survey.paint(unsorted), Behind::inside);
  }

  Behind shown_at(const Spot& spot) const { return shown_[&spot - survey_.spots.data()]; }
  bool is_missing(const Spot& spot) const { return shown_at(spot) != Behind::nothing_known; }
  bool has_object_behind(const Spot& spot) const { return has_object_behind_[&spot - survey_.spots.data()]; }

  double share(Behind what) const {
    return survey_.share_of_wrong([&](const Spot& spot) { return shown_at(spot) == what; });
  }

 private:
  void match(const Image& layer, Behind what) {
    for (std::size_t i = 0; i < shown_.size(); ++i) {
      const Spot& spot = survey_.spots[i];
      if (!spot.wrong || !spot.face) continue;
      const Rgba8 color = layer.at(spot.pixel.x, spot.pixel.y);
      if (what != Behind::backdrop && color == survey_.backdrop.at(spot.pixel.x, spot.pixel.y)) continue;
      if (what == Behind::other_object && gap_between(color, spot.ours) > survey_.tolerance)
        has_object_behind_[i] = true;
      if (shown_[i] != Behind::backdrop && shown_[i] != Behind::other_object &&
          gap_around(layer, spot.pixel, spot.theirs) < survey_.tolerance)
        shown_[i] = what;
    }
  }

  const Survey& survey_;
  std::vector<Behind> shown_;
  std::vector<bool> has_object_behind_;
};

// How well one threshold on a measure parts the missing pixels from the right ones, as Matthews' correlation:
// 1 if just those above it are missing, and -1 if just those below.
double parting_by(const Survey& survey, const HiddenSurfaces& hidden,
                  FunctionRef<float(const Spot&)> measure) {
  struct Entry {
    float value;
    dvec2 area;  // missing, or right
  };
  std::vector<Entry> entries;
  dvec2 all(0), below(0);
  for (const Spot& spot : survey.spots) {
    if (!spot.face || (spot.differs && !hidden.is_missing(spot))) continue;
    const float value = measure(spot);
    if (std::isnan(value)) continue;
    entries.push_back({value, spot.area * dvec2(spot.differs, !spot.differs)});
    all += entries.back().area;
  }
  std::ranges::sort(entries, {}, &Entry::value);
  double best = 0;
  for (std::size_t i = 0; i + 1 < entries.size() && all.x * all.y > 0; ++i) {
    below += entries[i].area;
    if (entries[i].value == entries[i + 1].value) continue;
    const dvec2 above = all - below;
    const double correlation = (above.x * below.y - above.y * below.x) /
                               std::sqrt(all.x * all.y * (above.x + above.y) * (below.x + below.y));
    if (std::abs(correlation) > std::abs(best)) best = correlation;
  }
  return best;
}

// Errors a pixel or two wide, along the edges of triangles.
std::optional<Finding> find_seams(const Survey& survey, const HiddenSurfaces& hidden) {
  const auto is_on_edge = [&](const Spot& spot) {
    return spot.face &&
           any_near(spot.pixel, 1, [&](ivec2 pixel) { return survey.face_at(pixel) != spot.face; });
  };
  const auto is_thin = [&](const Spot& spot) {
    const auto ends_along = [&](ivec2 step) {
      return !(survey.differs_at(spot.pixel + step) && survey.differs_at(spot.pixel + 2 * step)) &&
             !(survey.differs_at(spot.pixel - step) && survey.differs_at(spot.pixel - 2 * step));
    };
    return ends_along({1, 0}) || ends_along({0, 1});
  };
  if (survey.share_of_wrong(is_on_edge) < 0.9 || survey.share_of_wrong(is_thin) < 0.5) return std::nullopt;
  // In a fine mesh every pixel is on an edge.
  const bool edges_tell =
      survey.share_of_wrong([](const Spot& spot) { return spot.face && spot.face->pixels > 30; }) > 0.2;
  const double missing = 1 - hidden.share(Behind::nothing_known);
  if (missing > 0.6 && (edges_tell || hidden.share(Behind::backdrop) > 0.02))
    return finding_of("cracks", coverage, "Pixels along the edges of triangles belong to neither side.");
  const double darker = survey.share_of_wrong(
      [](const Spot& spot) { return largest_of(levels_of(spot.theirs)) < largest_of(levels_of(spot.ours)); });
  if (!edges_tell && darker < 0.9) return std::nullopt;
  return finding_of(
      "seams", coverage,
      "The edges of triangles show as lines. With several samples to a pixel, keep a depth and a "
      "colour for each; with one, fill each pixel once.");
}

// The nearest surface is missing, and what lies behind it shows.
std::optional<Finding> explain_missing(const Survey& survey, const HiddenSurfaces& hidden) {
  const FramePlan& plan = *survey.plan;
  const auto parting = [&](FunctionRef<float(const Spot&)> measure) {
    return parting_by(survey, hidden, measure);
  };
  const auto of_missing = [&](SpotTest test) {
    return survey.wrong_area([&](const Spot& spot) { return hidden.is_missing(spot) && test(spot); }) /
           survey.wrong_area([&](const Spot& spot) { return hidden.is_missing(spot); });
  };
  const bool has_holes = hidden.share(Behind::backdrop) > 0.02;
  std::set<const SeenFace*> damaged;
  std::map<int, double> lost;  // of each object
  for (const Spot& spot : survey.spots) {
    if (!hidden.is_missing(spot)) continue;
    damaged.insert(spot.face);
    lost[spot.face->draw->number_offset] += spot.area;
  }
  // A few large triangles must not outvote the rest, nor many that are too small to be partly there.
  dvec2 votes(0);
  for (const SeenFace* face : damaged)
    votes += std::min(face->pixels, 50) * 1.0 * dvec2(1, face->differing > 0.8 * face->pixels);
  const bool whole_faces = votes.y > 0.75 * votes.x;
  // With no hole, one object may simply be drawn over the others. So only those that lost something are
  // measured.
  const auto parting_of_faces = [&](FunctionRef<float(const Spot&)> measure) {
    return parting([&](const Spot& spot) {
      return has_holes || lost[spot.face->draw->number_offset] > 20 ? measure(spot) : NAN;
    });
  };
  constexpr double clear = 0.85;

  if (has_holes && of_missing([](const Spot& spot) { return spot.face->crosses_near; }) > 0.97 &&
      parting([&](const Spot& spot) { return glm::dot(spot.position, plan.forward); }) < clear) {
    return finding_of(
        "near-triangles-dropped", clipping,
        "Triangles that cross the near plane are missing, or parts of them: cut them there, and "
        "draw all that is left.");
  }
  if (has_holes && whole_faces &&
      of_missing([](const Spot& spot) { return spot.face->leaves_picture; }) > 0.97)
    return finding_of("outer-triangles-dropped", clipping,
                      "Triangles with a corner off the picture are missing.");

  const double by_depth = parting([&](const Spot& spot) { return glm::dot(spot.position, plan.forward); });
  const double by_z = parting([](const Spot& spot) { return -spot.position.z; });
  if (has_holes && std::max(by_depth, by_z) > clear) {
    return finding_of(
        "far-part-missing", depth,
        "All beyond some depth is missing: clear the z-buffer to the farthest value (the lowest float "
        "is lowest(), not min()), and check the far plane.");
  }
  if (by_depth < -clear && (has_holes || !whole_faces))
    return finding_of("near-part-missing", clipping,
                      "All that is nearer than some depth is missing: check the near plane.");

  // On black, a surface that was lit black looks like a hole. But a hole would show what is behind it.
  const double painted_over = of_missing([&](const Spot& spot) {
    return hidden.shown_at(spot) == Behind::backdrop && hidden.has_object_behind(spot) &&
           largest_of(levels_of(spot.theirs)) < survey.tolerance;
  });
  if (painted_over > 0.1 && hidden.share(Behind::other_object) < painted_over / 4) return std::nullopt;

  const double by_facing =
      std::max({parting_of_faces([&](const Spot& spot) { return glm::dot(spot.face->normal, plan.forward); }),
                parting_of_faces([](const Spot& spot) {
                  return glm::dot(spot.face->normal, glm::normalize(spot.position));
                }),
                std::abs(parting_of_faces([](const Spot& spot) { return spot.face->normal.z; }))});
  const double by_size = parting_of_faces([](const Spot& spot) { return spot.face->screen_area(); });
  if (whole_faces && by_size < -std::max(by_facing, has_holes ? 0.7 : clear))
    return finding_of("small-triangles-missing", coverage,
                      "Small triangles are missing, and large ones are right.");
  if (whole_faces && by_facing > clear)
    return finding_of("front-faces-culled", clipping,
                      "Triangles that face the eye are culled, by the way they are turned.");
  if (!has_holes) {
    return finding_of("wrong-surface-in-front", depth,
                      "Where surfaces overlap, one that should be hidden shows. The rest is right.");
  }
  if (!whole_faces)
    return finding_of("triangles-part-filled", coverage, "Parts of triangles are not filled.");
  std::map<int, dvec2> objects;  // pixels, and those that differ
  for (const auto& [number, face] : survey.faces)
    objects[face.draw->number_offset] += dvec2(face.pixels, face.differing);
  const auto is_in_lost_object = [&](const Spot& spot) {
    const dvec2 object = objects[spot.face->draw->number_offset];
    return object.y > 0.95 * object.x;
  };
  if (of_missing(is_in_lost_object) > 0.9) return misplaced();
  return finding_of("missing-triangles", clipping, "Whole triangles are missing, and the others are right.");
}

// The area in which the backdrop shows through. Bad lighting can be black too, but it fades into black, or it
// falls on the unlit side.
double clear_holes(const Survey& survey, const HiddenSurfaces& hidden) {
  const bool is_black = largest_of(levels_of(survey.backdrop.pixels[0])) < survey.tolerance;
  double holes = 0;
  dvec2 rim(0);  // pixels beside a hole, and those that are bright
  for (const Spot& spot : survey.spots) {
    if (hidden.shown_at(spot) != Behind::backdrop || (is_black && glm::length(spot.diffuse) < 0.05F))
      continue;
    holes += spot.area;
    for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
      const int gap = gap_between(clamped_at(survey.theirs, spot.pixel + step), spot.theirs);
      if (gap > 0) rim += dvec2(1, gap > 16);
    }
  }
  return rim.y > 0.6 * rim.x ? holes : 0;
}

struct OutlinesKept {
  double of_all, of_worst_object;
};

// Of the places where one object ends before another, the share at which the student's colour jumps too.
OutlinesKept outlines_kept(const Survey& survey) {
  const auto object_at = [&](ivec2 pixel) {
    const SeenFace* face = survey.face_at(pixel);
    return face ? face->draw->number_offset : -1;
  };
  std::map<int, dvec2> counts;  // for each object: all, and those kept
  for (ivec2 pixel(0); pixel.y < survey.ours.height; ++pixel.y) {
    for (pixel.x = 0; pixel.x < survey.ours.width; ++pixel.x) {
      for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1)}) {
        if (object_at(pixel) == object_at(pixel + step)) continue;
        // The jump across the outline, and the lesser of those beside it.
        const auto jumps = [&](const Image& image) {
          const auto from = [&](int start) {
            return gap_between(clamped_at(image, pixel + start * step),
                               clamped_at(image, pixel + (start + 3) * step));
          };
          return ivec2(from(-1), std::min(from(-4), from(2)));
        };
        const ivec2 ours = jumps(survey.ours), theirs = jumps(survey.theirs);
        // Nothing shows between two surfaces that are both too bright.
        const bool is_white = largest_of(255 - levels_of(clamped_at(survey.theirs, pixel))) == 0;
        if (ours.x < 2 * ours.y + 16 || is_white) continue;
        for (const ivec2 side : {pixel, pixel + step})
          counts[object_at(side)] += dvec2(1, theirs.x > 2 * theirs.y + 4);
      }
    }
  }
  const auto share_of = [](dvec2 count) { return (count.y + 15) / (count.x + 15); };
  dvec2 all(0);
  double worst = 1;
  for (const auto& [object, count] : counts) all += count, worst = std::min(worst, share_of(count));
  return {share_of(all), worst};
}

}  // namespace

std::optional<Finding> find_shape_fault(const Survey& survey) {
  const double spill = survey.wrong_area([](const Spot& spot) { return !spot.face; });
  // An outline that is a pixel out is no fault, though it is wrong if its colour is.
  const double far_spill =
      survey.wrong_area([&](const Spot& spot) { return !is_near_shape(survey, spot, 2); });
  if (far_spill > 10 || spill > 10 + survey.all_wrong / 8) return explain_spill(survey, spill);

  const HiddenSurfaces hidden(survey);
  if (auto seams = find_seams(survey, hidden)) return seams;
  // The inside of a shape is unlit, and so is much that is lit wrongly.
  const double calm_unknown =
      survey.wrong_area([&](const Spot& spot) { return spot.is_calm() && !hidden.is_missing(spot); });
  const bool is_sure = hidden.share(Behind::inside) < 0.5 || calm_unknown < 0.12 * survey.all_wrong;
  if (hidden.share(Behind::nothing_known) < 0.3 && is_sure) return explain_missing(survey, hidden);
  // A shape that has moved uncovers some of what it hid.
  const double holes = clear_holes(survey, hidden);
  const double uncovered = hidden.share(Behind::other_object) + holes / survey.all_wrong;
  const OutlinesKept kept = outlines_kept(survey);
  if (kept.of_all < 0.5 || (uncovered > 0.02 && kept.of_worst_object < 0.6) ||
      ((uncovered > 0.15 || holes > 40) && kept.of_worst_object < 0.9))
    return misplaced();
  return std::nullopt;
}

}  // namespace scanlight
