#include "rasterizer/fast/geometry/project.h"

#include "rasterizer/fast/geometry/assemble.h"
#include "rasterizer/fast/geometry/bresenham.h"
#include "rasterizer/fast/scan/edge_walker.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN
namespace {

struct ProjectedVertex {
  ScreenVertex vertex;
  std::int32_t outside;  // a bit for each limit that it is below, and one for the guard band
};

constexpr int below_a_limit = 7, past_guard_band = 8;
constexpr int corner_mask = (1 << Cluster::corner_bits) - 1;

// a · b + c, rounded once. Where the processor cannot, doubles hold the product exactly.
SCANLIGHT_INLINE Float fused(float a, Float b, Float c) {
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_WASM
  const Unpacked<float> factors = unpack(b);
  Unpacked<float> sums = unpack(c);
  for (int i = 0; i < lanes; ++i) sums.values[i] = static_cast<float>(double{a} * factors[i] + sums[i]);
  return load(sums.values);
#else
  return hn::MulAdd(Float(a).raw, b.raw, c.raw);
#endif
}

// The same bits on every instruction set. The last of them can move a vertex by a subpixel.
SCANLIGHT_INLINE Vec4 transformed(const mat4& m, const Vec3& p) {
  const auto row = [&](int i) {
    return fused(m[2][i], p.z, fused(m[1][i], p.y, fused(m[0][i], p.x, m[3][i])));
  };
  return {row(0), row(1), row(2), row(3)};
}

// One cluster's vertices on the screen.
class ClusterView {
 public:
  explicit ClusterView(const PlacedDraw& placed)
      : placed_(placed),
        mesh_(*placed.draw->clustered),
        to_screen_(placed.to_screen),
        limits_{placed.limits[0], placed.limits[1], placed.limits[2]},
        shows_front_(!placed.culls(false)),
        shows_back_(!placed.culls(true)) {}

  // Transform, divide by w, and snap to subpixels.
  void transform(int cluster) {
    const std::uint32_t first = mesh_.clusters[cluster].first_vertex,
                        end = mesh_.clusters[cluster + 1].first_vertex;
    first_vertex_ = first;
    for (std::uint32_t i = first; i < end; i += lanes) {
      const Vec3 point(load(&mesh_.x[i]), load(&mesh_.y[i]), load(&mesh_.z[i]));
      const Vec4 homogeneous = transformed(to_screen_, point);
      const Vec3 screen = homogeneous.xyz() * (1.0F / homogeneous.w);

      const Mask in_guard_band = (min(screen.x, screen.y) >= guard_band_low) &
                                 (max(screen.x, screen.y) <= guard_band_high) & (homogeneous.w > 0.0F);
      Int outside = select(in_guard_band, Int(0), Int(past_guard_band));
      for (int limit = 0; limit < 3; ++limit) {
        outside = select(height_above(limits_[limit], point) >= 0.0F, outside, outside | Int(1 << limit));
      }
      const auto snap = [](const Float& place) {
        return bits_as_float(nearest_int(place * float{subpixels}));
      };
      store_rows(&vertices_[i - first], {snap(screen.x), snap(screen.y), screen.z, bits_as_float(outside)});
    }
    if (placed_.viewport->vertex_snap != VertexSnap::subpixel) move_to_whole_pixels(first, end);
  }

  SCANLIGHT_APART void move_to_whole_pixels(std::uint32_t first, std::uint32_t end) {
    for (std::uint32_t i = first; i < end; ++i) {
      auto& [vertex, outside] = vertices_[i - first];
      if (outside != 0) continue;
      const dvec4 screen =
          placed_.viewport->on_whole_pixel(placed_.to_screen * dvec4(mesh_.x[i], mesh_.y[i], mesh_.z[i], 1));
      const ivec2 place = glm::roundEven(dvec2(screen) / screen.w * double{subpixels});
      vertex = {place.x, place.y, vertex.nearness};
    }
  }

  struct Verdict {
    Triangles simple;  // to be filled as they stand
    Mask special;      // these need the clipper, or an exact look
    Int top_row;
  };

  // Most triangles end here: off the region, facing away, or between pixel centres.
  SCANLIGHT_INLINE Verdict judge(std::uint32_t first, Mask exists, Region region) const {
    const Int corners = select(exists, load(&mesh_.corners[first]), Int(0));
    Triangles triangles;
    Int some_outside(0), all_outside(below_a_limit);
    for (int i = 0; i < 3; ++i) {
      // A mirror reverses the winding, and swapping two corners puts it right.
      const int shift = (placed_.draw->mirrored ? (3 - i) % 3 : i) * Cluster::corner_bits;
      const Vec4 row = RowsOf(vertices_.data(), corners >> shift & corner_mask).row();
      triangles.corners[i] = {bits_as_int(row.x), bits_as_int(row.y), row.z};
      some_outside = some_outside | bits_as_int(row.w);
      all_outside = all_outside & bits_as_int(row.w);
    }
    const Mask is_inside = exists & (some_outside == 0),
               is_cut = exists & (some_outside > 0) & (all_outside == 0);

    const Boxes box = boxes_around(triangles, placed_.reach);
    const Mask has_pixels = is_inside &
                            (max(box.left, Int(region.left)) < min(box.right, Int(region.right))) &
                            (max(box.top, Int(region.top)) < min(box.bottom, Int(region.bottom)));

    // The area is the difference of these products. Rounding may make them equal, but never swaps them.
    const auto& [a, b, c] = triangles.corners;
    const Float plus = to_float(b.x - a.x) * to_float(c.y - a.y),
                minus = to_float(c.x - a.x) * to_float(b.y - a.y);
    const Mask back = plus > minus, front = plus < minus;
    triangles.exists = has_pixels & ((front & first_lanes(shows_front_ * lanes)) |
                                     (back & first_lanes(shows_back_ * lanes)));
    triangles.number = load(&mesh_.triangles[first]) + placed_.draw->number_offset;
    return {triangles, is_cut | (has_pixels & (plus == minus)), max(box.top, Int(0))};
  }

  ScreenPolygon polygon_of(std::uint32_t index) const {
    const Draw& draw = *placed_.draw;
    const bool needs_clipping = is_clipped(index);
    const std::uint32_t flags =
        placed_.topology == Topology::lines ? draw.mesh->triangles[mesh_.triangles[index]].flags : 0;
    const int corner_count = 3 - static_cast<int>(draw.part.topology), edge_count = corner_count == 3 ? 3 : 1;
    const auto shown = [&](int edge) {
      return edge < edge_count && !(flags & Triangle::inner_edge(edge)) ? 1 << edge : 0;
    };

    ScreenPolygon polygon;
    std::array<CornerToClip, 3> triangle;
    for (int i = 0; i < 3; ++i) {
      const auto& [vertex, outside] = vertices_[corner_of(index, i)];
      polygon.push_back({vertex, i < corner_count, shown(i) | shown((i + 2) % 3)});
      if (!needs_clipping) continue;
      const std::uint32_t place = first_vertex_ + corner_of(index, i);
      triangle[i] =
          corner_to_clip(placed_.to_screen, placed_.limits, {mesh_.x[place], mesh_.y[place], mesh_.z[place]});
      triangle[i].screen = placed_.viewport->on_whole_pixel(triangle[i].screen);
      triangle[i].corner = polygon[i];
      triangle[i].is_snapped = outside == 0;
    }
    return needs_clipping ? clip_and_snap(triangle) : polygon;
  }

  bool is_clipped(std::uint32_t index) const {
    return (vertices_[corner_of(index, 0)].outside | vertices_[corner_of(index, 1)].outside |
            vertices_[corner_of(index, 2)].outside) != 0;
  }

  SCANLIGHT_INLINE int number_of(std::uint32_t index) const {
    return placed_.draw->number_offset + mesh_.triangles[index];
  }

 private:
  SCANLIGHT_INLINE int corner_of(std::uint32_t index, int corner) const {
    return mesh_.corners[index] >> corner * Cluster::corner_bits & corner_mask;
  }

  const PlacedDraw& placed_;
  const ClusteredMesh& mesh_;
  mat4 to_screen_;
  std::array<vec4, 3> limits_;
  bool shows_front_, shows_back_;
  std::uint32_t first_vertex_ = 0;
  alignas(64) std::array<ProjectedVertex, 3 * Cluster::most_triangles> vertices_;
};

Region pixels_near(const ScreenPolygon& polygon, int reach) {
  return box_around(polygon, reach, [](const PolygonCorner& corner) { return corner.vertex; });
}

// The long way round, one triangle at a time. True if the triangle begins in the region.
SCANLIGHT_APART bool add_special(const ClusterView& view, std::uint32_t index, const PlacedDraw& placed,
                                 Region region, TriangleBatch& batch, TriangleSink sink) {
  const ScreenPolygon polygon = view.polygon_of(index);
  const Region box = pixels_near(polygon, placed.reach);
  if (box.within(region).empty()) return false;
  if (placed.plots_lines() && !is_culled(polygon, placed)) {
    plot_edges(polygon, placed, view.number_of(index), region, [&](const ScreenTriangle& piece) {
      batch.add(piece);
      if (!batch.is_full()) return;
      sink(batch);
      batch.clear();
    });
    return std::max(box.top, 0) >= region.top;
  }
  std::array<ScreenTriangle, most_pieces> pieces;
  const std::span made(pieces.data(), assemble(polygon, placed, view.number_of(index), pieces.data()));
  for (const ScreenTriangle& piece : made) batch.add(piece);
  return !made.empty() && std::max(box.top, 0) >= region.top;
}

}  // namespace

SCANLIGHT_FLATTEN int project(const PlacedDraw& placed, Region region, TriangleSink sink,
                              NearnessDrawn drawn) {
  if (region.within(placed.extent).empty()) return 0;
  const ClusteredMesh& mesh = *placed.draw->clustered;
  const bool fills_plainly = placed.topology == Topology::triangles && placed.draw->decal_layer == 0;
  ClusterView view(placed);
  TriangleBatch batch;
  static_assert(TriangleBatch::slack >= lanes * (most_pieces + 1));
  int begun = 0;

  for_each_cluster_in(
      placed, region, fills_plainly ? drawn : NearnessDrawn(), [&](int cluster) SCANLIGHT_FLATTEN {
        view.transform(cluster);
        const std::uint32_t end = mesh.clusters[cluster + 1].first_triangle;
        for (std::uint32_t i = mesh.clusters[cluster].first_triangle; i < end; i += lanes) {
          const auto [simple, special, top_row] =
              view.judge(i, first_lanes(static_cast<int>(end - i)), region);
          if (fills_plainly) {
            batch.add(simple);
            begun += count(simple.exists & (top_row >= region.top));
          }
          for_each_lane(fills_plainly ? special : special | simple.exists,
                        [&](int lane) { begun += add_special(view, i + lane, placed, region, batch, sink); });
          if (!batch.is_full()) continue;
          sink(batch);
          batch.clear();
        }
      });
  if (batch.size() > 0) sink(batch);
  return begun;
}

void trace_projection(const PlacedDraw& placed,
                      FunctionRef<void(int, Fate, std::span<const ScreenTriangle>)> observe) {
  const Region all = placed.viewport->all();
  const PartSummary& part = *placed.draw->summary;
  const Scratch<Cluster>& clusters = placed.draw->clustered->clusters;
  ClusterView view(placed);
  for (int cluster = part.first_cluster; cluster < part.first_cluster + part.cluster_count; ++cluster) {
    view.transform(cluster);
    for (std::uint32_t i = clusters[cluster].first_triangle; i < clusters[cluster + 1].first_triangle; ++i) {
      const ScreenPolygon polygon = view.polygon_of(i);
      std::array<ScreenTriangle, most_pieces> pieces;
      const std::span made(pieces.data(), assemble(polygon, placed, view.number_of(i), pieces.data()));
      bool covers = false;
      for (const ScreenTriangle& piece : made) walk_edges(piece, all, [&](Span) { covers = true; });

      Fate fate = !covers ? Fate::no_pixel : view.is_clipped(i) ? Fate::clipped : Fate::drawn;
      if (is_culled(polygon, placed)) fate = Fate::culled;
      if (pixels_near(polygon, placed.reach + subpixels / 2).within(all).empty()) fate = Fate::outside;
      observe(view.number_of(i), fate, covers ? made : made.first(0));
    }
  }
}

SCANLIGHT_LANES_END
