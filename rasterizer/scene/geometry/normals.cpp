// A made normal is the mean of the unit normals of the polygons that meet at a point, leaving out those
// that lie beyond the crease angle from the polygon it is made for. Beside a flat face that dwarfs its
// neighbours that mean would make the face look dented, so `normals = "file"` keeps it flat.
#include "rasterizer/scene/geometry/normals.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "rasterizer/scene/geometry/flat_faces.h"
#include "rasterizer/scene/geometry/polygons.h"
#include "rasterizer/scene/geometry/weld.h"

namespace scanlight {
namespace {

// Corner k of triangle t has the number 3 t + k.
using CornerNumber = std::uint32_t;

// One polygon at one point, with those of its triangles' corners that lie there.
struct FanFace {
  std::span<const CornerNumber> corners;
  std::uint32_t group;
  vec3 normal;
  vec3 smoothed;

  std::uint32_t triangle() const { return corners[0] / 3; }
};

vec3 sum_of_normals(std::span<const FanFace> faces) {
  vec3 sum(0);
  for (const FanFace& face : faces) sum += face.normal;
  return sum;
}

// Faces with nearly one normal, which fall on the same side of a crease together.
struct NormalBundle {
  vec3 direction;
  vec3 sum;
};

// Comparing every face with every other would take minutes at the tip of a cone with 100,000 sides,
// so past this many the normals are gathered into the cells of a grid, about 7 degrees wide.
constexpr std::size_t most_faces_compared_singly = 512;

void bundle_normals(std::span<const FanFace> faces, std::vector<NormalBundle>& bundles) {
  bundles.clear();
  if (faces.size() <= most_faces_compared_singly) {
    for (const FanFace& face : faces) bundles.push_back({face.normal, face.normal});
    return;
  }
  constexpr int side = 17;
  bundles.resize(side * side * side, {vec3(0), vec3(0)});
  for (const FanFace& face : faces) {
    const glm::ivec3 cell(face.normal * 8.0F + 8.5F);
    bundles[(cell.x * side + cell.y) * side + cell.z].sum += face.normal;
  }
  std::erase_if(bundles, [](const NormalBundle& bundle) { return bundle.sum == vec3(0); });
  for (NormalBundle& bundle : bundles) bundle.direction = unit_or_zero(bundle.sum);
}

class NormalMaker {
 public:
  NormalMaker(const Mesh& mesh, Normals source, float crease_angle)
      : mesh_(mesh),
        result_(mesh),
        keeps_given_(source == Normals::file),
        uses_groups_(keeps_given_ && !mesh.smoothing_groups.empty()),
        latest_copy_(mesh.vertices.size(), none),
        earlier_copy_(mesh.vertices.size(), none) {
    // The slack keeps rounding from deciding an edge that is exactly at the crease angle.
    const float angle = source == Normals::average ? 180 : std::clamp(crease_angle, 0.0F, 180.0F);
    crease_cosine_ = std::cos(glm::radians(angle)) - 1e-5F;
    half_crease_cosine_ = std::cos(glm::radians(angle / 2));
  }

  Mesh make() && {
    find_polygon_normals();
    sort_corners_by_point();
    if (keeps_given_ && !uses_groups_) flat_faces_.emplace(mesh_, corners_, starts_);
    for (std::size_t point = 0; point < mesh_.vertices.size(); ++point) {
      gather_fan(std::span(corners_).subspan(starts_[point], starts_[point + 1] - starts_[point]));
      if (uses_groups_) {
        smooth_within_groups();
      } else if (is_beside_flat_face()) {
        smooth_beside_flat_face();
      } else {
        smooth_within_crease();
      }
      for (const FanFace& face : fan_) give_normal(face);
    }
    return std::move(result_);
  }

 private:
  static constexpr std::uint32_t none = ~0U;

  struct Face {
    vec3 normal{0};
    std::uint32_t polygon = none;  // stays so for lines and points
  };

  void find_polygon_normals() {
    faces_.resize(mesh_.triangles.size());
    for_each_polygon(mesh_, [&](std::uint32_t first, std::uint32_t count) {
      std::fill_n(&faces_[first], count, Face{unit_or_zero(area_vector(mesh_, first, count)), first});
    });
  }

  // A counting sort, which leaves each point's corners in the order of their triangles.
  void sort_corners_by_point() {
    const std::vector<std::uint32_t> point_of = weld_by_position(mesh_.vertices);
    const auto for_each_corner = [&](auto visit) {
      for (std::uint32_t t = 0; t < faces_.size(); ++t) {
        if (faces_[t].polygon == none) continue;
        for (std::uint32_t k = 0; k < 3; ++k) visit(3 * t + k, point_of[mesh_.triangles[t].corners[k]]);
      }
    };
    starts_.assign(mesh_.vertices.size() + 2, 0);
    for_each_corner([&](CornerNumber, std::uint32_t point) { ++starts_[point + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    corners_.resize(starts_.back());
    for_each_corner(
        [&](CornerNumber corner, std::uint32_t point) { corners_[starts_[point + 1]++] = corner; });
  }

  void gather_fan(std::span<const CornerNumber> corners) {
    fan_.clear();
    while (!corners.empty()) {
      const std::uint32_t triangle = corners[0] / 3;
      std::size_t count = 1;
      while (count < corners.size() && faces_[corners[count] / 3].polygon == faces_[triangle].polygon)
        ++count;
      FanFace& face = fan_.emplace_back();
      face.corners = corners.first(count);
      face.group = uses_groups_ ? mesh_.smoothing_groups[triangle] : 0;
      face.normal = faces_[triangle].normal;
      corners = corners.subspan(count);
    }
  }

  void smooth_within_groups() {
    std::sort(fan_.begin(), fan_.end(), [](const FanFace& a, const FanFace& b) {
      return a.group != b.group ? a.group < b.group : a.corners[0] < b.corners[0];
    });
    for (std::span<FanFace> rest(fan_); !rest.empty();) {
      std::size_t count = 1;
      while (count < rest.size() && rest[0].group != 0 && rest[count].group == rest[0].group) ++count;
      const vec3 mean = direction_of(sum_of_normals(rest.first(count)));
      for (FanFace& face : rest.first(count)) face.smoothed = mean;
      rest = rest.subspan(count);
    }
  }

  void smooth_within_crease() {
    // Usually all faces lie within half the angle of their mean, and so within the angle of each other.
    const vec3 mean = direction_of(sum_of_normals(fan_));
    bool has_crease = false;
    for (FanFace& face : fan_) {
      face.smoothed = mean;
      has_crease |= glm::dot(face.normal, mean) < half_crease_cosine_;
    }
    if (!has_crease || crease_cosine_ < -1) return;

    bundle_normals(fan_, bundles_);
    for (FanFace& face : fan_) {
      if (face.normal == vec3(0)) continue;
      vec3 sum(0);
      for (const NormalBundle& other : bundles_) {
        if (glm::dot(face.normal, other.direction) >= crease_cosine_) sum += other.sum;
      }
      face.smoothed = direction_of(sum);
    }
  }

  bool dwarfs(const FanFace& large, const FanFace& small) const {
    return flat_faces_->is_in_flat_face(large.triangle()) &&
           flat_faces_->area_of_patch(large.triangle()) > 4 * flat_faces_->area_of_patch(small.triangle());
  }

  // Leaves one face of each patch in `patches_`.
  bool is_beside_flat_face() {
    const auto is_flat = [&](const FanFace& face) { return flat_faces_->is_in_flat_face(face.triangle()); };
    if (!flat_faces_ || std::ranges::none_of(fan_, is_flat)) return false;
    constexpr std::size_t most_patches = 32;  // more are the tip of a cone
    const auto patch_of = [&](const FanFace& face) { return flat_faces_->patch_of(face.triangle()); };
    patches_.clear();
    for (const FanFace& face : fan_) {
      if (face.normal == vec3(0) || std::ranges::find(patches_, patch_of(face), patch_of) != patches_.end())
        continue;
      if (patches_.size() == most_patches) return false;
      patches_.push_back(face);
    }
    for (const FanFace& large : patches_) {
      for (const FanFace& small : patches_) {
        if (dwarfs(large, small) && glm::dot(large.normal, small.normal) >= crease_cosine_) return true;
      }
    }
    return false;
  }

  // A chamfer, at 30 degrees or more, keeps its edge. A fillet takes on the flat face's normal.
  void smooth_beside_flat_face() {
    const float least_cosine = std::max(crease_cosine_, std::cos(glm::radians(28.0F)));
    for (FanFace& face : fan_) {
      const auto is_near = [&](const FanFace& other) {
        return glm::dot(face.normal, other.normal) >= least_cosine;
      };
      vec3 sum(0);
      for (const FanFace& other : patches_) {
        const auto outweighs = [&](const FanFace& large) { return dwarfs(large, other) && is_near(large); };
        if (is_near(other) && std::ranges::none_of(patches_, outweighs)) sum += other.normal;
      }
      face.smoothed = direction_of(sum);
    }
  }

  // Normals that cancel, as on the two sides of a sheet, leave only rounding errors.
  static vec3 direction_of(vec3 sum) { return glm::dot(sum, sum) > 1e-10F ? glm::normalize(sum) : vec3(0); }

  void give_normal(const FanFace& face) {
    vec3 normal = face.smoothed != vec3(0) ? face.smoothed : face.normal;
    if (normal == vec3(0)) normal = {0, 1, 0};  // the face has no area, so any will do
    for (const CornerNumber corner : face.corners) {
      std::uint32_t& vertex = result_.triangles[corner / 3].corners[corner % 3];
      if (!keeps_given_ || mesh_.vertices[vertex].normal == vec3(0))
        vertex = copy_with_normal(vertex, normal);
    }
  }

  // The first normal goes to the vertex itself, and each other one to a copy of it.
  std::uint32_t copy_with_normal(std::uint32_t vertex, vec3 normal) {
    std::uint32_t copy = latest_copy_[vertex];
    for (int tries = 0; tries < 8 && copy != none; ++tries, copy = earlier_copy_[copy]) {
      if (result_.vertices[copy].normal == normal) return copy;
    }
    copy = vertex;
    if (latest_copy_[vertex] != none) {
      copy = static_cast<std::uint32_t>(result_.vertices.size());
      result_.vertices.push_back(mesh_.vertices[vertex]);
      if (!mesh_.colors.empty()) result_.colors.push_back(mesh_.colors[vertex]);
      if (!mesh_.second_uvs.empty()) result_.second_uvs.push_back(mesh_.second_uvs[vertex]);
      if (!mesh_.tangents.empty()) result_.tangents.push_back(mesh_.tangents[vertex]);
      earlier_copy_.push_back(latest_copy_[vertex]);
    }
    result_.vertices[copy].normal = normal;
    return latest_copy_[vertex] = copy;
  }

  const Mesh& mesh_;
  Mesh result_;
  bool keeps_given_;
  bool uses_groups_;
  float crease_cosine_;
  float half_crease_cosine_;

  std::vector<Face> faces_;            // one a triangle
  std::vector<CornerNumber> corners_;  // those at point p run from starts_[p] to starts_[p + 1]
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> latest_copy_;
  std::vector<std::uint32_t> earlier_copy_;
  std::vector<FanFace> fan_;
  std::vector<NormalBundle> bundles_;
  std::optional<FlatFaces> flat_faces_;
  std::vector<FanFace> patches_;
};

}  // namespace

bool lacks_normals(const Mesh& mesh) {
  const auto is_bare = [](const Vertex& vertex) { return vertex.normal == vec3(0); };
  if (std::none_of(mesh.vertices.begin(), mesh.vertices.end(), is_bare)) return false;
  bool lacks = false;
  for_each_polygon(mesh, [&](std::uint32_t first, std::uint32_t count) {
    for (std::uint32_t t = first; t < first + count && !lacks; ++t) {
      for (const std::uint32_t corner : mesh.triangles[t].corners) lacks |= is_bare(mesh.vertices[corner]);
    }
  });
  return lacks;
}

Mesh with_normals(const Mesh& mesh, Normals source, float crease_angle) {
  return NormalMaker(mesh, source, crease_angle).make();
}

}  // namespace scanlight
