#include "rasterizer/scene/geometry/displace.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <tuple>

#include "rasterizer/scene/geometry/polygons.h"
#include "rasterizer/scene/geometry/subdivide.h"
#include "rasterizer/scene/geometry/weld.h"

namespace scanlight {
namespace {

constexpr std::size_t triangle_budget = 250'000;  // about how many a map with detail to spare is given
constexpr double finest_edge = 0.75;              // in texels; a finer mesh would show nothing more
constexpr int most_rounds = 24;                   // a float has no more bits to halve

// The part's material if it moves the part, or else null.
const Material* mover_of(const Object& object, const MeshPart& part) {
  const Material& material = object.material_of(part);
  const bool moves = material.displacement_map.image && material.displacement != 0;
  return moves && part.topology == Topology::triangles ? &material : nullptr;
}

dvec2 texel_position(const Map& map, const Vertex& vertex) {
  return dvec2(map.uv_transform * vec3(vertex.uv(), 1)) * dvec2(map.image->width, map.image->height);
}

int wrapped_texel(double texel, int size, Wrap wrap) {
  if (wrap == Wrap::clamp) return static_cast<int>(std::clamp(texel, 0.0, size - 1.0));
  const int period = wrap == Wrap::mirror ? 2 * size : size;
  const int index = (static_cast<int>(std::fmod(texel, period)) + period) % period;
  return index < size ? index : period - 1 - index;
}

float height_at(const Map& map, int x, int y) {
  if (map.heights) return map.heights->at(x, y);
  const vec4 texel = to_vec4(map.image->at(x, y));
  return map.channel == Channel::gray ? (texel.r + texel.g + texel.b) / 3
                                      : texel[static_cast<int>(map.channel)];
}

// The lowest and highest of some 32 × 32 texels.
vec2 range_of_heights(const Map& map) {
  vec2 range(height_at(map, 0, 0));
  for (int y = 0; y < map.image->height; y += (map.image->height / 32) | 1) {
    for (int x = 0; x < map.image->width; x += (map.image->width / 32) | 1) {
      const float height = height_at(map, x, y);
      range = {std::min(range[0], height), std::max(range[1], height)};
    }
  }
  return range;
}

float bilinear_height(const Map& map, const Vertex& vertex) {
  const Image& image = *map.image;
  const dvec2 point = texel_position(map, vertex) - 0.5;
  if (!std::isfinite(point.x + point.y)) return 0;
  const dvec2 corner = glm::floor(point);
  const auto height = [&](int right, int up) {
    const int x = wrapped_texel(corner.x + right, image.width, map.wrap_u);
    const int y = image.height - 1 - wrapped_texel(corner.y + up, image.height, map.wrap_v);
    return height_at(map, x, y);
  };
  const vec2 share(point - corner);
  return std::lerp(std::lerp(height(0, 0), height(1, 0), share.x),
                   std::lerp(height(0, 1), height(1, 1), share.x), share.y);
}

// In texels. Halving until no edge is longer than L leaves triangles of about L² / 6.
double longest_edge_allowed(const Mesh& mesh, const Object& object) {
  double area = 0;
  for (const MeshPart& part : mesh.parts) {
    const Material* mover = mover_of(object, part);
    if (mover == nullptr) continue;
    for (const Triangle& triangle : std::span(mesh.triangles).subspan(part.first, part.count)) {
      const auto corner = [&](int i) {
        return texel_position(mover->displacement_map, mesh.vertices[triangle.corners[i]]);
      };
      const dvec2 a = corner(1) - corner(0), b = corner(2) - corner(0);
      area += std::abs(a.x * b.y - a.y * b.x) / 2;
    }
  }
  return std::max(finest_edge, std::sqrt(6 * area / triangle_budget));
}

void cut_finely(Mesh& mesh, const Object& object) {
  const double longest = longest_edge_allowed(mesh, object);
  const EdgeTest is_too_long = [&](const MeshPart& part, const Vertex& from, const Vertex& to) {
    const Material* mover = mover_of(object, part);
    return mover != nullptr && glm::distance(texel_position(mover->displacement_map, from),
                                             texel_position(mover->displacement_map, to)) > longest;
  };
  for (int round = 0; round < most_rounds && mesh.triangles.size() < 2 * triangle_budget; ++round) {
    if (!halve_edges(mesh, is_too_long)) break;
  }
}

// A triangle, with no more than decides how it is cut.
struct Outline {
  std::array<vec3, 3> places;
  std::array<dvec2, 3> texels;

  // Bit i stands for the edge from corner i to the next.
  unsigned edges_longer_than(double longest) const {
    unsigned edges = 0;
    for (int i = 0; i < 3; ++i) {
      const dvec2 edge = texels[i] - texels[(i + 1) % 3];
      if (places[i] != places[(i + 1) % 3] && glm::dot(edge, edge) > longest * longest) edges |= 1U << i;
    }
    return edges;
  }

  // As halve_edges does it, the longest edge first.
  void cut(unsigned edges, std::vector<Outline>& pieces) const {
    if (edges == 0) return pieces.push_back(*this);
    const auto length = [&](int i) {
      return edges >> i & 1 ? glm::distance(places[i], places[(i + 1) % 3]) : -1;
    };
    const int a = std::ranges::max(std::array{0, 1, 2}, {}, length), b = (a + 1) % 3, c = (a + 2) % 3;
    const vec3 place = (places[a] + places[b]) / 2.0F;
    const dvec2 texel = (texels[a] + texels[b]) / 2.0;
    Outline{{places[a], place, places[c]}, {texels[a], texel, texels[c]}}.cut((edges >> c & 1) << 2, pieces);
    Outline{{place, places[b], places[c]}, {texel, texels[b], texels[c]}}.cut((edges >> b & 1) << 1, pieces);
  }
};

// The unit normal that the triangles around each vertex give it. Vertices with the same place and the
// same normal, as along a texture's seam, share their triangles.
std::vector<vec3> normals_from_faces(const Mesh& mesh, std::span<const std::uint32_t> places) {
  std::vector<std::uint32_t> owners(places.begin(), places.end());
  std::map<std::tuple<std::uint32_t, float, float, float>, std::uint32_t> across_creases;
  for (std::uint32_t i = 0; i < owners.size(); ++i) {
    const vec3 normal = mesh.vertices[i].normal;
    if (normal != mesh.vertices[places[i]].normal)
      owners[i] = across_creases.try_emplace({places[i], normal.x, normal.y, normal.z}, i).first->second;
  }
  std::vector<dvec3> sums(owners.size(), dvec3(0));
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    const dvec3 area = area_vector(mesh, i, 1);
    for (const std::uint32_t corner : mesh.triangles[i].corners) sums[owners[corner]] += area;
  }
  std::vector<vec3> normals(owners.size());
  for (std::size_t i = 0; i < owners.size(); ++i) normals[i] = unit_or_zero(sums[owners[i]]);
  return normals;
}

// What the vertices at one place ask for, summed.
struct Push {
  vec3 normal{0};
  float distance = 0;
  float count = 0;

  // Where faces meet at an angle the mean normal is short. Dividing by its square moves each of the faces
  // the whole distance, as in a mitred joint; a box's corner is the sharpest that is followed.
  vec3 offset() const {
    if (count == 0) return vec3(0);
    const vec3 mean = normal / count;
    return mean * (distance / count) / std::max(glm::dot(mean, mean), 1.0F / 3);
  }
};

void move_vertices(Mesh& mesh, const Object& object, std::span<const std::uint32_t> places) {
  std::vector<Push> pushes(places.size());
  std::vector<bool> asked(places.size());
  for (const MeshPart& part : mesh.parts) {
    const Material* mover = mover_of(object, part);
    if (mover == nullptr) continue;
    for (const Triangle& triangle : std::span(mesh.triangles).subspan(part.first, part.count)) {
      for (const std::uint32_t corner : triangle.corners) {
        if (asked[corner]) continue;
        asked[corner] = true;
        Push& push = pushes[places[corner]];
        push.normal += mesh.vertices[corner].normal;
        push.distance +=
            mover->displacement * bilinear_height(mover->displacement_map, mesh.vertices[corner]);
        push.count += 1;
      }
    }
  }
  for (std::size_t i = 0; i < places.size(); ++i) mesh.vertices[i].position += pushes[places[i]].offset();
}

}  // namespace

bool is_displaced(const Object& object) {
  return std::ranges::any_of(object.mesh->parts,
                             [&](const MeshPart& part) { return mover_of(object, part) != nullptr; });
}

std::vector<vec3> outline_once_displaced(const Object& object) {
  const Mesh& mesh = *object.mesh;
  const auto moves_far = [&](const MeshPart& part) {
    const Material* mover = mover_of(object, part);
    return mover != nullptr && std::abs(mover->displacement) > mesh.bounds.radius() / 4;
  };
  std::vector<vec3> points;
  if (std::ranges::none_of(mesh.parts, moves_far)) return points;
  const auto step = static_cast<std::uint32_t>(mesh.triangles.size() / 512) | 1;
  for (const MeshPart& part : mesh.parts) {
    const Material* mover = mover_of(object, part);
    const vec2 reach =
        mover != nullptr ? mover->displacement * range_of_heights(mover->displacement_map) : vec2(0);
    for (std::uint32_t i = part.first; i < part.first + part.count; i += step) {
      for (const std::uint32_t corner : mesh.triangles[i].corners) {
        const Vertex& vertex = mesh.vertices[corner];
        const vec3 normal = vertex.normal != vec3(0) ? vertex.normal : unit_or_zero(area_vector(mesh, i, 1));
        points.insert(points.end(),
                      {vertex.position + reach[0] * normal, vertex.position + reach[1] * normal});
      }
    }
  }
  return points;
}

std::size_t most_triangles_once_displaced(const Object& object) {
  return std::max(object.mesh->triangles.size(), 4 * (2 * triangle_budget));  // a round makes four of one
}

// Follows cut_finely, on outlines alone.
std::size_t triangles_once_displaced(const Object& object) {
  const Mesh& mesh = *object.mesh;
  std::size_t count = mesh.triangles.size();
  if (count >= 2 * triangle_budget) return count;
  std::vector<Outline> whole, pieces;
  for (const MeshPart& part : mesh.parts) {
    const Material* mover = mover_of(object, part);
    if (mover == nullptr) continue;
    for (const Triangle& triangle : std::span(mesh.triangles).subspan(part.first, part.count)) {
      Outline& outline = whole.emplace_back();
      for (int i = 0; i < 3; ++i) {
        outline.places[i] = mesh.vertices[triangle.corners[i]].position;
        outline.texels[i] = texel_position(mover->displacement_map, mesh.vertices[triangle.corners[i]]);
      }
    }
  }
  const double longest = longest_edge_allowed(mesh, object);
  for (int round = 0; round < most_rounds; ++round) {
    for (const Outline& outline : whole) count += std::popcount(outline.edges_longer_than(longest));
    if (count >= 2 * triangle_budget) break;
    for (const Outline& outline : whole)
      if (const unsigned edges = outline.edges_longer_than(longest)) outline.cut(edges, pieces);
    std::swap(whole, pieces);
    pieces.clear();
  }
  return count;
}

Mesh displaced(const Mesh& with_normals, const Object& object) {
  Mesh mesh = with_normals;
  cut_finely(mesh, object);

  const std::vector<std::uint32_t> places = weld_by_position(mesh.vertices);
  const std::vector<vec3> before = normals_from_faces(mesh, places);
  move_vertices(mesh, object, places);
  const std::vector<vec3> after = normals_from_faces(mesh, places);

  // Adding only the change keeps a smooth surface smooth: the faces alone would show the coarse mesh's
  // facets.
  for (std::size_t i = 0; i < places.size(); ++i) {
    vec3& normal = mesh.vertices[i].normal;
    const float side = glm::dot(normal, before[i]) < 0 ? -1.0F : 1.0F;
    normal = unit_or_zero(normal + side * (after[i] - before[i]));
  }
  mesh.is_unit_sphere = false;
  mesh.finish();
  return mesh;
}

}  // namespace scanlight
