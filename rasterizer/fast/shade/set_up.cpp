#include "rasterizer/fast/shade/set_up.h"

#include "rasterizer/fast/shade/finish.h"
#include "rasterizer/fast/shade/weight_planes.h"
#include "rasterizer/plan/viewport.h"

SCANLIGHT_LANES_BEGIN
namespace set_up {
namespace {

template <class Make>
SCANLIGHT_INLINE auto at_corners(Make make) {
  return Corners<decltype(make(0))>{make(0), make(1), make(2)};
}

// Fills a column, and those after it, with make(i) for each vector of the batch.
template <class Make>
SCANLIGHT_INLINE void fill(const Batch& batch, int column, Make make) {
  const TriangleRows table = batch.triangles;
  for (int i = 0; i < batch.count; ++i) table.put(column, batch.index + i * lanes, make(i));
}

template <class Make>
SCANLIGHT_INLINE void fill_varying(const Batch& batch, int column, Make make) {
  fill(batch, column, [&](int i) {
    return Varying<decltype(make(0, 0))>::of(at_corners([&](int c) { return make(i, c); }));
  });
}

Corners<Vec3> positions_of(const Batch& batch, int i) {
  return at_corners([&](int c) { return batch.corners[c].position[i]; });
}

// Each corner moves across the view, as far as it did on the screen.
SCANLIGHT_APART Corners<Vec3> on_whole_pixels(const Job& job, const Batch& batch, int i) {
  Viewport viewport(job.plan.lens, job.plan.settings.size);
  viewport.vertex_snap = job.plan.settings.vertex_snap;
  const dmat4 to_screen = viewport.to_screen * job.draw.precise_to_world;
  return at_corners([&](int c) {
    const Unpacked vertices = unpack(batch.vertices[i][c]);
    std::array<vec4, lanes> moves;
    for (int lane = 0; lane < lanes; ++lane) {
      const dvec4 screen = to_screen * dvec4(job.draw.mesh->vertices[vertices[lane]].position, 1);
      const vec2 move = viewport.on_whole_pixel(screen) - screen;
      moves[lane] = vec4(job.rays.per_x * move.x + job.rays.per_y * move.y, 0);
    }
    return batch.corners[c].position[i] + RowsOf(moves.data(), lane_numbers()).row().xyz();
  });
}

// Whole pixels often leave a triangle no area, so its lines and points take their weights from the true one.
Corners<Vec3> positions_as_drawn(const Job& job, const Batch& batch, int i) {
  const bool moved =
      job.rays.whole_pixels && job.draw.shown_as(job.plan.settings.draw) == Topology::triangles;
  return moved ? on_whole_pixels(job, batch, i) : positions_of(batch, i);
}

Vec2 uv_of(const Draw& draw, int uv_set, Int vertex) {
  if (uv_set == 1) {
    const float* uvs = &draw.mesh->second_uvs[0].x;
    return {gather(uvs, vertex << 1), gather(uvs + 1, vertex << 1)};
  }
  const RowsOf rows(draw.mesh->vertices.data(), vertex);
  return {rows.row(0).w, rows.row(1).w};
}

// A back face is lit with its normal reversed.
Vec3 normal_in_world(const Job& job, const Vec3& normal, Float side) {
  const Vec3 turned = job.draw.normal_matrix * normal;
  return turned *
         (job.plan.settings.renormalize && !job.draw.keeps_angles ? side * inverse_length(turned) : side);
}

Vec3 depths_of(const Job& job, const Corners<Vec3>& corners) {
  const auto depth = [&](int c) { return dot(corners[c], job.plan.forward); };
  return {depth(0), depth(1), depth(2)};
}

// The spare floats of the three rows get what a depth is found from, and the range that it is kept to.
void put_planes(const Batch& batch, int column, int i, const WeightPlanes& planes, const Vec3& depths) {
  const auto put = [&](int row, const PixelPlane& plane, Float spare) {
    batch.triangles.put(column + row, batch.index + i * lanes,
                        Vec4(plane.per_x, plane.per_y, plane.at_middle, spare));
  };
  put(0, planes.second, min(min(depths.x, depths.y), depths.z));
  put(1, planes.third, largest(depths));
  put(2, planes.total, planes.volume);
}

}  // namespace

SCANLIGHT_FLATTEN void fetch_positions(const Job& job, Batch& batch) {
  const Draw& draw = job.draw;
  for (int i = 0; i < batch.count; ++i)
    batch.vertices[i] = vertices_of(triangle_of(draw, batch.face(i) >> 1));
  for (int i = 0; i < batch.count; ++i) {
    for (int c = 0; c < 3; ++c)
      batch.corners[c].position[i] =
          Vec3(draw.to_world * Vec3(RowsOf(draw.mesh->vertices.data(), batch.vertices[i][c]).row(0)));
  }
}

SCANLIGHT_FLATTEN void fetch_normals(const Job& job, Batch& batch) {
  for (int i = 0; i < batch.count; ++i) {
    for (int c = 0; c < 3; ++c) {
      const Vec3 normal(RowsOf(job.draw.mesh->vertices.data(), batch.vertices[i][c]).row(1));
      batch.corners[c].normal[i] = normal_in_world(job, normal, batch.side(i));
    }
  }
}

SCANLIGHT_FLATTEN void fetch_facets(const Job& job, Batch& batch) {
  for (int i = 0; i < batch.count; ++i) {
    const RowsOf facet(job.draw.facets, (batch.face(i) >> 1) - job.draw.number_offset);
    batch.corners[0].position[i] = Vec3(job.draw.to_world * Vec3(facet.row(0)));
    batch.corners[0].normal[i] = normal_in_world(job, Vec3(facet.row(1)), batch.side(i));
  }
}

SCANLIGHT_FLATTEN void planes(const Job& job, Batch& batch) {
  for (int i = 0; i < batch.count; ++i) {
    const Corners<Vec3> corners = positions_as_drawn(job, batch, i);
    put_planes(batch, column::planes, i,
               weight_planes(job.rays, Varying<Vec3>::of(corners), job.draw.has_area()),
               depths_of(job, corners));
  }
}

SCANLIGHT_FLATTEN void affine_planes(const Job& job, Batch& batch) {
  const float least = job.draw.least_w;
  for (int i = 0; i < batch.count; ++i) {
    const Corners<Vec3> corners = positions_as_drawn(job, batch, i);
    const Vec3 given = depths_of(job, corners),
               depths(max(given.x, least), max(given.y, least), max(given.z, least));
    put_planes(batch, column::affine_planes, i,
               uncorrected(weight_planes(job.rays, Varying<Vec3>::of(corners), job.draw.has_area()), depths),
               depths);
  }
}

SCANLIGHT_FLATTEN void positions(const Job&, Batch& batch) {
  fill_varying(batch, column::position, [&](int i, int c) { return batch.corners[c].position[i]; });
}

SCANLIGHT_FLATTEN void plane_normals(const Job& job, Batch& batch) {
  fill(batch, column::plane_normal, [&](int i) {
    const auto position = Varying<Vec3>::of(positions_of(batch, i));
    return normalize_any(cross(position.to_second, second_side(job.rays, position, job.draw.has_area())));
  });
}

SCANLIGHT_FLATTEN void normals(const Job&, Batch& batch) {
  fill_varying(batch, column::normal, [&](int i, int c) { return batch.corners[c].normal[i]; });
}

SCANLIGHT_FLATTEN void facets(const Job&, Batch& batch) {
  fill(batch, column::middle, [&](int i) { return batch.corners[0].position[i]; });
  fill_varying(batch, column::normal, [&](int i, int) { return batch.corners[0].normal[i]; });
}

SCANLIGHT_FLATTEN void local_positions(const Job& job, Batch& batch) {
  fill_varying(batch, column::local, [&](int i, int c) {
    return Vec3(RowsOf(job.draw.mesh->vertices.data(), batch.vertices[i][c]).row(0));
  });
}

SCANLIGHT_FLATTEN void uvs(const Job& job, Batch& batch) {
  fill_varying(batch, column::uv, [&](int i, int c) { return uv_of(job.draw, 0, batch.vertices[i][c]); });
}

SCANLIGHT_FLATTEN void second_uvs(const Job& job, Batch& batch) {
  fill_varying(batch, column::second_uv,
               [&](int i, int c) { return uv_of(job.draw, 1, batch.vertices[i][c]); });
}

SCANLIGHT_FLATTEN void vertex_colors(const Job& job, Batch& batch) {
  fill_varying(batch, column::vertex_color, [&](int i, int c) {
    return RowsOf(job.draw.mesh->colors.data(), batch.vertices[i][c]).row();
  });
}

void vertex_tangents(const Job& job, Batch& batch) {
  const Mesh& mesh = *job.draw.mesh;
  const mat3 to_world(job.draw.to_world);
  const auto tangent = [&](int i, int c) { return RowsOf(mesh.tangents.data(), batch.vertices[i][c]).row(); };
  fill_varying(batch, column::tangent, [&](int i, int c) { return to_world * Vec3(tangent(i, c)); });
  fill_varying(batch, column::bitangent, [&](int i, int c) {
    const Vec4 given = tangent(i, c);
    return to_world *
           (cross(Vec3(RowsOf(mesh.vertices.data(), batch.vertices[i][c]).row(1)), Vec3(given)) * given.w);
  });
}

SCANLIGHT_FLATTEN void uv_tangents(const Job& job, Batch& batch) {
  for (const auto& [map, first] : {std::pair(&job.draw.maps.bump, column::along_heights),
                                   {&job.draw.maps.normal, column::along_normals}}) {
    const int uv_set = map->uv_set;
    for (int i = 0; i < batch.count && map->texture; ++i) {
      const Tangents along =
          tangents_of(positions_of(batch, i),
                      at_corners([&](int c) { return uv_of(job.draw, uv_set, batch.vertices[i][c]); }));
      batch.triangles.put(first, batch.index + i * lanes, along.u);
      batch.triangles.put(first + 1, batch.index + i * lanes, along.v);
    }
  }
}

void fog(const Job& job, Batch& batch) {
  fill(batch, column::fog, [&](int i) {
    const auto [a, b, c] =
        at_corners([&](int corner) { return fog_at(job.plan, batch.corners[corner].position[i]); });
    return Vec3(a, b, c);
  });
}

void flags(const Job& job, Batch& batch) {
  fill(batch, column::flags, [&](int i) { return triangle_of(job.draw, batch.face(i) >> 1); });
}

}  // namespace set_up
SCANLIGHT_LANES_END
