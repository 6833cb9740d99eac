#include "rasterizer/fast/shade/long_spans.h"

#include "rasterizer/fast/scan/collect.h"
#include "rasterizer/fast/shade/smoothness.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr int step_pixels = 16, step_vectors = step_pixels / lanes;
constexpr int shortest_span = 4 * step_pixels, longest_span = 128 * step_pixels;
constexpr int usual_knots = 384, most_knots = usual_knots + longest_span / step_pixels + 48;

// The floats that a knot has. Its light comes first with every shadow dark, and then as each lamp that casts
// one adds to it.
namespace channel {
constexpr int depth = 0;            // or 0, at the triangle's very edge
constexpr int base = 1, slope = 2;  // of the divisor that corrects for perspective
constexpr int normal = 3, plane_normal = 6;
constexpr int uv = 9, per_x = 11, per_y = 13, position = 15;  // these and the rest are stepped
constexpr int matte(int layer) { return 18 + 6 * layer; }
constexpr int gloss(int layer) { return matte(layer) + 3; }
constexpr int count = matte(1 + SpanProgram::most_shadows);
constexpr int to_next(int at) { return count + at; }
}  // namespace channel

// A vector of neighbouring knots.
struct Knots {
  float* first;

  Float number(int at) const { return load(first + at * most_knots); }
  Vec3 vector(int at) const { return {number(at), number(at + 1), number(at + 2)}; }
  void put(int at, const Float& value) const { store(first + at * most_knots, value); }
  void put(int at, const Vec2& value) const {
    put(at, value.x);
    put(at + 1, value.y);
  }
  void put(int at, const Vec3& value) const {
    put(at, Vec2(value.x, value.y));
    put(at + 2, value.z);
  }
};

// The pixels from one knot to the next.
struct Stride {
  const float* knot;
  std::array<Float, step_vectors> shares;  // how far each pixel is toward the next knot, on the surface
  int first;                               // of its vectors in the batch

  // Calls keep(i, value) for each of them.
  template <class Keep>
  SCANLIGHT_INLINE void step_number(int at, Keep keep) const {
    const Float start = knot[at * most_knots], change = knot[channel::to_next(at) * most_knots];
    HWY_UNROLL(4)
    for (int i = 0; i < step_vectors; ++i) keep(first + i, start + change * shares[i]);
  }
  SCANLIGHT_INLINE void step(int at, Each<Footprint>& footprints, Vec2 Footprint::*member) const {
    step_number(at, [&](int i, const Float& value) { (footprints[i].*member).x = value; });
    step_number(at + 1, [&](int i, const Float& value) { (footprints[i].*member).y = value; });
  }
  SCANLIGHT_INLINE void step(int at, Each<Vec3>& values) const {
    step_number(at, [&](int i, const Float& value) { values[i].x = value; });
    step_number(at + 1, [&](int i, const Float& value) { values[i].y = value; });
    step_number(at + 2, [&](int i, const Float& value) { values[i].z = value; });
  }
  SCANLIGHT_INLINE void add(int at, Each<Vec3>& sums, const Each<Float>& weights) const {
    step_number(at, [&](int i, const Float& value) { sums[i].x += value * weights[i]; });
    step_number(at + 1, [&](int i, const Float& value) { sums[i].y += value * weights[i]; });
    step_number(at + 2, [&](int i, const Float& value) { sums[i].z += value * weights[i]; });
  }
};

// The shares equal correct_perspective() of core/interpolate.h, for two corners.
template <class Visit>
SCANLIGHT_INLINE void for_each_stride(const float* knot, int count, Visit visit) {
  for (int first = 0; first < count; first += step_vectors, ++knot) {
    const Float base = knot[channel::base * most_knots], slope = knot[channel::slope * most_knots];
    Stride stride{knot, {}, first};
    HWY_UNROLL(4)
    for (int i = 0; i < step_vectors; ++i) {
      const Float along = to_float(lane_numbers() + i * lanes);
      stride.shares[i] = along / (base + slope * along);
    }
    visit(stride);
  }
}

SCANLIGHT_APART SCANLIGHT_FLATTEN void fill_batch(const Job& job, const SpanProgram& program,
                                                  const float* knots, Batch& batch) {
  const int count = batch.count;
  const bool wants_uvs = job.draw.maps.use_uv(), wants_position = program.wants_position,
             wants_points = program.wants_points;
  for_each_stride(knots, count, [&](const Stride& stride) {
    stride.step(channel::matte(0), batch.sites.matte);
    stride.step(channel::gloss(0), batch.sites.gloss);
    if (wants_position) stride.step(channel::position, batch.sites.position);
    if (wants_points) stride.step(channel::position, batch.place.point);
    if (!wants_uvs) return;
    stride.step(channel::uv, batch.maps.footprints[0], &Footprint::uv);
    stride.step(channel::per_x, batch.maps.footprints[0], &Footprint::per_x);
    stride.step(channel::per_y, batch.maps.footprints[0], &Footprint::per_y);
  });
  if (job.plan.shadow_count == 0) return;

  const float* normal = knots + channel::plane_normal * most_knots;
  const Vec3 plane_normal(normal[0], normal[most_knots], normal[2 * most_knots]);
  for (int i = 0; i < count && wants_points; ++i) batch.place.plane_normal[i] = plane_normal;
  for (const Lamp& lamp : job.plan.lamps) {
    if (lamp.shadow < 0) continue;
    Each<Float> visible;
    (*job.find_visibility)(lamp, batch, visible);
    const int matte = channel::matte(1 + lamp.shadow);
    for_each_stride(knots, count, [&](const Stride& stride) {
      stride.add(matte, batch.sites.matte, visible);
      stride.add(matte + 3, batch.sites.gloss, visible);
    });
  }
}

// The end of the whole steps from `first` on that go on along the row and show one face.
SCANLIGHT_INLINE int end_of_span(const FragmentList& list, int first, int end) {
  const std::int32_t *faces = list.faces.data(), *pixels = list.pixels.data();
  const auto goes_on_to = [&](int i) { return pixels[i] - pixels[first] == i - first; };
  const int last = first + shortest_span - 1;
  if (faces[last] != faces[first] || !goes_on_to(last)) return first;
  int i = first;
  for (end = std::min(end, first + longest_span); i + step_pixels <= end; i += step_pixels) {
    Mask is_same = all_lanes();
    HWY_UNROLL(4)
    for (int j = 0; j < step_pixels; j += lanes) is_same = is_same & (load(faces + i + j) == faces[first]);
    if (!all(is_same) || !goes_on_to(i + step_pixels - 1)) break;
  }
  return i;
}

}  // namespace

// A span depends on nothing but its own row, so the picture is the same however that is cut into bands.
SCANLIGHT_FLATTEN FragmentList::Run SpanShader::shade(const Job& job, const SpanProgram& program,
                                                      Runner& runner, FragmentList& list,
                                                      const FragmentList::Run& run,
                                                      FunctionRef<void(Batch&)> finished) {
  const auto shade_waiting = [&] {
    if (waiting_.empty()) return;
    shade_knots(job, program, runner);
    prepare_steps(job, program);
    step_along(job, program, list, finished);
    waiting_.clear();
    knots_.clear(false);
  };
  shaded_.clear();
  for (int first = run.first; first + shortest_span <= run.first_crossed;) {
    const int end = end_of_span(list, first, run.first_crossed);
    if (end - first < shortest_span) {
      first += lanes;
      continue;
    }
    add_knots(list, first, end);
    if (knots_.size >= usual_knots) shade_waiting();
    first = end;
  }
  shade_waiting();
  return take_out_shaded(list, run, job.plan.shadow_count);
}

// The last is at the span's last pixel, since the next may be off the triangle.
void SpanShader::add_knots(const FragmentList& list, int first, int end) {
  waiting_.push_back({first, end, knots_.size});
  const int count = (end - first) / step_pixels + 1;
  knots_.make_room(count);
  for (int i = 0; i < count; i += lanes) {
    const Int along = min((lane_numbers() + i) * step_pixels, Int(end - first - 1));
    store(&knots_.pixels[knots_.size + i], along + list.pixels[first]);
    store(&knots_.faces[knots_.size + i], Int(list.faces[first]));
  }
  knots_.size += count;
}

SCANLIGHT_APART void SpanShader::shade_knots(const Job& job, const SpanProgram& program, Runner& runner) {
  if (values_.size() == 0) values_.assign(2 * channel::count * most_knots, 0);
  close_run(knots_, {&job.draw, 0, knots_.size});

  int layer = 0;
  const auto show_one_lamp = [&](const Lamp& lamp, const Batch& batch, Each<Float>& visible) {
    for (int i = 0; i < batch.count; ++i) visible[i] = lamp.shadow + 1 == layer ? 1.0F : 0.0F;
  };
  const FindVisibility find_visibility = show_one_lamp;
  const Job one_lamp{job.plan, job.draw, job.rays, &find_visibility};

  runner.shade(one_lamp, program.at_knots, knots_, knots_.runs[0], [&](Batch& batch) SCANLIGHT_FLATTEN {
    const auto knots_of = [&](int i) { return Knots{&values_[batch.index + i * lanes]}; };
    for (int i = 0; i < batch.count; ++i) {
      const Knots knots = knots_of(i);
      const Weights weights = all_three(batch.place.weights[i].uv);
      const Mask is_inside = min(min(weights.x, weights.y), weights.z) > 0.0F;
      knots.put(channel::depth, select(is_inside, dot(batch.sites.position[i], job.plan.forward), 0.0F));
      knots.put(channel::position, batch.sites.position[i]);
      if (program.lights_pixels) knots.put(channel::normal, batch.sites.normal[i]);
      if (program.wants_points) knots.put(channel::plane_normal, batch.place.plane_normal[i]);
      if (!job.draw.maps.use_uv()) continue;
      knots.put(channel::uv, batch.maps.footprints[0][i].uv);
      knots.put(channel::per_x, batch.maps.footprints[0][i].per_x);
      knots.put(channel::per_y, batch.maps.footprints[0][i].per_y);
    }
    for (layer = 0; layer <= job.plan.shadow_count; ++layer) {
      program.light(one_lamp, batch);
      for (int i = 0; i < batch.count; ++i) {
        const Knots knots = knots_of(i);
        const auto in_shadow = [&](int at) { return layer > 0 ? knots.vector(at) : Vec3(0.0F); };
        knots.put(channel::matte(layer), batch.sites.matte[i] - in_shadow(channel::matte(0)));
        knots.put(channel::gloss(layer), batch.sites.gloss[i] - in_shadow(channel::gloss(0)));
      }
    }
  });
}

SCANLIGHT_APART SCANLIGHT_FLATTEN void SpanShader::prepare_steps(const Job& job, const SpanProgram& program) {
  const int size = knots_.size, first = job.draw.maps.use_uv() ? channel::uv : channel::position;
  for (int at = first; at < channel::matte(1 + job.plan.shadow_count); ++at) {
    float* const values = &values_[at * most_knots];
    for (int i = 0; i < size; i += lanes)
      store(values + channel::to_next(0) * most_knots + i, load(values + i + 1) - load(values + i));
  }

  errors_.resize(most_knots);
  for (int i = 0; i < size; i += lanes) {
    const Knots from{&values_[i]}, to{&values_[i + 1]};
    const Float ratio = to.number(channel::depth) / from.number(channel::depth);
    from.put(channel::base, ratio * to_float(load(&knots_.pixels[i + 1]) - load(&knots_.pixels[i])));
    from.put(channel::slope, 1.0F - ratio);

    // Where the depth changes quickly, so does a pixel's footprint.
    Mask is_even = abs(1.0F - ratio) < 1 / 32.0F;
    if (program.lights_pixels)
      is_even = is_even & (largest(abs(to.vector(channel::normal) - from.vector(channel::normal))) == 0.0F);
    store(&errors_[i], select(is_even, Float(0.0F), Float(infinity)));
  }
  if (!program.lights_pixels) return;

  for (int first_knot = 0; first_knot < size; first_knot += batch_size * lanes) {
    Lines lines;
    lines.count = std::min(batch_size, (size - first_knot) / lanes);
    for (int i = 0; i < lines.count; ++i) {
      const Knots knots{&values_[first_knot + i * lanes]};
      lines.from[i] = knots.vector(channel::position);
      lines.along[i] = knots.vector(channel::to_next(channel::position));
      lines.normal[i] = knots.vector(channel::normal);
    }
    add_blending_errors(job, lines, &errors_[first_knot]);
  }
}

SCANLIGHT_APART void SpanShader::step_along(const Job& job, const SpanProgram& program,
                                            const FragmentList& list, FunctionRef<void(Batch&)> finished) {
  constexpr float half_a_level = 0.5F / 255, steepest_srgb = 12.92F;
  const float most_error = half_a_level / (job.plan.settings.gamma == Gamma::srgb ? steepest_srgb : 1);
  Batch batch;
  for (Footprint& footprint : batch.maps.footprints[0]) footprint.taper = vec2(0);
  for (const Span& span : waiting_) {
    for (int first = span.first, knot = span.first_knot; first < span.end;) {
      const int most = std::min(batch_size / step_vectors, (span.end - first) / step_pixels);
      int steps = 0;
      while (steps < most && errors_[knot + steps] < most_error) ++steps;
      if (steps > 0) {
        batch.count = steps * step_vectors;
        batch.index = first;
        batch.pixels = &list.pixels[first];
        batch.faces = &list.faces[first];
        fill_batch(job, program, &values_[knot], batch);
        run(program.at_pixels, job, batch);
        finished(batch);
        if (shaded_.empty() || shaded_.back().end < first) shaded_.push_back({first, first, knot});
        shaded_.back().end += steps * step_pixels;
      }
      knot += std::max(steps, 1);
      first += std::max(steps, 1) * step_pixels;
    }
  }
}

// What is left closes up toward the run's end.
FragmentList::Run SpanShader::take_out_shaded(FragmentList& list, FragmentList::Run run,
                                              int shadow_count) const {
  int taken = 0;
  for (auto i = std::ssize(shaded_) - 1; i >= 0; --i) {
    taken += shaded_[i].end - shaded_[i].first;
    const int first = i > 0 ? shaded_[i - 1].end : run.first, end = shaded_[i].first;
    const auto move = [&](auto* values) {
      std::copy_backward(values + first, values + end, values + end + taken);
    };
    move(list.pixels.data());
    move(list.faces.data());
    for (int shadow = 0; list.shadowed && shadow < shadow_count; ++shadow) move(list.shadowed_from(shadow));
  }
  run.first += taken;
  run.count -= taken;
  return run;
}

SCANLIGHT_LANES_END
