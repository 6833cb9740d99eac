#include "rasterizer/fast/shade/runner.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr int batch_pixels = batch_size * lanes;

// A dozen scanlines of a fine mesh, whose columns then still fit the second cache.
constexpr int usual_slots = 768, most_fragments = 32768;
constexpr int column_length =
    usual_slots + batch_pixels + 20;  // so that no two columns compete for cache lines
constexpr int hashed_faces = 8192;

// A large mesh's triangles and vertices lie scattered, and each load would wait its turn.
void prefetch_corners(const Draw& draw, std::span<const std::int32_t> faces) {
  const Mesh& mesh = *draw.mesh;
  if (mesh.triangles.size() < 8192) return;
  const Triangle* triangles = mesh.triangles.data();
  for (const std::int32_t face : faces) hwy::Prefetch(&triangles[(face >> 1) - draw.number_offset]);
  for (const std::int32_t face : faces) {
    for (const std::uint32_t corner : triangles[(face >> 1) - draw.number_offset].corners)
      hwy::Prefetch(&mesh.vertices[corner]);
  }
}

}  // namespace

Runner::Runner() {
  cells_.assign(column::count * column_length, vec4(0));
  faces_.assign(column_length, no_face);
  likely_slots_.assign(hashed_faces, 0);
  slots_.resize(most_fragments);
  is_one_.resize(most_fragments / batch_pixels);
}

// With no branch, since whether a face is new cannot be guessed. Forgetting one only costs a second slot.
SCANLIGHT_INLINE int Runner::slot_of(std::int32_t face) {
  std::uint16_t& likely = likely_slots_[static_cast<std::uint32_t>(face) * 0x9e3779b1U >> 19U];
  const int guess = likely;
  const bool is_known = (guess < face_count_) & (faces_[guess] == face);
  const int slot = is_known ? guess : face_count_;
  faces_[face_count_] = face;
  likely = static_cast<std::uint16_t>(slot);
  face_count_ += !is_known;
  return slot;
}

// Neighbouring pixels mostly show the same face, so only those at which it changes are looked up.
SCANLIGHT_INLINE void Runner::find_batch_slots(const std::int32_t* faces, int count, std::int32_t* slots) {
  std::array<std::int32_t, batch_pixels + lanes> changes;
  std::array<int, batch_size> firsts;
  int found = 0;
  for (int i = 0; i < count; i += lanes) {
    const Int face = load(faces + i);
    const Mask is_change = first_lanes(1) || !(face == shuffled(face, max(lane_numbers() - 1, Int(0))));
    store_packed(&changes[found], face, is_change);
    store(slots + i, running_count(is_change) - 1);
    firsts[i / lanes] = found;
    found += SCANLIGHT_TARGET::count(is_change);
  }
  for (int k = 0; k < found; ++k) changes[k] = 2 * slot_of(changes[k]);
  for (int i = 0; i < count; i += lanes)
    store(slots + i, shuffled(load(&changes[firsts[i / lanes]]), load(slots + i)));
}

// Gives slots to as many whole batches as the table has room for, and returns how many fragments that is.
SCANLIGHT_APART SCANLIGHT_FLATTEN int Runner::find_slots(const std::int32_t* faces, int count) {
  face_count_ = 0;
  int done = 0;
  for (; done < std::min(count, most_fragments) && face_count_ <= usual_slots; done += batch_pixels) {
    const int size = std::min(batch_pixels, count - done);
    Mask differs = first_lanes(0);
    for (int i = 0; i < size; i += lanes) differs = differs || !(load(faces + done + i) == faces[done]);
    is_one_[done / batch_pixels] = !any(differs);
    if (any(differs)) {
      find_batch_slots(faces + done, size, &slots_[done]);
    } else {
      slots_[done] = 2 * slot_of(faces[done]);
    }
  }
  return std::min(done, count);
}

void Runner::set_up_triangles(const Job& job, const Program& program, Batch& batch) {
  store(&faces_[face_count_], Int(faces_[0]));  // to fill the last vector
  prefetch_corners(job.draw, {faces_.data(), static_cast<std::size_t>(face_count_)});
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
