#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/probe.h"
#include "rasterizer/inspect/figure/space/onlooker.h"
#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {
namespace {

constexpr std::size_t most_faces_listed = 8;

struct FaceAtVertex {
  std::uint32_t first, count;  // of its triangles
  vec3 normal;
  bool is_averaged = true;
};

// Those beyond the crease angle from the one that holds `triangle` are not averaged.
std::vector<FaceAtVertex> faces_around(const Mesh& mesh, vec3 vertex, std::uint32_t triangle,
                                       const Settings& settings) {
  std::vector<FaceAtVertex> faces;
  vec3 own(0);
  const float near = 1e-6F * mesh.bounds.radius();
  for_each_polygon(mesh, [&](std::uint32_t first, std::uint32_t count) {
    for (std::uint32_t i = 0; i < 3 * count; ++i) {
      const vec3& other = mesh.vertices[mesh.triangles[first + i / 3].corners[i % 3]].position;
      if (std::abs(other.x - vertex.x) > near || std::abs(other.y - vertex.y) > near ||
          std::abs(other.z - vertex.z) > near)
        continue;
      const vec3 normal = unit_or_zero(area_vector(mesh, first, count));
      if (normal != vec3(0)) faces.push_back({first, count, normal});
      if (triangle >= first && triangle < first + count) own = normal;
      return;
    }
  });
  for (FaceAtVertex& face : faces)
    face.is_averaged = settings.normals == Normals::average ||
                       degrees_between(face.normal, own) <= settings.crease_angle + 1e-3F;
  return faces;
}

// The vertex goes to the origin. Far corners are pulled in, each within its own face's plane.
void add_faces(Diagram& diagram, const Mesh& mesh, const std::vector<FaceAtVertex>& faces, vec3 vertex,
               const mat3& turn) {
  std::vector<float> reaches;
  for (const FaceAtVertex& face : faces)
    for (const std::uint32_t corner : mesh.triangles[face.first].corners)
      reaches.push_back(glm::distance(mesh.vertices[corner].position, vertex));
  std::ranges::sort(reaches);
  const float unit = std::max(reaches[reaches.size() * 2 / 3], 1e-3F * reaches.back());
  const auto shown = [&](std::uint32_t corner) {
    const vec3 offset = (mesh.vertices[corner].position - vertex) / unit;
    const float length = glm::length(offset);
    return length < 1e-4F ? vec3(0) : turn * offset * (std::clamp(length, 0.7F, 1.5F) / length);
  };
  Mesh patch;
  for (std::size_t f = 0; f < faces.size(); ++f) {
    const FaceAtVertex& face = faces[f];
    const Rgba8 color = face.is_averaged ? palette::series[f % palette::series.size()] : palette::muted;
    vec3 middle(0);
    for (const Triangle& triangle : std::span(mesh.triangles).subspan(face.first, face.count)) {
      const auto start = static_cast<std::uint32_t>(patch.vertices.size());
      patch.triangles.push_back({{start, start + 1, start + 2}});
      for (int c = 0; c < 3; ++c) {
        const vec3 corner = shown(triangle.corners[c]);
        patch.vertices.push_back({.position = corner});
        patch.colors.push_back(glm::mix(to_vec4(color), vec4(1), 0.72F));
        middle += corner / static_cast<float>(3 * face.count);
        diagram.framed.push_back(corner);
        if (!(triangle.flags & Triangle::inner_edge(c)))
          diagram.add_rod(corner, shown(triangle.corners[(c + 1) % 3]), palette::muted, 0.6F);
      }
    }
    diagram.framed.push_back(middle + 0.75F * (turn * face.normal));
    diagram.add_arrow(middle, diagram.framed.back(), color, faces.size() > most_faces_listed ? 0.7F : 1.4F);
    if (face.is_averaged)
      diagram.add_rod(vec3(0), 0.75F * (turn * face.normal), palette::faded(color, 0.6F), 0.6F);
    if (faces.size() <= most_faces_listed)
      diagram.labels.push_back({fmt::format("n{}", f + 1), diagram.framed.back(), color, {0, -1}});
  }
  patch.finish();
  diagram.scene.objects.push_back(
      {.mesh = std::make_shared<const Mesh>(std::move(patch)),
       .materials = {std::make_shared<const Material>(Material{.diffuse = vec3(1), .unlit = true})}});
}

// Coarse and gently curved is best, for the normals to differ and still be averaged.
float merit_as_vertex(const ProbeSpot& spot) {
  const auto normal = [&](int corner) { return spot.where.vertex(corner).normal; };
  const float spread = 1 - std::min(glm::dot(normal(0), normal(1)), glm::dot(normal(0), normal(2)));
  return 0.01F + std::min(spread, 0.4F);
}

}  // namespace

void figures::vertex_normal(Board& board) {
  Probe probe(board, plain_scene(board.built.scene));
  probe.trace(probe.choose(merit_as_vertex, {}, "The camera sees no surface."));
  const LocatedTriangle where = probe.drawn.locate(probe.fragment().triangle);
  const vec3 weights = probe.shading().weights;
  const Vertex& vertex = where.vertex(weights.x >= std::max(weights.y, weights.z) ? 0
                                      : weights.y >= weights.z                    ? 1
                                                                                  : 2);
  const std::vector<FaceAtVertex> faces =
      faces_around(*where.object->mesh, vertex.position, where.index, board.built.scene.settings);
  if (faces.empty()) throw NothingToShow{"The faces at this vertex have no area."};

  TextSection listed{.title = "The faces' normals"};
  vec3 sum(0), all(0);
  std::vector<double> components;
  for (std::size_t f = 0; f < faces.size(); ++f) {
    const FaceAtVertex& face = faces[f];
    all += face.normal;
    if (face.is_averaged)
      sum += face.normal, components.insert(components.end(), {face.normal.x, face.normal.y, face.normal.z});
    if (faces.size() <= most_faces_listed)
      listed.rows.push_back(
          {fmt::format("n{}", f + 1),
           {face.is_averaged ? hundredths_text(face.normal) : "past the crease"},
           face.is_averaged ? palette::series[f % palette::series.size()] : palette::muted});
  }
  const vec3 mean = unit_or_zero(sum);
  const float astray = degrees_between(mean, vertex.normal);
  const bool is_own = astray > 0.5F;
  listed.rows.push_back(
      {faces.size() <= most_faces_listed ? "sum" : fmt::format("sum of {}", components.size() / 3),
       {hundredths_text(sum)}});
  listed.rows.push_back({"n", {hundredths_text(mean)}, palette::ink});
  if (is_own) listed.rows.push_back({"the mesh's", {hundredths_text(vertex.normal)}, board.theme.lamp});
  board.report("vertex", dvec3(vertex.position));
  board.report("face_normals", std::move(components));
  board.report("mean", dvec3(mean));
  board.report("normal", dvec3(vertex.normal));

  // The patch is stood upright, whichever way it faces on the mesh.
  const vec3 up = glm::length(all) > 1e-3F ? glm::normalize(all) : faces.front().normal,
             side = across(up, faces.front().normal);
  const mat3 turn = glm::transpose(mat3(side, up, glm::cross(side, up)));
  Diagram diagram{.theme = board.theme, .seen_from = glm::normalize(vec3(0.35F, 0.62F, 1)), .fov = 15};
  add_faces(diagram, *where.object->mesh, faces, vertex.position, turn);
  const auto add_normal = [&](const char* name, vec3 normal, Rgba8 color) {
    diagram.framed.push_back(1.4F * (turn * normal));
    diagram.add_arrow(vec3(0), 1.25F * (turn * normal), color, 2.2F);
    diagram.labels.insert(diagram.labels.begin(), {name, 1.25F * (turn * normal), color, {0, -1}});
  };
  if (is_own) add_normal("the mesh's", vertex.normal, board.theme.lamp);
  add_normal("n", mean, palette::ink);
  diagram.balls.push_back({vec3(0), palette::ink, 2.5F});

  std::string caption = "n is the sum of the faces' normals, made one unit long.";
  if (!std::ranges::all_of(faces, &FaceAtVertex::is_averaged))
    caption += fmt::format(" Faces past the crease angle of {}° are left out, so that edge stays sharp.",
                           brief_text(probe.drawn.scene.settings.crease_angle));
  if (is_own) caption += fmt::format(" This mesh is lit by another normal, {} away.", degrees_text(astray));
  show_diagram(board, diagram, board.lay_out(caption, {listed}, 1.2F));
}

}  // namespace scanlight
