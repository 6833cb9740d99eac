#include "rasterizer/inspect/figure/handles.h"

#include <fmt/core.h>
#include <span>

#include <cmath>

#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/figure/dragging.h"

namespace scanlight {
namespace {

constexpr std::size_t most_vertex_handles = 64;  // of one object; more could not be told apart
constexpr std::size_t most_object_handles = 200;

dvec3 middle_of(const BuiltScene& built, const ObjectNode& node) {
  Bounds bounds;
  for (const Object& object : std::span(built.scene.objects).subspan(node.first_object, node.object_count))
    bounds.add(object.mesh->bounds.transformed(object.local_to_world));
  return bounds.empty() ? dvec3(node.to_world[3]) : dvec3(bounds.center());
}

void add_vertex_handles(std::vector<Handle>& handles, const ObjectNode& node, std::size_t index,
                        const dmat4& world_to_picture) {
  if (node.vertices.size() > most_vertex_handles) return;
  const auto vertices = std::make_shared<const std::vector<vec4>>(node.vertices);
  const dmat3 to_local = glm::inverse(dmat3(node.to_world));
  for (std::size_t moved = 0; moved < vertices->size(); ++moved) {
    const auto change = [=](dvec3 by) {
      std::string text;
      for (std::size_t i = 0; i < vertices->size(); ++i) {
        const vec3 vertex = (*vertices)[i];
        text +=
            (i == 0 ? "[" : ", ") + (i == moved ? moved_point_text(vertex, to_local * by) : to_text(vertex));
      }
      return Override{fmt::format("object.{}.vertices", index), text + "]"};
    };
    add_handle(handles, Handle::Kind::vertex,
               fmt::format("vertex {} of {}", moved, name_of_node(node, index)),
               node.to_world * dvec4((*vertices)[moved]), world_to_picture, change);
  }
}

}  // namespace

std::string name_of_node(const ObjectNode& node, std::size_t index) {
  return node.name.empty() ? fmt::format("object {}", index) : node.name;
}

std::string moved_point_text(dvec3 point, dvec3 by) {
  const double length = glm::length(by);
  if (!(length > 0 && std::isfinite(length))) return to_text(point);
  const int decimals = static_cast<int>(std::max(3 - std::floor(std::log10(length)), 0.0));
  const auto number = [&](int axis) {
    return to_text(std::round((point[axis] + by[axis]) * std::pow(10, decimals)) / std::pow(10, decimals) +
                   0.0);
  };
  return fmt::format("[{}, {}, {}]", number(0), number(1), number(2));
}

void add_handle(std::vector<Handle>& handles, Handle::Kind kind, std::string label, dvec3 position,
                const dmat4& world_to_picture, const std::function<Override(dvec3 by)>& change) {
  const dvec4 seen = world_to_picture * dvec4(position, 1);
  if (!(seen.w > 0)) return;
  const dvec3 place = core::divide_by_w(seen);
  // At one depth the picture is a plain scaled copy of the world.
  const dmat4 back = glm::inverse(world_to_picture);
  const dvec3 per_x = dvec3(back[0]) * seen.w, per_y = dvec3(back[1]) * seen.w;
  const vec2 at(place);
  handles.push_back({kind, std::move(label), at, position, [=](vec2 to) {
                       return change(per_x * double{to.x - at.x} + per_y * double{to.y - at.y});
                     }});
}

Override lamp_moved(std::size_t index, const Light& light, dvec3 origin, dvec3 by) {
  return {fmt::format("light.{}.position", index), moved_point_text(dvec3(light.position) + origin, by)};
}

std::vector<Handle> handles_in(const BuiltScene& built, const dmat4& world_to_picture, const Box& area) {
  std::vector<Handle> handles;
  for (std::size_t i = 0; i < built.scene.lights.size(); ++i) {
    const Light& light = built.scene.lights[i];
    if (light.type == LightType::ambient) continue;
    add_handle(handles, Handle::Kind::lamp, fmt::format("light {}", i), light.position, world_to_picture,
               [i, light, origin = built.origin](dvec3 by) { return lamp_moved(i, light, origin, by); });
  }
  for (std::size_t i = 0; i < std::min(built.nodes.size(), most_object_handles); ++i) {
    const ObjectNode& node = built.nodes[i];
    if (node.clip_space || node.first_object + node.object_count > built.scene.objects.size()) continue;
    // `translate` acts after the object's own scale and rotation, and before all else.
    const dmat3 to_translate =
        dmat3(core::model_matrix(node.scale, node.rotate, dvec3(0))) * glm::inverse(dmat3(node.to_world));
    add_handle(handles, Handle::Kind::object, name_of_node(node, i), middle_of(built, node), world_to_picture,
               [i, to_translate, translate = node.translate](dvec3 by) {
                 return Override{fmt::format("object.{}.translate", i),
                                 moved_point_text(translate, to_translate * by)};
               });
    if (node.object_count > 0) add_vertex_handles(handles, node, i, world_to_picture);
  }
  std::erase_if(handles, [&](const Handle& handle) { return !area.holds(handle.at); });
  return handles;
}

std::vector<Handle> handles_seen_by(const BuiltScene& built, const Camera& camera, ivec2 size) {
  return handles_in(built, Projector(camera, size).world_to_picture(), {vec2(0), size});
}

const Handle* handle_near(const std::vector<Handle>& handles, vec2 point, float reach) {
  const Handle* nearest = nullptr;
  for (const Handle& handle : handles)
    if (const float distance = glm::distance(handle.at, point); distance <= reach)
      nearest = &handle, reach = distance;
  return nearest;
}

}  // namespace scanlight
