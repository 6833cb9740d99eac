// Faults that leave each surface in its place: those of interpolation, texture, lighting and output.
#include <algorithm>
#include <array>
#include <glm/matrix.hpp>
#include <numeric>

#include "rasterizer/inspect/diagnose/levels.h"
#include "rasterizer/inspect/diagnose/survey.h"

namespace scanlight {
namespace {

using enum PipelineStage;

// The spots that a rule for colours is fitted to: on a surface, and away from its edges.
class CalmSpots {
 public:
  explicit CalmSpots(const Survey& survey) : tolerance_(survey.tolerance) {
    for (const Spot& spot : survey.spots) {
      if (!spot.face || !spot.is_calm()) continue;
      spots_.push_back(&spot);
      wrong_ += spot.wrong ? spot.area : 0;
    }
  }

  // Each of the fits gives the share of the wrong area that it explains, less what it gets wrong anew.

  // One curve takes each level of `from` to that of `to`, with the channels in some order.
  double fit_curve(FunctionRef<vec3(const Spot&)> from, FunctionRef<vec3(const Spot&)> to) const {
    std::vector<std::pair<ivec3, vec3>> pairs;
    pairs.reserve(spots_.size());
    for (const Spot* spot : spots_)
      pairs.emplace_back(glm::clamp(from(*spot) + 0.5F, 0.0F, 255.0F), to(*spot));
    double best = 0;
    std::array order{0, 1, 2};
    do {
      std::array<std::vector<float>, 256> seen;
      for (const auto& [level, result] : pairs) {
        for (int c = 0; c < 3; ++c) seen[level[order[c]]].push_back(result[c]);
      }
      if (std::ranges::count_if(seen, [](const auto& results) { return results.size() > 4; }) < 24) return 0;
      for (std::vector<float>& results : seen)
        std::ranges::nth_element(results, results.begin() + std::ssize(results) / 2);
      best = std::max(best, explained([&](std::size_t i) {
                        for (int c = 0; c < 3; ++c) {
                          // Their level may have been one more or less than ours.
                          float low = infinity, high = -infinity;
                          const int level = pairs[i].first[order[c]];
                          for (int near = std::max(level - 1, 0); near <= std::min(level + 1, 255); ++near) {
                            if (seen[near].empty()) continue;
                            const float median = seen[near][seen[near].size() / 2];
                            low = std::min(low, median), high = std::max(high, median);
                          }
                          const float result = pairs[i].second[c];
                          if (std::max(low - result, result - high) > tolerance_ - 2) return false;
                        }
                        return true;
                      }));
    } while (std::ranges::next_permutation(order).found);
    return best;
  }

  struct Sum {
    double share;
    vec4 factors;
  };

  // Their level in a channel is a weighted sum of four terms, by least squares.
  Sum fit_sum(std::initializer_list<int> channels, FunctionRef<vec4(const Spot&, int channel)> terms) const {
    dmat4 products(1e-3);
    dvec4 moments(0);
    for (const Spot* spot : spots_) {
      for (const int c : channels) {
        const int level = levels_of(spot->theirs)[c];
        if (level >= 254) continue;
        const dvec4 values = terms(*spot, c);
        products += glm::outerProduct(values, values), moments += values * (level / 255.0);
      }
    }
    const vec4 factors = glm::inverse(products) * moments;
    return {explained([&](std::size_t i) {
              return std::ranges::all_of(channels, [&](int c) {
                const float level = 255 * glm::clamp(glm::dot(factors, terms(*spots_[i], c)), 0.0F, 1.0F);
                return std::abs(level - levels_of(spots_[i]->theirs)[c]) < tolerance_ - 1;
              });
            }),
            factors};
  }

 private:
  double explained(FunctionRef<bool(std::size_t)> fits) const {
    double misses = 0;
    for (std::size_t i = 0; i < spots_.size(); ++i) misses += fits(i) ? 0 : spots_[i]->area;
    return wrong_ < 40 ? 0 : 1 - misses / wrong_;
  }

  int tolerance_;
  std::vector<const Spot*> spots_;
  double wrong_ = 0;
};

constexpr double well_explained = 0.88;

// The factors of the ambient, diffuse and specular terms, and a constant.
CalmSpots::Sum fit_terms(const CalmSpots& calm) {
  return calm.fit_sum({0, 1, 2}, [](const Spot& spot, int c) {
    return vec4(spot.ambient[c], spot.diffuse[c], spot.specular[c], 1);
  });
}

bool has_overflow(const Survey& survey) {
  return survey.share_of_wrong([&](const Spot& spot) {
    const ivec3 highest = levels_of(LevelRange(survey.ours, spot.pixel - 1, spot.pixel + 1).high);
    const ivec3 drop = levels_of(spot.ours) - levels_of(spot.theirs);
    bool wrapped = false;
    for (int c = 0; c < 3; ++c) {
      if (highest[c] >= 253 && drop[c] > 64) {
        wrapped = true;
      } else if (highest[c] < 253 && std::abs(drop[c]) > survey.tolerance + spot.contrast) {
        return false;
      }
    }
    return wrapped;
  }) > 0.8;
}

// Whether the picture has our pixels, each as often, but far from their places.
bool is_shuffled(const Survey& survey) {
  const auto bin_of = [](Rgba8 color) { return color.r / 32 * 64 + color.g / 32 * 8 + color.b / 32; };
  std::array<int, 512> surplus{};
  double moved = 0;
  for (std::size_t i = 0; i < survey.ours.pixels.size(); ++i) {
    const int ours = bin_of(survey.ours.pixels[i]), theirs = bin_of(survey.theirs.pixels[i]);
    ++surplus[ours], --surplus[theirs];
    moved += ours != theirs;
  }
  double unmatched = 0;
  for (const int count : surplus) unmatched += std::max(count, 0);
  return unmatched < moved / 25 &&
         survey.wrong_rate([](const Spot& spot) { return spot.face != nullptr; }) > 0.6;
}

// What became of the textures' own edges, on the parts that are wrong.
struct Pattern {
  double kept = 1;    // the share that are still there, though brighter or darker
  double energy = 1;  // how much their picture varies there, over how much ours does
};

Pattern pattern_in(const Survey& survey) {
  double all = 5, kept = 5;
  dvec2 variation(1);
  for (const Spot& spot : survey.spots) {
    if (!spot.differs || !spot.face || !spot.face->draw->is_textured()) continue;
    for (const ivec2 step : {ivec2(4, 0), ivec2(0, 4)}) {
      const Spot other = survey.spot_at(spot.pixel + step);
      if (!other.face || other.face->draw != spot.face->draw || glm::dot(other.normal, spot.normal) < 0.9F)
        continue;
      const vec3 ours = levels_of(other.ours) - levels_of(spot.ours),
                 theirs = levels_of(other.theirs) - levels_of(spot.theirs);
      variation += spot.area * dvec2(glm::length(theirs), glm::length(ours));
      const int brightest = std::max(largest_of(levels_of(spot.theirs)), largest_of(levels_of(other.theirs)));
      if (!spot.wrong || glm::length(other.texture - spot.texture) < 0.12F || glm::length(ours) < 16 ||
          brightest < 12 || brightest > 253)
        continue;
      ++all;
      kept += glm::dot(ours, theirs) >
              0.8F * glm::length(ours) * std::max(glm::length(theirs), glm::length(ours) / 8);
    }
  }
  return {kept / all, variation.x / variation.y};
}

// How many pixels the correction for perspective moves what a spot shows.
float perspective_shift(const Spot& spot) {
  const SeenFace& face = *spot.face;
  if (face.crosses_near) return infinity;
  const vec3 on_screen = spot.weights * face.w / glm::dot(spot.weights, face.w);
  return glm::length(glm::mat3x2(face.on_screen[0], face.on_screen[1], face.on_screen[2]) *
                     (on_screen - spot.weights));
}

// Whether smooth surfaces break at the edges that triangles share. Flat shading does not count.
bool is_torn(const Survey& survey, bool textured) {
  dvec3 across(0), within(0);  // their steps, ours, and how many
  for (const Spot& spot : survey.spots) {
    if (!spot.face || !spot.differs || spot.face->draw->is_textured() != textured) continue;
    for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1)}) {
      const ivec2 next = spot.pixel + step;
      const SeenFace* face = survey.face_at(next);
      const int ours = gap_between(spot.ours, clamped_at(survey.ours, next));
      if (!face || face->draw != spot.face->draw || ours > 12) continue;
      (face == spot.face ? within : across) +=
          dvec3(gap_between(spot.theirs, clamped_at(survey.theirs, next)), ours, 1);
    }
  }
  if (across.z < 30 || within.z < 30) return false;
  const double expected =
      (within.x / within.z + 0.3) * (across.y / across.z + 0.3) / (within.y / within.z + 0.3);
  return across.x / across.z > 2 * expected + 0.5 && (textured || within.x > 0.4 * within.y);
}

// Whether the error is white light, added to or taken from a glossy surface, that leaves its matte part
// alone.
bool is_of_highlight(const Survey& survey, const Spot& spot) {
  if (!spot.face || spot.face->draw->finish.specular == vec3(0)) return false;
  const ivec3 theirs = levels_of(spot.theirs), error = theirs - levels_of(spot.ours);
  const float slack = survey.tolerance + spot.contrast / 2.0F;
  float low = infinity, high = -infinity;
  for (int c = 0; c < 3; ++c) {
    if (error[c] < -255 * spot.specular[c] - slack) return false;
    if (theirs[c] < 254 && theirs[c] - error[c] < 254)
      low = std::min<float>(low, error[c]), high = std::max<float>(high, error[c]);
  }
  return high - low < slack + 0.15F * std::abs(high);
}

Finding explain_textured(const Survey& survey, const Pattern& pattern) {
  const auto is_mapped = [](const Spot& spot) { return spot.face && spot.face->draw->maps.use_uv(); };
  const auto is_large_and_whole = [&](const Spot& spot) {
    return is_mapped(spot) && !spot.face->crosses_near && spot.face->pixels > 300;
  };
  if (survey.share_of_wrong([](const Spot& spot) { return spot.face && spot.face->crosses_near; }) > 0.97 &&
      survey.area(is_large_and_whole) > 300 && survey.wrong_rate(is_large_and_whole) < 0.02 &&
      pattern.kept < 0.65) {
    return finding_of(
        "clipped-attributes", clipping,
        "Only triangles that cross the near plane are textured wrongly: a vertex that clipping makes "
        "needs its own u and v, from the same t as its position.");
  }
  if (pattern.kept >= 0.65)
    return finding_of(
        "wrong-texels", texture,
        "Only textured surfaces are wrong. Their patterns are in place, but not in their colours.");
  const auto is_head_on = [&](const Spot& spot) { return is_mapped(spot) && perspective_shift(spot) < 0.5F; };
  const auto is_oblique = [&](const Spot& spot) { return is_mapped(spot) && perspective_shift(spot) > 2; };
  if (survey.area(is_head_on) > 100 && survey.wrong_rate(is_head_on) < survey.wrong_rate(is_oblique) / 6 &&
      pattern.energy > 0.65 && pattern.energy < 1.5) {
    return finding_of(
        "wrong-perspective", interpolation,
        "Textures are right on small triangles and at corners, but slide where a triangle recedes.");
  }
  return finding_of("wrong-texture-coordinates", texture,
                    "Textures show the wrong texels, and the rest is right.");
}

}  // namespace

std::optional<Finding> find_output_fault(const Survey& survey) {
  if (has_overflow(survey))
    return finding_of(
        "overflow", output,
        "The brightest colours wrap round to dark: clamp each channel before it becomes a byte.");
  if (is_shuffled(survey))
    return finding_of("pixels-misplaced", output,
                      "The right pixels are stored in the wrong places: check the length of a row.");

  // Lighting with one term too strong can pass for a curve, so it has the first say.
  const CalmSpots calm(survey);
  const auto [by_terms, factors] = fit_terms(calm);
  const bool scales_all = std::abs(factors.x - factors.y) < 0.08F * factors.y && std::abs(factors.w) < 0.01F;
  if (by_terms > well_explained && !scales_all) return std::nullopt;

  double share = calm.fit_curve([](const Spot& spot) { return vec3(levels_of(spot.ours)); },
                                [](const Spot& spot) { return vec3(levels_of(spot.theirs)); });
  // With few hues, a mix of the channels can mimic any material.
  const auto is_mapped = [](const Spot& spot) { return spot.face && spot.face->draw->is_textured(); };
  if (survey.area(is_mapped) > 100 || survey.plan->draws.size() > 2) {
    double worst = 1;
    for (const int channel : {0, 1, 2}) {
      const auto our_channels = [](const Spot& spot, int) { return vec4(vec3(to_vec4(spot.ours)), 1); };
      worst = std::min(worst, calm.fit_sum({channel}, our_channels).share);
    }
    share = std::max(share, worst);
  }
  if (share < well_explained) return std::nullopt;
  return finding_of(
      "colors-remapped", output,
      "Each colour has become another, by one rule for the whole picture: it was right until it was stored.");
}

std::optional<Finding> find_color_fault(const Survey& survey) {
  const auto is_plain = [](const Spot& spot) {
    return spot.face && !spot.face->draw->is_textured() && !spot.face->draw->maps.use_uv();
  };
  const auto is_mapped = [&](const Spot& spot) { return spot.face && !is_plain(spot); };
  const CalmSpots calm(survey);
  const Pattern pattern = pattern_in(survey);
  const bool pattern_kept = pattern.kept >= 0.65;
  const bool has_plain = survey.area(is_plain) > 100;
  const bool plain_right = survey.wrong_rate(is_plain) < survey.wrong_rate(is_mapped) / 20;

  // However its corners are weighed, a triangle keeps to its own range of colours.
  const double foreign = survey.wrong_area([&](const Spot& spot) {
    return is_plain(spot) &&
           spot.face->colors.distance_to(spot.theirs) > survey.tolerance + spot.face->colors.contrast() / 4;
  }) / (survey.wrong_area(is_plain) + 50);
  const bool plain_torn = is_torn(survey, false);
  if (plain_torn && foreign > 0.25) {
    return finding_of(
        "wrong-vertices", transform,
        "Triangles have the corners of others: check the indices of faces, which OBJ counts from 1.");
  }
  if (plain_torn || (!pattern_kept && !(has_plain && plain_right) && is_torn(survey, true))) {
    return finding_of(
        "torn-shading", interpolation,
        "Smooth surfaces break at the edges of their triangles: two triangles must give the same values "
        "along the edge that they share.");
  }
  if (pattern_kept &&
      survey.share_of_wrong([&](const Spot& spot) { return is_of_highlight(survey, spot); }) > 0.9)
    return finding_of("wrong-highlights", lighting, "Only the specular term is wrong.");
  if (const auto [share, factors] = fit_terms(calm); share > well_explained && !(has_plain && plain_right)) {
    if (std::abs(factors.y - 1) < 0.03F)
      return finding_of("wrong-ambient", lighting, "The ambient term is too strong or too weak.");
    return finding_of("wrong-intensity", lighting,
                      "The light falls in the right places, but it is too strong or too weak.");
  }
  if (has_plain && plain_right) return explain_textured(survey, pattern);
  if (!pattern_kept) {
    if (!has_plain) return explain_textured(survey, pattern);
    return finding_of("", interpolation,
                      "The outlines are right, but both the textures and the shading are out of place.");
  }
  const auto our_texel = [](const Spot& spot) { return 255.0F * spot.texture; };
  const auto their_texel = [](const Spot& spot) {
    const vec3 matte = vec3(levels_of(spot.theirs)) - 255.0F * spot.specular;
    return matte * spot.texture / glm::max(spot.ambient + spot.diffuse, 1e-3F);
  };
  if (!has_plain && calm.fit_curve(our_texel, their_texel) > 0.8) return explain_textured(survey, pattern);
  // A few stray pixels are no pattern to tell a stage by.
  const double solid = survey.share_of_wrong([&](const Spot& spot) {
    return spot.face && survey.differs_at(spot.pixel + ivec2(1, 0)) &&
           survey.differs_at(spot.pixel + ivec2(0, 1));
  });
  if (solid < 0.6 || survey.all_wrong < 40) return std::nullopt;
  return finding_of("", lighting, "Outlines and textures are in place, but the surfaces are shaded wrongly.");
}

}  // namespace scanlight
