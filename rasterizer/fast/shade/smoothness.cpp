// A curve strays from its chord by at most an eighth of its second derivative. Each term's is bounded here by
// the square of the angle through which its vectors turn along the line.
#include "rasterizer/fast/shade/smoothness.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr float widest_turn = 0.1F;  // beyond it, one end says too little about the rest
constexpr float fading_bend = 8;     // of the cosine times the inverse square

float brightest(vec3 color) { return std::max({std::abs(color.r), std::abs(color.g), std::abs(color.b)}); }

struct Viewing {
  Each<Vec3> to_eye;
  Each<Float> width, turn;
};

template <LightSource::Kind Source>
SCANLIGHT_APART SCANLIGHT_FLATTEN void add_errors_of(LightSource lamp, const Draw& draw, const Lines& lines,
                                                     const Viewing& viewing, float* errors) {
  const core::Finish& finish = draw.finish;
  const float matte = brightest(lamp.diffuse * finish.diffuse) + brightest(lamp.ambient * finish.ambient);
  const float gloss = draw.specular == Specular::none ? 0 : brightest(lamp.specular * finish.specular);
  const float for_turn = (matte + 2 * gloss) / 8, for_lobe = gloss * (finish.shininess + 2) / 4;
  // A highlight of a lower power ends in a crease.
  const float widest_lobe_turn = gloss == 0 ? infinity : finish.shininess < 2 ? -1 : widest_turn;
  const bool uses_halfway = draw.specular == Specular::blinn;

  for (int i = 0, count = lines.count; i < count; ++i, errors += lanes) {
    Beam beam = from_sun(lamp);
    Float turn = 0.0F, bend = fading_bend;
    Mask is_smooth = all_lanes();
    if constexpr (Source != LightSource::Kind::directional) {
      beam = from_bulb(lamp, lines.from[i]);
      turn = viewing.width[i] / beam.distance;
      const Float height = dot(lines.normal[i], beam.to_light) * beam.distance;
      is_smooth = (turn < widest_turn) & (abs(height) > abs(dot(lines.normal[i], lines.along[i])));
    }
    if constexpr (Source == LightSource::Kind::spot) {
      const Float on_axis = dot(beam.to_light, -lamp.axis), least = on_axis - turn;
      is_smooth = is_smooth & (abs(on_axis - lamp.cos_cutoff) > turn);
      bend += select(least > lamp.cos_cutoff, 4 * lamp.exponent / (least * least), 0.0F);
    }
    const Float lobe_turn =
        (turn + viewing.turn[i]) * (uses_halfway ? inverse_length(beam.to_light + viewing.to_eye[i]) : 1.0F);
    const Float error = beam.reach * (for_turn * bend * turn * turn + for_lobe * lobe_turn * lobe_turn);
    store(errors, select(is_smooth & (lobe_turn < widest_lobe_turn), load(errors) + error, infinity));
  }
}

}  // namespace

SCANLIGHT_APART SCANLIGHT_FLATTEN void add_blending_errors(const Job& job, const Lines& lines,
                                                           float* errors) {
  using enum LightSource::Kind;
  constexpr std::array by_kind{add_errors_of<directional>, add_errors_of<point>, add_errors_of<spot>};
  Viewing viewing;
  for (int i = 0; i < lines.count; ++i) {
    viewing.to_eye[i] = job.to_eye_from(lines.from[i]);
    viewing.width[i] = length(lines.along[i]);
    viewing.turn[i] = job.to_eye ? 0.0F : viewing.width[i] * inverse_length(lines.from[i]);
  }
  for (const Lamp& lamp : job.plan.lamps)
    by_kind[static_cast<int>(lamp.kind)](lamp, job.draw, lines, viewing, errors);
}

SCANLIGHT_LANES_END
