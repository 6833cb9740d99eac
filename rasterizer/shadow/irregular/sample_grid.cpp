#include "rasterizer/shadow/irregular/sample_grid.h"

#include <numeric>

#include "rasterizer/core/shadow.h"
#include "rasterizer/fast/geometry/project.h"
#include "rasterizer/fast/scan/cover.h"
#include "rasterizer/fast/scan/fragment_list.h"
#include "rasterizer/fast/scan/span_queue.h"
#include "rasterizer/fast/shade/runner.h"
#include "rasterizer/fast/shade/set_up.h"

SCANLIGHT_LANES_BEGIN
namespace {

// A row of cells costs a loop, but more columns cost nothing, so cells are tall and narrow.
constexpr double samples_in_cell = 4, cell_aspect = 4;
constexpr int crowd = 64;  // samples that share the average sample's cell
constexpr int fewest_to_halve = 256;

// Before any clipping or snapping. Each lane may hold a different one.
SCANLIGHT_INLINE Occluder occluder_in(const Lens& lens, const mat4& to_view, const Draw& draw, Int number) {
  const Corners<Int> vertices = vertices_of(triangle_of(draw, number));
  Corners<Vec3> corners;
  Float magnitude = 0.0F;
  for (int i = 0; i < 3; ++i) {
    const Vec3 in_world(draw.to_world * Vec3(RowsOf(draw.mesh->vertices.data(), vertices[i]).row())),
        seen(to_view * in_world);
    corners[i] = {seen.x, seen.y, -seen.z};
    magnitude = max(magnitude, largest(abs(in_world)) + largest(abs(seen)));
  }
  return occluder_of(corners, lens.parallel, point_rounding * magnitude);
}

}  // namespace

void SampleGrid::add(const SampleList& more) {
  if (more.size == 0) return;
  samples_.make_room(samples_.size + more.size);
  std::copy_n(more.x.data(), more.size, &samples_.x[samples_.size]);
  std::copy_n(more.y.data(), more.size, &samples_.y[samples_.size]);
  std::copy_n(more.depth.data(), more.size, &samples_.depth[samples_.size]);
  std::copy_n(more.fragment.data(), more.size, &samples_.fragment[samples_.size]);
  samples_.size += more.size;
}

void SampleGrid::cast_shadows(const FramePlan& plan, const LightView& view, std::uint8_t* shadowed) {
  plan_ = &plan;
  view_ = &view;
  shadowed_ = shadowed;
  if (samples_.size > 0) cast_on(0, samples_.size);
}

void SampleGrid::cast_on(int first, int count) {
  fit_grid(first, count);
  // A few far samples can stretch the grid until the rest share one cell. Each half then gets its own.
  if (const bool is_crowded = count_into_cells(first, count); is_crowded && count >= fewest_to_halve)
    return halve(first, count);
  sort_by_cell(first, count);

  Viewport viewport = light_viewport(lens_, cells_);
  viewport.conservative = true;
  view_->place_casters(lens_, viewport, casters_);
  for (const PlacedDraw& placed : casters_) {
    project(placed, viewport.all(),
            [&](const TriangleBatch& triangles) { test_triangles(*placed.draw, triangles); });
  }
  for (int i = 0; i < count; i += lanes) {
    for_each_lane(first_lanes(count - i) & (load(&is_hidden_[i]) > 0),
                  [&](int lane) { shadowed_[sorted_.fragment[i + lane]] += FragmentList::all_in_shadow; });
  }
}

void SampleGrid::fit_grid(int first, int count) {
  Vec3 low(infinity), high(-infinity);
  for (int i = first; i < first + count; i += lanes) {
    const Mask exists = first_lanes(first + count - i);
    const Vec3 sample(load(&samples_.x[i]), load(&samples_.y[i]), abs(load(&samples_.depth[i])));
    low = select(exists, {min(low.x, sample.x), min(low.y, sample.y), 0.0F}, low);
    high = select(exists, {max(high.x, sample.x), max(high.y, sample.y), max(high.z, sample.z)}, high);
  }
  const dvec2 least(least_of(low.x), least_of(low.y)), most(greatest_of(high.x), greatest_of(high.y)),
      extent = most - least;

  // A cell must stay larger than the rounding in a vertex's place, or a triangle could miss its own cells.
  lens_ = view_->lens;
  const double finest =
      4e-6 * (glm::length(least) + glm::length(most) + (lens_.parallel ? greatest_of(high.z) : 1)) + 1e-30;
  const double wanted_cells = std::max(count / samples_in_cell, 1.0),
               most_cells = std::min(wanted_cells, 4096.0);
  const double width = std::sqrt(extent.x * extent.y / wanted_cells / cell_aspect);
  const dvec2 cell = glm::max(glm::max(dvec2(width, width * cell_aspect), extent / most_cells), finest);
  cells_ = ivec2(extent / cell) + 1;
  lens_.low = (least + most - cell * dvec2(cells_)) / 2.0;
  lens_.high = lens_.low + cell * dvec2(cells_);
}

// The first half of a counting sort. True if the cells are crowded.
bool SampleGrid::count_into_cells(int first, int count) {
  const vec2 corner(lens_.low.x, lens_.high.y), scale = dvec2(cells_.x, -cells_.y) / (lens_.high - lens_.low),
                                                last = cells_ - 1;
  cell_of_.resize(count);
  for (int i = 0; i < count; i += lanes) {
    const Vec2 cell = (Vec2(load(&samples_.x[first + i]), load(&samples_.y[first + i])) - corner) * scale;
    store(&cell_of_[i], to_int(clamp(cell.y, 0.0F, last.y)) * cells_.x + to_int(clamp(cell.x, 0.0F, last.x)));
  }
  cell_starts_.assign(cells_.x * cells_.y + 1, 0);
  std::int64_t pairs = 0;
  for (int i = 0; i < count; ++i) pairs += cell_starts_[cell_of_[i]]++;
  return 2 * pairs > std::int64_t{crowd} * count;
}

void SampleGrid::sort_by_cell(int first, int count) {
  std::partial_sum(cell_starts_.data(), cell_starts_.data() + cell_starts_.size(), cell_starts_.data());
  sorted_.make_room(count + lanes);
  for (int i = 0; i < count; ++i) {
    const int place = --cell_starts_[cell_of_[i]];
    sorted_.x[place] = samples_.x[first + i];
    sorted_.y[place] = samples_.y[first + i];
    sorted_.depth[place] = samples_.depth[first + i];
    sorted_.fragment[place] = samples_.fragment[first + i];
  }
  for (Scratch<float>* values : {&sorted_.x, &sorted_.y, &sorted_.depth}) store(&(*values)[count], 0.0F);
  is_hidden_.assign(count, 0);
}

// At the median of the longer side.
void SampleGrid::halve(int first, int count) {
  const dvec2 extent = lens_.high - lens_.low;
  const float* key = &(extent.x > extent.y ? samples_.x : samples_.y)[first];
  std::int32_t* order = cell_of_.data();
  std::iota(order, order + count, 0);
  std::nth_element(order, order + count / 2, order + count, [&](int a, int b) { return key[a] < key[b]; });

  sorted_.make_room(count);
  const auto reorder = [&](auto& values, auto& spare) {
    for (int i = 0; i < count; ++i) spare[i] = values[first + order[i]];
    std::copy_n(spare.data(), count, &values[first]);
  };
  reorder(samples_.x, sorted_.x);
  reorder(samples_.y, sorted_.y);
  reorder(samples_.depth, sorted_.depth);
  reorder(samples_.fragment, sorted_.fragment);
  cast_on(first, count / 2);
  cast_on(first + count / 2, count - count / 2);
}

void SampleGrid::test_triangles(const Draw& draw, const TriangleBatch& triangles) {
  const mat4 to_view = lens_.world_to_view;
  const Region grid{0, 0, cells_.x, cells_.y};
  const float *xs = sorted_.x.data(), *ys = sorted_.y.data(), *depths = sorted_.depth.data();
  const std::int32_t* starts = cell_starts_.data();
  std::int32_t* is_hidden = is_hidden_.data();

  // Whole vectors are tested, with samples of other cells in them: the test is as true for those.
  const auto test_all = [&](auto parallel, auto unless_in_hole) SCANLIGHT_FLATTEN {
    SpanQueue<1> queue;
    for (int first = 0; first < triangles.size(); first += lanes) {
      const Triangles some = triangles.from(first);
      const Int number = select(some.exists, some.number, Int(first_of(some.number)));
      const LaneByLane<Occluder> occluders(occluder_in(lens_, to_view, draw, number));
      const Unpacked numbers = unpack(number);
      const auto test_vector = [&, xs, ys, depths, is_hidden](const SpanQueue<1>::Entry& samples, int i,
                                                              int) {
        const Occluder occluder = occluders.spread(samples.values[0]);
        const LightSample sample{{load(xs + i), load(ys + i)}, load(depths + i)};
        const Mask hidden =
            unless_in_hole(hides(occluder, sample, parallel), occluder, sample, numbers[samples.values[0]]);
        store(is_hidden + i, select(hidden, Int(1), load(is_hidden + i)));
      };

      cover(some, grid, [&](const Spans& cells) {
        const auto start_of = [&](const Int& column) {
          return bits_as_int(
              load_rows<4>(starts, unpack(select(cells.exists, cells.y * grid.right + column, Int(0)))).x);
        };
        const Int begin = start_of(cells.begin), end = start_of(cells.end);
        queue.add(begin, end, {lane_numbers()}, begin < end);
        if (queue.is_full()) queue.drain(test_vector);
      });
      queue.drain(test_vector);
    }
  };
  const auto test_with = [&](auto unless_in_hole) {
    lens_.parallel ? test_all(std::true_type(), unless_in_hole) : test_all(std::false_type(), unless_in_hole);
  };

  if (draw.hole_below == 0)
    return test_with([](const Mask& hidden, const Occluder&, const LightSample&, int) { return hidden; });
  Holes holes(*plan_, draw, {});
  test_with([&](const Mask& hidden, const Occluder& occluder, const LightSample& sample, int number) {
    if (!any(hidden)) return hidden;
    const Weights weights = barycentric(around_ray(occluder, sample, lens_.parallel), vec2(0));
    return hidden & !holes.at_weights(face_of(number, false), {weights.y, weights.z});
  });
}

SCANLIGHT_LANES_END
