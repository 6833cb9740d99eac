#include "rasterizer/fast/shade/runner.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr int batch_pixels = batch_size * lanes;

// A dozen scanlines of a fine mesh, whose columns then still fit the second cache.
constexpr int usual_slots = 768, most_fragments = 32768;
constexpr int column_length =
    usual_slots + batch_pixels + 20;  // so that no two columns compete for cache lines
constexpr unsigned hash_bits = 11;
static_assert(usual_slots + batch_pixels < 1 << hash_bits);

}  // namespace

Runner::Runner() {
  cells_.assign(column::count * column_length, vec4(0));
  faces_.assign(column_length, no_face);
  slots_.resize(most_fragments);
  is_one_.resize(most_fragments / batch_pixels);
}

// With no branch, since whether a face is new cannot be guessed. Forgetting one only costs a second slot.
SCANLIGHT_INLINE void Runner::turn_into_slots(std::span<std::int32_t> faces) {
  std::uint32_t* const known_faces = known_faces_.data();
  std::int32_t* const listed = faces_.data();
  std::uint32_t count = face_count_;
  HWY_UNROLL(2)
  for (std::int32_t& face : faces) {
    const std::uint32_t hash = static_cast<std::uint32_t>(face) * 0x9e3779b1U;  // no two faces share one
    std::uint32_t& known = known_faces[hash >> (32 - hash_bits)];
    const std::uint32_t key = hash << hash_bits, slot = std::min(known - key, count);
    listed[count] = face;
    known = key + slot;
    count += slot == count;
    face = static_cast<std::int32_t>(slot);
  }
  face_count_ = static_cast<int>(count);
}

// Neighbouring pixels mostly show the same face, so only those at which it changes are looked up.
SCANLIGHT_INLINE void Runner::find_batch_slots(const std::int32_t* faces, int count, std::int32_t* slots) {
  std::array<std::int32_t, batch_pixels + lanes> changes;
  std::array<const std::int32_t*, batch_size> firsts;
  std::int32_t* end = changes.data();
  const std::size_t vectors = count / lanes;
  for (std::size_t i = 0; i < vectors; ++i) {
    const Int face = load(faces + i * lanes);
    const Mask is_change = first_lanes(1) || !(face == shuffled(face, max(lane_numbers() - 1, Int(0))));
    store_packed(end, face, is_change);
    store(slots + i * lanes, running_count(is_change) - 1);
    firsts[i] = end;
    end += SCANLIGHT_TARGET::count(is_change);
  }
  turn_into_slots({changes.data(), end});
  for (std::size_t i = 0; i < vectors; ++i)
    store(slots + i * lanes, shuffled(load(firsts[i]), load(slots + i * lanes)) << 1);
}

// Gives slots to as many whole batches as the table has room for, and returns how many fragments that is.
SCANLIGHT_APART SCANLIGHT_FLATTEN int Runner::find_slots(const std::int32_t* faces, int count) {
  face_count_ = 0;
  known_faces_.assign(1U << hash_bits, ~0U);
  int done = 0;
  for (; done < std::min(count, most_fragments) && face_count_ <= usual_slots; done += batch_pixels) {
    const int size = std::min(batch_pixels, count - done);
    Mask differs = first_lanes(faces[done] != faces[done + size - 1]);
    for (int i = 0, end = any(differs) ? 0 : size; i < end; i += lanes)
      differs = differs || !(load(faces + done + i) == faces[done]);
    is_one_[done / batch_pixels] = !any(differs);
    if (any(differs)) {
      find_batch_slots(faces + done, size, &slots_[done]);
    } else {
      slots_[done] = faces[done];
      turn_into_slots({&slots_[done], 1});
      slots_[done] *= 2;
    }
  }
  return std::min(done, count);
}

void Runner::set_up_triangles(const Job& job, const Program& program, Batch& batch) {
  store(&faces_[face_count_], Int(faces_[0]));  // to fill the last vector
  for (batch.index = 0; batch.index < face_count_; batch.index += batch_pixels) {
    batch.count = std::min(batch_size, (face_count_ - batch.index + lanes - 1) / lanes);
    batch.faces = &faces_[batch.index];
    run(program.set_up, job, batch);
  }
}

void Runner::shade(const Job& job, const Program& program, const FragmentList& list,
                   const FragmentList::Run& fragments, FunctionRef<void(Batch&)> finished) {
  Batch batch;
  batch.triangles = {cells_.data(), column_length, nullptr, false};
  const int end = fragments.first + fragments.padded_count(lanes);
  for (int first = fragments.first; first < end;) {
    const int count = find_slots(&list.faces[first], end - first);
    set_up_triangles(job, program, batch);
    for (int done = 0; done < count; done += batch_pixels) {
      batch.count = std::min(batch_pixels, count - done) / lanes;
      batch.index = first + done;
      batch.pixels = &list.pixels[batch.index];
      batch.faces = &list.faces[batch.index];
      batch.triangles.slots = &slots_[done];
      batch.triangles.is_one = is_one_[done / batch_pixels];
      for (const Steps* steps : {&program.locate, &program.interpolate, &program.color, &program.finish})
        run(*steps, job, batch);
      finished(batch);
    }
    first += count;
  }
}

LoneRunner::LoneRunner(const Job& its_job, const Program& its_program) : job(its_job), program(its_program) {
  batch_.count = 1;
  batch_.index = 0;
  batch_.pixels = pixels_.data();
  batch_.faces = faces_.data();
  batch_.triangles = {cells_.data(), lanes, &slot_, true};
}

Batch& LoneRunner::start(std::int32_t face, Int pixels) {
  store(pixels_.data(), pixels);
  store(faces_.data(), Int(face));
  return batch_;
}

void LoneRunner::set_up_triangle(std::int32_t face) {
  if (face != ready_face_) run(program.set_up, job, batch_);
  ready_face_ = face;
}

Batch& LoneRunner::at_pixels(std::int32_t face, Int pixels) {
  start(face, pixels);
  set_up_triangle(face);
  for (const Steps* steps : {&program.locate, &program.interpolate, &program.color}) run(*steps, job, batch_);
  return batch_;
}

Batch& LoneRunner::at_weights(std::int32_t face, const Vec2& weights) {
  start(face, Int(0));
  set_up_triangle(face);
  const Weights inside = kept_inside(all_three(weights));
  batch_.place.weights[0] = {{inside.y, inside.z}, vec2(0), vec2(0), vec2(0)};
  for (const Steps* steps : {&program.interpolate, &program.color}) run(*steps, job, batch_);
  return batch_;
}

SCANLIGHT_LANES_END
